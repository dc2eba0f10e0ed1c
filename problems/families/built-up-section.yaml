# A section made of rectangles, b wide and h high, with its origin at the bottom left. All but the angle are symmetric about Gy.
params:
  shape: {choose: [T, inverted-T, I, channel, box, angle]}
  b: {from: 20 cm, to: 40 cm, step: 2 cm}
  h: {from: 26 cm, to: 50 cm, step: 2 cm}
  t: {from: 4 cm, to: 8 cm, step: 1 cm}
  w: {from: 4 cm, to: 6 cm, step: 2 cm}
  c: {from: 3 cm, to: 5 cm, step: 1 cm}
structure:
  units: {length: cm, force: kN}
  parts:
    - when: shape == "T"
      section:
        polygon: [[(b-w)/2, 0], [(b+w)/2, 0], [(b+w)/2, h-t], [b, h-t], [b, h], [0, h], [0, h-t], [(b-w)/2, h-t]]
    - when: shape == "inverted-T"
      section:
        polygon: [[0, 0], [b, 0], [b, t], [(b+w)/2, t], [(b+w)/2, h], [(b-w)/2, h], [(b-w)/2, t], [0, t]]
    - when: shape == "I"
      section:
        polygon: [[c, 0], [b-c, 0], [b-c, t], [(b+w)/2, t], [(b+w)/2, h-t], [b, h-t], [b, h],
                  [0, h], [0, h-t], [(b-w)/2, h-t], [(b-w)/2, t], [c, t]]
    - when: shape == "channel"
      section:
        polygon: [[0, 0], [b, 0], [b, h], [b-w, h], [b-w, t], [w, t], [w, h], [0, h]]
    - when: shape == "box"
      section:
        polygon: [[0, 0], [b, 0], [b, h], [0, h]]
        holes: [[[w, t], [b-w, t], [b-w, h-t-c], [w, h-t-c]]]
    - when: shape == "angle"
      section:
        polygon: [[0, 0], [b, 0], [b, t], [w, t], [w, h], [0, h]]
