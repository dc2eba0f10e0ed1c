id: shaft-sizing
topic: torsion-and-shear
level: 2
title: {en: Sizing a transmission shaft, fr: Dimensionnement d’un arbre de transmission}
params:
  pulleys:
    choose:
      - {driver: B, first: A, second: C, third: D, asked: AB}
      - {driver: C, first: A, second: B, third: D, asked: CD}
  bore: {choose: [0, 0.6, 0, 0.75]}
  s: {choose: [1, -1]}
  a: {from: 0.7 m, to: 0.9 m, step: 0.1 m}
  b: {from: 0.8 m, to: 1 m, step: 0.1 m}
  T1: {from: 0.4 kN*m, to: 2 kN*m, step: 0.1 kN*m}
  T2: {from: 0.4 kN*m, to: 2 kN*m, step: 0.1 kN*m}
  T3: {from: 0.4 kN*m, to: 2 kN*m, step: 0.1 kN*m}
  T0: T1 + T2 + T3
  G: 80 GPa
  limit: {from: 40 MPa, to: 60 MPa, step: 5 MPa}
  twist_limit: {choose: [0.5 deg/m, 0.75 deg/m, 1 deg/m, 1.5 deg/m, 2 deg/m]}
structure:
  defaults: {G: G}
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [2*a + b, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: pin, D: roller}
  loads:
    - {node: $driver, Mx: s*T0}
    - {node: $first, Mx: -s*T1}
    - {node: $second, Mx: -s*T2}
    - {node: $third, Mx: -s*T3}
  parts:  # Only the proportions of the section count.
    - {when: bore == 0, defaults: {section: {circle: {d: 60 mm}}}}
    - {when: bore > 0, defaults: {section: {tube: {d: 60 mm, t: (1 - bore)*30 mm}}}}
require:
  - T1 != T2 and T2 != T3 and T1 != T3
  - max(abs(Mt())) > 1.05*abs(Mt($asked))
  - abs(step(d_tau)/step(d_phi) - 1) > 0.04
solution:
  - {method: torsion, find: diameter, allowable: limit, twist: twist_limit}
statement:
  - en: This steel shaft (`G` = {G}) turns steadily in two bearings. It is driven at {driver}, and drives three machines. Bending is neglected.
    fr: Cet arbre en acier (`G` = {G}) tourne à vitesse constante dans deux paliers. Il est entraîné en {driver} et entraîne trois machines. On néglige la flexion.
  - when: bore == 0
    en: It is solid, of diameter `d`.
    fr: Il est plein, de diamètre `d`.
  - when: bore > 0
    en: It is hollow, of outer diameter `d`, and its inner diameter is {bore} times that.
    fr: Il est creux, de diamètre extérieur `d`, et son diamètre intérieur vaut {bore} fois celui-ci.
  - en: The shear stress must not exceed {limit}, nor the twist per unit length {twist_limit}. Find the least diameter, without rounding it.
    fr: La contrainte tangentielle ne doit pas dépasser {limit}, ni l’angle unitaire de torsion {twist_limit}. Déterminer le diamètre minimal, sans l’arrondir.
questions:
  - {id: Mt, ask: Mt($asked)}
  - {id: largest, ask: max(abs(Mt()))}
  - {id: strength, ask: step(d_tau), label: {en: "Least diameter for strength, `d_τ`", fr: "Diamètre minimal pour la résistance, `d_τ`"}}
  - {id: stiffness, ask: step(d_phi), label: {en: "Least diameter for stiffness, `d_φ`", fr: "Diamètre minimal pour la rigidité, `d_φ`"}}
  - id: governs
    label: {en: "Which limit sets the diameter?", fr: "Quelle limite fixe le diamètre ?"}
    options:
      - {id: strength, text: {en: The limit on the stress, fr: La limite sur la contrainte}, if: step(d_tau) > step(d_phi)}
      - {id: stiffness, text: {en: The limit on the twist, fr: La limite sur l’angle de torsion}, if: step(d_tau) < step(d_phi)}
