id: free-body-frame
topic: statics
level: 1
title: {en: Free-body diagram of a frame, fr: Isoler un portique}
params:
  scheme: {choose: [fixed, pin-roller, pin-wall, pin-slope, roller-pin]}
  girder: {choose: [uniform, point]}
  L: {from: 4 m, to: 6 m, step: 0.5 m}
  h: {from: 3 m, to: 4 m, step: 0.5 m}
  a: {from: 1.5 m, to: L - 1.5 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 14 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  H: {from: 4 kN, to: 12 kN, step: 2 kN}
  beta: {choose: [30 deg, 45 deg]}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members: {AB: [A, B], BC: [B, C]}
  loads:
    - {when: girder == "uniform", member: BC, qy: -q}
    - {when: girder == "point", member: BC, at: a, Fy: -P}
    - {member: AB, at: h/2, Fx: H}
  parts:
    - {when: scheme == "fixed", supports: {A: fixed}}
    - {when: scheme == "pin-roller", supports: {A: pin, C: roller}}
    - {when: scheme == "pin-wall", supports: {A: pin, C: {hold: [x]}}}
    - {when: scheme == "pin-slope", supports: {A: pin, C: {hold: [y], angle: beta}}}
    - {when: scheme == "roller-pin", supports: {A: roller, C: pin}}
require: [abs(Ry(A)) > 2 kN]
solution: [reactions]
statement:
  en: Isolate the whole frame, and replace each of its supports by the unknowns that it can exert. Then find the vertical reaction at A.
  fr: Isoler le portique entier, et remplacer chacun de ses appuis par les inconnues qu’il peut exercer. Calculer ensuite la réaction verticale en A.
questions:
  - {id: body, answer: free-body, weight: 2}
  - {id: RA, ask: Ry(A)}
