id: hanging-rigid-beam
topic: axial-loading
level: 1
title: {en: Rigid beam hung from two rods, fr: Poutre rigide suspendue à deux tirants}
params:
  load: {choose: [force, left, right]}
  guide: {choose: [A, B]}
  a: {from: 1.5 m, to: 3 m, step: 0.5 m}
  b: {from: 1.5 m, to: 3 m, step: 0.5 m}
  h1: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  h2: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  A1: {from: 150 mm^2, to: 400 mm^2, step: 50 mm^2}
  A2: {from: 400 mm^2, to: 800 mm^2, step: 100 mm^2}
  P: {from: 30 kN, to: 80 kN, step: 5 kN}
  q: {from: 15 kN/m, to: 40 kN/m, step: 5 kN/m}
  E1: 210 GPa
  E2: 70 GPa
require:
  - a != b
  - axial_stress(AD) < 160 MPa and axial_stress(BF) < 100 MPa
  - min(elongation(AD), elongation(BF)) > 0.4 mm
  - max(elongation(AD), elongation(BF)) > 1.5*min(elongation(AD), elongation(BF))
structure:
  nodes: {A: [0, 0], C: [a, 0], B: [a + b, 0], D: [0, h1], F: [a + b, h2]}
  members:
    AC: {nodes: [A, C], rigid: true}
    CB: {nodes: [C, B], rigid: true}
    AD: {nodes: [A, D], type: bar, E: E1, A: A1}
    BF: {nodes: [B, F], type: bar, E: E2, A: A2}
  supports: {$guide: {hold: [x]}, D: pin, F: pin}
  loads:
    - {when: load == "force", node: C, Fy: -P}
    - {when: load == "left", member: AC, qy: -q}
    - {when: load == "right", member: CB, qy: -q}
solution: rigid-beam
statement:
  en: >-
    The rigid beam ACB hangs from the steel rod AD (`E_1` = {E1}, area `A_1` = {A1}) and the aluminium rod BF (`E_2` = {E2},
    `A_2` = {A2}). A guide at {guide} only keeps it from swaying. Weights are neglected, and displacements are small.
    Find the force and the elongation of each rod, and the vertical displacement of C.
  fr: >-
    La poutre indéformable ACB est suspendue au tirant en acier AD (`E_1` = {E1}, aire `A_1` = {A1}) et au tirant en aluminium BF
    (`E_2` = {E2}, `A_2` = {A2}). En {guide}, un guide l’empêche seulement de se déplacer horizontalement. Les poids sont négligés et
    les déplacements sont petits. Calculer l’effort et l’allongement de chaque tirant, puis le déplacement vertical de C.
questions:
  - {id: NAD, ask: N(AD)}
  - {id: NBF, ask: N(BF)}
  - {id: dLAD, ask: elongation(AD)}
  - {id: dLBF, ask: elongation(BF)}
  - {id: vC, ask: uy(C)}
