id: beam-menabrea
topic: energy
level: 2
title: {en: A redundant reaction by Menabrea’s theorem, fr: Réaction hyperstatique par le théorème de Ménabréa}
params:
  layout:
    choose:
      - {scheme: propped, load: {choose: [uniform, half, force, couple, rising, falling]}}
      - {scheme: overhang, load: {choose: [uniform, force, couple]}}
      - {scheme: two-spans, load: {choose: [uniform, force, couple]}}
  L: {from: 4 m, to: 8 m, step: 0.5 m}
  q: {from: 6 kN/m, to: 24 kN/m, step: 1 kN/m}
  P: {from: 15 kN, to: 60 kN, step: 5 kN}
  M0: {from: 20 kN*m, to: 80 kN*m, step: 5 kN*m}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed, B: roller}
  redundants: [Ry(B)]
  loads:
    - {when: load == "uniform", member: AB, qy: -q}
    - {when: load == "half", member: AB, qy: -q, from: L/2}
    - {when: load == "rising", member: AB, qy: [0, -q]}
    - {when: load == "falling", member: AB, qy: [-q, 0]}
    - {when: load == "force" and scheme != "overhang", member: AB, at: L/2, Fy: -P}
    - {when: load == "couple" and scheme == "propped", node: B, M: -M0}
    - {when: load == "couple" and scheme != "propped", node: C, M: -M0}
  parts:
    - when: scheme == "overhang"
      nodes: {C: [5*L/4, 0]}
      members: {BC: [B, C]}
      loads:
        - {when: load == "uniform", member: BC, qy: -q}
        - {when: load == "force", node: C, Fy: -P}
    - when: scheme == "two-spans"
      nodes: {C: [2*L, 0]}
      members: {BC: [B, C]}
      supports: {A: pin, C: roller}
solution: [menabrea]
statement:
  - en: The beam’s `EI` is constant, and only bending counts. Take the reaction at B as the redundant and find it by Menabrea’s theorem, first in letters and then in figures.
    fr: La rigidité `EI` de la poutre est constante et on ne compte que la flexion. Prendre la réaction en B pour inconnue hyperstatique et la calculer par le théorème de Ménabréa, sous forme littérale puis numérique.
  - when: scheme != "two-spans"
    en: Deduce the bending moment at A.
    fr: En déduire le moment fléchissant en A.
  - when: scheme == "two-spans"
    en: Deduce the bending moment at B.
    fr: En déduire le moment fléchissant en B.
notes:
  - when: load == "couple"
    before: start
    en: Here `M_0` is the applied couple, a constant. It is not the moment `M_0(x)` in the released structure, as it is in the force method.
    fr: Ici, `M_0` est le couple appliqué, une constante. Ce n’est pas le moment `M_0(x)` de la structure isostatique associée, comme dans la méthode des forces.
questions:
  - {id: formula, ask: Ry(B), answer: formula, weight: 2}
  - {id: RB, ask: Ry(B)}
  - {when: scheme != "two-spans", id: M, ask: "M(AB, 0)"}
  - {when: scheme == "two-spans", id: M, ask: "M(BC, 0)"}
