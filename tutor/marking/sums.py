"""The real sums that a student's equation might be an attempt at, as numbers."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tutor.exact import AXES, Exact, Vec
from tutor.exact.calculus import evaluate
from tutor.marking.claims import Claim
from tutor.marking.places import Heading, Headings
from tutor.marking.statements import Label
from tutor.marking.truth import Quantity, Truth, World
from tutor.problem.model import Problem
from tutor.statics.forces import Force, FreeBody, Sum
from tutor.statics.internal import exposed

Series = tuple[float, ...]  # one number for each world
_MOST_BODIES = 30
_MOST_JOINTS = 24


def _dot(a: Sequence[float], b: Sequence[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _cross(a: Sequence[float], b: Sequence[float]) -> Series:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def _floats(vector: Vec, world: World) -> Series:
    return tuple(evaluate(part, world) if world else float(part) for part in vector)


@lru_cache(maxsize=20_000)
def _geometry(force: Force, problem: Problem, world: tuple[tuple[str, float], ...]) -> tuple[Series, ...]:
    """A force's direction, its couple, its point, and for a bar its far end."""
    far = [problem.joints[force.far_joint]] if force.far_joint else []
    return tuple(_floats(vector, dict(world)) for vector in (force.direction, force.couple, force.point, *far))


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
        return value if abs(value) > 1e-9 * (1 + max(map(abs, self.gains))) else 0.0


@dataclass(frozen=True, eq=False)
class RealSum:
    truth: Truth
    body: FreeBody
    sum: Sum
    worlds: tuple[World, ...]

    @cached_property
    def levers(self) -> dict[Force, list[Lever]]:
        found: dict[Force, list[Lever]] = {force: [] for force in self.body.forces}
        for world in self.worlds:
            key, axis = tuple(world.items()), _floats(self.sum.axis, world)
            axis = tuple(part / math.hypot(*axis) for part in axis)
            about = None if self.sum.about is None else _floats(self.sum.about, world)
            for force, levers in found.items():
                direction, couple, *ends = _geometry(force, self.truth.problem, key)
                if about is None:
                    levers.append(Lever(direction, axis, 0.0, axis))
                else:
                    gains = [_cross(axis, (end[0] - about[0], end[1] - about[1], end[2] - about[2])) for end in ends]
                    levers.append(Lever(direction, gains[0], _dot(couple, axis), gains[-1]))
        return found

    def series(self, number: Exact) -> Series:
        return tuple(evaluate(number, world) for world in self.worlds)


def quantity_of(truth: Truth, force: Force, claim: Claim) -> Quantity | None:
    unknown, setting = force.unknown, claim.scope.setting
    if unknown is None or unknown.kind != "internal":
        return truth.unknowns[unknown] if unknown else None
    assert setting is not None
    return truth.internal(setting.where, unknown.name, setting.low if setting.fixed else None)


class Candidates:
    def __init__(self, truth: Truth, headings: Headings) -> None:
        self.truth, self.headings = truth, headings
        self._cache: dict[tuple[FreeBody, Sum, object], RealSum] = {}
        self._sums: dict[tuple[FreeBody, Label | None], list[Sum]] = {}

    def for_claim(self, claim: Claim, heading: Heading) -> Iterator[tuple[float, RealSum]]:
        """Each with a cost for how unlikely it is that the student meant it."""
        for cost, body in self._bodies(claim, heading):
            if (body, claim.label) not in self._sums:
                self._sums[body, claim.label] = list(dict.fromkeys(self._sums_on(body, claim.label)))
            for i, sum_ in enumerate(self._sums[body, claim.label]):
                key = body, sum_, tuple(tuple(world.items()) for world in claim.worlds)
                if key not in self._cache:
                    self._cache[key] = RealSum(self.truth, body, sum_, claim.worlds)
                yield cost + 0.01 * min(i, 20), self._cache[key]

    def _bodies(self, claim: Claim, heading: Heading) -> list[tuple[float, FreeBody]]:
        truth, setting = self.truth, claim.scope.setting
        if setting is not None:
            return [(0.01 * i, body) for i, body in enumerate(truth.cut_bodies(setting.where))]
        named = {u for q in claim.quantities if (u := q.unknown or (q.of and q.of.unknown))}
        pool = [
            truth.system.whole,
            *(truth.bodies.singles if truth.bodies.small or not named else ()),
            *truth.bodies.halves,
        ]
        for unknown in sorted(named, key=lambda unknown: unknown.index)[:3]:
            pool += [truth.system.free_body([truth.system.holder[joint]]) for joint in unknown.joints]
            pool += truth.bodies.cuts(unknown, (4 if truth.bodies.small else 3) if truth.problem.dimension == 2 else 6)

        def unlikely(body: FreeBody) -> float:
            if heading.bars and {force.unknown for force in body.cut_bars} == set(heading.bars):
                return 0.4  # the other side of the same cut
            strangers = len(named.difference(body.unknowns))
            return (
                0.9 * bool(heading.bodies)
                + 0.3 * strangers
                + (0.15 + 0.04 * len(body.cut_bars)) * (body.kind == "section")
            )

        pool = [body for body in pool if body.kind != "joint" or not claim.label or claim.label.kind == "F"]
        others = sorted((body for body in dict.fromkeys(pool) if body not in heading.bodies), key=unlikely)
        others = [body for body in others if not named or len(named.difference(body.unknowns)) < min(2, len(named))]
        return [*((0.0, body) for body in heading.bodies), *((unlikely(body), body) for body in others[:_MOST_BODIES])]

    def is_pinned_down(self, body: FreeBody, label: Label) -> bool:
        return any(True for _ in self._named(body, label)) or (body.kind == "cut" and self.truth.problem.dimension == 2)

    def _sums_on(self, body: FreeBody, label: Label | None) -> Iterator[Sum]:
        problem = self.truth.problem
        if label is not None and (named := list(self._named(body, label))):
            yield from named
            return
        general = [Sum(axis) for axis in list(AXES.values())[: problem.dimension]]
        if body.kind == "cut":
            general += [sum_ for _, _, sum_ in exposed(body)]
        else:
            general += [probe.make() for probe in self.truth.bodies.probes(body)[:40]]
            general += [
                Sum(force.vector) for force in body.forces if force.unknown and force.vector and problem.dimension == 2
            ]
        if body.kind != "joint" and problem.dimension == 2:
            joints = list(dict.fromkeys([*(f.joint for f in body.forces if f.joint), *problem.joints]))[:_MOST_JOINTS]
            general += [Sum(AXES["z"], problem.joints[joint], (joint,)) for joint in joints]
        yield from (sum_ for sum_ in general if label is None or (sum_.about is None) == (label.kind == "F"))

    def _named(self, body: FreeBody, label: Label) -> Iterator[Sum]:
        """The sums that a label pins down."""
        problem, sub = self.truth.problem, label.sub.replace("_", "")
        if label.kind == "F":
            axis = {"h": "x", "v": problem.vertical}.get(sub.lower(), sub.lower())
            yield from [Sum(AXES[axis])] if axis in AXES and (body.kind != "cut" or problem.dimension == 2) else []
        elif problem.dimension == 2 and (joint := self.headings.joint(sub)):
            yield Sum(AXES["z"], problem.joints[joint], (joint,))
            yield from (sum_ for _, _, sum_ in exposed(body) if sum_.about is not None and sub.islower())
        elif problem.dimension == 3 and len(run := self.headings.run_of_joints(sub)) == 2 and sub[-1] not in "xyz":
            yield Sum(problem.joints[run[1]] - problem.joints[run[0]], problem.joints[run[0]], tuple(run))
        elif problem.dimension == 3 and (match := re.fullmatch(r"([xyz]?)(\w+?)([xyz]?)", sub)):
            joint, axis = self.headings.joint(match[2]), match[1] or match[3]
            if joint and axis:
                yield Sum(AXES[axis], problem.joints[joint], (joint,))
