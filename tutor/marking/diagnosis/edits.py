"""The slips that would turn the numbers of a real sum into those that a student wrote."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from tutor.marking.diagnosis.sums import RealSum, Series, difference, is_something, negative, scaled
from tutor.marking.diagnosis.terms import RealTerm, WrittenTerm, merged
from tutor.marking.diagnosis.variants import parts, variants
from tutor.marking.judging.findings import Repair
from tutor.marking.judging.notebook import Notebook
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import MOST_FORCES, MOST_KNOWN_SIZES, MOST_REPAIRS, MOST_TERMS, UNIT_SLIPS, FitCost
from tutor.marking.truth import Kind, Quantity
from tutor.statics.forces import Force

Group = tuple[frozenset[WrittenTerm], WrittenTerm]  # one or two terms, and their total


@dataclass(frozen=True)
class Edit:
    change: Series  # what the slip adds to the total
    repair: Repair
    target: object
    uses: frozenset[WrittenTerm] = frozenset()  # the terms that it accounts for
    vague: bool = False  # it would explain any value

    @property
    def cost(self) -> float:
        cost = self.repair.cost
        if self.uses and self.repair.kind != SlipKind.EXTRA_FORCE:
            cost -= FitCost.SEEN
        return cost + FitCost.VAGUE if self.vague else cost


def as_change_of_sense(repair: Repair, quantity: Quantity | None, real: RealSum, notebook: Notebook) -> Repair:
    """A bar or pin force with the wrong sign on its second free body breaks action and reaction."""
    if quantity is None or repair.kind != SlipKind.SIGN or quantity.kind not in (Kind.BAR, Kind.PIN):
        return replace(repair, quantity=quantity)
    if notebook.used_on.get(quantity, set()) - {real.body}:
        return Repair(SlipKind.SENSE, quantity.kind, repair.force, quantity)
    return replace(repair, quantity=quantity)


@dataclass(frozen=True)
class Mismatch:
    """What is left of a student's numbers and of a real sum, once all that match are struck out."""

    terms: list[WrittenTerm]
    wanted: list[RealTerm]
    scale: Series
    real: RealSum
    notebook: Notebook

    @property
    def is_hopeless(self) -> bool:
        """Whether too much is left for one or two slips to explain."""
        loads = {term.force.resultant.run if term.force.resultant else term.force for term in self.wanted}
        return (
            len(self.wanted) > MOST_FORCES
            or len(self.terms) > MOST_TERMS
            or (not self.terms and len(loads) > MOST_REPAIRS)
        )

    def edits(self) -> list[Edit]:
        groups: list[Group] = [(frozenset([term]), term) for term in self.terms]
        groups += [(frozenset(pair), merged(pair)) for pair in combinations(self.terms, 2)]
        found = [edit for wanted in self.wanted for edit in self._of_term(wanted, groups)]
        found += self._of_whole_loads(groups)
        found += [Edit(t.value, repair, t, frozenset([t])) for t in self.terms if (repair := self._extra(t))]
        return [edit for edit in found if is_something(edit.change)]

    def pairs(self, edits: list[Edit], total: WrittenTerm) -> list[list[Edit]]:
        """Two slips are believed only if together they account for every odd term."""
        firm = [
            edit
            for edit in edits
            if edit.uses or (edit.repair.kind, edit.repair.detail) == (SlipKind.MISSING_FORCE, "")
        ]
        return [
            [a, b]
            for a, b in combinations(firm, 2)
            if a.target is not b.target and a.repair.force is not b.repair.force
            if not a.uses & b.uses and a.uses | b.uses == set(self.terms)
            if total.near(difference(a.change, negative(b.change)), 0)
        ]

    def _of_term(self, wanted: RealTerm, groups: list[Group]) -> Iterator[Edit]:
        yield Edit(negative(wanted.value), Repair(SlipKind.MISSING_FORCE, force=wanted.force), wanted)
        for repair, coefficient in variants(self.real, wanted.force):
            wrong = scaled(scaled(coefficient, wanted.size), self.scale)
            uses = _matching(groups, wrong)
            if any(wrong) and (uses or (self.terms and repair.detail != "none")):
                named = as_change_of_sense(repair, wanted.quantity, self.real, self.notebook)
                yield Edit(difference(wrong, wanted.value), named, wanted, uses)
        for uses, group in groups:
            if altered := self._altered(group, wanted, uses):
                yield Edit(
                    difference(group.value, wanted.value), altered, wanted, uses, altered.kind == SlipKind.RESULTANT
                )

    def _altered(self, term: WrittenTerm, wanted: RealTerm, uses: frozenset[WrittenTerm]) -> Repair | None:
        """A term that is plainly about this force, but not equal to what it should be."""
        force = wanted.force
        if term.with_swap.near(wanted.value):
            return Repair(SlipKind.SIN_COS, force=force)
        if len(uses) == 1 and any(term.near([value * ratio for value in wanted.value]) for ratio in UNIT_SLIPS):
            return Repair(SlipKind.UNITS, "mixed", force)
        oblique = len(parts(self.real.levers[force])) > 1
        about_it = all(part.shows(wanted.size[0]) for part in uses) and (len(uses) == 1 or oblique)
        if self.real.sum.about is None or not about_it or term.near(negative(wanted.value)):
            return None
        if force.resultant:
            return Repair(SlipKind.RESULTANT, "third" if force.resultant.shape == "triangle" else "middle", force)
        turns_the_same_way = term.value[0] * wanted.value[0] > 0
        return Repair(SlipKind.ARM, "" if force.vector else "couple", force) if turns_the_same_way or oblique else None

    def _of_whole_loads(self, groups: list[Group]) -> Iterator[Edit]:
        """A student may divide a distributed load in any way, so its pieces are also taken together."""
        for run in dict.fromkeys(term.force.resultant.run for term in self.wanted if term.force.resultant):
            mine = [term for term in self.wanted if term.force.resultant and term.force.resultant.run is run]
            value, force = tuple(map(sum, zip(*(term.value for term in mine), strict=True))), mine[0].force
            yield Edit(negative(value), Repair(SlipKind.MISSING_FORCE, force=force), mine[0])
            change = difference(negative(value), value)
            yield Edit(change, Repair(SlipKind.SIGN, force=force), mine[0], _matching(groups, negative(value)))
            ends = [self.real.series(run.intensity_at(at))[0] for at in (run.start, run.end)]
            marks = [size for size in (*ends, ends[1] - ends[0], sum(term.size[0] for term in mine)) if size]
            for uses, group in groups:
                if group.value[0] * value[0] > 0 and all(any(map(term.shows, marks)) for term in uses):
                    repair = Repair(SlipKind.RESULTANT, "length" if len(group.factors) == 1 else "general", force)
                    yield Edit(difference(group.value, value), repair, mine[0], uses, vague=True)

    def _extra(self, term: WrittenTerm) -> Repair | None:
        """A term that carries the size of some force which has no place in this sum."""
        shown = [force for force, size in self._known_sizes if size and term.shows(size)]
        if not shown:
            return None
        acts = {f.unknown or f: any(v.coefficient for v in levers) for f, levers in self.real.levers.items()}
        for force in shown:
            if acts.get(force.unknown or force) is False:
                return Repair(SlipKind.EXTRA_FORCE, "no-effect" if force.vector else "couple", force)
        for force in shown:
            if (force.unknown or force) not in acts:
                return Repair(SlipKind.EXTRA_FORCE, "outside", force)
        return Repair(SlipKind.EXTRA_FORCE, "twice", shown[0])

    @cached_property
    def _known_sizes(self) -> list[tuple[Force, float]]:
        """Of the loads, and then of the forces that the student has found."""
        truth, world, beliefs = self.real.truth, self.real.worlds[0], self.notebook.beliefs
        loads = [(force, self.real.series(force.size)[0]) for force in truth.system.forces if not force.unknown]
        found = [(force, truth.unknowns[force.unknown]) for force in truth.system.forces if force.unknown]
        known = [(force, beliefs[quantity].value(world)) for force, quantity in found if quantity in beliefs]
        return [*loads, *known][:MOST_KNOWN_SIZES]


def _matching(groups: list[Group], value: Series) -> frozenset[WrittenTerm]:
    return next((uses for uses, group in groups if group.near(value)), frozenset())
