id: thermal-frame
topic: displacements
level: 2
title: {en: Movement of a frame under temperature, fr: Déplacement d’un portique sous l’effet de la température}
params:
  scheme:
    choose:
      - {scheme: bracket, heated: AB, moved: C, way: uy}
      - {scheme: hook, heated: BC, moved: D, way: ux}
      - {scheme: portal, heated: BC, moved: D, way: ux}
  L: {from: 4 m, to: 7 m, step: 0.5 m}
  H: {from: 3 m, to: 5 m, step: 0.5 m}
  c: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  faces:
    choose:
      - {DeltaT_ext: {from: 30 °C, to: 45 °C, step: 5 °C}, DeltaT_int: {choose: [5 °C, 10 °C, 15 °C]}}
      - {DeltaT_ext: {choose: [5 °C, 10 °C, 15 °C]}, DeltaT_int: {from: 30 °C, to: 45 °C, step: 5 °C}}
  h_s: {choose: [0.3 m, 0.36 m, 0.4 m, 0.45 m]}
  alpha: 12e-6/°C
require:
  - abs($way($moved)) > 2 mm
structure:
  defaults: {alpha: alpha, depth: h_s}
  nodes: {A: [0, 0], B: [0, H], C: [L, H]}
  members: {AB: [A, B], BC: [B, C]}
  supports: {A: fixed}
  loads:
    - {member: $heated, dT: {top: DeltaT_ext, bottom: DeltaT_int}}
  parts:
    - {when: scheme == "hook", nodes: {D: [L, H - c]}, members: {CD: [C, D]}}
    - {when: scheme == "portal", nodes: {D: [L, 0]}, members: {CD: [C, D]}, supports: {A: pin, D: roller}}
solution: mohr
statement:
  en: >-
    The frame carries no load. The outer face of {heated} warms by {DeltaT_ext} and its inner face by {DeltaT_int}; the
    change is linear over the depth of the section, which is symmetric, and the other members keep their temperature.
    Find how {heated} deforms, then the movement of {moved} by a unit load.
  fr: >-
    La structure ne porte aucune charge. La face extérieure de {heated} s’échauffe de {DeltaT_ext} et sa face intérieure de
    {DeltaT_int}. La variation est linéaire sur la hauteur de la section, qui est symétrique, et les autres barres gardent
    leur température. Calculer la déformation de {heated}, puis le déplacement de {moved} par la méthode de la charge unité.
questions:
  - id: elongation
    ask: step(DeltaL_$heated)
    unit: mm
    label: {en: "Elongation of {heated}", fr: "Allongement de {heated}"}
  - id: curvature
    ask: step(kappa_$heated)
    label:
      en: "Curvature `κ` of {heated}, positive if the inner face lengthens more"
      fr: "Courbure `κ` de {heated}, positive si la face intérieure s’allonge davantage"
  - {id: movement, ask: $way($moved), weight: 2}
