# A crane: a mast two storeys high (A, C, E on the left; B, D, F on the right) and a jib D–G–J, hung from F through H.
# P hangs from the tip J. There may be a second load Q at G, and a counterweight W at K.
params:
  mast: {choose: [rising, falling]}
  jib: {choose: [rising, falling]}
  trolley: {choose: [0, 1]}
  counterweight: {choose: [0, 1]}
  a: {from: 2 m, to: 3 m, step: 0.5 m}
  b: {from: 2.5 m, to: 3.5 m, step: 0.5 m}
  h1: {from: 3 m, to: 4 m, step: 0.5 m}
  h2: {from: 2.4 m, to: 3.2 m, step: 0.4 m}
  P: {from: 10 kN, to: 40 kN, step: 2 kN}
  Q: {from: 10 kN, to: 30 kN, step: 2 kN}
  W: {from: 20 kN, to: 50 kN, step: 5 kN}
structure:
  defaults: {type: bar}
  nodes:
    A: [0, 0]
    B: [a, 0]
    C: [0, h1]
    D: [a, h1]
    E: [0, h1 + h2]
    F: [a, h1 + h2]
    G: [a + b, h1]
    H: [a + b, h1 + h2/2]
    J: [a + 2*b, h1]
  members:
    {AB: [A, B], AC: [A, C], BD: [B, D], CD: [C, D], CE: [C, E], DF: [D, F], EF: [E, F],
     DG: [D, G], GJ: [G, J], FH: [F, H], HJ: [H, J], GH: [G, H]}
  supports: {A: pin, B: roller}
  loads:
    - {node: J, Fy: -P}
    - {when: trolley == 1, node: G, Fy: -Q}
  parts:
    - {when: mast == "rising", members: {AD: [A, D], CF: [C, F]}}
    - {when: mast == "falling", members: {BC: [B, C], DE: [D, E]}}
    - {when: jib == "rising", members: {DH: [D, H]}}
    - {when: jib == "falling", members: {FG: [F, G]}}
    - when: counterweight == 1
      nodes: {K: [-a, h1]}
      members: {KC: [K, C], KE: [K, E]}
      loads: [{node: K, Fy: -W}]
