"""Arithmetic on values, which keeps track of their units and of their typed rounding."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction

from tutor.errors import TutorError
from tutor.exact import ONE, PI, Exact, arctan, cos, sin, sqrt
from tutor.files import units as un
from tutor.files.rounding import EXACT, Rounding, rounding_of

MAX_EXPONENT = 24
MAX_MAGNITUDE = 18  # as a power of ten, either way
_SMALLEST, _LARGEST = Decimal(f"1e-{MAX_MAGNITUDE}"), Decimal(f"1e{MAX_MAGNITUDE}")
_MAX_WEIGHT = 400

INVERSES = ("asin", "acos", "atan")


@dataclass(frozen=True)
class Measure:
    number: Exact
    dimension: un.Dimension | None = None  # None when no unit was written
    rounding: Rounding = EXACT
    mass: int = 0  # the power of kilograms, which no unit of the file converts, so a given's name keeps it


def literal(text: str) -> Measure:
    _, _, exponent = text.lower().partition("e")
    if len(exponent) > 3 or len(text) > 60:
        raise TutorError("the number is too large or too long")
    return Measure(checked(Measure(Exact(Fraction(text)))).number, None, rounding_of(text))


def checked(measure: Measure) -> Measure:
    number = measure.number
    if number and not number.symbolic and not _SMALLEST <= number.value.copy_abs() <= _LARGEST:
        raise TutorError(f"numbers must lie between 1e-{MAX_MAGNITUDE} and 1e{MAX_MAGNITUDE} in size")
    degree = max((abs(power) for _, powers in number.num for _, power in powers), default=0)
    digits = max((max(abs(c.numerator), c.denominator).bit_length() for c in number.num.values()), default=0)
    if (
        max(degree, *(count for _, count in number.den), 0) > MAX_EXPONENT
        or digits > 600
        or number.weight > _MAX_WEIGHT
    ):
        raise TutorError("it is too large to keep exact")
    return measure


def combine(rule: str, left: Measure, right: Measure) -> Measure:
    if rule == "power":
        return _power(left, right)
    return replace(_arithmetic(rule, left, right), mass=_mass(rule, left, right))


def _mass(rule: str, left: Measure, right: Measure) -> int:
    if rule not in ("add", "subtract"):
        return left.mass - right.mass if rule == "divide" else left.mass + right.mass
    if len({part.mass for part in (left, right) if part.mass or part.dimension}) > 1:
        raise TutorError("it adds quantities of different kinds")
    return left.mass or right.mass


def _arithmetic(rule: str, left: Measure, right: Measure) -> Measure:
    if rule in ("add", "subtract"):
        if None not in (left.dimension, right.dimension) and left.dimension != right.dimension:
            raise TutorError("it adds quantities of different kinds")
        number = left.number + right.number if rule == "add" else left.number - right.number
        return Measure(number, left.dimension or right.dimension, left.rounding + right.rounding)
    if rule == "divide" and not right.number:
        raise TutorError("it divides by zero")
    sign = -1 if rule == "divide" else 1
    (f, n), (g, m) = left.dimension or (0, 0), right.dimension or (0, 0)
    dimension = (f + sign * g, n + sign * m) if left.dimension or right.dimension else None
    number = left.number / right.number if sign < 0 else left.number * right.number
    if not (left.rounding.typed or right.rounding.typed):
        return Measure(number, dimension)
    rounding = left.rounding.times(float(right.number)) + right.rounding.times(float(left.number))
    return Measure(number, dimension, rounding.times(1 / float(right.number) / float(right.number) if sign < 0 else 1))


def _power(base: Measure, exponent: Measure) -> Measure:
    count = exponent.number.rational
    if count is None or count.denominator > 2 or abs(count) > MAX_EXPONENT:
        raise TutorError(f"an exponent must be a whole number or a half, from -{MAX_EXPONENT} to {MAX_EXPONENT}")
    base = call("sqrt", base) if count.denominator == 2 else base
    result = Measure(Exact(1))
    for _ in range(abs(count.numerator)):
        result = checked(combine("multiply" if count > 0 else "divide", result, base))
    return result


def call(function: str, argument: Measure) -> Measure:
    number = argument.number
    if argument.mass:
        raise TutorError(f"{function} cannot be taken of a mass")
    if function == "sqrt":
        if number.value < 0 and not number.running:
            raise TutorError("it takes the square root of a negative number")
        dimension = argument.dimension
        rounding = argument.rounding.times(0.5 / math.sqrt(float(number))) if float(number) > 0 else EXACT
        return Measure(sqrt(number), dimension and (dimension[0] // 2, dimension[1] // 2), rounding)
    if argument.dimension not in (None, (0, 0)):
        raise TutorError(f"{function} needs {'a ratio' if function in INVERSES else 'an angle'}")
    if function in INVERSES:
        return _inverse(function, argument)
    angle = as_radians(number)
    turn = argument.rounding.as_angle().times(1 if in_radians(number) else math.pi / 180)
    sine = Measure(sin(angle), None, turn.times(math.cos(float(angle))))
    cosine = Measure(cos(angle), None, turn.times(math.sin(float(angle))))
    return {"sin": sine, "cos": cosine}.get(function) or combine("divide", sine, cosine)


def as_radians(angle: Exact) -> Exact:
    return angle if in_radians(angle) else angle * PI / 180


def in_radians(angle: Exact) -> bool:
    """An angle with π in it is in radians, unless the π came from putting an arctangent into degrees."""
    return bool(PI.atoms & angle.atoms) and not any(atom.kind == "atan" for atom in angle.atoms)


def _inverse(function: str, argument: Measure) -> Measure:
    """In degrees, like every other angle."""
    if (ratio := argument.number).running:
        raise TutorError(f"{function} cannot take the distance along a load")
    if function == "atan":
        angle, steepness = arctan(ratio, ONE), 1 / (1 + float(ratio) * float(ratio))
    elif (1 - ratio**2).value < 0:
        raise TutorError(f"{function} needs a number from -1 to 1")
    else:
        other = sqrt(1 - ratio**2)
        angle = arctan(ratio, other) if function == "asin" else PI / 2 - arctan(ratio, other)
        steepness = 1 / float(other) if float(other) else 0.0
    return Measure(angle * 180 / PI, None, argument.rounding.times(math.degrees(steepness)))
