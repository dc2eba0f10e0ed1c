# A determinate beam with a hinge at C, c past B. It is fixed at A, or rests on A and B; CD hangs from it, on a roller at D.
params:
  start: {choose: [fixed, pin]}
  first: {choose: [uniform, point, both]}
  second: {choose: [uniform, point, rising]}
  L1: {choose: [{when: start == "fixed", L1: {from: 2 m, to: 4 m, step: 0.5 m}}, {when: start == "pin", L1: {from: 5 m, to: 8 m, step: 0.5 m}}]}
  c: {from: 1 m, to: 2 m, step: 0.5 m}
  L2: {from: 3 m, to: 6 m, step: 0.5 m}
  a: {from: 1 m, to: L1 - 1 m, step: 0.5 m}
  b: {from: 1 m, to: L2 - 1 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 18 kN/m, step: 1 kN/m}
  p: {from: 4 kN/m, to: 12 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  F: {from: 10 kN, to: 40 kN, step: 5 kN}
structure:
  parts:
    - when: start == "pin"
      nodes: {A: [0, 0], B: [L1, 0], C: [L1 + c, 0], D: [L1 + c + L2, 0]}
      members: {AB: [A, B], BC: [B, C]}
      supports: {A: pin, B: roller}
      loads:
        - {when: first != "point", member: AB, qy: -q}
        - {when: first != "uniform", member: AB, at: a, Fy: -P}
    - when: start == "fixed"
      nodes: {A: [0, 0], C: [L1, 0], D: [L1 + L2, 0]}
      members: {AC: [A, C]}
      supports: {A: fixed}
      loads:
        - {when: first != "point", member: AC, qy: -q}
        - {when: first != "uniform", member: AC, at: a, Fy: -P}
    - members: {CD: {nodes: [C, D], hinges: [C]}}
      supports: {D: roller}
      loads:
        - {when: second == "uniform", member: CD, qy: -p}
        - {when: second == "point", member: CD, at: b, Fy: -F}
        - {when: second == "rising", member: CD, qy: [0, -p]}
