id: two-hinged-portal
topic: force-method
level: 2
title: {en: Two-hinged portal, fr: Portique à deux articulations}
family: portal
params:
  left: pin
  right: pin
  eaves: {choose: [none, loaded]}
  ratio: {choose: [1, 2, 3]}
  c: {choose: [1 m, 1.5 m]}
  F: {from: 10 kN, to: 20 kN, step: 2 kN}
  EI: {choose: [70000 kN*m^2, 100000 kN*m^2, 140000 kN*m^2]}
require:
  - abs(X(1)) > 2 kN
  - abs(M(BC, 0)) > 5 kN*m
  - abs(ux(B)) < h/200
structure:
  redundants: [Rx(D)]
  members:
    AB: {nodes: [A, B], EI: EI}
    BC: {nodes: [B, C], EI: $ratio*EI}
    CD: {nodes: [C, D], EI: EI}
  parts:
    - when: eaves == "loaded"
      nodes: {E: [L + c, h]}
      members: {CE: {nodes: [C, E], EI: $ratio*EI}}
      loads: [{node: E, Fy: -F}]
solution: force
statement:
  en: >-
    The portal is pinned at A and D. Solve it by the force method, with the horizontal reaction at D as the redundant
    `X_1` (second figure). Only bending counts.
  fr: >-
    Le portique est articulé en A et en D. Appliquer la méthode des forces en prenant pour inconnue `X_1` la réaction
    horizontale en D (seconde figure). On ne tient compte que de la flexion.
questions:
  - {id: Delta10, ask: Delta(1)}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1)}
  - {id: MB, ask: "M(BC, 0)"}
  - id: face
    label: {en: Which face of column AB is in tension at B?, fr: "En B, quelle face du poteau AB est tendue ?"}
    options:
      - {id: outer, text: {en: The outer face, fr: La face extérieure}, if: "M(AB, h) < 0"}
      - {id: inner, text: {en: The inner face, fr: La face intérieure}, if: "M(AB, h) > 0"}
