id: draw-continuous-beam
topic: force-method
level: 2
title: {en: Draw the diagrams of an indeterminate beam, fr: Tracer les diagrammes d’une poutre hyperstatique}
family: continuous-beam
require: [max(M(AB)) > 5 kN*m]
solution: force
statement:
  en: The beam has the same EI throughout. Solve it by the force method, then draw the shear force and bending moment diagrams.
  fr: La rigidité EI de la poutre est constante. Résoudre cette poutre par la méthode des forces, puis tracer les diagrammes de l’effort tranchant et du moment fléchissant.
questions:
  - {id: RB, ask: Ry(B)}
  - {id: V, answer: diagram, of: V, weight: 2}
  - {id: M, answer: diagram, of: M, weight: 2}
