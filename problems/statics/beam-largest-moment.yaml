id: beam-largest-moment
topic: statics
level: 2
title:
  en: Where the moment is largest
  fr: Position du moment maximal
family: simple-beam
params:
  q: {from: 10 kN/m, to: 24 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 25 kN, step: 5 kN}
require: ["abs(argmax(M(AB)) - a) > 0.2 m", max(M(AB)) > 10 kN*m]
solution: [cuts]
statement:
  en: The beam rests on a pin at A and a roller at B; the force P is at `a` = {a} from A. Find the reactions, write the shear force and the bending moment on each stretch, then find the shear force just after P, the largest moment in the span and where it acts.
  fr: La poutre repose sur une articulation en A et un appui simple en B ; la force P est à `a` = {a} de A. Calculer les réactions, écrire l’effort tranchant et le moment fléchissant sur chaque tronçon, puis déterminer l’effort tranchant juste après P, le moment maximal en travée et sa position.
questions:
  - {id: RA, ask: Ry(A)}
  - {id: V, ask: "V(AB, a)"}
  - id: side
    label: {en: "The moment in the span is largest", fr: "Le moment en travée est maximal"}
    options:
      - {id: left, text: {en: to the left of P, fr: à gauche de P}, if: argmax(M(AB)) < a}
      - {id: under, text: {en: under P, fr: sous P}, if: argmax(M(AB)) == a}
      - {id: right, text: {en: to the right of P, fr: à droite de P}, if: argmax(M(AB)) > a}
  - {id: x0, ask: argmax(M(AB))}
  - {id: Mmax, ask: max(M(AB))}
