"""How the page names joints, pieces, senses and directions."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from tutor.exact import AXES, Exact, Vec
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import dimension, name, style_of
from tutor.notation.tree import Math
from tutor.problem.model import Problem, is_named
from tutor.rendering.document import Text
from tutor.rendering.phrases import Phrases
from tutor.statics.forces import Force, FreeBody, Sum, Unknown, is_piece
from tutor.statics.system import System

_ARROWS = "→↗↑↖←↙↓↘"
_COMPASS = ("right", "up-right", "up", "up-left", "left", "down-left", "down", "down-right")


def _octant(vector: Vec) -> int:
    rough = complex(vector.x.sample_sign, vector.y.sample_sign)
    return round(cmath.phase(rough) / (math.pi / 4)) % 8


@dataclass(frozen=True)
class Vocabulary:
    system: System
    say: Phrases

    @property
    def problem(self) -> Problem:
        return self.system.problem

    @cached_property
    def style(self) -> Style:
        return style_of(self.problem)

    @cached_property
    def noun(self) -> Text:
        return self.say(f"word.{self.problem.kind}")

    @cached_property
    def _defining(self) -> dict[Unknown, Force]:
        """The force that an unknown is when positive; a pin force's opposite comes second."""
        return {force.unknown: force for force in reversed(self.system.forces) if force.unknown}

    def joint(self, joint: str) -> Math:
        if is_named(joint):
            return t.Name(joint)
        return t.equals(t.Name("x"), self.style.datum(self.problem.joints[joint].x, "length"))

    def bar(self, unknown: Unknown) -> Math:
        return t.Name(unknown.subscript)

    def body(self, title: str) -> Text:
        """A body called by its joints is set like them; one with a name of its own is set as a word."""
        body = next(body for body in self.problem.bodies if body.name == title)
        return (t.Name(title),) if title.startswith(body.joints[0]) else (title,)

    def pieces(self, body: FreeBody) -> list[Text]:
        return [self.body(piece.name) for part, piece in self.system.pieces.items() if part in body.parts]

    def pins(self, body: FreeBody) -> list[Math]:
        return [t.Name(joint) for joint in self.problem.joints if joint in body.parts and not is_piece(joint)]

    def force(self, force: Force) -> Text:
        if force.unknown:
            return (name(force.unknown),)
        return self.say("word.load", size=self.style.datum(force.size, dimension(force)))

    def vector(self, vector: Vec) -> Math:
        parts = list(vector)[: self.problem.dimension]
        return t.Brackets(t.joined((self.style.given(part) for part in parts), t.COMMA))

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
        if unknown.kind == "bar":
            return self.say("way.tension" if sign > 0 else "way.compression")
        force = self.line_of(unknown, body)
        vector = (force.vector or force.couple) * sign
        if self.problem.dimension == 3:
            axis = next((n for n, unit in AXES.items() if vector in (unit, -unit)), None)
            along = t.row(t.PLUS if vector == AXES[axis] else t.MINUS, t.Name(axis)) if axis else self.vector(vector)
            return self.say("way.along" if force.vector else "way.about", axis=along)
        if not force.vector:
            return self.say("way.ccw" if vector.z.value > 0 else "way.cw")
        return self.say(f"way.{_COMPASS[_octant(vector)]}")

    def mark(self, unknown: Unknown, sign: int, body: FreeBody | None) -> Math | None:
        """The short form of `way`: (T), (C) or an arrow."""
        if unknown.kind == "bar":
            return t.Words(self.say.word("mark.tension" if sign > 0 else "mark.compression"))
        if self.problem.dimension == 3:
            return None
        force = self.line_of(unknown, body)
        return self.arrow(force.vector * sign) if force.vector else t.Sign("↺" if sign > 0 else "↻")

    def arrow(self, vector: Vec) -> Math:
        return t.Sign(_ARROWS[_octant(vector)])

    def stated(self, unknown: Unknown, value: Exact, body: FreeBody | None = None) -> Math:
        """A result as a size with its sense, where the sense is certain."""
        sign = self.problem.assumptions.sign(value)
        if not sign or (mark := self.mark(unknown, sign, body)) is None:
            return self.style.quantity(value, dimension(unknown))
        size = t.row(self.style.quantity(value * sign, dimension(unknown)), t.SPACE, mark)
        if unknown.kind != "pin":
            return size
        on = (
            t.Words(run.strip()) if isinstance(run, str) else run
            for run in self.say("mark.on", body=self.target(unknown, body))
        )
        return t.joined([size, *on], t.SPACE)

    def condition(self, value: Exact) -> Math:
        """When a value is positive, as P > Q."""
        doubts = self.problem.assumptions.open_factors(value)
        if len(doubts) != 1:
            return t.row(self.style.expression(value), t.GREATER, t.NOUGHT)
        return self.inequality(doubts[0] * value.sample_sign)

    def inequality(self, gap: Exact) -> Math:
        larger = Exact({monomial: c for monomial, c in gap.num.items() if c > 0}, gap.den)
        return t.row(self.style.expression(larger), t.GREATER, self.style.expression(larger - gap))

    def principle(self, sum_: Sum, label: str) -> Math:
        """ΣM_A = 0, with the sense that counts as positive."""
        flat, axis = self.problem.dimension == 2, sum_.axis_name
        if sum_.about is None:
            mark = self.arrow(sum_.axis) if flat else None
            symbol = t.Name("F", axis if axis and label not in ("t", "n") else label)
        elif flat:
            mark, symbol = t.Sign("↻" if self.problem.conventions.moments == "cw" else "↺"), t.Name("M", label)
        else:
            mark, symbol = None, t.Name("M", label)
        lead = (mark, t.Sign("⁺"), t.SPACE) if mark else ()
        return t.row(*lead, t.SUM, symbol, t.EQUALS, t.NOUGHT, t.Sign(":"))
