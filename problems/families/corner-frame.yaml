# A column AB, h high, and a girder BC, L long, on the supports `foot` and `far`.
params:
  foot: {choose: [pin, fixed]}
  far: {choose: [pin, fixed]}
  girder: {choose: [uniform, point]}
  side: {choose: [none, uniform, point]}
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  a: {from: 1.5 m, to: L - 1.5 m, step: 0.5 m}
  q: {from: 12 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 40 kN, to: 80 kN, step: 5 kN}
  H: {from: 8 kN, to: 20 kN, step: 2 kN}
  w: {from: 2 kN/m, to: 6 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: $foot, C: $far}
  loads:
    - {when: girder == "uniform", member: BC, qy: -q}
    - {when: girder == "point", member: BC, at: a, Fy: -P}
    - {when: side == "uniform", member: AB, qx: w}
    - {when: side == "point", member: AB, at: h/2, Fx: H}
