title: Equilateral truss with a side load, by a section
source: "NPTEL Structural Analysis 1 (A. Shaw), lecture 10"
symbols: [P, L]
joints:
  A: [0, 0]
  B: [L, 0]
  C: [L/2, L*sin(60)]
  D: [L/2, 0]
  E: [3L/4, L*sin(60)/2]
  F: [L/4, L*sin(60)/2]
members: [AF, FC, CE, EB, AD, DB, FD, CD, ED]
supports: {A: pin, B: roller}
loads:
  - {at: E, force: P, direction: right}
find: [CD]
method: sections
conventions: {moments: cw}
