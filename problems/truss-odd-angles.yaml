title: Canopy at 25 degrees on an inclined roller
units: {length: m, force: kN}
joints:
  A: [0, 0]
  B: [3, 3*tan(25)]
  C: [6, 6*tan(25)]
  D: [6, 0]
  E: [3, 0]
members: [AB, BC, CD, DE, AE, BE, BD]
supports: {A: pin, D: {type: roller, surface: 20}}
loads:
  - {at: B, force: 8, angle: -65}
  - {at: C, force: 4, angle: -65}
