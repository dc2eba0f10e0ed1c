id: welded-plate
topic: plane-stress
level: 2
title:
  en: Stresses on an inclined weld, and Tresca’s criterion
  fr: Contraintes sur une soudure inclinée et critère de Tresca
params:
  senses: {choose: [{kx: 1, ky: 1}, {kx: -1, ky: -1}, {kx: 1, ky: -1}, {kx: -1, ky: 1}]}
  kt: {choose: [1, -1]}
  p: {from: 60 MPa, to: 180 MPa, step: 10 MPa}
  q: {from: 40 MPa, to: 140 MPa, step: 10 MPa}
  t: {from: 20 MPa, to: 55 MPa, step: 5 MPa}
  alpha: {choose: [25 deg, 30 deg, 35 deg, 40 deg, 50 deg, 55 deg, 60 deg, -30 deg, -35 deg, -40 deg, -50 deg, -60 deg]}
  steel: {choose: [{grade: S235, fy: 235 MPa}, {grade: S275, fy: 275 MPa}, {grade: S355, fy: 355 MPa}]}
require:
  - abs(kx*p - ky*q) >= 40 MPa and p != q and p != t and q != t
  - min(abs(sigma_1()), abs(sigma_2()), abs(sigma_n(alpha)), abs(tau_n(alpha))) > 20 MPa
  - tresca() < 0.9*fy and tresca() > 0.35*fy
stress: {sx: kx*p, sy: ky*q, txy: kt*t}
solution: {method: mohr-circle, yield: fy}
statement:
  en: A plate of {grade} steel, whose yield stress is `f_y` = {fy}, is in the state of plane stress of the figure. Each arrow shows the true sense of a stress, and is labelled with its size. A straight butt weld crosses the plate, and the normal `n` of the weld is at `α` = {alpha} from `x`. Find the principal stresses and the stresses on the weld. Then find the plate’s safety factor against yield, by Tresca’s criterion.
  fr: Une tôle en acier {grade}, de limite d’élasticité `f_y` = {fy}, subit l’état plan de contraintes de la figure. Chaque flèche donne le sens réel d’une contrainte, et porte sa valeur absolue. Une soudure bout à bout rectiligne traverse la tôle, et sa normale `n` est à `α` = {alpha} de `x`. Calculer les contraintes principales et les contraintes sur la soudure. Déterminer ensuite le coefficient de sécurité de la tôle vis-à-vis de la plastification, selon le critère de Tresca.
questions:
  - {id: radius, ask: circle_radius()}
  - {id: sigma1, ask: sigma_1()}
  - {id: sigma2, ask: sigma_2()}
  - {id: normal, ask: sigma_n(alpha)}
  - {id: shear, ask: tau_n(alpha)}
  - id: safety
    ask: step(s_T)
    label: {en: "Safety factor against yield, by Tresca’s criterion, `s_T`", fr: "Coefficient de sécurité selon le critère de Tresca, `s_T`"}
