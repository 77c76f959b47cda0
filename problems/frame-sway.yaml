title: A portal with one hinge too many
joints: {A: [0, 0], B: [0, 3], C: [5, 3], D: [5, 0]}
bodies:
  - [A, B]
  - [B, C]
  - [C, D]
supports: {A: pin, D: pin}
