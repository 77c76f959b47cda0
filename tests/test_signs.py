"""What the assumptions prove, against plain sampling in floating point."""

import math
import os
import random

import pytest

from tutor.errors import TutorError
from tutor.exact import PI, Assumptions, Exact, arctan, cos, sin, sqrt, symbol
from tutor.exact.calculus import evaluate
from tutor.exact.contradiction import contradictory

a, b, L, P, w = symbol("a", 2.0), symbol("b", 3.0), symbol("L", 7.0), symbol("P", 1.0), symbol("w", 1.5)
alpha, beta = symbol("alpha", 55.0), symbol("beta", 20.0)
ACUTE = (90 - alpha, 90 - beta)
SYSTEMS = int(os.environ.get("TUTOR_RANDOM", "50"))


def s(degrees):
    return sin(PI * degrees / 180)


def c(degrees):
    return cos(PI * degrees / 180)


@pytest.mark.parametrize(
    ("facts", "number", "sign"),
    [
        ((), a * a - a * b + b * b, 1),
        ((), a**4 - a**3 * b + b**4, 1),
        ((), a * a - 3 * a * b + b * b, None),
        ((), sqrt(a * a + b * b) - a, 1),
        ((), sqrt(a * a + b * b) - a - b, -1),
        ((), sqrt(a * a + b * b) - 2 * a, None),
        ((b - a,), sqrt(b) - sqrt(a), 1),
        ((w * L - P,), 2 * w * L * L - P * L, 1),
        ((w * L - P, L - a), w * L * L - P * a, 1),
        ((w * L - P, L - a), w * L * a - P * L, None),
        ((L * L - 3 * a * a,), 2 * L - 3 * a, 1),
        ((L * L - 3 * a * a,), L - 2 * a, None),
        ((), c(alpha), 1),
        ((), 1 - s(alpha), 1),
        ((), s(alpha + beta), 1),
        ((), c(alpha + beta), None),
        ((), s(2 * alpha), 1),
        ((), c(2 * alpha), None),
        ((), s(alpha) - c(alpha), None),
        ((), s(alpha) + c(alpha) - 1, 1),
        ((), c(alpha / 2) - s(alpha / 2), 1),
        ((alpha - 45,), s(alpha) - c(alpha), 1),
        ((alpha - 45,), c(2 * alpha), -1),
        ((alpha - 45,), s(alpha - 50), None),
        ((alpha - beta,), s(alpha) * c(beta) - c(alpha) * s(beta), 1),
        ((90 - alpha - beta,), c(alpha) * c(beta) - s(alpha) * s(beta), 1),
        ((), PI / 2 - arctan(a, b), 1),
        ((), PI * alpha / 180 - s(alpha), 1),
        ((), PI * alpha * c(alpha) / 180 - s(alpha), -1),
        ((), PI * alpha / 180 - 6 * s(alpha) / 5, None),
    ],
)
def test_a_sign_is_proved_when_it_holds_everywhere_and_only_then(facts, number, sign):
    assert Assumptions(facts, ACUTE).sign(number) == sign


def test_an_angle_that_is_not_known_to_be_acute_has_no_sign():
    assert Assumptions().sign(c(alpha)) is None and Assumptions((180 - alpha,)).sign(s(alpha)) == 1


def test_conditions_are_excluded_or_admitted():
    known = Assumptions((b - a, L - b))
    assert known.excludes(2 * a - L, L - a - b) and not known.admits(2 * a - L, L - a - b)
    assert known.admits(1000 * P - 333 * w * L, 334 * w * L - 1000 * P)
    assert known.essential([L - 2 * b, L - 2 * a, L - a]) == (L - 2 * b,)


def test_an_open_sign_asks_for_an_assumption_as_it_would_be_typed():
    with pytest.raises(TutorError, match=r"assume: \[cos\(alpha\) < sin\(alpha\)\]"):
        Assumptions((), ACUTE).require(s(alpha) - c(alpha), "the order")


def random_gap(rng):
    blocks = [
        a,
        b,
        L,
        a * a / L,
        a * b / L,
        sqrt(a * b),
        sqrt(a * a + L * L),
        L * s(alpha),
        b * c(alpha),
        a * s(alpha + beta),
        L * PI * alpha / 180,
    ]
    return sum((block * rng.choice([-3, -2, -1, 1, 1, 2]) for block in rng.sample(blocks, rng.randint(2, 3))), Exact(0))


def test_no_system_with_a_solution_is_ever_refuted():
    rng, refuted, unsolved = random.Random(5), 0, 0
    lengths = [{name: math.exp(rng.gauss(0, 1.2)) for name in "abL"} for _ in range(250)]
    points = [point | {name: rng.uniform(0, 90) for name in ("alpha", "beta")} for point in lengths]
    for _ in range(SYSTEMS):
        system = [random_gap(rng) for _ in range(rng.randint(1, 3))]
        solved = any(all(evaluate(gap, point) > 1e-9 for gap in system) for point in points)
        proof = contradictory([*system, *ACUTE])
        assert not (solved and proof)
        refuted, unsolved = refuted + proof, unsolved + (not solved)
    assert refuted > 0.7 * unsolved > 5
