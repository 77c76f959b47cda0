"""The shape that a textbook gives a product: sin(α + β), tan θ and √(x/L). Only the page sees it."""

from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import combinations_with_replacement

from tutor.exact import ZERO, Exact, cos, factors, sin
from tutor.exact import polynomial as pl
from tutor.exact.number import Atom, Powers, of_atom

_LONGEST = 24  # in terms: a longer sum is not searched for compound angles


@dataclass(frozen=True)
class Factored:
    """One term, and sums with their powers, which are negative below the line."""

    term: Exact
    sums: tuple[tuple[Exact, int], ...] = ()

    @property
    def size(self) -> Fraction:
        return next(iter(self.term.num.values()))

    @property
    def radicand(self) -> int:
        return next(iter(self.term.num))[0]

    @property
    def powers(self) -> Powers:
        return next(iter(self.term.num))[1]

    def with_sum(self, index: int, other: Exact) -> "Factored":
        return replace(self, sums=(*self.sums[:index], (other, self.sums[index][1]), *self.sums[index + 1 :]))

    def times(self, powers: Powers) -> "Factored":
        """Formally, so that a root may go below the line."""
        return replace(self, term=Exact(pl.shift(self.term.num, powers)))


def textbook_product(number: Exact) -> Factored:
    term, parts = factors(number)
    sums = []
    for part, count in parts:
        shorter = _with_compound_angles(part)
        if len(shorter.num) == 1:
            term *= shorter**count
        else:
            sums.append((shorter, count))
    return _with_roots_below(_with_tangents_inside(Factored(term, tuple(sums))))


def _with_compound_angles(part: Exact) -> Exact:
    while len(part.num) <= _LONGEST and (shorter := _one_compound_angle(part)) is not None:
        part = shorter
    return part


def _one_compound_angle(part: Exact) -> Exact | None:
    """With one pair of terms such as sin α cos β + cos α sin β joined, if there is one."""
    for monomial, size in part.num.items():
        waves = [atom for atom, power in monomial[1] if atom.kind in ("sin", "cos") and power > 0]
        for first, second in combinations_with_replacement(waves, 2):
            if first == second and dict(monomial[1])[first] < 2:
                continue
            rest = Exact({monomial: size}) / (of_atom(first) * of_atom(second))
            mate = rest * _cofunction(first) * _cofunction(second)
            for way in (1, -1):
                if all(part.num.get(key) == value * way for key, value in mate.num.items()):
                    others = {key: value for key, value in part.num.items() if key != monomial and key not in mate.num}
                    shorter = Exact(others) + rest * _compound(first, second, way)
                    if 0 < len(shorter.num) < len(part.num):
                        return shorter
    return None


def _cofunction(wave: Atom) -> Exact:
    return (cos if wave.kind == "sin" else sin)(wave.arg or ZERO)


def _compound(first: Atom, second: Atom, way: int) -> Exact:
    """The product of two waves, plus `way` times that of their cofunctions."""
    a, b = first.arg or ZERO, second.arg or ZERO
    if first.kind == second.kind:
        return cos(a - b * way) * (1 if first.kind == "cos" else way)
    return sin(a + b * way) if first.kind == "sin" else sin(b + a * way)


def _with_tangents_inside(product: Factored) -> Factored:
    """(a sin θ + b cos θ)/cos θ becomes a sin θ/cos θ + b, which is then written a tan θ + b."""
    for cosine in [atom for atom, _ in product.powers if atom.kind == "cos"]:
        for index, (part, count) in enumerate(product.sums):
            degrees = {sum(k for atom, k in powers if _of_same_angle(atom, cosine)) for _, powers in part.num}
            degree, outside = min(degrees), dict(product.powers).get(cosine, 0)
            if len(degrees) == 1 and degree > 0 and outside == -degree * count:
                divided = Exact(pl.shift(part.num, ((cosine, -degree),)))
                product = product.with_sum(index, divided).times(((cosine, -outside),))
    return product


def _of_same_angle(atom: Atom, wave: Atom) -> bool:
    return atom.kind in ("sin", "cos") and atom.arg == wave.arg


def _with_roots_below(product: Factored) -> Factored:
    """√u / u is written 1/√u."""
    for root in (atom for atom, _ in product.powers if atom.kind == "root"):
        for index, (part, count) in enumerate(product.sums):
            if count < 0 and part == root.arg:
                sums = [*product.sums[:index], (part, count + 1), *product.sums[index + 1 :]]
                product = Factored(product.term, tuple(item for item in sums if item[1])).times(((root, -2),))
                break
    return product


def tangents(powers: Powers) -> tuple[Powers, list[tuple[Exact, int]]]:
    """The powers that are left when each sine over its cosine is taken out; and those angles, with their powers."""
    found = []
    for sine, up in (item for item in powers if item[0].kind == "sin"):
        for cosine, down in (item for item in powers if item[0].kind == "cos" and item[0].arg == sine.arg):
            if up * down < 0:
                count = min(abs(up), abs(down)) * (1 if up > 0 else -1)
                powers = pl.join_powers(powers, tuple(sorted(((sine, -count), (cosine, count)))))
                found.append((sine.arg or ZERO, count))
    return powers, found


def under_one_root(product: Factored) -> tuple[Factored, dict[Atom, Exact]]:
    """√(Lx)/L is written √(x/L): the product without that L, and what then stands under each root."""
    radicands = {}
    for root, power in product.powers:
        if root.kind != "root" or not root.running or power != 1 or (radicand := root.arg) is None:
            continue
        term, parts = factors(radicand)
        for atom in sorted(term.atoms):
            if not atom.running and dict(product.powers).get(atom, 0) < 0 and atom.kind == "symbol":
                product, radicand = product.times(((atom, 1),)), radicand / of_atom(atom) ** 2
        for index, (part, count) in enumerate(product.sums):
            if count < 0 and not part.running and any(part == other for other, _ in parts):
                sums = (*product.sums[:index], (part, count + 1), *product.sums[index + 1 :])
                product, radicand = replace(product, sums=sums), radicand / part**2
        radicands[root] = radicand
    return replace(product, sums=tuple(item for item in product.sums if item[1])), radicands
