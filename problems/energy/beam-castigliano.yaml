id: beam-castigliano
topic: energy
level: 2
title: {en: Castigliano’s theorem on a beam, fr: Théorème de Castigliano sur une poutre}
family: steel-beam
solution: [castigliano]
statement:
  en: Counting bending alone, use Castigliano’s theorem to find the vertical displacement of C and the rotation at {K}. Add a dummy load where none acts.
  fr: En ne comptant que la flexion, calculer par le théorème de Castigliano le déplacement vertical de C et la rotation en {K}. On introduira au besoin une charge fictive.
questions:
  - {id: vC, ask: uy(C)}
  - {id: rotation, ask: rot($K)}
