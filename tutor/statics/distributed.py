"""Distributed loads, and the single forces that can stand for any stretch of one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from tutor.exact import AXES, ONE, ORIGIN, ZERO, Exact, Vec, tidy
from tutor.exact.calculus import coefficients, evaluate, name_of, substitute, symbols_in
from tutor.exact.integrals import integral
from tutor.model.actions import DistributedLoad
from tutor.model.curves import Edge, projection_turns
from tutor.model.problem import Problem
from tutor.statics.forces import Force, Part


@dataclass(frozen=True, eq=False)
class Run:
    """A stretch of a distributed load along one straight line or arc, with one formula for its intensity."""

    load: DistributedLoad
    edge: Edge  # its geometry holds over the whole run
    start: Exact
    end: Exact
    intensity: Exact
    direction: Vec

    def intensity_at(self, at: Exact) -> Exact:
        return tidy(substitute(self.intensity, self.edge.variable, at))

    @cached_property
    def slant(self) -> Exact:
        """Loaded length per unit length of the member."""
        if not self.load.projected:
            return ONE
        across = self.edge.tangent.cross(self.direction)
        if self.edge.centre is None:
            return across.length()
        middle = float(self.start + self.end) / 2
        return across.z if evaluate(across.z, {name_of(self.edge.variable): middle}) > 0 else -across.z


@dataclass(frozen=True, eq=False)
class Resultant:
    """How a force was made from a run: `height` × `base` (halved for a triangle), or an integral of `density`."""

    run: Run
    shape: Literal["rectangle", "triangle", "integral"]
    start: Exact
    end: Exact
    density: Exact  # load per unit of the running coordinate
    height: Exact = ZERO
    base: Exact = ZERO
    tall_at_end: bool = False

    @property
    def ends_at_the_cut(self) -> bool:
        """At one that can move, so that it grows with the length that is kept."""
        return self.run.edge.variable in (self.start, self.end)


def runs_of(problem: Problem) -> list[Run]:
    runs: list[Run] = []
    order = {edge: i for i, edge in enumerate(problem.edges)}
    for load in problem.distributed:
        mine: list[Run] = []
        for patch in sorted(load.patches, key=lambda patch: order[patch.edge]):
            run = Run(load, patch.edge, patch.edge.start, patch.edge.end, tidy(patch.intensity), patch.direction)
            if mine and _continues(mine[-1], run):
                mine[-1] = replace(mine[-1], end=run.end)
            elif run.intensity:
                mine.append(run)
        runs += [part for run in mine for part in _split_at_turns(run)]
    return runs


def _continues(run: Run, after: Run) -> bool:
    same_line = (run.edge.path, run.end, run.edge.point) == (after.edge.path, after.start, after.edge.point)
    return same_line and (run.intensity, run.direction) == (after.intensity, after.direction)


def _split_at_turns(run: Run) -> list[Run]:
    """An arc's projection doubles back where the arc runs along the load."""
    if run.edge.centre is None or not run.load.projected:
        return [run]
    turns = projection_turns(run.edge, run.direction)
    stops = [run.start, *(t for t in turns if (t - run.start).value > 0 < (run.end - t).value), run.end]
    return [replace(run, start=start, end=end) for start, end in zip(stops, stops[1:], strict=False)]  # noqa: RUF007


def resultants(run: Run, start: Exact, end: Exact, on: Part, typical: float = 0.0) -> list[Force]:
    """Forces equivalent to a run between two stations. One may be the running coordinate, near `typical`."""
    stretch = _Stretch(run, start, end, on, typical)
    terms = coefficients(run.intensity, run.edge.variable)
    straight = run.edge.centre is None
    if straight and terms is not None and len(terms) <= 2:
        found = stretch.rectangle_and_triangle()
    elif straight or not run.load.normal:
        found = stretch.integrated(run.direction, run.slant)
    else:
        found = [force for axis in "xy" for force in stretch.integrated(AXES[axis], run.direction.dot(AXES[axis]))]
    return [force for force in found if force.size]


@dataclass(frozen=True)
class _Stretch:
    run: Run
    start: Exact
    end: Exact
    on: Part
    typical: float

    def sign(self, number: Exact) -> int:
        return -1 if evaluate(number, {name_of(self.run.edge.variable): self.typical}) < 0 else 1

    def rectangle_and_triangle(self) -> list[Force]:
        first, last = self.run.intensity_at(self.start), self.run.intensity_at(self.end)
        if first == last:
            return [self._shape(first, None)]
        if first and last and self.sign(first) != self.sign(last):
            return [self._shape(first, False), self._shape(last, True)]
        rising = self.sign(last * self.sign(last) - first * self.sign(first)) > 0
        low, high = (first, last) if rising else (last, first)
        return [self._shape(low, None), self._shape(high - low, rising)]

    def _shape(self, height: Exact, tall_at_end: bool | None) -> Force:
        """A triangle, or with `tall_at_end` None a rectangle."""
        run, span, sign = self.run, self.end - self.start, self.sign(height)
        base, height = tidy(span * run.slant), height * sign
        fraction = ONE / 2 if tall_at_end is None else ONE * (1 + tall_at_end) / 3
        shape: Literal["rectangle", "triangle"] = "rectangle" if tall_at_end is None else "triangle"
        how = Resultant(run, shape, self.start, self.end, run.intensity, height, base, bool(tall_at_end))
        size = height * base if tall_at_end is None else height * base / 2
        point = run.edge.point_at(self.start + span * fraction)
        return Force(self.on, point, run.direction * sign, size=tidy(size), resultant=how)

    def integrated(self, direction: Vec, share: Exact) -> list[Force]:
        edge, t = self.run.edge, self.run.edge.variable
        density = self.run.intensity * share * edge.speed
        size = tidy(integral(density, t, self.start, self.end))
        sign = self.sign(size)
        size, density, direction = size * sign, density * sign, direction * sign
        first_moment = Vec(*(tidy(integral(density * part, t, self.start, self.end)) for part in edge.point))
        how = Resultant(self.run, "integral", self.start, self.end, density)
        middle = (edge.point_at(self.start) + edge.point_at(self.end)) / 2
        uniform = name_of(t) not in symbols_in(self.run.intensity)
        if uniform and (self.run.load.projected or self.run.load.normal):
            height = abs(self.run.intensity)
            how = replace(how, shape="rectangle", height=height, base=size / height)
            return [Force(self.on, middle, direction, size=size, resultant=how)]
        if (centroid := self._centroid(first_moment, size)) is not None:
            return [Force(self.on, centroid, direction, size=size, resultant=how)]
        # With no usable centroid, the force goes to one end and a couple makes up the moment.
        point = edge.point_at(self.start if self.start == t else self.end)
        couple = (first_moment - point * size).cross(direction)
        turns = [
            (part * self.sign(part), axis * self.sign(part)) for part, axis in zip(couple, AXES.values(), strict=True)
        ]
        couples = [Force(self.on, point, ORIGIN, axis, size=tidy(part), resultant=how) for part, axis in turns]
        return [Force(self.on, point, direction, size=size, resultant=how), *couples]

    def _centroid(self, first_moment: Vec, size: Exact) -> Vec | None:
        t = self.run.edge.variable
        if not size or coefficients(size, t) is None:
            return None
        centroid = Vec(*(tidy(part / size) for part in first_moment))
        return centroid if all(coefficients(part, t) is not None for part in centroid) else None
