id: barre-lorry
topic: influence-lines
level: 2
title: {en: Largest moment under a lorry, fr: Moment maximal sous un camion}
params:
  heavy: {choose: [left, right]}
  pinned: {choose: [{first: pin, second: roller}, {first: roller, second: pin}]}
  L: {from: 10 m, to: 18 m, step: 1 m}
  s: {from: 3 m, to: 4.5 m, step: 0.5 m}
  F: {from: 40 kN, to: 70 kN, step: 10 kN}
  P: {from: 90 kN, to: 130 kN, step: 10 kN}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: $first, B: $second}
  parts:
    - {when: heavy == "left", convoy: {path: [A, B], axles: [{at: 0, load: P}, {at: s, load: F}]}}
    - {when: heavy == "right", convoy: {path: [A, B], axles: [{at: 0, load: F}, {at: s, load: P}]}}
solution: barre
statement:
  en: A two-axle lorry crosses this span in either direction, and may be partly off it. By Barré’s theorem, find the largest bending moment that it causes anywhere, and a section where that occurs. Find the largest shear force too. The span’s own weight is left out.
  fr: Un camion à deux essieux franchit cette travée dans un sens ou dans l’autre ; il peut n’y être que partiellement engagé. Par le théorème de Barré, déterminer le plus grand moment fléchissant qu’il produit et une section où ce moment est atteint. Déterminer aussi le plus grand effort tranchant. Le poids propre n’est pas pris en compte.
questions:
  - id: d
    ask: step(d)
    label:
      en: Distance `d` from the resultant to the axle on the left of the lorry’s figure
      fr: Distance `d` de la résultante à l’essieu de gauche sur le schéma du camion
  - id: x
    ask: step(x_max)
    also: step(x_sym)
    label: {en: Distance from A to a section where the moment is largest, fr: Distance de A à une section où le moment est maximal}
  - {id: M, ask: convoy_max(max(M(AB))), weight: 2, label: {en: Largest bending moment, fr: Moment fléchissant maximal}}
  - id: V
    ask: convoy_max(max(abs(V(AB))))
    magnitude: true
    label: {en: "Largest shear force, in size", fr: "Effort tranchant maximal, en valeur absolue"}
