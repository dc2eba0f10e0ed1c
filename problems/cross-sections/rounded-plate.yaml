id: rounded-plate
topic: cross-sections
level: 2
title:
  en: A plate with a hole and a rounded end
  fr: Plaque percée à bout arrondi
params:
  end: {choose: [top, bottom]}
  hole: {choose: [eye, round, square]}
  r: {from: 5 cm, to: 10 cm, step: 1 cm}
  # In a taller plate, a mistake in the half-disc's own second moment would pass for rounding.
  h: {from: r + 3 cm, to: 2*r, step: 1 cm}
  d: {from: 4 cm, to: r + 1 cm, step: 2 cm}
  e: {from: 3 cm, to: h - 3 cm, step: 1 cm}
  base: if(end == "top", 0 cm, r)
  joint: if(end == "top", h, r)
  level: if(hole == "eye", joint, base + e)
require:
  - hole == "eye" or (e - d/2 >= 1 cm and h - e - d/2 >= 1 cm and 2*e != h)
  - abs(yc() - joint) > 0.4*r  # The label of G stays clear of the arc's centre.
structure:
  units: {length: cm, force: kN}
  section:
    parts:
      - {rectangle: {b: 2*r, h: h}, at: [r, base + h/2]}
      - {when: end == "top", sector: {r: r, from: 0, to: 180}, at: [r, joint]}
      - {when: end == "bottom", sector: {r: r, from: 180, to: 360}, at: [r, joint]}
      - {when: hole != "square", circle: {d: d}, at: [r, level], hole: true}
      - {when: hole == "square", rectangle: {b: d, h: d}, at: [r, level], hole: true}
solution: [section-properties]
statement:
  en: This section is a rectangle that ends in a half-disc, with a hole through it. Find its area and the height of its centroid G, then its second moments about Gz and Gy, and about the horizontal line along its bottom.
  fr: Cette section est un rectangle prolongé par un demi-disque, et percé d’un trou. Calculer son aire et la hauteur de son centre de gravité G, puis ses moments quadratiques par rapport à Gz et Gy, et par rapport à l’horizontale de son bord inférieur.
questions:
  - {id: A, ask: area()}
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Ibase, ask: Iz(0)}
