"""How far a typed number may be from the one that was meant, and what that one probably was."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction


@dataclass(frozen=True)
class Rounding:
    """A first-order bound on a value's error, with the rounded numbers that it comes from."""

    error: float = 0.0
    error_if_angle: float = 0.0  # 36.9 is meant exactly as a length, but hardly as an angle
    typed: tuple[str, ...] = ()

    def __add__(self, other: Rounding) -> Rounding:
        typed = tuple(dict.fromkeys(self.typed + other.typed))
        return Rounding(self.error + other.error, self.error_if_angle + other.error_if_angle, typed)

    def times(self, scale: float) -> Rounding:
        return Rounding(self.error * abs(scale), self.error_if_angle * abs(scale), self.typed) if self.typed else self

    def as_angle(self) -> Rounding:
        return Rounding(self.error + self.error_if_angle, 0.0, self.typed)


EXACT = Rounding()
VectorRounding = tuple[Rounding, ...]  # along x, y and z
EXACT_VECTOR: VectorRounding = (EXACT, EXACT, EXACT)


def rounding_of(number: str) -> Rounding:
    """Whole numbers, tenths, sixteenths and numbers of one figure are meant exactly."""
    if "." not in number:
        return EXACT
    value = Decimal(number)
    _, digits, exponent = value.as_tuple()
    if len(digits) < 2 or (Fraction(value) * 16).denominator == 1:
        return EXACT
    # A program's floating point is wrong before the last of the figures that it prints.
    error, typed = max(0.5 * 10.0 ** int(exponent), 1e-14 * abs(float(value))), (number.lstrip("+-"),)
    return Rounding(0.0, error, typed) if exponent == -1 else Rounding(error, 0.0, typed)


def is_rounded(vector: VectorRounding) -> bool:
    return any(part.error for part in vector)


def typed_in(vectors: Iterable[VectorRounding]) -> list[str]:
    return list(dict.fromkeys(text for vector in vectors for part in vector if part.error for text in part.typed))


def how_to_write(typed: list[str]) -> str:
    """Advice on putting exact values in place of some rounded ones."""
    forms = [f"{form} for {text}" for text in typed[:3] if (form := exact_form(text))]
    if forms:
        return f"write exact values (perhaps {', '.join(forms)}), or place a joint by 'from', 'length' and 'angle'"
    return (
        f"write exact values in place of {', '.join(typed[:3])}, such as 4/3, 2*tan(25) or atan(3/4), "
        "or place a joint as in {from: A, length: 2, angle: 25}"
    )


def exact_form(number: str) -> str | None:
    """The simplest fraction, surd or angle of a slope that rounds to this number."""
    value, half_unit = float(number), rounding_of(number).as_angle().error
    found: list[tuple[float, str]] = []
    for bottom in range(1, 13):
        for radicand in (1, 2, 3, 5):
            top = round(value * bottom / math.sqrt(radicand))
            is_a_decimal = radicand == 1 and 1000 % bottom == 0
            if top and not is_a_decimal and abs(top * math.sqrt(radicand) / bottom - value) <= half_unit:
                found.append((bottom * radicand, _surd(top, radicand, bottom)))
        rise = round(math.tan(math.radians(value)) * bottom) if 5 < value < 85 else 0
        if rise and abs(math.degrees(math.atan2(rise, bottom)) - value) <= half_unit:
            found.append((max(rise, bottom) / 2, f"atan({Fraction(rise, bottom)})"))
    # With few figures, an intricate form would fit by chance.
    cost, form = min(found, default=(math.inf, ""))
    return form if cost * half_unit < 0.15 else None


def _surd(top: int, radicand: int, bottom: int) -> str:
    above = str(top)
    if radicand != 1:
        above = f"sqrt({radicand})" if top == 1 else f"{top}*sqrt({radicand})"
    return above if bottom == 1 else f"{above}/{bottom}"
