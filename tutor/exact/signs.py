"""The sign of a symbolic expression, proved from `assume` or else left open."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product

from tutor.exact import polynomial as pl
from tutor.exact.factoring import factors
from tutor.exact.functions import PI, symbol
from tutor.exact.number import ONE, Exact, of_atom, total
from tutor.exact.polynomial import Atom

_MAX_RAYS = 40


@dataclass(frozen=True)
class Assumptions:
    """Every symbol is positive, a symbolic angle is acute, and so is each of `positive`."""

    positive: tuple[Exact, ...] = ()

    def sign(self, number: Exact) -> int | None:
        """−1, 0 or 1 if that holds for all allowed values of the symbols."""
        return None if self.open_factors(number) else number.sample_sign

    def open_factors(self, number: Exact) -> list[Exact]:
        """The factors whose sign is not settled, each written so that it is positive at the sample point."""
        if not number.symbolic:
            return []
        term, parts = factors(number)
        parts = [(abs(of_atom(atom)), power) for atom, power in next(iter(term.num))[1]] + parts
        return [part for part, count in parts if count % 2 and not self._proved(part)]

    def _proved(self, part: Exact) -> bool:
        if _plainly_positive(part):
            return True
        below_one = [
            1 - of_atom(a) for a in part.atoms if a.kind in ("sin", "cos") and a.symbolic and _positive_atom(a)
        ]
        for fact in (*self.positive, *below_one):
            for known in (fact, *self._only_open_factor(fact)):
                if any(_plainly_positive(part - known * ratio) for ratio in _ratios(part, known)):
                    return True
        return _plainly_positive(self._on_rays(part))

    @staticmethod
    def _only_open_factor(fact: Exact) -> list[Exact]:
        doubtful = [part for part, count in factors(fact)[1] if count % 2 and not _plainly_positive(part)]
        return doubtful if len(doubtful) == 1 else []

    def _on_rays(self, part: Exact) -> Exact:
        """The expression in new positive letters that span just the region that the linear facts allow."""
        spans = self._spans
        if not spans:
            return part
        degree = max(sum(power for atom, power in powers if atom in spans) for _, powers in part.num)
        result = []
        for (radicand, powers), coefficient in part.num.items():
            term = Exact({(radicand, tuple(item for item in powers if item[0] not in spans)): coefficient})
            used = [(atom, power) for atom, power in powers if atom in spans]
            for atom, power in used:
                term *= spans[atom] ** power
            result.append(term * spans[None] ** (degree - sum(power for _, power in used)))
        return total(result)

    @cached_property
    def _spans(self) -> dict[Atom | None, Exact]:
        """Each symbol (and None for the number 1) as a positive mix of the region's extreme rays."""
        rows = [row for fact in self.positive if (row := _linear(fact))]
        keys = list(dict.fromkeys([None, *(key for row in rows for key in row)]))
        rays = [[Exact(int(i == j)) for j in range(len(keys))] for i in range(len(keys))]
        for row in rows:
            heights = [(total(row[k] * x for k, x in zip(keys, ray, strict=True) if k in row), ray) for ray in rays]
            rays = [ray for height, ray in heights if height.value >= 0]
            for (up, above), (down, below) in product(heights, heights):
                if up.value > 0 > down.value:
                    rays.append([up * b - down * a for a, b in zip(above, below, strict=True)])
            if len(rays) > _MAX_RAYS:
                return {}
        weights = [symbol(f"~ray{i}", 1.0) for i in range(len(rays))]
        spans = {key: total(w * ray[i] for w, ray in zip(weights, rays, strict=True)) for i, key in enumerate(keys)}
        return spans if rows else {}


def _linear(fact: Exact) -> dict[Atom | None, Exact] | None:
    row: dict[Atom | None, Exact] = {}
    for powers, coefficient in pl.grouped(fact.num, lambda atom: atom.symbolic).items():
        if fact.den or len(powers) > 1 or any(atom.kind != "symbol" or power != 1 for atom, power in powers):
            return None
        row[powers[0][0] if powers else None] = Exact(coefficient)
    return row


def _ratios(part: Exact, fact: Exact) -> list[Exact]:
    """Positive multiples of a fact that would cancel one of the part's negative terms."""
    pairs = product(part.num.items(), fact.num.items())
    ratios = [Exact({m: a}) / Exact({n: b}) for (m, a), (n, b) in pairs if a < 0 and b < 0]
    return [ratio for ratio in ratios if _plainly_positive(ratio)] if not fact.den else []


def _plainly_positive(number: Exact) -> bool:
    """No term is negative."""
    if not number.symbolic:
        return number.value >= 0
    groups = pl.grouped(number.num, lambda atom: atom.symbolic)
    return (
        all(_plainly_positive(Exact(dict(factor))) for factor, _ in number.den)
        and all(pl.evaluate(coefficient) >= 0 for coefficient in groups.values())
        and all(power % 2 == 0 or _positive_atom(atom) for powers in groups for atom, power in powers)
    )


def _positive_atom(atom: Atom) -> bool:
    if atom.arg is None or atom.kind == "root":
        return True
    if atom.kind in ("atan", "alias"):
        return _plainly_positive(atom.arg)
    # The sine or cosine of a bare symbol, in degrees.
    degrees = atom.arg * 180 / PI
    bare = len(degrees.atoms) == 1 and degrees / of_atom(min(degrees.atoms)) in (ONE, Exact(Fraction(1, 2)))
    return bare and 0 < degrees.value < 90
