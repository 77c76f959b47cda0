"""Plain numbers: which are short enough to write in full, and the rest to so many figures."""

from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

from tutor.exact import Exact
from tutor.notation import tree as t
from tutor.notation.tree import Math

GIVEN_DIGITS = 6


def terminates(number: Exact) -> bool:
    return number.rational is not None and len(number.value.normalize().as_tuple().digits) <= GIVEN_DIGITS


def is_short_decimal(number: Exact) -> bool:
    return terminates(number) and len(number.value.normalize().as_tuple().digits) <= 4


def is_short_surd(number: Exact) -> bool:
    if len(number.num) != 1 or number.atoms or number.den:
        return False
    (((radicand, _), coefficient),) = number.num.items()
    return 1 < radicand < 20 and abs(coefficient.numerator) < 100 and coefficient.denominator <= 3


def shorter_as_a_decimal(size: Fraction) -> bool:
    """0.123 for 123/1000, which came from decimals in the file; but 9/128 and 81/800 stay."""
    if size.denominator <= 64 or size.denominator % 10 or not terminates(Exact(size)):
        return False
    digits = f"{Exact(size).value.normalize():f}".removeprefix("0").replace(".", "")
    return len(digits) < len(f"{size.numerator}{size.denominator}")


def significant(value: Decimal, places: int) -> Math:
    if not value:
        return t.NOUGHT
    # A value that is a tie to 50 digits is a tie, whatever the working left in its tail.
    clean = Context(prec=50).plus(value.copy_abs())
    rounded = Context(prec=places, rounding=ROUND_HALF_UP).plus(clean)
    rounded = rounded.normalize() if rounded == clean else rounded
    digits: Math = t.Number(f"{rounded:f}")
    if not -5 < (power := rounded.adjusted()) < 8:
        exponent = t.signed_sum([(power, t.Number(str(abs(power))))])
        digits = t.row(t.Number(f"{rounded.scaleb(-power):f}"), t.TIMES, t.Power(t.Number("10"), exponent))
    return t.row(t.MINUS, digits) if value < 0 else digits
