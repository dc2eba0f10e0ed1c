id: truss-polygonal
topic: trusses
level: 3
title: {en: Truss with a polygonal top chord, fr: Treillis à membrure supérieure polygonale}
family: bridge-truss
params:
  n: {choose: [5, 6]}
  h: {choose: [3 m, 3.6 m, 4.2 m]}
  r: {choose: [h / 2, h / 3]}
  diagonal:
    choose:
      - {when: kind == "Pratt", web: U1L2}
      - {when: kind == "Howe", web: L1U2}
structure:
  parts:
    - for: {i: {from: 2, to: n - 2}}
      nodes:
        U$i: [$i * a, h + r]
require:
  - abs(N($web)) > 5 kN
statement:
  en: The top chord of this pin-jointed {kind} truss is not parallel to its bottom chord. The bars’ weight is neglected. Find the reaction at L0, then each force in the second panel from one equation of moments, about a well-chosen pole.
  fr: Les membrures de ce treillis {kind} à nœuds articulés ne sont pas parallèles. Le poids des barres est négligé. Calculer la réaction en L0, puis chaque effort du deuxième panneau par une seule équation de moments, en choisissant bien le pôle.
solution: ritter
questions:
  - {id: R, ask: Ry(L0)}
  - {id: bottom, ask: N(L1L2)}
  - {id: top, ask: N(U1U2)}
  - {id: diagonal, ask: N($web), weight: 2}
