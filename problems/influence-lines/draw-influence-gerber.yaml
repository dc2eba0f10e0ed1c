id: draw-influence-gerber
topic: influence-lines
level: 2
title: {en: Draw the influence lines of a Gerber beam, fr: Tracer les lignes d’influence d’une poutre Gerber}
family: girder
params:
  sides:
    choose:
      - {left: hinged, right: {choose: [none, overhang, hinged]}}
      - {left: {choose: [none, overhang]}, right: {choose: [hinged, drop-in]}}
  support: {choose: [A, B]}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A downward unit load travels along this hinged beam. By the kinematic method, draw the influence lines of the reaction at {support} and of the bending moment at S, which is {a} from A.
  fr: Une charge unité descendante parcourt cette poutre à articulations. Par la méthode cinématique, tracer les lignes d’influence de la réaction en {support} et du moment fléchissant en S, à {a} de A.
solution: influence-kinematic
questions:
  - {id: R, answer: diagram, influence: Ry($support)}
  - id: M
    answer: diagram
    influence: M(AB, a)
    label: {en: Influence line of the bending moment at S, fr: Ligne d’influence du moment fléchissant en S}
