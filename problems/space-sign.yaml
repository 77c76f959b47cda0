title: Sign post in the wind
units: {length: m, force: kN}
joints: {A: [0, 0, 0], B: [0, 5, 0], C: [3, 5, 0]}
bodies:
  - [A, B, C]
supports: {A: fixed}
loads:
  - {from: B, to: C, distributed: 0.8, direction: -z}
  - {at: C, force: 1.5, direction: down}
