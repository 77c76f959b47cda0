title: A first beam
units: {length: m, force: kN}
given:
  P: {from: 10, to: 40, step: 5}
  w: [2, 3, 4, 5, 6]
  a: [2, 3, 4]
joints: {A: 0, B: a, C: 8}
supports: {A: pin, C: roller}
loads:
  - {at: B, force: P, direction: down}
  - {from: A, to: C, distributed: w, direction: down}
