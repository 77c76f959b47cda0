title: A cross-braced panel
units: {length: m, force: kN}
joints: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}
members: [AB, BC, CD, AD, AC, BD]
supports: {A: pin, B: roller}
loads:
  - {at: D, force: 10, direction: right}
