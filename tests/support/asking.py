"""Structures as the editor writes them, with no question yet. Each can be had in numbers, or with ranges."""

import re

from grader.exercises import Signs
from grader.exercises.generation.building import build
from grader.exercises.kinds.quantity.key import QuantityKey

_HEAD = """\
id: drawn
topic: statics
level: 1
title: {en: Untitled exercise, fr: Exercice sans titre}
"""
# Each letter has the value that is drawn, the two ends of its range, its step and its unit.
_LETTERS = {
    "L": (6, 5, 8, 0.5, "m"),
    "a": (2, 1.5, 3, 0.5, "m"),
    "h": (4, 3, 5, 0.5, "m"),
    "P": (12, 10, 20, 1, "kN"),
    "F": (5, 4, 8, 1, "kN"),
    "q": (10, 8, 14, 1, "kN/m"),
    "b": (0.2, 0.16, 0.24, 0.02, "m"),
    "d": (0.4, 0.36, 0.5, 0.02, "m"),
}
_PORTAL = """
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  loads: [{member: BC, qy: -q}, {node: B, Fx: F}]
"""
STRUCTURES = {
    "column": """
  nodes: {A: [0, 0], B: [0, h]}
  members: {AB: [A, B]}
  supports: {A: fixed}
  loads: [{node: B, Fy: -P}]
""",
    "simple": """
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, at: a, Fy: -P}]
""",
    "overhang": """
  nodes: {A: [0, 0], B: [L, 0], C: [L + a, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  loads: [{member: AB, qy: -q}, {node: C, Fy: -P}]
""",
    "bridge": """
  nodes: {A: [0, 0], B: [2*L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  convoy: {path: [A, B], axles: [{at: 0, load: P}, {at: a, load: F}]}
""",
    "gerber": """
  nodes: {A: [0, 0], B: [a, 0], C: [a + L, 0]}
  members: {AB: [A, B], BC: {nodes: [B, C], hinges: [B]}}
  supports: {A: fixed, C: roller}
  loads: [{member: BC, qy: -q}]
""",
    "truss": """
  defaults: {type: bar}
  nodes: {A: [0, 0], B: [L, 0], C: [2*L, 0], D: [L/2, h], E: [3*L/2, h]}
  members: {AB: [A, B], BC: [B, C], AD: [A, D], DB: [D, B], BE: [B, E], EC: [E, C], DE: [D, E]}
  supports: {A: pin, C: roller}
  loads: [{node: D, Fy: -P}]
""",
    "stepped bar": """
  nodes: {A: [0, 0], B: [a, 0], C: [a + h, 0]}
  defaults: {E: 210 GPa}
  members: {AB: {nodes: [A, B], A: 3 cm^2}, BC: {nodes: [B, C], A: 1 cm^2}}
  supports: {A: fixed}
  loads: [{node: B, Fx: P}, {node: C, Fx: F}]
""",
    "beam on a rod": """
  nodes: {A: [0, 0], B: [L, 0], C: [L + a, 0], D: [L, h]}
  members: {AB: {nodes: [A, B], rigid: true}, BC: {nodes: [B, C], rigid: true}, BD: {nodes: [B, D], type: bar}}
  supports: {A: pin, D: pin}
  loads: [{node: C, Fy: -P}]
""",
    "fan": """
  defaults: {type: bar}
  nodes: {A: [0, h], B: [a, h], C: [a + L, h], O: [a, 0]}
  members: {AO: [A, O], BO: [B, O], CO: [C, O]}
  supports: {A: pin, B: pin, C: pin}
  loads: [{node: O, Fy: -P}]
""",
    "frame": _PORTAL + "  supports: {A: pin, D: roller}\n",
    "pinned portal": _PORTAL + "  supports: {A: pin, D: pin}\n",
    "fixed portal": _PORTAL + "  supports: {A: fixed, D: fixed}\n",
    "propped": """
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed, B: roller}
  loads: [{member: AB, qy: -q}]
""",
    "continuous": """
  nodes: {A: [0, 0], B: [L, 0], C: [L + h, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller, C: roller}
  loads: [{member: AB, qy: -q}]
""",
    "post": """
  section: {rectangle: {b: b, h: d}}
  actions: {N: -P, at: [0, d/4]}
""",
    "joist": """
  section: {rectangle: {b: b, h: d}}
  actions: {Mz: -P*a}
""",
    "angle": """
  section: {polygon: [[0, 0], [b, 0], [b, b/4], [b/4, b/4], [b/4, d], [0, d]]}
""",
    "sheared joist": """
  section: {rectangle: {b: b, h: d}}
  actions: {Vy: P}
""",
    "shaft": """
  defaults: {G: 80 GPa, section: {circle: {d: b}}}
  nodes: {A: [0, 0], B: [a, 0], C: [a + h, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: fixed}
  loads: [{node: B, Mx: P*a}, {node: C, Mx: F*a}]
""",
    "sheared post": """
  section: {rectangle: {b: b, h: d}}
  actions: {N: -P, Vy: F}
stress: {sx: sigma_min(), txy: tau(0)}
""",
    "tee": """
  section: {polygon: [[b, 0], [2*b, 0], [2*b, d], [3*b, d], [3*b, d + b], [0, d + b], [0, d], [b, d]]}
""",
}
_LETTER = re.compile(rf"(?<!\w)[{''.join(_LETTERS)}](?![\w:])")


def fixed(name):
    body = _LETTER.sub(lambda found: str(_LETTERS[found[0]][0]), STRUCTURES[name])
    return f'{_HEAD}structure:{body}statement: ""\nquestions: []\n'


def varied(name):
    used = {letter: _LETTERS[letter] for letter in _LETTER.findall(STRUCTURES[name])}
    params = "".join(
        f"  {letter}: {{from: {low} {unit}, to: {high} {unit}, step: {step} {unit}}}\n"
        for letter, (_, low, high, step, unit) in used.items()
    )
    drawn = ", ".join(f"{letter}: {value} {unit}" for letter, (value, *_, unit) in used.items())
    body = STRUCTURES[name]
    return f'{_HEAD}params:\n{params}drawn_with: {{{drawn}}}\nstructure:{body}statement: ""\nquestions: []\n'


def asks(author):
    """Return what each of an author's questions asks."""
    questions = author.draft.items("questions")
    return [each.get("ask") or each.get("of") or each.get("influence") or each["answer"] for each in questions]


def keys(author):
    """Return each numeric key in SI, by what is asked, as a student would get them with the values that are drawn."""
    draft = author.draft
    variant = build(draft.template, 1, Signs(), draft.sample, []).variant
    numeric = [QuantityKey.from_json(each.key) for each in variant.questions if each.kind == "quantity"]
    return {key.expression: key.in_si for key in numeric}
