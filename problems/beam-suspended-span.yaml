title: Bridge with a suspended span
units: {length: m, force: kN}
joints: {A: 0, B: 8, C: 10, D: 16, E: 18, F: 26}
hinges: [C, D]
supports: {A: pin, B: roller, E: roller, F: roller}
loads:
  - {from: A, to: F, distributed: 5, direction: down}
  - {at: C, force: 20, direction: down}
conventions: {moment_diagram: tension-side}
