title: A-frame with a loaded crossbar
units: {length: m, force: kN}
joints: {A: [0, 0], B: [1.5, 2], C: [3, 4], D: [4.5, 2], E: [6, 0], F: [3.5, 2]}
bodies:
  - [A, B, C]
  - [C, D, E]
  - [B, F, D]
supports: {A: pin, E: roller}
loads:
  - {at: F, force: 18, direction: down}
find: [reactions, pins]
