title: Homework 3
course: ME 201 Statics
instructions: Draw a free-body diagram for every step, and give forces to three significant figures.
problems:
  - {file: truss-first, points: 10}
  - {generate: pratt, difficulty: 2, needs: [section], points: 15}
  - {file: beam-first, points: 10}
