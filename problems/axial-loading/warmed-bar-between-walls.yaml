id: warmed-bar-between-walls
topic: axial-loading
level: 2
title: {en: Two metals between walls, fr: Deux métaux entre deux murs}
params:
  cause: {choose: [warmed, cooled]}
  layout: {choose: [level, upright]}
  order: {choose: [{steel: AB, other: BC}, {steel: BC, other: AB}]}
  metal:
    choose:
      - {name: {en: aluminium, fr: aluminium}, E2: 70 GPa, α2: 23e-6/K}
      - {name: {en: brass, fr: laiton}, E2: 100 GPa, α2: 19e-6/K}
      - {name: {en: copper, fr: cuivre}, E2: 120 GPa, α2: 17e-6/K}
  E1: 210 GPa
  α1: 12e-6/K
  a: {from: 300 mm, to: 600 mm, step: 50 mm}
  b: {from: 300 mm, to: 600 mm, step: 50 mm}
  d1: {choose: [25 mm, 28 mm, 30 mm, 32 mm]}
  d2: {choose: [40 mm, 45 mm, 50 mm]}
  ΔT: {from: 20 °C, to: 45 °C, step: 5 °C}
require:
  - abs(axial_stress($steel)) > 30 MPa and abs(axial_stress($steel)) < 180 MPa
  - abs(ux(B) + uy(B)) > 0.04 mm
structure:
  units: {length: mm, force: kN}
  members: {AB: {nodes: [A, B]}, BC: {nodes: [B, C]}}
  supports: {A: fixed, C: fixed}
  loads:
    - {when: cause == "warmed", for: {part: [AB, BC]}, member: $part, dT: ΔT}
    - {when: cause == "cooled", for: {part: [AB, BC]}, member: $part, dT: -ΔT}
  parts:
    - {when: layout == "level", nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}}
    - {when: layout == "upright", nodes: {A: [0, 0], B: [0, a], C: [0, a + b]}}
    - members:
        $steel: {E: E1, alpha: α1, section: {circle: {d: d1}}}
        $other: {E: E2, alpha: α2, section: {circle: {d: d2}}}
figure:
  members: {$steel: "1", $other: "2"}
solution: axial-bar
statement:
  - en: >-
      Two round bars are joined at B and fixed to walls that do not move. Bar 1 is of steel (`E_1` = {E1}, diameter
      `d_1` = {d1}), and bar 2 of {name} (`E_2` = {E2}, `d_2` = {d2}). They do not buckle, and their weight is neglected.
    fr: >-
      Deux barres rondes, assemblées en B, sont encastrées dans des murs fixes. La barre 1 est en acier (`E_1` = {E1}, diamètre
      `d_1` = {d1}) et la barre 2 en {name} (`E_2` = {E2}, `d_2` = {d2}). Elles ne flambent pas et leur poids est négligé.
  - en: They expand by `α_1` = {α1} and `α_2` = {α2}, and are at first free of stress.
    fr: Leurs coefficients de dilatation sont `α_1` = {α1} et `α_2` = {α2}. Elles sont d’abord libres de contrainte.
  - {when: cause == "warmed", en: "Both are warmed by `ΔT` = {ΔT}.", fr: "On les chauffe toutes deux de `ΔT` = {ΔT}."}
  - {when: cause == "cooled", en: "Both are cooled by `ΔT` = {ΔT}.", fr: "On les refroidit toutes deux de `ΔT` = {ΔT}."}
  - en: Find the axial force, the stress in each bar, and the displacement of B.
    fr: Calculer l’effort normal, la contrainte dans chaque barre et le déplacement de B.
questions:
  - {id: N, ask: N(AB)}
  - {id: sigmaAB, ask: axial_stress(AB)}
  - {id: sigmaBC, ask: axial_stress(BC)}
  - {id: move, when: layout == "level", ask: ux(B)}
  - {id: move, when: layout == "upright", ask: uy(B)}
