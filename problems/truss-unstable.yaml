title: The count is right, but a panel is unbraced
units: {length: m}
joints: {A: [0, 0], B: [3, 0], C: [6, 0], D: [0, 3], E: [3, 3], F: [6, 3]}
members: [AB, BC, DE, EF, AD, BE, CF, AE, BD]
supports: {A: pin, C: roller}
