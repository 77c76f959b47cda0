title: Shelf on a bent two-force member
units: {length: cm, force: N}
joints: {A: [0, 30], B: [40, 30], C: [60, 30], D: [0, 0], E: [40, 0]}
bodies:
  - {name: shelf, path: [A, B, C]}
  - {name: bracket, path: [D, E, B]}
supports: {A: pin, D: pin}
loads:
  - {at: C, force: 120, direction: down}
