id: crank-energy
topic: energy
level: 3
title: {en: A crank in bending and torsion, fr: Console coudée en flexion et torsion}
params:
  layout: {choose: [{arms: 2, K: C}, {arms: 3, K: D}]}
  load: {choose: [spread, two-forces, force-and-spread]}
  a: {from: 1.2 m, to: 2 m, step: 0.1 m}
  b: {from: 0.8 m, to: 1.4 m, step: 0.1 m}
  c: {from: 0.6 m, to: 1 m, step: 0.1 m}
  P: {from: 2 kN, to: 6 kN, step: 0.5 kN}
  Q: {from: 1 kN, to: 4 kN, step: 0.5 kN}
  q: {from: 2 kN/m, to: 6 kN/m, step: 0.5 kN/m}
  E: 210 GPa
  G: 81 GPa
  I: {choose: [481 cm^4, 856 cm^4, 1320 cm^4]}
  J: {value: 2*I, step: 1 cm^4}
structure:
  defaults: {E: E, G: G, I: I, J: J}
  nodes: {A: [0, 0], B: [a, 0], C: [a, b]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: fixed}
  loads:
    - {when: load != "spread", node: $K, Fz: -P}
    - {when: load == "two-forces", node: B, Fz: -Q}
    - {when: load != "two-forces", member: BC, qz: -q}
  parts:
    - {when: arms == 3, nodes: {D: [a + c, b]}, members: {CD: [C, D]}}
require:
  - abs(uz($K)) > 2 mm and abs(uz($K)) < 25 mm
solution: [strain-energy, castigliano]
statement:
  en: This round steel tube is bent at right angles in a horizontal plane, fixed at A, and loaded vertically; z points up, and so does a positive displacement. Its torsion constant is `I_t` = {J}, and shear deformation is neglected. Find its bending and torsion energies, then the vertical displacement of {K} by Castigliano’s theorem.
  fr: Ce tube rond en acier, coudé à angle droit dans un plan horizontal, est encastré en A et chargé verticalement ; l’axe z, qui donne le signe des déplacements, est dirigé vers le haut. Son moment d’inertie de torsion vaut `I_t` = {J}, et on néglige la déformation d’effort tranchant. Calculer ses énergies de flexion et de torsion, puis le déplacement vertical de {K} par le théorème de Castigliano.
questions:
  - {id: UM, ask: energy_M(), unit: J}
  - {id: UT, ask: energy_Mt(), unit: J}
  - {id: w, ask: uz($K), weight: 2}
