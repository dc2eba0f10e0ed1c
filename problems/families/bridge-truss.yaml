# A Pratt or Howe truss of n panels, a long and h deep, with sloping end posts.
# The lower nodes are L0 to Ln and the upper ones U1 to Un-1. P1 and P2 hang from nodes i1 and i2.
# With `loading: moving` they are left out, and the lower chord is the path of a moving load.
params:
  loading: fixed
  kind: {choose: [Pratt, Howe]}
  n: {choose: [4, 5, 6]}
  a: {from: 3 m, to: 4 m, step: 0.5 m}
  h: {from: 3 m, to: 4 m, step: 0.5 m}
  i1: {from: 1, to: n - 2}
  i2: {from: i1 + 1, to: n - 1}
  P1: {from: 20 kN, to: 80 kN, step: 5 kN}
  P2: {from: 20 kN, to: 80 kN, step: 5 kN}
structure:
  defaults: {type: bar}
  nodes:
    L0: [0, 0]
  supports: {L0: pin, L$n: roller}
  loads:
    - {when: loading == "fixed", node: L$i1, Fy: -P1}
    - {when: loading == "fixed", node: L$i2, Fy: -P2}
  parts:
    - for: {i: {from: 1, to: n}}
      nodes:
        L$i: [$i * a, 0]
      members:
        L$(i-1)L$i: [L$(i-1), L$i]
    - for: {i: {from: 1, to: n - 1}}
      nodes:
        U$i: [$i * a, h]
      members:
        L$(i)U$i: [L$i, U$i]
    - members:
        L0U1: [L0, U1]
        U$(n-1)L$n: [U$(n-1), L$n]
    - for: {i: {from: 1, to: n - 2}}
      members:
        U$(i)U$(i+1): [U$i, U$(i+1)]
      parts:
        - when: if(kind == "Pratt", 2*i < n, 2*i >= n)
          members:
            U$(i)L$(i+1): [U$i, L$(i+1)]
        - when: if(kind == "Pratt", 2*i >= n, 2*i < n)
          members:
            L$(i)U$(i+1): [L$i, U$(i+1)]
    - when: loading == "moving" and n == 4
      convoy: {path: [L0, L1, L2, L3, L4]}
    - when: loading == "moving" and n == 5
      convoy: {path: [L0, L1, L2, L3, L4, L5]}
    - when: loading == "moving" and n == 6
      convoy: {path: [L0, L1, L2, L3, L4, L5, L6]}
