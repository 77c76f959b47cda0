"""The cuts that a stated place or range stands for."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from tutor.marking.judging import places
from tutor.marking.judging.algebra import value_of
from tutor.marking.judging.context import Context
from tutor.marking.judging.headings import CutKind
from tutor.marking.judging.places import Setting
from tutor.marking.names.meanings import Constant, normal
from tutor.marking.reading import expressions as e
from tutor.marking.reading.statements import BodyKind, Range, Station, UnreadableError
from tutor.marking.truth import Kind, Position, Quantity, World


def position(context: Context, node: e.Expression, *, angle: bool = False) -> Position:
    """An angle is in degrees, unless it has π in it."""
    node = context.names.expanded(node)
    binding = {name: _fixed_meaning(context, name) for name in e.references(node)}
    scope = replace(context.scope(), binding=binding, in_angle=angle)

    def at(world: World) -> float:
        value = value_of(node, replace(scope, world=world)).value
        return math.radians(value) if angle else value

    try:
        if all(math.isfinite(at(world)) for world in context.truth.worlds):
            return at
    except (ArithmeticError, ValueError):
        pass
    raise UnreadableError("position")


def _fixed_meaning(context: Context, name: e.Reference) -> Constant | Quantity:
    """A number of the problem or a length; L is the span even if nothing has said so."""
    spelling = name.spelling if isinstance(name, e.Name) else ""
    options = context.names.options(spelling) if spelling else []
    for option in options:
        meaning = option.meaning
        if isinstance(meaning, Constant) and (not option.guessed or spelling in ("L", "l")):
            return meaning
        if isinstance(meaning, Quantity) and meaning.kind is Kind.LENGTH:
            return meaning
    raise UnreadableError("position")


def _measures(context: Context, node: e.Expression) -> list[Position]:
    arcs = any(where.segment.edge.centre is not None for where in context.truth.segments)
    if not arcs:
        return [position(context, node)]
    in_degrees = any(number.degrees for number in e.numbers_in(node))
    as_a_length = [] if in_degrees else [position(context, node)]
    return [*as_a_length, position(context, node, angle=True)]


def cuts_at(context: Context, station: Station, within: Sequence[Setting] = ()) -> list[Setting]:
    """`within` are the segments, with their origins, that a bare distance is first tried in."""
    truth = context.truth
    if station.distance is None:
        return places.at_joint(truth, station.joint, station.side) if station.joint else _middle(context)
    found: list[Setting] = []
    for distance in _measures(context, station.distance):
        if station.joint or station.backward:
            found += _from_a_point(context, station, distance)
            continue
        local = [] if station.side else [spot for setting in within for spot in setting.at(truth, distance)]
        overall = places.at_position(truth, distance, station.side)
        # An end of the segment in hand may be spoken of from either side, as when a diagram jumps there.
        is_firm = bool(local) and (context.heading.kind is CutKind.RANGE or not context.heading.settings)
        found += local + [spot for spot in overall if not is_firm or any(_same_place(context, spot, s) for s in local)]
    return found


def _same_place(context: Context, first: Setting, second: Setting) -> bool:
    world = context.truth.worlds[0]
    on_one_path = first.where.segment.edge.path == second.where.segment.edge.path
    return on_one_path and first.where is not second.where and math.isclose(first.low(world), second.low(world))


def _from_a_point(context: Context, station: Station, distance: Position) -> list[Setting]:
    truth = context.truth
    origins = [spot.low for spot in places.at_joint(truth, station.joint)][:1]
    origins = origins if station.joint else [places.end_of_path(truth, truth.segments[-1])]
    ways = (-1,) if station.backward else (1, -1)
    return [
        replace(spot, origin=origin, way=way)
        for origin in origins
        for way in ways
        for spot in places.at_position(truth, partial(places.moved, origin, way, distance), station.side)
    ]


def _middle(context: Context) -> list[Setting]:
    """Of the span between two supports, or of the whole beam."""
    truth = context.truth
    supports = [spot.low for support in truth.problem.supports for spot in places.at_joint(truth, support.joint)[:1]]
    spans = [(places.ends(truth.segments[0])[0], places.end_of_path(truth, truth.segments[0]))]
    if len(supports) == 2:
        spans.append((supports[0], supports[1]))
    return [spot for span in spans for spot in places.at_position(truth, partial(_halfway, *span))]


def _halfway(start: Position, end: Position, world: World) -> float:
    return (start(world) + end(world)) / 2


def cuts_in(context: Context, span: Range) -> list[Setting]:
    truth, heading = context.truth, context.heading
    angle = normal(span.coordinate) in ("theta", "phi")
    low, high = (position(context, limit, angle=angle) if limit else None for limit in (span.low, span.high))
    if low is None or high is None:
        beside = places.at_position(truth, low or high or places.start_of_path, 1 if low else -1)
        return [Setting(spot.where, *places.ends(spot.where)) for spot in beside]
    is_recent = context.line - context.heading_line <= 1
    in_hand = heading.kind is BodyKind.PART and (truth.problem.kind == "frame" or is_recent)
    among = list(dict.fromkeys(setting.where for setting in heading.settings)) if in_hand else []
    backward, own_name = span.backward or context.backward, len(normal(span.coordinate)) == 2
    find = partial(places.in_range, truth, low, high, backward=backward, own_name=own_name)
    return find(among) or find([])
