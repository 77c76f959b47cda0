"""The sums worth trying on a free body, and which unknowns each would hold.

In the plane, any combination of ΣFx, ΣFy and ΣM is a force sum along one direction or a moment about one point. Those
that drop unknowns are across an unknown's line, or about the point where two lines meet. In space they are normal to
two lines, or about an axis that meets or is parallel to several.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum, auto
from functools import cached_property, partial
from itertools import combinations, islice
from math import gcd, lcm

from tutor.exact import AXES, ORIGIN, Vec, precise, tidy
from tutor.statics.forces import (
    NOTHING,
    UNIT_AXES,
    ZEROS,
    Force,
    FreeBody,
    FreeBodyKind,
    Numbers,
    Unknown,
    UnknownKind,
    numbers,
)
from tutor.statics.mechanism import meeting_point
from tutor.statics.sums import Sum
from tutor.statics.system import System
from tutor.statics.term import cross, gains, term


class SumStyle(Enum):
    """How a sum is chosen."""

    AXIS = auto()  # forces along x, y or z
    TURNED = auto()  # forces across a line, in the plane
    JOINT = auto()  # moments about a joint that an unknown's bar touches; in space, about x, y or z there
    FAR_JOINT = auto()  # moments about another joint, where two lines meet
    IN_THE_AIR = auto()  # moments about a point that is no joint
    LINE = auto()  # in space, moments about the line through two joints
    INVENTED = auto()  # in space, any other direction or axis


# What an unfamiliar sum costs, counted in terms of an equation.
_PENALTIES = {
    SumStyle.AXIS: 0.0,
    SumStyle.JOINT: 0.25,
    SumStyle.LINE: 1.5,
    SumStyle.FAR_JOINT: 2.0,
    SumStyle.IN_THE_AIR: 2.0,
    SumStyle.TURNED: 2.5,
    SumStyle.INVENTED: 2.5,
}
_SKEW_IN_SPACE = 1.0  # more, for a direction that lies in no plane of the axes
_EACH_CUT_BAR = 0.5  # on a section, a sum that stands alone is worth a little more than one that leans on another bar
_EACH_REACTION = 0.01  # to settle ties

_ZERO = Decimal(0)
_Proposal = tuple[Numbers, SumStyle, Callable[[], Sum]]


@dataclass(frozen=True, eq=False)
class CandidateSum:
    body: FreeBody
    gains: Numbers  # at the origin, so that they multiply a force's wrench
    style: SumStyle
    make: Callable[[], Sum]
    coefficients: dict[int, Decimal]  # by the index of each unknown that it holds
    pair: tuple[Unknown, Unknown] | None = None  # equal by symmetry: it finds the first, which stands for both

    @cached_property
    def penalty(self) -> float:
        is_skew = self.style is SumStyle.INVENTED and self.is_force_sum and all(self.gains)
        return _PENALTIES[self.style] + (_SKEW_IN_SPACE if is_skew else 0.0)

    @property
    def is_force_sum(self) -> bool:
        return len(self.gains) == 3

    def is_along(self, axis: str) -> bool:
        """Whether it is the sum of forces along x, y or z."""
        return self.style is SumStyle.AXIS and self.gains == UNIT_AXES[axis]

    @cached_property
    def mask(self) -> int:
        return sum(1 << index for index in self.coefficients)

    @cached_property
    @precise
    def loads(self) -> int:
        return sum(bool(_term(self.gains, force)) for force in self.body.forces if not force.unknown)

    @cached_property
    def cut_bars(self) -> int:
        return sum(force.unknown.index in self.coefficients for force in self.body.cut_bars if force.unknown)

    @cached_property
    @precise
    def sloping(self) -> int:
        """In the plane, how many of its forces slope, and not along its own axis."""
        x, y, *_ = self.gains
        held = (force.wrench for force in self.body.forces if _term(self.gains, force))
        sloping = [(fx, fy) for fx, fy, *_ in held if min(abs(fx), abs(fy)) > NOTHING]
        return sum(not self.is_force_sum or abs(fx * y - fy * x) > NOTHING for fx, fy in sloping)

    @cached_property
    def cost(self) -> float:
        reactions = sum(u.index in self.coefficients for u in self.body.unknowns if u.kind is UnknownKind.REACTION)
        extra = _EACH_REACTION * reactions
        if self.body.kind is FreeBodyKind.SECTION:
            extra += _EACH_CUT_BAR * self.cut_bars
        loads = self.loads / 2 if self.pair else self.loads  # they come in equal pairs
        return len(self.coefficients) + loads + self.penalty + extra


def _term(at_origin: Numbers, force: Force) -> Decimal:
    value = term(at_origin, force.wrench)
    return value if abs(value) > NOTHING else _ZERO


@precise
def candidate_sums(system: System, body: FreeBody, most: int | None = None) -> list[CandidateSum]:
    """Familiar sums first, and no sum twice. Only the first `most` are tried."""
    unknown = [(force.unknown.index, force) for force in body.forces if force.unknown]
    lines = [force for _, force in unknown if force.vector]
    proposals = _in_plane if system.problem.dimension == 2 else _in_space
    found, seen = [], set()
    for proposed, style, make in islice(proposals(system, body, lines), most):
        at_origin = tuple([gain if abs(gain) > NOTHING else _ZERO for gain in proposed])
        if not any(at_origin) or (key := _proportions(at_origin)) in seen:
            continue
        seen.add(key)
        coefficients: dict[int, Decimal] = {}
        for index, force in unknown:
            if abs(value := coefficients.pop(index, 0) + _term(at_origin, force)) > NOTHING:
                coefficients[index] = value
        if coefficients:
            found.append(CandidateSum(body, at_origin, style, make, coefficients))
    return found


def _proportions(at_origin: Numbers) -> tuple[tuple[int, float], ...]:
    """The same for two sums of which one is a multiple of the other."""
    first = next(filter(None, at_origin))
    return tuple([(i, float(gain / first)) for i, gain in enumerate(at_origin) if gain])


def _force_sum(direction: Numbers) -> Numbers:
    return gains(direction, None, ZEROS)


def _moment_sum(point: Numbers, axis: Numbers) -> Numbers:
    return gains(axis, point, ZEROS)


def _joints_near(body: FreeBody) -> list[str]:
    ends = [joint for force in body.forces if force.unknown for joint in (force.joint, force.far_joint)]
    return list(dict.fromkeys(joint for joint in ends if joint))


def _in_plane(system: System, body: FreeBody, lines: list[Force]) -> Iterator[_Proposal]:
    joints = system.problem.joints
    for name in "xy":
        yield _force_sum(UNIT_AXES[name]), SumStyle.AXIS, partial(Sum, AXES[name])
    for line in lines:
        x, y, *_ = line.wrench
        yield _force_sum((-y, x, _ZERO)), SumStyle.TURNED, partial(_across, line.vector, AXES["z"])
    if body.kind is FreeBodyKind.JOINT:
        return
    for joint in _joints_near(body):
        yield (
            _moment_sum(numbers(joints[joint]), UNIT_AXES["z"]),
            SumStyle.JOINT,
            partial(Sum, AXES["z"], joints[joint], (joint,)),
        )
    for a, b in combinations(lines, 2):
        (ax, ay, *_, am), (bx, by, *_, bm) = a.wrench, b.wrench
        if abs(turn := ax * by - ay * bx) > NOTHING:
            point = ((ax * bm - am * bx) / turn, (ay * bm - am * by) / turn, _ZERO)
            style = SumStyle.FAR_JOINT if system.has_joint_at(point) else SumStyle.IN_THE_AIR
            yield _moment_sum(point, UNIT_AXES["z"]), style, partial(_about_meeting, system, a, b)


def _about_meeting(system: System, a: Force, b: Force) -> Sum:
    point = Vec(*map(tidy, meeting_point(a, b) or ORIGIN))
    return Sum(AXES["z"], point, tuple(name for name, at in system.problem.joints.items() if at == point)[:1])


def _in_space(system: System, body: FreeBody, lines: list[Force]) -> Iterator[_Proposal]:
    joints = system.problem.joints
    for name, axis in AXES.items():
        yield _force_sum(UNIT_AXES[name]), SumStyle.AXIS, partial(Sum, axis)
    vectors = [force.vector for force in (body.forces if body.kind is FreeBodyKind.JOINT else lines)]
    for u, v in combinations([*AXES.values(), *vectors], 2):
        yield _force_sum(cross(numbers(u), numbers(v))), SumStyle.INVENTED, partial(_across, u, v)
    if body.kind is FreeBodyKind.JOINT:
        return
    near = _joints_near(body)
    for joint in near:
        for name, axis in AXES.items():
            yield (
                _moment_sum(numbers(joints[joint]), UNIT_AXES[name]),
                SumStyle.JOINT,
                partial(Sum, axis, joints[joint], (joint,)),
            )
    for a, b in combinations(near, 2):
        axis = joints[b] - joints[a]
        yield _moment_sum(numbers(joints[a]), numbers(axis)), SumStyle.LINE, partial(Sum, axis, joints[a], (a, b))
    for joint in near:
        for line in lines:
            about_it = _moment_sum(numbers(joints[joint]), line.wrench[:3])
            yield about_it, SumStyle.INVENTED, partial(Sum, line.vector, joints[joint], (joint,))


def _across(u: Vec, v: Vec) -> Sum:
    """Normal to both, pointing up where it can, and in small whole numbers where it can."""
    normal = u.cross(v)
    if next(part for part in (normal.y, normal.z, normal.x) if part).value < 0:
        normal = -normal
    parts = [part.rational for part in normal if part.rational is not None]
    if len(parts) == 3:
        normal = normal * lcm(*(part.denominator for part in parts)) / gcd(*(part.numerator for part in parts))
    return Sum(normal)
