id: barre-short-span
topic: influence-lines
level: 3
title: {en: Three axles on a short span, fr: Trois essieux sur une travée courte}
params:
  tandem: {choose: [left, right]}
  pinned: {choose: [{first: pin, second: roller}, {first: roller, second: pin}]}
  L: {from: 7 m, to: 12 m, step: 0.5 m}
  s: {from: 3.5 m, to: 5 m, step: 0.5 m}
  t: {choose: [1.2 m, 1.5 m, 1.8 m]}
  F: {from: 50 kN, to: 70 kN, step: 10 kN}
  P: {from: 110 kN, to: 140 kN, step: 10 kN}
  Q: {from: 80 kN, to: 100 kN, step: 10 kN}
require:
  - step(M_next) < 0.985 * step(M_max)
  - abs(step(x_max) - step(x_sym)) > 0.025 * L
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: $first, B: $second}
  parts:
    - when: tandem == "right"
      convoy: {path: [A, B], axles: [{at: 0, load: F}, {at: s, load: P}, {at: s + t, load: Q}]}
    - when: tandem == "left"
      convoy: {path: [A, B], axles: [{at: 0, load: Q}, {at: t, load: P}, {at: s + t, load: F}]}
solution: barre
statement:
  en: A three-axle lorry crosses this span in either direction. By Barré’s theorem, find the largest bending moment that it causes anywhere, and a section where that occurs. The span is short, so try also the positions in which an axle is off it. The span’s own weight is left out.
  fr: Un camion à trois essieux franchit cette travée dans un sens ou dans l’autre. Par le théorème de Barré, déterminer le plus grand moment fléchissant qu’il produit et une section où ce moment est atteint. La travée étant courte, on examinera aussi les positions où un essieu en est sorti. Le poids propre n’est pas pris en compte.
questions:
  - id: d
    ask: step(d)
    label:
      en: Distance `d` from the resultant of the three axles to the axle on the left of the lorry’s figure
      fr: Distance `d` de la résultante des trois essieux à l’essieu de gauche sur le schéma du camion
  - id: x
    ask: step(x_max)
    also: step(x_sym)
    label: {en: Distance from A to a section where the moment is largest, fr: Distance de A à une section où le moment est maximal}
  - {id: M, ask: convoy_max(max(M(AB))), weight: 2, label: {en: Largest bending moment, fr: Moment fléchissant maximal}}
