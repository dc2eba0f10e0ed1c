id: beam-functions
topic: statics
level: 2
title:
  en: Shear and moment as functions of x
  fr: Expressions de l’effort tranchant et du moment
params:
  spread: {choose: [whole, first, second]}
  extra: {choose: [force, couple, tip, end-couple]}
  n: {from: 2, to: 4}
  k: {from: 1, to: n - 1}
  j: {from: 1, to: 2}
  a: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 20 kN/m, step: 1 kN/m}
structure:
  nodes: {A: [0, 0], B: [n*a, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {when: spread == "whole", member: AB, qy: -q}
    - {when: spread == "first", member: AB, qy: -q, to: k*a}
    - {when: spread == "second", member: AB, qy: -q, from: k*a}
    - {when: extra == "force", member: AB, at: k*a, Fy: -j*q*a}
    - {when: extra == "couple", member: AB, at: k*a, M: j*q*a^2}
    - {when: extra == "end-couple", node: B, M: -j*q*a^2}
  parts:
    - when: extra == "tip"
      nodes: {C: [(n + 1)*a, 0]}
      members: {BC: [B, C]}
      loads: [{node: C, Fy: -j*q*a}]
require: [abs(Ry(A)) > q*a/10]
solution: [cuts]
statement:
  en: The beam rests on a pin at A and a roller at B, and `x` is measured from A. Express the reaction at A, then the internal forces on the stretches named, in terms of `q` and `a`.
  fr: La poutre repose sur une articulation en A et un appui simple en B ; l’abscisse `x` est comptée depuis A. Exprimer en fonction de `q` et `a` la réaction en A, puis les sollicitations sur les tronçons indiqués.
questions:
  - {id: RA, answer: formula, ask: Ry(A)}
  - {id: V1, answer: formula, ask: "V(AB, x)", x: {from: 0, to: k*a}}
  - {id: M1, answer: formula, ask: "M(AB, x)", x: {from: 0, to: k*a}}
  - {id: M2, answer: formula, ask: "M(AB, x)", x: {from: k*a, to: n*a}}
