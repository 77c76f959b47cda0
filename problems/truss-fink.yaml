title: Compound Fink roof
units: {length: m, force: kN}
joints: {
  A: [0, 0], B: [2, 1], C: [4, 2], D: [6, 3], E: [8, 4], F: [10, 3], G: [12, 2], H: [14, 1], I: [16, 0],
  J: [2.5, 0], K: [5, 0], L: [6.5, 2], M: [13.5, 0], N: [11, 0], O: [9.5, 2]}
members: [AB, BC, CD, DE, EF, FG, GH, HI, AJ, JK, KN, NM, MI, BJ, CJ, CK, CL, DL, KL, LE, HM, GM, GN, GO, FO, NO, OE]
supports: {A: pin, I: roller}
loads:
  - {at: B, force: 6, direction: down}
  - {at: C, force: 6, direction: down}
  - {at: D, force: 6, direction: down}
  - {at: E, force: 6, direction: down}
  - {at: G, force: 12, direction: down}
find: [CD, CL, KL, KN]
