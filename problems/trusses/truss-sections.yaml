id: truss-sections
topic: trusses
level: 2
title: {en: Bridge truss by the method of sections, fr: Treillis de pont par la méthode de Ritter}
family: bridge-truss
params:
  k: {from: 1, to: n - 2}
  falling: if(kind == "Pratt", 2*k < n, 2*k >= n)
  diagonal:
    choose:
      - {when: falling == 1, web: U$(k)L$(k+1)}
      - {when: falling == 0, web: L$(k)U$(k+1)}
require:
  - abs(N($web)) > 5 kN
statement:
  en: In this {kind} truss every joint is a pin, and the bars’ weight is neglected. Find the reaction at L0, then the forces in the three bars of one panel by the method of sections.
  fr: Tous les nœuds de ce treillis {kind} sont articulés et le poids des barres est négligé. Calculer la réaction en L0, puis les efforts dans les trois barres d’un panneau par la méthode de Ritter.
solution: ritter
questions:
  - {id: R, ask: Ry(L0)}
  - {id: top, ask: N(U$(k)U$(k+1))}
  - {id: bottom, ask: N(L$(k)L$(k+1))}
  - {id: diagonal, ask: N($web)}
