id: choose-cut-roof
topic: trusses
level: 2
title: {en: "Roof truss, with your own cut", fr: "Ferme de toiture, coupure au choix"}
family: roof-truss
params:
  k: {from: 1, to: n/2 - 1}
  hung: {from: 1, to: n - 1}
  P: {from: 8 kN, to: 20 kN, step: 1 kN}
  F: {from: 5 kN, to: 15 kN, step: 1 kN}
  sought:
    choose:
      - {bar: U$(k)U$(k+1)}
      - {when: kind == "Howe", bar: U$(k)L$(k+1)}
      - {when: kind == "Pratt", bar: L$(k)U$(k+1)}
structure:
  loads:
    - {for: {i: {from: 1, to: n - 1}}, node: U$i, Fy: -P}
    - {node: L$hung, Fy: -F}
statement:
  en: Every joint of this {kind} roof truss is a pin, and the bars’ weight is neglected. Find the reaction at L0, then choose a cut and the one equation that gives the force in {bar}.
  fr: Tous les nœuds de cette ferme {kind} sont articulés et le poids des barres est négligé. Calculer la réaction en L0, puis choisir une coupure et l’équation qui donne à elle seule l’effort dans {bar}.
solution: ritter
questions:
  - {id: R, ask: Ry(L0)}
  - {id: cut, answer: cut, ask: N($bar)}
  - {id: force, ask: N($bar)}
