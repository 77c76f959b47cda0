title: Roof truss under wind
source: "NPTEL Applied Mechanics (R. K. Mittal), lecture 5"
units: {length: m, force: kN}
joints: {A: [0, 0], B: [3, 3], C: [6, 6], D: [9, 3], E: [12, 0], F: [9, 0], G: [6, 0], H: [3, 0]}
members: [AB, BC, CD, DE, AH, HG, GF, FE, BH, BG, CG, DG, DF]
supports: {A: pin, E: roller}
loads:
  - {at: H, force: 20, direction: down}
  - {at: F, force: 10, direction: down}
  - {at: D, force: 10, direction: right}
find: [CD, DG, HG]
method: sections
