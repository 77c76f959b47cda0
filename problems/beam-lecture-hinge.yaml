title: Propped cantilever with a hinge and an overhang
source: "NPTEL Structural Analysis 1 (A. Shaw), lecture 6"
units: {length: m, force: kN}
joints: {A: 0, B: 2, C: 6, D: 8}
hinges: [B]
supports: {A: fixed, C: roller}
loads:
  - {from: A, to: D, distributed: 10, direction: down}
conventions: {moments: cw}
