id: propped-elastic-curve
topic: displacements
level: 3
title: {en: The elastic curve of a propped cantilever, fr: Déformée d’une poutre encastrée et appuyée}
params:
  layout:
    choose:
      - {wall: A, prop: B}
      - {wall: B, prop: A}
  load: {choose: [uniform, rising, falling, couple]}
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 24 kN/m, step: 2 kN/m}
  M0: {from: 20 kN*m, to: 60 kN*m, step: 5 kN*m}
  EI: {choose: [8000 kN*m^2, 12000 kN*m^2, 16000 kN*m^2]}
structure:
  defaults: {EI: EI}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {$wall: fixed, $prop: roller}
  loads:
    - {when: load == "uniform", member: AB, qy: -q}
    - {when: load == "rising", member: AB, qy: [0, -q]}
    - {when: load == "falling", member: AB, qy: [-q, 0]}
    - {when: load == "couple", node: $prop, M: M0}
solution: [double-integration]
statement:
  en: The beam is fixed at {wall} and rests on a roller at {prop}. Only bending counts. Keep the reaction at {prop} unknown, and integrate `EI·v''(x) = M(x)` twice, with `x` measured from A and the deflection `v` positive upward. Give the results in letters.
  fr: La poutre est encastrée en {wall} et repose sur un appui simple en {prop}. On ne compte que la flexion. Garder inconnue la réaction en {prop} et intégrer deux fois `EI·v''(x) = M(x)`, `x` étant compté depuis A et la flèche `v` positive vers le haut. Donner les résultats sous forme littérale.
questions:
  - {id: R, answer: formula, ask: Ry($prop), weight: 2}
  - {id: M, answer: formula, ask: Rm($wall)}
  - {id: v, answer: formula, ask: "uy(AB, x)", x: {from: 0, to: L}, weight: 2}
  - {id: rotation, answer: formula, ask: rot($prop)}
