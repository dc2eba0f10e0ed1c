id: three-hinged-frame
topic: statics
level: 3
title:
  en: Three-hinged frame
  fr: Portique à trois articulations
params:
  roof: {choose: [flat, pitched]}
  snow: {choose: [both, left, point]}
  wind: {choose: [none, point, uniform]}
  l: {choose: [{when: roof == "flat", l: {from: 3 m, to: 5 m, step: 0.5 m}, f: 0 m}, {when: roof == "pitched", l: 4 m, f: 3 m}, {when: roof == "pitched", l: 6 m, f: 2.5 m}]}
  h: {from: 3 m, to: 5 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 16 kN/m, step: 1 kN/m}
  P: {from: 20 kN, to: 60 kN, step: 5 kN}
  H: {from: 6 kN, to: 20 kN, step: 2 kN}
  w: {from: 2 kN/m, to: 5 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [l, h + f], D: [2*l, h], E: [2*l, 0]}
  members: {AB: [A, B], BC: [B, C], CD: {nodes: [C, D], hinges: [C]}, DE: [D, E]}
  supports: {A: pin, E: pin}
  loads:
    - {when: snow != "point" and roof == "flat", member: BC, qy: -q}
    - {when: snow == "both" and roof == "flat", member: CD, qy: -q}
    - {when: snow != "point" and roof == "pitched", member: BC, qy: -q, per: projection}
    - {when: snow == "both" and roof == "pitched", member: CD, qy: -q, per: projection}
    - {when: snow == "point", member: BC, at: length(BC)/2, Fy: -P}
    - {when: wind == "point", node: B, Fx: H}
    - {when: wind == "uniform", member: AB, qx: w}
require: [abs(Rx(A)) > 1 kN, "abs(N(BC, 0)) > 2 kN"]
solution: [cuts]
statement:
  - en: The frame is pinned at A and E, and hinged at C.
    fr: Le portique est articulé en A, en C et en E.
  - when: snow != "point" and roof == "pitched"
    en: The load `q` is given per horizontal metre.
    fr: La charge `q` est donnée par mètre de projection horizontale.
  - en: Find the reactions, then the internal forces asked.
    fr: Calculer les réactions, puis les sollicitations demandées.
questions:
  - {id: RE, ask: Ry(E)}
  - {id: RA, ask: Ry(A)}
  - {id: HE, ask: Rx(E)}
  - {id: HA, ask: Rx(A)}
  - {id: MD, ask: "M(DE, 0)"}
  - {id: N, ask: "N(BC, 0)"}
