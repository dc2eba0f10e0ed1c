id: truss-count
topic: trusses
level: 1
title: {en: "Determinate, indeterminate or unstable?", fr: "Isostatique, hyperstatique ou instable ?"}
mechanisms: allowed
params:
  n: {choose: [3, 4]}
  a: {from: 2 m, to: 4 m, step: 0.25 m}
  d: {from: 2 m, to: 4 m, step: 0.25 m}
  case:
    choose:
      - {crossed: 0, open: 0, held: simply}
      - {crossed: 0, open: 0, held: {choose: [simply, overhang]}}
      - {crossed: 1, open: 0, held: {choose: [simply, overhang]}}
      - {crossed: 0, open: 0, held: {choose: [two-pins, three-supports]}}
      - {crossed: 1, open: 0, held: {choose: [two-pins, three-supports]}}
      - {crossed: {choose: [0, 1, 1]}, open: 1, held: simply}
      - {crossed: 0, open: 0, held: {choose: [rollers, concurrent]}}
  i: {from: 1, to: n}
  j: {from: 1, to: n}
  turn: {from: 1, to: n}
require:
  - i != j
structure:
  defaults: {type: bar}
  parts:
    - for: {k: {from: 0, to: n}}
      nodes:
        L$k: [$k * a, 0]
        U$k: [$k * a, d]
      members:
        L$(k)U$k: [L$k, U$k]
    - for: {k: {from: 1, to: n}}
      members:
        L$(k-1)L$k: [L$(k-1), L$k]
        U$(k-1)U$k: [U$(k-1), U$k]
      parts:
        - when: (open == 0 or k != j) and (k <= turn or (crossed == 1 and k == i))
          members:
            L$(k-1)U$k: [L$(k-1), U$k]
        - when: (open == 0 or k != j) and (k > turn or (crossed == 1 and k == i))
          members:
            U$(k-1)L$k: [U$(k-1), L$k]
    - {when: held == "simply", supports: {L0: pin, L$n: roller}}
    - {when: held == "overhang", supports: {L0: pin, L$(n-1): roller}}
    - {when: held == "two-pins", supports: {L0: pin, L$n: pin}}
    - {when: held == "three-supports", supports: {L0: pin, L2: roller, L$n: roller}}
    - {when: held == "rollers", supports: {L0: roller, L2: roller, L$n: roller}}
    - {when: held == "concurrent", supports: {L0: pin, L$n: {hold: [x]}}}
statement:
  en: >-
    Every joint of this truss is a pin, and bars that cross are not joined there. Count its `n` joints, `b` bars and
    `l` support links, compare unknowns with equations, then decide what kind of structure it is.
  fr: >-
    Tous les nœuds de ce treillis sont articulés ; deux barres qui se croisent ne sont pas liées entre elles. Dénombrer
    les `n` nœuds, les `b` barres et les `l` liaisons d’appui, comparer inconnues et équations, puis conclure sur la nature de la structure.
solution: counting
questions:
  - {id: b, ask: step(b), tolerance: 0.1 %, label: {en: Number of bars `b`, fr: Nombre de barres `b`}}
  - {id: l, ask: step(l), tolerance: 0.1 %, label: {en: Number of support links `l`, fr: Nombre de liaisons d’appui `l`}}
  - {id: h, ask: step(h), label: {en: "Unknowns less equations, `h`", fr: Différence `h` entre inconnues et équations}}
  - id: nature
    weight: 3
    label: {en: The truss is, fr: Le treillis est}
    options:
      - id: determinate
        text: {en: statically determinate, fr: isostatique}
        if: stable() == 1 and step(h) == 0
      - id: inside
        text: {en: internally indeterminate only, fr: hyperstatique intérieurement seulement}
        if: stable() == 1 and step(h_i) > 0 and step(h_e) == 0
      - id: outside
        text: {en: externally indeterminate only, fr: hyperstatique extérieurement seulement}
        if: stable() == 1 and step(h_i) == 0 and step(h_e) > 0
      - id: both
        text: {en: internally and externally indeterminate, fr: hyperstatique intérieurement et extérieurement}
        if: stable() == 1 and step(h_i) > 0 and step(h_e) > 0
      - id: unstable
        text: {en: unstable, fr: instable}
        if: stable() == 0
