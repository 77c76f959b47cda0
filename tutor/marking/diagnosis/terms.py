"""A student's equation as separate terms, to be set beside those of a real sum."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from tutor.marking.diagnosis.sums import Series
from tutor.marking.judging.algebra import Trigonometry
from tutor.marking.judging.claims import Claim
from tutor.marking.tolerances import CARRIED, FLOATING, MOST_TERMS, NOTHING, SAME_FIGURES
from tutor.marking.truth import Quantity
from tutor.statics.forces import Force


@dataclass(frozen=True, eq=False)
class WrittenTerm:
    """One of the student's terms, or all those in one force, in every world."""

    value: Series
    slack: Series
    factors: tuple[float, ...]
    swapped: Series  # with sine and cosine exchanged

    def near(self, other: Sequence[float], drift: float = CARRIED) -> bool:
        for mine, theirs, slack in zip(self.value, other, self.slack, strict=True):
            if not abs(mine - theirs) <= slack + drift * abs(theirs) + NOTHING:
                return False
        return True

    def shows(self, size: float) -> bool:
        """Whether this number is one of its factors, or the product of two."""
        low, high = abs(size) * (1 - SAME_FIGURES), abs(size) * (1 + SAME_FIGURES)
        return bisect_left(self._products, low) < bisect_right(self._products, high)

    @cached_property
    def _products(self) -> list[float]:
        pairs = combinations(self.factors[:MOST_TERMS], 2) if len(self.factors) > 2 else ()
        return sorted([*self.factors, *(a * b for a, b in pairs)])

    @cached_property
    def with_swap(self) -> WrittenTerm:
        return replace(self, value=self.swapped)


def merged(terms: Sequence[WrittenTerm]) -> WrittenTerm:
    def total(series: Sequence[Series]) -> Series:
        return tuple(map(sum, zip(*series, strict=True)))

    factors = tuple(factor for term in terms for factor in term.factors)
    values, slacks = total([term.value for term in terms]), total([term.slack for term in terms])
    return WrittenTerm(values, slacks, factors, total([term.swapped for term in terms]))


@dataclass(frozen=True)
class WrittenSum:
    """The terms with a force's name in them, and those that are only numbers."""

    named: dict[Quantity, WrittenTerm]
    constants: list[WrittenTerm]
    repeats: bool  # a force is named more than once, as when another is written in terms of it

    @property
    def length(self) -> int:
        return len(self.named) + len(self.constants)


def written_sum(claim: Claim) -> WrittenSum | None:
    """None if it is not linear in the forces."""
    versions = (Trigonometry.AS_WRITTEN, Trigonometry.SWAPPED)
    plain, swapped = ([claim.terms(world, version) or [] for world in claim.worlds] for version in versions)
    if not all(plain) or not all(swapped):
        return None
    groups: dict[Quantity, list[WrittenTerm]] = {}
    constants: list[WrittenTerm] = []
    for terms, others in zip(zip(*plain, strict=True), zip(*swapped, strict=True), strict=True):
        quantity = terms[0].quantity
        way = claim.way if claim.way and quantity is claim.lone else 1
        values, exchanged = (tuple(term.size.value * way for term in version) for version in (terms, others))
        if any(abs(value) > FLOATING for value in values):
            group = groups.setdefault(quantity, []) if quantity else constants
            group.append(WrittenTerm(values, tuple(term.size.slack for term in terms), terms[0].factors, exchanged))
    named = {quantity: merged(terms) for quantity, terms in groups.items()}
    return WrittenSum(named, constants, any(len(terms) > 1 for terms in groups.values()))


@dataclass(frozen=True, eq=False)
class RealTerm:
    """A term of the real sum that the student must have given as a number."""

    force: Force
    size: Series
    value: Series
    quantity: Quantity | None = None
    slips: frozenset[int] = frozenset()  # behind the value that the student has for it
