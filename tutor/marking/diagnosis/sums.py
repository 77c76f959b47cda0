"""A real sum of forces or moments on a free body, as numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import mul, sub

from tutor.exact import Exact, Vec
from tutor.exact.calculus import evaluate
from tutor.marking.judging.claims import Claim
from tutor.marking.tolerances import NOTHING
from tutor.marking.truth import Quantity, Truth, World
from tutor.model.problem import Problem
from tutor.statics.forces import Force, FreeBody, UnknownKind
from tutor.statics.sums import Sum

Series = tuple[float, ...]  # one number for each world
_WorldKey = tuple[tuple[str, float], ...]


def scaled(series: Sequence[float], by: Sequence[float]) -> Series:
    return tuple(map(mul, series, by))


def difference(first: Sequence[float], second: Sequence[float]) -> Series:
    return tuple(map(sub, first, second))


def negative(series: Sequence[float]) -> Series:
    return tuple(-value for value in series)


def is_something(series: Sequence[float]) -> bool:
    return any(abs(value) > NOTHING for value in series)


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Sequence[float], b: Sequence[float]) -> Series:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@lru_cache(maxsize=20_000)
def _floats(vector: Vec, world: _WorldKey) -> Series:
    return tuple(evaluate(part, dict(world)) if world else float(part) for part in vector)


@lru_cache(maxsize=20_000)
def _geometry(force: Force, problem: Problem, world: _WorldKey) -> tuple[Series, ...]:
    """A force's direction, its couple, its point, and for a bar its far end."""
    far = [problem.joints[force.far_joint]] if force.far_joint else []
    return tuple(_floats(vector, world) for vector in (force.direction, force.couple, force.point, *far))


@lru_cache(maxsize=20_000)
def _series(number: Exact, worlds: tuple[_WorldKey, ...]) -> Series:
    return tuple(evaluate(number, dict(world)) for world in worlds)


@dataclass(frozen=True)
class Lever:
    """One force in one sum in one world: its unit direction, and what a unit force along each axis would add."""

    direction: Series
    gains: Series
    couple: float
    slid: Series  # the gains at the far end of a bar

    @cached_property
    def coefficient(self) -> float:
        value = _dot(self.direction, self.gains) + self.couple
        return value if abs(value) > NOTHING * (1 + max(map(abs, self.gains))) else 0.0


@dataclass(frozen=True, eq=False)
class RealSum:
    truth: Truth
    body: FreeBody
    sum: Sum
    worlds: tuple[World, ...]

    @cached_property
    def levers(self) -> dict[Force, list[Lever]]:
        found: dict[Force, list[Lever]] = {force: [] for force in self.body.forces}
        for key in self._world_keys:
            axis = _floats(self.sum.axis, key)
            axis = tuple(part / math.hypot(*axis) for part in axis)
            about = None if self.sum.about is None else _floats(self.sum.about, key)
            for force, levers in found.items():
                direction, couple, *ends = _geometry(force, self.truth.problem, key)
                if about is None:
                    levers.append(Lever(direction, axis, 0.0, axis))
                else:
                    gains = [_cross(axis, (end[0] - about[0], end[1] - about[1], end[2] - about[2])) for end in ends]
                    levers.append(Lever(direction, gains[0], _dot(couple, axis), gains[-1]))
        return found

    def series(self, number: Exact) -> Series:
        return _series(number, self._world_keys)

    @cached_property
    def _world_keys(self) -> tuple[_WorldKey, ...]:
        return tuple(tuple(world.items()) for world in self.worlds)


def quantity_of(truth: Truth, force: Force, claim: Claim) -> Quantity | None:
    unknown, setting = force.unknown, claim.scope.setting
    if unknown is None or unknown.kind is not UnknownKind.INTERNAL:
        return truth.unknowns[unknown] if unknown else None
    assert setting is not None
    return truth.internal(setting.where, unknown.name, setting.low if setting.fixed else None)
