id: influence-convoy
topic: influence-lines
level: 2
title: {en: Worst position of a lorry, fr: Position la plus défavorable d’un camion}
family: girder
params:
  right: {choose: [none, overhang, hinged]}
  support: {choose: [A, B]}
  P1: {from: 40 kN, to: 70 kN, step: 10 kN}
  P2: {from: 90 kN, to: 130 kN, step: 10 kN}
  s: {from: 3 m, to: 4.5 m, step: 0.5 m}
structure:
  convoy:
    axles: [{at: 0, load: P1}, {at: s, load: P2}]
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A two-axle lorry crosses this bridge in either direction, and may be partly off it. Draw the influence lines of the bending moment at S, with its ordinate at S, and of the reaction at {support}. Then find the largest positive value of each. The bridge’s own weight is left out.
  fr: Un camion à deux essieux franchit ce pont dans un sens ou dans l’autre ; il peut n’y être que partiellement engagé. Tracer la ligne d’influence du moment fléchissant en S, en précisant son ordonnée en S, et celle de la réaction en {support}. En déduire le plus grand moment positif en S et la réaction maximale en {support}. Le poids propre n’est pas pris en compte.
solution: influence-direct
questions:
  - id: peak
    ask: influence(M(AB, a), AB, a)
    label: {en: Ordinate at S of the line of the moment at S, fr: Ordonnée en S de la ligne du moment en S}
  - {id: M, ask: "convoy_max(M(AB, a))", weight: 2, label: {en: Largest positive moment at S, fr: Plus grand moment positif en S}}
  - id: R
    ask: convoy_max(Ry($support))
    weight: 2
    label: {en: "Largest reaction at {support}", fr: "Réaction maximale en {support}"}
