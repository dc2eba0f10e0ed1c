id: euler-truss
topic: buckling
level: 3
title: {en: The first bar of a truss to buckle, fr: Première barre à flamber dans un treillis}
params:
  layout:
    choose:
      - {scheme: underslung, first: AC, second: CD}
      - {scheme: jib, first: AB, second: BC}
      - {scheme: bracket, first: AD, second: DC}
  a: {from: 2 m, to: 4 m, step: 0.5 m}
  b: {from: 1.5 m, to: 3.5 m, step: 0.5 m}
  h: {from: 1.5 m, to: 3 m, step: 0.5 m}
  P: {from: 10 kN, to: 30 kN, step: 2 kN}
  E: 210 GPa
  f_y: 235 MPa
  tube:
    choose:
      - {A: 4.53 cm^2, I: 11.59 cm^4}
      - {A: 5.74 cm^2, I: 23.47 cm^4}
      - {A: 7.07 cm^2, I: 28.17 cm^4}
require:
  - a != b and a != h and b != h
  - step(margin) > 0.1 and step(s) > 1.4 and step(s) < 5 and step(lambda) > 105 and step(lambda) < 220
structure:
  defaults: {type: bar, E: E, A: A, I: I}
  nodes: {A: [0, 0]}
  supports: {A: pin, B: roller}
  loads: [{node: C, Fy: -P}]
  parts:
    - when: scheme == "underslung"
      nodes: {B: [a + b, 0], C: [a, 0], D: [a, -h]}
      members: {AC: [A, C], CB: [C, B], AD: [A, D], DB: [D, B], CD: [C, D]}
    - when: scheme == "jib"
      nodes: {B: [a, 0], D: [a, h], C: [a + b, h]}
      members: {AB: [A, B], AD: [A, D], BD: [B, D], DC: [D, C], BC: [B, C]}
    - when: scheme == "bracket"
      nodes: {B: [0, h], D: [a, 0], C: [a + b, h]}
      members: {AB: [A, B], AD: [A, D], BD: [B, D], DC: [D, C], BC: [B, C]}
      supports: {B: {hold: [x]}}
solution:
  - {method: euler, yield: f_y}
statement:
  en: All the bars of this pin-jointed truss are cut from one round steel tube, of yield stress `f_y` = {f_y}. The joints are held out of the plane. Find the bar forces, the truss’s safety factor against buckling, and the bar that buckles first as the load grows.
  fr: Toutes les barres de ce treillis articulé sont coupées dans un même tube rond en acier, de limite d’élasticité `f_y` = {f_y}. Les nœuds sont maintenus hors du plan. Calculer les efforts dans les barres et le coefficient de sécurité du treillis au flambement, puis dire quelle barre flambe la première quand la charge croît.
questions:
  - {id: first, ask: N($first)}
  - {id: second, ask: N($second)}
  - {id: load, ask: step(P_cr_$second), label: {en: "Euler load of the bar {second}", fr: "Charge d’Euler de la barre {second}"}}
  - {id: safety, ask: buckling_factor(), weight: 2, label: {en: "Safety factor against buckling, `s`", fr: "Coefficient de sécurité au flambement, `s`"}}
  - {id: bar, options: bar}
