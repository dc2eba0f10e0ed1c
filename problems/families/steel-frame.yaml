# A determinate frame with a column AB and a girder BC: a gallows, a half-portal on a roller, or a portal on a
# roller. K is the node that moves most.
params:
  layout:
    choose:
      - {scheme: gallows, K: C, L: {from: 2 m, to: 3.5 m, step: 0.5 m}}
      - {scheme: half-portal, K: C, L: {from: 4 m, to: 7 m, step: 0.5 m}}
      - {scheme: portal, K: D, L: {from: 4 m, to: 7 m, step: 0.5 m}}
  girder: {choose: [uniform, point]}
  wind: {choose: [none, point, uniform]}
  h: {from: 3 m, to: 4.5 m, step: 0.5 m}
  a: {from: 1.5 m, to: "max(L - 1.5 m, 1.5 m)", step: 0.5 m}
  q: {from: 6 kN/m, to: 16 kN/m, step: 1 kN/m}
  P: {from: 15 kN, to: 40 kN, step: 5 kN}
  H: {from: 4 kN, to: 12 kN, step: 1 kN}
  w: {from: 2 kN/m, to: 5 kN/m, step: 1 kN/m}
  E: 210 GPa
  I: {choose: [16270 cm^4, 23130 cm^4, 33740 cm^4]}
require:
  - abs(ux($K)) > 2 mm and abs(ux($K)) < h/120
structure:
  defaults: {E: E, I: I}
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members: {AB: [A, B], BC: [B, C]}
  loads:
    - {when: girder == "uniform", member: BC, qy: -q}
    - {when: girder == "point" and scheme == "gallows", node: C, Fy: -P}
    - {when: girder == "point" and scheme != "gallows", member: BC, at: a, Fy: -P}
    - {when: wind == "point", node: B, Fx: H}
    - {when: wind == "uniform", member: AB, qx: w}
  parts:
    - {when: scheme == "gallows", supports: {A: fixed}}
    - {when: scheme == "half-portal", supports: {A: pin, C: roller}}
    - when: scheme == "portal"
      nodes: {D: [L, 0]}
      members: {CD: [C, D]}
      supports: {A: pin, D: roller}
