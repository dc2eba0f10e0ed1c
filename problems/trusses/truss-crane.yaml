id: truss-crane
topic: trusses
level: 2
title: {en: Jib and mast of a crane, fr: Flèche et mât d’une grue}
family: crane
require:
  - abs(N(AC)) > 5 kN
statement:
  en: This crane is a plane pin-jointed truss whose own weight is neglected. By the method of sections, find the forces in the chords FH and DG of the jib and say how the diagonal between them works, then find the forces in the legs AC and BD of the mast.
  fr: Cette grue est un treillis plan à nœuds articulés, de poids propre négligeable. Par la méthode de Ritter, calculer les efforts dans les membrures FH et DG de la flèche et dire comment travaille la diagonale de ce panneau, puis calculer les efforts dans les membrures AC et BD du mât.
solution: ritter
questions:
  - {id: upper, ask: N(FH)}
  - {id: lower, ask: N(DG)}
  - {id: web, when: jib == "rising", ask: N(DH), answer: choice}
  - {id: web, when: jib == "falling", ask: N(FG), answer: choice}
  - {id: back, ask: N(AC)}
  - {id: front, ask: N(BD)}
