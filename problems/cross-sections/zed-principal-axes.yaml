id: zed-principal-axes
topic: cross-sections
level: 2
title:
  en: Principal axes of a Z section
  fr: Axes principaux d’une section en Z
params:
  web: {choose: [upright, level]}
  way: {choose: [1, -1]}
  h: {from: 14 cm, to: 24 cm, step: 2 cm}
  c: {from: 5 cm, to: h/2, step: 1 cm}
  w: {choose: [1 cm, 2 cm]}
  t: {choose: [1 cm, 1.5 cm, 2 cm]}
structure:
  units: {length: cm, force: kN}
  parts:
    - when: web == "upright"
      section:
        parts:
          - {rectangle: {b: w, h: h}}
          - {rectangle: {b: c, h: t}, at: [way*(w+c)/2, (h-t)/2]}
          - {rectangle: {b: c, h: t}, at: [-way*(w+c)/2, -(h-t)/2]}
    - when: web == "level"
      section:
        parts:
          - {rectangle: {b: h, h: w}}
          - {rectangle: {b: t, h: c}, at: [(h-t)/2, way*(w+c)/2]}
          - {rectangle: {b: t, h: c}, at: [-(h-t)/2, -way*(w+c)/2]}
solution: [principal-axes]
statement:
  en: This section is welded from three plates, and its centroid G is the middle of its web. Find its second moments and its product of area about Gz and Gy. Hence find its principal second moments, and the direction of the axis of the larger.
  fr: Cette section est faite de trois plats soudés, et son centre de gravité G est le milieu de son âme. Calculer ses moments quadratiques et son moment produit par rapport à Gz et Gy. En déduire ses moments quadratiques principaux, et la direction de l’axe du plus grand.
questions:
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Iyz, ask: Iyz()}
  - {id: I1, ask: I1()}
  - {id: I2, ask: I2()}
  - {id: angle, ask: principal_angle()}
