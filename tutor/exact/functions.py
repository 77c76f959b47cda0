"""Symbols, square roots and trigonometry on exact numbers. Angles are in radians."""

from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations_with_replacement
from typing import Any, Literal

from tutor.errors import TutorError
from tutor.exact.factoring import factors, surd, tidy
from tutor.exact.number import ONE, ZERO, Exact, new_atom, of_atom
from tutor.exact.polynomial import CONTEXT, DIGITS, NEGLIGIBLE

PI = new_atom(
    "pi", Decimal("3.14159265358979323846264338327950288419716939937510582097494459230781640628620899862803483")
)


@cache
def _mpmath() -> Any:
    """Imported only for an angle whose sine is no surd."""
    from mpmath.ctx_mp import MPContext

    context = MPContext()
    context.dps = DIGITS + 5
    return context


def _apply(name: str, value: Decimal) -> Decimal:
    return Decimal(str(getattr(_mpmath(), name)(_mpmath().mpf(str(value)))))


def symbol(name: str, sample: float, *, running: bool = False) -> Exact:
    """A letter. Its sample value places it in drawings and stands for the general case in zero tests."""
    # The long tail keeps a tidy sample from making two things equal by accident.
    tail = int.from_bytes(name.encode(), "big") % 9973 + 2
    value = CONTEXT.multiply(Decimal(repr(sample)), CONTEXT.add(1, CONTEXT.divide(CONTEXT.ln(tail), 10**7)))
    return new_atom("symbol", value, name=name, running=running)


@lru_cache(maxsize=8192)
def sqrt(number: Exact) -> Exact:
    """The root that is positive at the sample point. Whoever needs it so everywhere must prove its sign."""
    number = tidy(number)
    if number.running:
        return _running_root(number)
    if number.value < 0:
        raise ValueError("the square root of a negative number")
    if number.rational is not None:
        return surd(number.rational) if number else ZERO
    if (denested := _denested(number)) is not None:
        return denested
    term, parts = factors(number)
    (((radicand, powers), coefficient),) = term.num.items()
    outside, inside = surd(abs(coefficient)), Exact({(radicand, ()): Fraction(1)})
    for base, count in [*((abs(of_atom(atom)), power) for atom, power in powers), *parts]:
        outside *= base ** (count // 2)
        inside *= base ** (count % 2)
    if inside.rational is not None:
        return outside * surd(inside.rational)
    if len(outside.num) == 1 and (radicand := next(iter(outside.num))[0]) > 1:
        outside, inside = outside / surd(Fraction(radicand)), inside * radicand  # one root reads better than two
    return outside * (_denested(inside) or new_atom("root", CONTEXT.sqrt(inside.value), inside))


def _running_root(number: Exact) -> Exact:
    """Whatever varies stays under the root. The sample point may lie off the member, where that is negative."""
    term, parts = factors(number)
    (((_, powers), coefficient),) = term.num.items()
    outside = surd(abs(coefficient))
    for base, count in [*((abs(of_atom(atom)), power) for atom, power in powers), *parts]:
        if not base.running:
            outside *= base ** (count // 2)
    if (inside := number / outside**2).den:
        raise TutorError("a distance along the member cannot divide under a square root")
    return outside * new_atom("root", CONTEXT.sqrt(inside.value.copy_abs()), inside)


def _denested(number: Exact) -> Exact | None:
    """√(a + b√c) as a sum of two surds, when it is one."""
    if len(number.num) != 2 or number.atoms or (whole := number.num.get((1, ()))) is None:
        return None
    irrational = number - whole
    gap = (whole**2 - irrational**2).rational
    root = surd(gap).rational if gap is not None and gap > 0 else None
    if root is None or whole < root:
        return None
    return surd((whole + root) / 2) + surd((whole - root) / 2) * irrational.sample_sign


@lru_cache(maxsize=1024)
def cos(angle: Exact) -> Exact:
    return _turned(angle, 0)


@lru_cache(maxsize=1024)
def sin(angle: Exact) -> Exact:
    return _turned(angle, -1)


def _turned(angle: Exact, quarters: int) -> Exact:
    """cos(angle + quarters · 90°), in terms of an acute angle."""
    half_turns = Fraction(0) if angle.den else angle.num.get(next(iter(PI.num)), Fraction(0))
    rest = angle - PI * half_turns
    if not rest:
        return _of_fraction(half_turns, "sin" if quarters else "cos")
    if (2 * half_turns).denominator == 1:
        angle, quarters = rest, quarters + int(2 * half_turns)
    # An angle that runs along a member is written so that it grows, as π(x − 2)/6 does.
    moving = Exact({term: c for term, c in angle.num.items() if any(atom.running for atom, _ in term[1])}, angle.den)
    way = (moving or angle).sample_sign
    cosine, sine = _cosine_and_sine(angle * way)
    return (cosine, -sine * way, -cosine, sine * way)[quarters % 4]


def _cosine_and_sine(angle: Exact) -> tuple[Exact, Exact]:
    atom = min(angle.atoms, default=None)
    if atom is not None and atom.kind == "atan" and atom.arg is not None and angle == of_atom(atom):
        hypotenuse = sqrt(1 + atom.arg**2)
        return 1 / hypotenuse, atom.arg / hypotenuse
    return new_atom("cos", _apply("cos", angle.value), angle), new_atom("sin", _apply("sin", angle.value), angle)


def _of_fraction(half_turns: Fraction, kind: Literal["sin", "cos"]) -> Exact:
    """The sine or cosine of a rational multiple of π: in surds, if it is a multiple of 15°."""
    degrees = half_turns * 180 % 360
    acute = min(degrees % 180, 180 - degrees % 180)
    is_negative = degrees > 180 if kind == "sin" else 90 < degrees < 270
    sign = -1 if is_negative else 1
    if acute % 15:
        angle = PI * (acute / 180)
        return new_atom(kind, _apply(kind, angle.value), angle) * sign
    two, three, six = (surd(Fraction(n)) for n in (2, 3, 6))
    sines = (ZERO, (six - two) / 4, ONE / 2, two / 2, three / 2, (six + two) / 4, ONE)
    return sines[(acute if kind == "sin" else 90 - acute) // 15] * sign


def arctan(rise: Exact, run: Exact) -> Exact:
    """The angle of a direction, from −π to π, in the quadrant where it lies at the sample point."""
    if not run:
        return PI * rise.sample_sign / 2
    slope = abs(rise / run)
    acute = _named_angle(slope) or (new_atom("atan", _apply("atan", slope.value), slope) if slope else ZERO)
    angle = acute if run.value > 0 else PI - acute
    return -angle if rise.value < 0 else angle


def _named_angle(slope: Exact) -> Exact | None:
    """The acute angle of a slope, if it is a tidy number of degrees or is made of the slope's own angles."""
    radians = _apply("atan", slope.value)
    if slope.symbolic:
        inner = sorted({atom.arg for atom in slope.atoms if atom.kind in ("sin", "cos") and atom.arg}, key=float)
        pairs = [first + second * sign for first, second in combinations_with_replacement(inner, 2) for sign in (1, -1)]
        turns = [angle * sign for angle in (*inner, *pairs) for sign in (1, -1)]
        guesses = [turn + PI / 2 * round((float(radians) - float(turn)) / float(PI / 2)) for turn in turns]
    else:
        guesses = [PI * Fraction(float(radians) / float(PI) * 180).limit_denominator(100) / 180]
    return next((guess for guess in guesses if abs(CONTEXT.subtract(radians, guess.value)) < NEGLIGIBLE), None)


def arcsin(sine: Exact) -> Exact:
    """From −π/2 to π/2."""
    if sine.running:
        # Off the member the sine may exceed 1. Any value that is unrelated to the rest will do there.
        return new_atom("asin", _apply("atan", sine.value), sine)
    if not sine.symbolic:
        return arctan(sine, sqrt(1 - sine**2))
    return new_atom("asin", _apply("asin", abs(sine).value), abs(sine)) * sine.sample_sign
