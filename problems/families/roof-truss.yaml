# A triangular Howe or Pratt roof truss of n panels, a long. The rafters rise by r in each panel.
# The tie's nodes are L0 to Ln and the rafters' U1 to Un-1. It has no loads: a template adds its own.
params:
  kind: {choose: [Howe, Pratt]}
  n: {choose: [4, 6]}
  a: {from: 2 m, to: 3 m, step: 0.5 m}
  r: {from: 1.2 m, to: 1.8 m, step: 0.1 m}
structure:
  defaults: {type: bar}
  nodes:
    L0: [0, 0]
  supports: {L0: pin, L$n: roller}
  parts:
    - for: {i: {from: 1, to: n}}
      nodes:
        L$i: [$i * a, 0]
      members:
        L$(i-1)L$i: [L$(i-1), L$i]
    - for: {i: {from: 1, to: n - 1}}
      nodes:
        U$i: [$i * a, "$(min(i, n - i)) * r"]
      members:
        L$(i)U$i: [L$i, U$i]
    - members:
        L0U1: [L0, U1]
        U$(n-1)L$n: [U$(n-1), L$n]
    - for: {i: {from: 1, to: n - 2}}
      members:
        U$(i)U$(i+1): [U$i, U$(i+1)]
      parts:
        - when: if(kind == "Howe", 2*i < n, 2*i >= n)
          members:
            U$(i)L$(i+1): [U$i, L$(i+1)]
        - when: if(kind == "Howe", 2*i >= n, 2*i < n)
          members:
            L$(i)U$(i+1): [L$i, U$(i+1)]
