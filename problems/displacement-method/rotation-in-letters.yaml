id: rotation-in-letters
topic: displacement-method
level: 1
title: {en: Rotation of a rigid corner in letters, fr: Expression littérale de la rotation d’un nœud}
params:
  foot: {choose: [pin, fixed]}
  far: {choose: [pin, fixed]}
  load: {choose: [uniform, middle, couple]}
  L: {from: 3 m, to: 6 m, step: 0.25 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 2 kN}
  M: {from: 20 kN*m, to: 60 kN*m, step: 2 kN*m}
  EI: {choose: [12000 kN*m^2, 17500 kN*m^2, 25000 kN*m^2]}
structure:
  defaults: {EI: EI}
  nodes: {A: [0, 0], B: [0, L], C: [L, L]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: $foot, C: $far}
  loads:
    - {when: load == "uniform", member: BC, qy: -q}
    - {when: load == "middle", member: BC, at: L/2, Fy: -P}
    - {when: load == "couple", node: B, M: M}
solution: node-equilibrium
statement:
  en: >-
    The two members have the same length and do not stretch. Solve the frame by the displacement method, in letters
    before you put in the numbers.
  fr: >-
    Les deux barres ont la même longueur et sont inextensibles. Appliquer la méthode des déplacements : mener le calcul
    littéral, puis faire l’application numérique.
questions:
  - {id: rotation, ask: rot(B), answer: formula}
  - {id: MBA, ask: "Mend(AB, B)", answer: formula}
  - {id: HA, ask: Rx(A)}
