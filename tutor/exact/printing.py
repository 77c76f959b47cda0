"""A number, or a function of a running coordinate, written as SymPy would write it, without importing SymPy."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from itertools import permutations
from typing import Any, Literal

from tutor.exact.number import Atom, AtomKind, Exact, Poly

_KINDS = ("whole", "pi", "symbol", "product", "sum", "sin", "cos", "asin", "atan")  # the order of a product's factors
_HALF = Fraction(1, 2)
_Rank = tuple[Any, ...]


@dataclass(frozen=True)
class _Base:
    """What a factor is a power of."""

    text: str
    rank: _Rank = field(compare=False)
    value: float | None = field(compare=False)  # None if it varies
    terms: _Sum | None = field(default=None, compare=False)  # of a sum


_Factors = tuple[tuple[_Base, Fraction], ...]
_Sum = dict[_Factors, Fraction]


def expanded_text(number: Exact) -> str:
    return _sum_text(_of_number(number)) if number else "0"


def _of_number(number: Exact) -> _Sum:
    below = [(_of_poly(dict(factor)), Fraction(-count)) for factor, count in number.den]
    return _product(Fraction(1), [(_of_poly(number.num), Fraction(1)), *below])


def _of_poly(poly: Poly) -> _Sum:
    found: _Sum = {}
    for (radicand, powers), coefficient in poly.items():
        parts = [(_of_atom(atom), Fraction(power)) for atom, power in powers]
        if radicand > 1:
            parts.append((_alone(_Base(str(radicand), _rank("whole", radicand), float(radicand))), _HALF))
        for factors, size in _product(coefficient, parts).items():
            found[factors] = found.get(factors, 0) + size
    return {factors: size for factors, size in found.items() if size}


@lru_cache(maxsize=1024)
def _of_atom(atom: Atom) -> _Sum:
    value = None if atom.symbolic else float(atom.value)
    if atom.arg is None:
        return _alone(_Base(atom.name or "pi", _rank(atom.kind, atom.name), value))
    inside = _of_number(atom.arg)
    if atom.kind == "alias":
        return inside
    if atom.kind == "root":
        return _alone(_as_base(inside), _HALF)
    return _alone(_Base(f"{atom.kind}({_sum_text(inside)})", _rank(atom.kind, _sum_rank(inside)), value))


def _alone(base: _Base, power: Fraction = Fraction(1)) -> _Sum:
    return {((base, power),): Fraction(1)}


def _as_base(terms: _Sum) -> _Base:
    (factors, size), *others = terms.items()
    if not others and size == 1 and len(factors) == 1 and factors[0][1] == 1:
        return factors[0][0]
    varies = any(base.value is None for factors in terms for base, _ in factors)
    value = None if varies else math.fsum(_value(*term) for term in terms.items())
    ranks = tuple(_term_rank(*term) for term in _in_order(terms))
    return _Base(f"({_sum_text(terms)})", _rank("sum", (len(ranks), ranks)), value, terms)


def _product(size: Fraction, parts: Iterable[tuple[_Sum, Fraction]]) -> _Sum:
    """Nothing is multiplied out, but for a fraction times one sum."""
    powers: dict[_Base, Fraction] = {}
    for terms, power in parts:
        ((factors, own),) = (terms if len(terms) == 1 else _alone(_as_base(terms))).items()
        size *= own ** int(power)
        for base, count in factors:
            powers[base] = powers.get(base, 0) + count * power
    factors = tuple(sorted((item for item in powers.items() if item[1]), key=lambda item: item[0].rank))
    if len(factors) == 1 and factors[0][1] == 1 and (inner := factors[0][0].terms):
        return {key: own * size for key, own in inner.items()}
    return {factors: size}


def _rank(kind: AtomKind | Literal["whole", "product", "sum"], within: object) -> _Rank:
    return _KINDS.index(kind), within


def _term_rank(factors: _Factors, size: Fraction) -> _Rank:
    if len(factors) > 1:
        return _rank("product", (len(factors), tuple((base.rank, power) for base, power in factors))), 1, size
    return (factors[0][0].rank, factors[0][1], size) if factors else (_rank("whole", 0), 1, size)


def _sum_rank(terms: _Sum) -> _Rank:
    return _term_rank(*next(iter(terms.items()))) if len(terms) == 1 else (_as_base(terms).rank, 1, 1)


def _value(factors: _Factors, size: Fraction) -> float:
    """Of the part of a term that does not vary. It only orders the terms, so one beyond a float's range is last."""
    try:
        return float(size) * math.prod((b.value ** float(power)).real for b, power in factors if b.value is not None)
    except ArithmeticError:
        return math.inf


def _in_order(terms: _Sum) -> list[tuple[_Factors, Fraction]]:
    """By falling powers of what varies, then by rising value; but 5 - x rather than -x + 5."""
    if len(terms) == 2:
        for (first, size), (second, other) in permutations(terms.items()):
            plain = size > 0 and (not first or _term_text(first, size) == "pi")
            if plain and other < 0 and len(second) == 1:
                return [(first, size), (second, other)]

    def degrees(factors: _Factors) -> dict[tuple[_Rank, Fraction], int]:
        return {(b.rank, Fraction(1, power.denominator)): power.numerator for b, power in factors if b.value is None}

    letters = sorted({letter for factors in terms for letter in degrees(factors)})
    return sorted(terms.items(), key=lambda term: ([-degrees(term[0]).get(x, 0) for x in letters], _value(*term)))


def _sum_text(terms: _Sum) -> str:
    first, *others = (_term_text(*term) for term in _in_order(terms))
    return first + "".join(f" - {text[1:]}" if text[0] == "-" else f" + {text}" for text in others)


def _term_text(factors: _Factors, size: Fraction) -> str:
    if size == 1 and len(factors) == 1 and factors[0][1] not in (-1, -_HALF):
        return _power_text(*factors[0])
    above = [_power_text(base, power) for base, power in factors if power > 0]
    below = [_power_text(base, -power) for base, power in factors if power < 0]
    if abs(size.numerator) != 1 or not above:
        above.insert(0, str(abs(size.numerator)))
    if size.denominator != 1:
        below.insert(0, str(size.denominator))
    top = ("-" if size < 0 else "") + "*".join(above)
    return f"{top}/({'*'.join(below)})" if len(below) > 1 else "/".join([top, *below])


def _power_text(base: _Base, power: Fraction) -> str:
    if power == _HALF:
        return f"sqrt{base.text}" if base.terms else f"sqrt({base.text})"
    if power == 1:
        return base.text
    return f"{base.text}**{power}" if power > 0 and power.denominator == 1 else f"{base.text}**({power})"
