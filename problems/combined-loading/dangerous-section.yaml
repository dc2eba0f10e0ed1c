id: dangerous-section
topic: combined-loading
level: 2
title:
  en: Dangerous section of a compressed beam
  fr: Section dangereuse d’une poutre comprimée
family: simple-beam
params:
  H: {from: 100 kN, to: 300 kN, step: 20 kN}
  b: {from: 18 cm, to: 24 cm, step: 2 cm}
  h: {from: 44 cm, to: 64 cm, step: 4 cm}
structure:
  loads:
    - {when: overhang != "right", node: B, Fx: -H}
    - {when: overhang == "right", node: C, Fx: -H}
cross_section:
  section: {rectangle: {b: b, h: h}}
  actions: {N: N(AB), Mz: -max(M(AB))}
require: [max(M(AB)) > -1.2*min(M(AB)), sigma_max() > 3 MPa, sigma_min() > -18 MPa]
solution: [stresses]
statement:
  en: This glulam beam carries transverse loads and an axial force `H`. Neglect second-order effects. Find the reactions, the dangerous section, and the extreme normal stresses there.
  fr: Cette poutre en lamellé-collé supporte des charges transversales et un effort axial `H`. On néglige les effets du second ordre. Déterminer les réactions et la section dangereuse, puis les contraintes normales extrêmes dans cette section.
questions:
  - {id: RA, ask: Ry(A)}
  - {id: x0, ask: argmax(M(AB)), label: {en: "Distance from A to the dangerous section, `x_0`", fr: "Distance de A à la section dangereuse, `x_0`"}}
  - {id: M, ask: max(M(AB)), label: {en: Bending moment in that section, fr: Moment fléchissant dans cette section}}
  - {id: largest, ask: sigma_max()}
  - {id: smallest, ask: sigma_min()}
