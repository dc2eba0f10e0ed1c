# A determinate steel beam whose point C is worth a deflection: in a span, at the tip of an overhang or of a
# cantilever, or at a hinge. It carries q and one more load. K is a node whose rotation is worth finding.
params:
  layout:
    choose:
      - {scheme: span, K: A, a: {from: 2 m, to: 4 m, step: 0.5 m}, b: {from: 2 m, to: 4 m, step: 0.5 m}}
      - {scheme: overhang, K: A, a: {from: 4 m, to: 7 m, step: 0.5 m}, b: {from: 1.5 m, to: 2.5 m, step: 0.5 m}}
      - {scheme: cantilever, K: C, a: {from: 1.5 m, to: 2.5 m, step: 0.5 m}, b: {from: 1 m, to: 2 m, step: 0.5 m}}
      - {scheme: hinged, K: B, a: {from: 2 m, to: 3 m, step: 0.5 m}, b: {from: 3 m, to: 5 m, step: 0.5 m}}
  spread: {choose: [first, second]}
  other: {choose: [force, couple]}
  q: {from: 6 kN/m, to: 16 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 30 kN, step: 2 kN}
  M0: {from: 10 kN*m, to: 40 kN*m, step: 5 kN*m}
  E: 210 GPa
  I: {choose: [8356 cm^4, 11770 cm^4, 16270 cm^4]}
require:
  - abs(uy(C)) > 1.5 mm and abs(uy(C)) < (a + b)/200
  - abs(rot($K)) > 0.0005 rad
structure:
  defaults: {E: E, I: I}
  nodes: {A: [0, 0]}
  loads:
    - {when: other == "force", node: C, Fy: -P}
  parts:
    - when: scheme == "span" or scheme == "hinged"
      nodes: {C: [a, 0], B: [a + b, 0]}
      members: {AC: [A, C], CB: [C, B]}
      supports: {A: pin, B: roller}
      loads:
        - {when: spread == "first", member: AC, qy: -q}
        - {when: spread == "second", member: CB, qy: -q}
        - {when: other == "couple", node: B, M: M0}
    - when: scheme == "hinged"
      members: {AC: {nodes: [A, C], hinges: [C]}}
      supports: {A: fixed}
    - when: scheme == "overhang" or scheme == "cantilever"
      nodes: {B: [a, 0], C: [a + b, 0]}
      members: {AB: [A, B], BC: [B, C]}
      supports: {A: fixed}
      loads:
        - {when: spread == "first", member: AB, qy: -q}
        - {when: spread == "second", member: BC, qy: -q}
        - {when: other == "couple", node: C, M: -M0}
    - when: scheme == "overhang"
      supports: {A: pin, B: roller}
