"""One internal force plotted along the members: its areas, its values and where it is zero."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from tutor.exact import Exact, tidy
from tutor.exact.calculus import evaluate, name_of
from tutor.figures.drawing import is_crowded_beam
from tutor.figures.scene import Box
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Side, Spot, unit
from tutor.figures.view import View
from tutor.model.curves import Edge
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.solving.contraflexure import contraflexure
from tutor.solving.extremes import Ordinate, ordinates
from tutor.solving.roots import Root
from tutor.statics.internal import local_axes

Sample = tuple[float, float]  # a position along a path, and the value on the page there
_SHEARS, _BENDING = ("V", "Vy", "Vz"), ("M", "My", "Mz")
MOMENTS = (*_BENDING, "T")
_SAMPLES, _ALL_SAMPLES = 24, 480  # on a segment, and on all of them together
_SAME_PLACE = 4.0  # within which one value is not written twice, as it would be on both sides of a bend
_THINNEST = 2.4  # an area less deep than this is hard to see
_NARROWEST = 5.0  # on a crowded beam, a segment shorter than this on paper has no values written on it


def page_sign(problem: Problem, name: str) -> int:
    """What the default value is multiplied by to give the one on the page."""
    return -1 if name in _SHEARS and problem.conventions.shear == "up" else 1


def drawn_side(problem: Problem, name: str) -> int:
    """Whether a positive value on the page is drawn on the left of the path (above a beam) or on its right."""
    return -1 if name in _BENDING and problem.conventions.moment_diagram == "tension-side" else 1


def plotting_axis(name: str) -> int:
    """Which of a member's own axes a force is plotted along."""
    return 2 if name in ("Vz", "My") else 1


@dataclass(frozen=True, eq=False)
class Curve:
    """All that does not depend on the scale."""

    problem: Problem
    style: Style
    segments: Sequence[Internal]
    name: str

    @property
    def side(self) -> int:
        return drawn_side(self.problem, self.name)

    @cached_property
    def lobes(self) -> list[tuple[Edge, list[Sample]]]:
        """Stretches of one sign. Those of a beam run on from one segment to the next."""
        runs = [(where.segment.edge, self._samples(where)) for where in self.segments]
        if self.problem.kind == "beam":
            runs = [(runs[0][0], [sample for _, samples in runs for sample in samples])]
        return [(edge, lobe) for edge, samples in runs for lobe in _lobes(samples)]

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The furthest values to the left of the path and to its right."""
        values = [value * self.side for _, lobe in self.lobes for _, value in lobe]
        return max([0, *values]), min([0, *values])

    def gain(self, extent: float, least: float, most: float) -> float:
        """Millimetres to a unit. An `extent` of values takes `least`, or up to `most` if that shows a thin area."""
        peaks = [max(abs(value) for _, value in lobe) for _, lobe in self.lobes]
        worth_it = [peak for peak in peaks if peak * most / extent > _THINNEST / 4]
        return min(max(least / extent, _THINNEST / min(worth_it)), most / extent)

    def jumps_at(self, point: Ordinate) -> bool:
        """Whether it is at an end of its segment, where another has a different value."""
        joint = _joint_at(point)
        return joint is not None and any(value != point.value for value in self._at_joints[joint])

    @cached_property
    def _at_joints(self) -> dict[str, list[Exact]]:
        values: dict[str, list[Exact]] = {}
        for where in self.segments:
            for joint, at in zip(where.segment.joints, (where.segment.start, where.segment.end), strict=True):
                values.setdefault(joint, []).append(where.value(self.name, at))
        return values

    @cached_property
    def points(self) -> list[Ordinate]:
        """Those worth a label, the largest first. A level stretch is labelled once, in the middle of a segment."""
        found: list[Ordinate] = []
        for where in self.segments:
            points = [point for point in ordinates([where], self.name) if not point.needs]
            last = found[-1] if found else None
            goes_on = last is not None and last.value == points[0].value and _in_line(last.where, where)
            if where.forces[self.name] != points[0].value:
                found += points[1:] if goes_on else points
                continue
            if goes_on:
                found.pop()
            found.append(replace(points[0], at=(where.segment.start + where.segment.end) / 2))
        return sorted(found, key=lambda point: -abs(float(point.value)))

    @cached_property
    def zeros(self) -> list[tuple[Internal, Root]]:
        """Where a beam's shear passes through zero between the breaks, or a moment changes its sign."""
        if self.name == "M":
            changes = contraflexure(self.segments, self.problem.assumptions)
            return [(change.where, change.root) for change in changes if not change.root.needs and not change.until]
        if self.name == "V" and self.problem.kind == "beam":
            return [(where, root) for where in self.segments for root in where.zeros["V"].found if not root.needs]
        return []

    def _samples(self, where: Internal) -> list[Sample]:
        segment, function = where.segment, where.forces[self.name] * page_sign(self.problem, self.name)
        start, end = float(segment.start), float(segment.end)
        count = max(3, min(_SAMPLES, _ALL_SAMPLES // len(self.segments)))
        stops = {start + (end - start) * i / count for i in range(count + 1)}
        for found in filter(None, (where.peaks[self.name], where.zeros.get(self.name))):
            stops |= {at for root in found.found if start < (at := float(root.at)) < end}
        return [(at, evaluate(function, {name_of(segment.variable): at})) for at in sorted(stops)]


class Plot:
    """`gain` is in millimetres for each unit of the force, and `base` moves a beam's diagram below the beam."""

    def __init__(self, sheet: Sheet, view: View, curve: Curve, gain: float, base: complex) -> None:
        self.sheet, self.view, self.curve, self.gain, self.base = sheet, view, curve, gain, base
        self.problem, self.style = curve.problem, curve.style
        self.is_beam, self.is_crowded = self.problem.kind == "beam", is_crowded_beam(self.problem)

    def draw(self) -> None:
        self.areas()
        self.labels()

    def place(self, edge: Edge, at: float, value: float) -> complex:
        rise = value * self.gain * self.curve.side
        if self.is_beam:
            return self.base + complex(at * self.view.scale, rise)
        across = local_axes(self.problem, edge.tangent)[plotting_axis(self.curve.name)]
        return self.view.on_edge(edge, edge.point, at) + unit(self.view.on_edge(edge, across, at)) * rise

    def areas(self) -> None:
        outlines = []
        for edge, lobe in self.curve.lobes:
            feet = lobe[::-1] if edge.centre is not None else [lobe[-1], lobe[0]]
            points = [self.place(edge, at, value) for at, value in lobe] + [self.place(edge, at, 0) for at, _ in feet]
            outlines.append((_corners(points), "area-positive" if _is_positive(lobe) else "area-negative"))
        for points, role in outlines:
            self.sheet.line(points, role, closed=True)
        if not self.is_beam:  # at a corner one area covers another, whose edge must still be seen
            for points, role in outlines[:-1]:
                self.sheet.line([*points, points[0]], role)

    def labels(self) -> None:
        for where, root in self.curve.zeros:
            foot = self.place(where.segment.edge, float(root.at), 0)
            if not self.is_crowded or self._has_room(where):
                self.sheet.disc(foot, 0.45 if self.is_beam else 0.3, "point")  # on a frame, a larger dot is a joint
                self._position(where, root, [Spot(foot, way, 0.9) for way in (1 + 1j, -1 + 1j, 1 - 1j, -1 - 1j)])
        self._values()
        self.sheet.place_labels()
        self._signs()

    def _has_room(self, where: Internal) -> bool:
        return float(where.segment.end - where.segment.start) * self.view.scale >= _NARROWEST

    def _worth_a_label(self) -> Iterator[tuple[Ordinate, bool]]:
        """Each with whether it is the largest of its sign."""
        signs: set[int] = set()
        for point in self.curve.points:
            is_extreme = bool(point.value) and point.value.sample_sign not in signs
            signs.add(point.value.sample_sign)
            is_shown = bool(point.value) or (self.is_beam and bool(point.where.forces[self.curve.name]))
            if is_extreme or (is_shown and (not self.is_crowded or self._has_room(point.where))):
                yield point, is_extreme

    def _values(self) -> None:
        seen: list[tuple[Ordinate, Math, complex]] = []
        for i, (point, is_extreme) in enumerate(self._worth_a_label()):
            value = point.value * page_sign(self.problem, self.curve.name)
            text = replace(self.style, rounded=not point.exact).result(value)
            text = self.style.with_arm(text) if self.curve.name in MOMENTS else text
            tip = self.place(point.where.segment.edge, float(point.at), float(value))
            near = (said for other, said, at in seen if abs(tip - at) <= _reach_between(other, point))
            if text not in near:
                seen.append((point, text, tip))
                tag, optional = f"value:{self.curve.name}{i}", not value or (self.is_crowded and not is_extreme)
                spots, side = self._mark_ordinate(point, float(value), tag), self._own_side(point)
                priority = _priority(value, side)
                self.sheet.label(Request(text, "value", spots, SMALL_SIZE, priority, tag, optional, side))

    def _inward(self, point: Ordinate) -> complex:
        """Along the member, from an end of a segment into it."""
        segment, at = point.where.segment, float(point.at)
        step = (float(segment.start + segment.end) / 2 - at) * 1e-3
        return unit(self.place(segment.edge, at + step, 0) - self.place(segment.edge, at, 0))

    def _own_side(self, point: Ordinate) -> Side | None:
        if not point.value or not self.curve.jumps_at(point):
            return None
        return Side(self.place(point.where.segment.edge, float(point.at), 0), self._inward(point))

    def _mark_ordinate(self, point: Ordinate, value: float, tag: str) -> list[Spot]:
        """Returns the places for its value."""
        segment = point.where.segment
        edge, start, end = segment.edge, float(segment.start), float(segment.end)
        tip, foot = (self.place(edge, float(point.at), rise) for rise in (value, 0))
        out, is_level = unit(tip - foot), point.where.forces[self.curve.name] == point.value
        if is_level and edge.centre is None:
            tops = [self.place(edge, start + (end - start) * share, value) for share in (0.5, 0.25, 0.75)]
            self.sheet.claim(tops[1:], tag)
            return [Spot(top, out, 0.6) for top in tops]
        if value:
            self.sheet.claim([tip, tip], tag)
        if side := self._own_side(point):
            inside = [Spot(tip, side.way - out, 0.9)] if abs(tip - foot) > 4 else []
            # On a sloping member a label's corner would meet the curve, so it may also slide along outside it.
            slid = [] if self.is_beam else [Spot(tip + side.way * by, out, 0.7) for by in (1.5, 2.5, 3.5)]
            return [Spot(tip, out + side.way, 0.9), Spot(tip, out + 2.2 * side.way, 0.9), *slid, *inside]
        if point.at in (segment.start, segment.end):
            return [Spot(tip, out + 0.6 * self._inward(point), 0.6), Spot(tip, out, 0.6)]
        if not is_level:
            self.sheet.line([foot, tip], "guide")
            # The place of a beam's peak moment is marked on its shear diagram.
            if not self.is_beam or self.curve.name != "M":
                self._position(point.where, Root(point.at, point.exact), [Spot(foot, -out, 1.3)])
        return [Spot(tip, out, 0.6)]

    def _position(self, where: Internal, root: Root, spots: list[Spot]) -> None:
        """On a beam, its x. On a straight member, its distance from the first joint of its segment."""
        segment = where.segment
        at: Exact = root.at if self.is_beam else tidy(root.at - segment.start)
        is_at_a_joint = not self.is_beam and root.at in (segment.start, segment.end)
        if segment.edge.centre is None and not is_at_a_joint and (at.weight < 5 or not at.symbolic):
            style = replace(self.style, rounded=not root.exact)
            size = style.given(at) if root.exact and at.rational is not None else style.result(at)
            text = t.equals(self.style.letter(name_of(segment.variable)), size)
            optional = self.is_crowded or not self.is_beam
            self.sheet.label(Request(text, "dimension", spots, SMALL_SIZE, priority=3, optional=optional))

    def _signs(self) -> None:
        for edge, lobe in self.curve.lobes:
            strips = [((a + b) / 2, (u + v) / 2, abs((u + v) * (b - a))) for (a, u), (b, v) in pairwise(lobe)]
            middle = sum(at * area for at, _, area in strips) / (sum(area for *_, area in strips) or 1.0)
            nearest = sorted(strips, key=lambda strip: abs(strip[0] - middle))
            places = [(middle, nearest[0][1]), *((at, value) for at, value, _ in nearest[: len(strips) // 3])]
            deep = [(at, value * share) for at, value in places if abs(value) * self.gain > 2.5 for share in (0.5, 0.6)]
            boxes = (Box.around([self.place(edge, at, value)]).grown(0.85) for at, value in deep)
            if box := next(filter(self.sheet.is_free, boxes), None):
                self.sheet.put(Request(t.Words("+" if _is_positive(lobe) else "−"), "value", [], SMALL_SIZE), box)


def _priority(value: Exact, side: Side | None) -> int:
    """A value at a jump has the fewest places to go, so it is placed first. A zero is placed last."""
    if not value:
        return 4
    return 0 if side else 1


def _joint_at(point: Ordinate) -> str | None:
    segment = point.where.segment
    if point.at == segment.start:
        return segment.joints[0]
    return segment.joints[1] if point.at == segment.end else None


def _in_line(before: Internal, after: Internal) -> bool:
    """Whether one segment goes on from another, with no corner between."""
    first, second = before.segment, after.segment
    if first.joints[1] != second.joints[0] or first.edge.path != second.edge.path:
        return False
    return first.edges[-1].tangent_at(first.end) == second.edge.tangent_at(second.start)


def _is_positive(lobe: list[Sample]) -> bool:
    return any(value > 0 for _, value in lobe)


def _lobes(samples: list[Sample]) -> list[list[Sample]]:
    floor = max(abs(value) for _, value in samples) * 1e-9
    samples = [(at, value if abs(value) > floor else 0.0) for at, value in samples]
    lobes = [[samples[0]]]
    for (before, was), (at, value) in pairwise(samples):
        if value * was < 0:
            crossing = before + (at - before) * was / (was - value)
            lobes[-1].append((crossing, 0.0))
            lobes.append([(crossing, 0.0)])
        elif not was:
            lobes.append([(before, 0.0)])
        lobes[-1].append((at, value))
    return [lobe for lobe in lobes if any(value for _, value in lobe)]


def _corners(points: list[complex]) -> list[complex]:
    """Without the points that lie on a straight line, so that the source stays short."""
    kept = points[:1]
    for point, after in zip(points[1:], points[2:] + points[:1], strict=True):
        turn = (point - kept[-1]).conjugate() * (after - point)
        is_repeated_next = abs(after - point) < 1e-9 < abs(point - kept[-1])
        if abs(turn.imag) > 1e-6 or turn.real < -1e-9 or is_repeated_next:
            kept.append(point)
    return kept


def _reach_between(one: Ordinate, other: Ordinate) -> float:
    """Within which one label serves for two ordinates. At a corner, each member has its own."""
    edges = one.where.segment.edge, other.where.segment.edge
    is_a_corner = all(edge.centre is None for edge in edges) and bool(edges[0].tangent.cross(edges[1].tangent))
    return _SAME_PLACE / 4 if is_a_corner else _SAME_PLACE
