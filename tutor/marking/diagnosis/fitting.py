"""Compare a student's equation with a real sum term by term, and find the fewest repairs that make them agree."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.marking import tolerances as tol
from tutor.marking.diagnosis.edits import Edit, Mismatch, as_change_of_sense
from tutor.marking.diagnosis.sums import RealSum, Series, is_something, negative, quantity_of, scaled
from tutor.marking.diagnosis.terms import RealTerm, WrittenSum, WrittenTerm, merged
from tutor.marking.diagnosis.variants import parts, variants
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.findings import Repair, Slips
from tutor.marking.judging.notebook import Notebook
from tutor.marking.judging.signs import may_be_drawn
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import FitCost
from tutor.marking.truth import Kind, Quantity
from tutor.statics.forces import Force


@dataclass(frozen=True)
class Fit:
    real: RealSum
    repairs: tuple[Repair, ...]
    cost: float
    matched: int  # terms that agree one for one
    signs: dict[Quantity, int] = field(default_factory=dict)
    slips: Slips = frozenset()  # earlier mistakes whose values it carries
    lumped: bool = False  # some of the numbers agree only in total
    rescaled: bool = False

    @property
    def rank(self) -> float:
        return self.cost + FitCost.EACH_REPAIR * len(self.repairs)

    @property
    def is_exact(self) -> bool:
        return not self.repairs and self.cost <= FitCost.BELIEVABLE


@dataclass(frozen=True)
class _Numbers:
    """How the terms with no name in them compare with the real ones."""

    edits: list[Edit]
    matched: int
    unmatched: int

    @property
    def are_lumped(self) -> bool:
        return not self.edits and self.unmatched > 0


@dataclass(frozen=True)
class Comparison:
    claim: Claim
    written: WrittenSum
    real: RealSum
    notebook: Notebook
    may_infer: bool = True

    @cached_property
    def slots(self) -> dict[Quantity, tuple[Force, Series]]:
        """The real coefficient of each force that the student could name on this body."""
        slots: dict[Quantity, tuple[Force, Series]] = {}
        for force, levers in self.real.levers.items():
            components = [q for q in self.written.named if q.of and force.unknown and q.of.unknown is force.unknown]
            for part in components:
                end = 1 if part.of and part.of.joint == force.joint else -1
                slots[part] = force, tuple(end * lever.gains["xyz".index(part.key)] for lever in levers)
            whole = quantity_of(self.real.truth, force, self.claim)
            if whole and (not components or whole in self.written.named):
                slots[whole] = force, tuple(lever.coefficient for lever in levers)
        return slots

    @cached_property
    def wanted(self) -> list[RealTerm]:
        """The real terms that have no name in the student's equation."""
        found = []
        for force, levers in self.real.levers.items():
            named = [q for q, (other, _) in self.slots.items() if other is force and q in self.written.named]
            if any(quantity.of is None for quantity in named):
                continue
            coefficient = tuple(lever.coefficient for lever in levers)
            if named:
                rest = [axis for axis in range(3) if "xyz"[axis] not in (part.key for part in named)]
                coefficient = tuple(sum(v.direction[axis] * v.gains[axis] for axis in rest) for v in levers)
            if is_something(coefficient):
                found.append(self._real_term(force, coefficient))
        return found

    def _real_term(self, force: Force, coefficient: Series) -> RealTerm:
        """At the value that the student holds, unless they have plainly used the true one."""
        if (quantity := quantity_of(self.real.truth, force, self.claim)) is None:
            size = self.real.series(force.size)
            return RealTerm(force, size, scaled(size, coefficient))
        size, belief = tuple(map(quantity.value, self.real.worlds)), self.notebook.belief(quantity)
        held = tuple(map(belief.value, self.real.worlds)) if belief else size
        right_anyway = not self.claim.subject and any(held) and self._shows(size[0]) and not self._shows(held[0])
        if belief is None or right_anyway:
            return RealTerm(force, size, scaled(size, coefficient), quantity)
        return RealTerm(force, held, scaled(held, coefficient), quantity, belief.slips)

    def _shows(self, size: float) -> bool:
        return any(term.shows(size) for term in self.written.constants)

    def _coefficient(self, quantity: Quantity) -> Series:
        return self.slots[quantity][1] if quantity in self.slots else ()

    @cached_property
    def strangers(self) -> list[Quantity]:
        """The named forces that have no term in this sum."""
        return [quantity for quantity in self.written.named if not any(self._coefficient(quantity))]

    @property
    def unlikeness(self) -> int:
        """A quick guess at how far apart the two are, from the numbers that only one of them has."""
        sizes = [term.size[0] for term in self.wanted if term.size[0]]
        foreign = sum(not any(map(term.shows, sizes)) for term in self.written.constants if len(term.factors) > 1)
        absent = sum(not self._shows(size) for size in sizes)
        pairs = [(term, self._coefficient(quantity)) for quantity, term in self.written.named.items()]
        arms = sum(not term.near(right) and not term.near(negative(right)) for term, right in pairs if any(right))
        return 2 * foreign + absent + 2 * arms

    def best(self, *, rescaled: bool = True) -> Fit | None:
        """Without `rescaled`, a sum that was multiplied through is tried only at the scale of its first term."""
        fits = [
            replace(fit, cost=fit.cost + cost + extra, rescaled=bool(cost))
            for scale, cost in self._scales(every=rescaled).items()
            for signed, extra in ((scale, 0.0), (negative(scale), FitCost.NEGATED))
            if (fit := self._at(signed))
        ]
        return min(fits, key=lambda fit: fit.rank, default=None)

    def _scales(self, *, every: bool) -> dict[Series, float]:
        scales = {(1.0,) * len(self.real.worlds): 0.0}
        pairs = [(term.value, self.slots[q][1]) for q, term in self.written.named.items() if q in self.slots]
        if len(self.written.constants) * len(self.wanted) <= tol.MOST_FORCES:
            pairs += [(term.value, wanted.value) for term in self.written.constants for wanted in self.wanted]
        tried = pairs if every else pairs[:1]
        for mine, real in tried:
            if not (all(real) and all(mine)):
                continue
            ratio = tuple(abs(a / b) for a, b in zip(mine, real, strict=True))
            if not any(_same_scale(ratio, other) for other in scales):
                is_a_number = _same_scale(ratio, (ratio[0],) * len(ratio))
                scales[ratio] = FitCost.RESCALED if is_a_number else 2 * FitCost.RESCALED
        return scales

    def _at(self, scale: Series) -> Fit | None:
        """The fit to the real sum multiplied through by `scale`. None if it takes too many repairs."""
        signs, slips = {}, list[Repair]()
        for quantity, term in self.written.named.items():
            if (outcome := self._named_term(quantity, term, scale)) is None:
                return None
            signs[quantity], repair = outcome
            if repair:
                slips.append(repair)
        silent = [
            Repair(SlipKind.MISSING_FORCE, "zero", term.force) for term in self.wanted if self._unshown_zero(term)
        ][:1]
        allowed = tol.MOST_REPAIRS - len(slips) - len(silent)
        if allowed < 0 or (numbers := self._numbers(scale, allowed)) is None:
            return None
        repairs = (*slips, *silent, *(edit.repair for edit in numbers.edits))
        matched = len(self.written.named) - len(slips) + numbers.matched
        cost = sum(repair.cost - FitCost.SEEN for repair in slips) + sum(repair.cost for repair in silent)
        cost += self._cost_of(numbers, self._turned(signs, slips), is_clean=not repairs)
        if repairs and not matched and self.written.length > 1:
            cost += FitCost.NOTHING_MATCHES
        return Fit(self.real, repairs, cost, matched, signs, self._carried(numbers), numbers.are_lumped)

    def _turned(self, signs: dict[Quantity, int], slips: list[Repair]) -> int:
        """How many arrows of the terms that are right must have been drawn against their usual sense."""
        faulty = {repair.quantity for repair in slips}
        return sum(sign != self._usual(quantity) for quantity, sign in signs.items() if quantity not in faulty)

    def _carried(self, numbers: _Numbers) -> Slips:
        """The earlier mistakes behind the values that were put in."""
        missed = {edit.target for edit in numbers.edits if edit.repair.kind == SlipKind.MISSING_FORCE}
        return frozenset[int]().union(*(term.slips for term in self.wanted if term not in missed))

    @staticmethod
    def _cost_of(numbers: _Numbers, turned: int, *, is_clean: bool) -> float:
        arrows = FitCost.REVERSED_ARROW * turned
        if numbers.edits:
            unexplained = numbers.unmatched - sum(len(edit.uses) for edit in numbers.edits)
            return arrows + sum(edit.cost for edit in numbers.edits) + FitCost.UNEXPLAINED_TERM * unexplained
        # Many terms that balance only as a whole are less convincing than all but one matching.
        if is_clean and numbers.unmatched >= 2:
            return arrows * (1 + FitCost.REVERSED_IN_A_LUMP) + FitCost.LUMPED_TERM * numbers.unmatched
        return arrows

    def _usual(self, quantity: Quantity) -> int:
        return 1 if self.claim.way and quantity is self.claim.lone else self.notebook.arrows.usual(quantity)

    def _unshown_zero(self, term: RealTerm) -> bool:
        """A force that happens to be zero may be left out only once that is known."""
        quantity = term.quantity
        if quantity is None or quantity.unknown is None or is_something(term.size) or self.claim.subject:
            return False
        return not self.notebook.belief(quantity) and quantity.unknown not in self.real.truth.evident

    def _senses(self, quantity: Quantity) -> tuple[int, ...]:
        usual, arrows = self._usual(quantity), self.notebook.arrows
        is_plain_result = (
            self.claim.subject and not self.claim.strain and quantity.kind not in (Kind.COMPONENT, Kind.PIN)
        )
        if quantity not in self.claim.named or is_plain_result:
            return (usual,)
        is_idle = not is_something([quantity.value(world) for world in self.real.worlds])
        is_free = self.may_infer and not arrows.is_settled(quantity)
        if is_idle or (is_free and may_be_drawn(quantity, -usual, self.claim, arrows)):
            return usual, -usual
        return (usual,)

    def _named_term(self, quantity: Quantity, term: WrittenTerm, scale: Series) -> tuple[int, Repair | None] | None:
        """The sense in which the name is used, and what is wrong with its term. None if nothing explains it."""
        force, right = self.slots.get(quantity, (None, ()))
        if force is None or not any(right):
            why = "outside" if force is None else "no-effect"
            if quantity.kind is Kind.PHANTOM:
                why = quantity.key
            return self._usual(quantity), Repair(SlipKind.EXTRA_FORCE, why, force, quantity)
        senses = {sense: [k * sense for k in scale] for sense in self._senses(quantity)}
        for sense, by in senses.items():
            if term.near(scaled(right, by)):
                return sense, None
        for sense, by in senses.items():
            if term.with_swap.near(scaled(right, by)):
                return sense, Repair(SlipKind.SIN_COS, force=force, quantity=quantity)
            wrongs = (
                [(Repair(SlipKind.SIGN, force=force), negative(right))] if quantity.of else variants(self.real, force)
            )
            if options := [repair for repair, wrong in wrongs if term.near(scaled(wrong, by))]:
                cheapest = min(options, key=lambda repair: repair.cost)
                return sense, as_change_of_sense(cheapest, quantity, self.real, self.notebook)
        sense = next((sense for sense, by in senses.items() if term.value[0] * right[0] * by[0] > 0), 0)
        if self.real.sum.about is None or not sense:
            return None
        return sense, Repair(SlipKind.ARM, "" if force.vector else "couple", force, quantity)

    def _numbers(self, scale: Series, allowed: int) -> _Numbers | None:
        """The repairs that the terms with no name in them need."""
        terms = list(self.written.constants)
        wanted = [replace(term, value=scaled(term.value, scale)) for term in self.wanted if is_something(term.value)]
        matched = self._strike_out(terms, wanted, scale)
        mismatch, zero = Mismatch(terms, wanted, scale, self.real, self.notebook), (0.0,) * len(scale)
        owed = [WrittenTerm(negative(t.value), tuple(tol.CARRIED * abs(v) for v in t.value), (), zero) for t in wanted]
        total = merged([*terms, *owed, WrittenTerm(zero, zero, (), zero)])
        total = replace(
            total, slack=tuple(min(slack, self._cap * abs(k)) for slack, k in zip(total.slack, scale, strict=True))
        )
        if total.near(zero):
            return _Numbers(self._luck(mismatch, total) if allowed == tol.MOST_REPAIRS else [], matched, len(terms))
        if not allowed or mismatch.is_hopeless:
            return None
        edits = mismatch.edits()
        if singles := [edit for edit in edits if total.near(edit.change, 0)]:
            best = min(singles, key=lambda edit: edit.cost + FitCost.UNUSED_TERM * len(set(terms) - edit.uses))
            return _Numbers([best], matched, len(terms))
        pair = _cheapest(mismatch.pairs(edits, total)) if allowed > 1 else []
        return _Numbers(pair, matched, len(terms)) if pair else None

    @cached_property
    def _cap(self) -> float:
        """However large the numbers in a line, their rounding excuses only a share of the real terms."""
        numbers = sum(max(map(abs, term.value)) for term in self.wanted)
        world = self.real.worlds[0]
        named = sum(abs(q.value(world)) * max(map(abs, self._coefficient(q)), default=0) for q in self.written.named)
        return tol.CAP * (numbers + named)

    def _strike_out(self, terms: list[WrittenTerm], wanted: list[RealTerm], scale: Series) -> int:
        """Remove a term for each force, or one for each of its components; those that show its size first."""
        count = len(wanted)
        for must_show in (True, False):
            for real in list(wanted):
                usable = [term for term in terms if not must_show or term.shows(real.size[0])]
                if found := self._terms_for(real, usable, scale):
                    terms[:] = [term for term in terms if term not in found]
                    wanted.remove(real)
        return count - len(wanted)

    def _terms_for(self, real: RealTerm, terms: list[WrittenTerm], scale: Series) -> set[WrittenTerm]:
        if not terms:
            return set()
        if whole := next((term for term in terms if term.near(real.value)), None):
            return {whole}
        for slid in (False, True):
            values = [scaled(scaled(part, real.size), scale) for part in parts(self.real.levers[real.force], slid=slid)]
            found: set[WrittenTerm] = set()
            for value in values:
                found.update([term for term in terms if term.near(value) and term not in found][:1])
            if len(found) == len(values) > 1:
                return found
        return set()

    def _luck(self, mismatch: Mismatch, total: WrittenTerm) -> list[Edit]:
        """Two mistakes that cancel. Terms that are merely gathered or split another way are not mistakes."""
        terms, wanted, constants = mismatch.terms, mismatch.wanted, self.written.constants
        if len(wanted) != 2 or len(terms) > 2 or self.claim.subject:
            return []
        if len(terms) == 1:
            return self._one_for_two(mismatch, total)
        is_gathered = not terms and len(constants) == 1 and len(constants[0].factors) <= 1
        if is_gathered or any(term.force.resultant for term in wanted):
            return []
        edits = [
            e for e in mismatch.edits() if e.repair.kind != SlipKind.EXTRA_FORCE and len(e.uses) == len(terms) // 2
        ]
        pairs = mismatch.pairs(edits, total)
        return _cheapest(
            [pair for pair in pairs if terms or all(e.repair.kind == SlipKind.MISSING_FORCE for e in pair)]
        )

    def _one_for_two(self, mismatch: Mismatch, total: WrittenTerm) -> list[Edit]:
        """A term that is plainly one force's, and makes up the sum for another that the student has not found."""
        unfound = [t.force for t in mismatch.wanted if t.quantity and not self.notebook.belief(t.quantity)]
        if len(unfound) != 1 or len(mismatch.terms[0].factors) <= 1:
            return []
        edits = []
        for edit in mismatch.edits():
            likely = (SlipKind.MISSING_FORCE,) if edit.repair.force in unfound else (SlipKind.SIGN, SlipKind.SENSE)
            if edit.repair.kind in likely:
                edits.append(edit)
        return _cheapest(mismatch.pairs(edits, total))


def _same_scale(first: Series, second: Series) -> bool:
    return all(abs(a / b - 1) <= FitCost.SAME_SCALE for a, b in zip(first, second, strict=True))


def _cheapest(pairs: list[list[Edit]]) -> list[Edit]:
    return min(pairs, key=lambda pair: sum(edit.cost for edit in pair), default=[])
