id: purlin-sizing
topic: combined-loading
level: 3
title:
  en: Sizing a roof purlin
  fr: Dimensionnement d’une panne
family: purlin
params:
  k: {choose: [1.5, 2, 2.5]}
  limit: {from: 10 MPa, to: 14 MPa, step: 1 MPa}
cross_section:
  section: {rectangle: {b: 10 cm, h: k * 10 cm}}  # Only its proportions count.
figure:
  inclined: {angle: alpha, label: q}
  sizes:
    - {z: [-5 cm, 5 cm], label: b, hidden: true}
    - {y: [-k * 5 cm, k * 5 cm], label: h, hidden: true}
solution:
  - {method: sizing, find: section, moment: max(abs(M())), angle: alpha, allowable: limit}
statement:
  en: A timber purlin lies on a roof that slopes at `α` = {alpha}, under vertical loads that include its own weight. The axes Gy and Gz of its section lean with the roof. That section is a rectangle with `h/b` = {k}, and the allowable stress is {limit}. Find the largest moment and its two components, then the smallest sizes that will do, without rounding them.
  fr: Une panne en bois, posée sur un versant incliné de `α` = {alpha}, reçoit des charges verticales, poids propre compris. Les axes Gy et Gz de sa section sont inclinés avec le versant. Cette section est un rectangle tel que `h/b` = {k}, et la contrainte admissible vaut {limit}. Calculer le moment maximal et ses deux composantes, puis les dimensions minimales, sans les arrondir.
questions:
  - {id: M, ask: max(abs(M()))}
  - {id: Mz, ask: step(M_z), magnitude: true, label: {en: "Moment about Gz, `M_z`", fr: "Moment autour de Gz, `M_z`"}}
  - {id: My, ask: step(M_y), magnitude: true, label: {en: "Moment about Gy, `M_y`", fr: "Moment autour de Gy, `M_y`"}}
  - {id: b, ask: step(b), label: {en: "Smallest width, `b`", fr: "Largeur minimale, `b`"}}
  - {id: h, ask: step(h), label: {en: "Smallest depth, `h`", fr: "Hauteur minimale, `h`"}}
