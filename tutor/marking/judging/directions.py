"""What a sense word says of a force."""

import cmath
import math
from collections.abc import Iterable

from tutor.exact.calculus import evaluate
from tutor.marking.judging.headings import Heading
from tutor.marking.reading.statements import Along, Inclination, Sense
from tutor.marking.reading.vocabulary import AXIAL_SENSES, TURNS, SenseWord
from tutor.marking.tolerances import NOTHING, ROUNDED_DIRECTION
from tutor.marking.truth import Kind, Quantity, World

EITHER = [1, -1]
_ON_THE_PAGE = {
    SenseWord.UP: (0, 1),
    SenseWord.DOWN: (0, -1),
    SenseWord.LEFT: (-1, 0),
    SenseWord.RIGHT: (1, 0),
    SenseWord.UP_RIGHT: (1, 1),
    SenseWord.UP_LEFT: (-1, 1),
    SenseWord.DOWN_RIGHT: (1, -1),
    SenseWord.DOWN_LEFT: (-1, -1),
}


def is_a_direction(sense: Sense) -> bool:
    return sense in _ON_THE_PAGE or sense in TURNS


def ways(quantity: Quantity, senses: Iterable[Sense], heading: Heading, world: World) -> list[int]:
    """1 if the words can mean the force's default sense, and −1 if they can mean the opposite.

    It is empty if they cannot apply, as "up" cannot to a horizontal force, or if they contradict each other.
    """
    each = [_ways(quantity, sense, heading, world) for sense in senses]
    return [way for way in EITHER if all(way in allowed for allowed in each)]


def _ways(quantity: Quantity, sense: Sense, heading: Heading, world: World) -> list[int]:
    if sense in AXIAL_SENSES:
        return _axial_ways(quantity, sense)
    if sense is SenseWord.NEGATIVE:
        return [-quantity.sense] if quantity.has_a_sense else EITHER
    if sense in (SenseWord.SAGGING, SenseWord.HOGGING):
        return _curvature(quantity, sense, world)
    if isinstance(sense, Inclination):
        return EITHER if _is_inclined_at(quantity, float(sense.degrees), world) else []
    return _ways_of_pointing(quantity, sense, heading, world)


def _axial_ways(quantity: Quantity, sense: Sense) -> list[int]:
    if quantity.kind is Kind.BAR or quantity.key == "N":
        return [1 if sense is SenseWord.TENSION else -1]
    return EITHER if quantity.kind is not Kind.INTERNAL and quantity.dimension == "force" else []


def _ways_of_pointing(quantity: Quantity, sense: SenseWord | Along, heading: Heading, world: World) -> list[int]:
    if quantity.kind is Kind.SIZE and len(quantity.parts) > 1 and sense in _ON_THE_PAGE:
        return EITHER if sum(_lean(p, sense, world) * p.value(world) for p in quantity.parts) > NOTHING else []
    if quantity.line is None or sense is SenseWord.REVERSED:
        return EITHER
    lean = _lean(quantity, sense, world)
    if abs(lean) < NOTHING:
        return []
    sign = 1 if lean > 0 else -1
    return _at_a_pin(quantity, sign, heading) if quantity.kind in (Kind.PIN, Kind.COMPONENT) else [sign]


def _is_inclined_at(quantity: Quantity, degrees: float, world: World) -> bool:
    """To either axis, since the words seldom make plain which."""
    span = quantity.unknown.span if quantity.unknown else None
    lines = [(part.line, part.value(world)) for part in quantity.parts] or [(span or quantity.line, 1.0)]
    way = sum(complex(evaluate(line.x, world), evaluate(line.y, world)) * size for line, size in lines if line)
    turn = math.degrees(cmath.phase(way))
    return not way or any(abs(math.remainder(turn + sign * degrees, 90)) <= ROUNDED_DIRECTION for sign in EITHER)


def _curvature(quantity: Quantity, sense: Sense, world: World) -> list[int]:
    if quantity.where is None:
        return []
    edge = quantity.where.segment.edge
    run = 0.0 if edge.centre is not None else evaluate(edge.tangent.x, world)
    return EITHER if abs(run) < NOTHING else [1 if (sense is SenseWord.SAGGING) == (run > 0) else -1]


def _lean(quantity: Quantity, sense: SenseWord | Along, world: World) -> float:
    """The component of the force's default direction along the one that is said."""
    assert quantity.line is not None
    x, y, z = (evaluate(part, world) for part in quantity.line)
    if isinstance(sense, Along):
        return sum(a * b for a, b in zip((x, y, z), sense.vector, strict=False))
    if quantity.dimension == "moment":
        return z * TURNS.get(sense, 0)
    across, up = _ON_THE_PAGE.get(sense, (0, 0))
    return x * across + (y + z) * up


def _at_a_pin(quantity: Quantity, sign: int, heading: Heading) -> list[int]:
    """A pin force points opposite ways on its two pieces, so the heading decides which is meant."""
    forces = [f for body in heading.bodies[:1] for f in body.forces if f.unknown is quantity.source]
    defining = quantity.of.vector if quantity.of else quantity.line
    seen = {1 if force.vector == defining else -1 for force in forces}
    if len(seen) == 1 and quantity.kind is Kind.PIN:
        return [sign * seen.pop()]
    return [sign] if quantity.of and quantity.of.by is None else [sign, -sign]
