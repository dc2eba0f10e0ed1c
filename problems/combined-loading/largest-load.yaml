id: largest-load
topic: combined-loading
level: 3
title:
  en: Largest load on a brittle beam
  fr: Charge admissible d’une poutre fragile
family: built-up-section
params:
  shape: {choose: [T, inverted-T, I, channel, box]}
  beam:
    choose:
      - {n: 8, held: {en: a simply supported span, fr: une travée sur deux appuis}, L: {from: 3 m, to: 5 m, step: 0.5 m}}
      - {n: -2, held: {en: a cantilever, fr: une console}, L: {from: 1.5 m, to: 2.5 m, step: 0.5 m}}
  St: {from: 3 MPa, to: 6 MPa, step: 0.5 MPa}
  Sc: {from: 12 MPa, to: 20 MPa, step: 1 MPa}
  q: 1 kN/m  # Stands for the load that is asked.
solution:
  - {method: sizing, find: q, moment: q*L^2/$n, allowable: {tension: St, compression: Sc}}
statement:
  en: A fibre-reinforced concrete beam of this section forms {held} of length `L` = {L}. The allowable stresses are {St} in tension and {Sc} in compression. Find its allowable moment, then the largest uniform downward load `q` that it can carry, its own weight included. Measure G from the bottom edge.
  fr: Une poutre en béton fibré, dont la section est représentée, forme {held} de longueur `L` = {L}. Les contraintes admissibles valent {St} en traction et {Sc} en compression. Calculer son moment admissible, puis la plus grande charge uniforme descendante `q` qu’elle peut porter, poids propre compris. G sera repéré depuis le bord inférieur.
questions:
  - {id: yG, ask: yc()}
  - {id: Iz, ask: Iz()}
  - {id: M, ask: step(M_adm), magnitude: true, label: {en: "Allowable moment, `M_adm`", fr: "Moment admissible, `M_adm`"}}
  - {id: q, ask: step(q_max), magnitude: true, label: {en: "Largest load, `q_max`", fr: "Charge maximale, `q_max`"}}
