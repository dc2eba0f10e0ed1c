id: euler-column
topic: buckling
level: 1
title: {en: Euler load of a strut, fr: Charge d’Euler d’une barre comprimée}
params:
  scheme:
    choose:
      - ends: pinned
        held: {en: pinned at both ends, fr: articulée à ses deux extrémités}
        L: {from: 0.8 m, to: 1.8 m, step: 0.1 m}
      - ends: mast
        held: {en: fixed at B and free at C, fr: encastrée en B et libre en C}
        L: {from: 0.4 m, to: 0.9 m, step: 0.05 m}
      - ends: propped
        held: {en: fixed at B and pinned at C, fr: encastrée en B et articulée en C}
        L: {from: 1.1 m, to: 2.4 m, step: 0.1 m}
      - ends: fixed
        held: {en: "fixed at both ends, though C can slide along the axis", fr: "encastrée à ses deux extrémités, C pouvant coulisser selon l’axe"}
        L: {from: 1.5 m, to: 3.2 m, step: 0.1 m}
  thin: {from: 25 mm, to: 45 mm, step: 5 mm}
  extra: {from: 10 mm, to: 35 mm, step: 5 mm}
  lying: {choose: [flat, upright]}
  b: {value: 'if(lying == "flat", thin + extra, thin)', step: 1 mm}
  h: {value: 'if(lying == "flat", thin, thin + extra)', step: 1 mm}
  P: {from: 40 kN, to: 200 kN, step: 10 kN}
  E: 210 GPa
  f_y: {choose: [235 MPa, 275 MPa, 355 MPa]}
  s_0: {choose: [2, 2.5, 3]}
require:
  - abs(step(sigma_cr)/f_y - 1) > 0.08 and step(lambda) < 200 and step(lambda) > 55
  - P > 0.5*step(P_adm) and P < 1.6*step(P_adm) and abs(P/step(P_adm) - 1) > 0.05
structure:
  nodes: {B: [0, 0], C: [0, L]}
  members: {BC: {nodes: [B, C], E: E, section: {rectangle: {b: b, h: h}}}}
  supports: {B: fixed}
  loads: [{node: C, Fy: -P}]
  parts:
    - {when: ends == "pinned", supports: {B: pin, C: {hold: [x]}}}
    - {when: ends == "propped", supports: {C: {hold: [x]}}}
    - {when: ends == "fixed", supports: {C: {hold: [x, rot]}}}
cross_section:
  section: {rectangle: {b: b, h: h}}
solution:
  - {method: euler, yield: f_y, safety: s_0}
statement:
  en: The steel strut BC is {held}, in every plane. Its section is a rectangle of {b} by {h}, whose axis Gz is perpendicular to the plane of the figure. Take `E` = {E} and a yield stress `f_y` = {f_y}. Find Euler’s critical load and stress, and say whether his formula holds. Then find the allowable load, for a safety factor of {s_0} against both buckling and yielding, and say whether the strut may carry `P`.
  fr: La barre en acier BC est {held}, dans tous les plans. Sa section est un rectangle de {b} sur {h}, dont l’axe Gz est perpendiculaire au plan de la figure. On donne `E` = {E} et la limite d’élasticité `f_y` = {f_y}. Calculer la charge et la contrainte critiques d’Euler, et dire si sa formule s’applique. En déduire la charge admissible, pour un coefficient de sécurité de {s_0} vis-à-vis du flambement comme de la plastification, et dire si la barre peut porter `P`.
questions:
  - {id: I, ask: step(I_min), label: {en: "Second moment that governs buckling, `I_min`", fr: "Moment quadratique qui régit le flambement, `I_min`"}}
  - {id: length, ask: step(L_cr), label: {en: "Effective length, `L_cr`", fr: "Longueur de flambement, `L_cr`"}}
  - {id: load, ask: step(P_cr), weight: 2, label: {en: "Euler’s critical load, `P_cr`", fr: "Charge critique d’Euler, `P_cr`"}}
  - {id: stress, ask: step(sigma_cr), magnitude: true, label: {en: "Critical stress, `σ_cr`", fr: "Contrainte critique, `σ_cr`"}}
  - {id: validity, options: validity}
  - {id: allowed, ask: step(P_adm), label: {en: "Allowable load, `P_adm`", fr: "Charge admissible, `P_adm`"}}
  - {id: verdict, options: safety}
