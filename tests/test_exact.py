"""Exact arithmetic, against SymPy and floating point."""

import math
import random

import mpmath
import pytest
import sympy

from tutor.exact import ONE, PI, Assumptions, Exact, arctan, cos, sin, sqrt, symbol, tidy
from tutor.exact.calculus import derivative, evaluate
from tutor.exact.factoring import sympy_text
from tutor.exact.integrals import antiderivative, integral

a, b, L, t = symbol("a", 2.0), symbol("b", 3.0), symbol("L", 7.0), symbol("t", 0.6)
DEGREE = PI / 180


def random_expression(rng, depth):
    """The same expression twice: ours, and SymPy's."""
    x, y = sympy.symbols("a b", positive=True)
    if not depth:
        n, angle = rng.randint(2, 12), rng.choice([15, 25, 30, 110])
        return rng.choice([
            (a, x), (b, y), (Exact(n), sympy.Integer(n)), (sqrt(Exact(n)), sympy.sqrt(n)),
            (cos(DEGREE * angle), sympy.cos(sympy.pi * angle / 180)), (sqrt(a * a + n), sympy.sqrt(x * x + n)),
        ])  # fmt: skip
    (p, u), (q, v) = random_expression(rng, depth - 1), random_expression(rng, depth - 1)
    return rng.choice([(p + q, u + v), (p - q, u - v), (p * q, u * v), (p / q, u / v) if q else (p, u)])


@pytest.mark.parametrize("seed", range(60))
def test_arithmetic_agrees_with_sympy_away_from_the_sample_point(seed):
    ours, theirs = random_expression(random.Random(seed), 3)
    point = {"a": 1.37, "b": 4.91}
    wanted = float(theirs.subs({s: point[s.name] for s in theirs.free_symbols}))
    assert evaluate(tidy(ours), point) == pytest.approx(wanted, rel=1e-6, abs=1e-9)
    assert eval(sympy_text(ours), vars(math) | point) == pytest.approx(wanted, rel=1e-6, abs=1e-9)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        ((L * L - a * a) / (L - a), "L + a"),
        (a / sqrt(a * a + b * b), "a/sqrt(a**2 + b**2)"),
        (1 / (1 + sqrt(Exact(3))), "-1/2 + sqrt(3)/2"),
        (sqrt(7 + 4 * sqrt(Exact(3))), "sqrt(3) + 2"),
        (sqrt((5 * cos(25 * DEGREE)) ** 2 + (5 * sin(25 * DEGREE)) ** 2), "5"),
        (sqrt((L * cos(a * DEGREE)) ** 2 + (L * sin(a * DEGREE)) ** 2), "L"),
        (sin(20 * DEGREE) - cos(70 * DEGREE), "0"),
        (arctan(ONE, -sqrt(Exact(3))), "5*pi/6"),
    ],
)
def test_results_come_out_in_lowest_terms(number, text):
    assert sympy_text(number) == text


def test_many_odd_angles_stay_small_and_right():
    number, value = ONE, 1.0
    for degrees in range(11, 80, 3):
        number = (number + sin(DEGREE * degrees)) / (cos(DEGREE * (degrees + 1)) + 2)
        value = (value + math.sin(math.radians(degrees))) / (math.cos(math.radians(degrees + 1)) + 2)
    assert len(number.num) < 60 and float(number) == pytest.approx(value)


@pytest.mark.parametrize(
    ("number", "sign"),
    [
        (L - a, 1),
        (2 * L - a - b, 1),
        (a * a - L * L, -1),
        (L * L - a * b, 1),
        (L - 2 * a, None),
        (1000 - L, None),
        (L - a - b, None),
    ],
)
def test_a_sign_is_given_only_when_the_assumptions_prove_it(number, sign):
    assert Assumptions((L - b, b - a)).sign(number) == sign


@pytest.mark.parametrize("powers", [(k, m, n) for k in range(3) for m in range(3) for n in range(3)])
def test_differentiating_an_integral_gives_the_function_back(powers):
    function = t ** powers[0] * cos(t) ** powers[1] * sin(t) ** powers[2] * a
    assert not derivative(antiderivative(function, t), t) - function


def test_a_definite_integral():
    assert integral(t * sin(t), t, Exact(0), PI) == PI


x = symbol("x", 0.73, running=True)


@pytest.mark.parametrize(
    "load",
    [
        a * sin(PI * x / L),
        x * x * cos(PI * (x - a) / (2 * L)) + 3,
        sin(x) * cos(x / 3) ** 2,
        sqrt((x - a) / (L - a)),
        x * sqrt(L - x),
        sqrt(1 - (x / L) ** 2),
        x * sqrt((x - a) * (L - x)),
    ],
)
def test_integrals_of_waves_and_roots_agree_with_quadrature(load):
    point = {"a": 1.3, "L": 4.2}
    wanted = mpmath.quad(lambda at: evaluate(load, point | {"x": float(at)}), [1.3, 4.2])
    assert evaluate(integral(load, x, a, L), point) == pytest.approx(float(wanted), rel=1e-7)
    slope = derivative(antiderivative(load, x), x)
    assert evaluate(slope, point | {"x": 2.9}) == pytest.approx(evaluate(load, point | {"x": 2.9}))
