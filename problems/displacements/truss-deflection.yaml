id: truss-deflection
topic: displacements
level: 2
title: {en: A truss’s deflection by a unit load, fr: Flèche d’un treillis par la charge unité}
family: small-truss
params:
  second: {choose: [none, down, across]}
  Q: {from: 20 kN, to: 50 kN, step: 5 kN}
structure:
  loads:
    - {node: C, Fy: -P}
    - {when: second == "down", node: D, Fy: -Q}
    - {when: second == "across", node: D, Fx: Q}
solution: [mohr]
statement:
  en: Every joint is a pin, and every bar has the section `A` = {A}. Find the bar forces `N` under the loads, then `n` under a downward unit force at C. Deduce the vertical displacement of C from the table of `N·n·L/EA`.
  fr: Tous les nœuds sont articulés et toutes les barres ont la section `A` = {A}. Calculer les efforts `N` sous les charges, puis `n` sous une force unité descendante en C. En déduire le déplacement vertical de C par le tableau des `N·n·L/EA`.
questions:
  - {id: N, ask: N(AD)}
  - id: n
    ask: step(n_AD)
    label: {en: "Force in AD under the unit force, `n_AD` (no unit)", fr: "Effort dans AD sous la force unité, `n_AD` (sans unité)"}
  - {id: vC, ask: uy(C), weight: 3}
