title: Simple beam with a force and a couple
source: "NPTEL Engineering Mechanics (G. Saravana Kumar), module 3, lecture 6"
units: {length: m, force: N}
joints: {A: 0, C: 10, D: 15, B: 40}
supports: {A: roller, B: pin}
loads:
  - {at: C, force: 1000, direction: down}
  - {at: D, moment: 500, direction: cw}
conventions: {shear: up}
