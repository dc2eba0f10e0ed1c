id: force-from-energy
topic: energy
level: 2
title: {en: A force as the derivative of the energy, fr: Une force comme dérivée de l’énergie}
family: bar-fan
params:
  action: {choose: [imposed, down, both]}
  d: {from: 1 mm, to: 3 mm, step: 0.25 mm}
structure:
  loads:
    - {when: action != "imposed", node: O, Fy: -P}
    - {when: action == "both", node: O, Fx: H}
  parts:
    - {when: action == "imposed", supports: {O: {hold: [y], move: {y: -d}}}}
require:
  - abs(ux(O)) > 0.05 mm and abs(N(OB)) > 2 kN
figure:
  jacks: [O]
solution: [castigliano-force]
statement:
  - en: The three pinned bars have the section `A` = {A}. Write their strain energy `U` in terms of the displacements `u_O` and `v_O` of O.
    fr: Les trois barres articulées ont la section `A` = {A}. Écrire leur énergie élastique `U` en fonction des déplacements `u_O` et `v_O` de O.
  - when: action == "imposed"
    en: A jack lowers O by {d} and leaves it free to move sideways. From the derivatives of `U`, find `u_O` and the force that the jack exerts.
    fr: Un vérin abaisse O de {d} en le laissant libre horizontalement. Déduire des dérivées de `U` le déplacement `u_O` et la force exercée par le vérin.
  - when: action != "imposed"
    en: Each derivative of `U` is an applied force. Deduce `u_O` and `v_O`.
    fr: Chaque dérivée de `U` est une force appliquée. En déduire `u_O` et `v_O`.
  - en: Find also the force in OB.
    fr: Calculer aussi l’effort dans la barre OB.
questions:
  - {id: u, ask: ux(O)}
  - {when: action != "imposed", id: v, ask: uy(O)}
  - when: action == "imposed"
    id: force
    ask: Ry(O)
    label: {en: Vertical force of the jack on O, fr: Force verticale du vérin sur O}
  - {id: N, ask: N(OB)}
