id: three-span-rotations
topic: displacement-method
level: 2
title: {en: Three-span beam by node equilibrium, fr: Poutre à trois travées par l’équilibre des nœuds}
family: three-span-beam
params:
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
require:
  - abs(rot(B)) > 0.0002 rad
  - abs(rot(C)) > 0.0002 rad
structure:
  defaults: {EI: EI}
solution: node-equilibrium
statement:
  en: Solve the continuous beam by the displacement method. Only bending counts.
  fr: Résoudre la poutre continue par la méthode des déplacements. On ne tient compte que de la flexion.
questions:
  - id: fixed_end
    ask: step("M_BC^0")
    label:
      en: Fixed-end moment `M_BC^0` that node B exerts on BC, with B and C held
      fr: Moment d’encastrement parfait `M_BC^0` exercé par le nœud B sur BC, B et C étant bloqués
  - {id: rotB, ask: rot(B)}
  - {id: rotC, ask: rot(C)}
  - {id: MBC, ask: "Mend(BC, B)"}
  - {id: MCB, ask: "Mend(BC, C)"}
  - {id: RB, ask: Ry(B)}
