"""What holds for every allowed value of the symbols, and what holds for some."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from tutor.errors import TutorError
from tutor.exact.calculus import sample_point
from tutor.exact.contradiction import bearing_on, contradictory, plainly_positive, signed_factors
from tutor.exact.factoring import sympy_text
from tutor.exact.number import Exact
from tutor.exact.region import Inequality, inner_point, wander

_QUICK_STEPS, _THOROUGH_STEPS = 40, 600


@dataclass(frozen=True)
class Assumptions:
    """Every symbol is positive, and so is each of `positive` (the file's own) and of `implied` (such as 90 − θ)."""

    positive: tuple[Exact, ...] = ()
    implied: tuple[Exact, ...] = ()
    angles: frozenset[str] = frozenset()  # the symbols that are in degrees

    @cached_property
    def facts(self) -> tuple[Exact, ...]:
        return self.positive + self.implied

    def sign(self, number: Exact) -> int | None:
        """−1, 0 or 1 if that holds for all allowed values of the symbols."""
        if not number.symbolic or not self.open_factors(number):
            return number.sample_sign
        return None

    def open_factors(self, number: Exact) -> list[Exact]:
        """The factors whose sign is not settled, each written so that it is positive at the sample point."""
        if not number.symbolic or plainly_positive(abs(number)):
            return []
        doubts = [abs(part) for part in signed_factors(number)[1] if not self.excludes(-abs(part))]
        # Two factors may change sign together, as a − b and √a − √b do.
        return [] if len(doubts) > 1 and self.excludes(-abs(number)) else doubts

    def require(self, number: Exact, what: str) -> int:
        """The sign, or an error that says what to assume."""
        if doubts := self.open_factors(number):
            raise TutorError(f"{what} depends on the symbols; {ask_to_assume(doubts[0])}")
        return number.sample_sign

    def excludes(self, *conditions: Exact) -> bool:
        """Whether it is proved that the conditions are never all positive."""
        if any(not condition.symbolic and condition.value <= 0 for condition in conditions):
            return True
        together = tuple(condition for condition in conditions if condition.symbolic)
        # One condition by itself is often quicker to refute than all of them are.
        alone = [(condition,) for condition in together] if len(together) > 1 else []
        return any(_excluded(self._with(some), some) for some in (*alone, together))

    def admits(self, *conditions: Exact) -> bool:
        """Whether allowed values have been found that make the conditions all positive."""
        if self.excludes(*conditions):
            return False
        open_ones = tuple(condition for condition in conditions if condition.symbolic)
        facts = self._with(open_ones)
        if not open_ones or _witnessed(facts, open_ones, _THOROUGH_STEPS):
            return True
        rules = [Inequality.of(gap, roomy=0.01) for gap in (*facts, *open_ones)]
        point = inner_point(sample_point((*facts, *open_ones)), rules)
        return all(rule.holds(point) for rule in rules)

    def essential(self, conditions: Sequence[Exact]) -> tuple[Exact, ...]:
        """Without those that the assumptions and the rest imply. The longest go first."""
        kept = list(dict.fromkeys(conditions))
        for condition in sorted(kept, key=lambda condition: -condition.weight):
            rest = [other for other in kept if other is not condition]
            if self.excludes(*rest, -condition):
                kept = rest
        return tuple(kept)

    def _with(self, conditions: Sequence[Exact]) -> tuple[Exact, ...]:
        return tuple(bearing_on(conditions, self.facts))


@lru_cache(maxsize=4096)
def _excluded(facts: tuple[Exact, ...], conditions: tuple[Exact, ...]) -> bool:
    if not conditions or _witnessed(facts, conditions, _QUICK_STEPS):
        return False
    return contradictory([*conditions, *facts])


def _witnessed(facts: tuple[Exact, ...], conditions: tuple[Exact, ...], steps: int) -> bool:
    start, wanted = sample_point((*facts, *conditions)), [Inequality.of(gap) for gap in conditions]
    points = _points(tuple(sorted(start.items())), facts, steps)
    return any(all(rule.holds(point) for rule in wanted) for point in points)


@lru_cache(maxsize=256)
def _points(start: tuple[tuple[str, float], ...], facts: tuple[Exact, ...], steps: int) -> list[dict[str, float]]:
    return [dict(start), *wander(dict(start), [Inequality.of(fact) for fact in facts], steps)]


def ask_to_assume(gap: Exact) -> str:
    rule = Inequality.of(gap)
    low, high = (_as_typed(side) for side in (rule.smaller, rule.larger))
    return f"say which holds, with assume: [{low} < {high}] or assume: [{high} < {low}]"


def _as_typed(number: Exact) -> str:
    text = sympy_text(number, factored=False).replace("**", "^")
    return re.sub(r"\(pi\*(\w+)/180\)", r"(\1)", text)
