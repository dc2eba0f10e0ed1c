id: thermal-truss
topic: displacements
level: 2
title: {en: Movement of a truss under temperature and misfit, fr: "Déplacement d’un treillis : température et défaut de longueur"}
family: small-truss
params:
  faulty:
    choose:
      - {when: scheme == "king-post" or scheme == "underslung" or scheme == "warren", faulty: CB}
      - {when: scheme == "bracket", faulty: FC}
      - {when: scheme == "braced-panel", faulty: BC}
  fault: {choose: [long, short]}
  d: {from: 2 mm, to: 6 mm, step: 1 mm}
  DeltaT: {from: 25 °C, to: 50 °C, step: 5 °C}
  alpha: 12e-6/°C
require:
  - abs(uy(C)) > 1 mm
  - a != h
structure:
  defaults: {alpha: alpha}
  loads:
    - {member: AD, dT: DeltaT}
    - {when: fault == "long", member: $faulty, misfit: d}
    - {when: fault == "short", member: $faulty, misfit: -d}
solution: mohr
statement:
  - {when: fault == "long", en: "Bar {faulty} of this pin-jointed truss was made {d} too long.", fr: "La barre {faulty} de ce treillis articulé a été fabriquée trop longue de {d}."}
  - {when: fault == "short", en: "Bar {faulty} of this pin-jointed truss was made {d} too short.", fr: "La barre {faulty} de ce treillis articulé a été fabriquée trop courte de {d}."}
  - en: Bar AD alone is warmed by {DeltaT}, and no load acts. Use a downward unit force at C to find how far C is from its intended level.
    fr: La barre AD seule est chauffée de {DeltaT}, et aucune charge n’agit. À l’aide d’une force unité descendante en C, calculer le déplacement vertical de C par rapport à sa position prévue.
questions:
  - id: elongation
    ask: step(DeltaL_AD)
    unit: mm
    label: {en: Elongation of AD, fr: Allongement de AD}
  - id: n
    ask: step(n_AD)
    label: {en: "Force in AD under the unit force, `n_AD` (no unit)", fr: "Effort dans AD sous la force unité, `n_AD` (sans unité)"}
  - {id: vC, ask: uy(C), weight: 2}
