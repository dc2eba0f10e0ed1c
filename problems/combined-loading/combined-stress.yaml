id: combined-stress
topic: combined-loading
level: 1
title:
  en: Stresses under axial force and bending
  fr: Contraintes en flexion composée
params:
  axial:
    choose:
      - {s: -1, pull: {en: a compressive, fr: de compression}}
      - {s: 1, pull: {en: a tensile, fr: de traction}}
  first: {choose: [{sy: 1, upper: {en: upper, fr: supérieures}}, {sy: -1, upper: {en: lower, fr: inférieures}}]}
  second: {choose: [{sz: 1, side: {en: right, fr: droite}}, {sz: -1, side: {en: left, fr: gauche}}]}
  corner: {choose: [1, -1]}
  b: {from: 14 cm, to: 22 cm, step: 2 cm}
  h: {from: b + 6 cm, to: 36 cm, step: 2 cm}
  P: {from: 60 kN, to: 160 kN, step: 10 kN}
  M1: {from: 6 kN*m, to: 18 kN*m, step: 1 kN*m}
  M2: {from: 2 kN*m, to: 6 kN*m, step: 0.5 kN*m}
structure:
  section: {rectangle: {b: b, h: h}}
  actions: {N: s*P, Mz: sy*M1, My: sz*M2}
figure:
  points: {K: [corner*sz*b/2, -corner*sy*h/2]}
require: [sigma_max() > 1 MPa, sigma_max() < 16 MPa, sigma_min() < -1 MPa, sigma_min() > -16 MPa, "abs(sigma(corner*sz*b/2, -corner*sy*h/2)) > 0.8 MPa"]
solution: [stresses]
statement:
  en: This timber section carries {pull} force `P` = {P} at G, a moment `M_1` = {M1} about Gz that stretches the {upper} fibres, and a moment `M_2` = {M2} about Gy that stretches the fibres on the {side}. Find the second moments of area, the stress at the corner K, then the extreme stresses.
  fr: Cette section en bois supporte un effort {pull} `P` = {P} appliqué en G, un moment `M_1` = {M1} autour de Gz qui tend les fibres {upper}, et un moment `M_2` = {M2} autour de Gy qui tend les fibres de {side}. Calculer les moments quadratiques, la contrainte dans l’angle K, puis les contraintes extrêmes.
questions:
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: K, ask: "sigma(corner*sz*b/2, -corner*sy*h/2)", label: {en: "Normal stress at K, `σ_K`", fr: "Contrainte normale en K, `σ_K`"}}
  - {id: largest, ask: sigma_max()}
  - {id: smallest, ask: sigma_min()}
