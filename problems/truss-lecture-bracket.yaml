title: Six-joint truss with two hanging loads
source: "NPTEL Applied Mechanics (R. K. Mittal), lecture 5"
units: {length: m, force: kN}
joints: {A: [0, 4], B: [3, 4], C: [6, 4], D: [9, 0], E: [6, 0], F: [3, 0]}
members: [AB, BC, CD, DE, EF, AF, BF, CF, CE]
supports: {A: pin, D: roller}
loads:
  - {at: F, force: 5, direction: down}
  - {at: E, force: 2.5, direction: down}
method: joints
conventions: {assume: compression, negatives: redraw}
