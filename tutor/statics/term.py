"""A force's term in a sum of equilibrium: the one definition, for exact numbers, 90-digit decimals and floats.

Along an axis u, the term of a force F is u · F. About u, with an arm r and a couple C, it is u · (r × F + C), which is
(u × r) · F + u · C. Either way each component is multiplied by a gain that does not depend on the force.
"""

from collections.abc import Iterable
from functools import reduce
from operator import add, mul
from typing import Protocol, Self, TypeVar


class _Arithmetic(Protocol):
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...


N = TypeVar("N", bound=_Arithmetic)


def cross(a: Iterable[N], b: Iterable[N]) -> tuple[N, ...]:
    (ax, ay, az), (bx, by, bz) = a, b
    return ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx


def gains(axis: Iterable[N], about: Iterable[N] | None, point: Iterable[N]) -> tuple[N, ...]:
    """What a unit force at `point` along each of x, y and z adds to a sum, and then what a unit couple about each adds.

    With no point to take moments `about`, it is a sum of forces, which has only the first three.
    """
    if about is None:
        return tuple(axis)
    (x, y, z), (x0, y0, z0) = point, about
    return (*cross(axis, (x - x0, y - y0, z - z0)), *axis)


def term(gains: Iterable[N], components: Iterable[N]) -> N:
    """What a force adds to a sum, given its three components and then those of its couple, if it has one."""
    total: N = reduce(add, map(mul, gains, components))
    return total
