id: continuous-beam
topic: force-method
level: 2
title: {en: Propped or continuous beam, fr: Poutre encastrée ou continue}
family: continuous-beam
statement:
  en: The beam has the same EI throughout. Solve it by the force method.
  fr: La rigidité EI de la poutre est constante. La résoudre par la méthode des forces.
questions:
  - {id: degree, ask: degree()}
  - {id: RB, ask: Ry(B)}
  - {id: Mmax, ask: max(M(AB))}
