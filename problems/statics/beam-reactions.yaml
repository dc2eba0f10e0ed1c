id: beam-reactions
topic: statics
level: 1
title:
  en: Reactions and largest moment of a beam
  fr: Réactions et moment maximal d’une poutre
family: simple-beam
require: [max(M(AB)) > 10 kN*m]
solution: [cuts]
statement:
  en: The beam rests on a pin at A and a roller at B, {L} apart. Find its reactions, then the largest sagging moment between the supports.
  fr: La poutre repose sur une articulation en A et un appui simple en B, distants de {L}. Calculer ses réactions, puis le moment fléchissant maximal en travée.
questions:
  - {id: RB, ask: Ry(B)}
  - {id: RA, ask: Ry(A)}
  - {id: Mmax, ask: max(M(AB))}
