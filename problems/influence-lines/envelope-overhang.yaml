id: envelope-overhang
topic: influence-lines
level: 3
title: {en: Envelopes under permanent and movable loads, fr: Courbes enveloppes sous charges permanente et d’exploitation}
params:
  side: {choose: [{side: left, root: A, near: 2}, {side: right, root: B, near: 1}]}
  pinned: {choose: [{first: pin, second: roller}, {first: roller, second: pin}]}
  L: {choose: [6 m, 7.5 m, 9 m, 12 m]}
  c: {from: 2 m, to: 3.5 m, step: 0.5 m}
  g: {from: 6 kN/m, to: 14 kN/m, step: 2 kN/m}
  q: {from: 9 kN/m, to: 21 kN/m, step: 2 kN/m}
require:
  - c < 0.4 * L
  - abs(2*g*L^2 - 3*(g + q)*c^2) > 100 kN*m
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: $first, B: $second}
  loads: [{member: AB, qy: -g}]
  parts:
    - when: side == "left"
      nodes: {C: [-c, 0]}
      members: {CA: [C, A]}
      loads: [{member: CA, qy: -g}]
      convoy: {path: [C, A, B]}
    - when: side == "right"
      nodes: {C: [L + c, 0]}
      members: {BC: [B, C]}
      loads: [{member: BC, qy: -g}]
      convoy: {path: [A, B, C]}
figure:
  sections:
    - {member: AB, at: L/3, label: S1}
    - {member: AB, at: 2*L/3, label: S2}
solution: {method: envelope, uniform: q, divisions: 3}
statement:
  en: This beam carries the permanent load `g` all along. A further load `q` = {q} may cover any stretches of it. Work out the envelopes of the bending moment and the shear force under both loads, unfactored, at the supports and at sections S1 and S2. Give the values asked.
  fr: Cette poutre porte la charge permanente `g` sur toute sa longueur. Une charge d’exploitation `q` = {q} peut en couvrir des zones quelconques. Établir les courbes enveloppes du moment fléchissant et de l’effort tranchant sous ces deux charges, sans pondération, aux appuis et dans les sections S1 et S2. Donner les valeurs demandées.
questions:
  - id: M_max
    ask: step("M_S$near^max")
    label: {en: "Largest moment at section S{near}", fr: "Moment maximal dans la section S{near}"}
  - id: M_min
    ask: step("M_S$near^min")
    label: {en: "Smallest moment at section S{near}, with its sign", fr: "Moment minimal dans la section S{near}, avec son signe"}
  - id: M_support
    ask: step("M_$root^min")
    label: {en: "Smallest moment over {root}, with its sign", fr: "Moment minimal sur l’appui {root}, avec son signe"}
  - when: side == "right"
    id: V
    ask: step("V_S1^I")
    magnitude: true
    label: {en: "Largest shear force at section S1, in size", fr: "Effort tranchant maximal dans la section S1, en valeur absolue"}
  - when: side == "left"
    id: V
    ask: step("V_S2^II")
    magnitude: true
    label: {en: "Largest shear force at section S2, in size", fr: "Effort tranchant maximal dans la section S2, en valeur absolue"}
