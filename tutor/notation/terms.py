"""The terms of a sum as a person writes them: force × arm, F(4/5), F cos 30°.

Only the way to factor a term is chosen here. Its sign and its arm are asked of the `Sum`.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tutor.exact import AXES, Exact, Vec, tidy
from tutor.exact.calculus import evaluate, symbols_in
from tutor.notation import tree as t
from tutor.notation.digits import is_plain_length
from tutor.notation.inclines import Incline, incline, is_oblique
from tutor.notation.numbers import Style
from tutor.notation.senses import Board
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, UnknownKind
from tutor.statics.internal import local_axes
from tutor.statics.sums import Sum

_MOST_TRIED = 40


@dataclass(frozen=True)
class Term:
    force: Force
    sign: int
    factors: tuple[Math, ...] = ()  # those that resolve it
    arm: Math | None = None
    incline: Incline | None = None  # what the figure must show for the factors to be read
    reach: tuple[str, Vec] | None = None  # the axis along which the arm is measured, and its far end
    foot: str | None = None  # the joint at the end of an arm that is square to an oblique force
    slid_to: str | None = None  # the joint on its line at which it is resolved
    between: Math | None = None  # its angle to the line that a turned axis is square to, or to its member
    along: Vec | None = None  # the direction of the sloping member that its arm is measured along

    def written(self, size: Math) -> Math:
        """With the force given by its name or its value."""
        size = t.grouped(size)
        trigonometric = any(isinstance(factor, t.Function) for factor in (*self.factors, t.parts_of(size)[-1]))
        if self.factors and isinstance(t.parts_of(size)[-1], t.Function | t.Fraction):
            size = t.Brackets(size)
        if self.arm is not None and isinstance(size, t.Brackets) and trigonometric:  # no brackets within brackets
            if not (self.factors and _is_one_signed_number(size.inside)):
                return t.row(size, t.Brackets(self.arm), *self.factors)
            size = size.inside
        resolved = t.row(size, *self.factors)
        if self.arm is None:
            return resolved
        return t.row(t.Brackets(resolved) if trigonometric else resolved, t.Brackets(self.arm))


def _is_one_signed_number(value: Math) -> bool:
    return all(isinstance(part, t.Number | t.Name) for part in t.parts_of(value)[1:])


def needs_angles(body: FreeBody, sums: Sequence[Sum], board: Board) -> bool:
    """An oblique force resolved along a turned axis takes the angle between the two, so slopes are given as angles."""
    if board.problem.dimension == 3:
        return False
    oblique = [force.vector for force in body.forces if is_oblique(force.vector) and not board.is_zero(force)]
    turned = [sum_.axis for sum_ in sums if sum_.about is None and is_oblique(sum_.axis)]
    return any(_both_numerical(v, axis) and v.dot(axis) and v.cross(axis) for axis in turned for v in oblique)


def _component(force: Force, axis: str) -> Vec:
    return Vec(**{axis: getattr(force.vector, axis)})


def _both_numerical(u: Vec, v: Vec) -> bool:
    return not (u.y / u.x).symbolic and not (v.y / v.x).symbolic


@dataclass(frozen=True)
class Writer:
    board: Board
    body: FreeBody
    as_angles: bool = False

    @property
    def style(self) -> Style:
        return self.board.style

    def finer(self, extra: int) -> "Writer":
        return replace(self, board=replace(self.board, style=self.style.finer(extra)))

    def turn(self, sum_: Sum) -> int:
        """−1 when the page counts clockwise moments as positive, or a cut's own axis points against x, y or z."""
        problem = self.board.problem
        if problem.dimension == 3 and self.body.kind is FreeBodyKind.CUT:
            return -1 if -sum_.axis in local_axes(problem, self.body.stretches[-1].edge.tangent) else 1
        return -1 if sum_.about is not None and problem.dimension == 2 and problem.conventions.moments == "cw" else 1

    def terms(self, sum_: Sum, forces: Sequence[Force]) -> list[Term]:
        found = []
        for force in forces:
            if not self.board.is_zero(force):
                terms = self._along(force, sum_) if sum_.about is None else self._about(force, sum_, sum_.about)
                found += [
                    replace(term, sign=term.sign * self.board.sense(force.unknown) * self.turn(sum_)) for term in terms
                ]
        return found

    def sign(self, number: Exact) -> int:
        return -1 if evaluate(number, dict(self.body.typical)) < 0 else 1

    def incline(self, vector: Vec) -> Incline:
        """A cut resolves every force by one slope, so there an angle is plainer than a triangle with a root."""
        is_cut = self.body.kind is FreeBodyKind.CUT and not self.style.exact
        return incline(vector, self.style, as_angle=self.as_angles or (is_cut and vector.unit().x.rational is None))

    def _plain(self, force: Force, coefficient: Exact, *, is_arm: bool = False) -> Term:
        """A coefficient that no picture explains better than its value."""
        sign = self.sign(coefficient)
        size = self.style.given(coefficient * sign)
        if is_arm:
            return Term(force, sign, arm=size)
        bare = isinstance(size, t.Function)
        return Term(force, sign, () if size == t.UNITY else (size if bare else t.Brackets(size),))

    def _share(self, vector: Vec, axis: str) -> tuple[tuple[Math, ...], Incline | None]:
        """The factor that gives a component of a unit force along `vector`."""
        if not is_oblique(vector):
            return (), None
        part, turning = getattr(vector, axis), any(symbols_in(part) & self.style.running for part in vector)
        if turning:
            size = self.style.expression(part * self.sign(part))
            return (size if isinstance(size, t.Function) else t.Brackets(size),), None
        if self.board.problem.dimension == 3:
            top, bottom = self.style.given(abs(part)), self.style.given(vector.length())
            return (t.Brackets(top if bottom == t.UNITY else t.Fraction(top, bottom)),), None
        slope = self.incline(vector)
        return (slope.factor(axis),), slope

    def _along(self, force: Force, sum_: Sum) -> Iterator[Term]:
        vector, axis, sign = force.vector, sum_.axis, self.sign(sum_.of(force))
        if not tidy(vector.cross(axis).dot(vector.cross(axis))):
            is_set_by_a_member = self.body.kind is FreeBodyKind.CUT or (
                not force.unknown and bool(self.board.problem.bodies)
            )
            yield Term(force, sign, incline=None if is_set_by_a_member else self._share(vector, "x")[1])
        elif not is_oblique(axis):
            factors, slope = self._share(vector, next(name for name in AXES if getattr(axis, name)))
            yield Term(force, sign, factors, incline=slope)
        elif self.board.problem.dimension == 3:
            yield self._plain(force, sum_.coefficient(force))
        elif is_oblique(vector) and self._takes_an_angle(vector, axis):
            yield self._by_angle(force, axis, sign)
        else:
            yield from self._by_components(force, sum_)

    def _takes_an_angle(self, vector: Vec, axis: Vec) -> bool:
        """On a frame, two slopes that are both given as angles are resolved in one go."""
        if not _both_numerical(vector, axis):
            return False
        are_angles = all(self.incline(way).angle is not None for way in (vector, axis))
        return self.as_angles or (
            bool(self.board.problem.bodies) and self.body.kind is not FreeBodyKind.JOINT and are_angles
        )

    def _by_angle(self, force: Force, axis: Vec, sign: int) -> Term:
        """The angle is to the line that the axis is square to; but along a member that is cut, to that member."""
        is_along = self._runs_along_the_cut(axis)
        between = self._between(force.vector, axis if is_along else axis.left())
        angle = t.parts_of(between)[-1]
        factor = t.Function("cos" if is_along else "sin", angle)
        return Term(force, sign, (factor,), incline=self.incline(force.vector), between=between)

    def _runs_along_the_cut(self, axis: Vec) -> bool:
        normal = next(
            (f.vector for f in self.body.forces if f.unknown and f.unknown.kind is UnknownKind.INTERNAL), None
        )
        return normal is not None and not tidy(normal.cross(axis).z)

    def _between(self, vector: Vec, line: Vec) -> Math:
        """The acute angle between two lines, from their angles to the horizontal."""
        low, high = sorted(math.atan(abs(float(way.y) / float(way.x))) for way in (vector, line))
        if (vector.x * vector.y).sample_sign == (line.x * line.y).sample_sign:
            parts = [(1, high), (-1, low)]
        else:
            parts = [(1, high), (1, low)] if low + high < math.pi / 2 else [(1, math.pi), (-1, high), (-1, low)]
        angle = self.style.degrees(sum(sign * part for sign, part in parts))
        usual, finer = (
            t.signed_sum((sign, style.degrees(part)) for sign, part in parts)
            for style in (self.style, self.style.finer(self.style.extra + 1))
        )
        # Where the rounded angles would seem to be added up wrongly, they get another figure.
        return t.equals(usual if math.isclose(t.printed_value(usual), t.printed_value(angle)) else finer, angle)

    def _by_components(self, force: Force, sum_: Sum) -> Iterator[Term]:
        """Each of x and y resolved in turn, using the slope of the member that the axis runs along or across."""
        axis = sum_.axis
        member = axis if self._runs_along_the_cut(axis) else axis.left()
        for name, other in ("xy", "yx"):
            if product := sum_.of_vector(_component(force, name), force.point):
                first, slope = self._share(force.vector, name)
                second, _ = self._share(member, name if member is axis else other)
                yield Term(force, self.sign(product), (*first, *second), incline=slope)

    def _about(self, force: Force, sum_: Sum, about: Vec) -> Iterator[Term]:
        if not force.vector:
            yield self._plain(force, sum_.coefficient(force))
        elif is_oblique(sum_.axis):
            yield self._plain(force, sum_.coefficient(force), is_arm=True)
        elif member := self._member_of_the_arm(force, about):
            across = member.left()
            arm = tidy(sum_.of_vector(across, force.point))
            for term in self._along(force, Sum(across)):
                yield replace(term, arm=self.style.given(arm), along=member)
        elif foot := self._foot(force, sum_, about):
            yield replace(self._plain(force, sum_.coefficient(force), is_arm=True), foot=foot)
        else:
            places = [
                (force.point, None),
                *((self.board.problem.joints[joint], joint) for joint in self._on_its_line(force)),
            ]
            yield from min((self._resolved(force, sum_, at, joint) for at, joint in places), key=len)

    def _member_of_the_arm(self, force: Force, about: Vec) -> Vec | None:
        """The way from the point to the force along a sloping member, if the distance along it is the plainer arm."""
        problem, lever = self.board.problem, force.point - about
        if problem.dimension == 3 or not is_oblique(lever):
            return None
        for edge in (edge for edge in problem.edges if edge.centre is None and is_oblique(edge.tangent)):
            if tidy(lever.cross(edge.tangent).z) or tidy((edge.point - about).cross(edge.tangent).z):
                continue
            distance = tidy(lever.dot(edge.tangent))
            is_square = not tidy(force.vector.dot(edge.tangent))
            is_plainer = is_plain_length(distance) and self._has_only_odd_arms(about, edge.tangent)
            if is_square or distance.running or is_plainer:
                return edge.tangent * self.sign(distance)
        return None

    def _has_only_odd_arms(self, about: Vec, member: Vec) -> bool:
        """A free body takes all its arms along a member, or none."""
        levers = [force.point - about for force in self.body.forces if force.point != about]
        return not any(tidy(lever.cross(member).z) or is_plain_length(tidy(lever.x)) for lever in levers)

    def _on_its_line(self, force: Force) -> list[str]:
        """The joints that a cut member's force can be slid to: its far end, and those of the free body."""
        problem = self.board.problem
        if not force.far_joint:
            return []
        kept = [j for j in problem.joints if j in self.body.parts] if self.body.kind is FreeBodyKind.SECTION else []
        is_worth_it = is_oblique(force.vector) and problem.dimension == 2 and len(kept) <= _MOST_TRIED
        in_line = (j for j in kept if is_worth_it and not tidy((problem.joints[j] - force.point).cross(force.vector).z))
        return [force.far_joint, *in_line]

    def _foot(self, force: Force, sum_: Sum, about: Vec) -> str | None:
        problem = self.board.problem
        if problem.dimension == 3 or not is_oblique(force.vector) or self.body.kind is FreeBodyKind.CUT:
            return None
        ends = [joint for joint in (force.joint, force.far_joint) if joint]
        return next((joint for joint in ends if not (problem.joints[joint] - about).dot(force.vector)), None)

    def _resolved(self, force: Force, sum_: Sum, at: Vec, slid_to: str | None) -> list[Term]:
        """Each component with its own arm, with the force acting `at` a point on its line."""
        found = []
        for name in ("y", "x", "z"):
            if moment := sum_.of_vector(_component(force, name), at):
                across = next(other for other in AXES if other != name and not getattr(sum_.axis, other))
                arm = tidy(sum_.of_vector(AXES[name], at) / sum_.norm)
                factors, slope = self._share(force.vector, name)
                size = self.style.given(arm * self.sign(arm))
                found.append(Term(force, self.sign(moment), factors, size, slope, (across, at), slid_to=slid_to))
        return found
