id: euler-two-planes
topic: buckling
level: 2
title: {en: A column braced differently in two planes, fr: Poteau tenu différemment dans deux plans}
params:
  scheme:
    choose:
      - bracing: middle
        L: {from: 6 m, to: 9 m, step: 0.5 m}
        drawn: {en: pinned at both ends, fr: articulé à ses deux extrémités}
        other: {en: "pinned at both ends too, but held sideways by a rail at D", fr: "également biarticulé, mais maintenu latéralement par une lisse en D"}
      - bracing: thirds
        L: {choose: [6 m, 7.5 m, 9 m]}
        drawn: {en: pinned at both ends, fr: articulé à ses deux extrémités}
        other: {en: "pinned at both ends too, but held sideways by rails at D and F", fr: "également biarticulé, mais maintenu latéralement par des lisses en D et en F"}
      - bracing: tied
        L: {from: 3 m, to: 5 m, step: 0.25 m}
        drawn: {en: fixed at B and free at C, fr: encastré en B et libre en C}
        other: {en: fixed at B and pinned at C, fr: encastré en B et articulé en C}
      - bracing: clamped
        L: {from: 5 m, to: 8 m, step: 0.5 m}
        drawn: {en: pinned at both ends, fr: articulé à ses deux extrémités}
        other: {en: fixed at both ends, fr: encastré à ses deux extrémités}
  section:
    choose:
      - {name: IPE 160, A: 20.09 cm^2, I: 869.3 cm^4, I_y: 68.31 cm^4}
      - {name: IPE 180, A: 23.95 cm^2, I: 1317 cm^4, I_y: 100.9 cm^4}
      - {name: IPE 200, A: 28.48 cm^2, I: 1943 cm^4, I_y: 142.4 cm^4}
      - {name: HEA 120, A: 25.34 cm^2, I: 606.2 cm^4, I_y: 230.9 cm^4}
      - {name: HEA 140, A: 31.42 cm^2, I: 1033 cm^4, I_y: 389.3 cm^4}
      - {name: HEB 120, A: 34.01 cm^2, I: 864.4 cm^4, I_y: 317.5 cm^4}
  P: {from: 60 kN, to: 200 kN, step: 10 kN}
  E: 210 GPa
  f_y: {choose: [235 MPa, 275 MPa]}
require:
  - step(lambda) > 1.08*step(lambda_lim) and step(lambda) < 210
  - abs(step(lambda_z)/step(lambda_y) - 1) > 0.06 and step(s) > 1.5 and step(s) < 5
structure:
  defaults: {E: E, A: A, I: I, Iy: I_y}
  nodes: {B: [0, 0], C: [0, L]}
  supports: {B: pin, C: {hold: [x]}}
  loads: [{node: C, Fy: -P}]
  parts:
    - {when: bracing == "tied" or bracing == "clamped", members: {BC: [B, C]}}
    - {when: bracing == "tied", supports: {B: fixed, C: none}}
    - when: bracing == "middle"
      nodes: {D: [0, L/2]}
      members: {BD: [B, D], DC: [D, C]}
    - when: bracing == "thirds"
      nodes: {D: [0, L/3], F: [0, 2*L/3]}
      members: {BD: [B, D], DF: [D, F], FC: [F, C]}
solution:
  - {when: bracing == "middle", method: euler, yield: f_y, out_of_plane: {D: pinned}}
  - {when: bracing == "thirds", method: euler, yield: f_y, out_of_plane: {D: pinned, F: pinned}}
  - {when: bracing == "tied", method: euler, yield: f_y, out_of_plane: {C: pinned}}
  - {when: bracing == "clamped", method: euler, yield: f_y, out_of_plane: {B: fixed, C: fixed}}
statement:
  en: The column BC is a steel {name}, with `A` = {A}, `I_z` = {I} and `I_y` = {I_y}. Gz and Gy are the strong and weak axes of its section, and not the axes of the figure. Take `E` = {E} and a yield stress `f_y` = {f_y}. In the plane of the figure it bends about Gz, and is {drawn}. In the perpendicular plane it bends about Gy, and is {other}. Find its slenderness in each plane, its critical load, and its safety factor against buckling.
  fr: Le poteau BC est un profilé {name} en acier, pour lequel `A` = {A}, `I_z` = {I} et `I_y` = {I_y}. Gz et Gy désignent l’axe fort et l’axe faible de sa section, et non les axes de la figure. On donne `E` = {E} et la limite d’élasticité `f_y` = {f_y}. Dans le plan de la figure, il fléchit autour de Gz, et il est {drawn}. Dans le plan perpendiculaire, il fléchit autour de Gy, et il est {other}. Calculer son élancement dans chaque plan, sa charge critique et son coefficient de sécurité au flambement.
questions:
  - {id: length, ask: step(L_cr_y), label: {en: "Effective length for bending about Gy, `L_cr_y`", fr: "Longueur de flambement en flexion autour de Gy, `L_cr_y`"}}
  - {id: about_z, ask: step(lambda_z), label: {en: "Slenderness for bending about Gz, `λ_z`", fr: "Élancement en flexion autour de Gz, `λ_z`"}}
  - {id: about_y, ask: step(lambda_y), label: {en: "Slenderness for bending about Gy, `λ_y`", fr: "Élancement en flexion autour de Gy, `λ_y`"}}
  - {id: axis, options: axis}
  - {id: load, ask: step(P_cr), weight: 2, label: {en: "Critical load, `P_cr`", fr: "Charge critique, `P_cr`"}}
  - {id: safety, ask: step(s), label: {en: "Safety factor against buckling, `s`", fr: "Coefficient de sécurité au flambement, `s`"}}
