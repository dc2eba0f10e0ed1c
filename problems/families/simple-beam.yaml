# A beam on a pin at A and a roller at B, with an overhang on either side or none.
# Its span carries one distributed load, q, and one force, P, at a from A.
params:
  overhang: {choose: [none, left, right]}
  spread: {choose: [whole, first-part, last-part, rising, falling]}
  L: {from: 5 m, to: 9 m, step: 0.5 m}
  a: {from: 1.5 m, to: L - 1.5 m, step: 0.5 m}
  c: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  q: {from: 4 kN/m, to: 20 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 50 kN, step: 5 kN}
  F: {from: 5 kN, to: 20 kN, step: 1 kN}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, at: a, Fy: -P}
    - {when: spread == "whole", member: AB, qy: -q}
    - {when: spread == "first-part", member: AB, qy: -q, to: a}
    - {when: spread == "last-part", member: AB, qy: -q, from: a}
    - {when: spread == "rising", member: AB, qy: [0, -q]}
    - {when: spread == "falling", member: AB, qy: [-q, 0]}
  parts:
    - when: overhang == "left"
      nodes: {C: [-c, 0]}
      members: {CA: [C, A]}
      loads: [{node: C, Fy: -F}]
    - when: overhang == "right"
      nodes: {C: [L + c, 0]}
      members: {BC: [B, C]}
      loads: [{node: C, Fy: -F}]
