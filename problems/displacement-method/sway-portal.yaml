id: sway-portal
topic: displacement-method
level: 3
title: {en: Portal with sway, fr: Portique à nœuds déplaçables}
family: portal
params:
  wind: {choose: [point, uniform]}
  EI: {choose: [48000 kN*m^2, 70000 kN*m^2, 100000 kN*m^2]}
require:
  - abs(ux(B)) > 0.5 mm
  - abs(ux(B)) < h/250
  - abs(rot(C)) > 0.0001 rad
  - abs(Mend(AB, B)) > 4 kN*m
structure:
  defaults: {EI: EI}
solution: node-equilibrium
statement:
  en: The members do not stretch. Solve the portal by the displacement method, allowing for its sway.
  fr: >-
    Les barres sont inextensibles. Résoudre le portique par la méthode des déplacements, en tenant compte de la
    translation de la traverse.
questions:
  - {id: rotB, ask: rot(B)}
  - {id: rotC, ask: rot(C)}
  - {id: sway, ask: ux(B), unit: mm}
  - {id: MBA, ask: "Mend(AB, B)"}
  - {id: MCD, ask: "Mend(CD, C)"}
  - {id: HD, ask: Rx(D)}
