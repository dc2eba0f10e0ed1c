# A beam over A, B, C and D, on the end supports `start` and `end`. The middle span is always loaded.
params:
  start: {choose: [pin, fixed]}
  end: {choose: [roller, fixed]}
  first: {choose: [uniform, point, none]}
  second: {choose: [uniform, point]}
  third: {choose: [uniform, point, {when: first != "none", third: none}]}
  L1: {from: 4 m, to: 6 m, step: 1 m}
  L2: {from: 5 m, to: 8 m, step: 1 m}
  L3: {from: 4 m, to: 6 m, step: 1 m}
  q: {from: 10 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 40 kN, to: 80 kN, step: 5 kN}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: $start, B: roller, C: roller, D: $end}
  loads:
    - {when: first == "uniform", member: AB, qy: -q}
    - {when: first == "point", member: AB, at: L1/2, Fy: -P}
    - {when: second == "uniform", member: BC, qy: -q}
    - {when: second == "point", member: BC, at: L2/2, Fy: -P}
    - {when: third == "uniform", member: CD, qy: -q}
    - {when: third == "point", member: CD, at: L3/2, Fy: -P}
