id: choose-cut-bridge
topic: trusses
level: 2
title: {en: "Bridge truss, with your own cut", fr: "Treillis de pont, coupure au choix"}
family: bridge-truss
params:
  k: {from: 1, to: n - 2}
  falling: if(kind == "Pratt", 2*k < n, 2*k >= n)
  diagonal:
    choose:
      - {when: falling == 1, web: U$(k)L$(k+1)}
      - {when: falling == 0, web: L$(k)U$(k+1)}
  side:
    choose:
      - {chord: U$(k)U$(k+1)}
      - {chord: L$(k)L$(k+1)}
require:
  - abs(N($web)) > 5 kN
statement:
  en: In this {kind} truss every joint is a pin, and the bars’ weight is neglected. Find the reaction at L0. Then, for each bar asked, choose a cut and the one equation that gives its force.
  fr: Tous les nœuds de ce treillis {kind} sont articulés et le poids des barres est négligé. Calculer la réaction en L0. Pour chaque barre demandée, choisir ensuite une coupure et l’équation qui donne à elle seule son effort.
solution: ritter
questions:
  - {id: R, ask: Ry(L0)}
  - {id: chord_cut, answer: cut, ask: N($chord)}
  - {id: chord, ask: N($chord)}
  - {id: diagonal_cut, answer: cut, ask: N($web)}
  - {id: diagonal, ask: N($web)}
