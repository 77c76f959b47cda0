"""`Exact`: a polynomial over a product of factors, kept in lowest terms."""

from __future__ import annotations

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from hashlib import blake2s
from math import gcd
from typing import Literal

from tutor.errors import TutorError
from tutor.exact import polynomial as pl
from tutor.exact.polynomial import CONTEXT, UNIT

AtomKind = Literal["symbol", "pi", "cos", "sin", "atan", "asin", "root", "alias"]


class Atom(pl.Variable):
    """A symbol, π, or a function of an exact number. An alias stands for a number that is too long to multiply out."""

    kind: AtomKind
    name: str
    arg: Exact | None
    symbolic: bool
    running: bool  # it varies along a member, so its sample value says nothing of its sign
    weight: int  # how many terms it takes to write out


Powers = pl.Powers[Atom]
Monomial = pl.Monomial[Atom]
Poly = pl.Poly[Atom]
Factor = tuple[tuple[Monomial, Fraction], ...]  # a monic polynomial, frozen
Denominator = tuple[tuple[Factor, int], ...]

_ALIAS_TERMS = 48  # a longer numerical coefficient is given a name and no longer expanded
_ALIAS_FACTORS = 3
_MAX_PRODUCT = 60_000
_MAX_BITS = 12_000


class TooComplexError(TutorError):
    def __init__(self, cause: str = "", place: None = None) -> None:
        super().__init__(cause or "the exact algebra grows too large; give numbers for some symbols or simpler values")


class Exact:
    """An immutable real number or expression. `rational` is its value when that is a plain fraction."""

    __slots__ = ("_value", "den", "num", "rational")

    def __init__(self, num: Poly | Fraction | int, den: Denominator = ()) -> None:
        self.rational: Fraction | None = None
        if not isinstance(num, dict):
            self.rational = num if isinstance(num, Fraction) else Fraction(num)
            num = {UNIT: self.rational} if num else {}
        elif not num:
            self.rational, den = Fraction(0), ()
        elif not den and len(num) == 1:
            self.rational = num.get(UNIT)
        self.num: Poly = num
        self.den: Denominator = den
        self._value: Decimal | None = None

    @property
    def value(self) -> Decimal:
        """To 90 digits, with symbols at their sample values."""
        if self._value is None:
            if self.rational is not None:
                self._value = CONTEXT.divide(*self.rational.as_integer_ratio())
            else:
                self._value = pl.evaluate(self.num)
                for factor, count in self.den:
                    self._value = CONTEXT.divide(self._value, CONTEXT.power(pl.evaluate(dict(factor)), count))
        return self._value

    @property
    def atoms(self) -> set[Atom]:
        monomials = [*self.num, *(monomial for factor, _ in self.den for monomial, _ in factor)]
        return {atom for _, powers in monomials for atom, _ in powers}

    @property
    def symbolic(self) -> bool:
        return self.rational is None and any(atom.symbolic for atom in self.atoms)

    @property
    def running(self) -> bool:
        return self.rational is None and any(atom.running for atom in self.atoms)

    @property
    def has_given_symbol(self) -> bool:
        """Whether it depends on any symbol but a running coordinate."""
        return self.rational is None and any(atom.has_given_symbol for atom in self.atoms)

    @property
    def weight(self) -> int:
        """How many terms it takes to write this out in full."""
        monomials = [*self.num, *(monomial for factor, _ in self.den for monomial, _ in factor)]
        return sum(1 + sum(atom.weight for atom, _ in powers) for _, powers in monomials)

    @property
    def sample_sign(self) -> int:
        """The sign at the sample point: right for drawing. `Assumptions.sign` proves one."""
        return (self.value > 0) - (self.value < 0)

    def __float__(self) -> float:
        return float(self.value if self.rational is None else self.rational)

    def __bool__(self) -> bool:
        return bool(self.num)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Exact | int | Fraction):
            return NotImplemented
        other = lift(other)
        if self.rational is not None and other.rational is not None:
            return self.rational == other.rational
        if self.num == other.num and self.den == other.den:
            return True
        return float(self) == float(other) and not self - other

    def __hash__(self) -> int:
        return hash(float(self))

    def __repr__(self) -> str:
        return f"Exact({self.rational if self.rational is not None else f'≈{float(self):.6g}'})"

    def __neg__(self) -> Exact:
        if self.rational is not None:
            return Exact(-self.rational)
        return Exact({monomial: -c for monomial, c in self.num.items()}, self.den)

    def __abs__(self) -> Exact:
        """Positive at the sample point."""
        return -self if self.value < 0 else self

    def __add__(self, other: Operand) -> Exact:
        other = lift(other)
        if not self.num or not other.num:
            return self if self.num else other
        if self.rational is not None and other.rational is not None:
            return Exact(self.rational + other.rational)
        mine, theirs = dict(self.den), dict(other.den)
        both = {factor: max(mine.get(factor, 0), theirs.get(factor, 0)) for factor in mine | theirs}
        left = _times(self.num, {factor: count - mine.get(factor, 0) for factor, count in both.items()})
        right = _times(other.num, {factor: count - theirs.get(factor, 0) for factor, count in both.items()})
        return normal(pl.add(left, right), both)

    def __mul__(self, other: Operand) -> Exact:
        other = lift(other)
        if not self.num or not other.num:
            return ZERO
        if self.rational is not None:
            if other.rational is not None:
                return Exact(self.rational * other.rational)
            return other * self
        if other.rational is not None:
            return Exact({monomial: c * other.rational for monomial, c in self.num.items()}, self.den)
        den = dict(self.den)
        for factor, count in other.den:
            den[factor] = den.get(factor, 0) + count
        return normal(_product(self.num, other.num), den)

    __radd__ = __add__
    __rmul__ = __mul__

    def __sub__(self, other: Operand) -> Exact:
        return self + -other if other else self

    def __rsub__(self, other: Operand) -> Exact:
        return -self + other

    def __truediv__(self, other: Operand) -> Exact:
        other = lift(other)
        if other.rational is not None:
            return self * (1 / other.rational)
        return self * normal(_times({UNIT: Fraction(1)}, dict(other.den)), {}) * _reciprocal(freeze(other.num))

    def __rtruediv__(self, other: Operand) -> Exact:
        return lift(other) / self

    def __pow__(self, count: int) -> Exact:
        if count < 0:
            return (ONE / self) ** -count
        result = ONE
        for _ in range(count):
            result *= self
        return result


Operand = Exact | int | Fraction
ZERO, ONE = Exact(0), Exact(1)


def lift(value: Operand) -> Exact:
    return value if isinstance(value, Exact) else Exact(value)


def total(values: Iterable[Exact]) -> Exact:
    return sum(values, ZERO)


def freeze(poly: Poly) -> Factor:
    return tuple(sorted(poly.items()))


def of_atom(atom: Atom, power: int = 1) -> Exact:
    return Exact({(1, ((atom, power),)): Fraction(1)})


def new_atom(kind: AtomKind, value: Decimal, arg: Exact | None = None, name: str = "", running: bool = False) -> Exact:
    content = f"{value:.30e}" if arg is None else repr((freeze(arg.num), arg.den))
    atom = Atom(f"{name or '~' + kind} {blake2s(content.encode(), digest_size=10).hexdigest()}")
    atom.kind, atom.name, atom.value, atom.arg = kind, name, value, arg
    if arg is None:
        atom.symbolic, atom.running, atom.weight = kind == "symbol", running, 0
        atom.has_given_symbol = atom.symbolic and not running
    else:
        atom.symbolic, atom.running, atom.weight = arg.symbolic, arg.running, arg.weight
        atom.has_given_symbol = arg.has_given_symbol
    return of_atom(atom)


def _product(left: Poly, right: Poly) -> Poly:
    if len(left) * len(right) > _MAX_PRODUCT:
        raise TooComplexError
    return pl.multiply(left, right)


def _times(poly: Poly, factors: dict[Factor, int]) -> Poly:
    for factor, count in factors.items():
        for _ in range(count):
            poly = _product(poly, dict(factor))
    return poly


def normal(num: Poly, den: dict[Factor, int]) -> Exact:
    """Lowest terms, with every coefficient that is really zero removed."""
    if any(atom.arg is not None for _, powers in num for atom, _ in powers):
        num = _without_hidden_zeros(_without_squared_roots(num))
    left = {}
    for factor, count in den.items():
        while count and (quotient := pl.divide(num, dict(factor))) is not None:
            num, count = quotient, count - 1
        if count:
            left[factor] = count
    if any(c.denominator.bit_length() > _MAX_BITS for c in num.values()):
        raise TooComplexError
    if len(num) > _ALIAS_TERMS or sum(left.values()) > _ALIAS_FACTORS:
        return _aliased(num, left)
    return Exact(num, tuple(sorted(left.items())))


def _without_squared_roots(poly: Poly) -> Poly:
    result: Poly = {}
    for (radicand, powers), coefficient in poly.items():
        root = next((atom for atom, power in powers if atom.kind == "root" and power > 1), None)
        if root is None or root.arg is None:
            pl.accumulate(result, (radicand, powers), coefficient)
        else:
            rest = {(radicand, pl.join_powers(powers, ((root, -2),))): coefficient}
            result = pl.add(result, _without_squared_roots(_product(rest, root.arg.num)))
    return result


def _without_hidden_zeros(poly: Poly) -> Poly:
    """Atoms such as sin 25° and cos 25° are related in ways that only their values show."""
    if len(poly) < 2:
        return poly
    if not pl.evaluate(poly):
        return {}
    result: Poly = {}
    for powers, coefficient in pl.grouped(poly, lambda atom: atom.symbolic).items():
        if len(coefficient) == 1 or pl.evaluate(coefficient):
            result |= pl.shift(coefficient, powers)
    return result


def _aliased(num: Poly, den: dict[Factor, int]) -> Exact:
    """Name each long numerical coefficient, which stops many odd angles from multiplying out."""
    numerical = tuple(sorted(item for item in den.items() if not Exact(dict(item[0])).symbolic))
    result: Poly = {}
    for powers, coefficient in pl.grouped(num, lambda atom: atom.symbolic).items():
        number = Exact(coefficient, numerical)
        if numerical or len(coefficient) > 4:
            number = new_atom("alias", number.value, number)
        result |= pl.shift(number.num, powers)
    return Exact(result, tuple(sorted(item for item in den.items() if item not in numerical)))


@lru_cache(maxsize=4096)
def _reciprocal(frozen: Factor) -> Exact:
    poly = dict(frozen)
    common = pl.common_powers(poly)
    poly = pl.shift(poly, pl.invert_powers(common))
    result = ONE
    for atom, power in common:
        # A root moves to the top, so that its powers are never negative.
        flipped = of_atom(atom) / atom.arg if atom.kind == "root" and atom.arg is not None else of_atom(atom, -1)
        result *= flipped**power if power > 0 else of_atom(atom, -power)
    if not (atoms := pl.atoms_of(poly)):
        return result * _surd_reciprocal(poly)
    scale = _surd_reciprocal(_leading_number(poly))
    if scale.atoms:
        # Too many surds to make it monic: an alias stands for the whole of it.
        return result * ONE / new_atom("alias", Exact(poly).value, Exact(poly))
    den: dict[Factor, int] = {}
    worth_factoring = any(atom.symbolic for atom in atoms) or len(atoms) <= 4
    for factor, count in pl.split_factors(poly) if worth_factoring else [(poly, 1)]:
        monic = freeze(pl.multiply(factor, _surd_reciprocal(_leading_number(factor)).num))
        den[monic] = den.get(monic, 0) + count
    return result * normal(scale.num, den)


def _leading_number(poly: Poly) -> Poly:
    return {(radicand, ()): c for (radicand, _), c in pl.leading(poly, pl.atoms_of(poly))[1].items()}


def _surd_reciprocal(poly: Poly) -> Exact:
    """1 / (a sum of surds), by multiplying with one conjugate after another."""
    top, bottom = {UNIT: Fraction(1)}, poly
    for _ in range(4):
        if len(bottom) == 1:
            ((radicand, _), coefficient), *_ = bottom.items()
            return Exact(pl.multiply(top, {(radicand, ()): 1 / (coefficient * radicand)}))
        prime = max(radicand for radicand, _ in bottom)
        for radicand, _ in bottom:
            prime = shared if (shared := gcd(prime, radicand)) > 1 else prime
        conjugate = {monomial: -c if monomial[0] % prime == 0 else c for monomial, c in bottom.items()}
        top, bottom = _product(top, conjugate), _product(bottom, conjugate)
    return ONE / new_atom("alias", Exact(poly).value, Exact(poly))
