id: free-body-truss-section
topic: trusses
level: 2
title: {en: Free-body diagram of a cut truss, fr: Isoler une partie de treillis}
family: bridge-truss
params:
  n: {choose: [4, 5]}
  k: {from: 1, to: n - 2}
  falling: if(kind == "Pratt", 2*k < n, 2*k >= n)
  diagonal:
    choose:
      - {when: falling == 1, web: U$(k)L$(k+1)}
      - {when: falling == 0, web: L$(k)U$(k+1)}
  side:
    choose:
      - {when: 2*k < n, end: L0}
      - {when: 2*k + 1 >= n, end: L$n}
require:
  - abs(N($web)) > 5 kN
figure:
  cut: [U$(k)U$(k+1), $web, L$(k)L$(k+1)]
solution: ritter
statement:
  en: In this {kind} truss every joint is a pin, and the bars’ weight is neglected. Isolate the part that holds {end}, on one side of the cut shown. Then find the forces in the upper chord and the diagonal that are cut.
  fr: Tous les nœuds de ce treillis {kind} sont articulés et le poids des barres est négligé. Isoler la partie qui contient {end}, d’un côté de la coupure indiquée. Calculer ensuite les efforts dans la membrure supérieure et la diagonale coupées.
questions:
  - {id: part, answer: free-body, cut: [U$(k)U$(k+1), $web, L$(k)L$(k+1)], keep: $end, weight: 2}
  - {id: top, ask: N(U$(k)U$(k+1))}
  - {id: diagonal, ask: N($web)}
