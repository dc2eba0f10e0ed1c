id: redundant-in-letters
topic: force-method
level: 1
title: {en: Reaction of a prop in letters, fr: Expression littérale d’une réaction hyperstatique}
params:
  load: {choose: [uniform, middle, rising, falling, couple]}
  L: {from: 4 m, to: 7 m, step: 0.25 m}
  q: {from: 6 kN/m, to: 24 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 2 kN}
  C: {from: 20 kN*m, to: 60 kN*m, step: 2 kN*m}
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
structure:
  defaults: {EI: EI}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed, B: roller}
  redundants: [Ry(B)]
  loads:
    - {when: load == "uniform", member: AB, qy: -q}
    - {when: load == "middle", member: AB, at: L/2, Fy: -P}
    - {when: load == "rising", member: AB, qy: [0, -q]}
    - {when: load == "falling", member: AB, qy: [-q, 0]}
    - {when: load == "couple", node: B, M: -C}
solution: force
statement:
  en: >-
    The beam is fixed at A and propped at B. Take the prop’s reaction as the redundant `X_1`, as in the second figure,
    and work in letters before you put in the numbers. Only bending counts.
  fr: >-
    La poutre est encastrée en A et simplement appuyée en B. On prend pour inconnue `X_1` la réaction en B (seconde
    figure). Mener le calcul littéral, puis faire l’application numérique. On ne tient compte que de la flexion.
questions:
  - {id: Delta10, ask: Delta(1), answer: formula}
  - {id: delta11, ask: "delta(1, 1)", answer: formula}
  - {id: X1, ask: X(1), answer: formula}
  - {id: MA, ask: "M(AB, 0)"}
