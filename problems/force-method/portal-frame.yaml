id: portal-frame
topic: force-method
level: 3
title: {en: Indeterminate portal frame, fr: Portique hyperstatique}
family: portal
require:
  - abs(Rx(D)) > 2 kN
  - abs(M(CD, 0)) > 5 kN*m
solution: force
statement:
  en: All members have the same EI, and only bending counts. Solve the frame by the force method.
  fr: Toutes les barres ont la même rigidité EI, et seule la flexion compte. Résoudre le portique par la méthode des forces.
questions:
  - {id: degree, ask: degree()}
  - {id: HD, ask: Rx(D)}
  - {id: MC, ask: M(CD, 0)}
