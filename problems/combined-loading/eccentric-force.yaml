id: eccentric-force
topic: combined-loading
level: 2
title:
  en: Column under an eccentric force
  fr: Poteau sous charge excentrée
params:
  shape: {choose: [rectangle, hollow, I]}
  sz: {choose: [1, -1]}
  sy: {choose: [1, -1]}
  b: {from: 30 cm, to: 44 cm, step: 2 cm}
  h: {from: b + 6 cm, to: 60 cm, step: 2 cm}
  t: {from: 8 cm, to: 10 cm, step: 2 cm}
  e1: {from: 3 cm, to: 9 cm, step: 1 cm}
  e2: {from: 4 cm, to: 14 cm, step: 1 cm}
  P: {from: 200 kN, to: 600 kN, step: 50 kN}
structure:
  actions: {N: -P, at: [sz*e1, sy*e2]}
  parts:
    - when: shape != "I"
      section: {rectangle: {b: b, h: h}}
    - when: shape == "hollow"
      section: {holes: [[[t-b/2, t-h/2], [b/2-t, t-h/2], [b/2-t, h/2-t], [t-b/2, h/2-t]]]}
    - when: shape == "I"
      section:
        polygon: [[0, 0], [b, 0], [b, t], [(b+t)/2, t], [(b+t)/2, h-t], [b, h-t], [b, h],
                  [0, h], [0, h-t], [(b-t)/2, h-t], [(b-t)/2, t], [0, t]]
require: [abs(sigma_max()) > 0.4 MPa, sigma_max() < 3 MPa, sigma_min() > -15 MPa]
solution: [stresses]
statement:
  en: A short concrete column carries, through a rigid plate, a compressive force `P` = {P}, parallel to its axis, at the point shown, `e_1` = {e1} from Gy and `e_2` = {e2} from Gz. The section stays elastic and uncracked. Find the section’s properties, the extreme stresses, and where the neutral axis cuts the axes Gy and Gz.
  fr: Un poteau court en béton reçoit, par une platine rigide, un effort de compression `P` = {P}, parallèle à son axe, au point indiqué, à `e_1` = {e1} de Gy et à `e_2` = {e2} de Gz. La section reste élastique et non fissurée. Calculer les caractéristiques de la section, les contraintes extrêmes, puis les points où l’axe neutre coupe les axes Gy et Gz.
questions:
  - {id: A, ask: area()}
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: largest, ask: sigma_max()}
  - {id: smallest, ask: sigma_min()}
  - {id: y0, ask: neutral_y()}
  - {id: z0, ask: neutral_z()}
