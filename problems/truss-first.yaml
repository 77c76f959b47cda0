title: A first truss
units: {length: m, force: kN}
given:                     # a list or a range gives each student other numbers
  P: {from: 12, to: 48, step: 2}
  Q: [6, 8, 9, 10, 12, 15]
joints:
  A: [0, 0]
  B: [4, 3]
  C: [8, 0]
  D: [4, 0]
members: [AB, BC, AD, DC, BD]
supports: {A: pin, C: roller}
loads:
  - {at: D, force: P, direction: down}
  - {at: B, force: Q, direction: right}
