id: sketch-continuous-beam
topic: force-method
level: 2
title: {en: Sketch the deflected shape of a continuous beam, fr: Esquisser la déformée d’une poutre continue}
params:
  overhang: {choose: [none, right]}
  loaded: {choose: [{loaded: AB}, {loaded: BC}, {when: overhang == "right", loaded: tip}]}
  spread: {choose: [uniform, point]}
  L1: {from: 4 m, to: 6 m, step: 1 m}
  L2: {from: 4 m, to: 6 m, step: 1 m}
  c: {from: 2.5 m, to: 3 m, step: 0.5 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: pin, B: roller, C: roller}
  loads:
    - {when: loaded == "AB" and spread == "uniform", member: AB, qy: -q}
    - {when: loaded == "AB" and spread == "point", member: AB, at: L1/2, Fy: -P}
    - {when: loaded == "BC" and spread == "uniform", member: BC, qy: -q}
    - {when: loaded == "BC" and spread == "point", member: BC, at: L2/2, Fy: -P}
  parts:
    - when: overhang == "right"
      nodes: {D: [L1 + L2 + c, 0]}
      members: {CD: [C, D]}
      loads: [{when: loaded == "tip", node: D, Fy: -P}]
solution: force
statement:
  en: The beam has the same EI throughout. Solve it by the force method and draw the bending moment diagram, then use it to sketch the deflected shape.
  fr: La rigidité EI de la poutre est constante. Résoudre cette poutre par la méthode des forces et tracer le diagramme du moment fléchissant, puis en déduire l’allure de la déformée.
questions:
  - {id: M, answer: diagram, of: M}
  - {id: shape, answer: deflected-shape}
