# A Warren truss of n triangles, each 2a wide and h deep. The lower nodes are L0 to Ln, and Ui is above the middle of
# the i-th panel. P hangs from node i1; Q stands on the upper node i2.
params:
  n: {choose: [3, 4]}
  a: {from: 1.5 m, to: 2.5 m, step: 0.5 m}
  h: {from: 2.5 m, to: 4 m, step: 0.5 m}
  i1: {from: 1, to: n - 1}
  i2: {from: 1, to: n}
  P: {from: 30 kN, to: 90 kN, step: 5 kN}
  Q: {from: 20 kN, to: 60 kN, step: 5 kN}
structure:
  defaults: {type: bar}
  nodes:
    L0: [0, 0]
  supports: {L0: pin, L$n: roller}
  loads:
    - {node: L$i1, Fy: -P}
    - {node: U$i2, Fy: -Q}
  parts:
    - for: {i: {from: 1, to: n}}
      nodes:
        L$i: [$(2*i) * a, 0]
        U$i: [$(2*i - 1) * a, h]
      members:
        L$(i-1)L$i: [L$(i-1), L$i]
        L$(i-1)U$i: [L$(i-1), U$i]
        U$(i)L$i: [U$i, L$i]
    - for: {i: {from: 2, to: n}}
      members:
        U$(i-1)U$i: [U$(i-1), U$i]
