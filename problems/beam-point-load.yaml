title: Simply supported beam with a load anywhere
symbols: [P, a, b]
joints: {A: 0, C: a, B: a + b}
supports: {A: pin, B: roller}
loads:
  - {at: C, force: P, direction: down}
