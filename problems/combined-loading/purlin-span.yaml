id: purlin-span
topic: combined-loading
level: 2
title:
  en: Largest span of a purlin
  fr: Portée maximale d’une panne
params:
  b: {from: 8 cm, to: 12 cm, step: 1 cm}
  h: {from: 16 cm, to: 24 cm, step: 2 cm}
  alpha: {from: 15 deg, to: 35 deg, step: 5 deg}
  q: {from: 1.6 kN/m, to: 3 kN/m, step: 0.2 kN/m}
  limit: {from: 10 MPa, to: 14 MPa, step: 1 MPa}
  L: 1 m  # Stands for the span that is asked.
structure:
  section: {rectangle: {b: b, h: h}}
figure:
  inclined: {angle: alpha, label: q}
solution:
  - {method: sizing, find: L, moment: q*L^2/8, angle: alpha, allowable: limit}
statement:
  en: A simply supported timber purlin lies on a roof that slopes at `α` = {alpha}. It carries a uniform vertical load `q` = {q}, its own weight included, and the allowable stress is {limit}. Find its second moments of area and its allowable moment, then the largest span `L` that its strength allows.
  fr: Une panne en bois sur deux appuis est posée sur un versant incliné de `α` = {alpha}. Elle porte une charge verticale uniforme `q` = {q}, poids propre compris, et la contrainte admissible vaut {limit}. Calculer ses moments quadratiques et son moment admissible, puis la plus grande portée `L` que permet sa résistance.
questions:
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: M, ask: step(M_adm), magnitude: true, label: {en: "Allowable moment in the plane of the load, `M_adm`", fr: "Moment admissible dans le plan de la charge, `M_adm`"}}
  - {id: L, ask: step(L_max), label: {en: "Largest span, `L_max`", fr: "Portée maximale, `L_max`"}}
