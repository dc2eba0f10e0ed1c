id: beam-energy
topic: energy
level: 1
title: {en: Bending energy of a beam, fr: Énergie de flexion d’une poutre}
family: one-load-beam
solution: [strain-energy]
statement:
  en: Counting bending alone, find the strain energy that the beam stores, first in letters and then in figures.
  fr: En ne comptant que la flexion, calculer l’énergie élastique emmagasinée par la poutre, sous forme littérale puis numérique.
questions:
  - {id: formula, ask: energy(), answer: formula, weight: 2}
  - {id: U, ask: energy(), unit: J}
