id: choose-floor-beam
topic: combined-loading
level: 2
title: {en: Choosing an IPE for a floor beam, fr: Choix d’un IPE pour une poutre de plancher}
params:
  forces: {choose: [one, two]}
  L: {from: 4 m, to: 7 m, step: 0.5 m}
  a: {from: 1 m, to: 2 m, step: 0.5 m}
  q: {from: 3 kN/m, to: 10 kN/m, step: 0.5 kN/m}
  P: {from: 8 kN, to: 30 kN, step: 2 kN}
  E: 210 GPa
  limit: {choose: [140 MPa, 160 MPa, 180 MPa]}
  n: {choose: [200, 250, 300, 400]}
require: [a < 0.4*L, step(margin) > 0.025]
structure:
  defaults: {E: E}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, qy: -q}
    - {when: forces == "one", member: AB, at: L/2, Fy: -P}
    - {when: forces == "two", member: AB, at: a, Fy: -P}
    - {when: forces == "two", member: AB, at: L - a, Fy: -P}
solution:
  - {method: rolled-section, series: IPE, from: 200, to: 400, allowable: limit, deflection: L/n}
statement:
  en: This steel floor beam is held against lateral buckling, and its loads include its own weight. The bending stress may not exceed {limit}, nor the deflection 1/{n} of the span. Take `E` = {E}. Choose the lightest IPE that will do, and find the largest stress in it.
  fr: Cette poutre de plancher en acier est maintenue contre le déversement, et ses charges comprennent son poids propre. La contrainte de flexion ne doit pas dépasser {limit}, ni la flèche 1/{n} de la portée. On donne `E` = {E}. Choisir l’IPE le plus léger qui convienne, et calculer la contrainte maximale qu’il subit.
questions:
  - {id: M, ask: max(abs(M()))}
  - {id: W, ask: step(W_min), label: {en: "Elastic modulus that strength needs, `W_min`", fr: "Module de flexion qu’exige la résistance, `W_min`"}}
  - {id: I, ask: step(I_min), weight: 2, label: {en: "Second moment that the deflection needs, `I_min`", fr: "Moment quadratique qu’exige la flèche, `I_min`"}}
  - {id: section, options: section}
  - {id: criterion, options: criterion}
  - {id: stress, ask: step(sigma_max), magnitude: true, label: {en: "Largest stress in the chosen section, `σ_max`", fr: "Contrainte maximale dans le profilé choisi, `σ_max`"}}
