id: three-span-support-moments
topic: force-method
level: 2
title: {en: Support moments of a three-span beam, fr: Moments sur appuis d’une poutre à trois travées}
family: three-span-beam
params:
  start: pin
  end: roller
  EI: {choose: [25000 kN*m^2, 35000 kN*m^2, 48000 kN*m^2]}
require:
  - X(1) < -10 kN*m
  - X(2) < -10 kN*m
structure:
  defaults: {EI: EI}
  redundants: ["M(BC, 0)", "M(CD, 0)"]
solution: force
statement:
  en: >-
    Solve the continuous beam by the force method. The redundants `X_1` and `X_2` are the bending moments over B and C,
    as in the second figure. Only bending counts.
  fr: >-
    Résoudre la poutre continue par la méthode des forces. Les inconnues `X_1` et `X_2` sont les moments fléchissants
    sur les appuis B et C (seconde figure). On ne tient compte que de la flexion.
questions:
  - {id: Delta10, ask: Delta(1)}
  - {id: Delta20, ask: Delta(2)}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: delta12, ask: "delta(1, 2)"}
  - {id: delta22, ask: "delta(2, 2)"}
  - {id: X1, ask: X(1)}
  - {id: X2, ask: X(2)}
  - {id: RB, ask: Ry(B)}
