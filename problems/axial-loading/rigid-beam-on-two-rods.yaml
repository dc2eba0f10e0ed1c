id: rigid-beam-on-two-rods
topic: axial-loading
level: 2
title: {en: Pinned rigid beam on two rods, fr: Poutre rigide articulée sur deux barres}
params:
  layout:
    choose:
      - {pivot: A, first: B, s1: 1, s2: 1}
      - {pivot: A, first: B, s1: -1, s2: 1}
      - {pivot: A, first: B, s1: 1, s2: -1}
      - {pivot: B, first: A, s1: -1, s2: 1}
      - {pivot: B, first: A, s1: 1, s2: 1}
  load: {choose: [force, spread]}
  a: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  b: {from: 1.5 m, to: 3 m, step: 0.5 m}
  c: {from: 1.5 m, to: 2 m, step: 0.5 m}
  h1: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  h2: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  A1: {from: 300 mm^2, to: 800 mm^2, step: 100 mm^2}
  A2: {from: 350 mm^2, to: 750 mm^2, step: 100 mm^2}
  P: {from: 20 kN, to: 80 kN, step: 5 kN}
  q: {from: 15 kN/m, to: 40 kN/m, step: 5 kN/m}
  E: 210 GPa
require:
  - a != b
  - abs(axial_stress($(first)F)) < 160 MPa and abs(axial_stress(CG)) < 160 MPa and abs(axial_stress(CG)) > 50 MPa
  - abs(Ry($pivot)) > 10 kN and abs(abs(N($(first)F)) - abs(N(CG))) > 4 kN
structure:
  defaults: {E: E}
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0], G: [a + b, s2*h2]}
  members:
    AB: {nodes: [A, B], rigid: true}
    BC: {nodes: [B, C], rigid: true}
    CD: {nodes: [C, D], rigid: true}
    $(first)F: {nodes: [$first, F], type: bar, A: A1}
    CG: {nodes: [C, G], type: bar, A: A2}
  supports: {$pivot: pin, F: pin, G: pin}
  loads:
    - {when: load == "force", node: D, Fy: -P}
    - {when: load == "spread", member: CD, qy: -q}
  parts:
    - {when: first == "A", nodes: {F: [0, s1*h1]}}
    - {when: first == "B", nodes: {F: [a, s1*h1]}}
solution: rigid-beam
statement:
  en: >-
    The rigid beam ABCD is pinned at {pivot} and held by two steel rods (`E` = {E}) of areas `A_1` = {A1} and `A_2` = {A2}.
    They are pinned at both ends, are free of stress before loading, and do not buckle. Weights are neglected, and
    displacements are small. Find the force in each rod, the reaction at {pivot}, the stress in CG and the displacement of D.
  fr: >-
    La poutre indéformable ABCD est articulée en {pivot} et tenue par deux barres en acier (`E` = {E}) d’aires `A_1` = {A1} et
    `A_2` = {A2}. Elles sont biarticulées, libres de contrainte avant chargement, et ne flambent pas. Les poids sont négligés et
    les déplacements sont petits. Calculer l’effort dans chaque barre, la réaction en {pivot}, la contrainte dans CG et le
    déplacement de D.
questions:
  - {id: N1, ask: N($(first)F)}
  - {id: N2, ask: N(CG)}
  - {id: R, ask: Ry($pivot)}
  - {id: sigma, ask: axial_stress(CG)}
  - {id: vD, ask: uy(D)}
