id: choose-cantilever
topic: combined-loading
level: 2
title: {en: Choosing an HE section for a cantilever, fr: Choix d’un profilé HE pour une console}
params:
  series: {choose: [HEA, HEB]}
  force: {choose: [tip, inside]}
  wall: {choose: [A, B]}
  L: {from: 1.5 m, to: 3 m, step: 0.25 m}
  a: {from: 1 m, to: 2.25 m, step: 0.25 m}
  q: {from: 4 kN/m, to: 14 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 36 kN, step: 2 kN}
  E: 210 GPa
  limit: {choose: [140 MPa, 160 MPa, 180 MPa]}
  n: {choose: [125, 150, 200, 250]}
  reach: if(force == "tip", L, a)
require: [a < 0.8*L, step(margin) > 0.025]
structure:
  defaults: {E: E}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {$wall: fixed}
  loads:
    - {member: AB, qy: -q}
    - {member: AB, at: 'if(wall == "A", reach, L - reach)', Fy: -P}
solution:
  - {method: rolled-section, series: $series, from: 140, to: 280, allowable: limit, deflection: L/n}
statement:
  en: This steel cantilever is held against lateral buckling, and its loads include its own weight. The bending stress may not exceed {limit}, nor the deflection of the free end 1/{n} of the length. Take `E` = {E}. Choose the lightest {series} that will do, and find its deflection.
  fr: Cette console en acier est maintenue contre le déversement, et ses charges comprennent son poids propre. La contrainte de flexion ne doit pas dépasser {limit}, ni la flèche de l’extrémité libre 1/{n} de la longueur. On donne `E` = {E}. Choisir le profilé {series} le plus léger qui convienne, et calculer sa flèche.
questions:
  - {id: M, ask: max(abs(M()))}
  - {id: W, ask: step(W_min), label: {en: "Elastic modulus that strength needs, `W_min`", fr: "Module de flexion qu’exige la résistance, `W_min`"}}
  - {id: I, ask: step(I_min), weight: 2, label: {en: "Second moment that the deflection needs, `I_min`", fr: "Moment quadratique qu’exige la flèche, `I_min`"}}
  - {id: section, options: section}
  - {id: criterion, options: criterion}
  - {id: deflection, ask: step(f), magnitude: true, label: {en: "Deflection of the chosen section, `f`", fr: "Flèche du profilé choisi, `f`"}}
