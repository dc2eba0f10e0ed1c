id: continuous-beam
topic: force-method
level: 2
title: {en: Propped or continuous beam, fr: Poutre encastrée ou continue}
family: continuous-beam
require:
  - max(M(AB)) > 5 kN*m
solution: force
statement:
  en: The beam has the same EI throughout. Solve it by the force method.
  fr: La rigidité EI de la poutre est constante. Résoudre cette poutre par la méthode des forces.
questions:
  - {id: degree, ask: degree()}
  - {id: RB, ask: Ry(B)}
  - {id: Mmax, ask: max(M(AB))}
