id: truss-bracket
topic: trusses
level: 1
title: {en: "Wall bracket, in letters", fr: "Potence murale, en calcul littéral"}
params:
  shape: {choose: [tied, strutted]}
  a: {from: 1.5 m, to: 3 m, step: 0.25 m}
  h: {from: 1.5 m, to: 2.5 m, step: 0.25 m}
  P: {from: 5 kN, to: 40 kN, step: 1 kN}
structure:
  defaults: {type: bar}
  nodes: {A: [0, h], B: [0, 0]}
  members: {AB: [A, B], AC: [A, C], BC: [B, C]}
  supports: {A: pin, B: {hold: [x]}}
  loads: [{node: C, Fy: -P}]
  parts:
    - {when: shape == "tied", nodes: {C: [a, 0]}}
    - {when: shape == "strutted", nodes: {C: [a, h]}}
statement:
  en: This pin-jointed bracket is pinned to the wall at A and bears on it, without friction, at B. Its own weight is neglected. Find the reaction at B. Then, by the method of joints, express the forces in AC and BC, and say how AB works.
  fr: Cette potence à nœuds articulés est fixée au mur par une articulation en A et s’y appuie sans frottement en B. Son poids propre est négligé. Calculer la réaction en B. Par la méthode des nœuds, exprimer ensuite les efforts dans AC et BC, et dire comment travaille AB.
solution: joints
questions:
  - {id: R, ask: Rx(B)}
  - {id: AC, ask: N(AC), answer: formula}
  - {id: BC, ask: N(BC), answer: formula}
  - {id: state, ask: N(AB), answer: choice}
