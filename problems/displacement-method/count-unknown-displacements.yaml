id: count-unknown-displacements
topic: displacement-method
level: 2
title: {en: Sway or no sway, fr: Nœuds fixes ou déplaçables}
family: corner-frame
params:
  foot: {choose: [pin, fixed, fixed]}
  far: {choose: [pin, fixed, {when: foot == "fixed", far: roller}, {when: foot == "fixed", far: roller}]}
  EI: {choose: [35000 kN*m^2, 48000 kN*m^2, 70000 kN*m^2]}
require:
  - abs(rot(B)) > 0.0002 rad
  - abs(Mend(AB, B)) > 4 kN*m
  - abs(ux(B)) < h/200
structure:
  defaults: {EI: EI}
solution: node-equilibrium
statement:
  en: >-
    The members do not stretch. Solve the frame by the displacement method with as few unknowns as you can: the
    rotation of a member’s end on a pin or a roller is not one of them.
  fr: >-
    Les barres sont inextensibles. Appliquer la méthode des déplacements avec le moins d’inconnues possible : on ne
    compte pas la rotation d’une extrémité de barre articulée ou simplement appuyée.
questions:
  - id: sway
    label: {en: Can node B sway?, fr: "Le nœud B peut-il se déplacer horizontalement ?"}
    options:
      - {id: sways, text: {en: "Yes: a sway frame", fr: "Oui : structure à nœuds déplaçables"}, if: step(n_t) > 0}
      - {id: held, text: {en: "No: a non-sway frame", fr: "Non : structure à nœuds fixes"}, if: step(n_t) == 0}
  - id: unknowns
    ask: step(n)
    label: {en: Number of unknown displacements, fr: Nombre de déplacements inconnus}
  - {id: rotation, ask: rot(B)}
  - {id: MBA, ask: "Mend(AB, B)"}
