id: cross-braced-truss
topic: force-method
level: 2
title: {en: Truss with a cross-braced panel, fr: Treillis à panneau en croix de Saint-André}
params:
  wing: {choose: [none, span, overhang]}
  cut: {choose: [{cut: AC, other: BD}, {cut: BD, other: AC}]}
  loaded: {choose: [C, D]}
  pushed: {choose: [C, D]}
  a: {from: 3 m, to: 4 m, step: 0.5 m}
  h: {from: 2.5 m, to: 4 m, step: 0.5 m}
  P: {from: 40 kN, to: 100 kN, step: 10 kN}
  H: {from: 20 kN, to: 60 kN, step: 5 kN}
  EA: {choose: [210000 kN, 315000 kN, 420000 kN]}
require:
  - abs(X(1)) > 5 kN
  - abs(N($other)) > 5 kN
  - abs(N(CD)) > 3 kN
structure:
  defaults: {type: bar, EA: EA}
  nodes: {A: [0, 0], B: [a, 0], C: [a, h], D: [0, h]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D], AD: [A, D], AC: [A, C], BD: [B, D]}
  supports: {A: pin}
  redundants: [N($cut)]
  loads:
    - {node: $pushed, Fx: H}
    - {when: wing == "none", node: $loaded, Fy: -P}
    - {when: wing == "span", node: B, Fy: -P}
    - {when: wing == "overhang", node: E, Fy: -P}
  parts:
    - {when: wing != "span", supports: {B: roller}}
    - {when: wing == "span", supports: {E: roller}}
    - when: wing != "none"
      nodes: {E: [2*a, 0]}
      members: {BE: [B, E], CE: [C, E]}
solution: force
statement:
  en: >-
    The diagonals AC and BD cross without being joined, and no bar buckles. Solve the truss by the force method, with
    the force in {cut} as the redundant `X_1` (second figure).
  fr: >-
    Les diagonales AC et BD se croisent sans être reliées, et aucune barre ne flambe. Appliquer la méthode des forces
    en prenant pour inconnue `X_1` l’effort dans la barre {cut} (seconde figure).
questions:
  - {id: Delta10, ask: Delta(1)}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1)}
  - {id: diagonal, ask: N($other)}
  - {id: chord, ask: N(CD), answer: choice}
