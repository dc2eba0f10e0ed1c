id: largest-deflection
topic: displacements
level: 2
title: {en: The largest deflection by double integration, fr: Flèche maximale par double intégration}
params:
  load: {choose: [force, first-part, last-part, overhang]}
  L: {from: 5 m, to: 8 m, step: 1 m}
  a: {from: 1 m, to: L - 1 m, step: 1 m}
  c: {from: 1 m, to: 2 m, step: 0.5 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  EI: {choose: [8000 kN*m^2, 12000 kN*m^2, 16000 kN*m^2, 24000 kN*m^2]}
require:
  - -min(uy(AB)) > L/1500 and -min(uy(AB)) < L/250
  # The middle of the span must not pass for the place of the largest deflection.
  - abs(argmin(uy(AB)) - L/2) > L/40
  - abs(rot(B)) > 0.0005 rad
structure:
  defaults: {EI: EI}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {when: load == "force", member: AB, at: a, Fy: -P}
    - {when: load == "first-part", member: AB, qy: -q, to: a}
    - {when: load == "last-part", member: AB, qy: -q, from: a}
  parts:
    - when: load == "overhang"
      nodes: {C: [L + c, 0]}
      members: {BC: [B, C]}
      loads: [{member: AB, qy: -q}, {node: C, Fy: -P}]
solution: [double-integration]
statement:
  - en: The beam rests on a pin at A and a roller at B. Only bending counts. With the deflection `v` positive upward, integrate `EI·v''(x) = M(x)` twice on each segment.
    fr: La poutre repose sur une articulation en A et un appui simple en B. On ne compte que la flexion. La flèche `v` étant positive vers le haut, intégrer deux fois `EI·v''(x) = M(x)` sur chaque tronçon.
  - when: load != "overhang"
    en: Measure `x` from A.
    fr: On compte `x` depuis A.
  - when: load == "overhang"
    en: Measure `x` from A on AB, and from B on BC.
    fr: On compte `x` depuis A sur AB, et depuis B sur BC.
  - en: Find the rotation at B, then the lowest point of the span AB and its deflection.
    fr: Calculer la rotation en B, puis la position et la flèche du point le plus bas de la travée AB.
questions:
  - {id: RA, ask: Ry(A)}
  - id: C1
    ask: step(C_1)
    weight: 2
    label:
      en: "Constant term of `EI·v'(x)` on the segment that starts at A, `C_1`"
      fr: "Terme constant de `EI·v'(x)` sur le tronçon qui part de A, `C_1`"
  - {id: rotation, ask: rot(B)}
  - id: x
    ask: argmin(uy(AB))
    label: {en: "Distance from A to the lowest point of AB, `x_v`", fr: "Distance de A au point le plus bas de AB, `x_v`"}
  - id: v
    ask: min(uy(AB))
    label: {en: "Deflection of that point, with its sign, `v_min`", fr: "Flèche de ce point, avec son signe, `v_min`"}
