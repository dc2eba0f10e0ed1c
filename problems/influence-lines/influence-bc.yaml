id: influence-bc
topic: influence-lines
level: 3
title: {en: Bridge under the Bc system, fr: Pont sous le système Bc}
family: girder
params:
  sides:
    choose:
      - {left: hinged, right: {choose: [none, overhang, hinged]}, hinge: C}
      - {left: {choose: [none, overhang]}, right: hinged, hinge: D}
      - {left: {choose: [none, overhang]}, right: drop-in, hinge: D}
  L: {from: 20 m, to: 32 m, step: 1 m}
  a: {from: 7 m, to: L - 7 m, step: 1 m}
  c: {from: 4 m, to: 6 m, step: 1 m}
  d: {from: 4 m, to: 6 m, step: 1 m}
  e: {from: 12 m, to: 16 m, step: 2 m}
  f: {from: 12 m, to: 16 m, step: 2 m}
structure:
  convoy:
    axles:
      - {at: 0 m, load: 60 kN}
      - {at: 4.5 m, load: 120 kN}
      - {at: 6 m, load: 120 kN}
      - {at: 10.5 m, load: 60 kN}
      - {at: 15 m, load: 120 kN}
      - {at: 16.5 m, load: 120 kN}
figure:
  sections: [{member: AB, at: a, label: S}]
statement:
  en: One file of the Bc system, two lorries at the fixed spacing shown, crosses this hinged bridge in either direction and may be partly off it. Draw the influence lines of the bending moment and the shear force at S, and give the ordinates asked. Then find the largest and the smallest moment there, and the largest shear force in size, with no dynamic or other factor, and without the bridge’s own weight.
  fr: Une file du système Bc, soit deux camions à l’espacement fixe indiqué, franchit ce pont à articulations dans un sens ou dans l’autre ; elle peut n’y être que partiellement engagée. Tracer les lignes d’influence du moment fléchissant et de l’effort tranchant en S, et donner les ordonnées demandées. En déduire les moments maximal et minimal en S et le plus grand effort tranchant en valeur absolue, sans coefficient dynamique ni autre pondération, et hors poids propre.
solution: influence-kinematic
questions:
  - id: peak
    ask: influence(M(AB, a), AB, a)
    label: {en: Ordinate at S of the line of the moment at S, fr: Ordonnée en S de la ligne du moment en S}
  - id: hinge
    ask: influence(M(AB, a), $hinge)
    label: {en: "Ordinate at {hinge} of the same line", fr: "Ordonnée en {hinge} de la même ligne"}
  - {id: M_max, ask: "convoy_max(M(AB, a))", weight: 2, label: {en: Largest moment at S, fr: Moment maximal en S}}
  - id: M_min
    ask: convoy_min(M(AB, a))
    weight: 2
    label: {en: "Smallest moment at S, with its sign", fr: "Moment minimal en S, avec son signe"}
  - id: V
    ask: convoy_max(abs(V(AB, a)))
    weight: 2
    magnitude: true
    label: {en: "Largest shear force at S, in size", fr: "Effort tranchant maximal en S, en valeur absolue"}
