id: kern-built-up
topic: combined-loading
level: 3
title:
  en: Kern of a built-up section
  fr: Noyau central d’une section composée
family: built-up-section
params:
  shape: {choose: [T, inverted-T, I]}
solution: [kern]
statement:
  en: This concrete section is to be prestressed without any tension. Find its centroid G, measured from the bottom edge, and how far its kern reaches along the axes Gy and Gz. Then draw the kern.
  fr: On veut précontraindre cette section en béton sans y créer de traction. Déterminer son centre de gravité G, repéré depuis le bord inférieur, puis les limites de son noyau central sur les axes Gy et Gz. Tracer ce noyau.
questions:
  - {id: A, ask: area()}
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: above, ask: kern(90 deg), label: {en: "From G to the top of the kern, `e_1`", fr: "Distance de G à la limite supérieure du noyau, `e_1`"}}
  - {id: below, ask: kern(270 deg), label: {en: "From G to the bottom of the kern, `e_2`", fr: "Distance de G à la limite inférieure du noyau, `e_2`"}}
  - {id: beside, ask: kern(0 deg), label: {en: "From G to the edge of the kern along Gz, `e_3`", fr: "Distance de G à la limite du noyau sur Gz, `e_3`"}}
