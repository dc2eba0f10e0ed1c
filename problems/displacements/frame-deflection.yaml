id: frame-deflection
topic: displacements
level: 2
title: {en: Sway of a portal on a roller, fr: Déplacement d'un portique sur appui simple}
family: portal
params:
  left: pin
  right: roller
  E: 210 GPa
  I: {choose: [33740 cm^4, 48200 cm^4, 67120 cm^4]}
structure:
  defaults: {E: E, I: I}
statement:
  en: All members have E = {E} and I = {I}. Counting bending alone, find how far the roller D moves.
  fr: Toutes les barres ont E = {E} et I = {I}. En ne comptant que la flexion, calculer le déplacement de l'appui D.
questions:
  - {id: RD, ask: Ry(D)}
  - {id: uD, ask: ux(D)}
