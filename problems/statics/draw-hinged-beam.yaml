id: draw-hinged-beam
topic: statics
level: 2
title: {en: Draw the diagrams of a hinged beam, fr: Tracer les diagrammes d’une poutre à articulation}
family: hinged-beam
require: [Ry(A) > 5 kN]
solution: [cuts]
statement:
  en: The beam has a hinge at C. Find the reactions, starting with the suspended span CD, then draw the shear force and bending moment diagrams.
  fr: La poutre comporte une articulation en C. Calculer les réactions, en commençant par la travée portée CD, puis tracer les diagrammes de l’effort tranchant et du moment fléchissant.
questions:
  - {id: RD, ask: Ry(D)}
  - {id: RA, ask: Ry(A)}
  - {id: V, answer: diagram, of: V, weight: 2}
  - {id: M, answer: diagram, of: M, weight: 2}
