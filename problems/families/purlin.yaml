# A timber purlin on a roof that slopes at alpha, under vertical loads. It rests on A and B, with or without an overhang.
params:
  overhang: {choose: [none, left, right, both]}
  force: {choose: [{force: none}, {force: span}, {force: pair}, {when: overhang == "right" or overhang == "both", force: tip}]}
  L: {from: 3 m, to: 5 m, step: 0.2 m}
  a: {from: 1 m, to: L - 1 m, step: 0.2 m}
  c: {from: 0.8 m, to: 1.2 m, step: 0.2 m}
  d: {from: 1 m, to: 1.2 m, step: 0.2 m}
  q: {from: 1.2 kN/m, to: 3 kN/m, step: 0.2 kN/m}
  P: {from: 1 kN, to: 2.5 kN, step: 0.5 kN}
  alpha: {from: 15 deg, to: 35 deg, step: 5 deg}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, qy: -q}
    - {when: force == "span", member: AB, at: a, Fy: -P}
    - {when: force == "pair", member: AB, at: d, Fy: -P}
    - {when: force == "pair", member: AB, at: L - d, Fy: -P}
  parts:
    - when: overhang == "left" or overhang == "both"
      nodes: {C: [-c, 0]}
      members: {CA: [C, A]}
      loads: [{member: CA, qy: -q}]
    - when: overhang == "right" or overhang == "both"
      nodes: {D: [L + c, 0]}
      members: {BD: [B, D]}
      loads:
        - {member: BD, qy: -q}
        - {when: force == "tip", node: D, Fy: -P}
