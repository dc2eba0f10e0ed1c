id: stepped-shaft
topic: torsion-and-shear
level: 2
title: {en: A stepped shaft in torsion, fr: Arbre étagé en torsion}
params:
  wall:
    choose:
      - {fixed: A, free: C, thick: AB, thin: BC}
      - {fixed: C, free: A, thick: BC, thin: AB}
  hollow: {choose: [larger, smaller]}
  s1: {choose: [1, -1]}
  s2: {choose: [1, -1]}
  a: {from: 0.8 m, to: 1.4 m, step: 0.1 m}
  b: {from: 0.8 m, to: 1.4 m, step: 0.1 m}
  d2: {from: 40 mm, to: 60 mm, step: 5 mm}
  d1: {from: d2 + 15 mm, to: d2 + 30 mm, step: 5 mm}
  t: {choose: [6 mm, 8 mm, 10 mm]}
  T1: {from: 1.2 kN*m, to: 4 kN*m, step: 0.2 kN*m}
  T2: {from: 0.5 kN*m, to: 2 kN*m, step: 0.1 kN*m}
  G: 80 GPa
structure:
  defaults: {G: G}
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members: {AB: {nodes: [A, B]}, BC: {nodes: [B, C]}}
  supports: {$fixed: fixed}
  loads:
    - {node: B, Mx: s1*T1}
    - {node: $free, Mx: s2*T2}
  parts:
    - when: hollow == "larger"
      members: {$thick: {section: {tube: {d: d1, t: t}}}, $thin: {section: {circle: {d: d2}}}}
    - when: hollow == "smaller"
      members: {$thick: {section: {circle: {d: d1}}}, $thin: {section: {tube: {d: d2, t: t}}}}
require:
  - abs(s1*T1 + s2*T2) > 1.1*T2
  - torsion_stress() < 100 MPa and torsion_stress($thick) > 20 MPa
  - abs(rotx($free)) > 0.4*abs(twist($thin))
solution: torsion
statement:
  en: This steel shaft (`G` = {G}) has a solid part and a hollow one. It is fixed at {fixed} and carries two torques. Study its torques, find the largest shear stress in each part, and then the rotation of the free end, in radians or in degrees.
  fr: Cet arbre en acier (`G` = {G}) comprend un tronçon plein et un tronçon creux. Il est encastré en {fixed} et soumis à deux couples. Étudier ses moments de torsion, calculer la contrainte tangentielle maximale dans chaque tronçon, puis la rotation de l’extrémité libre, en radians ou en degrés.
questions:
  - {id: Mt, ask: Mt($thick)}
  - {id: J, ask: torsion_constant($thick)}
  - {id: tau_thick, ask: torsion_stress($thick)}
  - {id: tau_thin, ask: torsion_stress($thin)}
  - {id: twist, ask: twist($thin)}
  - {id: rotation, ask: rotx($free)}
