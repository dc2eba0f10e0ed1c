"""Writes the entries of common questions. Offers and proposals are both made of these."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations_with_replacement
from typing import Any

from grader.exercises.editing.asking.outline import Outline
from grader.exercises.editing.asking.written import Entry
from grader.exercises.templates.phrases import worded
from grader.messages import Message

_REACTIONS = {"y": ("Ry", "R"), "x": ("Rx", "H"), "rot": ("Rm", "MR"), "z": ("Rz", "Z")}
_MOVEMENTS = {"uy": "v", "ux": "u", "rot": "rot", "uz": "w", "rotx": "phi"}


def quantity(id: str, ask: str, label: Message | None = None) -> Entry:
    return {"id": id, "ask": ask} | ({"label": worded(label)} if label else {})


def of_kind(kind: str) -> Entry:
    """Return a question that its kind says all about, such as the deflected shape."""
    return {"id": kind.replace("-", "_"), "answer": kind}


def reactions_at(outline: Outline, node: str) -> Iterator[Entry]:
    """Yield a support's reactions. Those of an optional support are asked only when it is there."""
    support = outline.structure.supports[node]
    ways = support.restrained | ({"x", "y"} if support.is_inclined else set())
    when = outline.draft.get("structure", "supports", node, "when")
    if outline.shaft:
        if "rotx" in ways:
            yield quantity(f"M{node}", f"Rmx({node})") | ({"when": when} if when else {})
        return
    for way, (query, letter) in _REACTIONS.items():
        if way in ways and (way != "z" or leaves_the_plane(outline)):
            yield quantity(letter + node, f"{query}({node})") | ({"when": when} if when else {})


def leaves_the_plane(outline: Outline) -> bool:
    return any(load.leaves_the_plane for load in outline.frame.loads)


def movements_of(outline: Outline, node: str) -> list[Entry]:
    """Return the movements of a node that are not zero. At a hinge, each beam's end has its own rotation."""
    entries = [quantity(f"{letter}{node}", f"{query}({node})") for query, letter in _MOVEMENTS.items()]
    if any(node in beam.hinges for beam in outline.beams_at(node)):
        entries = [entry for entry in entries if entry["ask"] != f"rot({node})"]
        entries += [at_end(outline, "rot", name, node) for name in outline.members_at[node] if name in outline.beams]
    return [entry for entry in entries if outline.value(entry["ask"])]


def at_end(outline: Outline, force: str, member: str, node: str) -> Entry:
    place = "0" if node == outline.structure.members[member].start else f"length({member})"
    return quantity(f"{force}{node}_{member}", f"{force}({member}, {place})")


def at_middle(query: str, member: str) -> Entry:
    return quantity(f"{_MOVEMENTS.get(query, query)}_mid_{member}", f"{query}({member}, length({member})/2)")


def end_moment(outline: Outline, member: str, node: str) -> Entry:
    return quantity(f"M{node}{outline.structure.members[member].other_end(node)}", f"Mend({member}, {node})")


def fixed_end_moment(outline: Outline, member: str, node: str) -> Entry:
    pair = node + outline.structure.members[member].other_end(node)
    label = Message("asking.fixed_end", symbol=f"M_{pair}^0", node=node, member=member)
    return quantity(f"M0_{pair}", f'step("M_{pair}^0")', label)


def distribution_factor(outline: Outline, member: str, node: str) -> Entry:
    pair = node + outline.structure.members[member].other_end(node)
    label = Message("asking.distribution_factor", symbol=f"μ_{pair}", node=node, member=member)
    return quantity(f"mu_{pair}", f"step(mu_{pair})", label)


def matrix_entry(outline: Outline, member: str) -> Entry:
    entry = "11" if member in outline.bars else "33"
    label = Message("asking.matrix_entry", symbol=f"k_{entry}", member=member)
    return quantity(f"k{entry}", f'step("k_{entry}^{member}")', label)


def labels_with_names(outline: Outline) -> dict[str, Any]:
    """Return the labels of ours that name a node or a member, by what they ask."""
    members = outline.structure.members
    ends = [(name, node) for name, member in members.items() for node in member.ends]
    entries = [write(outline, *end) for write in (fixed_end_moment, distribution_factor) for end in ends]
    return {each["ask"]: each["label"] for each in (*entries, *(matrix_entry(outline, name) for name in members))}


def peak(extreme: str, member: str) -> list[Entry]:
    """Return the "max" or the "min" of a member's moment, and its place."""
    return [
        quantity(f"M{extreme}_{member}", f"{extreme}(M({member}))"),
        quantity(f"x{extreme}_{member}", f"arg{extreme}(M({member}))"),
    ]


def largest_moment() -> Entry:
    return quantity("Mmax", "max(abs(M()))")


def bar_force(bar: str) -> Entry:
    return quantity(f"N{bar}", f"N({bar})")


def axial_stress(member: str) -> Entry:
    return quantity(f"sigma{member}", f"axial_stress({member})")


def elongation(member: str) -> Entry:
    return quantity(f"dL{member}", f"elongation({member})")


def whole_reaction(outline: Outline, node: str) -> list[Entry]:
    """Return the size and the slope of a reaction, if it is neither level nor upright."""
    if not outline.value(f"Rx({node})") or not outline.value(f"Ry({node})"):
        return []
    return [quantity(f"size{node}", f"R({node})"), quantity(f"slope{node}", f"R_slope({node})")]


def bar_state(bar: str) -> Entry:
    return quantity(f"state_{bar}", f"N({bar})") | {"answer": "choice"}


def own_cut(bar: str) -> Entry:
    return {"id": f"cut_{bar}", "answer": "cut", "ask": f"N({bar})"}


def diagram(force: str) -> Entry:
    return {"id": force, "answer": "diagram", "of": force}


def influence_line(id: str, effect: str) -> Entry:
    return {"id": f"line_{id}", "answer": "diagram", "influence": effect}


def energy(outline: Outline, member: str = "") -> Entry:
    is_metric = outline.draft.scope.units.force.endswith("N")
    return quantity(f"U{member}", f"energy({member})") | ({"unit": "J"} if is_metric else {})


def coefficients(degree: int) -> list[Entry]:
    """Return the force method's Δi0 and δij."""
    numbers = range(1, degree + 1)
    pairs = combinations_with_replacement(numbers, 2)
    return [
        *(quantity(f"Delta{i}0", f"Delta({i})") for i in numbers),
        *(quantity(f"delta{i}{j}", f"delta({i}, {j})") for i, j in pairs),
    ]


def redundants(degree: int) -> list[Entry]:
    return [quantity(f"X{i}", f"X({i})") for i in range(1, degree + 1)]


def of_section(*queries: str) -> list[Entry]:
    return [quantity(query, f"{query}()") for query in queries]


def kern() -> list[Entry]:
    ways = {"above": 90, "below": 270, "right": 0, "left": 180}
    return [quantity(f"kern_{way}", f"kern({angle} deg)") for way, angle in ways.items()]
