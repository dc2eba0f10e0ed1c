id: sketch-portal
topic: force-method
level: 3
title: {en: Sketch the deflected shape of a portal frame, fr: Esquisser la déformée d’un portique}
params:
  load: {choose: [force-at-B, force-at-C, uniform, point]}
  L: {from: 5 m, to: 8 m, step: 1 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  q: {from: 8 kN/m, to: 24 kN/m, step: 2 kN/m}
  P: {from: 30 kN, to: 80 kN, step: 5 kN}
  H: {from: 8 kN, to: 24 kN, step: 2 kN}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members: {AB: [A, B], BC: [B, C], CD: [C, D]}
  supports: {A: pin, D: pin}
  redundants: [Rx(D)]
  loads:
    - {when: load == "force-at-B", node: B, Fx: H}
    - {when: load == "force-at-C", node: C, Fx: -H}
    - {when: load == "uniform", member: BC, qy: -q}
    - {when: load == "point", member: BC, at: L/2, Fy: -P}
solution: force
statement:
  en: >-
    The portal is pinned at A and D, its joints B and C are rigid, and EI is the same throughout. Only bending counts.
    Solve it by the force method and draw the bending moment diagram, then use it to sketch the deflected shape.
  fr: >-
    Le portique est articulé en A et en D, ses nœuds B et C sont rigides et sa rigidité EI est constante. On ne tient
    compte que de la flexion. Le résoudre par la méthode des forces et tracer le diagramme du moment fléchissant, puis
    en déduire l’allure de la déformée.
questions:
  - {id: M, answer: diagram, of: M}
  - {id: shape, answer: deflected-shape}
