title: Triangular mast, by a section through six bars
units: {length: m, force: kN}
vertical: z
joints: {
  A: [0, 0, 0], B: [4, 0, 0], C: [0, 3, 0],
  D: [0, 0, 4], E: [4, 0, 4], F: [0, 3, 4],
  G: [0, 0, 8], H: [4, 0, 8], I: [0, 3, 8]}
members: [AD, BE, CF, AE, BF, CD, DE, EF, DF, DG, EH, FI, DH, EI, FG, GH, HI, GI]
supports: {A: ball, B: ball, C: ball}
loads:
  - {at: G, force: 6, direction: +x}
  - {at: H, force: 10, direction: down}
  - {at: I, force: 3, direction: -y}
find: [BE]
method: sections
