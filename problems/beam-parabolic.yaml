title: Cantilever under a parabolic load
symbols: [w, L]
joints: {A: 0, B: L}
supports: {B: fixed}
loads:
  - {from: A, to: B, distributed: "w*(x/L)^2", direction: down}
