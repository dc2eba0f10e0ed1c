id: three-moment-beam
topic: force-method
level: 2
title: {en: Three-span beam by the three-moment equation, fr: Poutre à trois travées par la formule des trois moments}
params:
  first: {choose: [uniform, point, couple]}
  second: {choose: [uniform, point]}
  third: {choose: [uniform, point, middle]}
  L1: {from: 4 m, to: 6 m, step: 1 m}
  L2: {from: 5 m, to: 8 m, step: 1 m}
  L3: {from: 4 m, to: 6 m, step: 1 m}
  a: {from: 1 m, to: L1 - 1 m, step: 1 m}
  b: {from: 2 m, to: L2 - 2 m, step: 1 m}
  c: {from: 1 m, to: L3 - 1 m, step: 1 m}
  q: {from: 10 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 40 kN, to: 80 kN, step: 5 kN}
  F: {from: 30 kN, to: 60 kN, step: 5 kN}
  K: {from: 30 kN*m, to: 60 kN*m, step: 10 kN*m}
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
require:
  - first != "couple" or L1 - a > 2.5 m  # The couple’s arc stays clear of the moment over B.
  - M(BC, 0) < -10 kN*m
  - M(CD, 0) < -10 kN*m
  - abs(M(BC, 0) - M(CD, 0)) > 3 kN*m
  - max(M(BC)) > 15 kN*m
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  defaults: {EI: EI}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: pin, B: roller, C: roller, D: roller}
  loads:
    - {when: first == "uniform", member: AB, qy: -q}
    - {when: first == "point", member: AB, at: a, Fy: -F}
    - {when: first == "couple", member: AB, at: a, M: -K}
    - {when: second == "uniform", member: BC, qy: -q}
    - {when: second == "point", member: BC, at: b, Fy: -P}
    - {when: third == "uniform", member: CD, qy: -q}
    - {when: third == "point", member: CD, at: c, Fy: -F}
    - {when: third == "middle", member: CD, at: L3/2, Fy: -F}
solution: three-moment
statement:
  en: Find the bending moments over B and C by the three-moment equation. Then find the reaction at B, and the largest moment in span BC. Only bending counts.
  fr: Calculer les moments fléchissants sur les appuis B et C par la formule des trois moments. En déduire la réaction en B et le moment maximal dans la travée BC. On ne tient compte que de la flexion.
questions:
  - id: rotation
    ask: step("Omega_BC^0")
    label:
      en: Rotation at B of span BC alone, on simple supports and under its own load, `Ω_BC^0`
      fr: Rotation en B de la travée BC seule, sur appuis simples et sous sa propre charge, `Ω_BC^0`
  - {id: MB, ask: "M(BC, 0)", weight: 2, label: {en: "Bending moment over B, `M_B`", fr: "Moment fléchissant sur l’appui B, `M_B`"}}
  - {id: MC, ask: "M(CD, 0)", weight: 2, label: {en: "Bending moment over C, `M_C`", fr: "Moment fléchissant sur l’appui C, `M_C`"}}
  - {id: RB, ask: Ry(B)}
  - {id: Mmax, ask: max(M(BC))}
