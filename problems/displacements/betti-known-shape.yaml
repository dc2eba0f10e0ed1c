id: betti-known-shape
topic: displacements
level: 2
title: {en: Betti’s theorem from a known deflected shape, fr: Théorème de Betti à partir d’une déformée connue}
params:
  layout:
    choose:
      - {scheme: cantilever, L: {from: 3 m, to: 4 m, step: 0.5 m}}
      - {scheme: span, L: {from: 5 m, to: 8 m, step: 0.5 m}}
  spread: {choose: [none, first, second, whole]}
  point: {choose: [force, couple]}
  a: {from: 1 m, to: L - 1 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 12 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 30 kN, step: 2 kN}
  M0: {from: 15 kN*m, to: 40 kN*m, step: 5 kN*m}
  F: 10 kN
  M1: 10 kN*m
  E: 210 GPa
  I: {choose: [8356 cm^4, 11770 cm^4, 16270 cm^4]}
structure:
  defaults: {E: E, I: I}
  nodes: {A: [0, 0], C: [a, 0], B: [L, 0]}
  members: {AC: [A, C], CB: [C, B]}
  loads:
    - {when: point == "force", node: C, Fy: -P}
    - {when: point == "couple", node: C, M: -M0}
    - {when: spread == "first" or spread == "whole", member: AC, qy: -q}
    - {when: spread == "second" or spread == "whole", member: CB, qy: -q}
  parts:
    - {when: scheme == "cantilever", supports: {A: fixed}}
    - {when: scheme == "span", supports: {A: pin, B: roller}}
require:
  - abs(rot(B)) > 0.0005 rad and abs(uy(B)) < L/150
solution:
  - {when: scheme == "cantilever", method: reciprocity, force: F}
  - {when: scheme == "span", method: reciprocity, force: M1}
statement:
  - when: scheme == "cantilever"
    en: Under a single downward force `F` = {F} at B, the section at `x` from A drops by `F·x²·(3L − x)/(6EI)`, with `L` = {L}.
    fr: Sous une seule force descendante `F` = {F} en B, la section située à `x` de A descend de `F·x²·(3L − x)/(6EI)`, avec `L` = {L}.
  - when: scheme == "span"
    en: Under a single counter-clockwise couple `M_1` = {M1} at B, the section at `x` from A drops by `M_1·x·(L² − x²)/(6EI·L)`, with `L` = {L}.
    fr: Sous un seul couple `M_1` = {M1} de sens trigonométrique en B, la section située à `x` de A descend de `M_1·x·(L² − x²)/(6EI·L)`, avec `L` = {L}.
  - when: point == "force"
    en: Find how far C drops in this state.
    fr: Calculer la descente de C dans cet état.
  - when: point == "couple"
    en: Find the rotation at C in this state.
    fr: Calculer la rotation en C dans cet état.
  - when: scheme == "cantilever"
    en: Then use Betti’s theorem to find the vertical displacement of B under the loading drawn.
    fr: En déduire, par le théorème de Betti, le déplacement vertical de B sous le chargement dessiné.
  - when: scheme == "span"
    en: Then use Betti’s theorem to find the rotation at B under the loading drawn.
    fr: En déduire, par le théorème de Betti, la rotation en B sous le chargement dessiné.
questions:
  - when: point == "force"
    id: d
    ask: step(d_1)
    label: {en: "In the known state, how far C drops", fr: "Dans l’état connu, descente de C"}
  - when: point == "couple"
    id: d
    ask: step(d_1)
    label: {en: "In the known state, the rotation at C, counted clockwise like `M_0`", fr: "Dans l’état connu, rotation en C, comptée dans le sens horaire comme `M_0`"}
  - {when: scheme == "cantilever", id: result, ask: uy(B), weight: 2}
  - {when: scheme == "span", id: result, ask: rot(B), weight: 2}
