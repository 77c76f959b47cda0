"""Claims about where the shear or the moment is zero, or the moment peaks, and the equations that find such places."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from tutor.exact.calculus import name_of
from tutor.marking.judging import places
from tutor.marking.judging.carrying import Function, functions, zeros
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.context import Context
from tutor.marking.judging.findings import Slips
from tutor.marking.judging.headings import CutKind
from tutor.marking.judging.places import Setting
from tutor.marking.judging.rounding import Rough, alike
from tutor.marking.judging.stations import cuts_at
from tutor.marking.reading.statements import Landmark, Location
from tutor.marking.tolerances import NEAR_AN_END, NEARBY, NOTHING, ROUNDED_POSITION
from tutor.marking.truth import Quantity, Truth, World
from tutor.solving.bending import Internal
from tutor.solving.extremes import ordinates

_KEYS = {
    Landmark.ZERO_SHEAR: "V",
    Landmark.ZERO_MOMENT: "M",
    Landmark.PEAK: "V",
    Landmark.PEAK_SHEAR: "",
    Landmark.ANY: "VM",
}


@dataclass(frozen=True)
class Found:
    """Cuts at the place, and the slips that put it there; none if it is truly so."""

    spots: tuple[Setting, ...]
    slips: Slips = frozenset()


def _diagrams(context: Context, where: Internal, letters: str) -> Iterator[tuple[Function, Slips]]:
    """The true ones first."""
    keys = [key for key in where.forces if key[0] in letters]
    yield from ((context.truth.internal(where, key).value, frozenset()) for key in keys)
    if not context.notebook.mistakes_on:
        return
    for key in keys:
        yield from ((belief.value, belief.slips) for belief in functions(context.truth, context.notebook, where, key))


def stated_spots(context: Context, location: Location) -> list[Setting]:
    within = context.sought or context.measured(context.heading.settings)
    return cuts_at(context, location.station, within)


def located(context: Context, location: Location) -> Found | None:
    spots = stated_spots(context, location)
    if location.station.distance is not None and not location.station.joint and not context.sought:
        members = [replace(each, origin=each.low) for each in places.whole_segments(context.truth)]
        is_local = context.truth.problem.kind == "frame" and context.heading.kind is not CutKind.RANGE
        spots += cuts_at(context, location.station) + (cuts_at(context, location.station, members) if is_local else [])
    if location.landmark in (Landmark.PEAK, Landmark.PEAK_SHEAR):
        spots = [spot for spot in spots if _has_the_stated_peak(context, spot)]
    if location.landmark is not Landmark.ANY and _at_a_key_point(context.truth, location.landmark, spots):
        return Found(tuple(spots))
    found = [
        Found((_snapped(spot, function),), slips)
        for spot in spots
        for function, slips in _diagrams(context, spot.where, _KEYS[location.landmark])
        if all(_crosses(function, spot, world) for world in context.truth.worlds)
    ]
    return min(found, key=lambda place: len(place.slips), default=None)


def _has_the_stated_peak(context: Context, spot: Setting) -> bool:
    """A diagram has a highest and a lowest point, and the line may have said which it means."""
    stated = [entry for entry in context.notebook.entries[-1:] if entry.line == context.line and not entry.slips]
    peak = next((entry.claim.subject.unsigned_of for entry in stated if entry.claim.subject), None)
    if peak is None or not peak.is_extreme:
        return True
    world, here = context.truth.worlds[0], context.truth.internal(spot.where, peak.key, spot.low)
    return alike(abs(here.value(world)), abs(peak.value(world)))


def _at_a_key_point(truth: Truth, landmark: Landmark, spots: list[Setting]) -> bool:
    """A diagram may reach zero at an end or jump across it, and the greatest moment may be at a load."""
    if truth.problem.dimension != 2 or not spots:
        return False
    key, world = "V" if landmark in (Landmark.ZERO_SHEAR, Landmark.PEAK_SHEAR) else "M", truth.worlds[0]
    values = [truth.internal(spot.where, key, spot.low).value(world) for spot in spots]
    if landmark in (Landmark.ZERO_SHEAR, Landmark.ZERO_MOMENT):
        return min(values) <= NOTHING and max(values) >= -NOTHING
    every = [float(point.value) for point in ordinates(truth.segments, key) if not point.needs]
    peaks = [peak for peak in (min(every), max(every)) if abs(peak) > NOTHING]
    is_key_point = any(abs(end(world) - spot.low(world)) < NOTHING for spot in spots for end in places.ends(spot.where))
    return is_key_point and any(abs(value - peak) <= NOTHING * (1 + abs(peak)) for value in values for peak in peaks)


def _reach(spot: Setting, world: World) -> float:
    start, end = (limit(world) for limit in places.ends(spot.where))
    return ROUNDED_POSITION * abs(spot.low(world)) + NEAR_AN_END * (end - start)


def _crosses(function: Function, spot: Setting, world: World) -> bool:
    variable, at, reach = name_of(spot.where.segment.variable), spot.low(world), _reach(spot, world)
    return function({**world, variable: at - reach}) * function({**world, variable: at + reach}) < 0


def _snapped(spot: Setting, function: Function) -> Setting:
    """At the zero itself, rather than at its rounded position."""

    def at(world: World) -> float:
        stated = spot.low(world)
        near = (zero for zero in zeros(function, spot.where, world) if abs(zero - stated) <= 2 * _reach(spot, world))
        return min(near, key=lambda zero: abs(zero - stated), default=stated)

    return replace(spot, low=at, high=at)


def solved_by_a_zero(context: Context, claim: Claim) -> Found | None:
    """For an equation in x alone, such as 35 − 10x = 0 or x/9 = (6 − x)/15: the segment in which it finds a zero."""
    for settings in _ways_to_measure(context):
        found = [
            Found((setting,), slips)
            for setting in settings
            for function, slips in _diagrams(context, setting.where, "VM")
            if all(
                any(_holds(claim, setting, world, zero) for zero in zeros(function, setting.where, world))
                for world in context.truth.worlds
            )
        ]
        if found:
            return min(found, key=lambda place: len(place.slips))
    return None


def _ways_to_measure(context: Context) -> Iterator[list[Setting]]:
    """From the origin in hand; and unless a new range has fixed it, from either end of any segment or the far end."""
    truth, heading = context.truth, context.heading
    segments = places.whole_segments(truth)
    yield context.measured(heading.settings)
    is_done = any(q.is_a_function and q.where in {s.where for s in heading.settings} for q in context.notebook.beliefs)
    if heading.kind is not CutKind.RANGE or is_done:
        yield segments
        yield [replace(setting, origin=setting.low) for setting in segments]
        yield [replace(setting, origin=setting.high, way=-1) for setting in segments]
        yield [replace(setting, origin=places.end_of_path(truth, setting.where), way=-1) for setting in segments]
        yield places.from_the_crown(truth)


def _holds(claim: Claim, setting: Setting, world: World, at: float) -> bool:
    """At that place, and not everywhere."""
    variable, length = name_of(setting.where.segment.variable), setting.high(world) - setting.low(world)
    version = replace(claim, scope=replace(claim.scope, setting=setting))
    try:
        here, near = (version.gap({**world, variable: at + step}, {}) for step in (0.0, NEARBY * length))
    except (ArithmeticError, ValueError):
        return False
    rounding = abs(near.value - here.value) * NEAR_AN_END / NEARBY
    return Rough(here.value, here.slack + rounding).vanishes and not near.vanishes


def has_a_zero(context: Context, function: Quantity) -> bool:
    """Whether V = 0 can be written to find a position in its segment."""
    where, world = function.where, context.truth.worlds[0]
    assert where is not None
    return any(zeros(version, where, world) for version, _ in _diagrams(context, where, function.key))
