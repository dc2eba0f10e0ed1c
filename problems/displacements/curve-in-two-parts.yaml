id: curve-in-two-parts
topic: displacements
level: 3
title: {en: Double integration across a hinge or a change of section, fr: Double intégration avec articulation ou changement de section}
params:
  scheme: {choose: [hinged, cantilever]}
  load: {choose: [spread, spread-and-force]}
  a: {from: 2 m, to: 3 m, step: 0.5 m}
  b: {from: 1.5 m, to: 4 m, step: 0.5 m}
  k: {choose: [2, 3]}
  q: {from: 4 kN/m, to: 16 kN/m, step: 2 kN/m}
  P: {from: 10 kN, to: 30 kN, step: 5 kN}
  EI: {choose: [6000 kN*m^2, 8000 kN*m^2, 10000 kN*m^2, 15000 kN*m^2]}
require:
  - (scheme == "hinged" and b >= 3 m) or (scheme == "cantilever" and b <= 2 m)
  - -min(uy(BC)) > 3 mm and -min(uy(BC)) < (a + b)/200
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members:
    AB: {nodes: [A, B], EI: k*EI}
    BC: {nodes: [B, C], EI: EI}
  supports: {A: fixed}
  loads:
    - {member: BC, qy: -q}
    - {when: load == "spread-and-force", node: B, Fy: -P}
  parts:
    - {when: scheme == "hinged", members: {AB: {hinges: [B]}}, supports: {C: roller}}
solution: [double-integration]
statement:
  - when: scheme == "hinged"
    en: The beam is fixed at A, has a hinge at B, and rests on a roller at C.
    fr: La poutre est encastrée en A, articulée en B, et repose sur un appui simple en C.
  - when: scheme == "cantilever"
    en: The cantilever is fixed at A.
    fr: La console est encastrée en A.
  - en: Its stiffness changes at B, and only bending counts. With the deflection `v` positive upward, integrate the equation of the elastic curve twice on AB, with `x` from A, and then on BC, with `x` from B. Find the deflection of B and the rotation at C.
    fr: Sa rigidité change en B, et on ne compte que la flexion. La flèche `v` étant positive vers le haut, intégrer deux fois l’équation de la déformée sur AB, avec `x` compté depuis A, puis sur BC, avec `x` compté depuis B. Calculer la flèche en B et la rotation en C.
questions:
  - {id: MA, ask: Rm(A)}
  - {id: vB, ask: uy(B), weight: 2}
  - id: C2
    ask: step(C_2)
    weight: 2
    label:
      en: "Constant term of `EI·v'(x)` on BC, with `x` from B, `C_2`"
      fr: "Terme constant de `EI·v'(x)` sur BC, `x` étant compté depuis B, `C_2`"
  - {id: rotation, ask: rot(C)}
