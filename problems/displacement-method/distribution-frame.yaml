id: distribution-frame
topic: displacement-method
level: 3
title: {en: Braced frame by moment distribution, fr: Portique à nœuds fixes par la méthode de Cross}
params:
  held:
    choose:
      - {wall: pin, inner: fixed, outer: fixed}
      - {wall: fixed, inner: pin, outer: fixed}
      - {wall: fixed, inner: fixed, outer: pin}
  first: {choose: [uniform, point]}
  second: {choose: [uniform, point]}
  ratio: {choose: [2, 3]}
  L1: {from: 4 m, to: 5 m, step: 1 m}
  L2: {from: 6 m, to: 8 m, step: 1 m}
  h: {from: 3 m, to: 4 m, step: 0.5 m}
  q: {from: 12 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 40 kN, to: 80 kN, step: 10 kN}
  EI: {choose: [12000 kN*m^2, 17500 kN*m^2, 25000 kN*m^2]}
require:
  - abs(Mend(DB, B)) > 5 kN*m
structure:
  nodes: {A: [0, h], B: [L1, h], C: [L1 + L2, h], D: [L1, 0], E: [L1 + L2, 0]}
  members:
    AB: {nodes: [A, B], EI: $ratio*EI}
    BC: {nodes: [B, C], EI: $ratio*EI}
    DB: {nodes: [D, B], EI: EI}
    EC: {nodes: [E, C], EI: EI}
  supports: {A: $wall, D: $inner, E: $outer}
  loads:
    - {when: first == "uniform", member: AB, qy: -q}
    - {when: first == "point", member: AB, at: L1/2, Fy: -P}
    - {when: second == "uniform", member: BC, qy: -q}
    - {when: second == "point", member: BC, at: L2/2, Fy: -P}
solution: {method: moment-distribution, cycles: 3}
statement:
  en: The members do not stretch, and support A keeps the frame from swaying. Solve it by moment distribution. Lock only B and C, and take the stiffness `3·EI/L` for a member whose far end is pinned. Make three cycles. In each, balance B and carry over, then balance C and carry over.
  fr: Les barres sont inextensibles, et l’appui A empêche tout déplacement des nœuds. Résoudre le portique par la méthode de Cross. On ne bloque que B et C, et on prend la raideur `3·EI/L` pour une barre articulée à son autre extrémité. Effectuer trois cycles, en libérant dans chacun B puis C, avec transmission après chaque nœud.
questions:
  - {id: factor_B, ask: step(mu_BC), label: {en: "Distribution factor of BC at B, `μ_BC`", fr: "Coefficient de répartition de BC en B, `μ_BC`"}}
  - {id: factor_C, ask: step(mu_CB), label: {en: "Distribution factor of BC at C, `μ_CB`", fr: "Coefficient de répartition de BC en C, `μ_CB`"}}
  - {id: MBA, ask: "Mend(AB, B)", weight: 2}
  - {id: MBC, ask: "Mend(BC, B)", weight: 2}
  - {id: MCB, ask: "Mend(BC, C)", weight: 2}
  - {id: RE, ask: Ry(E)}
