title: Tripod with a side load
units: {length: m, force: kN}
vertical: z
joints: {A: [3, 0, 0], B: [-2, 3, 0], C: [-2, -3, 0], D: [0, 0, 6]}
members: [AD, BD, CD]
supports: {A: ball, B: ball, C: ball}
loads:
  - {at: D, force: [0, 6, -30]}
find: [AD, BD, CD]
