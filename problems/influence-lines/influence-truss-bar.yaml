id: influence-truss-bar
topic: influence-lines
level: 3
title: {en: Influence lines of a truss’s bars, fr: Lignes d’influence des barres d’un treillis}
family: bridge-truss
params:
  loading: moving
  k: {from: 1, to: n - 2}
  falling: if(kind == "Pratt", 2*k < n, 2*k >= n)
  diagonal:
    choose:
      - {when: falling == 1, web: U$(k)L$(k+1), pole: L$(k+1)}
      - {when: falling == 0, web: L$(k)U$(k+1), pole: L$k}
  before: L$k
  after: L$(k+1)
  chord: U$(k)U$(k+1)
  q: {from: 10 kN/m, to: 30 kN/m, step: 1 kN/m}
figure:
  highlight: [$web, $chord]
statement:
  en: The deck of this pin-jointed {kind} truss passes its loads to the joints of the bottom chord. Draw the influence lines of the forces in {chord} and {web}, for a downward unit load, and give the ordinates asked. Then place a uniform load `q` = {q}, of any extent, for its worst effects on {web}.
  fr: Le tablier de ce treillis {kind} à nœuds articulés reporte ses charges aux nœuds de la membrure inférieure. Tracer les lignes d’influence des efforts dans {chord} et {web}, pour une charge unité descendante, et donner les ordonnées demandées. Placer ensuite une charge uniforme `q` = {q}, d’étendue quelconque, de la façon la plus défavorable pour {web}.
solution: {method: influence-direct, uniform: q}
questions:
  - id: chord
    ask: influence(N($chord), $pole)
    label:
      en: "Force in {chord}: ordinate at {pole}"
      fr: "Effort dans {chord} : ordonnée en {pole}"
  - id: before
    ask: influence(N($web), $before)
    label:
      en: "Force in {web}: ordinate at {before}"
      fr: "Effort dans {web} : ordonnée en {before}"
  - id: after
    ask: influence(N($web), $after)
    label:
      en: "Force in {web}: ordinate at {after}"
      fr: "Effort dans {web} : ordonnée en {after}"
  - id: tension
    ask: q * uniform_max(N($web))
    magnitude: true
    label: {en: "Largest tension in {web} under `q`", fr: "Traction maximale dans {web} sous `q`"}
  - id: compression
    ask: q * uniform_min(N($web))
    magnitude: true
    label: {en: "Largest compression in {web} under `q`", fr: "Compression maximale dans {web} sous `q`"}
