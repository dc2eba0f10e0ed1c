id: three-moment-fixed-end
topic: force-method
level: 3
title: {en: Three moments with a fixed end and unequal stiffnesses, fr: Trois moments avec encastrement et rigidités inégales}
params:
  feature: {choose: [overhang, settlement]}
  tip: {choose: [force, uniform]}
  first: {choose: [uniform, point]}
  second: {choose: [uniform, point]}
  ratio: {choose: [2, 3]}
  L1: {from: 4 m, to: 6 m, step: 1 m}
  L2: {from: 6 m, to: 9 m, step: 1 m}
  c: {choose: [1.5 m, 2 m]}
  a: {from: 2 m, to: L2 - 2 m, step: 1 m}
  q: {from: 12 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 50 kN, to: 90 kN, step: 10 kN}
  F: {from: 10 kN, to: 25 kN, step: 5 kN}
  d: {from: 3 mm, to: 8 mm, step: 1 mm}
  EI: {choose: [12000 kN*m^2, 17500 kN*m^2, 25000 kN*m^2]}
require:
  - M(AB, 0) < -10 kN*m
  - M(BC, 0) < -15 kN*m
  - abs(M(AB, 0) - M(BC, 0)) > 3 kN*m
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {nodes: [A, B], EI: EI}
    BC: {nodes: [B, C], EI: $ratio*EI}
  supports: {A: fixed, B: roller, C: roller}
  loads:
    - {when: first == "uniform", member: AB, qy: -q}
    - {when: first == "point", member: AB, at: L1/2, Fy: -P}
    - {when: second == "uniform", member: BC, qy: -q}
    - {when: second == "point", member: BC, at: a, Fy: -P}
  parts:
    - when: feature == "overhang"
      nodes: {D: [L1 + L2 + c, 0]}
      members: {CD: {nodes: [C, D], EI: $ratio*EI}}
      loads:
        - {when: tip == "force", node: D, Fy: -F}
        - {when: tip == "uniform", member: CD, qy: -q}
    - when: feature == "settlement"
      supports: {C: {hold: [y], move: {y: -d}}}
solution: three-moment
statement:
  - when: feature == "settlement"
    en: Under the loads, support C settles by {d}.
    fr: Sous les charges, l’appui C tasse de {d}.
  - en: Find the bending moments at the fixed end A and over B by the three-moment equation. Then find the reactions at B and C, and the largest moment in span BC. Only bending counts.
    fr: Calculer les moments fléchissants à l’encastrement A et sur l’appui B par la formule des trois moments. En déduire les réactions en B et en C, et le moment maximal dans la travée BC. On ne tient compte que de la flexion.
questions:
  - {id: MA, ask: "M(AB, 0)", weight: 2, label: {en: "Bending moment at A, `M_A`", fr: "Moment fléchissant en A, `M_A`"}}
  - {id: MB, ask: "M(BC, 0)", weight: 2, label: {en: "Bending moment over B, `M_B`", fr: "Moment fléchissant sur l’appui B, `M_B`"}}
  - {id: RB, ask: Ry(B)}
  - {id: RC, ask: Ry(C)}
  - {id: Mmax, ask: max(M(BC))}
