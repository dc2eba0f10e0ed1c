# A portal ABCD, L wide and h high, on the supports `left` and `right`.
params:
  left: {choose: [pin, fixed]}
  right: {choose: [pin, fixed]}
  girder: {choose: [uniform, point]}
  wind: {choose: [none, point, uniform]}
  L: {from: 5 m, to: 9 m, step: 0.5 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  a: {from: 2 m, to: L - 2 m, step: 0.5 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 30 kN, to: 80 kN, step: 5 kN}
  H: {from: 8 kN, to: 24 kN, step: 2 kN}
  w: {from: 2 kN/m, to: 6 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: $left, D: $right}
  loads:
    - {when: girder == "uniform", member: BC, qy: -q}
    - {when: girder == "point", member: BC, at: a, Fy: -P}
    - {when: wind == "point", node: B, Fx: H}
    - {when: wind == "uniform", member: AB, qx: w}
