id: bar-too-long
topic: axial-loading
level: 2
title: {en: Bar forced between two walls, fr: Barre montée de force entre deux murs}
params:
  fault: {choose: [{k: 1, wrong: {en: long, fr: longue}}, {k: -1, wrong: {en: short, fr: courte}}]}
  order: {choose: [{n1: 1, n2: 2}, {n1: 2, n2: 1}]}
  part: {choose: [{faulty: AB, sound: BC}, {faulty: BC, sound: AB}]}
  sense: {choose: [{i: 1}, {i: -1}]}
  a: {from: 500 mm, to: 900 mm, step: 100 mm}
  b: {from: 500 mm, to: 900 mm, step: 100 mm}
  A1: {from: 800 mm^2, to: 1200 mm^2, step: 100 mm^2}
  A2: {from: 300 mm^2, to: 500 mm^2, step: 50 mm^2}
  P: {from: 30 kN, to: 80 kN, step: 5 kN}
  δ: {from: 0.25 mm, to: 0.6 mm, step: 0.05 mm}
  E: 210 GPa
require:
  - abs(N(AB)) > 15 kN and abs(N(BC)) > 15 kN and abs(abs(N(AB)) - abs(N(BC))) > 4 kN
  - abs(axial_stress(AB)) < 180 MPa and abs(axial_stress(BC)) < 180 MPa
structure:
  units: {length: mm, force: kN}
  defaults: {E: E}
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members:
    AB: {nodes: [A, B], A: A$n1}
    BC: {nodes: [B, C], A: A$n2}
  supports: {A: fixed, C: fixed}
  loads: [{member: $faulty, misfit: k*δ}, {node: B, Fx: i*P}]
solution: axial-bar
statement:
  en: >-
    The part {faulty} of this steel bar (`E` = {E}, areas `A_1` = {A1} and `A_2` = {A2}) was made too {wrong} by `δ` = {δ}. The bar is
    forced into place and fixed to two walls that do not move, and `P` is then applied at B. It does not buckle. Find the
    reaction at C, the axial force in AB, the stress in BC, and the elongation of {sound}.
  fr: >-
    La partie {faulty} de cette barre en acier (`E` = {E}, aires `A_1` = {A1} et `A_2` = {A2}) est trop {wrong} de `δ` = {δ}. La barre est
    montée de force et encastrée dans deux murs fixes, puis on applique `P` en B. Elle ne flambe pas. Calculer la réaction en C,
    l’effort normal dans AB, la contrainte dans BC et l’allongement de {sound}.
questions:
  - {id: RC, ask: Rx(C)}
  - {id: N, ask: N(AB)}
  - {id: sigma, ask: axial_stress(BC)}
  - {id: dL, ask: elongation($sound)}
