title: Pratt truss in symbols
symbols: [P, Q, a, h]
joints: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [4a, 0], F: [a, h], G: [2a, h], H: [3a, h]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
loads:
  - {at: B, force: P, direction: down}
  - {at: D, force: Q, direction: down}
find: [FG, FC, BC]
method: sections
