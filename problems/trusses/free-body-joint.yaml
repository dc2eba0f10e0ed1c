id: free-body-joint
topic: trusses
level: 1
title: {en: Free-body diagram of a truss joint, fr: Isoler un nœud de treillis}
family: warren-truss
params:
  n: 3
  place:
    choose:
      - {joint: L0, first: L0U1, second: L0L1}
      - {joint: L3, first: U3L3, second: L2L3}
      - {joint: U1, first: U1L1, second: U1U2}
      - {joint: U3, first: L2U3, second: U2U3}
require: [abs(N($first)) > 3 kN]
solution: joints
statement:
  en: Every joint of this Warren truss is a pin, and the bars’ weight is neglected. Isolate the joint {joint}. Then find the forces in {first} and {second} by the method of joints.
  fr: Tous les nœuds de ce treillis Warren sont articulés et le poids des barres est négligé. Isoler le nœud {joint}. Calculer ensuite les efforts dans {first} et {second} par la méthode des nœuds.
questions:
  - {id: joint, answer: free-body, joint: $joint, weight: 2}
  - {id: web, ask: N($first)}
  - {id: chord, ask: N($second)}
