id: influence-movable-load
topic: influence-lines
level: 2
title: {en: Crowd on a hinged footbridge, fr: Foule sur une passerelle à articulations}
family: girder
params:
  sides:
    choose:
      - {left: hinged, right: {choose: [none, overhang, hinged]}, hinge: C}
      - {left: {choose: [none, overhang]}, right: hinged, hinge: D}
      - {left: {choose: [none, overhang]}, right: drop-in, hinge: D}
  support: {choose: [A, B]}
  q: {from: 8 kN/m, to: 20 kN/m, step: 0.5 kN/m}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A crowd, `q` = {q}, may stand on any stretches of this footbridge. Draw the influence line of the bending moment at S, with its ordinate at S, and find the largest and the smallest moment that the crowd causes there. In the same way, find the largest reaction at {support}. The footbridge’s own weight is left out.
  fr: Une foule, `q` = {q}, peut occuper des zones quelconques de cette passerelle. Tracer la ligne d’influence du moment fléchissant en S, en précisant son ordonnée en S, et en déduire les moments maximal et minimal dus à la foule. Déterminer de même la réaction maximale en {support}. Le poids propre n’est pas pris en compte.
solution: {method: influence-kinematic, uniform: q}
questions:
  - id: peak
    ask: influence(M(AB, a), AB, a)
    label: {en: Ordinate at S of the line of the moment at S, fr: Ordonnée en S de la ligne du moment en S}
  - id: M_max
    ask: q * uniform_max(M(AB, a))
    label: {en: Largest moment at S, fr: Moment maximal en S}
  - id: M_min
    ask: q * uniform_min(M(AB, a))
    label: {en: "Smallest moment at S, with its sign", fr: "Moment minimal en S, avec son signe"}
  - id: R_max
    ask: q * uniform_max(Ry($support))
    label: {en: "Largest reaction at {support}", fr: "Réaction maximale en {support}"}
