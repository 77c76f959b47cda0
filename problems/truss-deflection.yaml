title: How a truss moves under its load
units: {length: m, force: kN}
joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}
members: [AB, BC, CD, AE, EF, FD, BE, CF, EC]
supports: {A: pin, D: roller}
loads:
  - {at: C, force: 36, direction: down}
find: [zero-force, deflected-shape]
