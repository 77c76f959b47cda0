"""A problem in numbers is solved without SymPy, and what stands in for it is held against it."""

import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

from tutor.exact import PI, Exact, arctan, cos, sin, sqrt, total
from tutor.exact.factoring import _to_sympy
from tutor.exact.printing import expanded_text
from tutor.exact.splitting import split_in_numbers
from tutor.model.curves import X

SPAN = "joints: {A: 0, B: 5, C: 7}\nsupports: {A: pin, B: roller}\nloads:\n- {at: C, force: 2, angle: 250}\n"
PROBLEMS = {
    "quadratic": SPAN + "- {from: A, to: B, distributed: [0, 7], direction: down}",
    "quartic": SPAN + "- {from: A, to: C, distributed: x^2 + 1, angle: 300}\nfind: [diagrams, deflected-shape]",
    "wave": SPAN + "- {from: A, to: B, distributed: 3*sin(pi*x/5), direction: down}",
    "root": SPAN + "- {from: 1, to: B, distributed: sqrt(x), direction: down}",
    "angles": """
        joints: {A: [0, 0], B: [4, 0], C: [3*cos(25), 3*sin(25)], D: [5, sqrt(7)]}
        members: [AB, AC, BC, CD, BD]
        supports: {A: pin, B: roller}
        loads: [{at: D, force: 10, angle: 290}]
    """,
}
SCRIPT = """
import sys, tutor
for path in sys.argv[1:]:
    solution = tutor.solve(tutor.load(path))
    for format in ("json", "text", "tex", "html", "pdf"):
        tutor.render(solution, format, engine="typst")
        assert "sympy" not in sys.modules, (path, format)
"""


def test_a_beam_or_truss_in_numbers_does_not_import_sympy(tmp_path):
    for name, text in PROBLEMS.items():
        (tmp_path / f"{name}.yaml").write_text(text)
    command = [sys.executable, "-c", SCRIPT, *tmp_path.iterdir(), "beam-lecture-hinge"]
    run = subprocess.run(command, capture_output=True, text=True, cwd=Path(__file__).parents[1])
    assert not run.returncode, run.stderr


@pytest.mark.parametrize("seed", range(60))
def test_factors_are_those_that_sympy_finds(seed):
    rng = random.Random(seed)
    letters = sympy.symbols("x y z")[: 1 + seed % 3]

    def factor():
        own = rng.sample(letters, rng.randint(1, min(2, len(letters))))
        degree = 3 if len(letters) == 1 else 1
        terms = (rng.randint(1, 9) * sympy.prod(x ** rng.randint(0, degree) for x in own) for _ in range(3))
        return sum(term * rng.choice((1, -1)) for term in terms) + 31

    product = sympy.Poly(factor() ** rng.randint(1, 2) * factor(), *letters)
    found = split_in_numbers(tuple((key, int(c)) for key, c in product.terms()))
    assert {sympy.Poly(terms, *letters): count for terms, count in found} == dict(product.factor_list()[1])


@pytest.mark.parametrize("seed", range(60))
def test_numbers_are_written_as_sympy_writes_them(seed):
    rng = random.Random(seed)
    parts = [Exact(1), sqrt(Exact(2)), sqrt(Exact(15)), PI, 1 / PI, sin(PI / 9), cos(PI / 9), cos(PI * 7 / 36)]
    parts += [sqrt(5 + sqrt(Exact(3))), arctan(Exact(3), Exact(4)), X, X**2, sin(PI * X / 4), sqrt(X), sqrt(9 - X**2)]

    def term():
        return rng.choice(parts) * rng.choice(parts[: rng.choice((1, 99))]) * Fraction(rng.randint(-9, 9) or 1, 3)

    number = total(term() for _ in range(rng.randint(1, 4))) / rng.choice((1, 1, 2 - cos(PI / 9), cos(PI / 9) ** 2))
    assert expanded_text(number) == str(_to_sympy(number))
