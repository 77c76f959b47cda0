"""How the page names joints, pieces, senses and directions."""

import cmath
import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from tutor.exact import AXES, PI, Exact, Vec, factors, tidy
from tutor.exact.calculus import evaluate, linear_form, symbols_in
from tutor.exact.polynomial import UNIT, common_powers, invert_powers
from tutor.exact.region import Inequality
from tutor.model.actions import Body
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.narration.document import Text
from tutor.narration.phrases import Phrases
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.numbers import Style
from tutor.notation.senses import dimension, internal_name, name, style_of
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, Stretch, Unknown, UnknownKind, is_piece
from tutor.statics.internal import Segment
from tutor.statics.sums import Sum
from tutor.statics.system import System

_CAPTIONS = (
    "mark.tension",
    "mark.compression",
    "figure.tension",
    "figure.compression",
    "figure.scale",
    "figure.diagram",
)
_ARROWS = "→↗↑↖←↙↓↘"
_COMPASS = ("right", "up-right", "up", "up-left", "left", "down-left", "down", "down-right")


def _octant(vector: Vec) -> int:
    rough = complex(vector.x.sample_sign, vector.y.sample_sign)
    return round(cmath.phase(rough) / (math.pi / 4)) % 8


def _as_drawn(axis: Vec, body: FreeBody | None) -> Vec:
    """A vector in the same quarter of the page."""
    if body is None or not any(part.running for part in axis):
        return axis
    return Vec(*(Exact(int(math.copysign(bool(part), evaluate(part, dict(body.typical))))) for part in axis))


def noun_of(problem: Problem) -> str:
    """What a lecturer would call it. In the file, all that has bodies and is no beam is a frame."""
    if problem.kind != "frame":
        return problem.kind
    if any(edge.centre is None for edge in problem.edges):
        return _noun_with_straight_edges(problem)
    if len(problem.supports) < 2:
        return "rod"
    has_thrust = problem.members or not any(support.is_roller for support in problem.supports)
    return "arch" if has_thrust else "curved-beam"


def _noun_with_straight_edges(problem: Problem) -> str:
    edges, is_one_piece = problem.edges, len(problem.bodies) == 1 and not problem.members
    is_straight = all(edge.centre is None and not edge.tangent.cross(edges[0].tangent) for edge in edges)
    is_unbranched = len({edge.path for edge in edges}) == 1
    if is_one_piece and (is_straight or (is_unbranched and (problem.dimension == 3 or len(problem.supports) < 2))):
        return "rod"
    return "structure" if len(problem.bodies) == 1 and is_straight else "frame"


def as_math(text: Text) -> Math:
    return t.joined((t.Words(run.strip()) if isinstance(run, str) else run for run in text), t.SPACE)


@dataclass(frozen=True)
class Vocabulary:
    system: System
    say: Phrases
    in_decimals: bool = False
    carried: int = 0
    extra: int = 0
    by_angle: frozenset[Exact] = frozenset()

    @property
    def problem(self) -> Problem:
        return self.system.problem

    @cached_property
    def style(self) -> Style:
        usual = replace(style_of(self.problem), captions=tuple((key, self.say.word(key)) for key in _CAPTIONS))
        in_decimals = usual.in_decimals or self.in_decimals
        return replace(usual, in_decimals=in_decimals, extra=self.extra, carried=self.carried, by_angle=self.by_angle)

    @cached_property
    def carrying(self) -> "Vocabulary":
        """A segment's formulas, and what is read off them, keep the working's figures unless the file sets its own."""
        return replace(self, extra=self.carried) if self.carried and self.style.figures is None else self

    @cached_property
    def brief(self) -> bool:
        detail = self.problem.conventions.detail
        return detail == "brief" if detail else self.say.suits_brief

    @cached_property
    def noun(self) -> Text:
        return self.say(f"word.{noun_of(self.problem)}")

    @cached_property
    def _defining(self) -> dict[Unknown, Force]:
        """The force that an unknown is when positive; a pin force's opposite comes second."""
        return {force.unknown: force for force in reversed(self.system.forces) if force.unknown}

    def style_along(self, stretch: Stretch | Segment | None) -> Style:
        """For formulas that must be good to their figures all along a stretch."""
        return self.style.over(stretch.edge.variable, stretch.start, stretch.end) if stretch else self.style

    def internal(self, key: str) -> t.Name:
        return internal_name(self.problem, key)

    def joint(self, joint: str) -> Math:
        if is_named(joint):
            return t.Name(joint)
        return t.equals(self.style.letter("x"), self.style.datum(self.problem.joints[joint].x, "length"))

    def bar(self, unknown: Unknown) -> Math:
        return t.Name(unknown.subscript)

    def body(self, title: str) -> Text:
        """By its joints, since its own name is not on the figure."""
        joints = [joint for joint in self._bodies[title].joints if is_named(joint)]
        if len(joints) < 2 or title.startswith(joints[0]):
            return (t.Name(title),) if joints and title.startswith(joints[0]) else (title,)
        return (t.Name("".join(joints)),)

    def by_joints(self, title: str) -> Math:
        """A body by all its joints, whatever it is called."""
        return t.Name("".join(filter(is_named, self._bodies[title].joints)))

    @cached_property
    def _bodies(self) -> dict[str, Body]:
        return {body.name: body for body in self.problem.bodies}

    def pieces(self, body: FreeBody) -> list[Text]:
        return [self.body(piece.name) for part, piece in self.system.pieces.items() if part in body.parts]

    def pins(self, body: FreeBody) -> list[Math]:
        return [t.Name(joint) for joint in self.problem.joints if joint in body.pins]

    def force(self, force: Force) -> Text:
        if force.unknown:
            return (name(force.unknown),)
        is_alone = sum(not other.unknown and other.joint == force.joint for other in self.system.forces) == 1
        if force.joint and is_alone and not (force.size.symbolic or self.problem.units.force):
            return self.say("word.load-at", joint=self.joint(force.joint))  # "the 10 load" reads badly
        key = "word.lettered-load" if force.size.symbolic else "word.load"
        load = self.say(key, size=self.style.datum(force.size, dimension(force)))
        is_one_of_several = sum(not other.unknown and other.size == force.size for other in self.system.forces) > 1
        if is_one_of_several and force.joint:
            return self.say("describe.at", load=load, joint=self.joint(force.joint))
        return load

    def vector(self, vector: Vec, style: Style | None = None) -> Math:
        parts = list(vector)[: self.problem.dimension]
        return t.Brackets(t.joined(((style or self.style).given(part) for part in parts), t.COMMA))

    def direction(self, vector: Vec) -> Math:
        return self.vector(self.proportions(vector))

    def proportions(self, vector: Vec) -> Vec:
        """The simplest, as (1, −3, 2) for a unit vector full of √14."""
        lead = next(part for part in vector if part)
        if (sign := self.problem.assumptions.sign(lead)) is None:
            return vector
        scaled = Vec(*(tidy(part / lead * sign) for part in vector))
        if not all(len(part.num) <= 1 and not part.den for part in scaled):
            return vector
        terms = [term for part in scaled for term in part.num.items()]
        below = common_powers(dict(terms) | {UNIT: Fraction(1)})
        whole = Exact({(1, invert_powers(below)): Fraction(math.lcm(*(size.denominator for _, size in terms)))})
        way = self.problem.assumptions.sign(whole)
        return scaled * whole * way if way else vector

    def line_of(self, unknown: Unknown, body: FreeBody | None = None) -> Force:
        """The force as it acts on a free body, if it does."""
        return next(
            (force for force in (body.forces if body else ()) if force.unknown is unknown), self._defining[unknown]
        )

    def target(self, unknown: Unknown, body: FreeBody | None) -> Text:
        """What a pin force acts on."""
        part = self.line_of(unknown, body).on
        return self.body(self.system.pieces[part].name) if is_piece(part) else self.say("word.the-pin")

    def way(self, unknown: Unknown, sign: int, body: FreeBody | None = None) -> Text:
        """In words: what a positive (or negative) value means."""
        if unknown.kind is UnknownKind.BAR:
            return self.say("way.tension" if sign > 0 else "way.compression")
        force = self.line_of(unknown, body)
        vector = (force.vector or force.couple) * sign
        if not self._has_an_arrow(vector):
            return self.say("way.along" if force.vector else "way.about", axis=self.heading(vector))
        if not force.vector:
            return self.say("way.ccw" if vector.z.value > 0 else "way.cw")
        return self.say(f"way.{_COMPASS[_octant(vector)]}")

    def heading(self, vector: Vec) -> Math:
        """+x, −z, or the proportions of an oblique direction."""
        axis = next((name for name, unit in AXES.items() if vector in (unit, -unit)), None)
        return t.row(t.PLUS if vector == AXES[axis] else t.MINUS, t.Name(axis)) if axis else self.direction(vector)

    def _has_an_arrow(self, vector: Vec) -> bool:
        """Whether it lies in the page, and in the same quarter of it whatever the symbols are."""
        return self.problem.dimension == 2 and all(self.problem.assumptions.sign(part) is not None for part in vector)

    def mark(self, unknown: Unknown, sign: int, body: FreeBody | None) -> Math | None:
        """The short form of `way`: (T), (C) or an arrow."""
        if unknown.kind is UnknownKind.BAR:
            return t.Words(self.say.word("mark.tension" if sign > 0 else "mark.compression"))
        force = self.line_of(unknown, body)
        if not self._has_an_arrow(force.vector):
            # Once an arrow has been redrawn, a signed value would not say which of the two it is measured along.
            return as_math(self.way(unknown, sign, body)) if self.problem.conventions.negatives == "redraw" else None
        return self.arrow(force.vector * sign) if force.vector else t.Sign("↺" if sign > 0 else "↻")

    def arrow(self, vector: Vec) -> Math:
        return t.Sign(_ARROWS[_octant(vector)])

    def along(self, direction: Vec) -> Text:
        """To follow a load's size: an arrow, or its line."""
        if self.problem.dimension == 2 and not is_oblique(direction):
            return " ", self.arrow(direction)
        return " ", *self.say("way.along", axis=self.heading(direction))

    def stated(self, unknown: Unknown, value: Exact, body: FreeBody | None = None) -> Math:
        """A result as a size with its sense, where the sense is certain."""
        sign = self.problem.assumptions.sign(value)
        if not sign or (mark := self.mark(unknown, sign, body)) is None:
            return self.style.quantity(value, dimension(unknown))
        size = t.row(self.style.quantity(value * sign, dimension(unknown)), t.SPACE, mark)
        if unknown.kind is not UnknownKind.PIN:
            return size
        return t.row(size, t.SPACE, as_math(self.say("mark.on", body=self.target(unknown, body))))

    def condition(self, value: Exact) -> Math:
        """When a value is positive, as P > Q."""
        doubts = self.problem.assumptions.open_factors(value)
        if len(doubts) != 1:
            return t.row(self.style.expression(value), t.GREATER, t.NOUGHT)
        return self.inequality(doubts[0] * value.sample_sign)

    def inequality(self, gap: Exact) -> Math:
        in_degrees = linear_form(gap) is not None and symbols_in(gap) <= self.problem.assumptions.angles
        if not in_degrees and (in_radians := self.style.in_radians(gap)) is not gap:
            gap /= abs(Exact(next(iter(factors(in_radians)[0].num.values()))))  # or a 180 would stand on both sides
        rule = Inequality.of(gap)
        larger, smaller = (
            self.style.angle(side * PI / 180) if in_degrees else self.style.expression(side)
            for side in (rule.larger, rule.smaller)
        )
        return t.row(larger, t.GREATER, smaller) if rule.larger.symbolic else t.row(smaller, t.LESS, larger)

    def principle(self, sum_: Sum, label: str, body: FreeBody | None = None) -> Math:
        return t.row(self.sum_of(sum_, label, body), t.EQUALS, t.NOUGHT, t.Sign(":"))

    def sum_of(self, sum_: Sum, label: str, body: FreeBody | None = None) -> Math:
        """ΣM_A, with the sense that counts as positive. An axis that turns with a cut points as it does on `body`."""
        flat, axis = self.problem.dimension == 2, sum_.axis_name
        if sum_.about is None:
            mark = self.arrow(_as_drawn(sum_.axis, body)) if flat else None
            symbol = t.Name("F", axis if axis and label not in ("t", "n") and not label.endswith("′") else label)
        elif flat:
            mark, symbol = t.Sign("↻" if self.problem.conventions.moments == "cw" else "↺"), t.Name("M", label)
        else:
            mark, symbol = None, t.Name("M", label)
        lead = (mark, t.Sign("⁺"), t.SPACE) if mark else ()
        return t.row(*lead, t.SUM, symbol)
