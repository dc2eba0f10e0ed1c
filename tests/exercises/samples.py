"""Small templates whose answers are known by hand."""

from grader.exercises import load_template

BEAM = """\
id: sample
topic: statics
title: {en: Beam, fr: Poutre}
params:
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  a: {from: 1 m, to: L/2 - 0.5 m, step: 0.5 m}
  P: {choose: [10 kN, 15 kN, 2000 daN]}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, at: a, Fy: -P}
statement:
  en: The span is {L}.
  fr: La portée est de {L}.
questions:
  - {id: RB, ask: Ry(B)}
"""


def template(*edits, questions=(), text=BEAM):
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return load_template(text + "".join(f"  - {question}\n" for question in questions))


def data(variant):
    """The span, the load's place and its size."""
    load = variant.structure["loads"][0]
    return variant.structure["nodes"]["B"][0], load["at"], -load["Fy"]
