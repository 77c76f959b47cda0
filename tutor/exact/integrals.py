"""Integrals of a polynomial times sines and cosines, or times one square root."""

from tutor.errors import TutorError
from tutor.exact.calculus import coefficients, derivative, separate, substitute
from tutor.exact.functions import arcsin, cos, sin, sqrt
from tutor.exact.number import ONE, ZERO, Atom, Exact, Powers, of_atom, total

_MOST_WAVES = 8  # sines and cosines multiplied together


class NoIntegralError(TutorError):
    def __init__(self, cause: str = "", place: None = None) -> None:
        super().__init__(cause or "it has no integral that can be written exactly")


def integral(number: Exact, t: Exact, start: Exact, end: Exact) -> Exact:
    primitive = antiderivative(number, t)
    return substitute(primitive, t, end) - substitute(primitive, t, start)


def antiderivative(number: Exact, t: Exact) -> Exact:
    if any(derivative(Exact(dict(factor)), t) for factor, _ in number.den):
        raise NoIntegralError
    return total(coefficient * _of_term(powers, t) for powers, coefficient in separate(number, t).items())


def _of_term(powers: Powers, t: Exact) -> Exact:
    degree = sum(power for atom, power in powers if atom.kind == "symbol")
    functions = [atom for atom, power in powers if atom.kind != "symbol" for _ in range(power)]
    kinds = [atom.kind for atom in functions]
    if any(power < 0 for _, power in powers) or len(functions) > _MOST_WAVES:
        raise NoIntegralError
    if kinds == ["root"]:
        return _with_root(t**degree, functions[0], t)
    if not set(kinds) <= {"sin", "cos"}:
        raise NoIntegralError
    if all(atom.arg == t for atom in functions):
        return _on_a_circle(t, degree, kinds.count("cos"), kinds.count("sin"))
    waves = _as_a_sum(functions)
    return total(_by_parts(t, degree, angle, *sizes) for angle, sizes in waves.items())


def _on_a_circle(t: Exact, k: int, m: int, n: int) -> Exact:
    """Of t^k · cos^m(t) · sin^n(t), in powers of cos t and sin t, as the rest of an arc's formulas are."""
    if not m and not n:
        return t ** (k + 1) / (k + 1)
    if n >= 2:
        return _on_a_circle(t, k, m, n - 2) - _on_a_circle(t, k, m + 2, n - 2)
    if k:
        # By parts. The part of the inner integral that grows with t is taken out first, so that k falls.
        inner = _on_a_circle(t, 0, m, n)
        mean = separate(inner, t).get(((min(t.atoms), 1),), ZERO)
        wave = inner - mean * t
        return mean * t ** (k + 1) / (k + 1) + t**k * wave - antiderivative(t ** (k - 1) * wave, t) * k
    if n:
        return -(cos(t) ** (m + 1)) / (m + 1)
    lower = _on_a_circle(t, 0, m - 2, 0) * (m - 1) if m > 1 else ZERO
    return (cos(t) ** (m - 1) * sin(t) + lower) / m


def _as_a_sum(waves: list[Atom]) -> dict[Exact, tuple[Exact, Exact]]:
    """A product of sines and cosines as a sum: for each angle, how much of its cosine and of its sine."""
    found = {ZERO: (ONE, ZERO)}
    for wave in waves:
        turn, before, found = wave.arg or ZERO, found, {}
        for angle, (c, s) in before.items():
            for way in (1, -1):
                gain = (c, s) if wave.kind == "cos" else (-s * way, c * way)
                old = found.get(angle + turn * way, (ZERO, ZERO))
                found[angle + turn * way] = old[0] + gain[0] / 2, old[1] + gain[1] / 2
    return found


def _by_parts(t: Exact, k: int, angle: Exact, c: Exact, s: Exact) -> Exact:
    """Of t^k · (c cos(angle) + s sin(angle)), for an angle that is linear in t."""
    if (terms := coefficients(angle, t)) is None or len(terms) > 2:
        raise NoIntegralError
    if len(terms) == 1:
        return (c * cos(angle) + s * sin(angle)) * t ** (k + 1) / (k + 1)
    c, s = -s / terms[1], c / terms[1]
    rest = _by_parts(t, k - 1, angle, c, s) * k if k else ZERO
    return t**k * (c * cos(angle) + s * sin(angle)) - rest


def _with_root(factor: Exact, root: Atom, t: Exact) -> Exact:
    """Of factor · √r, for a linear r or for the quadratic of an ellipse: a polynomial times √r, and an arcsine."""
    radicand = root.arg or ZERO
    terms = coefficients(radicand, t)
    if terms is None or len(terms) > 3 or (len(terms) == 3 and terms[2].value > 0):
        raise NoIntegralError
    # The integrand is `rest` ÷ √r. Each derivative of t^n √r takes the leading term off it.
    rest, result, order = factor * radicand, ZERO, len(terms) - 2
    while rest and len(left := coefficients(rest, t) or []) > order:
        n = len(left) - 1 - order
        step = derivative(t**n, t) * radicand + t**n * derivative(radicand, t) / 2
        share = left[-1] / (coefficients(step, t) or [ONE])[-1]
        rest, result = rest - step * share, result + t**n * share
    if not rest:
        return result * of_atom(root)
    c, b, a = terms
    if (discriminant := b * b - a * c * 4).value <= 0:
        raise NoIntegralError
    return result * of_atom(root) + rest * arcsin(-(a * t * 2 + b) / sqrt(discriminant)) / sqrt(-a)
