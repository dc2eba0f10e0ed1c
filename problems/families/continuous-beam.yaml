# A beam over A, B and, with two spans, C. A is fixed when there is one span, and may be with two.
params:
  spans: {choose: [1, 2, 2]}
  start: {choose: [{start: fixed}, {when: spans == 2, start: pin}]}
  first: {choose: [uniform, point, both]}
  second: {choose: [uniform, point, none]}
  L1: {from: 4 m, to: 8 m, step: 0.5 m}
  L2: {from: 4 m, to: 7 m, step: 0.5 m}
  a: {from: 1.5 m, to: L1 - 1.5 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  F: {from: 20 kN, to: 60 kN, step: 5 kN}
structure:
  nodes: {A: [0, 0], B: [L1, 0]}
  members: {AB: [A, B]}
  supports: {A: $start, B: roller}
  loads:
    - {when: first != "point", member: AB, qy: -q}
    - {when: first != "uniform", member: AB, at: a, Fy: -P}
  parts:
    - when: spans == 2
      nodes: {C: [L1 + L2, 0]}
      members: {BC: [B, C]}
      supports: {C: roller}
      loads:
        - {when: second == "uniform", member: BC, qy: -q}
        - {when: second == "point", member: BC, at: L2/2, Fy: -F}
