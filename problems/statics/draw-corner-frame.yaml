id: draw-corner-frame
topic: statics
level: 2
title: {en: Draw the diagrams of a corner frame, fr: Tracer les diagrammes d’un demi-portique}
family: corner-frame
params:
  foot: {choose: [pin]}
  far: {choose: [roller]}
  side: {choose: [uniform, point]}
solution: [cuts]
statement:
  en: The frame stands on a pin at A and a roller at C, and its joint B is rigid. Find the reaction at C, then draw the shear force and bending moment diagrams.
  fr: Le demi-portique repose sur une articulation en A et un appui simple en C ; son nœud B est rigide. Calculer la réaction en C, puis tracer les diagrammes de l’effort tranchant et du moment fléchissant.
questions:
  - {id: RC, ask: Ry(C)}
  - {id: V, answer: diagram, of: V, weight: 2}
  - {id: M, answer: diagram, of: M, weight: 2}
