id: kern-simple
topic: combined-loading
level: 1
title:
  en: Kern of a simple section
  fr: Noyau central d’une section simple
params:
  shape: {choose: [rectangle, rectangle, circle]}
  b: {from: 24 cm, to: 50 cm, step: 2 cm}
  h: {from: b + 6 cm, to: 80 cm, step: 2 cm}
  d: {from: 30 cm, to: 90 cm, step: 2 cm}
  e: {from: 3 cm, to: 15 cm, step: 1 cm}
structure:
  units: {length: cm, force: kN}
  parts:
    - {when: shape == "rectangle", section: {rectangle: {b: b, h: h}}}
    - {when: shape == "circle", section: {circle: {d: d}}}
require: [abs(kern(90 deg) - e) > 0.5 cm, abs(kern(90 deg) - e) < 4 cm]
solution: [kern]
statement:
  en: A masonry pier has this section. Find its radius of gyration, and its kern, first in letters. Then say whether a compressive force on Gy, at `e` = {e} from G, causes any tension.
  fr: Une pile en maçonnerie a la section ci-dessous. Calculer son rayon de giration et déterminer son noyau central, d’abord sous forme littérale. Dire ensuite si un effort de compression appliqué sur Gy, à la distance `e` = {e} de G, y fait apparaître de la traction.
questions:
  - {id: gyration, ask: iz()}
  - {id: ey, answer: formula, ask: kern(90 deg)}
  - {id: ez, when: shape == "rectangle", answer: formula, ask: kern(0 deg)}
  - id: state
    label: {en: "Under this force, the section is", fr: "Sous cet effort, la section est"}
    options:
      - {id: compressed, text: {en: wholly in compression, fr: entièrement comprimée}, if: e < kern(90 deg)}
      - {id: partly, text: {en: partly in tension, fr: partiellement tendue}, if: e > kern(90 deg)}
