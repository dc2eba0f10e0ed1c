id: gradient-beam
topic: force-method
level: 2
title: {en: Beam under a load and a temperature gradient, fr: Poutre chargée sous gradient thermique}
params:
  scheme:
    choose:
      - {scheme: fixed-left, asked: A}
      - {scheme: fixed-right, asked: B}
      - {scheme: two-spans, asked: A}
  L: {from: 5 m, to: 8 m, step: 0.5 m}
  b: {from: 4 m, to: 7 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 16 kN/m, step: 2 kN/m}
  faces:
    choose:
      - {DeltaT_1: {from: 25 °C, to: 40 °C, step: 5 °C}, DeltaT_2: {choose: [5 °C, 10 °C]}}
      - {DeltaT_1: {choose: [5 °C, 10 °C]}, DeltaT_2: {from: 25 °C, to: 35 °C, step: 5 °C}}
  section:
    choose:
      - {h_s: 0.4 m, EI: 40000 kN*m^2}
      - {h_s: 0.45 m, EI: 60000 kN*m^2}
      - {h_s: 0.5 m, EI: 90000 kN*m^2}
  alpha: 10e-6/°C
require:
  - abs(Ry(B)) > 4 kN
  - abs(Ry($asked)) > 4 kN
  - abs(Ry(A) - Ry(B)) > 2 kN
structure:
  defaults: {EI: EI, alpha: alpha, depth: h_s}
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  loads:
    - {member: AB, qy: -q}
    - {member: AB, dT: {top: DeltaT_1, bottom: DeltaT_2}}
  parts:
    - {when: scheme == "fixed-left", supports: {A: fixed, B: roller}, redundants: [Ry(B)]}
    - {when: scheme == "fixed-right", supports: {A: roller, B: fixed}, redundants: [Ry(A)]}
    - when: scheme == "two-spans"
      nodes: {C: [L + b, 0]}
      members: {BC: [B, C]}
      supports: {A: pin, B: roller, C: roller}
      redundants: ["M(AB, L)"]
solution: force
statement:
  en: >-
    Span AB carries a uniform load. Since the beam was built, the top face of that span has warmed by {DeltaT_1} and its bottom
    face by {DeltaT_2}; the change is linear over the depth. Choose a released structure, then solve the beam by the force
    method. Deformation by shear is neglected.
  fr: >-
    La travée AB porte une charge uniforme. Depuis la construction, la face supérieure de cette travée s’est échauffée de
    {DeltaT_1} et sa face inférieure de {DeltaT_2} ; la variation est linéaire sur la hauteur. Choisir une structure isostatique
    associée, puis appliquer la méthode des forces. On néglige la déformation d’effort tranchant.
questions:
  - {id: redundants, answer: redundants}
  - {id: Delta10, ask: Delta(1), weight: 2}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1), label: {en: Redundant `X_1`, fr: Inconnue hyperstatique `X_1`}}
  - {id: reaction, ask: Ry($asked)}
