"""How the slope of an oblique force is given: by an angle, or by a slope triangle."""

import math
from dataclasses import dataclass
from fractions import Fraction

from tutor.exact import PI, Exact, Vec, arctan, factors, sqrt, tidy
from tutor.notation import tree as t
from tutor.notation.digits import has_long_surds
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, FreeBodyKind

_LONGEST_SIDE = 24


@dataclass(frozen=True)
class Incline:
    """Either `angle`, measured from the horizontal, or `sides`: run, rise and hypotenuse."""

    angle: Math | None = None
    sides: tuple[Math, Math, Math] | None = None

    def factor(self, axis: str) -> Math:
        """What gives the size of the component along x or y."""
        if self.sides is not None:
            run, rise, hypotenuse = self.sides
            return t.Brackets(t.Fraction(rise if axis == "y" else run, hypotenuse))
        return t.Function("sin" if axis == "y" else "cos", self.angle or t.NOUGHT)


def is_oblique(vector: Vec) -> bool:
    return sum(map(bool, vector)) > 1


def incline(vector: Vec, style: Style, *, as_angle: bool = False) -> Incline:
    run, rise = abs(vector.x), abs(vector.y)
    slope = tidy(rise / run)
    if slope.symbolic:
        degrees = arctan(rise, run) * 180 / PI
        if not any(atom.kind == "atan" for atom in degrees.atoms):
            angle = style.angle(degrees * PI / 180)
            return Incline(angle if isinstance(angle, t.Name) else t.Brackets(angle))
        # Common factors are cancelled, so that a slope of 2h in 4a is drawn as h in 2a.
        term, parts = factors(slope)
        (((_, powers), size),) = term.num.items()
        below = Exact({(1, tuple((atom, -power) for atom, power in powers if power < 0)): Fraction(size.denominator)})
        run = math.prod((part**-count for part, count in parts if count < 0), start=abs(below))
        return _triangle(run, run * slope, style)
    radians = math.atan(float(slope))
    tidy_angle = abs(math.degrees(radians) * 4 - round(math.degrees(radians) * 4)) < 1e-9
    if not tidy_angle and not as_angle and slope not in style.by_angle:
        ratio = slope.rational
        if ratio is not None and (_is_a_small_triangle(*ratio.as_integer_ratio()) or style.exact):
            return _triangle(Exact(ratio.denominator), Exact(ratio.numerator), style)
        if style.exact and slope.weight <= 2:
            return _triangle(Exact(1), slope, style)
    return Incline(style.degrees(radians))


def _is_a_small_triangle(rise: int, run: int) -> bool:
    return max(rise, run) <= _LONGEST_SIDE and not has_long_surds(sqrt(Exact(rise**2 + run**2)))


def _triangle(run: Exact, rise: Exact, style: Style) -> Incline:
    a, b, c = (style.expression(side) for side in (run, rise, sqrt(run**2 + rise**2)))
    return Incline(sides=(a, b, c))


def member_beside(body: FreeBody, force: Force, axis: Vec) -> Force | None:
    """At a joint, the member that is square to a turned axis and makes an acute angle with another member."""
    if body.kind is not FreeBodyKind.JOINT or not force.far_joint:
        return None
    square = (other for other in body.forces if other.far_joint and not other.vector.dot(axis))
    return next((other for other in square if other.vector.dot(force.vector).sample_sign > 0), None)
