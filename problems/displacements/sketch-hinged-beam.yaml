id: sketch-hinged-beam
topic: displacements
level: 1
title: {en: Sketch the deflected shape of a hinged beam, fr: Esquisser la déformée d’une poutre à articulation}
params:
  start: {choose: [fixed, pin]}
  loaded: {choose: [first, hinge, second, second]}
  spread: {choose: [uniform, point]}
  L1: {from: 4 m, to: 6 m, step: 0.5 m}
  c: {from: 2.5 m, to: 3 m, step: 0.5 m}
  L2: {from: 4 m, to: 5 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 18 kN/m, step: 2 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
structure:
  parts:
    - when: start == "pin"
      nodes: {A: [0, 0], B: [L1, 0], C: [L1 + c, 0], D: [L1 + c + L2, 0]}
      members: {AB: [A, B], BC: [B, C]}
      supports: {A: pin, B: roller}
      loads:
        - {when: loaded == "first" and spread == "uniform", member: AB, qy: -q}
        - {when: loaded == "first" and spread == "point", member: AB, at: L1/2, Fy: -P}
    - when: start == "fixed"
      nodes: {A: [0, 0], C: [L1, 0], D: [L1 + L2, 0]}
      members: {AC: [A, C]}
      supports: {A: fixed}
      loads:
        - {when: loaded == "first" and spread == "uniform", member: AC, qy: -q}
        - {when: loaded == "first" and spread == "point", member: AC, at: L1/2, Fy: -P}
    - members: {CD: {nodes: [C, D], hinges: [C]}}
      supports: {D: roller}
      loads:
        - {when: loaded == "hinge", node: C, Fy: -P}
        - {when: loaded == "second" and spread == "uniform", member: CD, qy: -q}
        - {when: loaded == "second" and spread == "point", member: CD, at: L2/2, Fy: -P}
solution: [cuts]
statement:
  en: The beam has a hinge at C, and the same EI throughout. Draw the bending moment diagram, then use it to sketch the deflected shape.
  fr: La poutre comporte une articulation en C et sa rigidité EI est constante. Tracer le diagramme du moment fléchissant, puis en déduire l’allure de la déformée.
questions:
  - {id: M, answer: diagram, of: M}
  - {id: shape, answer: deflected-shape}
