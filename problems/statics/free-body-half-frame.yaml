id: free-body-half-frame
topic: statics
level: 2
title: {en: Free-body diagram of half a three-hinged frame, fr: Isoler la moitié d’un portique à trois articulations}
params:
  half: {choose: [left, right]}
  snow: {choose: [both, left, point]}
  wind: {choose: [none, point]}
  l: {from: 3 m, to: 5 m, step: 0.5 m}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 16 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  H: {from: 6 kN, to: 20 kN, step: 2 kN}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [l, h], D: [2*l, h], E: [2*l, 0]}
  members: {AB: [A, B], BC: [B, C], CD: {nodes: [C, D], hinges: [C]}, DE: [D, E]}
  supports: {A: pin, E: pin}
  loads:
    - {when: snow != "point", member: BC, qy: -q}
    - {when: snow == "both", member: CD, qy: -q}
    - {when: snow == "point", member: BC, at: l/2, Fy: -P}
    - {when: wind == "point", node: B, Fx: H}
require: [abs(Rx(A)) > 1 kN, abs(Ry(A)) > 1 kN]
solution: [reactions]
statement:
  - en: The frame is pinned at A and E, and hinged at C.
    fr: Le portique est articulé en A, en C et en E.
  - when: half == "left"
    en: Isolate its left half, ABC. Then find the reaction at A, using the balance of the whole frame too.
    fr: Isoler sa moitié gauche, ABC. Calculer ensuite la réaction en A, en utilisant aussi l’équilibre du portique entier.
  - when: half == "right"
    en: Isolate its right half, CDE. Then find the reaction at E, using the balance of the whole frame too.
    fr: Isoler sa moitié droite, CDE. Calculer ensuite la réaction en E, en utilisant aussi l’équilibre du portique entier.
questions:
  - {id: half, when: half == "left", answer: free-body, members: [AB, BC], weight: 2}
  - {id: half, when: half == "right", answer: free-body, members: [CD, DE], weight: 2}
  - {id: RA, when: half == "left", ask: Ry(A)}
  - {id: HA, when: half == "left", ask: Rx(A)}
  - {id: RE, when: half == "right", ask: Ry(E)}
  - {id: HE, when: half == "right", ask: Rx(E)}
