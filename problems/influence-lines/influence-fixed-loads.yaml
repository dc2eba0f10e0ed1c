id: influence-fixed-loads
topic: influence-lines
level: 2
title: {en: Using an influence line, fr: Utilisation d’une ligne d’influence}
family: girder
params:
  sides:
    choose:
      - {left: {choose: [overhang, hinged]}, right: {choose: [none, overhang]}, tip: C}
      - {left: {choose: [none, overhang]}, right: {choose: [overhang, hinged]}, tip: D}
  spread: {choose: [before, after]}
  p: {from: 1 m, to: 2 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 20 kN/m, step: 1 kN/m}
  P1: {from: 30 kN, to: 80 kN, step: 5 kN}
  P2: {from: 10 kN, to: 30 kN, step: 5 kN}
structure:
  loads:
    - {when: spread == "before", member: AB, qy: -q, to: a}
    - {when: spread == "before", member: AB, at: a + p, Fy: -P1}
    - {when: spread == "after", member: AB, qy: -q, from: a}
    - {when: spread == "after", member: AB, at: a - p, Fy: -P1}
    - {node: $tip, Fy: -P2}
require:
  - abs(M(AB, a)) > 20 kN*m
  - abs(V(AB, a)) > 5 kN
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: Draw the influence lines of the bending moment and the shear force at S, and give the ordinates asked. Use them, without finding the reactions, to get these two effects under the loads shown.
  fr: Tracer les lignes d’influence du moment fléchissant et de l’effort tranchant en S, et donner les ordonnées demandées. En déduire, sans calculer les réactions, ces deux sollicitations sous les charges de la figure.
solution: influence-direct
questions:
  - id: peak
    ask: influence(M(AB, a), AB, a)
    label: {en: Ordinate at S of the moment’s line, fr: Ordonnée en S de la ligne du moment}
  - id: tip
    ask: influence(M(AB, a), $tip)
    label: {en: "Ordinate at {tip} of the moment’s line", fr: "Ordonnée en {tip} de la ligne du moment"}
  - {id: M, ask: "M(AB, a)", weight: 2, label: {en: Bending moment at S, fr: Moment fléchissant en S}}
  - {id: V, ask: "V(AB, a)", weight: 2, label: {en: Shear force at S, fr: Effort tranchant en S}}
