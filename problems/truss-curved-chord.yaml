title: Bowstring truss, with a moment point off the truss
units: {length: ft, force: kip}
joints: {A: [0, 0], B: [12, 0], C: [24, 0], D: [36, 0], E: [48, 0], F: [12, 9], G: [24, 14], H: [36, 9]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads:
  - {at: B, force: 8, direction: down}
  - {at: C, force: 12, direction: down}
  - {at: D, force: 6000 lb, direction: down}
find: [FC]
method: sections
