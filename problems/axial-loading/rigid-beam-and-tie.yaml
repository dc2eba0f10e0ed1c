id: rigid-beam-and-tie
topic: axial-loading
level: 1
title: {en: Rigid beam held by one rod, fr: Poutre rigide tenue par une barre}
params:
  side: {choose: [{s: 1}, {s: -1}]}
  load: {choose: [tip, outer, middle]}
  a: {from: 2 m, to: 3 m, step: 0.25 m}
  b: {from: 1 m, to: 2 m, step: 0.25 m}
  h: {from: 1.5 m, to: 2.5 m, step: 0.25 m}
  P: {from: 10 kN, to: 40 kN, step: 2 kN}
  q: {from: 8 kN/m, to: 24 kN/m, step: 2 kN/m}
  A: {from: 300 mm^2, to: 900 mm^2, step: 50 mm^2}
  E: 210 GPa
require:
  - abs(axial_stress(BD)) > 60 MPa and abs(axial_stress(BD)) < 160 MPa
  - abs(Ry(A)) > 4 kN and abs(R(A) - abs(N(BD))) > 3 kN
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [0, s*h]}
  members:
    AB: {nodes: [A, B], rigid: true}
    BC: {nodes: [B, C], rigid: true}
    BD: {nodes: [B, D], type: bar, E: E, A: A}
  supports: {A: pin, D: pin}
  loads:
    - {when: load == "tip", node: C, Fy: -P}
    - {when: load == "outer", member: BC, qy: -q}
    - {when: load == "middle", member: BC, at: b/2, Fy: -P}
solution: rigid-beam
statement:
  en: >-
    The rigid beam ABC is pinned at A and held by the steel rod BD (`E` = {E}, area `A` = {A}), which is pinned at both
    ends and does not buckle. Weights are neglected, and displacements are small. Find the force and the stress in the rod,
    the size of the reaction at A, the rod’s elongation, and the vertical displacement of C.
  fr: >-
    La poutre indéformable ABC est articulée en A et tenue par la barre en acier BD (`E` = {E}, aire `A` = {A}),
    biarticulée, qui ne flambe pas. Les poids sont négligés et les déplacements sont petits. Calculer l’effort et la contrainte
    dans la barre, l’intensité de la réaction en A, l’allongement de la barre et le déplacement vertical de C.
questions:
  - {id: N, ask: N(BD)}
  - {id: sigma, ask: axial_stress(BD)}
  - {id: RA, ask: R(A)}
  - {id: dL, ask: elongation(BD)}
  - {id: vC, ask: uy(C)}
