"""Exact numbers as functions of one of their symbols."""

import math
from collections.abc import Callable, Mapping

from tutor.exact import polynomial as pl
from tutor.exact.functions import arctan, cos, sin, sqrt
from tutor.exact.number import ONE, ZERO, Exact, of_atom, total
from tutor.exact.polynomial import Atom, Poly

_FLOAT: dict[str, Callable[[float], float]] = {
    "cos": math.cos,
    "sin": math.sin,
    "atan": math.atan,
    "root": lambda x: math.sqrt(x) if x >= 0 else math.nan,
    "alias": float,
}
_EXACT: dict[str, Callable[[Exact], Exact]] = {
    "cos": cos,
    "sin": sin,
    "atan": lambda slope: arctan(slope, ONE),
    "root": sqrt,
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
        return math.fsum(
            float(c) * math.sqrt(n) * math.prod(atom_value(atom) ** k for atom, k in powers)
            for (n, powers), c in poly.items()
        )

    return poly_value(number.num) / math.prod(poly_value(dict(factor)) ** count for factor, count in number.den)


def symbols_in(number: Exact) -> set[str]:
    found = {atom.name for atom in number.atoms if atom.kind == "symbol"}
    return found.union(*(symbols_in(atom.arg) for atom in number.atoms if atom.symbolic and atom.arg is not None))


def name_of(variable: Exact) -> str:
    return min(variable.atoms).name


def _involves(atom: Atom, variable: Exact) -> bool:
    return atom.symbolic and name_of(variable) in symbols_in(of_atom(atom))


def separate(number: Exact, variable: Exact) -> dict[pl.Powers, Exact]:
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


def substitute(number: Exact, variable: Exact, value: Exact) -> Exact:
    def replaced(atom: Atom) -> Exact:
        return value if atom.arg is None else _EXACT[atom.kind](substitute(atom.arg, variable, value))

    if not number.symbolic:
        return number
    return total(
        math.prod((replaced(atom) ** power for atom, power in powers), start=coefficient)
        for powers, coefficient in separate(number, variable).items()
    )


def _terms(number: Exact, variable: Exact) -> list[tuple[Exact, int, int, int]]:
    """Each term of c · t^k · cos^m(t) · sin^n(t) as (c, k, m, n)."""
    found = []
    for powers, coefficient in separate(number, variable).items():
        degree = {atom.kind: power for atom, power in powers}
        found.append((coefficient, degree.get("symbol", 0), degree.get("cos", 0), degree.get("sin", 0)))
    return found


def _term(variable: Exact, k: int, m: int, n: int) -> Exact:
    return variable**k * cos(variable) ** m * sin(variable) ** n if m or n else variable**k


def derivative(number: Exact, t: Exact) -> Exact:
    """Of a polynomial in t, cos t and sin t."""
    parts = []
    for c, k, m, n in _terms(number, t):
        changes = [(k, (k - 1, m, n)), (-m, (k, m - 1, n + 1)), (n, (k, m + 1, n - 1))]
        parts += [c * factor * _term(t, *powers) for factor, powers in changes if factor]
    return total(parts)


def antiderivative(number: Exact, t: Exact) -> Exact:
    """Of a polynomial in t, cos t and sin t."""
    return total(c * _integral(t, k, m, n) for c, k, m, n in _terms(number, t))


def _integral(t: Exact, k: int, m: int, n: int) -> Exact:
    if not m and not n:
        return t ** (k + 1) / (k + 1)
    if n >= 2:
        return _integral(t, k, m, n - 2) - _integral(t, k, m + 2, n - 2)
    if k:
        # By parts. The part of the inner integral that grows with t is taken out first, so that k falls.
        inner = _integral(t, 0, m, n)
        mean = total(c for c, *powers in _terms(inner, t) if powers == [1, 0, 0])
        wave = inner - mean * t
        return mean * t ** (k + 1) / (k + 1) + t**k * wave - antiderivative(t ** (k - 1) * wave, t) * k
    if n:
        return -(cos(t) ** (m + 1)) / (m + 1)
    lower = _integral(t, 0, m - 2, 0) * (m - 1) if m > 1 else ZERO
    return (cos(t) ** (m - 1) * sin(t) + lower) / m


def integral(number: Exact, t: Exact, start: Exact, end: Exact) -> Exact:
    primitive = antiderivative(number, t)
    return substitute(primitive, t, end) - substitute(primitive, t, start)
