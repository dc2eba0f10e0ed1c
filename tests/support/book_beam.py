"""A simple beam whose answers a handbook gives: R_A = P(L − a)/L, and M = Pa(L − a)/L under the load."""

BEAM = """
id: from-a-book
topic: statics
title: From a book
params:
  L: {from: 4 m, to: 8 m, step: 1 m}
  a: L/4
  kind: {choose: [point, spread]}
  P: {from: 10 kN, to: 30 kN, step: 5 kN}
  q: {from: 2 kN/m, to: 6 kN/m, step: 1 kN/m}
  profile:
    choose:
      - {name: IPE 200, I: 1943 cm^4}
      - {name: IPE 300, I: 8356 cm^4}
require: [P*L > 40 kN*m]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {nodes: [A, B], E: 210 GPa, I: I}}
  supports: {A: pin, B: roller}
  loads:
    - {when: kind == "point", member: AB, at: a, Fy: -P}
    - {when: kind == "spread", member: AB, qy: -q}
statement: The beam is an {name}.
questions:
  - {id: RA, ask: Ry(A)}
  - {id: M, ask: max(M(AB))}
"""
