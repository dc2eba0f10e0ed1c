# A section whose sizes are multiples of a: n wide and k high, with walls a thick. Its origin is at the bottom, on Gy.
params:
  shape: {choose: [T, I, channel, box]}
  n: {choose: [3, 4, 5, 6]}
  k: {from: 4, to: 8}
  a: {from: 4 cm, to: 12 cm, step: 1 cm}
structure:
  units: {length: cm, force: kN}
  parts:
    - when: shape == "T"
      section:
        polygon: [[-a/2, 0], [a/2, 0], [a/2, (k-1)*a], [n*a/2, (k-1)*a], [n*a/2, k*a],
                  [-n*a/2, k*a], [-n*a/2, (k-1)*a], [-a/2, (k-1)*a]]
    - when: shape == "I"
      section:
        polygon: [[-n*a/2, 0], [n*a/2, 0], [n*a/2, a], [a/2, a], [a/2, (k-1)*a], [n*a/2, (k-1)*a], [n*a/2, k*a],
                  [-n*a/2, k*a], [-n*a/2, (k-1)*a], [-a/2, (k-1)*a], [-a/2, a], [-n*a/2, a]]
    - when: shape == "channel"
      section:
        polygon: [[-n*a/2, 0], [n*a/2, 0], [n*a/2, k*a], [n*a/2-a, k*a], [n*a/2-a, a], [a-n*a/2, a],
                  [a-n*a/2, k*a], [-n*a/2, k*a]]
    - when: shape == "box"
      section:
        polygon: [[-n*a/2, 0], [n*a/2, 0], [n*a/2, k*a], [-n*a/2, k*a]]
        holes: [[[a-n*a/2, a], [n*a/2-a, a], [n*a/2-a, (k-1)*a], [a-n*a/2, (k-1)*a]]]
