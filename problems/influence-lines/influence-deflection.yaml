id: influence-deflection
topic: influence-lines
level: 3
title: {en: Influence line of a deflection, fr: Ligne d’influence d’une flèche}
family: girder
params:
  sides:
    choose:
      - {left: overhang, right: {choose: [none, overhang]}, tip: C}
      - {left: {choose: [none, overhang]}, right: overhang, tip: D}
  L: {from: 6 m, to: 9 m, step: 1 m}
  a: {from: 2 m, to: L - 2 m, step: 1 m}
  c: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  d: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  p: {from: 2 m, to: L - 2 m, step: 1 m}
  EI: {from: 30000 kN*m^2, to: 60000 kN*m^2, step: 5000 kN*m^2}
  P1: {from: 50 kN, to: 90 kN, step: 5 kN}
  P2: {from: 10 kN, to: 25 kN, step: 5 kN}
require:
  - p != a
  - uy(AB, a) < -3 mm
  - uy(AB, a) > -L / 300
structure:
  defaults: {EI: EI}
  loads:
    - {member: AB, at: p, Fy: -P1}
    - {node: $tip, Fy: -P2}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: This beam deforms in bending only. By the Maxwell–Betti theorem, find the influence line of the vertical displacement of S, counted upward, for a downward unit load, and give the ordinates asked. Then use it to get the displacement of S under the two loads shown.
  fr: Cette poutre ne se déforme qu’en flexion. À l’aide du théorème de Maxwell–Betti, établir la ligne d’influence du déplacement vertical de S, compté vers le haut, pour une charge unité descendante, et donner les ordonnées demandées. En déduire le déplacement de S sous les deux charges de la figure.
solution: influence-maxwell
questions:
  - id: span
    ask: influence(uy(AB, a), AB, p)
    label: {en: "Ordinate at {p} from A, in the span", fr: "Ordonnée en travée, à {p} de A"}
  - id: tip
    ask: influence(uy(AB, a), $tip)
    label: {en: "Ordinate at {tip}", fr: "Ordonnée en {tip}"}
  - {id: v, ask: "uy(AB, a)", label: {en: Vertical displacement of S, fr: Déplacement vertical de S}}
