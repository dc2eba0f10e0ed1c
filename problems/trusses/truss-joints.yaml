id: truss-joints
topic: trusses
level: 1
title: {en: Bridge truss by the method of joints, fr: Treillis de pont par la méthode des nœuds}
family: bridge-truss
params:
  n: {choose: [4, 5]}
statement:
  en: In this {kind} truss every joint is a pin, and the bars’ weight is neglected. Find the reaction at L0, then the bar forces by the method of joints.
  fr: Tous les nœuds de ce treillis {kind} sont articulés et le poids des barres est négligé. Calculer la réaction en L0, puis les efforts dans les barres par la méthode des nœuds.
solution: joints
questions:
  - {id: R, ask: Ry(L0)}
  - {id: post, ask: N(L0U1)}
  - {id: chord, ask: N(L0L1)}
  - {id: top, ask: N(U1U2)}
  - {id: vertical, ask: N(L2U2), answer: choice}
