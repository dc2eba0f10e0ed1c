id: shear-in-flanged-section
topic: torsion-and-shear
level: 2
title: {en: Shear stresses in a flanged section, fr: Cisaillement dans une section à âme et semelle}
params:
  form:
    choose:
      - {shape: T, side: 1, web: below, flange: above}
      - {shape: inverted-T, side: -1, web: above, flange: below}
      - {shape: channel, side: -1, web: above, flange: below}
      - {shape: inverted-channel, side: 1, web: below, flange: above}
  b: {from: 160 mm, to: 280 mm, step: 20 mm}
  h: {from: 240 mm, to: 400 mm, step: 20 mm}
  t: {from: 30 mm, to: 50 mm, step: 10 mm}
  w: {from: 30 mm, to: 50 mm, step: 10 mm}
  V: {from: 10 kN, to: 30 kN, step: 2 kN}
structure:
  units: {length: mm, force: N}
  actions: {Vy: V}
  parts:
    - when: shape == "T"
      section:
        polygon: [[(b-w)/2, 0], [(b+w)/2, 0], [(b+w)/2, h-t], [b, h-t], [b, h], [0, h], [0, h-t], [(b-w)/2, h-t]]
    - when: shape == "inverted-T"
      section:
        polygon: [[0, 0], [b, 0], [b, t], [(b+w)/2, t], [(b+w)/2, h], [(b-w)/2, h], [(b-w)/2, t], [0, t]]
    - when: shape == "channel"
      section:
        polygon: [[0, 0], [b, 0], [b, h], [b-w, h], [b-w, t], [w, t], [w, h], [0, h]]
    - when: shape == "inverted-channel"
      section:
        polygon: [[0, 0], [w, 0], [w, h-t], [b-w, h-t], [b-w, 0], [b, 0], [b, h], [0, h]]
require:
  - tau_max() > 1.08*tau(h/2 + side*(h/2 - t) - yc())
  - tau_max() < 3 MPa
solution: jourawski
statement:
  en: This glued timber section carries a vertical shear force `V` = {V}. Find its centroid and its second moment of area. Then, by Jourawski’s formula, find the shear stress on each side of the level where the flange ends, and the largest shear stress.
  fr: Cette section en bois collé reprend un effort tranchant vertical `V` = {V}. Déterminer son centre de gravité et son moment quadratique. Calculer ensuite, par la formule de Jourawski, la contrainte tangentielle de part et d’autre de la jonction âme-semelle, puis sa valeur maximale.
questions:
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - id: Q
    ask: first_moment(h/2 + side*(h/2 - t) - yc())
    label: {en: "First moment of the flange, over its full width, about Gz, in absolute value", fr: "Moment statique de la semelle, sur toute sa largeur, par rapport à Gz, en valeur absolue"}
  - id: flange
    ask: tau_$flange(h/2 + side*(h/2 - t) - yc())
    label: {en: "Shear stress at the junction, on the flange’s side", fr: "Contrainte tangentielle à la jonction, côté semelle"}
  - id: web
    ask: tau_$web(h/2 + side*(h/2 - t) - yc())
    label: {en: "Shear stress at the junction, on the web’s side", fr: "Contrainte tangentielle à la jonction, côté âme"}
  - {id: largest, ask: tau_max()}
