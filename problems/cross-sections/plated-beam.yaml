id: plated-beam
topic: cross-sections
level: 2
title:
  en: A rolled section strengthened by plates
  fr: Profilé renforcé par des plats
params:
  beam:
    choose:
      - {profile: IPE 200, depth: 20 cm, width: 10 cm}
      - {profile: IPE 240, depth: 24 cm, width: 12 cm}
      - {profile: IPE 300, depth: 30 cm, width: 15 cm}
      - {profile: IPE 360, depth: 36 cm, width: 17 cm}
      - {profile: HEA 200, depth: 19 cm, width: 20 cm}
      - {profile: HEA 240, depth: 23 cm, width: 24 cm}
      - {profile: HEB 160, depth: 16 cm, width: 16 cm}
      - {profile: HEB 200, depth: 20 cm, width: 20 cm}
  plates: {choose: [top, bottom, both]}
  b: {from: width + 4 cm, to: width + 10 cm, step: 2 cm}
  t: {choose: [1.2 cm, 1.5 cm, 2 cm]}
  under: if(plates == "top", 0 cm, if(plates == "both", 1 cm, t))
structure:
  units: {length: cm, force: kN}
  section:
    parts:
      - {rolled: profile, at: [0, under + depth/2]}
      - {when: plates != "bottom", rectangle: {b: b, h: t}, at: [0, under + depth + t/2]}
      - {when: plates == "bottom", rectangle: {b: b, h: t}, at: [0, t/2]}
      - {when: plates == "both", rectangle: {b: width - 4 cm, h: under}, at: [0, under/2]}
solution: [section-properties]
statement:
  - when: plates != "both"
    en: A plate is welded to one flange of an {profile}.
    fr: Un plat est soudé sur une semelle d’un {profile}.
  - when: plates == "both"
    en: A plate is welded to each flange of an {profile}.
    fr: Un plat est soudé sur chaque semelle d’un {profile}.
  - en: Find the area of the whole section and the height of its centroid G, then its second moments about Gz and Gy, and its elastic modulus about Gz.
    fr: Calculer l’aire de la section ainsi formée et la hauteur de son centre de gravité G, puis ses moments quadratiques par rapport à Gz et Gy, et son module de flexion élastique par rapport à Gz.
questions:
  - {id: A, ask: area()}
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: Iy, ask: Iy()}
  - {id: Wz, ask: Wz()}
