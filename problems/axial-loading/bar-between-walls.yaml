id: bar-between-walls
topic: axial-loading
level: 2
title: {en: Stepped bar between two walls, fr: Barre étagée entre deux murs}
params:
  layout: {choose: [level, upright]}
  thick: {choose: [{n1: 1, n2: 2, n3: 2}, {n1: 2, n2: 1, n3: 2}, {n1: 1, n2: 2, n3: 1}, {n1: 1, n2: 1, n3: 2}]}
  senses: {choose: [{i: 1, j: 1}, {i: -1, j: -1}, {i: 1, j: -1}, {i: -1, j: 1}]}
  a: {from: 500 mm, to: 800 mm, step: 100 mm}
  b: {from: 600 mm, to: 900 mm, step: 100 mm}
  c: {from: 500 mm, to: 800 mm, step: 100 mm}
  A1: {from: 800 mm^2, to: 1200 mm^2, step: 100 mm^2}
  A2: {from: 300 mm^2, to: 500 mm^2, step: 50 mm^2}
  P1: {from: 40 kN, to: 120 kN, step: 10 kN}
  P2: {from: 25 kN, to: 95 kN, step: 10 kN}
  E: {choose: [200 GPa, 210 GPa]}
require:
  - abs(N(AB)) > 15 kN and abs(N(BC)) > 15 kN and abs(N(CD)) > 15 kN
  - abs(abs(N(AB)) - abs(N(CD))) > 4 kN and abs(abs(N(BC)) - abs(N(CD))) > 4 kN and abs(abs(N(AB)) - abs(N(BC))) > 4 kN
  - abs(axial_stress(AB)) < 160 MPa and abs(axial_stress(BC)) < 160 MPa and abs(axial_stress(CD)) < 160 MPa
structure:
  units: {length: mm, force: kN}
  defaults: {E: E}
  members:
    AB: {nodes: [A, B], A: A$n1}
    BC: {nodes: [B, C], A: A$n2}
    CD: {nodes: [C, D], A: A$n3}
  supports: {A: fixed, D: fixed}
  parts:
    - when: layout == "level"
      nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0]}
      loads: [{node: B, Fx: i*P1}, {node: C, Fx: j*P2}]
    - when: layout == "upright"
      nodes: {A: [0, 0], B: [0, a], C: [0, a + b], D: [0, a + b + c]}
      loads: [{node: B, Fy: i*P1}, {node: C, Fy: j*P2}]
solution: axial-bar
statement:
  en: >-
    This steel bar (`E` = {E}) is fixed at A and D to supports that do not move, and is free of stress until it is loaded
    along its axis at B and C. Its areas are `A_1` = {A1} and `A_2` = {A2}. Its weight is neglected, and it does not buckle.
    Find the two reactions, the axial force and the stress in BC, and the displacement of B.
  fr: >-
    Cette barre en acier (`E` = {E}) est encastrée en A et D dans des appuis fixes. Libre de contrainte au départ, elle est
    chargée selon son axe en B et C. Ses aires sont `A_1` = {A1} et `A_2` = {A2}. Son poids est négligé et elle ne flambe pas.
    Calculer les deux réactions, l’effort normal et la contrainte dans BC, puis le déplacement de B.
questions:
  - {id: RD, when: layout == "level", ask: Rx(D)}
  - {id: RD, when: layout == "upright", ask: Ry(D)}
  - {id: RA, when: layout == "level", ask: Rx(A)}
  - {id: RA, when: layout == "upright", ask: Ry(A)}
  - {id: N, ask: N(BC)}
  - {id: sigma, ask: axial_stress(BC)}
  - {id: move, when: layout == "level", ask: ux(B)}
  - {id: move, when: layout == "upright", ask: uy(B)}
