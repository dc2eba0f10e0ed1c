id: truss-joints
topic: trusses
level: 1
title: {en: Bridge truss by the method of joints, fr: Treillis de pont par la méthode des nœuds}
family: bridge-truss
params:
  n: {choose: [4, 5]}
statement:
  en: In this {kind} truss every joint is a pin, and the bars’ weight is neglected. Find the reaction at L0, then, by the method of joints, the forces in L0U1, L0L1 and U1U2, and say how L2U2 works.
  fr: Tous les nœuds de ce treillis {kind} sont articulés et le poids des barres est négligé. Calculer la réaction en L0, puis, par la méthode des nœuds, les efforts dans L0U1, L0L1 et U1U2, et dire comment travaille le montant L2U2.
solution: joints
questions:
  - {id: R, ask: Ry(L0)}
  - {id: post, ask: N(L0U1)}
  - {id: chord, ask: N(L0L1)}
  - {id: top, ask: N(U1U2)}
  - {id: vertical, ask: N(L2U2), answer: choice}
