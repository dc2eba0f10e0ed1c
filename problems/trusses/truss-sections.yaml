id: truss-sections
topic: trusses
level: 2
title: {en: Bridge truss by the method of sections, fr: Treillis de pont par la méthode de Ritter}
family: bridge-truss
params:
  k: {from: 1, to: n - 2}
statement:
  en: In this {kind} truss every joint is a pin. Find the reaction at L0, then the forces in the chords by the method of sections.
  fr: Tous les nœuds de ce treillis {kind} sont articulés. Calculer la réaction en L0, puis les efforts dans les membrures par la méthode de Ritter.
questions:
  - {id: R, ask: Ry(L0)}
  - {id: top, ask: N(U$(k)U$(k+1))}
  - {id: bottom, ask: N(L$(k)L$(k+1))}
