id: influence-simple-span
topic: influence-lines
level: 1
title: {en: Influence lines of a beam with overhangs, fr: Lignes d’influence d’une poutre à porte-à-faux}
family: girder
params:
  sides:
    choose:
      - {left: overhang, right: none, tip: C}
      - {left: none, right: overhang, tip: D}
      - {left: overhang, right: overhang, tip: {choose: [C, D]}}
  support: {choose: [A, B]}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A downward unit load travels along this beam, whose section S is at `a` = {a} from A. By the direct method, draw the influence lines of the reaction at {support}, and of the bending moment and the shear force at S. Give the ordinates asked.
  fr: Une charge unité descendante parcourt cette poutre, dont la section S est à `a` = {a} de A. Par la méthode directe, tracer les lignes d’influence de la réaction en {support}, puis du moment fléchissant et de l’effort tranchant en S. Donner les ordonnées demandées.
solution: influence-direct
questions:
  - id: R
    ask: influence(Ry($support), $tip)
    label:
      en: "Reaction at {support}: ordinate at {tip}"
      fr: "Réaction en {support} : ordonnée en {tip}"
  - id: M_S
    ask: influence(M(AB, a), AB, a)
    answer: formula
    label:
      en: "Moment at S: ordinate at S, in letters"
      fr: "Moment en S : ordonnée en S (expression littérale)"
  - id: M_tip
    ask: influence(M(AB, a), $tip)
    label:
      en: "Moment at S: ordinate at {tip}"
      fr: "Moment en S : ordonnée en {tip}"
  - id: V_left
    ask: influence(V(AB, a), AB, a)
    label:
      en: "Shear force at S: ordinate just left of S"
      fr: "Effort tranchant en S : ordonnée juste à gauche de S"
  - id: V_tip
    ask: influence(V(AB, a), $tip)
    label:
      en: "Shear force at S: ordinate at {tip}"
      fr: "Effort tranchant en S : ordonnée en {tip}"
