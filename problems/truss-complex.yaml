title: Complex truss, where no joint can start
units: {length: m, force: kN}
joints: {A: [0, 0], B: [8, 0], C: [8, 3], D: [6, 6], E: [2, 6], F: [0, 4]}
members: [AB, BC, CD, DE, EF, AF, AD, BE, CF]
supports: {A: pin, B: roller}
loads:
  - {at: E, force: 20, direction: down}
