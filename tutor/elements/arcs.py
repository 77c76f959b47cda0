"""Put joints that miss their arc only by typed rounding exactly on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from tutor.exact import PI, Exact, Vec, cos, sin, sqrt, tidy
from tutor.files.rounding import EXACT_VECTOR, VectorRounding, how_to_write, is_rounded, typed_in

_MARGIN = 1.02  # for the second-order terms that a bound on rounding leaves out


@dataclass(frozen=True)
class FittedArc:
    joints: dict[str, Vec]
    centre: Vec
    warning: str


def fit_arc(
    joints: Mapping[str, Vec], rounded: Mapping[str, VectorRounding], centre: Vec, centre_rounding: VectorRounding
) -> FittedArc | None:
    """None if the joints are on one circle already, or are further off it than rounding explains."""
    spokes = {name: point - centre for name, point in joints.items()}
    if len({spoke.dot(spoke) for spoke in spokes.values()}) == 1 or not all(spokes.values()):
        return None
    roundings = {name: rounded.get(name, EXACT_VECTOR) for name in joints}
    typed = typed_in([centre_rounding, *roundings.values()])
    exact = [name for name in joints if not is_rounded(roundings[name])]
    fitted = _centre_for([joints[name] for name in exact], centre) if is_rounded(centre_rounding) else centre
    if not typed or not _is_within(fitted - centre, centre_rounding):
        return None
    moved = _moved_onto_circle(joints, roundings, fitted, centre_rounding)
    if moved is None:
        return None
    culprits = [", ".join(moved)] if moved else []
    if fitted != centre:
        culprits.append("the centre")
    what = " and ".join(culprits)
    warning = f"rounding alone keeps {what} from fitting the arc, so it is taken as exact; {how_to_write(typed)}"
    return FittedArc(moved, fitted, warning)


def _moved_onto_circle(
    joints: Mapping[str, Vec], roundings: Mapping[str, VectorRounding], centre: Vec, centre_rounding: VectorRounding
) -> dict[str, Vec] | None:
    """New places for the joints that are off the surest one's circle. None if rounding does not explain one."""
    spokes = {name: point - centre for name, point in joints.items()}
    slack = {name: _radial(spokes[name], roundings[name]) for name in joints}
    surest = min(joints, key=slack.__getitem__)
    square = _radius_squared(spokes[surest], slack[surest])
    moved = {}
    for name, spoke in spokes.items():
        if spoke.dot(spoke) != square:
            allowed = (slack[name] + slack[surest] + _radial(spoke, centre_rounding)) * _MARGIN
            if not is_rounded(roundings[name]) or abs(abs(complex(spoke)) - math.sqrt(float(square))) > allowed:
                return None
            moved[name] = Vec(*map(tidy, centre + _on_circle(spoke, square, roundings[name])))
    return moved


def _is_within(shift: Vec, rounding: VectorRounding) -> bool:
    return abs(complex(shift)) <= math.hypot(*(part.error for part in rounding)) * _MARGIN


def _radial(spoke: Vec, rounding: VectorRounding) -> float:
    """How much of the radius rounding could account for."""
    reach = sum(abs(float(part)) * doubt.error for part, doubt in zip(spoke, rounding, strict=True))
    return reach / abs(complex(spoke)) if spoke else 0.0


def _centre_for(points: list[Vec], typed: Vec) -> Vec:
    """The nearest centre that is equally far from the points; three of them leave no choice."""
    if len(points) < 2 or not (chord := points[-1] - points[0]):
        return typed
    middle, across = (points[0] + points[-1]) / 2, chord.left()
    third = points[len(points) // 2] - points[0]
    if height := third.dot(across):
        return middle + across * (third.dot(third - chord) / (2 * height))
    return middle + across * ((typed - middle).dot(across) / across.dot(across))


def _radius_squared(spoke: Vec, slack: float) -> Exact:
    """When every joint is rounded, the radius is the roundest number that fits."""
    radius = abs(complex(spoke))
    if slack and not spoke.dot(spoke).symbolic:
        for decimals in range(3):
            if (short := Fraction(f"{radius:.{decimals}f}")) > 0 and abs(float(short) - radius) <= slack * _MARGIN:
                return Exact(short**2)
    return spoke.dot(spoke)


def _on_circle(spoke: Vec, square: Exact, rounding: VectorRounding) -> Vec:
    """Keep a coordinate that was typed exactly; otherwise take a whole number of degrees if one fits."""
    for kept, moved, doubt in (("x", "y", rounding[0]), ("y", "x", rounding[1])):
        fixed, free = getattr(spoke, kept), getattr(spoke, moved)
        if not doubt.error and (rest := square - fixed**2).value >= 0:
            root = sqrt(rest)
            return Vec(**{kept: fixed, moved: root if free.value > 0 else -root})
    angle = PI * round(math.degrees(math.atan2(float(spoke.y), float(spoke.x)))) / 180
    if _is_within((round_spoke := Vec(cos(angle), sin(angle)) * sqrt(square)) - spoke, rounding):
        return round_spoke
    return spoke * sqrt(square / spoke.dot(spoke))
