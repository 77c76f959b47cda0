title: K-truss bridge of 37 bars
units: {length: m, force: kN}
joints: {
  A: [0, 0], B: [3, 0], C: [6, 0], D: [9, 0], E: [12, 0], F: [15, 0], G: [18, 0],
  H: [0, 2], I: [3, 2], J: [6, 2], K: [12, 2], L: [15, 2], M: [18, 2],
  N: [0, 4], O: [3, 4], P: [6, 4], Q: [9, 4], R: [12, 4], S: [15, 4], T: [18, 4]}
members: [AB, BC, CD, DE, EF, FG, NO, OP, PQ, QR, RS, ST, AH, HN, BI, IO, CJ, JP, DQ, EK, KR, FL, LS, GM, MT,
  HB, HO, IC, IP, JD, JQ, KD, KQ, LE, LR, MF, MS]
supports: {A: pin, G: roller}
loads:
  - {at: B, force: 30, direction: down}
  - {at: C, force: 45, direction: down}
  - {at: D, force: 45, direction: down}
  - {at: E, force: 18, direction: down}
find: [OP, IP, IC, BC]
method: sections
