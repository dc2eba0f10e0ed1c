id: two-span-rotation
topic: displacement-method
level: 1
title: {en: Two-span beam with one unknown rotation, fr: Poutre à deux travées et une rotation inconnue}
family: continuous-beam
params:
  spans: 2
  end: {choose: [roller, fixed]}
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
require:
  - abs(rot(B)) > 0.0003 rad
  - abs(Mend(AB, B)) > 5 kN*m
structure:
  defaults: {EI: EI}
  supports: {C: $end}
solution: node-equilibrium
statement:
  - en: Solve the beam by the displacement method, with the rotation `Ω_B` as the only unknown. Only bending counts.
    fr: >-
      Résoudre la poutre par la méthode des déplacements, avec la rotation `Ω_B` pour seule inconnue. On ne tient compte
      que de la flexion.
  - when: start == "pin"
    en: Take span AB as pinned at A.
    fr: La travée AB sera traitée comme articulée en A.
  - when: end == "roller"
    en: Take span BC as pinned at C.
    fr: La travée BC sera traitée comme articulée en C.
questions:
  - id: fixed_end
    ask: step("M_BA^0")
    label:
      en: Fixed-end moment `M_BA^0` that node B, when held, exerts on AB
      fr: Moment d’encastrement parfait `M_BA^0` exercé sur AB par le nœud B bloqué
  - id: stiffness
    ask: step(K_11)
    label:
      en: Rotational stiffness `K_11` of node B (moment per radian)
      fr: Rigidité en rotation `K_11` du nœud B (moment par radian)
  - {id: rotation, ask: rot(B)}
  - {id: MBA, ask: "Mend(AB, B)"}
  - {id: RB, ask: Ry(B)}
