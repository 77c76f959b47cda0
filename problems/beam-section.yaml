title: Internal forces at one section
units: {length: ft, force: lb}
joints: {A: 0, J: 4, B: 7, C: 10}
supports: {A: fixed}
loads:
  - {at: B, moment: 600, direction: ccw}
  - {at: C, force: 250, direction: [3, -4]}
  - {from: A, to: C, distributed: 40, direction: down}
find: [{section: J}]
