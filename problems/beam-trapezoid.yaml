title: Overhanging beam under a trapezoidal load
units: {length: m, force: kN}
joints: {A: 0, B: 6, C: 8}
supports: {A: pin, B: roller}
loads:
  - {from: A, to: B, distributed: [4, 10], direction: down}
  - {at: C, force: 12, angle: -60}
