title: Braced tower in the wind
units: {length: m, force: kN}
joints: {A: [0, 0], B: [3, 0], C: [0, 4], D: [3, 4], E: [0, 8], F: [3, 8], G: [0, 12], H: [3, 12], I: [0, 16], J: [3, 16]}
members: [AC, CE, EG, GI, BD, DF, FH, HJ, CD, EF, GH, IJ, AD, CF, EH, GJ]
supports: {A: pin, B: pin}
loads:
  - {at: I, force: 3, direction: right}
  - {at: G, force: 6, direction: right}
  - {at: E, force: 6, direction: right}
find: [CE, CF, DF, zero-force]
