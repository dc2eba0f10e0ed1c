id: influence-pattern-loading
topic: influence-lines
level: 3
title: {en: Which spans to load, fr: Quelles travées charger}
params:
  section:
    choose:
      - {span: AB, next: BC}
      - {span: BC, next: AB}
      - {span: CD, next: BC}
  pinned: {choose: [{first: pin, last: roller}, {first: roller, last: pin}]}
  L1: {from: 6 m, to: 10 m, step: 2 m}
  L2: {from: 8 m, to: 12 m, step: 2 m}
  L3: {from: 6 m, to: 10 m, step: 2 m}
  q: {from: 8 kN/m, to: 20 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: $first, B: roller, C: roller, D: $last}
  convoy: {path: [A, B, C, D]}
figure:
  sections: [{member: $span, at: length($span)/2, label: S}]
solution: {method: muller-breslau, uniform: q}
statement:
  en: A load `q` = {q} may cover any spans of this beam, whose stiffness `EI` is constant. By Müller-Breslau’s principle, find the influence line of the bending moment at S, the middle of {span}. Use it to choose the spans to load, and find the largest and the smallest moment at S. The beam’s own weight is left out.
  fr: Une charge `q` = {q} peut couvrir des travées quelconques de cette poutre, de rigidité `EI` constante. Par le principe de Müller-Breslau, déterminer la ligne d’influence du moment fléchissant en S, milieu de {span}. En déduire les travées à charger, puis les moments maximal et minimal en S. Le poids propre n’est pas pris en compte.
questions:
  - id: spans
    label: {en: Spans to load for the largest moment at S, fr: Travées à charger pour le moment maximal en S}
    options:
      - id: own
        text: {en: "{span} alone", fr: "{span} seule"}
        if: influence(M($span, length($span)/2), AB, L1/2) < 0 and influence(M($span, length($span)/2), CD, L3/2) < 0
      - id: outer
        text: {en: AB and CD, fr: AB et CD}
        if: influence(M($span, length($span)/2), BC, L2/2) < 0
      - id: beside
        text: {en: "{span} and {next} only", fr: "{span} et {next} seulement"}
        if: influence(M($span, length($span)/2), $next, length($next)/2) > 0
      - id: all
        text: {en: All three, fr: Les trois}
        if: influence(M($span, length($span)/2), AB, L1/2) > 0 and influence(M($span, length($span)/2), BC, L2/2) > 0
  - id: peak
    ask: influence(M($span, length($span)/2), $span, length($span)/2)
    label: {en: Ordinate of the line at S, fr: Ordonnée de la ligne en S}
  - {id: M_max, ask: "q * uniform_max(M($span, length($span)/2))", weight: 2, label: {en: Largest moment at S, fr: Moment maximal en S}}
  - {id: M_min, ask: "q * uniform_min(M($span, length($span)/2))", weight: 2, label: {en: "Smallest moment at S, with its sign", fr: "Moment minimal en S, avec son signe"}}
