id: truss-warren
topic: trusses
level: 2
title: {en: "Warren truss, in letters", fr: "Poutre Warren, en calcul littéral"}
family: warren-truss
params:
  k: {from: 1, to: n - 1}
require:
  - abs(N(U$(k)L$k)) > 5 kN
statement:
  en: Every joint of this Warren truss is a pin, and the bars’ weight is neglected. Find the reaction at L0, then, by the method of sections, the forces in the two chord bars and the diagonal named below.
  fr: Tous les nœuds de cette poutre Warren sont articulés et le poids des barres est négligé. Exprimer la réaction en L0, puis déterminer par la méthode de Ritter les efforts dans les deux membrures et la diagonale désignées ci-dessous.
solution: ritter
questions:
  - {id: R, ask: Ry(L0), answer: formula}
  - {id: top, ask: N(U$(k)U$(k+1)), answer: formula}
  - {id: bottom, ask: N(L$(k-1)L$k), answer: formula}
  - {id: diagonal, ask: N(U$(k)L$k)}
