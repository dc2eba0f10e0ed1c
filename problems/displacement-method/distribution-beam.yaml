id: distribution-beam
topic: displacement-method
level: 2
title: {en: Continuous beam by moment distribution, fr: Poutre continue par la méthode de Cross}
family: three-span-beam
params:
  end: {choose: [{when: start == "fixed", end: roller}, {when: start == "pin", end: fixed}]}
  ratio: {choose: [1, 2]}
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
require:
  - abs(rot(B)) > 0.0002 rad
  - abs(rot(C)) > 0.0002 rad
  - abs(Mend(BC, B) + Mend(BC, C)) > 3 kN*m
  - abs(Mend(BC, B)) > 15 kN*m
  - abs(Mend(BC, C)) > 15 kN*m
structure:
  members:
    AB: {nodes: [A, B], EI: EI}
    BC: {nodes: [B, C], EI: $ratio*EI}
    CD: {nodes: [C, D], EI: EI}
solution: {method: moment-distribution, cycles: 3}
statement:
  en: Solve the beam by moment distribution. Lock only B and C, and take the stiffness `3·EI/L` for a span whose far end is pinned. Make three cycles. In each, balance B and carry over, then balance C and carry over. Only bending counts.
  fr: Résoudre la poutre par la méthode de Cross. On ne bloque que B et C, et on prend la raideur `3·EI/L` pour une travée articulée à son autre extrémité. Effectuer trois cycles, en libérant dans chacun B puis C, avec transmission après chaque nœud. On ne tient compte que de la flexion.
questions:
  - {id: factor, ask: step(mu_BC), label: {en: "Distribution factor of BC at B, `μ_BC`", fr: "Coefficient de répartition de BC en B, `μ_BC`"}}
  - id: fixed_end
    ask: step("M_BC^0")
    label:
      en: Fixed-end moment `M_BC^0` that node B exerts on BC, with B and C locked
      fr: Moment d’encastrement parfait `M_BC^0` exercé par le nœud B sur BC, B et C étant bloqués
  - {id: MBC, ask: "Mend(BC, B)", weight: 2}
  - {id: MCB, ask: "Mend(BC, C)", weight: 2}
  - {id: RB, ask: Ry(B)}
