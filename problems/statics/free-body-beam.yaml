id: free-body-beam
topic: statics
level: 1
title: {en: Free-body diagram of a beam, fr: Isoler une poutre}
params:
  scheme: {choose: [pin-roller, roller-pin, pin-slope, slope-pin, guided-roller]}
  overhang: {choose: [none, right]}
  spread: {choose: [none, first-part]}
  L: {from: 5 m, to: 8 m, step: 0.5 m}
  a: {from: 2 m, to: L - 2 m, step: 0.5 m}
  c: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 12 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 50 kN, step: 5 kN}
  F: {from: 4 kN, to: 10 kN, step: 1 kN}
  beta: {choose: [30 deg, 45 deg]}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  loads:
    - {member: AB, at: a, Fy: -P}
    - {when: spread == "first-part", member: AB, qy: -q, to: a}
  parts:
    - {when: scheme == "pin-roller", supports: {A: pin, B: roller}}
    - {when: scheme == "roller-pin", supports: {A: roller, B: pin}}
    - {when: scheme == "pin-slope", supports: {A: pin, B: {hold: [y], angle: beta}}}
    - {when: scheme == "slope-pin", supports: {A: {hold: [y], angle: -beta}, B: pin}}
    - {when: scheme == "guided-roller", supports: {A: {hold: [x, rot]}, B: roller}}
    - when: overhang == "right"
      nodes: {C: [L + c, 0]}
      members: {BC: [B, C]}
      loads: [{node: C, Fy: -F}]
solution: [reactions]
statement:
  en: Isolate the beam, and replace each of its supports by the unknowns that it can exert. Then find the vertical reaction at B.
  fr: Isoler la poutre, et remplacer chacun de ses appuis par les inconnues qu’il peut exercer. Calculer ensuite la réaction verticale en B.
questions:
  - {id: body, answer: free-body, weight: 2}
  - {id: RB, ask: Ry(B)}
