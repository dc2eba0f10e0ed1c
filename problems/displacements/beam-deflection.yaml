id: beam-deflection
topic: displacements
level: 2
title: {en: Deflection and rotation by Mohr’s integral, fr: Flèche et rotation par l’intégrale de Mohr}
family: steel-beam
solution: [mohr]
statement:
  en: Counting bending alone, find the reaction at A, then use Mohr’s integral for the vertical displacement of C and the rotation at {K}.
  fr: En ne comptant que la flexion, calculer la réaction en A, puis, par l’intégrale de Mohr, le déplacement vertical de C et la rotation en {K}.
questions:
  - {id: RA, ask: Ry(A)}
  - {id: vC, ask: uy(C), weight: 2}
  - {id: rotation, ask: rot($K), weight: 2}
