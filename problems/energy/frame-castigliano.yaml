id: frame-castigliano
topic: energy
level: 3
title: {en: Castigliano’s theorem on a frame, fr: Théorème de Castigliano sur un portique}
family: steel-frame
solution: [castigliano]
statement:
  - en: Counting bending alone, use Castigliano’s theorem to find the horizontal displacement of {K}, with a dummy force if one is needed.
    fr: En ne comptant que la flexion, calculer le déplacement horizontal de {K} par le théorème de Castigliano, au besoin à l’aide d’une force fictive.
  - when: scheme == "gallows"
    en: Find the vertical displacement of C in the same way.
    fr: Calculer de même le déplacement vertical de C.
  - when: scheme != "gallows"
    en: Give also the share of it that comes from the bending of BC.
    fr: Donner aussi la part de ce déplacement due à la flexion de BC.
questions:
  - id: girder
    ask: step(Delta_BC)
    label:
      en: "Horizontal displacement of {K} due to the bending of BC alone, `Delta_BC`, positive to the right"
      fr: "Déplacement horizontal de {K} dû à la seule flexion de BC, `Delta_BC`, positif vers la droite"
    when: scheme != "gallows"
  - {id: u, ask: ux($K), weight: 2}
  - {when: scheme == "gallows", id: v, ask: uy(C)}
