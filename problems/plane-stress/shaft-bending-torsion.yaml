id: shaft-bending-torsion
topic: plane-stress
level: 3
title:
  en: Shaft in bending and torsion, by von Mises’ criterion
  fr: Arbre en flexion et torsion, critère de von Mises
params:
  shape: {choose: [circle, tube]}
  fibre:
    choose:
      - {extreme: max, side: 1, n: 1}
      - {extreme: min, side: -1, n: 2}
  way:
    choose:
      - {kt: 1, sense: {en: positive, fr: positive}}
      - {kt: -1, sense: {en: negative, fr: négative}}
  d: {from: 50 mm, to: 90 mm, step: 5 mm}
  t: {from: 6 mm, to: 12 mm, step: 2 mm}
  M: {from: 1 kN*m, to: 6 kN*m, step: 0.2 kN*m}
  T: {from: 1 kN*m, to: 8 kN*m, step: 0.2 kN*m}
  steel: {choose: [{grade: S275, fy: 275 MPa}, {grade: S355, fy: 355 MPa}]}
require:
  - T > 0.7*M and T < 2*M and T != M
  - von_mises() > 0.35*fy and von_mises() < 0.85*fy
structure:
  units: {length: mm, force: N}
  actions: {Mz: M, Mt: T}
  parts:
    - {when: shape == "circle", section: {circle: {d: d}}}
    - {when: shape == "tube", section: {tube: {d: d, t: t}}}
stress: {sx: sigma_$(extreme)(), txy: kt*tau_torsion()}
figure:
  points: {$n: [0, side*d/2]}
solution: [stresses, torsion, {method: mohr-circle, yield: fy}]
statement:
  - en: A shaft of {grade} steel, whose yield stress is `f_y` = {fy}, has the section of the figure.
    fr: Un arbre en acier {grade}, de limite d’élasticité `f_y` = {fy}, a la section de la figure.
  - when: shape == "tube"
    en: Its wall is `t` = {t} thick.
    fr: Sa paroi a une épaisseur `t` = {t}.
  - en: It carries a torque `T` = {T}, and a bending moment `M` = {M} about Gz that stretches the upper fibres. The element is cut from the surface at point {n}. It has its own axes, `x` along the shaft and `y` round it. Its arrows show the positive senses, and the torque makes `τ_xy` {sense}. Find the stresses on the element, the principal stresses, and the safety factor against yield by von Mises’ criterion.
    fr: Il supporte un moment de torsion `T` = {T}, et un moment fléchissant `M` = {M} autour de Gz qui tend les fibres supérieures. L’élément est isolé en surface, au point {n}. Il a ses propres axes, `x` le long de l’arbre et `y` tangent au contour. Ses flèches donnent les sens positifs, et la torsion rend `τ_xy` {sense}. Calculer les contraintes sur l’élément, les contraintes principales et le coefficient de sécurité selon le critère de von Mises.
questions:
  - {id: sigma, ask: sigma_x()}
  - {id: tau, ask: tau_xy()}
  - {id: sigma1, ask: sigma_1()}
  - {id: sigma2, ask: sigma_2()}
  - {id: mises, ask: von_mises()}
  - id: safety
    ask: step(s_VM)
    label: {en: "Safety factor against yield, by von Mises’ criterion, `s_VM`", fr: "Coefficient de sécurité selon le critère de von Mises, `s_VM`"}
