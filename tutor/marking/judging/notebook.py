"""What a student has established so far: values, equations, and which way each force is drawn."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from tutor.marking.judging.arrows import Arrows
from tutor.marking.judging.claims import Claim, Signs
from tutor.marking.judging.findings import Finding, Slips, Verdict
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.truth import Kind, Quantity, World, placed


@dataclass(frozen=True)
class Belief:
    value: Callable[[World], float]
    verdict: Verdict
    slips: Slips = frozenset()

    @property
    def right(self) -> bool:
        return self.verdict is Verdict.CORRECT


@dataclass(frozen=True)
class Entry:
    finding: Finding
    line: int
    slips: Slips  # with its own line, if it is wrong

    @property
    def claim(self) -> Claim:
        return self.finding.claim

    @property
    def signs(self) -> Signs:
        return self.finding.signs


class Notebook:
    def __init__(self, *, redraws: bool) -> None:
        self.redraws = redraws  # the problem's convention is to redraw a force that comes out negative
        self.arrows = Arrows()
        self.beliefs: dict[Quantity, Belief] = {}
        self.written: list[Entry] = []
        self.entries: list[Entry] = []  # those that still stand
        self.used_on: dict[Quantity, set[object]] = {}  # the free bodies on which each force has appeared
        self.mistakes_on: dict[int, int] = {}  # how many slips each wrong line has
        self.scale = 1.0  # the force unit that the student's equations have been in

    def belief(self, quantity: Quantity) -> Belief | None:
        """What the student holds it to be, from a stated value, or from their formula or components."""
        if quantity in self.beliefs:
            return self.beliefs[quantity]
        where, at = quantity.where, quantity.at
        if quantity.function and (formula := self.beliefs.get(quantity.function)) and where and at:
            return replace(formula, value=lambda world: formula.value(placed(world, where, at)))
        parts = [belief for part in quantity.parts if (belief := self.belief(part))]
        if parts and len(parts) == len(quantity.parts):
            return _derived(parts, lambda world: math.hypot(*(part.value(world) for part in parts)))
        return None

    def believed(self, quantity: Quantity, world: World) -> float:
        return (self.belief(quantity) or quantity).value(world)

    def slips(self, quantities: Iterable[Quantity]) -> Slips:
        return frozenset(line for q in quantities if (belief := self.belief(q)) for line in belief.slips)

    def record(self, finding: Finding, line: int, body: object) -> None:
        """`body` is whatever tells this free body from the others."""
        claim, is_wrong = finding.claim, finding.verdict is Verdict.WRONG
        if is_wrong:
            self.mistakes_on[line] = max(self.mistakes_on.get(line, 1), len(finding.repairs))
        if claim.subject and [repair.kind for repair in finding.repairs] == [SlipKind.UNITS]:
            finding = replace(finding, claim=replace(claim, unit=None))
        if finding.possible:
            self.arrows.learn(finding.possible)
            self.arrows.habits.update(q.key or q.kind for q in finding.reversed if q not in self.arrows.loose)
        if not claim.subject:
            self.scale = claim.scale
        entry = Entry(finding, line, finding.slips | {line} if is_wrong else finding.slips)
        if claim.quantities:
            self._write(entry)
        for quantity in claim.quantities:
            self.used_on.setdefault(quantity, set()).add(finding.body or body)
        if claim.subject is not None:
            self._believe(claim.subject, entry)

    def _write(self, entry: Entry) -> None:
        """A new attempt at a sum replaces the wrong ones before it."""
        if not entry.slips or entry.claim.label:
            self.entries = [
                old for old in self.entries if not old.slips or old.line == entry.line or not _same_job(old, entry)
            ]
        self.entries.append(entry)
        self.written.append(entry)

    def retract(self, quantity: Quantity, line: int) -> None:
        """A force that is said to act the wrong way is no longer found."""
        self.mistakes_on[line] = 1
        if belief := self.beliefs.get(quantity):
            self.beliefs[quantity] = Belief(lambda world: -belief.value(world), Verdict.WRONG, frozenset([line]))

    def _believe(self, subject: Quantity, entry: Entry) -> None:
        claim, signs = entry.claim, entry.signs

        def value(world: World) -> float:
            try:
                return claim.stated(world, signs).value
            except (ArithmeticError, ValueError, KeyError):
                return subject.value(world)

        harmless = bool(entry.slips) and claim.holds(signs)
        self.beliefs[subject] = Belief(value, entry.finding.verdict, frozenset() if harmless else entry.slips)
        if subject.kind in (Kind.BAR, Kind.REACTION, Kind.PIN, Kind.COMPONENT) and (size := value(claim.worlds[0])):
            self._draw(subject, entry, 1 if size > 0 else -1)

    def _draw(self, subject: Quantity, entry: Entry, actual: int) -> None:
        """A force that came out against its arrow may be redrawn or carried; otherwise its arrow is now known."""
        arrows = self.arrows
        drawn = entry.signs.get(subject, arrows.usual(subject))
        if subject.kind is Kind.PIN and not arrows.is_settled(subject) and subject not in arrows.loose:
            drawn = actual if entry.claim.way else drawn
        if drawn != actual or entry.slips:
            arrows.release(subject, actual if self.redraws else drawn)
        elif subject not in arrows.loose and subject.kind is not Kind.COMPONENT:
            arrows.settle(subject, drawn)


def _derived(parts: list[Belief], value: Callable[[World], float]) -> Belief:
    slips = frozenset[int]().union(*(part.slips for part in parts))
    return Belief(value, Verdict.FOLLOWS if slips else Verdict.CORRECT, slips)


def _same_job(old: Entry, new: Entry) -> bool:
    if old.claim.subject:
        return old.claim.subject is new.claim.subject and not new.slips
    same_forces = bool(set(old.claim.quantities) & set(new.claim.quantities))
    same_label = new.claim.label is not None and old.claim.label == new.claim.label
    same_sum = (
        new.finding.sum is not None and old.finding.sum == new.finding.sum and old.finding.body == new.finding.body
    )
    return same_forces and (same_label or (same_sum and not new.slips))
