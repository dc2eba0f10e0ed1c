id: misfit-truss
topic: force-method
level: 2
title: {en: Braced panel with a misfit and a warmed bar, fr: "Panneau contreventé : défaut de longueur et barre chauffée"}
params:
  base: {choose: [{base: tied, foot: roller}, {base: open, foot: pin}]}
  cut: {choose: [{cut: AC, other: BD}, {cut: BD, other: AC}]}
  bars:
    choose:
      - {warmed: CD, faulty: AD, asked: BC}
      - {warmed: CD, faulty: BC, asked: AD}
      - {warmed: AD, faulty: CD, asked: BC}
      - {warmed: BC, faulty: CD, asked: AD}
  fault: {choose: [long, short]}
  a: {from: 3 m, to: 5 m, step: 0.5 m}
  H: {from: 2.5 m, to: 4 m, step: 0.5 m}
  d: {from: 2 mm, to: 5 mm, step: 0.5 mm}
  DeltaT: {from: 25 °C, to: 50 °C, step: 5 °C}
  alpha: 12e-6/°C
  EA: {choose: [210000 kN, 315000 kN, 420000 kN]}
require:
  - a != H
  - abs(X(1)) > 10 kN
structure:
  defaults: {type: bar, EA: EA, alpha: alpha}
  nodes: {A: [0, 0], B: [a, 0], C: [a, H], D: [0, H]}
  members: {BC: [B, C], CD: [C, D], AD: [A, D], AC: [A, C], BD: [B, D]}
  supports: {A: pin, B: $foot}
  redundants: [N($cut)]
  loads:
    - {member: $warmed, dT: DeltaT}
    - {when: fault == "long", member: $faulty, misfit: d}
    - {when: fault == "short", member: $faulty, misfit: -d}
  parts:
    - {when: base == "tied", members: {AB: [A, B]}}
solution: force
statement:
  - {when: fault == "long", en: "Bar {faulty} was made {d} too long, and was forced into place.", fr: "La barre {faulty}, fabriquée trop longue de {d}, a été montée de force."}
  - {when: fault == "short", en: "Bar {faulty} was made {d} too short, and was forced into place.", fr: "La barre {faulty}, fabriquée trop courte de {d}, a été montée de force."}
  - en: >-
      Bar {warmed} alone is then warmed by {DeltaT}. No load acts, the diagonals cross without being joined, and no bar
      buckles. Solve the truss by the force method, with the force in {cut} as the redundant `X_1` (second figure).
    fr: >-
      La barre {warmed} seule est ensuite chauffée de {DeltaT}. Aucune charge n’agit, les diagonales se croisent sans être
      reliées et aucune barre ne flambe. Appliquer la méthode des forces en prenant pour inconnue `X_1` l’effort dans la
      barre {cut} (seconde figure).
questions:
  - id: elongation
    ask: step(DeltaL_$warmed)
    unit: mm
    label: {en: "Elongation that {warmed} would take if it were free", fr: "Allongement que prendrait {warmed} si elle était libre"}
  - {id: Delta10, ask: Delta(1)}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1)}
  - {id: post, ask: N($asked)}
