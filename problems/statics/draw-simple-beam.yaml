id: draw-simple-beam
topic: statics
level: 1
title: {en: Draw the diagrams of a beam, fr: Tracer les diagrammes d’une poutre}
family: simple-beam
solution: [cuts]
statement:
  en: The beam rests on a pin at A and a roller at B. Find the reactions, then draw the shear force and bending moment diagrams.
  fr: La poutre repose sur une articulation en A et un appui simple en B. Calculer les réactions, puis tracer les diagrammes de l’effort tranchant et du moment fléchissant.
questions:
  - {id: RA, ask: Ry(A)}
  - {id: RB, ask: Ry(B)}
  - {id: V, answer: diagram, of: V, weight: 2}
  - {id: M, answer: diagram, of: M, weight: 2}
