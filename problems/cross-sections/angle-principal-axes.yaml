id: angle-principal-axes
topic: cross-sections
level: 2
title:
  en: Principal axes of an unequal angle
  fr: Axes principaux d’une cornière à ailes inégales
params:
  heel: {choose: [bottom-left, bottom-right, top-left, top-right]}
  long: {from: 12 cm, to: 20 cm, step: 1 cm}
  short: {from: 7 cm, to: long - 4 cm, step: 1 cm}
  t: {choose: [1 cm, 1.5 cm, 2 cm]}
  stands: {choose: [upright, flat]}
  b: if(stands == "upright", short, long)
  h: if(stands == "upright", long, short)
structure:
  units: {length: cm, force: kN}
  parts:
    - when: heel == "bottom-left"
      section: {polygon: [[0, 0], [b, 0], [b, t], [t, t], [t, h], [0, h]]}
    - when: heel == "bottom-right"
      section: {polygon: [[0, 0], [b, 0], [b, h], [b-t, h], [b-t, t], [0, t]]}
    - when: heel == "top-left"
      section: {polygon: [[0, 0], [t, 0], [t, h-t], [b, h-t], [b, h], [0, h]]}
    - when: heel == "top-right"
      section: {polygon: [[b-t, 0], [b, 0], [b, h], [0, h], [0, h-t], [b-t, h-t]]}
solution: [principal-axes]
statement:
  en: This angle has sharp corners. Find its centroid G, then its second moments and its product of area about Gz and Gy. Hence find its principal second moments, and the direction of the axis of the larger.
  fr: Cette cornière est à angles vifs. Déterminer son centre de gravité G, puis ses moments quadratiques et son moment produit par rapport à Gz et Gy. En déduire ses moments quadratiques principaux, et la direction de l’axe du plus grand.
questions:
  - {id: zG, ask: zc()}
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Iyz, ask: Iyz()}
  - {id: I1, ask: I1()}
  - {id: I2, ask: I2()}
  - {id: angle, ask: principal_angle()}
