id: deflection-formula
topic: displacements
level: 1
title: {en: A deflection formula by Mohr’s integral, fr: Formule d’une flèche par l’intégrale de Mohr}
family: one-load-beam
solution: [mohr]
statement:
  en: Counting bending alone, use Mohr’s integral to find the vertical displacement of C, first in letters and then in figures.
  fr: En ne comptant que la flexion, calculer par l’intégrale de Mohr le déplacement vertical de C, sous forme littérale puis numérique.
questions:
  - {id: formula, ask: uy(C), answer: formula, weight: 2}
  - {id: vC, ask: uy(C)}
