id: truss-energy
topic: energy
level: 1
title: {en: Strain energy of a truss, fr: Énergie élastique d’un treillis}
family: small-truss
params:
  where: {choose: [{K: C, way: down}, {K: D, way: down}, {K: D, way: across}]}
structure:
  loads:
    - {when: way == "down", node: $K, Fy: -P}
    - {when: way == "across", node: $K, Fx: P}
require:
  - abs(N(AD)) > 1 kN
solution: [strain-energy]
statement:
  en: Every joint is a pin, and every bar has the section `A` = {A}. Find the force in AD and that bar’s strain energy, then the energy of the whole truss. Deduce the displacement of {K} along the load from the load’s work.
  fr: Tous les nœuds sont articulés et toutes les barres ont la section `A` = {A}. Calculer l’effort dans la barre AD et l’énergie élastique de cette barre, puis celle de tout le treillis. En déduire, par le travail de la charge, le déplacement de {K} dans la direction de celle-ci.
questions:
  - {id: N, ask: N(AD)}
  - {id: UAD, ask: energy(AD), unit: J}
  - {id: U, ask: energy(), unit: J, weight: 2}
  - {when: way == "down", id: movement, ask: uy($K)}
  - {when: way == "across", id: movement, ask: ux($K)}
