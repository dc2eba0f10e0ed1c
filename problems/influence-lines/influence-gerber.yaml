id: influence-gerber
topic: influence-lines
level: 2
title: {en: Gerber beam by the kinematic method, fr: Poutre Gerber par la méthode cinématique}
family: girder
params:
  sides:
    choose:
      - {left: hinged, right: {choose: [none, overhang, hinged]}, hinge: C}
      - {left: {choose: [none, overhang]}, right: hinged, hinge: D}
      - {left: {choose: [none, overhang]}, right: drop-in, hinge: D}
  support: {choose: [A, B]}
  carried:
    choose:
      - {when: hinge == "C", span: EC, p: e / 2}
      - {when: hinge == "D", span: DF, p: f / 2}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A downward unit load travels along this hinged beam. By the kinematic method, draw the influence lines of the reaction at {support}, and of the bending moment and the shear force at S. Give the ordinates asked.
  fr: Une charge unité descendante parcourt cette poutre à articulations. Par la méthode cinématique, tracer les lignes d’influence de la réaction en {support}, puis du moment fléchissant et de l’effort tranchant en S. Donner les ordonnées demandées.
solution: influence-kinematic
questions:
  - id: R
    ask: influence(Ry($support), $hinge)
    label:
      en: "Reaction at {support}: ordinate at {hinge}"
      fr: "Réaction en {support} : ordonnée en {hinge}"
  - id: M_S
    ask: influence(M(AB, a), AB, a)
    label:
      en: "Moment at S: ordinate at S"
      fr: "Moment en S : ordonnée en S"
  - id: M_hinge
    ask: influence(M(AB, a), $hinge)
    label:
      en: "Moment at S: ordinate at {hinge}"
      fr: "Moment en S : ordonnée en {hinge}"
  - id: M_span
    ask: influence(M(AB, a), $span, p)
    label:
      en: "Moment at S: ordinate in the middle of {span}"
      fr: "Moment en S : ordonnée au milieu de {span}"
  - id: V
    ask: influence(V(AB, a), $hinge)
    label:
      en: "Shear force at S: ordinate at {hinge}"
      fr: "Effort tranchant en S : ordonnée en {hinge}"
