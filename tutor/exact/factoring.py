"""The tidy forms of an exact number: simplified, factored, and as SymPy prints it."""

from fractions import Fraction
from functools import lru_cache
from math import gcd, isqrt, lcm
from typing import Any

from tutor.exact import polynomial as pl
from tutor.exact.number import ONE, Atom, Exact, Poly, new_atom, normal
from tutor.exact.polynomial import CONTEXT
from tutor.exact.printing import expanded_text


def surd(square: Fraction) -> Exact:
    """The square root of a positive fraction."""
    rest, outside = square.numerator * square.denominator, 1
    radicand, divisor = 1, 2
    while divisor**3 <= rest and divisor < 20_000:
        while rest % divisor**2 == 0:
            rest, outside = rest // divisor**2, outside * divisor
        if rest % divisor == 0:
            rest, radicand = rest // divisor, radicand * divisor
        divisor += 1 if divisor == 2 else 2
    if isqrt(rest) ** 2 == rest:
        rest, outside = 1, outside * isqrt(rest)
    return Exact({(radicand * rest, ()): Fraction(outside, square.denominator)})


def tidy(number: Exact) -> Exact:
    """The same number, with the identities between sines, cosines and roots used to shorten it."""
    if all(atom.arg is None for atom in number.atoms):
        return number
    if not number.symbolic and (simple := _recognised(number)) is not None:
        return simple
    top = _shortest(number.num)
    if not number.den:
        return Exact(top)
    bottoms = [(dict(factor), _shortest(dict(factor)), count) for factor, count in number.den]
    if all(old == new for old, new, _ in bottoms):
        return number if top == number.num else normal(top, dict(number.den))
    result = Exact(top)
    for _, new, count in bottoms:
        result /= Exact(new) ** count
    return result


def _recognised(number: Exact) -> Exact | None:
    """A small fraction or its square root, if the number is one to 60 digits."""
    square = Fraction(CONTEXT.multiply(number.value, number.value))
    guess = square.limit_denominator(10**12)
    if guess and guess < 10**24 and abs(guess - square) < guess / 10**60:
        return surd(guess) * number.sample_sign
    return None


def _shortest(poly: Poly) -> Poly:
    if len(poly) < 2:
        return poly
    for atom in pl.atoms_of(poly):
        if atom.kind in ("sin", "cos") and len(other := _pythagoras(poly, atom)) < len(poly):
            poly = other
    result: Poly = {}
    for powers, coefficient in pl.grouped(poly, lambda atom: atom.symbolic).items():
        simple = _recognised(Exact(coefficient)) if len(coefficient) > 1 else None
        result |= pl.shift(coefficient if simple is None else simple.num, powers)
    return result


def _pythagoras(poly: Poly, atom: Atom) -> Poly:
    """Write the squares of a sine in its cosine, or the other way round."""
    partner = next((a for a in pl.atoms_of(poly) if {a.kind, atom.kind} == {"sin", "cos"} and a.arg == atom.arg), None)
    if partner is None:
        return poly
    square: Poly = {pl.UNIT: Fraction(1), (1, ((partner, 2),)): Fraction(-1)}
    lowest = min(dict(powers).get(atom, 0) for _, powers in poly)
    result: Poly = {}
    for (radicand, powers), coefficient in poly.items():
        pairs = (dict(powers).get(atom, 0) - lowest) // 2
        term = {(radicand, pl.join_powers(powers, ((atom, -2 * pairs),) if pairs else ())): coefficient}
        for _ in range(pairs):
            term = pl.multiply(term, square)
        result = pl.add(result, term)
    return result


def _primitive(poly: Poly) -> Exact:
    """Scaled to whole coefficients with no common divisor, and positive at the sample point."""
    radicand = gcd(*(n for n, _ in poly))
    top, bottom = gcd(*(c.numerator for c in poly.values())), lcm(*(c.denominator for c in poly.values()))
    return abs(Exact({(n // radicand, powers): c * bottom / top for (n, powers), c in poly.items()}))


def factors(number: Exact) -> tuple[Exact, list[tuple[Exact, int]]]:
    """A single term, and sums with their powers (negative below the line), whose product is the number."""
    if not number:
        return number, []
    common = pl.common_powers(number.num)
    rest = pl.shift(number.num, pl.invert_powers(common))
    split = pl.split_factors(rest) if number.symbolic else [(rest, 1)]
    parts = [(_primitive(poly), count) for poly, count in split if len(poly) > 1]
    below = [(_primitive(dict(factor)), -count) for factor, count in number.den]
    # What is left over is a number, which the leading terms give without any long division.
    scale = _lead(rest)
    for part, count in parts + below:
        scale /= _lead(part.num) ** count
    if len(scale.num) > 1:
        parts.insert(0, (_primitive(scale.num), 1))
        scale /= parts[0][0]
    if len(scale.num) > 1 or scale.den:
        scale = new_atom("alias", scale.value, scale)
    return Exact(pl.shift(scale.num, common)), parts + below


def _lead(poly: Poly) -> Exact:
    if not poly:
        return ONE
    return Exact({(n, ()): c for (n, _), c in pl.leading(poly, pl.atoms_of(poly))[1].items()})


@lru_cache(maxsize=8192)
def sympy_text(number: Exact, *, factored: bool = True) -> str:
    """The number as SymPy prints it."""
    if number.rational is not None:
        return str(number.rational)
    if not (factored and number.symbolic) and not number.has_given_symbol:
        return expanded_text(number)
    return str(_to_sympy(number, factored))


def decimal_text(number: Exact, figures: int) -> str:
    """As SymPy prints it, with decimal coefficients."""
    return str(_to_sympy(number, factored=True).evalf(figures))


def _to_sympy(number: Exact, factored: bool = False) -> Any:
    import sympy

    if not factored or not number.symbolic:
        return _sum(number.num) / sympy.Mul(*(_sum(dict(factor)) ** count for factor, count in number.den))
    term, parts = factors(number)
    rational, rest = _sum(term.num).as_coeff_Mul()
    rest *= sympy.Mul(*(_sum(part.num) ** count for part, count in parts))
    return sympy.Mul(rational, rest, evaluate=False) if rest.is_Add and abs(rational) != 1 else rational * rest


def _sum(poly: Poly) -> Any:
    import sympy

    return sympy.Add(
        *(
            sympy.Mul(sympy.Rational(*c.as_integer_ratio()), sympy.sqrt(n), *(_atom(a) ** k for a, k in powers))
            for (n, powers), c in poly.items()
        )
    )


@lru_cache(maxsize=1024)
def _atom(atom: Atom) -> Any:
    import sympy

    if atom.arg is None:
        return sympy.pi if atom.kind == "pi" else sympy.Symbol(atom.name, positive=True)
    arg = _to_sympy(atom.arg)
    if atom.kind == "alias":
        return arg
    if atom.kind == "root":
        return sympy.sqrt(arg)
    return getattr(sympy, atom.kind)(arg, evaluate=False)
