"""Where an internal force is zero inside a segment: exactly where that is possible."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction

from tutor.exact import PI, ZERO, Assumptions, Exact, arctan, factors, sqrt, symbol, tidy
from tutor.exact.calculus import coefficients, evaluate, name_of, substitute, symbols_in
from tutor.exact.number import of_atom

_FRACTION = symbol("~u", 0.37)
_SCAN = 240
_LONG = 16  # a coefficient with more terms than this gives no readable exact root


@dataclass(frozen=True)
class Root:
    at: Exact
    exact: bool = True
    crosses: bool = True  # the function changes sign here
    needs: tuple[Exact, ...] = ()  # it lies in the segment only where these are positive


@dataclass(frozen=True)
class Roots:
    found: tuple[Root, ...] = ()
    complete: bool = True  # False if the symbols hide some


def roots(function: Exact, variable: Exact, start: Exact, end: Exact, assumptions: Assumptions) -> Roots:
    if name_of(variable) not in symbols_in(function):
        return Roots()
    if coefficients(function, variable) is None or name_of(variable) == "theta":
        return _on_an_arc(function, variable, start, end)
    # As a fraction of the segment, a root of w(L² − 3x²) or of a cubic no longer depends on the symbols.
    found, complete = [], True
    for factor, count in factors(substitute(function, variable, start + (end - start) * _FRACTION))[1]:
        fractions = _polynomial_roots(factor, assumptions) if count > 0 else []
        complete &= fractions is not None
        for fraction, exact, crosses in fractions or []:
            gaps = (fraction, 1 - fraction)
            if all(assumptions.sign(gap) in (1, None) for gap in (*gaps, tidy(gaps[0] * gaps[1]))):
                needs = tuple(gap for gap in gaps if assumptions.sign(gap) is None)
                found.append(Root(tidy(start + (end - start) * fraction), exact, crosses and count % 2 == 1, needs))
    return Roots(tuple(sorted(found, key=lambda root: root.at.value)), complete)


def _polynomial_roots(factor: Exact, assumptions: Assumptions) -> list[tuple[Exact, bool, bool]] | None:
    terms = coefficients(factor, _FRACTION) or []
    numerical = symbols_in(factor) <= {name_of(_FRACTION)}
    if len(terms) < 2:
        return []
    if len(terms) == 2:
        return [(tidy(-terms[0] / terms[1]), True, True)]
    if len(terms) == 3 and not (numerical and factor.weight > _LONG):
        c, b, a = terms
        discriminant = tidy(b * b - a * c * 4)
        if (sign := assumptions.sign(discriminant)) is None:
            return [] if _keeps_its_sign(terms, assumptions) else None
        steps = [] if sign < 0 else [ZERO] if sign == 0 else [sqrt(discriminant), -sqrt(discriminant)]
        return [(tidy((step - b) / (a * 2)), True, sign > 0) for step in steps]
    if not numerical:
        return [] if _keeps_its_sign(terms, assumptions) else None
    found = _scan(lambda u: evaluate(factor, {name_of(_FRACTION): u}), 0.0, 1.0)
    return [(Exact(Fraction(u).limit_denominator(10**12)), False, True) for u in found]


def _keeps_its_sign(terms: list[Exact], assumptions: Assumptions) -> bool:
    """On 0 < u < 1, which u = t/(1 + t) turns into all positive t."""
    t, degree = _FRACTION, len(terms) - 1
    mapped = sum((term * t**k * (1 + t) ** (degree - k) for k, term in enumerate(terms)), ZERO)
    signs = {assumptions.sign(term) for term in coefficients(mapped, t) or []} - {0}
    return signs in ({1}, {-1})


def _scan(function: Callable[[float], float], low: float, high: float) -> Iterator[float]:
    """Changes of sign, by bisection."""
    margin = (high - low) * 1e-7
    stops = [low + margin + (high - low - 2 * margin) * (i / _SCAN) ** 1.01 for i in range(_SCAN + 1)]
    values = [function(stop) for stop in stops]
    floor = max(map(abs, values)) * 1e-12
    clear = [(stop, value > 0) for stop, value in zip(stops, values, strict=True) if abs(value) > floor]
    for (a, above), (b, then) in zip(clear, clear[1:], strict=False):  # noqa: RUF007
        if above != then:
            for _ in range(60):
                middle = (a + b) / 2
                a, b = (middle, b) if (function(middle) > 0) == above else (a, middle)
            yield (a + b) / 2


def _on_an_arc(function: Exact, angle: Exact, start: Exact, end: Exact) -> Roots:
    name = name_of(angle)
    term, parts = factors(function)
    varying = [part for part in [*map(of_atom, term.atoms), *(part for part, _ in parts)] if name in symbols_in(part)]
    if any(symbols_in(part) != {name} for part in varying) or start.symbolic or end.symbolic:
        return Roots((), complete=False)
    found = []
    for at in _scan(lambda t: evaluate(function, {name: t}), float(start), float(end)):
        guesses = [PI * Fraction(at / float(PI)).limit_denominator(360)]
        for part in varying:
            if cosine := substitute(part, angle, ZERO):
                guesses += [arctan(-cosine, substitute(part, angle, PI / 2)) + PI * k for k in range(3)]
        hits = [g for g in guesses if abs(float(g) - at) < 1e-7 and not tidy(substitute(function, angle, g))]
        found.append(Root(hits[0]) if hits else Root(Exact(Fraction(at).limit_denominator(10**12)), exact=False))
    return Roots(tuple(found))
