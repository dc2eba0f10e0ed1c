# Three steel bars that hang from the pins A, B and C, and meet at O. It has no loads.
params:
  scheme: {choose: [astride, one-side, with-strut, two-struts]}
  h: {from: 2 m, to: 4 m, step: 0.5 m}
  a: {from: 1.5 m, to: 3 m, step: 0.5 m}
  b: {from: a + 1 m, to: 4.5 m, step: 0.5 m}
  P: {from: 40 kN, to: 120 kN, step: 5 kN}
  H: {from: 20 kN, to: 60 kN, step: 5 kN}
  E: 210 GPa
  A: {choose: [4.8 cm^2, 6.9 cm^2, 9.4 cm^2]}
require:
  - max(abs(N())) < A * 200 MPa
structure:
  defaults: {type: bar, E: E, A: A}
  nodes: {O: [0, 0]}
  members: {OA: [O, A], OB: [O, B], OC: [O, C]}
  supports: {A: pin, B: pin, C: pin}
  parts:
    - {when: scheme == "astride", nodes: {A: [-a, h], B: [0, h], C: [b, h]}}
    - {when: scheme == "one-side", nodes: {A: [-b, h], B: [-a, h], C: [0, h]}}
    - {when: scheme == "with-strut", nodes: {A: [-b, 0], B: [-b, h], C: [0, h]}}
    - {when: scheme == "two-struts", nodes: {A: [-b, -a], B: [-b, 0], C: [-b, h]}}
