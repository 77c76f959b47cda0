title: Space truss on six reactions
units: {length: m, force: kN}
joints: {A: [0, 0, 0], B: [4, 0, 0], C: [0, 0, 3], D: [0, 4, 0], E: [4, 4, 3]}
members: [AB, BC, AC, AD, BD, CD, BE, CE, DE]
supports:
  A: ball
  B: {restrains: [y, z]}
  C: roller
loads:
  - {at: D, force: 8, direction: +x}
  - {at: D, force: 12, direction: down}
