# An unloaded determinate girder, all of which is the path of a moving load. Its main span AB is L long, and S is a
# section at a from A. Each side may have an overhang, to C or D, whose tip may carry a hinged span.
# A drop-in span hangs between D and F, the tip of a second girder.
params:
  left: {choose: [none, overhang, hinged]}
  right: {choose: [none, overhang, hinged, drop-in]}
  pinned: {choose: [A, B]}
  L: {from: 8 m, to: 14 m, step: 1 m}
  a: {from: 3 m, to: L - 3 m, step: 0.5 m}
  c: {from: 2 m, to: 3.5 m, step: 0.5 m}
  d: {from: 2 m, to: 3.5 m, step: 0.5 m}
  e: {from: 5 m, to: 8 m, step: 1 m}
  f: {from: 5 m, to: 8 m, step: 1 m}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: [A, B]}
  parts:
    - {when: pinned == "A", supports: {A: pin, B: roller}}
    - {when: pinned == "B", supports: {A: roller, B: pin}}
    - when: left != "none"
      nodes: {C: [-c, 0]}
      members: {CA: [C, A]}
    - when: left == "hinged"
      nodes: {E: [-c - e, 0]}
      members: {EC: {nodes: [E, C], hinges: [C]}}
      supports: {E: roller}
    - when: right != "none"
      nodes: {D: [L + d, 0]}
      members: {BD: [B, D]}
    - when: right == "hinged"
      nodes: {F: [L + d + f, 0]}
      members: {DF: {nodes: [D, F], hinges: [D]}}
      supports: {F: roller}
    - when: right == "drop-in"
      nodes: {F: [L + d + f, 0], G: [L + 2*d + f, 0], H: [L + 2*d + 2*f, 0]}
      members: {DF: {nodes: [D, F], hinges: [D, F]}, FG: [F, G], GH: [G, H]}
      supports: {G: roller, H: roller}
    - {when: left == "none" and right == "none", convoy: {path: [A, B]}}
    - {when: left == "none" and right == "overhang", convoy: {path: [A, B, D]}}
    - {when: left == "none" and right == "hinged", convoy: {path: [A, B, D, F]}}
    - {when: left == "none" and right == "drop-in", convoy: {path: [A, B, D, F, G, H]}}
    - {when: left == "overhang" and right == "none", convoy: {path: [C, A, B]}}
    - {when: left == "overhang" and right == "overhang", convoy: {path: [C, A, B, D]}}
    - {when: left == "overhang" and right == "hinged", convoy: {path: [C, A, B, D, F]}}
    - {when: left == "overhang" and right == "drop-in", convoy: {path: [C, A, B, D, F, G, H]}}
    - {when: left == "hinged" and right == "none", convoy: {path: [E, C, A, B]}}
    - {when: left == "hinged" and right == "overhang", convoy: {path: [E, C, A, B, D]}}
    - {when: left == "hinged" and right == "hinged", convoy: {path: [E, C, A, B, D, F]}}
    - {when: left == "hinged" and right == "drop-in", convoy: {path: [E, C, A, B, D, F, G, H]}}
