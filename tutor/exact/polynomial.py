"""Sparse polynomials whose coefficients are rational multiples of square roots.

SymPy's rings fix their generators in advance, and a curved chord brings a new root with every bar. So sums and
products are done here, and SymPy is called only for the hard part, factoring in symbols.
"""

from collections.abc import Callable
from decimal import Context, Decimal, localcontext
from fractions import Fraction
from functools import lru_cache, wraps
from math import gcd, lcm
from typing import Any, ParamSpec, TypeVar

from tutor.exact.splitting import Frozen, Terms, split_in_numbers, split_in_symbols

DIGITS = 90
CONTEXT = Context(prec=DIGITS)
NEGLIGIBLE = Decimal("1e-60")
_MOST_TERMS, _MOST_GENERATORS = 80, 7  # of a polynomial that is worth trying to factor

_P = ParamSpec("_P")
_R = TypeVar("_R")


def precise(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Run a function's `Decimal` arithmetic at full precision."""

    @wraps(function)
    def wrapper(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        with localcontext(CONTEXT):
            return function(*args, **kwargs)

    return wrapper


class Variable(str):
    """All that a polynomial needs to know of its atoms. `number.Atom` says what each one stands for.

    It is its own identifying string, so that monomials hash and sort at C speed.
    """

    value: Decimal  # at the problem's sample point
    has_given_symbol: bool  # it depends on a symbol that is no running coordinate


_V = TypeVar("_V", bound=Variable)
Powers = tuple[tuple[_V, int], ...]
Monomial = tuple[int, Powers[_V]]  # a square-free radicand, and powers that may be negative
Poly = dict[Monomial[_V], Fraction]
UNIT: Monomial[Any] = (1, ())


def join_powers(left: Powers[_V], right: Powers[_V]) -> Powers[_V]:
    if not left or not right:
        return left or right
    merged = dict(left)
    for atom, power in right:
        merged[atom] = merged.get(atom, 0) + power
    return tuple(sorted(item for item in merged.items() if item[1]))


def invert_powers(powers: Powers[_V]) -> Powers[_V]:
    return tuple((atom, -power) for atom, power in powers)


def accumulate(poly: Poly[_V], monomial: Monomial[_V], coefficient: Fraction) -> None:
    if monomial in poly:
        coefficient += poly[monomial]
    if coefficient:
        poly[monomial] = coefficient
    else:
        poly.pop(monomial, None)


def add(left: Poly[_V], right: Poly[_V]) -> Poly[_V]:
    result = dict(left)
    for monomial, coefficient in right.items():
        accumulate(result, monomial, coefficient)
    return result


def multiply(left: Poly[_V], right: Poly[_V]) -> Poly[_V]:
    result: Poly[_V] = {}
    for (m, p), a in left.items():
        for (n, q), b in right.items():
            square = gcd(m, n)
            coefficient = a * b if square == 1 else a * b * square
            accumulate(result, (m * n // square**2, join_powers(p, q)), coefficient)
    return result


def shift(poly: Poly[_V], powers: Powers[_V]) -> Poly[_V]:
    return {(n, join_powers(p, powers)): c for (n, p), c in poly.items()}


def atoms_of(poly: Poly[_V]) -> list[_V]:
    return sorted({atom for _, powers in poly for atom, _ in powers})


def common_powers(poly: Poly[_V]) -> Powers[_V]:
    """The largest monomial that divides every term."""
    terms = [dict(powers) for _, powers in poly]
    lowest = ((atom, min(term.get(atom, 0) for term in terms)) for atom in atoms_of(poly))
    return tuple(item for item in lowest if item[1])


def leading(poly: Poly[_V], atoms: list[_V]) -> tuple[Powers[_V], Poly[_V]]:
    """The highest powers of `atoms` in dictionary order, and all the terms that have them."""
    zeros = [0] * len(atoms)
    degrees = {monomial: list(map(dict(monomial[1]).get, atoms, zeros)) for monomial in poly}
    top = max(degrees.values())
    powers = tuple(item for item in zip(atoms, top, strict=True) if item[1])
    return powers, {monomial: c for monomial, c in poly.items() if degrees[monomial] == top}


def divide(poly: Poly[_V], monic: Poly[_V]) -> Poly[_V] | None:
    """The quotient, if there is no remainder."""
    if len(poly) < 2:
        return None
    atoms = atoms_of(monic)
    lower = invert_powers(leading(monic, atoms)[0])
    common = common_powers(poly)
    rest, quotient = shift(poly, invert_powers(common)), dict[Monomial[_V], Fraction]()
    while rest:
        powers, top = leading(rest, atoms)
        if any(power < 0 for _, power in join_powers(powers, lower)):
            return None
        part = shift(top, lower)
        quotient = add(quotient, part)
        rest = add(rest, multiply({m: -c for m, c in part.items()}, monic))
    return shift(quotient, common)


def grouped(poly: Poly[_V], outer: Callable[[_V], bool]) -> dict[Powers[_V], Poly[_V]]:
    """The polynomial as a sum over monomials in the `outer` atoms, each with its coefficient."""
    groups: dict[Powers[_V], Poly[_V]] = {}
    for (radicand, powers), coefficient in poly.items():
        key = tuple(item for item in powers if outer(item[0]))
        inner = tuple(item for item in powers if not outer(item[0]))
        groups.setdefault(key, {})[radicand, inner] = coefficient
    return groups


@lru_cache(maxsize=4096)
def _root(radicand: int) -> Decimal:
    return CONTEXT.sqrt(Decimal(radicand))


@precise
def evaluate(poly: Poly[_V]) -> Decimal:
    """The value at the sample point: exactly 0 when the terms cancel to 60 digits."""
    result = size = Decimal(0)
    for (radicand, powers), coefficient in poly.items():
        term = _root(radicand) * coefficient.numerator / coefficient.denominator
        for atom, power in powers:
            term *= atom.value**power
        result += term
        size += abs(term)
    return result if abs(result) > size * NEGLIGIBLE else Decimal(0)


def split_factors(poly: Poly[_V]) -> list[tuple[Poly[_V], int]]:
    """Factors over the rationals, up to a constant, of a polynomial with no common monomial."""
    atoms, radicands = atoms_of(poly), sorted({n for n, _ in poly} - {1})
    linear = all(sum(power for _, power in powers) <= 1 for _, powers in poly)
    if linear or len(poly) > _MOST_TERMS or len(atoms) + len(radicands) > _MOST_GENERATORS:
        return [(poly, 1)]
    split = split_in_symbols if any(atom.has_given_symbol for atom in atoms) else split_in_numbers
    whole = split(_as_degrees(poly, atoms, radicands))
    found = ((_of_degrees(factor, atoms, radicands), count) for factor, count in whole)
    return [(factor, count) for factor, count in found if atoms_of(factor)]


def _as_degrees(poly: Poly[_V], atoms: list[_V], radicands: list[int]) -> Frozen:
    """Each term as its degrees in the atoms and then in the surds, with its coefficient scaled to a whole number."""
    scale = lcm(*(c.denominator for c in poly.values()))
    terms = []
    for (radicand, powers), coefficient in poly.items():
        degrees = [dict(powers).get(atom, 0) for atom in atoms] + [int(radicand == one) for one in radicands]
        terms.append((tuple(degrees), int(coefficient * scale)))
    return tuple(sorted(terms))


def _of_degrees(terms: Terms, atoms: list[_V], radicands: list[int]) -> Poly[_V]:
    poly: Poly[_V] = {}
    for degrees, coefficient in terms.items():
        radicand = next((r for r, d in zip(radicands, degrees[len(atoms) :], strict=True) if d), 1)
        powers = tuple((atom, d) for atom, d in zip(atoms, degrees, strict=False) if d)
        poly[radicand, powers] = Fraction(coefficient)
    return poly
