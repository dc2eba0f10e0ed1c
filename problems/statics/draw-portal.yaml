id: draw-portal
topic: statics
level: 3
title: {en: Draw the diagrams of a portal frame, fr: Tracer les diagrammes d’un portique}
family: portal
params:
  left: {choose: [pin, roller]}
  right: {choose: [{when: left == "pin", right: roller}, {when: left == "roller", right: pin}]}
  wind: {choose: [point, uniform]}
require: [Ry(A) > 4 kN]
solution: [cuts]
statement:
  en: The joints B and C of this frame are rigid. Find the reactions, then draw the axial force, shear force and bending moment diagrams.
  fr: Les nœuds B et C de ce portique sont rigides. Calculer les réactions, puis tracer les diagrammes de l’effort normal, de l’effort tranchant et du moment fléchissant.
questions:
  - {id: RD, ask: Ry(D)}
  - {id: N, answer: diagram, of: N}
  - {id: V, answer: diagram, of: V, weight: 2}
  - {id: M, answer: diagram, of: M, weight: 2}
