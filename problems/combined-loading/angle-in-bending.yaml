id: angle-in-bending
topic: combined-loading
level: 3
title:
  en: Bending of an angle
  fr: Flexion d’une cornière
params:
  heel: {choose: [bottom-left, bottom-right, top-left]}
  h: {from: 12 cm, to: 20 cm, step: 1 cm}
  b: {from: 8 cm, to: h - 3 cm, step: 1 cm}
  t: {choose: [1.5 cm, 2 cm]}
  M: {from: 3 kN*m, to: 12 kN*m, step: 1 kN*m}
  stretched: {choose: [top, bottom]}
require:
  - max(sigma_max(), -sigma_min()) < 200 MPa
  - max(sigma_max(), -sigma_min()) > 60 MPa
structure:
  units: {length: cm, force: kN}
  actions: {Mz: 'if(stretched == "top", M, -M)'}
  parts:
    - when: heel == "bottom-left"
      section: {polygon: [[0, 0], [b, 0], [b, t], [t, t], [t, h], [0, h]]}
    - when: heel == "bottom-right"
      section: {polygon: [[0, 0], [b, 0], [b, h], [b-t, h], [b-t, t], [0, t]]}
    - when: heel == "top-left"
      section: {polygon: [[0, 0], [t, 0], [t, h-t], [b, h-t], [b, h], [0, h]]}
solution: [stresses]
statement:
  - when: stretched == "top"
    en: This angle carries a bending moment `M` = {M} about Gz, which stretches its top.
    fr: Cette cornière subit un moment fléchissant `M` = {M} autour de Gz, qui tend ses fibres supérieures.
  - when: stretched == "bottom"
    en: This angle carries a bending moment `M` = {M} about Gz, which stretches its bottom.
    fr: Cette cornière subit un moment fléchissant `M` = {M} autour de Gz, qui tend ses fibres inférieures.
  - en: Nothing holds it sideways. Find its second moments and its product of area about Gz and Gy, then the extreme normal stresses and the direction of the neutral axis.
    fr: Rien ne la maintient latéralement. Calculer ses moments quadratiques et son moment produit par rapport à Gz et Gy, puis les contraintes normales extrêmes et la direction de l’axe neutre.
questions:
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Iyz, ask: Iyz()}
  - {id: largest, ask: sigma_max()}
  - {id: smallest, ask: sigma_min()}
  - {id: neutral, ask: neutral_angle(), unit: deg}
