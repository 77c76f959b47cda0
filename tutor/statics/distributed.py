"""The single forces that can stand for any stretch of a distributed load."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal

from tutor.exact import AXES, ONE, ORIGIN, ZERO, Exact, Vec, tidy
from tutor.exact.calculus import coefficients, evaluate, name_of, symbols_in
from tutor.exact.integrals import integral
from tutor.model.actions import DistributedLoad
from tutor.statics.forces import Force, Part, Piece
from tutor.statics.runs import Resultant, Run

_TRIANGLE_CENTROID = {False: ONE / 3, True: ONE * 2 / 3}  # as a share of its base, by whether it is tall at its end


def lumped(load: DistributedLoad) -> Force:
    """The whole of a load that lies on one body and has one direction, at its centroid."""
    size, first_moment = ZERO, ORIGIN
    for patch in load.patches:
        edge, density = patch.edge, patch.intensity * patch.edge.speed
        size += integral(density, edge.variable, edge.start, edge.end)
        first_moment += Vec(*(integral(density * part, edge.variable, edge.start, edge.end) for part in edge.point))
    centroid, first = Vec(*(tidy(part / size) for part in first_moment)), load.patches[0]
    return Force(Piece(first.edge.body), centroid, first.direction, size=tidy(size), lumped=load)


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
        fraction = ONE / 2 if tall_at_end is None else _TRIANGLE_CENTROID[tall_at_end]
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
