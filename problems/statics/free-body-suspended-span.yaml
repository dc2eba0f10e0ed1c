id: free-body-suspended-span
topic: statics
level: 2
title: {en: Free-body diagrams of a hinged beam, fr: Isoler les tronçons d’une poutre articulée}
family: hinged-beam
require: [Ry(A) > 5 kN]
solution: [reactions]
statement:
  en: The beam has a hinge at C. Isolate the suspended span CD and find the reaction at D. Then isolate the part that carries it, and find the vertical reaction at A.
  fr: La poutre comporte une articulation en C. Isoler la travée portée CD et calculer la réaction en D. Isoler ensuite la partie qui la porte, et calculer la réaction verticale en A.
questions:
  - {id: span, answer: free-body, members: [CD]}
  - {id: RD, ask: Ry(D)}
  - {id: carrier, when: start == "pin", answer: free-body, members: [AB, BC]}
  - {id: carrier, when: start == "fixed", answer: free-body, members: [AC]}
  - {id: RA, ask: Ry(A)}
