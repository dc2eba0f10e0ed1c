# A determinate beam under one load, with every length a multiple of L, for short formulas. C is its free point.
params:
  scheme: {choose: [span, overhang, cantilever]}
  load: {choose: [force, couple, first, second, whole]}
  L: {from: 2 m, to: 3.5 m, step: 0.25 m}
  q: {from: 5 kN/m, to: 16 kN/m, step: 1 kN/m}
  P: {from: 10 kN, to: 30 kN, step: 2 kN}
  M0: {from: 20 kN*m, to: 60 kN*m, step: 5 kN*m}
  E: 210 GPa
  I: {choose: [5790 cm^4, 8356 cm^4, 11770 cm^4, 16270 cm^4]}
require:
  - scheme != "cantilever" or L < 2.6 m
  - abs(uy(C)) > 1 mm and abs(uy(C)) < L/100
structure:
  defaults: {E: E, I: I}
  nodes: {A: [0, 0]}
  loads:
    - {when: load == "force", node: C, Fy: -P}
  parts:
    - when: scheme == "span"
      nodes: {C: [L, 0], B: [2*L, 0]}
      members: {AC: [A, C], CB: [C, B]}
      supports: {A: pin, B: roller}
      loads:
        - {when: load == "couple", node: B, M: M0}
        - {when: load == "first" or load == "whole", member: AC, qy: -q}
        - {when: load == "second" or load == "whole", member: CB, qy: -q}
    - when: scheme == "overhang"
      nodes: {B: [2*L, 0], C: [3*L, 0]}
      members: {AB: [A, B], BC: [B, C]}
      supports: {A: pin, B: roller}
      loads:
        - {when: load == "couple", node: C, M: -M0}
        - {when: load == "first" or load == "whole", member: AB, qy: -q}
        - {when: load == "second" or load == "whole", member: BC, qy: -q}
    - when: scheme == "cantilever"
      nodes: {C: [L, 0]}
      members: {AC: [A, C]}
      supports: {A: fixed}
      loads:
        - {when: load == "couple", node: C, M: -M0}
        - {when: load == "first", member: AC, qy: [-q, 0]}
        - {when: load == "second", member: AC, qy: [0, -q]}
        - {when: load == "whole", member: AC, qy: -q}
