id: warmed-portal
topic: force-method
level: 2
title: {en: Portal with a warmed girder, fr: Portique à traverse chauffée}
params:
  right: {choose: [{right: pin, freed: {choose: [A, D]}}, {right: fixed, freed: A}]}
  feet: {choose: [{feet: level, drop: 0 m}, {feet: lower, drop: 1 m}, {feet: higher, drop: -1 m}]}
  ratio: {choose: [1, 2, 3]}
  L: {from: 8 m, to: 12 m, step: 1 m}
  H: {from: 3 m, to: 4.5 m, step: 0.5 m}
  faces:
    choose:
      - {DeltaT_1: {from: 30 °C, to: 45 °C, step: 5 °C}, DeltaT_2: {choose: [10 °C, 15 °C]}}
      - {DeltaT_1: {choose: [10 °C, 15 °C]}, DeltaT_2: {from: 30 °C, to: 45 °C, step: 5 °C}}
  h_s: {choose: [0.5 m, 0.6 m, 0.8 m]}
  alpha: 10e-6/°C
  EI: {choose: [60000 kN*m^2, 80000 kN*m^2, 120000 kN*m^2]}
require:
  - abs(X(1)) > 2 kN
structure:
  nodes: {A: [0, 0], B: [0, H], C: [L, H], D: [L, -drop]}
  members:
    AB: {nodes: [A, B], EI: EI}
    BC: {nodes: [B, C], EI: $ratio*EI, alpha: alpha, depth: h_s}
    CD: {nodes: [C, D], EI: EI}
  supports: {A: pin, D: $right}
  redundants: [Rx($freed)]
  loads:
    - {member: BC, dT: {top: DeltaT_1, bottom: DeltaT_2}}
  parts:
    - {when: right == "fixed", members: {CD: {hinges: [C]}}}
solution: force
statement:
  - {when: right == "pin", en: The portal is pinned at A and D., fr: Le portique est articulé en A et en D.}
  - {when: right == "fixed", en: The portal is pinned at A and C and fixed at D., fr: Le portique est articulé en A et en C et encastré en D.}
  - en: >-
      It carries no load. The top face of its girder warms by {DeltaT_1} and the bottom
      face by {DeltaT_2}; the change is linear over the depth of the section, which is symmetric, and the columns keep
      their temperature. Solve the portal by
      the force method, with the horizontal reaction at {freed} as the redundant `X_1` (second figure). Deformation by axial
      and shear forces is neglected.
    fr: >-
      Il ne porte aucune charge. La face supérieure de la traverse s’échauffe de
      {DeltaT_1} et sa face inférieure de {DeltaT_2}. La variation est linéaire sur la hauteur de la section, qui est
      symétrique, et les poteaux gardent leur température.
      Appliquer la méthode des forces en prenant pour inconnue `X_1` la réaction horizontale en {freed}
      (seconde figure). On néglige les déformations dues à l’effort normal et à l’effort tranchant.
questions:
  - id: elongation
    ask: step(DeltaL_BC)
    unit: mm
    label: {en: Elongation of the girder, fr: Allongement de la traverse}
  - {id: Delta10, ask: Delta(1), weight: 2}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1)}
  - {id: MB, ask: "M(BC, 0)"}
