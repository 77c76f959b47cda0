"""One pass through a student's work, a statement at a time."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tutor.marking.examiner import Examiner
from tutor.marking.judging.context import Context
from tutor.marking.judging.directions import ways
from tutor.marking.judging.findings import Repair, Verdict
from tutor.marking.judging.headings import CutKind, Heading, heading_for
from tutor.marking.judging.stations import cuts_at, cuts_in
from tutor.marking.marks import Mark, Outcome
from tutor.marking.names.meanings import InternalName, typeset
from tutor.marking.read_as import as_read
from tutor.marking.reading import statements as s
from tutor.marking.reading.expressions import Aspect, Name
from tutor.marking.reading.lines import statements_in
from tutor.marking.reading.statements import BodyKind, UnreadableError
from tutor.marking.reading.vocabulary import AXIAL_SENSES, SenseWord
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import NOTHING
from tutor.marking.truth import Kind, Quantity
from tutor.marking.verdicts.equations import mark_equation, mark_location
from tutor.marking.verdicts.own_names import name_a_force
from tutor.narration.phrases import Phrases
from tutor.notation import tree as t


@dataclass(frozen=True)
class WorkPass:
    """Marks each line in turn, and updates `context`. On the lines in `strict`, no undeclared sense is inferred."""

    examiner: Examiner
    context: Context
    strict: frozenset[int] = frozenset()

    @property
    def say(self) -> Phrases:
        return self.examiner.feedback.say

    def mark(self, number: int, line: str) -> Mark:
        context = self.context
        context.line_before, context.line, context.may_infer = context.line, number, number not in self.strict
        outcomes: list[Outcome] = []
        statements = statements_in(line, context.names)
        if not statements and context.sums_done and not context.heading.settings:
            # Words that are not understood may have moved on to another body.
            context.heading = replace(context.heading, firm=False)
        for statement in statements:
            try:
                outcomes += self._take(statement)
            except UnreadableError as error:
                outcomes.append(self._unreadable(error))
        return Mark.of(number, line, outcomes, context.heading)

    def _unreadable(self, error: UnreadableError) -> Outcome:
        return Outcome(Verdict.UNREADABLE, message=self.say(f"unreadable.{error.key}", **error.fields))

    def _take(self, statement: s.Statement) -> Iterator[Outcome]:
        match statement:
            case s.Equation():
                yield from mark_equation(self.examiner, self.context, statement)
            case s.Location():
                yield mark_location(self.examiner, self.context, statement)
            case s.Label():
                yield self._label(statement)
            case s.BodyHeading():
                yield from self._body(statement)
            case s.Range():
                yield self._range(statement)
            case s.Station():
                yield from self._station(statement)
            case s.MeasuredFrom():
                self.context.backward, self.context.origin_line = statement.backward, self.context.line
            case s.Subject():
                self.context.last_side, self.context.last_side_line = (statement.quantity,), self.context.line
            case s.TableColumns():
                self.context.columns = statement.keys
            case s.TableRow():
                yield from self._row(statement)
            case s.Topic():
                self._topic(statement.key)
            case s.Assumption():
                yield from self._assumption(statement)
            case s.SenseClaim():
                yield from self._sense(statement)
            case s.Naming():
                yield name_a_force(self.examiner, self.context, statement.spelling, statement.meaning)
            case s.Unreadable():
                yield self._unreadable(statement.error)

    def _row(self, row: s.TableRow) -> Iterator[Outcome]:
        columns = self.context.columns
        if len(row.cells) != len(columns):
            return
        for key, cell in zip(columns, row.cells, strict=True):
            if not key:
                continue
            for value in cell:
                equation = s.Equation(((Name(key, Aspect.INTERNAL),), value), station=row.station)
                yield from mark_equation(self.examiner, self.context, equation)

    # Headings

    def _label(self, label: s.Label) -> Outcome:
        """Labels one after another are a list of the equations to come, and bind nothing."""
        waiting = self.context.label
        is_in_a_list = waiting is not None and waiting.is_definite and waiting != label
        self.context.label = replace(label, firm=False) if is_in_a_list else label
        return Outcome(Verdict.NOTE)

    def _body(self, body: s.BodyHeading) -> Iterator[Outcome]:
        context, read = self.context, self.examiner.feedback.heading
        heading = heading_for(body, context.truth)
        if heading.kind is BodyKind.UNSTATED:
            context.heading = replace(context.heading, firm=False, separates=True, uncut=())
            return
        if not heading.settings:
            context.topic = ""
        context.enter(heading)
        if not heading.separates:
            context.notebook.mistakes_on[context.line] = 1
            yield Outcome(Verdict.WRONG, read(heading), self.say("line.not-separated"), SlipKind.OTHER)
        elif body.firm:
            yield Outcome(Verdict.NOTE, read(heading))

    def _topic(self, key: str) -> None:
        if self.context.line - self.context.heading_line > 1 and self.context.heading.kind is not CutKind.RANGE:
            self.context.enter(Heading())
        self.context.heading = replace(self.context.heading, firm=self.context.heading_line == self.context.line)
        self.context.topic = key

    def _range(self, span: s.Range) -> Outcome:
        settings = cuts_in(self.context, span)
        self.context.enter(Heading(CutKind.RANGE, settings=tuple(settings), firm=True))
        low, high = (as_read(limit) if limit else None for limit in (span.low, span.high))
        read = (t.joined(filter(None, (low, typeset(span.coordinate), high)), t.LESS),)
        if settings or self._is_whole_length(span):
            return Outcome(Verdict.NOTE, read)
        return Outcome(Verdict.WRONG, read, self.say("line.no-segment"), SlipKind.OTHER)

    def _is_whole_length(self, span: s.Range) -> bool:
        """A range over the whole beam is right for a formula in Macaulay's brackets."""
        truth, world = self.context.truth, self.context.truth.worlds[0]
        stations = (s.Station(distance=limit) for limit in (span.low, span.high) if limit)
        limits = [spot for station in stations for spot in cuts_at(self.context, station)]
        wanted = float(truth.segments[0].segment.start), float(truth.segments[-1].segment.end)
        return len(limits) == 2 and all(
            abs(spot.low(world) - at) < NOTHING for spot, at in zip(limits, wanted, strict=True)
        )

    def _station(self, station: s.Station) -> Iterator[Outcome]:
        """A place that leads a line holds from there on. A joint is also a heading, unless it limits a new range."""
        context = self.context
        within = context.measured(context.heading.settings)
        try:
            spots = tuple(cuts_at(context, station, within))
        except UnreadableError:
            return
        if not spots:
            return
        in_hand = {setting.where for setting in context.heading.settings if context.heading.kind is CutKind.RANGE}
        is_a_limit = (
            not context.sums_done
            and context.last_key[0] < context.heading_line
            and any(spot.where in in_hand for spot in spots)
        )
        if station.distance is None and station.joint and not is_a_limit:
            context.enter(Heading(CutKind.POINT, settings=spots, joints=(station.joint,), firm=True))
        context.go_to(spots)
        yield Outcome(Verdict.NOTE, self.examiner.feedback.station(station))

    # Senses

    def _quantities(self, name: Name) -> list[Quantity]:
        """An internal force's name is taken in the current segment."""
        context = self.context
        meanings = [o.meaning for o in context.names.options(name.spelling, context.heading.bodies) if not o.strain]
        keys = [meaning.key for meaning in meanings if isinstance(meaning, InternalName) and meaning.is_bare]
        internal = [context.truth.internal(cut.where, key) for key in keys for cut in context.heading.settings[:1]]
        return internal or [meaning for meaning in meanings if isinstance(meaning, Quantity) and meaning.has_a_sense]

    def _assumption(self, assumption: s.Assumption) -> Iterator[Outcome]:
        context, sense = self.context, assumption.sense
        arrows = context.notebook.arrows
        bars = [q for q in context.truth.unknowns.values() if q.kind is Kind.BAR and not context.notebook.belief(q)]
        named = [quantity for name in assumption.names for quantity in self._quantities(name)[:1]]
        assumed = named if assumption.names else bars
        for quantity in assumed:
            options = ways(quantity, [sense], context.heading, context.truth.worlds[0])
            if not options:
                raise UnreadableError("assumption", text=sense)
            if sense is SenseWord.REVERSED:
                arrows.settle(quantity, -arrows.usual(quantity))
            elif len(options) == 1:
                arrows.settle(quantity, options[0])
        forces = [quantity.math for quantity in named] if assumption.names else self.say("read.all")
        if forces:
            yield Outcome(
                Verdict.NOTE, self.say("read.assumed", senses=self.say("read.assume", forces=forces, sense=sense))
            )

    def _sense(self, claim: s.SenseClaim) -> Iterator[Outcome]:
        """As in "EF is in tension". Until a reaction is found, "Ay acts up" only says how it was drawn."""
        context, world = self.context, self.context.truth.worlds[0]
        quantity = next((q for q in self._quantities(claim.name) if q.where is None), None)
        if quantity is None:
            if claim.sense in AXIAL_SENSES and claim.name.spelling.startswith("F_"):
                message = self.say("unreadable.member", text=claim.name.spelling.removeprefix("F_"))
                yield Outcome(Verdict.NOTE, message=message, uncounted=True)
            return
        read = self.say("read.assume", forces=[quantity.math], sense=claim.sense)
        if quantity.kind is Kind.PHANTOM and quantity.key == "member":
            yield self.examiner.feedback.slip(Repair(SlipKind.EXTRA_FORCE, "member", quantity=quantity), read)
            return
        allowed, belief = ways(quantity, [claim.sense], context.heading, world), context.notebook.belief(quantity)
        if len(allowed) != 1 or (quantity.kind is not Kind.BAR and belief is None):
            return
        if all(quantity.value(world) * allowed[0] > 0 for world in context.truth.worlds):
            yield self.examiner.feedback.right(read, frozenset())
        elif belief and belief.slips and belief.value(world) * allowed[0] > 0:
            yield self.examiner.feedback.right(read, belief.slips)
        else:
            context.notebook.retract(quantity, context.line)
            yield self.examiner.feedback.slip(Repair(SlipKind.SENSE, "alone", quantity=quantity), read)
