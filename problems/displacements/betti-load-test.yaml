id: betti-load-test
topic: displacements
level: 1
title: {en: A load test read by reciprocity, fr: Essai de chargement et réciprocité}
params:
  scheme: {choose: [span, overhang]}
  count: {choose: [1, 2]}
  a: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  b: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  c: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  e: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  F: {from: 10 kN, to: 20 kN, step: 5 kN}
  P1: {from: 22 kN, to: 48 kN, step: 2 kN}
  P2: {from: 22 kN, to: 48 kN, step: 2 kN}
  # The readings are those of a real beam, to a hundredth of a millimetre. The student is not told its stiffness.
  R: {from: 12000 kN*m^2, to: 24000 kN*m^2, step: 1000 kN*m^2}
  L: a + b + c + if(scheme == "span", e, 0 m)
  d1: {value: 'F*e*a*(L^2 - a^2 - if(scheme == "span", e^2, 0*e^2))/(6*R*L)', step: 0.01 mm}
  d2: {value: 'F*e*(a + b)*(L^2 - (a + b)^2 - if(scheme == "span", e^2, 0*e^2))/(6*R*L)', step: 0.01 mm}
  test:
    choose:
      - {when: scheme == "span", way: -1, moves: {en: drops, fr: descend}}
      - {when: scheme == "overhang", way: 1, moves: {en: rises, fr: monte}}
structure:
  nodes: {A: [0, 0], C: [a, 0], D: [a + b, 0]}
  members: {AC: [A, C], CD: [C, D]}
  supports: {A: pin, B: roller}
  loads:
    - {node: C, Fy: -P1}
    - {when: count == 2, node: D, Fy: -P2}
  parts:
    - when: scheme == "span"
      nodes: {K: [a + b + c, 0], B: [L, 0]}
      members: {DK: [D, K], KB: [K, B]}
    - when: scheme == "overhang"
      nodes: {B: [L, 0], K: [L + e, 0]}
      members: {DB: [D, B], BK: [B, K]}
solution:
  - {when: count == 1, method: reciprocity, at: uy(K), force: F, stiffness: R, measured: [way*d1]}
  - {when: count == 2, method: reciprocity, at: uy(K), force: F, stiffness: R, measured: [way*d1, way*d2]}
statement:
  en: >-
    The stiffness of this elastic beam is unknown. In a test, under a single downward force `F` = {F} at K, C {moves} by
    `d_1` = {d1} and D by `d_2` = {d2}. The test force is removed. Find the vertical displacement of K under the loading drawn.
  fr: >-
    La rigidité de cette poutre élastique est inconnue. Lors d’un essai, sous une seule force descendante `F` = {F} en K, C {moves} de
    `d_1` = {d1} et D de `d_2` = {d2}. On retire la force d’essai. Calculer le déplacement vertical de K sous le chargement dessiné.
questions:
  - id: way
    label: {en: "Under the loading drawn, K", fr: "Sous le chargement dessiné, K"}
    options:
      - {id: down, text: {en: drops, fr: descend}, if: step(v_K) < 0 m}
      - {id: up, text: {en: rises, fr: monte}, if: step(v_K) > 0 m}
  - id: vK
    ask: step(v_K)
    label: {en: "Vertical displacement of K, `v_K`", fr: "Déplacement vertical de K, `v_K`"}
    weight: 3
