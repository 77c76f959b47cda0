title: Three-hinged gable under snow and wind
units: {length: m, force: kN}
joints: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}
bodies:
  - [A, B, C]
  - [C, D, E]
supports: {A: pin, E: pin}
loads:
  - {from: B, to: D, distributed: 3, direction: down, per: projection}
  - {at: B, force: 7, direction: right}
