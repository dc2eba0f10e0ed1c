id: parabolic-load
topic: statics
level: 2
title: {en: A beam under a parabolic load, fr: Poutre sous charge parabolique}
params:
  scheme: {choose: [span, cantilever]}
  shape: {choose: [hollow-rising, hollow-falling, full-rising, full-falling]}
  L: {from: 3 m, to: 8 m, step: 0.5 m}
  w: {from: 6 kN/m, to: 30 kN/m, step: 2 kN/m}
require:
  - (scheme == "span" and L >= 5 m) or (scheme == "cantilever" and L < 5 m)
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  loads:
    - {when: shape == "hollow-rising", member: AB, qy: {polynomial: [0, 0, -w/L^2]}}
    - {when: shape == "hollow-falling", member: AB, qy: {polynomial: [-w, 2*w/L, -w/L^2]}}
    - {when: shape == "full-rising", member: AB, qy: {polynomial: [0, -2*w/L, w/L^2]}}
    - {when: shape == "full-falling", member: AB, qy: {polynomial: [-w, 0, w/L^2]}}
  parts:
    - {when: scheme == "span", supports: {A: pin, B: roller}}
    - {when: scheme == "cantilever", supports: {B: fixed}}
solution: [cuts]
statement:
  - when: scheme == "span"
    en: The beam rests on a pin at A and a roller at B.
    fr: La poutre repose sur une articulation en A et un appui simple en B.
  - when: scheme == "cantilever"
    en: The cantilever is free at A and fixed at B.
    fr: La console est libre en A et encastrée en B.
  - en: It carries the parabolic load `q(x)`, whose law is under the figure, with `x` measured from A. Find the resultant of the load and where it acts. Then express the shear force and the bending moment in terms of `w`, `L` and `x`.
    fr: Elle porte la charge parabolique `q(x)`, dont la loi est donnée sous la figure, `x` étant compté depuis A. Calculer la résultante de la charge et sa position. Exprimer ensuite l’effort tranchant et le moment fléchissant en fonction de `w`, `L` et `x`.
questions:
  - id: Q
    ask: step(Q_1)
    magnitude: true
    label: {en: "Size of the load’s resultant, `Q_1`", fr: "Intensité de la résultante de la charge, `Q_1`"}
  - id: xQ
    ask: step(x_Q1)
    label: {en: "Distance from A to the resultant, `x_Q1`", fr: "Distance de A à la résultante, `x_Q1`"}
  - {when: scheme == "span", id: R, ask: Ry(A)}
  - {when: scheme == "cantilever", id: R, ask: Rm(B)}
  - {id: V, answer: formula, ask: "V(AB, x)", x: {from: 0, to: L}}
  - {id: M, answer: formula, ask: "M(AB, x)", x: {from: 0, to: L}, weight: 2}
