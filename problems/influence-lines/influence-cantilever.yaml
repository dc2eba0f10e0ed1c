id: influence-cantilever
topic: influence-lines
level: 1
title: {en: Influence lines of a cantilever, fr: Lignes d’influence d’une console}
params:
  ends: {choose: [{root: A, tip: B}, {root: B, tip: A}]}
  L: {from: 3 m, to: 8 m, step: 0.25 m}
  a: {from: 1 m, to: L - 1 m, step: 0.25 m}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {$root: fixed}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: A downward unit load travels along this cantilever, whose section S is at `a` = {a} from A. Draw the influence lines of the support moment, and of the bending moment and the shear force at S. Give the ordinates asked, and say where the last line is zero.
  fr: Une charge unité descendante parcourt cette console, dont la section S est à `a` = {a} de A. Tracer les lignes d’influence du moment d’encastrement, puis du moment fléchissant et de l’effort tranchant en S. Donner les ordonnées demandées et dire où la dernière ligne est nulle.
solution: influence-direct
questions:
  - id: support
    ask: influence(Rm($root), AB, a)
    label:
      en: "Support moment at {root}: ordinate at S"
      fr: "Moment d’encastrement en {root} : ordonnée en S"
  - id: M
    ask: influence(M(AB, a), $tip)
    answer: formula
    label:
      en: "Moment at S: ordinate at {tip}, in letters"
      fr: "Moment en S : ordonnée en {tip} (expression littérale)"
  - id: V
    label: {en: The line of the shear force at S is zero, fr: La ligne de l’effort tranchant en S est nulle}
    options:
      - id: left
        text: {en: between A and S, fr: entre A et S}
        if: influence(V(AB, a), A) == 0 and influence(V(AB, a), B) != 0
      - id: right
        text: {en: between S and B, fr: entre S et B}
        if: influence(V(AB, a), A) != 0 and influence(V(AB, a), B) == 0
      - id: ends
        text: {en: at A and at B only, fr: en A et en B seulement}
        if: influence(V(AB, a), A) == 0 and influence(V(AB, a), B) == 0
