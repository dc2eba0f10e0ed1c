id: truss-roof
topic: trusses
level: 2
title: {en: Roof truss under snow and wind, fr: Ferme de toiture sous neige et vent}
family: roof-truss
params:
  n: 4
  windward: {choose: [1, 2]}
  hung: {from: 1, to: 3}
  P: {from: 8 kN, to: 20 kN, step: 1 kN}
  W: {from: 3 kN, to: 8 kN, step: 1 kN}
  F: {from: 5 kN, to: 15 kN, step: 1 kN}
structure:
  loads:
    - {for: {i: {from: 1, to: 3}}, node: U$i, Fy: -P}
    - {node: U$windward, Fx: W}
    - {node: L$hung, Fy: -F}
statement:
  en: The purlins bring the roof’s weight and the snow to the joints of this pin-jointed {kind} truss. It also takes a horizontal wind force `W` = {W} at U{windward}, and a load `F` hung from its tie. Find the reactions at L0, then, by the method of joints, the forces in L0U1, in L0L1 and in the diagonal of the second panel.
  fr: Les pannes reportent le poids de la toiture et la neige aux nœuds de cette ferme {kind} articulée. Elle reçoit aussi la poussée horizontale du vent `W` = {W} en U{windward}, et une charge `F` suspendue à l’entrait. Calculer les réactions en L0, puis, par la méthode des nœuds, les efforts dans L0U1, dans L0L1 et dans la diagonale du deuxième panneau.
solution: joints
questions:
  - {id: Rx, ask: Rx(L0)}
  - {id: Ry, ask: Ry(L0)}
  - {id: rafter, ask: N(L0U1)}
  - {id: tie, ask: N(L0L1)}
  - {id: diagonal, when: kind == "Howe", ask: N(U1L2)}
  - {id: diagonal, when: kind == "Pratt", ask: N(L1U2)}
