"""A beam whose diagrams are known by hand."""

from grader.exercises import load_template

# Moments about A: 6 RB = 30×2 + 6×6×3 + 12×8, so RB = 44 and RA = 34.
BEAM = """\
id: drawn
topic: statics
title: {en: Beam, fr: Poutre}
structure:
  nodes: {A: [0, 0], B: [6, 0], C: [8, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller}
  convoy: {path: [A, B, C]}
  loads:
    - {member: AB, at: 2, Fy: -30}
    - {member: AB, qy: -6}
    - {node: C, Fy: -12}
statement: {en: Draw., fr: Tracer.}
questions:
"""
SAG, HOG = "bulge_positive", "bulge_negative"
SHEAR = [(2, 34, 22), (6, -8, -32), (8, 12, 12)]
MOMENT = [(2, 0, 56, SAG), (6, 56, -24, SAG), (8, -24, 0)]

# Moments about D: 8 RA = 8×8×4 + 20×6 − 16×4, so RA = 39 and RD = 45. D takes all 16 kN of the wind, so MC = −64.
# On BC, V falls from 39 to 23 at the load, where M = 62. It starts again at 3, so M peaks at 62 + 3²/16.
PORTAL = """\
id: portal
topic: statics
title: {en: Portal, fr: Portique}
structure:
  nodes: {A: [0, 0], B: [0, 4], C: [8, 4], D: [8, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: roller, D: pin}
  loads:
    - {member: BC, at: 2, Fy: -20}
    - {member: BC, qy: -8}
    - {node: B, Fx: 16}
statement: {en: Draw., fr: Tracer.}
questions:
  - {id: N, answer: diagram, of: N}
  - {id: V, answer: diagram, of: V}
  - {id: M, answer: diagram, of: M}
"""


def template(question, *edits):
    text = BEAM
    for old, new in edits:
        assert old in text
        text = text.replace(old, new)
    return load_template(f"{text}  - {{id: D, answer: diagram, {question}}}\n")


def rows(stretches):
    return [dict(zip(("to", "start", "end", "shape"), stretch, strict=False)) for stretch in stretches]
