id: beam-one-redundant
topic: force-method
level: 1
title: {en: Beam with one redundant, fr: Poutre une fois hyperstatique}
family: propped-beam
params:
  released: {choose: [prop, prop, moment]}
  EI: {choose: [17500 kN*m^2, 25000 kN*m^2, 35000 kN*m^2]}
require:
  - Rm(A) > 10 kN*m
  - max(abs(uy(AB))) < L/300
structure:
  defaults: {EI: EI}
  parts:
    - {when: released == "prop", redundants: [Ry(B)]}
    - {when: released == "moment", redundants: [Rm(A)]}
solution: force
statement:
  en: >-
    The beam is fixed at A and rests on a roller at B. Solve it by the force method, with the released structure and the
    redundant `X_1` of the second figure. Only bending counts.
  fr: >-
    La poutre est encastrée en A et simplement appuyée en B. Appliquer la méthode des forces, avec la structure
    isostatique associée et l’inconnue `X_1` de la seconde figure. On ne tient compte que de la flexion.
questions:
  - {id: Delta10, ask: Delta(1)}
  - {id: delta11, ask: "delta(1, 1)"}
  - {id: X1, ask: X(1)}
  - {id: RA, ask: Ry(A)}
  - {id: Mmax, ask: max(M(AB))}
