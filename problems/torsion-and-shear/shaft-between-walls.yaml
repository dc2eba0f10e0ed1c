id: shaft-between-walls
topic: torsion-and-shear
level: 3
title: {en: A shaft fixed at both ends, fr: Arbre encastré aux deux extrémités}
params:
  other: {choose: [AB, BC, CD]}
  change: {choose: [thinner, hollow]}
  s1: {choose: [1, -1]}
  s2: {choose: [1, -1]}
  a: {from: 0.6 m, to: 1 m, step: 0.1 m}
  b: {from: 0.6 m, to: 1 m, step: 0.1 m}
  c: {from: 0.6 m, to: 1 m, step: 0.1 m}
  d: {from: 50 mm, to: 70 mm, step: 5 mm}
  d1: {from: d - 15 mm, to: d - 10 mm, step: 5 mm}
  t: {choose: [5 mm, 6 mm, 8 mm]}
  T1: {from: 1 kN*m, to: 4 kN*m, step: 0.2 kN*m}
  T2: {from: 1 kN*m, to: 4 kN*m, step: 0.2 kN*m}
  G: 80 GPa
structure:
  defaults: {G: G, section: {circle: {d: d}}}
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0]}
  members: {AB: {nodes: [A, B]}, BC: {nodes: [B, C]}, CD: {nodes: [C, D]}}
  supports: {A: fixed, D: fixed}
  loads:
    - {node: B, Mx: s1*T1}
    - {node: C, Mx: s2*T2}
  parts:
    - {when: change == "thinner", members: {$other: {section: {circle: {d: d1}}}}}
    - {when: change == "hollow", members: {$other: {section: {tube: {d: d, t: t}}}}}
require:
  - T1 != T2
  - min(abs(Mt(AB, 0)), abs(Mt(BC, 0)), abs(Mt(CD, 0))) > 0.15*max(T1, T2)
  - torsion_stress() < 100 MPa
solution: torsion
statement:
  en: This steel shaft (`G` = {G}) is fixed at A and at D, and carries two torques. Find the couples at its supports, the torque in BC, the largest shear stress, and the rotation of section B, in radians or in degrees.
  fr: Cet arbre en acier (`G` = {G}), encastré en A et en D, est soumis à deux couples. Calculer les couples d’encastrement, le moment de torsion dans BC, la contrainte tangentielle maximale et la rotation de la section B, en radians ou en degrés.
questions:
  - {id: MD, ask: Rmx(D), weight: 2}
  - {id: MA, ask: Rmx(A)}
  - {id: Mt, ask: Mt(BC)}
  - {id: tau, ask: torsion_stress()}
  - {id: rotation, ask: rotx(B)}
