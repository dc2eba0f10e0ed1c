id: principal-stresses
topic: plane-stress
level: 1
title:
  en: Draw Mohr’s circle and find the principal stresses
  fr: Tracé du cercle de Mohr et contraintes principales
params:
  senses: {choose: [{kx: 1, ky: 1}, {kx: 1, ky: -1}, {kx: -1, ky: 1}, {kx: -1, ky: -1}]}
  kt: {choose: [1, -1]}
  p: {from: 20 MPa, to: 140 MPa, step: 10 MPa}
  q: {from: 20 MPa, to: 120 MPa, step: 10 MPa}
  t: {from: 20 MPa, to: 60 MPa, step: 5 MPa}
require:
  - abs(kx*p - ky*q) >= 40 MPa and p != q and p != t and q != t
  - min(abs(sigma_1()), abs(sigma_2())) > 15 MPa
  - abs(sin(2*principal_angle())) > 0.35
stress: {sx: kx*p, sy: ky*q, txy: kt*t}
solution: mohr-circle
statement:
  en: The element of the figure is cut from the web of a steel girder, which is in plane stress. Each arrow shows the true sense of a stress, and is labelled with its size. Draw Mohr’s circle. Then calculate the principal stresses, a principal direction, and the largest shear stress in the plane.
  fr: L’élément de la figure est isolé dans l’âme d’une poutre en acier, en état plan de contraintes. Chaque flèche donne le sens réel d’une contrainte, et porte sa valeur absolue. Tracer le cercle de Mohr. Calculer ensuite les contraintes principales, une direction principale et la contrainte tangentielle maximale dans le plan.
questions:
  - {id: circle, answer: mohr-circle, weight: 2}
  - {id: sigma1, ask: sigma_1()}
  - {id: sigma2, ask: sigma_2()}
  - {id: theta, ask: principal_angle(), tolerance: 0.6 deg}
  - {id: tau, ask: tau_max()}
