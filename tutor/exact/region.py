"""Points of the region that some inequalities allow: one to draw at, and many to try a claim on."""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.exact.calculus import evaluate, symbols_in
from tutor.exact.number import Exact

Point = dict[str, float]
_ROOMY = 0.42  # the relative gap between the sides of an inequality that draws well
_FARTHEST = 7.0  # how far a symbol may wander from where it starts, as a natural logarithm


@dataclass(frozen=True)
class Inequality:
    smaller: Exact
    larger: Exact
    roomy: float = _ROOMY

    @staticmethod
    def of(gap: Exact, roomy: float = _ROOMY) -> "Inequality":
        """gap > 0, with each term on the side where it is positive."""
        larger = Exact({monomial: c for monomial, c in gap.num.items() if c > 0}, gap.den)
        return Inequality(larger - gap, larger, roomy)

    def margin(self, point: Point) -> float:
        """From −1 to 1, and positive where it holds."""
        try:
            low, high = evaluate(self.smaller, point), evaluate(self.larger, point)
            margin = (high - low) / (abs(high) + abs(low))
        except (ArithmeticError, ValueError):
            return -1.0
        return -1.0 if math.isnan(margin) else margin

    def holds(self, point: Point) -> bool:
        """By more than rounding could account for."""
        return self.margin(point) > 1e-9


def inner_point(start: Point, rules: Sequence[Inequality]) -> Point:
    """A point well inside the region and near `start`, by a seeded hill climb. It is outside if none is found."""
    names = sorted({name for rule in rules for side in (rule.smaller, rule.larger) for name in symbols_in(side)})

    def badness(point: Point) -> float:
        cost = 0.002 * sum(abs(math.log(point[name] / start[name])) for name in names)
        for rule in rules:
            margin = rule.margin(point)
            cost += max(rule.roomy - margin, 0) ** 2 + (5 - 3 * margin if margin <= 0 else 0)
        return cost

    rng, best, lowest = random.Random(0), start, badness(start)
    for _ in range(300 * len(names)):
        reach = 10 ** rng.uniform(-2.5, 0.7)
        moved = rng.sample(names, rng.randint(1, len(names)))
        trial = best | {name: float(f"{best[name] * math.exp(rng.gauss(0, reach)):.6g}") for name in moved}
        if (cost := badness(trial)) < lowest:
            best, lowest = trial, cost
    return best


def wander(start: Point, rules: Sequence[Inequality], steps: int) -> Iterator[Point]:
    """A seeded random walk through the region, in long and short strides."""
    rng, here, names = random.Random(1), start, sorted(start)
    for _ in range(steps):
        reach = 10 ** rng.uniform(-1.0, 0.4)
        moved = rng.sample(names, rng.randint(1, len(names)))
        trial = here | {name: here[name] * math.exp(rng.gauss(0, reach)) for name in moved}
        near = all(abs(math.log(trial[name] / start[name])) < _FARTHEST for name in moved)
        if near and all(rule.holds(trial) for rule in rules):
            yield trial
            here = trial if rng.random() < 0.8 else start
