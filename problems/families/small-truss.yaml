# A determinate steel truss of 5 to 7 bars, small enough for a table by hand. It has no loads: C and D are its
# free joints, and AD is always one of its bars.
params:
  scheme: {choose: [king-post, underslung, bracket, braced-panel, warren]}
  a: {from: 2 m, to: 4 m, step: 0.5 m}
  h: {from: 1.5 m, to: 3 m, step: 0.5 m}
  P: {from: 40 kN, to: 120 kN, step: 5 kN}
  E: 210 GPa
  A: {choose: [9.4 cm^2, 12.3 cm^2, 15.5 cm^2, 19.2 cm^2]}
require:
  - max(abs(N())) < A * 160 MPa
structure:
  defaults: {type: bar, E: E, A: A}
  nodes: {A: [0, 0]}
  supports: {A: pin, B: roller}
  parts:
    - when: scheme == "king-post" or scheme == "underslung"
      nodes: {B: [2*a, 0], C: [a, 0], D: [a, 'if(scheme == "king-post", h, -h)']}
      members: {AC: [A, C], CB: [C, B], AD: [A, D], DB: [D, B], CD: [C, D]}
    - when: scheme == "bracket"
      nodes: {B: [0, h], D: [a, 0], F: [a, h], C: [2*a, 0]}
      members: {AB: [A, B], AD: [A, D], DC: [D, C], BF: [B, F], FC: [F, C], DF: [D, F], BD: [B, D]}
      supports: {B: {hold: [x]}}
    - when: scheme == "braced-panel"
      nodes: {B: [a, 0], D: [a, h], C: [2*a, h]}
      members: {AB: [A, B], AD: [A, D], BD: [B, D], DC: [D, C], BC: [B, C]}
    - when: scheme == "warren"
      nodes: {B: [2*a, 0], C: [a, 0], D: [a/2, h], F: [3*a/2, h]}
      members: {AC: [A, C], CB: [C, B], AD: [A, D], DC: [D, C], CF: [C, F], FB: [F, B], DF: [D, F]}
