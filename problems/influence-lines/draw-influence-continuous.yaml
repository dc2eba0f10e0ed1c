id: draw-influence-continuous
topic: influence-lines
level: 2
title: {en: Draw the influence lines of a continuous beam, fr: Tracer les lignes d’influence d’une poutre continue}
params:
  support: {choose: [A, B, C]}
  loaded: {choose: [AB, BC]}
  pinned: {choose: [{first: pin, last: roller}, {first: roller, last: pin}]}
  L1: {from: 6 m, to: 12 m, step: 1 m}
  L2: {from: 6 m, to: 12 m, step: 1 m}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: $first, B: roller, C: $last}
  convoy: {path: [A, B, C]}
require:
  - abs(L1 - L2) < 5 m
solution: muller-breslau
statement:
  en: A downward unit load travels along this beam, whose stiffness `EI` is constant. By Müller-Breslau’s principle, draw the influence lines of the bending moment over B and of the reaction at {support}. Give their values at the supports, and the way that each span curves. Then work out the ordinate of each line at the middle of {loaded}.
  fr: Une charge unité descendante parcourt cette poutre, de rigidité `EI` constante. Par le principe de Müller-Breslau, tracer les lignes d’influence du moment fléchissant sur l’appui B et de la réaction en {support}, en donnant leurs valeurs aux appuis et le sens de la courbure de chaque travée. Calculer ensuite l’ordonnée de chaque ligne au milieu de {loaded}.
questions:
  - id: M
    answer: diagram
    influence: M(BC, 0)
    label: {en: Influence line of the bending moment over B, fr: Ligne d’influence du moment fléchissant sur l’appui B}
  - {id: R, answer: diagram, influence: Ry($support)}
  - id: yM
    ask: influence(M(BC, 0), $loaded, length($loaded)/2)
    label:
      en: Ordinate of the line of the moment over B, with the load at the middle of {loaded}
      fr: Ordonnée de la ligne du moment en B, la charge étant au milieu de {loaded}
  - id: yR
    ask: influence(Ry($support), $loaded, length($loaded)/2)
    label:
      en: Ordinate of the line of the reaction at {support}, with the load at the middle of {loaded}
      fr: Ordonnée de la ligne de la réaction en {support}, la charge étant au milieu de {loaded}
