title: Simply supported beam under a uniform load
symbols: [w, L]
joints: {A: 0, B: L}
supports: {A: pin, B: roller}
loads:
  - {from: A, to: B, distributed: w, direction: down}
