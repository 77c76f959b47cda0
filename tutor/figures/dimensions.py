"""Dimension lines."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from tutor.exact import AXES, Exact, Vec, tidy
from tutor.figures.scene import Box
from tutor.figures.sheet import SMALL_SIZE, UNDERLAY, Request, Sheet, Spot, unit
from tutor.figures.slopes import chained_points, slopes_of
from tutor.figures.view import FLAT, View
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.metrics import POINT, slashed, width
from tutor.notation.numbers import Style
from tutor.notation.tree import Math

_TICK = complex(0.5, 0.5)
_MOST = 40
_FEW_IN_SPACE = 6
_MOST_BENT = 4  # more extension lines than this, bent to reach their points in space, would be a tangle
_STAND_OFF = 1.4  # between a dimension line and whatever is nearest to it
_ASIDE = 0.96  # between a dimension line and its label, which then clears the ticks
_TIGHT_FLAW = 0.4  # of a label that is longer than its distance
_LINE = 2.9  # the height that a row of labels takes


@dataclass(frozen=True)
class _Distance:
    """A distance along a chain, between two places on paper."""

    start: complex
    end: complex
    text: Math

    def needs(self, side: complex) -> float:
        return _label_width(self.text) + 1.6 if abs(side.imag) > 0.5 else _LINE

    def fits(self, side: complex) -> bool:
        return abs(self.end - self.start) >= self.needs(side)


def _label_width(text: Math) -> float:
    return width(slashed(text)) * 1.04 * SMALL_SIZE * POINT


def legible_scale(problem: Problem, style: Style) -> float:
    """The least scale at which the distances between all joints can be written, on both sides of their line."""
    scales, slopes = [0.0], slopes_of(problem)
    lengths = [length for slope in slopes if slope.is_plainer_along for length in slope.lengths]
    scales += [2 * _LINE / float(length) for length in lengths]
    if problem.dimension == 3:
        return max(scales)
    for axis, points in chained_points(problem, slopes).items():
        if len({getattr(point, axis) for point in points}) > _MOST:
            continue
        steps = _lengths(axis, points)
        needs = [_label_width(style.datum(step, "length")) + 1 if axis == "x" else _LINE for step in steps]
        sizes = [float(step) for step in steps]
        scales += [sum(needs[i : i + 3]) / 1.35 / sum(sizes[i : i + 3]) for i in range(max(len(steps) - 2, 0))]
    return max(scales)


def chains(sheet: Sheet, view: View, style: Style, marks: Mapping[str, Sequence[Vec]], *, on_left: bool = True) -> None:
    """For each axis, the distances between the marked points, set just outside all that is drawn."""
    sheet.place_labels()
    beside = -1 if on_left else 1
    for axis, points in marks.items():
        if len(_stops(view, axis, points)) < 2 or abs(view.at(AXES[axis])) < 1e-6:
            continue
        if view.axes is FLAT:
            _flat_chain(sheet, view, style, axis, points, -1j if axis == "x" else beside)
        else:
            _chain_in_space(sheet, view, style, axis, points)


def _flat_chain(sheet: Sheet, view: View, style: Style, axis: str, points: Sequence[Vec], side: complex) -> None:
    along = view.at(AXES[axis])
    stops = _stops(view, axis, points)
    steps = list(_steps(style, stops, side))
    inner = [step for step in steps if not step.fits(side)] if len(steps) > 1 else []
    level = _skyline(sheet, stops[0][1], stops[-1][1], side) + _STAND_OFF
    level = max(level, *((view.at(point) / side).real + 2.5 for point in points))
    for step in inner:
        middle, half = (step.start + step.end) / 2, unit(along) * step.needs(side) / 2
        depth = _LINE + 0.5 if axis == "x" else _label_width(step.text) + 1.6
        level = max(level, _skyline(sheet, middle - half, middle + half, side) + depth)
    _chain(sheet, steps, side * level, side)
    if len(stops) > _MOST:
        return
    for stop, place in stops:
        foot = place + side * level
        nearest = min((view.at(p) for p in points if getattr(p, axis) == stop), key=lambda at: abs(at - foot))
        _extension(sheet, foot, nearest)


def chain_along(
    sheet: Sheet, view: View, style: Style, points: Sequence[Vec], inside: complex, way: Vec | None = None
) -> None:
    """Parallel to a sloping line of points, on the side that is clear soonest, or else away from `inside`.

    A point that moves along the line has a distance only if `way` gives the line's direction.
    """
    sheet.place_labels()
    first, last = view.at(points[0]), view.at(points[-1])
    sides = [unit(last - first) * turn for turn in (1j, -1j)]
    gaps = {side: _clear_gap(sheet, first, last, side) for side in sides}
    side = min(sides, key=lambda side: gaps[side] + ((inside - first) / side).real)
    texts = [style.datum(tidy((b - a).dot(way) if way else (b - a).length()), "length") for a, b in pairwise(points)]
    steps = [_Distance(view.at(a), view.at(b), text) for (a, b), text in zip(pairwise(points), texts, strict=True)]
    _chain(sheet, steps, side * gaps[side], side)
    for place in map(view.at, points):
        sheet.line([place + side * gaps[side], place + side * 1.5], UNDERLAY)


def _skyline(sheet: Sheet, start: complex, end: complex, side: complex) -> float:
    """How far the drawing reaches toward one side, within the strip that runs that way from a line."""
    box = sheet.bounds()
    strip = Box.around([start, end]).grown(1.0)
    strip = (
        strip._replace(bottom=box.bottom, top=box.top) if side.imag else strip._replace(left=box.left, right=box.right)
    )
    points = [strip.nearest(p) for a, b, line in sheet.strokes_in(strip) if line.role != "extension" for p in (a, b)]
    boxes = [label.box for label in sheet.labels] + [disc.box for disc in sheet.discs]
    points += [corner for other in boxes if other.meets(strip) for corner in other.corners]
    return max((point / side).real for point in points or box.corners)


def has_a_table_of_joints(problem: Problem) -> bool:
    """In space, more than a few coordinates are lost in a sentence, and their dimensions are a tangle."""
    return problem.dimension == 3 and len(problem.joints) > _FEW_IN_SPACE


def gives_every_step(points: Sequence[Vec]) -> bool:
    """Whether the chains between these points have room for each distance, or give only the whole."""
    return len(points) <= _MOST or all(len(list(groupby(_lengths(axis, points)))) <= _MOST for axis in AXES)


def _stops(view: View, axis: str, points: Sequence[Vec]) -> list[tuple[Exact, complex]]:
    """The points' different coordinates on an axis, in order, each with its place on that axis on paper."""
    along, stops = view.at(AXES[axis]), sorted({getattr(point, axis) for point in points}, key=view.number)
    return [(stop, along * view.number(stop)) for stop in stops]


def _lengths(axis: str, points: Sequence[Vec]) -> list[Exact]:
    """From each of the points' coordinates on an axis to the next."""
    return [tidy(b - a) for a, b in pairwise(sorted({getattr(point, axis) for point in points}, key=float))]


def _steps(style: Style, stops: list[tuple[Exact, complex]], side: complex) -> Iterator[_Distance]:
    """Equal short steps are given together, as 8 × 3 m."""
    steps = [(tidy(b - a), p, q) for (a, p), (b, q) in pairwise(stops)]
    groups = [(length, list(group)) for length, group in groupby(steps, key=lambda step: step[0])]
    if len(groups) > _MOST:
        groups = [(tidy(stops[-1][0] - stops[0][0]), [(stops[0][0], stops[0][1], stops[-1][1])])]
    for length, group in groups:
        text = style.datum(length, "length")
        if len(group) > 2 and not _Distance(*group[0][1:], text).fits(side):
            yield _Distance(group[0][1], group[-1][2], t.row(t.Number(str(len(group))), t.TIMES, t.grouped(text)))
        else:
            yield from (_Distance(start, end, text) for _, start, end in group)


def _chain(sheet: Sheet, steps: list[_Distance], shift: complex, side: complex) -> None:
    """Each label is at the middle of its step: outside the line, or else inside. At an end, it may be beyond."""
    for step in steps:
        sheet.line([step.start + shift, step.end + shift], "dimension")
    tick = _TICK if abs(((steps[0].end - steps[0].start) / _TICK).imag) > 0.5 else _TICK.conjugate()
    for stop in (steps[0].start, *(step.end for step in steps)):
        sheet.line([stop + shift - tick, stop + shift + tick], "dimension")
    along = unit(steps[-1].end - steps[0].start)
    beyond = {steps[0]: Spot(steps[0].start + shift, -along, 1.1), steps[-1]: Spot(steps[-1].end + shift, along, 1.1)}
    for step in sorted(steps, key=lambda step: (not step.fits(side), step in beyond)):
        middle = (step.start + step.end) / 2 + shift
        spots = [Spot(middle, side, _ASIDE), Spot(middle, -side, _ASIDE)]
        request = Request(step.text, "dimension", spots, SMALL_SIZE)
        is_past_the_end = abs(side.real) < 1e-6 and len(steps) > 1 and not step.fits(side)
        tried = (spots[0], beyond.get(step), spots[1]) if is_past_the_end else (*spots, beyond.get(step))
        boxes = (sheet.box_at(request, spot) for spot in tried if spot)
        if box := next((box for box in boxes if sheet.is_free(box.widened(0.3 * abs(side.imag)))), None):
            sheet.put(request, box)
            if not step.fits(side):
                sheet.flaws += _TIGHT_FLAW
        else:
            sheet.point_out(request)


def _extension(sheet: Sheet, foot: complex, target: complex) -> None:
    """A faint line toward the point that a tick stands for, as far as the first solid thing in its way."""
    way, reach = unit(target - foot), 1.0
    passes = {"label", "dimension", "extension", "guide", "cut", "removed", "leader", "band-faint", "halo", "slope"}
    while reach < abs(target - foot) - 1.5 and not sheet.roles_at(foot + way * (reach + 0.8), 0.6) - passes:
        reach += 1.0
    sheet.line([foot, foot + way * reach], UNDERLAY)


def _chain_in_space(sheet: Sheet, view: View, style: Style, axis: str, points: Sequence[Vec]) -> None:
    """Beside the line through one of the points, moved along another axis until it is clear."""
    along = view.at(AXES[axis])
    stops = _stops(view, axis, points)
    bases = {point: view.at(point) - along * view.number(getattr(point, axis)) for point in points}
    ways, box = _ways_across(view, axis), sheet.bounds()

    def nearest(stop: Exact, base: complex) -> complex:
        return min((at for point, at in bases.items() if getattr(point, axis) == stop), key=lambda at: abs(at - base))

    def cost(base: complex, out: complex, gap: float) -> float:
        both = Box.around([*box.corners, *(place + base + out * (gap + 3) for _, place in (stops[0], stops[-1]))])
        strays = sum(abs(nearest(stop, base) - base) for stop, _ in stops[:_MOST])
        return gap + 3 * strays / len(stops) + 0.3 * both.width + 0.6 * both.height

    options = [
        (base, out, _clear_gap(sheet, stops[0][1] + base, stops[-1][1] + base, out))
        for base in list(dict.fromkeys(bases.values()))[:8]
        for out in ways
    ]
    base, out, gap = min(options, key=lambda option: cost(*option))
    side = unit(along * 1j) * (1 if (out / (along * 1j)).real > 0 else -1)
    _chain(sheet, list(_steps(style, stops, side)), base + out * gap, side)
    for stop, place in stops[:_MOST]:
        sheet.line([place + base + out * gap, place + base], UNDERLAY)
        if abs(nearest(stop, base) - base) > 1e-6 and len(stops) <= _MOST_BENT:
            sheet.line([place + base, place + nearest(stop, base)], UNDERLAY)


def _ways_across(view: View, axis: str) -> list[complex]:
    """Both ways along each other axis that is not nearly in line with this one on paper; or else square to it."""
    along = unit(view.at(AXES[axis]))
    ways = [unit(view.at(other)) * sign for name, other in AXES.items() if name != axis for sign in (1, -1)]
    return [way for way in ways if abs((way / along).imag) > 0.3] or [along * 1j]


def _clear_gap(sheet: Sheet, first: complex, last: complex, out: complex) -> float:
    """How far a line must be moved for it, and the labels beyond it, to be clear."""
    count, gap = int(abs(last - first) / 1.8) + 1, 3.5
    stops = [first + (last - first) * i / count for i in range(count + 1)]
    while any(sheet.roles_at(stop + out * (gap + more), 1.2) for more in (0, 2.4) for stop in stops):
        gap += 2.0
    return gap
