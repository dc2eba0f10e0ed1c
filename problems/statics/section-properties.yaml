id: section-properties
topic: statics
level: 1
title:
  en: Properties of a built-up section
  fr: Caractéristiques d’une section composée
family: built-up-section
solution: [section-properties]
statement:
  en: Find the area of this section and its centroid G, then its second moments of area about Gz and Gy, and its radius of gyration about Gz. Measure positions from the bottom edge and from the left edge.
  fr: Calculer l’aire de cette section et la position de son centre de gravité G, puis ses moments quadratiques par rapport à Gz et Gy, et son rayon de giration par rapport à Gz. Les positions sont comptées depuis le bord inférieur et le bord gauche.
questions:
  - {id: A, ask: area()}
  - {id: zG, when: shape == "angle", ask: zc()}
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: gyration, ask: iz()}
