id: shear-in-a-beam
topic: torsion-and-shear
level: 3
title: {en: Shear stresses in a glued beam, fr: Cisaillement dans une poutre collée}
family: simple-beam
params:
  shape: {choose: [I, box]}
  L: {from: 5 m, to: 7 m, step: 0.5 m}
  q: {from: 3 kN/m, to: 8 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 25 kN, step: 5 kN}
  F: {from: 4 kN, to: 10 kN, step: 1 kN}
  b: {from: 200 mm, to: 280 mm, step: 20 mm}
  h: {from: 400 mm, to: 560 mm, step: 20 mm}
  t: {from: 60 mm, to: 80 mm, step: 10 mm}
  w: {from: 30 mm, to: 50 mm, step: 10 mm}
cross_section:
  units: {length: mm, force: N}
  section:
    parts:
      - {rectangle: {b: b, h: t}, at: [b/2, h - t/2]}
      - {when: shape == "I", rectangle: {b: 2*w, h: h - 2*t}, at: [b/2, h/2]}
      - {when: shape == "box", rectangle: {b: w, h: h - 2*t}, at: [w/2, h/2]}
      - {when: shape == "box", rectangle: {b: w, h: h - 2*t}, at: [b - w/2, h/2]}
      - {rectangle: {b: b, h: t}, at: [b/2, t/2]}
  actions: {Vy: max(abs(V()))}
require: [tau_max() < 3 MPa]
solution: jourawski
statement:
  en: This beam is made of timber boards, with its flanges glued on over their whole length. Find the largest shear force. In that section, find by Jourawski’s formula the shear stress in the glued joint under the upper flange, and then the largest shear stress.
  fr: Cette poutre en bois est composée de planches, les semelles étant collées sur toute leur longueur. Déterminer l’effort tranchant maximal. Dans cette section, calculer par la formule de Jourawski la contrainte tangentielle dans le joint collé sous la semelle supérieure, puis la contrainte tangentielle maximale.
questions:
  - {id: V, ask: max(abs(V()))}
  - {id: Iz, ask: Iz()}
  - id: Q
    ask: first_moment(h/2 - t)
    label: {en: "First moment of the upper flange, over its full width, about Gz", fr: "Moment statique de la semelle supérieure, sur toute sa largeur, par rapport à Gz"}
  - id: glue
    ask: tau(h/2 - t)
    label: {en: Shear stress in the glued joint, fr: Contrainte tangentielle dans le joint collé}
  - {id: largest, ask: tau_max()}
