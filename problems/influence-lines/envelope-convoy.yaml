id: envelope-convoy
topic: influence-lines
level: 2
title: {en: Envelopes under a lorry, fr: Courbes enveloppes sous un camion}
params:
  heavy: {choose: [left, right]}
  pinned: {choose: [{first: pin, second: roller}, {first: roller, second: pin}]}
  L: {from: 12 m, to: 20 m, step: 2 m}
  s: {from: 2.5 m, to: 4 m, step: 0.5 m}
  F: {from: 40 kN, to: 70 kN, step: 10 kN}
  P: {from: 80 kN, to: 120 kN, step: 10 kN}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: $first, B: $second}
  parts:
    - {when: heavy == "left", convoy: {path: [A, B], axles: [{at: 0, load: P}, {at: s, load: F}]}}
    - {when: heavy == "right", convoy: {path: [A, B], axles: [{at: 0, load: F}, {at: s, load: P}]}}
figure:
  sections:
    - {member: AB, at: L/4, label: S1}
    - {member: AB, at: L/2, label: S2}
    - {member: AB, at: 3*L/4, label: S3}
solution: envelope
statement:
  en: A two-axle lorry crosses this span in either direction, and may be partly off it. Work out the envelopes of the bending moment and the shear force at the supports and at sections S1, S2 and S3, and give the values asked. The span’s own weight is left out.
  fr: Un camion à deux essieux franchit cette travée dans un sens ou dans l’autre, et peut n’y être que partiellement engagé. Établir les courbes enveloppes du moment fléchissant et de l’effort tranchant aux appuis et dans les sections S1, S2 et S3, et donner les valeurs demandées. Le poids propre n’est pas pris en compte.
questions:
  - {id: M1, ask: "convoy_max(M(AB, L/4))", label: {en: Largest moment at section S1, fr: Moment maximal dans la section S1}}
  - {id: M2, ask: "convoy_max(M(AB, L/2))", label: {en: Largest moment at section S2, fr: Moment maximal dans la section S2}}
  - id: VA
    ask: convoy_max(V(AB, 0))
    magnitude: true
    label: {en: "Largest shear force beside A, in size", fr: "Effort tranchant maximal contre l’appui A, en valeur absolue"}
  - id: V1
    ask: convoy_max(V(AB, L/4))
    magnitude: true
    label: {en: "Largest shear force at section S1, in size", fr: "Effort tranchant maximal dans la section S1, en valeur absolue"}
  - id: V1_other
    ask: convoy_min(V(AB, L/4))
    magnitude: true
    label:
      en: Largest shear force of the opposite sign at section S1, in size
      fr: Plus grand effort tranchant de signe contraire dans la section S1, en valeur absolue
