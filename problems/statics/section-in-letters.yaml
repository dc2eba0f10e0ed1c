id: section-in-letters
topic: statics
level: 2
title:
  en: Second moment of area in letters
  fr: Moment quadratique, calcul littéral
family: lettered-section
figure:
  sizes:
    - {z: [-n*a/2, n*a/2], label: $(n)a}
    - {y: [0, k*a], label: $(k)a}
    - {when: shape != "T", y: [0, a], label: a}
    - {when: shape == "T", y: [(k-1)*a, k*a], label: a}
solution: [section-properties]
statement:
  en: Every wall of this section is `a` thick. Express its properties in terms of `a`, with any height measured from the bottom edge. The centimetres are only the figure’s scale.
  fr: Toutes les parois de cette section ont l’épaisseur `a`. Exprimer ses caractéristiques en fonction de `a`, toute hauteur étant comptée depuis le bord inférieur. Les centimètres ne donnent que l’échelle de la figure.
questions:
  - {id: A, answer: formula, ask: area()}
  - {id: yG, when: shape == "T" or shape == "channel", answer: formula, ask: yc()}
  - {id: Iz, answer: formula, ask: Iz()}
  - {id: Iy, when: shape == "I" or shape == "box", answer: formula, ask: Iy()}
