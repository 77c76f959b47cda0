"""A real sum of forces or moments on a free body, as numbers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from operator import mul, sub
from typing import NamedTuple

from tutor.exact import Exact, Vec
from tutor.exact.calculus import evaluate
from tutor.marking.judging.claims import Claim
from tutor.marking.tolerances import NOTHING
from tutor.marking.truth import Quantity, Truth, World
from tutor.model.problem import Problem
from tutor.statics.forces import Force, FreeBody, UnknownKind
from tutor.statics.sums import Sum
from tutor.statics.term import gains, term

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


@lru_cache(maxsize=20_000)
def _floats(vector: Vec, world: _WorldKey) -> Series:
    return tuple(evaluate(part, dict(world)) if world else float(part) for part in vector)


@lru_cache(maxsize=20_000)
def _geometry(force: Force, problem: Problem, world: _WorldKey) -> tuple[Series, Series, Series | None]:
    """The components of a force's direction and couple, its point, and for a bar its far end."""
    far_end = _floats(problem.joints[force.far_joint], world) if force.far_joint else None
    return _floats(force.direction, world) + _floats(force.couple, world), _floats(force.point, world), far_end


@lru_cache(maxsize=20_000)
def _series(number: Exact, worlds: tuple[_WorldKey, ...]) -> Series:
    return tuple(evaluate(number, dict(world)) for world in worlds)


class Lever(NamedTuple):
    """One force in one sum in one world: its unit direction, and what a unit force along each axis would add."""

    direction: Series
    gains: Series
    slid: Series  # the gains at the far end of a bar
    coefficient: float  # its term, for each unit of its size


def _lever(axis: Series, about: Series | None, components: Series, point: Series, far_end: Series | None) -> Lever:
    here = gains(axis, about, point)
    slid = gains(axis, about, far_end) if far_end else here
    coefficient = term(here, components)
    if not abs(coefficient) > NOTHING * (1 + max(map(abs, here[:3]))):
        coefficient = 0.0
    return Lever(components[:3], here[:3], slid[:3], coefficient)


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
                levers.append(_lever(axis, about, *_geometry(force, self.truth.problem, key)))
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
