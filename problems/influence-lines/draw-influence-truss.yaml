id: draw-influence-truss
topic: influence-lines
level: 3
title: {en: Draw the influence line of a diagonal, fr: Tracer la ligne d’influence d’une diagonale}
family: bridge-truss
params:
  loading: moving
  k: {from: 1, to: n - 2}
  falling: if(kind == "Pratt", 2*k < n, 2*k >= n)
  diagonal:
    choose:
      - {when: falling == 1, web: U$(k)L$(k+1)}
      - {when: falling == 0, web: L$(k)U$(k+1)}
  q: {from: 10 kN/m, to: 30 kN/m, step: 1 kN/m}
figure:
  highlight: [$web]
statement:
  en: The deck of this pin-jointed {kind} truss passes its loads to the joints of the bottom chord. Draw the influence line of the force in {web}, for a downward unit load. Then find the largest tension that a uniform load `q` = {q}, of any extent, can cause in it.
  fr: Le tablier de ce treillis {kind} à nœuds articulés reporte ses charges aux nœuds de la membrure inférieure. Tracer la ligne d’influence de l’effort dans {web}, pour une charge unité descendante. En déduire la plus grande traction qu’y produit une charge uniforme `q` = {q}, d’étendue quelconque.
solution: {method: influence-direct, uniform: q}
questions:
  - {id: line, answer: diagram, influence: N($web), weight: 3}
  - id: tension
    ask: q * uniform_max(N($web))
    magnitude: true
    label: {en: "Largest tension in {web} under `q`", fr: "Traction maximale dans {web} sous `q`"}
