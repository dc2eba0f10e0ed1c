id: hinged-beam
topic: statics
level: 2
title:
  en: Beam with a hinge
  fr: Poutre à articulation intermédiaire
family: hinged-beam
require: [Ry(A) > 5 kN]
solution: [cuts]
statement:
  en: The beam has a hinge at C. Find the reactions, starting with the suspended span CD, then the bending moments asked.
  fr: La poutre comporte une articulation en C. Calculer les réactions, en commençant par la travée portée CD, puis les moments fléchissants demandés.
questions:
  - {id: RD, ask: Ry(D)}
  - {id: RB, when: start == "pin", ask: Ry(B)}
  - {id: RA, ask: Ry(A)}
  - {id: MB, when: start == "pin", ask: "M(BC, 0)"}
  - {id: MA, when: start == "fixed", ask: "M(AC, 0)"}
  - {id: Mmax, ask: max(M(CD))}
