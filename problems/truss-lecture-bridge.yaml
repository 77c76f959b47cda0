title: Three-panel bridge truss
source: "NPTEL Engineering Mechanics (K. Ramesh), lecture 8"
units: {force: kN}
symbols: [a]
joints: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [2a, a], F: [a, a]}
members: [AB, BC, CD, DE, FE, AF, FB, CE, BE]
supports: {A: pin, D: roller}
loads:
  - {at: B, force: 2, direction: down}
  - {at: C, force: 2, direction: down}
method: joints
conventions: {negatives: redraw}
