"""A beam's diagrams by jumps and areas, as one table that is read from the left."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.exact import AXES, ZERO, Exact, tidy
from tutor.exact.calculus import coefficients, derivative, name_of, substitute
from tutor.figures.plots import page_sign
from tutor.narration.document import Panel, Paragraph, Table, Text
from tutor.narration.phrases import run_on
from tutor.narration.resultants import position
from tutor.narration.segments import force_dimension, from_its_start, live_forces
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import Board
from tutor.notation.terms import Writer
from tutor.notation.tree import Math
from tutor.notation.working import in_numbers
from tutor.solving.bending import Internal
from tutor.statics.forces import Force
from tutor.statics.sums import Sum

_Terms = list[tuple[int, Math]]
_HALF, _THIRD = (t.Fraction(t.UNITY, t.Number(digit)) for digit in "23")


def area_panel(words: Vocabulary, segments: Sequence[Internal], board: Board) -> Panel:
    say, keys = words.say, live_forces(segments) or ["V", "M"]
    letters = {key: words.internal(key) for key in "NVM"}
    rules = run_on(
        say(f"area.shear-{words.problem.conventions.shear}", **letters),
        say(f"area.moment-{words.problem.conventions.shear}", **letters),
        say("area.normal", **letters) if "N" in keys else (),
    )
    units = ["" if words.style.symbolic else words.problem.units.of(force_dimension(key)) for key in keys]
    names = ((letters[key], f" ({unit})" if unit else "") for key, unit in zip(keys, units, strict=True))
    rows = tuple(_Walk(words, replace(board, style=board.style.finer(1)), keys).rows(segments))
    return Panel(((Paragraph(rules),), (Table((say("area.where"), *names), rows, "l" * (len(keys) + 1)),)))


@dataclass(frozen=True)
class _Walk:
    words: Vocabulary
    board: Board
    keys: list[str]

    @property
    def style(self) -> Style:
        return self.board.style

    def rows(self, segments: Sequence[Internal]) -> Iterator[tuple[Text, ...]]:
        acting: dict[str | None, list[Force]] = defaultdict(list)
        for force in self.words.system.whole.forces:
            acting[force.joint].append(force)
        before = dict.fromkeys(self.keys, ZERO)
        for where in segments:
            segment = where.segment
            after = {key: where.value(key, segment.start) for key in self.keys}
            yield from self._jumps(segment.joints[0], acting[segment.joints[0]], before, after)
            yield from self._stretches(where)
            before = {key: where.value(key, segment.end) for key in self.keys}
        end = segments[-1].segment.joints[1]
        yield from self._jumps(end, acting[end], before, dict.fromkeys(self.keys, ZERO))

    def _cell(self, key: str, before: Exact, changes: _Terms, after: Exact) -> Text:
        """`changes` are in the default conventions."""
        sign = page_sign(self.words.problem, key)
        value = self.style.in_full(after * sign)
        if not changes:
            return (value,)
        start = [(1, self.style.in_full(before * sign))] if before else []
        return (t.equals(t.signed_sum([*start, *((way * sign, size) for way, size in changes)]), value),)

    def _jumps(
        self, joint: str, forces: list[Force], before: dict[str, Exact], after: dict[str, Exact]
    ) -> Iterator[tuple[Text, ...]]:
        changes = {key: self._jump(key, forces) for key in self.keys}
        if any(changes.values()):
            cells = (
                self._cell(key, before[key], changes[key], after[key]) if changes[key] else () for key in self.keys
            )
            yield self.words.say("cut.at", joint=self.words.joint(joint), member=()), *cells

    def _jump(self, key: str, forces: list[Force]) -> _Terms:
        if not forces:
            return []
        writer = Writer(self.board, self.words.system.whole)
        sum_, way = {"N": (Sum(AXES["x"]), -1), "V": (Sum(AXES["y"]), 1), "M": (Sum(AXES["z"], forces[0].point), -1)}[
            key
        ]
        terms = in_numbers(writer, sum_, [force for force in forces if sum_.of(force)])
        return [(sign * way * writer.turn(sum_), size) for sign, size in terms]

    def _stretches(self, where: Internal) -> Iterator[tuple[Text, ...]]:
        """A segment is parted where the shear passes through zero, so that the moment's peak is in the table."""
        words, segment = self.words, where.segment
        zeros = [root for root in where.zeros["V"].found if root.crosses and root.exact and not root.needs]
        stops = [
            (segment.start, words.joint(segment.joints[0])),
            *((root.at, position(words, segment.edge, root.at)) for root in zeros),
            (segment.end, words.joint(segment.joints[1])),
        ]
        for (start, first), (end, last) in pairwise(stops):
            cells = (
                self._cell(key, where.value(key, start), self._area(where, key, start, end), where.value(key, end))
                for key in self.keys
            )
            yield words.say("area.stretch", start=first, end=last), *cells

    def _area(self, where: Internal, key: str, start: Exact, end: Exact) -> _Terms:
        """Under the curve that is this force's slope: a plain shape, or else an integral."""
        slope, variable, style = where.slopes[key], where.segment.variable, self.style
        if not slope:
            return []
        first, last = (tidy(substitute(slope, variable, at)) for at in (start, end))
        sign, length = (first + last).sample_sign or 1, t.Brackets(style.given(tidy(end - start)))
        powers = coefficients(slope, variable)
        if powers and len(powers) == 3 and (height := _spandrel(slope, variable, start, end)) is not None:
            return [(sign, t.row(_THIRD, t.Brackets(style.in_full(height * sign)), length))]
        if powers is None or len(powers) > 2:
            body = t.grouped(from_its_start(self.words, where, slope * sign))
            return [(sign, t.Integral(style.given(start), style.given(end), body, style.letter(name_of(variable))))]
        if len(powers) == 1:
            return [(sign, t.row(t.grouped(style.in_full(first * sign)), length))]
        sides = [side * sign for side in (first, last) if side]
        heights = t.signed_sum((side.sample_sign, t.grouped(style.in_full(abs(side)))) for side in sides)
        return [(sign, t.row(_HALF, t.Brackets(t.unwrapped(heights)), length))]


def _spandrel(parabola: Exact, variable: Exact, start: Exact, end: Exact) -> Exact | None:
    """Its height at one end, if it touches the axis at the other. Its area is then a third of its rectangle."""
    for vertex, other in ((start, end), (end, start)):
        if not any(tidy(substitute(curve, variable, vertex)) for curve in (parabola, derivative(parabola, variable))):
            return tidy(substitute(parabola, variable, other))
    return None
