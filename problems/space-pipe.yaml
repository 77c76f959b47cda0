title: Bent pipe in torsion and bending
units: {length: m, force: N}
joints: {A: [0, 0, 0], J: [0.4, 0, 0], B: [1, 0, 0], C: [1, 0, 0.6]}
bodies:
  - [A, J, B, C]
supports: {A: fixed}
loads:
  - {at: C, force: [80, -200, 0]}
find: [reactions, {section: J}]
