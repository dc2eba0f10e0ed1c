id: frame-forces
topic: statics
level: 2
title:
  en: Internal forces in a determinate frame
  fr: Sollicitations dans un portique isostatique
family: portal
params:
  left: {choose: [pin, roller]}
  right: {choose: [{when: left == "pin", right: roller}, {when: left == "roller", right: pin}]}
  wind: {choose: [point, uniform]}
  arm: {choose: [none, right]}
  c: {from: 1.5 m, to: 2 m, step: 0.5 m}
  F: {from: 8 kN, to: 20 kN, step: 2 kN}
structure:
  parts:
    - when: arm == "right"
      nodes: {E: [L + c, h]}
      members: {CE: [C, E]}
      loads: [{node: E, Fy: -F}]
require: [Ry(A) > 4 kN, max(M(BC)) > 10 kN*m]
solution: [cuts]
statement:
  en: The joints B and C of this frame are rigid. Find the reactions, then the internal forces asked.
  fr: Les nœuds B et C de ce portique sont rigides. Calculer les réactions, puis les sollicitations demandées.
questions:
  - {id: RD, ask: Ry(D)}
  - {id: RA, ask: Ry(A)}
  - {id: N, ask: N(CD)}
  - {id: MB, when: left == "pin" or wind == "uniform", ask: "M(BC, 0)"}
  - {id: MC, when: left == "roller" and wind == "point", ask: "M(CD, 0)"}
  - {id: Mmax, ask: max(M(BC))}
