"""Where a function of one variable changes sign, in floating point."""

from collections.abc import Iterator
from itertools import pairwise

from tutor.exact import Exact
from tutor.exact.calculus import coefficients, derivative, evaluate, name_of

_GRID = 240
_MARGIN = 1e-7  # of the range: a zero at an end is not a crossing
_NOISE = 1e-12  # of the largest value


def crossings(function: Exact, variable: Exact, low: float, high: float) -> list[float]:
    margin = (high - low) * _MARGIN
    low, high = low + margin, high - margin
    if coefficients(function, variable) is not None:
        return list(_of_polynomial(function, variable, low, high))
    # The slightly uneven grid keeps its points off the tidy places where zeros lie.
    grid = [low + (high - low) * (i / _GRID) ** 1.01 for i in range(_GRID + 1)]
    turns = _between(derivative(function, variable), variable, grid)
    return list(_between(function, variable, sorted([*grid, *turns])))


def _of_polynomial(function: Exact, variable: Exact, low: float, high: float) -> Iterator[float]:
    """Between two turning points there is at most one crossing, so none is missed however close they lie."""
    if slope := derivative(function, variable):
        yield from _between(function, variable, [low, *_of_polynomial(slope, variable, low, high), high])


def _between(function: Exact, variable: Exact, stops: list[float]) -> Iterator[float]:
    """By bisection, wherever two neighbouring stops differ in sign."""
    name = name_of(variable)
    values = [evaluate(function, {name: stop}) for stop in stops]
    floor = max(map(abs, values)) * _NOISE
    clear = [(stop, value > 0) for stop, value in zip(stops, values, strict=True) if abs(value) > floor]
    for (a, above), (b, then) in pairwise(clear):
        if above == then:
            continue
        for _ in range(60):
            middle = (a + b) / 2
            a, b = (middle, b) if (evaluate(function, {name: middle}) > 0) == above else (a, middle)
        yield (a + b) / 2
