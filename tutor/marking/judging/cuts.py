"""Which cut an equality about internal forces is at, and so what N, V and M stand for in it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.exact.calculus import evaluate
from tutor.figures.plots import page_sign
from tutor.marking.judging import places
from tutor.marking.judging.context import Context
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.headings import CutKind
from tutor.marking.judging.places import Setting
from tutor.marking.judging.stations import cuts_at
from tutor.marking.names.meanings import Coordinate, ExtremeKind, InternalName, Meaning
from tutor.marking.reading import expressions as e
from tutor.marking.reading.statements import Station, UnreadableError
from tutor.marking.tolerances import MOST_TERMS
from tutor.marking.truth import Quantity, World
from tutor.solving.extremes import Ordinate, ordinates

# The largest in size and the highest in value are both called the maximum.
_MEASURES: dict[ExtremeKind, tuple[Callable[[float], float], ...]] = {
    ExtremeKind.LARGEST: (abs, float),
    ExtremeKind.HIGHEST: (float,),
    ExtremeKind.LOWEST: (lambda value: -value,),
}


@dataclass(frozen=True)
class CutChooser:
    context: Context
    equality: Equality

    @property
    def is_placed(self) -> bool:
        context, equality = self.context, self.equality
        return bool(equality.station or equality.only_in or context.spot or context.heading.settings)

    @property
    def is_of_a_cut(self) -> bool:
        """Whether the line is plainly about internal forces, so that V and N cannot be names for reactions."""
        context, equality = self.context, self.equality
        is_said = equality.station or equality.only_in or context.spot or context.topic
        return bool(is_said) or isinstance(context.heading.kind, CutKind)

    def settings(self, meanings: Sequence[Meaning]) -> list[Setting | None]:
        """For a line whose names have these plain meanings. None is for no cut at all."""
        if self.equality.only_in:
            return list(self.equality.only_in)
        heading = self.context.heading
        internal = [m for m in meanings if isinstance(m, InternalName) and m.applies_under(self.context.topic)]
        running = [name for name in internal if not name.joint and not name.extreme]
        if any(isinstance(meaning, Coordinate) for meaning in meanings):
            return list(self._cuts(next(iter(running), None), varies=True))
        if running:
            return self._without_a_coordinate(running)
        return [None, *heading.settings] if heading.kind is CutKind.POINT and internal else [None]

    def _without_a_coordinate(self, running: list[InternalName]) -> list[Setting | None]:
        if all(map(self._is_at_the_start, running)):
            return [_start_of(setting) for setting in self.context.heading.settings]
        cuts = self._cuts(running[0], varies=False)
        is_internal_first = self.is_of_a_cut or (self.is_placed and any(name.is_bare for name in running))
        return [*cuts, None] if is_internal_first else [None, *cuts]

    def _is_at_the_start(self, name: InternalName) -> bool:
        """Under the heading of a frame's member, M₀ is the moment where that member starts."""
        settings = self.context.heading.settings
        is_of_a_member = self.context.truth.problem.kind == "frame" and not any(setting.fixed for setting in settings)
        return name.number == "0" and bool(settings) and is_of_a_member and not self.equality.station

    def _cuts(self, name: InternalName | None, *, varies: bool) -> list[Setting]:
        context = self.context
        stretch = self._stretch(name)
        within = context.measured(stretch or context.heading.settings)
        if self.equality.station:
            return _in_stretch(cuts_at(context, self.equality.station, within), stretch)
        spot = _in_stretch(list(context.spot), stretch)
        if spot and context.spot_line == context.line and not varies and not self._is_given(name, spot):
            return spot
        stated = within or list(context.heading.settings)
        is_binding = stated and (stretch or context.heading.firm)
        usual = stated if is_binding else [*stated, *self._anywhere(name, varies=varies)]
        if varies:
            return [*usual, *spot]
        numbered = cuts_at(context, Station(distance=e.Number(name.number))) if name and name.number else []
        if numbered and not stated:
            return [*numbered, *(setting for setting in usual if not setting.fixed)]
        return [*spot, *usual, *numbered]

    def _stretch(self, name: InternalName | None) -> list[Setting]:
        return list(places.along(self.context.truth, name.along)) if name and name.along else []

    def _is_given(self, name: InternalName | None, spot: list[Setting]) -> bool:
        """Once the value at a place is stated, the same name further on is about something else."""
        truth, beliefs = self.context.truth, self.context.notebook.beliefs
        return name is not None and any(truth.internal(cut.where, name.key, cut.low) in beliefs for cut in spot)

    def _anywhere(self, name: InternalName | None, *, varies: bool) -> list[Setting]:
        """A bare M with nothing to place it may be the one that was asked for, or the greatest."""
        truth = self.context.truth
        if varies or name is None:
            return self.context.measured([*places.whole_segments(truth), *places.from_the_free_end(truth)])
        asked = [spot for joint in truth.problem.wanted.sections for spot in places.at_joint(truth, joint)]
        peaks = [] if asked or self.context.spot else self._extremes(name.key, ExtremeKind.LARGEST)
        at_peaks = [Setting(peak.where, peak.at, peak.at) for peak in peaks if peak.where and peak.at]
        return [*asked, *places.whole_segments(truth), *at_peaks, *([] if asked else self._at_an_arm(name))]

    def _at_an_arm(self, name: InternalName) -> list[Setting]:
        """In M = 14 × 2 − 10 × 1, with nothing else to place it, the cut is at one of the arms."""
        worked = [side for side in self.equality.right[:1] if e.has(e.Product, e.split_unit(side)[0])]
        arms = e.numbers_in(*worked)[:MOST_TERMS] if name.key == "M" and not self.is_placed else []
        return [spot for arm in dict.fromkeys(arms) for spot in cuts_at(self.context, Station(distance=arm))]

    def quantities(self, name: InternalName, setting: Setting | None) -> list[Quantity]:
        context = self.context
        is_a_formula = name.is_bare and setting is not None and not setting.fixed
        if not name.applies_under(context.topic) and not is_a_formula:
            return []
        if name.extreme:
            peaks = self._extremes(name.key, name.extreme)
            if name.extreme is ExtremeKind.LARGEST:
                peaks += [context.truth.size_of((peak,), name.math) for peak in peaks]
            return peaks
        cuts = [setting] if setting else []
        if setting and self._is_at_the_start(name):
            cuts = [_start_of(setting)]
        if name.joint and not (setting and setting.fixed and name.joint in context.heading.joints):
            cuts = places.at_joint(context.truth, name.joint, name.side)
        return self._values(name.key, cuts, name.side)

    def quantities_at(self, name: InternalName, node: e.At) -> list[Quantity]:
        context, spelling = self.context, node.position.spelling if isinstance(node.position, e.Name) else ""
        joints = () if context.names.is_constant(spelling) else context.names.joints_in(spelling)
        station = Station(joints[0], side=node.side) if len(joints) == 1 else Station("", node.position, node.side)
        stretch = self._stretch(name)
        try:
            spots = cuts_at(context, station, context.measured(stretch or context.heading.settings))
        except UnreadableError:
            return []
        return self._values(name.key, _in_stretch(spots, stretch), node.side)

    def _values(self, key: str, cuts: list[Setting], side: int) -> list[Quantity]:
        """Past the end of a beam there is nothing, and working that closes a diagram there is right."""
        truth, world = self.context.truth, self.context.truth.worlds[0]
        inside = [truth.internal(cut.where, key, cut.low if cut.fixed else None) for cut in cuts]
        if truth.problem.kind != "beam" or len(cuts) != 1 or not cuts[0].fixed:
            return inside
        limits = {-1: truth.segments[0].segment.start, 1: truth.segments[-1].segment.end}
        end = next((way for way, at in limits.items() if math.isclose(evaluate(at, world), cuts[0].low(world))), 0)
        if end and side == end:
            return [truth.beyond(key)]
        return [*inside, truth.beyond(key)] if end > 0 and not side and self.equality.has_working else inside

    def _extremes(self, key: str, extreme: ExtremeKind) -> list[Quantity]:
        """Over the whole member, or else a peak inside the segment in hand."""
        truth = self.context.truth
        points, best = ordinates(truth.segments, key), list[Ordinate]()
        if page_sign(truth.problem, key) < 0:
            extreme = {ExtremeKind.HIGHEST: ExtremeKind.LOWEST, ExtremeKind.LOWEST: ExtremeKind.HIGHEST}.get(
                extreme, extreme
            )
        for measure in _MEASURES[extreme]:
            # With symbols the extreme may move, and each place that it can be in is a fair answer.
            best += [_highest(points, measure, world) for world in truth.worlds]
            best += [point for point in points if point.needs and measure(float(point.value)) > 0]
        for setting in self.context.heading.settings[:1]:
            own = ordinates([setting.where], key)
            if truth.problem.kind == "beam":
                best += own[1:-1]
            else:
                best += [_highest(own, measure, truth.worlds[0]) for measure in _MEASURES[extreme]]
        return list(dict.fromkeys(truth.internal(p.where, key, partial(evaluate, p.at), extreme=True) for p in best))


def _start_of(setting: Setting) -> Setting:
    return replace(setting, high=setting.low)


def _in_stretch(spots: list[Setting], stretch: Sequence[Setting]) -> list[Setting]:
    return [spot for spot in spots if not stretch or any(spot.where is setting.where for setting in stretch)]


def _highest(points: Sequence[Ordinate], measure: Callable[[float], float], world: World) -> Ordinate:
    present = [point for point in points if all(evaluate(need, world) > 0 for need in point.needs)]
    return max(present, key=lambda point: measure(evaluate(point.value, world)))
