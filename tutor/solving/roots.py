"""Where a function is zero inside a segment: exactly where that is possible, and with the conditions for it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from tutor.exact import ONE, PI, ZERO, Assumptions, Exact, arctan, cos, factors, sin, sqrt, symbol, tidy
from tutor.exact import polynomial as pl
from tutor.exact.calculus import coefficients, derivative, evaluate, name_of, substitute, symbols_in
from tutor.exact.number import of_atom
from tutor.model.curves import THETA
from tutor.solving.scanning import crossings

_FRACTION = symbol("~u", 0.37, running=True)
_DEGREES = symbol("~degrees", 11.0)
_LONG = 16  # a coefficient with more terms than this gives no readable exact root
_MOST_DERIVATIVES = 12


@dataclass(frozen=True)
class Root:
    at: Exact
    exact: bool = True
    crosses: bool = True  # the function changes sign here
    needs: tuple[Exact, ...] = ()  # it lies in the segment only where these are positive, which they can be


@dataclass(frozen=True)
class Roots:
    found: tuple[Root, ...] = ()
    complete: bool = True  # False if the symbols may hide some


_HIDDEN = Roots(complete=False)


@dataclass(frozen=True)
class Interval:
    """The range of a running coordinate, and what is known of the symbols."""

    variable: Exact
    start: Exact
    end: Exact
    assumptions: Assumptions

    def scaled(self, function: Exact) -> Exact:
        """In the fraction of the way along, a root of w(L² − 3x²) or of a cubic no longer depends on the symbols."""
        return substitute(function, self.variable, self.start + (self.end - self.start) * _FRACTION)

    @property
    def unit(self) -> "Interval":
        return Interval(_FRACTION, ZERO, ONE, self.assumptions)


def roots(function: Exact, interval: Interval) -> Roots:
    if name_of(interval.variable) not in symbols_in(function):
        return Roots()
    if interval.variable == THETA:
        found = _of_waves(function, interval)
    else:
        scaled, length = interval.scaled(function), interval.end - interval.start
        is_polynomial = coefficients(scaled, _FRACTION) is not None
        found = _of_polynomial(scaled, interval.assumptions) if is_polynomial else _of_waves(scaled, interval.unit)
        found = replace(found, found=tuple(replace(r, at=tidy(interval.start + length * r.at)) for r in found.found))
    return _possible(found, interval.assumptions)


def _possible(candidates: Roots, assumptions: Assumptions) -> Roots:
    """A root is kept if its conditions can be met, and dropped if they cannot. If neither is shown, it is hidden."""
    kept, complete = [], candidates.complete
    for root in candidates.found:
        if assumptions.excludes(*root.needs):
            continue
        needs = assumptions.essential(root.needs)
        if assumptions.admits(*needs):
            kept.append(replace(root, needs=needs))
        else:
            complete = False
    return Roots(tuple(sorted(kept, key=lambda root: root.at.value)), complete)


def _of_polynomial(function: Exact, assumptions: Assumptions) -> Roots:
    found, complete = [], True
    for factor, count in factors(function)[1]:
        own = _of_factor(factor, assumptions) if count > 0 else Roots()
        found += [replace(root, crosses=root.crosses and count % 2 == 1) for root in own.found]
        complete &= own.complete
    return Roots(tuple(found), complete)


def _of_factor(factor: Exact, assumptions: Assumptions) -> Roots:
    """Of an irreducible polynomial, between 0 and 1."""
    terms = coefficients(factor, _FRACTION) or []
    numerical = symbols_in(factor) <= {name_of(_FRACTION)}
    if len(terms) < 2:
        return Roots()
    if len(terms) == 2:
        at = tidy(-terms[0] / terms[1])
        return Roots((Root(at, needs=(at, 1 - at)),))
    if len(terms) == 3 and not (numerical and factor.weight > _LONG):
        return _of_quadratic(*terms, assumptions=assumptions)
    if numerical:
        return Roots(tuple(_approximately(at) for at in crossings(factor, _FRACTION, 0.0, 1.0)))
    return _HIDDEN if _sign_of_polynomial(factor, assumptions) is None else Roots()


def _approximately(at: float) -> Root:
    return Root(Exact(Fraction(at).limit_denominator(10**12)), exact=False)


def _of_quadratic(c: Exact, b: Exact, a: Exact, *, assumptions: Assumptions) -> Roots:
    """The function rises through one root and falls through the other. Its ends and slopes say which lie inside."""
    discriminant, last, last_slope = tidy(b * b - a * c * 4), tidy(a + b + c), tidy(a * 2 + b)
    if not discriminant:
        at = tidy(-b / (a * 2))
        return Roots((Root(at, crosses=False, needs=(at, 1 - at)),))
    found = []
    for way in (1, -1):
        cases = [
            (-c * way, last * way),
            (c, last, discriminant, -b, last_slope),
            (-c, -last, discriminant, b, -last_slope),
        ]
        if not (cases := [case for case in cases if not assumptions.excludes(*case)]):
            continue
        if discriminant.value < 0 or assumptions.sign(gap := sqrt(discriminant)) is None:
            return _HIDDEN
        at = tidy((gap * way - b) / (a * 2))
        found.append(Root(at, needs=cases[0] if len(cases) == 1 else (discriminant, at, 1 - at)))
    return Roots(tuple(found))


def _of_waves(function: Exact, interval: Interval) -> Roots:
    """Of a function with sines, cosines or roots in it."""
    name = name_of(interval.variable)
    term, parts = factors(function)
    powers = [*((of_atom(atom), power) for atom, power in next(iter(term.num))[1]), *parts]
    varying = [part for part, count in powers if count % 2 and name in symbols_in(part)]
    found = list(_scanned(math.prod((part for part in varying if symbols_in(part) == {name}), start=ONE), interval))
    for part in (part for part in varying if symbols_in(part) != {name}):
        if (places := _harmonic_zeros(part, interval)) is not None:
            found += [_if_inside(Root(at), interval) for at in places]
        elif _sign_of_waves(part, interval) is None:
            return Roots(tuple(found), complete=False)
    return Roots(tuple(found))


def _if_inside(root: Root, interval: Interval) -> Root:
    return replace(root, needs=(root.at - interval.start, interval.end - root.at))


def _scan_range(interval: Interval) -> tuple[float, float]:
    """An arc with an end in symbols is scanned as far as that end could lie."""
    low = 0.0 if interval.start.symbolic else float(interval.start)
    if not interval.end.symbolic:
        return low, float(interval.end)
    quarters = next((n for n in (1, 2, 3) if interval.assumptions.excludes(interval.end - PI * n / 2)), 4)
    return low, quarters * math.pi / 2


def _scanned(function: Exact, interval: Interval) -> Iterator[Root]:
    """Of a function with no symbol in it. A zero is exact if it is a tidy fraction, or a tidy or harmonic angle."""
    if not function.symbolic:
        return
    variable = interval.variable
    unit = PI if variable == THETA else ONE
    harmonic = [at for part, _ in factors(function)[1] for at in _harmonic_zeros(part, interval) or []]
    for at in crossings(function, variable, *_scan_range(interval)):
        guesses = [unit * Fraction(at / float(unit)).limit_denominator(360), *harmonic]
        hits = (g for g in guesses if abs(float(g) - at) < 1e-5 and not tidy(substitute(function, variable, g)))
        yield _if_inside(next((Root(hit) for hit in hits), _approximately(at)), interval)


def _harmonic_zeros(function: Exact, interval: Interval) -> list[Exact] | None:
    """All zeros of A cos θ + B sin θ in one turn, if the function is that and the signs of A and B are known."""
    angle = interval.variable
    if angle != THETA:
        return None
    a, b = (tidy(substitute(function, angle, at)) for at in (ZERO, PI / 2))
    if function - a * cos(angle) - b * sin(angle) or not a or interval.assumptions.sign(b / a) is None:
        return None
    first = arctan(-a, b)
    return [first + PI * k for k in range(3)]


def sign_along(function: Exact, interval: Interval) -> int | None:
    """The sign that a function keeps all along, apart from touching zero, if that is proved."""
    if name_of(interval.variable) not in symbols_in(function):
        return interval.assumptions.sign(function)
    if interval.variable == THETA:
        return _sign_of_waves(function, interval)
    if coefficients(scaled := interval.scaled(function), _FRACTION) is None:
        return _sign_of_waves(scaled, interval.unit)
    return _sign_of_polynomial(scaled, interval.assumptions)


def _sign_of_polynomial(function: Exact, assumptions: Assumptions) -> int | None:
    return next((sign for sign in (1, -1) if assumptions.excludes(-function * sign, 1 - _FRACTION)), None)


def _sign_of_waves(function: Exact, interval: Interval) -> int | None:
    sign = _sign_term_by_term(function, interval)
    if sign is not None or interval.variable != THETA:
        return sign
    # In degrees, the running angle is one more angle between two others.
    start, end = (tidy(at * 180 / PI) for at in (interval.start, interval.end))
    turned, between = substitute(function, THETA, _DEGREES * PI / 180), (_DEGREES - start, end - _DEGREES)
    return next((sign for sign in (1, -1) if interval.assumptions.excludes(-turned * sign, *between)), None)


def _sign_term_by_term(function: Exact, interval: Interval) -> int | None:
    """Term by term in the symbols, each of which multiplies a function that can be scanned."""
    variable, name = interval.variable, name_of(interval.variable)
    low, high = _scan_range(interval)
    below = Exact({pl.UNIT: Fraction(1)}, function.den)
    signs = set()
    for powers, poly in pl.grouped(function.num, lambda atom: atom.symbolic and not atom.running).items():
        shape = Exact(poly)
        if below.running or symbols_in(shape) - {name} or (shape.symbolic and crossings(shape, variable, low, high)):
            return None
        middle = max((evaluate(shape, {name: low + (high - low) * share}) for share in (0.31, 0.53)), key=abs)
        signs.add(interval.assumptions.sign(Exact({(1, powers): Fraction(middle)}) * below))
    return signs.pop() if len(signs) == 1 else None


def beside(function: Exact, interval: Interval, side: int) -> Exact:
    """A number with the sign that a function has just inside the start (`side` 1) or the end (−1) of an interval."""
    variable, at = interval.variable, interval.start if side > 0 else interval.end
    slope = function
    try:
        for _ in range(_MOST_DERIVATIVES):
            if (value := tidy(substitute(slope, variable, at))) or not slope:
                return value
            slope = derivative(slope, variable) * side
    except ZeroDivisionError:
        pass  # a square root has no slope where it is zero
    return substitute(function, variable, at + (interval.end - interval.start) * Fraction(side, 10**6))
