# A beam fixed at A and propped at B, with or without an overhang BC.
params:
  span_load: {choose: [uniform, point, rising, falling, both]}
  overhang: {choose: [none, point, uniform]}
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  a: {from: 1.5 m, to: L - 1.5 m, step: 0.5 m}
  c: {from: 1 m, to: 1.5 m, step: 0.5 m}
  q: {from: 10 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 30 kN, to: 70 kN, step: 5 kN}
  F: {from: 6 kN, to: 16 kN, step: 2 kN}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed, B: roller}
  loads:
    - {when: span_load == "uniform" or span_load == "both", member: AB, qy: -q}
    - {when: span_load == "point" or span_load == "both", member: AB, at: a, Fy: -P}
    - {when: span_load == "rising", member: AB, qy: [0, -q]}
    - {when: span_load == "falling", member: AB, qy: [-q, 0]}
  parts:
    - when: overhang != "none"
      nodes: {C: [L + c, 0]}
      members: {BC: [B, C]}
      loads:
        - {when: overhang == "point", node: C, Fy: -F}
        - {when: overhang == "uniform", member: BC, qy: -q}
