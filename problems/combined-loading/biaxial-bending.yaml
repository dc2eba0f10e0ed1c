id: biaxial-bending
topic: combined-loading
level: 2
title:
  en: Purlin in biaxial bending
  fr: Panne en flexion déviée
family: purlin
params:
  b: {from: 8 cm, to: 12 cm, step: 1 cm}
  h: {from: 16 cm, to: 24 cm, step: 2 cm}
cross_section:
  section: {rectangle: {b: b, h: h}}
  actions: {Mz: -max(M(AB))*cos(alpha), My: -max(M(AB))*sin(alpha)}
figure:
  inclined: {angle: alpha, label: q}
require: [max(M(AB)) > -1.1*min(M(AB)), sigma_max() > 5 MPa, sigma_max() < 15 MPa]
solution: [stresses]
statement:
  en: A timber purlin lies on a roof that slopes at `α` = {alpha}. The axes Gy and Gz of its section lean with the roof, whereas y on the beam’s figure is vertical. Its loads are vertical, so they pass through G at the angle `α` to Gy. Find the largest moment and its two components, then the neutral axis and the greatest tensile stress in that section.
  fr: Une panne en bois est posée sur un versant incliné de `α` = {alpha}. Les axes Gy et Gz de sa section sont inclinés avec le versant, alors que l’axe y du schéma de la poutre est vertical. Ses charges sont verticales ; elles passent par G et font l’angle `α` avec Gy. Calculer le moment maximal et ses deux composantes, puis la position de l’axe neutre et la plus forte contrainte de traction dans cette section.
notes:
  - before: properties
    en: So far, y was the vertical. From here on, `y` and `z` are measured along the section’s own axes, Gy and Gz.
    fr: Jusqu’ici, y désignait la verticale. Désormais, `y` et `z` sont comptés selon les axes propres de la section, Gy et Gz.
questions:
  - {id: M, ask: max(M(AB))}
  - {id: Mz, ask: step(M_z), magnitude: true, label: {en: "Absolute value of the moment about Gz, `|M_z|`", fr: "Valeur absolue du moment autour de Gz, `|M_z|`"}}
  - {id: My, ask: step(M_y), magnitude: true, label: {en: "Absolute value of the moment about Gy, `|M_y|`", fr: "Valeur absolue du moment autour de Gy, `|M_y|`"}}
  - {id: beta, ask: neutral_angle(), magnitude: true, label: {en: "Acute angle between the neutral axis and Gz, `β`", fr: "Angle aigu entre l’axe neutre et Gz, `β`"}}
  - {id: largest, ask: sigma_max(), magnitude: true, label: {en: Greatest tensile stress, fr: Plus forte contrainte de traction}}
