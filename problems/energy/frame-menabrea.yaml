id: frame-menabrea
topic: energy
level: 3
title: {en: A frame by Menabrea’s theorem, fr: Portique hyperstatique par le théorème de Ménabréa}
params:
  layout:
    choose:
      - {scheme: propped, K: C, R: Ry, way: {en: vertical, fr: verticale}}
      - {scheme: half-portal, K: A, R: Rx, way: {en: horizontal, fr: horizontale}}
      - {scheme: portal, K: D, R: Rx, way: {en: horizontal, fr: horizontale}}
  girder: {choose: [uniform, point]}
  wind: {choose: [none, uniform]}
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  a: {from: 1.5 m, to: L - 1.5 m, step: 0.5 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 1 kN/m}
  P: {from: 30 kN, to: 80 kN, step: 5 kN}
  w: {from: 2 kN/m, to: 6 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members: {AB: [A, B], BC: [B, C]}
  redundants: [$R($K)]
  loads:
    - {when: girder == "uniform", member: BC, qy: -q}
    - {when: girder == "point", member: BC, at: a, Fy: -P}
    - {when: wind == "uniform", member: AB, qx: w}
  parts:
    - {when: scheme == "propped", supports: {A: fixed, C: roller}}
    - {when: scheme == "half-portal", supports: {A: pin, C: pin}}
    - when: scheme == "portal"
      nodes: {D: [L, 0]}
      members: {CD: [C, D]}
      supports: {A: pin, D: pin}
require:
  - abs(X(1)) > 1 kN and abs(M(BC, 0)) > 2 kN*m
solution: [menabrea]
statement:
  en: All members have the same `EI`, and only bending counts. Take the {way} reaction at {K} as the redundant, find it by Menabrea’s theorem, then find the moment at B.
  fr: Toutes les barres ont le même `EI` et on ne compte que la flexion. Prendre la réaction {way} en {K} pour inconnue hyperstatique, la calculer par le théorème de Ménabréa, puis en déduire le moment en B.
questions:
  - {id: X, ask: $R($K), weight: 3}
  - {id: MB, ask: "M(BC, 0)"}
