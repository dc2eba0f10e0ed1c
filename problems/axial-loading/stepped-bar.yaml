id: stepped-bar
topic: axial-loading
level: 1
title: {en: Stepped bar, fr: Barre étagée}
params:
  layout: {choose: [wall-left, wall-right, hanging]}
  senses: {choose: [{i: 1, j: -1, k: 1}, {i: -1, j: 1, k: 1}, {i: 1, j: 1, k: -1}, {i: -1, j: 1, k: -1}]}
  a: {from: 600 mm, to: 900 mm, step: 100 mm}
  b: {from: 600 mm, to: 900 mm, step: 100 mm}
  c: {from: 500 mm, to: 800 mm, step: 100 mm}
  A1: {from: 600 mm^2, to: 900 mm^2, step: 100 mm^2}
  A2: {from: 350 mm^2, to: 450 mm^2, step: 50 mm^2}
  A3: {from: 150 mm^2, to: 250 mm^2, step: 50 mm^2}
  P1: {from: 30 kN, to: 90 kN, step: 5 kN}
  P2: {from: 20 kN, to: 70 kN, step: 5 kN}
  P3: {from: 12 kN, to: 28 kN, step: 2 kN}
  E: {choose: [200 GPa, 210 GPa]}
require:
  - abs(N(AB)) > 15 kN and abs(N(BC)) > 15 kN and abs(abs(N(AB)) - abs(N(BC))) > 4 kN
  - abs(abs(N(AB)) - P3) > 4 kN and abs(abs(N(BC)) - P3) > 4 kN
  - abs(axial_stress(AB)) < 160 MPa and abs(axial_stress(BC)) < 160 MPa and abs(axial_stress(CD)) < 160 MPa
  - abs(ux(D) + uy(D)) > 0.2 mm and abs(abs(ux(D) + uy(D)) - abs(elongation(CD))) > 0.05 mm
structure:
  units: {length: mm, force: kN}
  defaults: {E: E}
  supports: {A: fixed}
  parts:
    - when: layout != "wall-right"
      members: {AB: {nodes: [A, B], A: A1}, BC: {nodes: [B, C], A: A2}, CD: {nodes: [C, D], A: A3}}
    # The members run to the right here too, so that the diagram of N has tension above the bar.
    - when: layout == "wall-right"
      members: {AB: {nodes: [B, A], A: A1}, BC: {nodes: [C, B], A: A2}, CD: {nodes: [D, C], A: A3}}
    - when: layout == "wall-left"
      nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0]}
      loads: [{node: B, Fx: i*P1}, {node: C, Fx: j*P2}, {node: D, Fx: k*P3}]
    - when: layout == "wall-right"
      nodes: {D: [0, 0], C: [c, 0], B: [b + c, 0], A: [a + b + c, 0]}
      loads: [{node: B, Fx: -i*P1}, {node: C, Fx: -j*P2}, {node: D, Fx: -k*P3}]
    - when: layout == "hanging"
      nodes: {D: [0, 0], C: [0, c], B: [0, b + c], A: [0, a + b + c]}
      loads: [{node: B, Fy: -i*P1}, {node: C, Fy: -j*P2}, {node: D, Fy: -k*P3}]
solution: axial-bar
statement:
  en: >-
    This steel bar (`E` = {E}) is fixed at A and loaded along its axis at B, C and D. Its parts have the areas
    `A_1` = {A1}, `A_2` = {A2} and `A_3` = {A3}. Its weight is neglected, and it does not buckle. Find the axial force in
    AB and in BC, the stress in BC, the elongation of CD, and the displacement of the end D.
  fr: >-
    Cette barre en acier (`E` = {E}) est encastrée en A et chargée selon son axe en B, C et D. Ses tronçons ont pour aires
    `A_1` = {A1}, `A_2` = {A2} et `A_3` = {A3}. Son poids est négligé et elle ne flambe pas. Calculer l’effort normal dans
    AB et dans BC, la contrainte dans BC, l’allongement de CD et le déplacement de l’extrémité D.
questions:
  - {id: NAB, ask: N(AB)}
  - {id: NBC, ask: N(BC)}
  - {id: sigma, ask: axial_stress(BC)}
  - {id: dL, ask: elongation(CD)}
  - {id: move, when: layout != "hanging", ask: ux(D)}
  - {id: move, when: layout == "hanging", ask: uy(D)}
