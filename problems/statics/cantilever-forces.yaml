id: cantilever-forces
topic: statics
level: 1
title:
  en: Internal forces in a cantilever
  fr: Sollicitations dans une console
params:
  spread: {choose: [whole, outer, falling, rising]}
  extra: {choose: [force, inclined, couple]}
  L: {from: 2.5 m, to: 4 m, step: 0.5 m}
  a: {from: 1 m, to: L - 1 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 15 kN/m, step: 1 kN/m}
  P: {from: 6 kN, to: 24 kN, step: 2 kN}
  C: {from: 5 kN*m, to: 20 kN*m, step: 5 kN*m}
  alpha: {choose: [30 deg, 40 deg, 60 deg]}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: fixed}
  loads:
    - {when: spread == "whole", member: AB, qy: -q}
    - {when: spread == "outer", member: AB, qy: -q, from: a}
    - {when: spread == "falling", member: AB, qy: [-q, 0]}
    - {when: spread == "rising", member: AB, qy: [0, -q]}
    - {when: extra == "force", node: B, Fy: -P}
    - {when: extra == "inclined", node: B, Fx: P*cos(alpha), Fy: -P*sin(alpha)}
    - {when: extra == "couple", node: B, M: -C}
figure:
  sections: [{member: AB, at: a, label: S}]
solution: [cuts]
statement:
  en: The cantilever is fixed at A. Find the reactions, then the shear force and the bending moment in the section S.
  fr: La console est encastrée en A. Calculer les réactions, puis l’effort tranchant et le moment fléchissant dans la section S.
questions:
  - {id: HA, when: extra == "inclined", ask: Rx(A)}
  - {id: RA, ask: Ry(A)}
  - {id: MA, ask: Rm(A)}
  - {id: V, ask: "V(AB, a)"}
  - {id: M, ask: "M(AB, a)"}
