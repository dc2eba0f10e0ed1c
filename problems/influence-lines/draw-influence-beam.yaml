id: draw-influence-beam
topic: influence-lines
level: 1
title: {en: Draw the influence lines of a beam, fr: Tracer les lignes d’influence d’une poutre}
family: girder
params:
  sides:
    choose:
      - {left: overhang, right: {choose: [none, overhang]}}
      - {left: none, right: overhang}
  support: {choose: [A, B]}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A downward unit load travels along this beam, whose section S is {a} from A. Draw the influence lines of the reaction at {support}, and of the bending moment and the shear force at S.
  fr: Une charge unité descendante parcourt cette poutre, dont la section S est à {a} de A. Tracer les lignes d’influence de la réaction en {support}, puis du moment fléchissant et de l’effort tranchant en S.
solution: influence-direct
questions:
  - {id: R, answer: diagram, influence: Ry($support)}
  - id: M
    answer: diagram
    influence: M(AB, a)
    label: {en: Influence line of the bending moment at S, fr: Ligne d’influence du moment fléchissant en S}
  - id: V
    answer: diagram
    influence: V(AB, a)
    label: {en: Influence line of the shear force at S, fr: Ligne d’influence de l’effort tranchant en S}
