title: Three-hinged semicircular arch under snow
symbols: [w, r]
joints: {A: [-r, 0], C: [0, r], B: [r, 0]}
bodies:
  - {path: [A, C], centre: [0, 0]}
  - {path: [C, B], centre: [0, 0]}
supports: {A: pin, B: pin}
loads:
  - {from: A, to: B, distributed: w, direction: down, per: projection}
