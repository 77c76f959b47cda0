"""Exact numbers as functions of one of their symbols."""

import math
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction

from tutor.exact import polynomial as pl
from tutor.exact.functions import arcsin, arctan, cos, sin, sqrt
from tutor.exact.number import ONE, ZERO, Atom, AtomKind, Exact, Poly, Powers, of_atom, total

_ROUNDING = 4e-15
_FLOAT: dict[AtomKind, Callable[[float], float]] = {
    "cos": math.cos,
    "sin": math.sin,
    "atan": math.atan,
    "asin": lambda x: math.asin(max(-1.0, min(x, 1.0))),
    "root": lambda x: math.sqrt(x) if x >= 0 else math.nan,
    "alias": float,
}
_EXACT: dict[AtomKind, Callable[[Exact], Exact]] = {
    "cos": cos,
    "sin": sin,
    "atan": lambda slope: arctan(slope, ONE),
    "asin": arcsin,
    "root": sqrt,
    "alias": lambda inside: inside,
}


def evaluate(number: Exact, values: Mapping[str, float]) -> float:
    """In floating point. A symbol that is not in `values` has its sample value."""
    if number.rational is not None:
        return float(number.rational)

    def atom_value(atom: Atom) -> float:
        if atom.arg is None or not atom.symbolic:
            return values[atom.name] if atom.name in values else float(atom.value)
        return _FLOAT[atom.kind](evaluate(atom.arg, values))

    def poly_value(poly: Poly) -> float:
        terms = [
            float(c) * math.sqrt(n) * math.prod(atom_value(atom) ** k for atom, k in powers)
            for (n, powers), c in poly.items()
        ]
        # What rounding leaves of a zero must not reach a square root as a negative number.
        return 0.0 if abs(result := math.fsum(terms)) < _ROUNDING * max(map(abs, terms)) else result

    return poly_value(number.num) / math.prod(poly_value(dict(factor)) ** count for factor, count in number.den)


def symbols_in(number: Exact) -> set[str]:
    found = {atom.name for atom in number.atoms if atom.kind == "symbol"}
    return found.union(*(symbols_in(atom.arg) for atom in number.atoms if atom.symbolic and atom.arg is not None))


def sample_point(numbers: Iterable[Exact]) -> dict[str, float]:
    """The sample value of each symbol in the numbers."""
    point: dict[str, float] = {}
    for atom in {atom for number in numbers for atom in number.atoms if atom.symbolic}:
        point |= {atom.name: float(atom.value)} if atom.arg is None else sample_point([atom.arg])
    return point


def name_of(variable: Exact) -> str:
    return min(variable.atoms).name


def _involves(atom: Atom, variable: Exact) -> bool:
    return atom.symbolic and name_of(variable) in symbols_in(of_atom(atom))


def separate(number: Exact, variable: Exact) -> dict[Powers, Exact]:
    """The coefficient of each product of the variable and its functions. It must not be in a denominator."""
    below = ONE / math.prod((Exact(dict(factor)) ** count for factor, count in number.den), start=ONE)
    groups = pl.grouped(number.num, lambda atom: _involves(atom, variable))
    return {powers: Exact(coefficient) * below for powers, coefficient in groups.items()}


def coefficients(number: Exact, variable: Exact) -> list[Exact] | None:
    """From the constant upward, or None if the number is no polynomial in the variable."""
    if any(name_of(variable) in symbols_in(Exact(dict(factor))) for factor, _ in number.den):
        return None
    by_degree = {}
    for powers, coefficient in separate(number, variable).items():
        if any(atom.kind != "symbol" or power < 0 for atom, power in powers):
            return None
        by_degree[powers[0][1] if powers else 0] = coefficient
    return [by_degree.get(degree, ZERO) for degree in range(max(by_degree, default=0) + 1)]


def linear_form(number: Exact) -> tuple[Exact, dict[Atom, Fraction]] | None:
    """A constant and the rational multiple of each symbol, if the number is no more than that."""
    constant, multiples = ZERO, {}
    for powers, coefficient in pl.grouped(number.num, lambda atom: atom.symbolic).items():
        size = Exact(coefficient)
        if not powers:
            constant = size
        elif len(powers) == 1 and powers[0][0].kind == "symbol" and powers[0][1] == 1 and size.rational is not None:
            multiples[powers[0][0]] = size.rational
        else:
            return None
    return None if number.den else (constant, multiples)


def replaced(number: Exact, values: Mapping[Atom, Exact]) -> Exact:
    """With other numbers in place of some of its atoms."""

    def rebuilt(poly: Poly) -> Exact:
        return total(
            math.prod((values[atom] ** power for atom, power in powers), start=Exact(coefficient))
            for powers, coefficient in pl.grouped(poly, values.__contains__).items()
        )

    result = rebuilt(number.num)
    for factor, count in number.den:
        result *= rebuilt(dict(factor)) ** -count
    return result


def substitute(number: Exact, variable: Exact, value: Exact) -> Exact:
    """It raises ZeroDivisionError at a pole."""
    values = {
        atom: value if atom.arg is None else _EXACT[atom.kind](substitute(atom.arg, variable, value))
        for atom in number.atoms
        if _involves(atom, variable)
    }
    return replaced(number, values) if values else number


def derivative(number: Exact, variable: Exact) -> Exact:
    slopes = {atom: _slope(atom, variable) for atom in number.atoms if _involves(atom, variable)}

    def of_poly(poly: Poly) -> Exact:
        return total(
            Exact({(radicand, pl.join_powers(powers, ((atom, -1),))): coefficient * power}) * slopes[atom]
            for (radicand, powers), coefficient in poly.items()
            for atom, power in powers
            if atom in slopes
        )

    result = of_poly(number.num) * Exact({pl.UNIT: Fraction(1)}, number.den)
    for factor, count in number.den:
        if change := of_poly(dict(factor)):
            result -= number * change * count / Exact(dict(factor))
    return result


def _slope(atom: Atom, variable: Exact) -> Exact:
    if (inside := atom.arg) is None:
        return ONE
    outer: dict[AtomKind, Callable[[], Exact]] = {
        "cos": lambda: -sin(inside),
        "sin": lambda: cos(inside),
        "atan": lambda: 1 / (1 + inside**2),
        "asin": lambda: 1 / sqrt(1 - inside**2),
        "root": lambda: of_atom(atom) / (inside * 2),
        "alias": lambda: ONE,
    }
    return outer[atom.kind]() * derivative(inside, variable)
