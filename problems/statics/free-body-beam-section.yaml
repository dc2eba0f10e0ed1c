id: free-body-beam-section
topic: statics
level: 2
title: {en: Free-body diagram of a cut beam, fr: Isoler un tronçon de poutre}
family: simple-beam
params:
  spread: {choose: [whole, first-part, last-part]}
  side: {choose: [A, B]}
  d: {from: 2 m, to: L - 2 m, step: 0.5 m}
require: [abs(d - a) >= 1 m, "abs(V(AB, d)) > 2 kN", "abs(M(AB, d)) > 5 kN*m"]
figure:
  sections: [{member: AB, at: d, label: S}]
solution: [cuts]
statement:
  en: The beam rests on a pin at A and a roller at B. Cut it at the section S, and isolate the part that holds {side}. Then find the shear force and the bending moment in S.
  fr: La poutre repose sur une articulation en A et un appui simple en B. La couper dans la section S, et isoler la partie qui contient {side}. Calculer ensuite l’effort tranchant et le moment fléchissant en S.
questions:
  - {id: part, answer: free-body, cut: {member: AB, at: d}, keep: $side, weight: 2}
  - {id: V, ask: "V(AB, d)"}
  - {id: M, ask: "M(AB, d)"}
