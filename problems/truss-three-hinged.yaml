title: Three-hinged trussed arch on uneven ground
units: {length: m, force: kN}
joints: {A: [0, 0], B: [0, 4], C: [3, 3], D: [6, 6], E: [9, 4], F: [12, 6], G: [12, 2]}
members: [AB, AC, BC, BD, CD, DE, DF, EF, EG, FG]
supports: {A: pin, G: pin}
loads:
  - {at: B, force: 12, direction: right}
  - {at: D, force: 30, direction: down}
  - {at: F, force: 10, direction: down}
find: [reactions, BD]
