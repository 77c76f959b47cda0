title: Quarter-circle beam
source: "NPTEL Engineering Mechanics (G. Saravana Kumar), module 3, lecture 6"
units: {length: m, force: N}
joints: {A: [-6, 0], C: [-6*cos(45), 6*sin(45)], B: [0, 6]}
bodies:
  - {path: [A, C, B], centre: [0, 0]}
supports: {A: roller, B: pin}
loads:
  - {at: C, force: 100, direction: down}
