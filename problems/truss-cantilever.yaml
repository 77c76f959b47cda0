title: Wall crane, solved from its tip
units: {length: m, force: kN}
joints: {A: [0, 3], B: [4, 3], C: [8, 3], D: [4, 1.5], E: [0, 0]}
members: [AB, BC, CD, DE, BD, AD]
supports: {A: pin, E: pin}
loads:
  - {at: C, force: 9, direction: down}
  - {at: B, force: 6, direction: down}
find: [AB, AD, DE]
