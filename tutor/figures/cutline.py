"""The line of a section through a truss."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations

from tutor.figures.scene import crosses
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.notation import tree as t
from tutor.statics.cuts import separating_line

_OVERRUN = 3.5
Bar = tuple[complex, complex]


@dataclass(frozen=True)
class CutLine:
    points: list[complex]
    crossings: list[complex]  # one on each cut bar


def cut_line(cut: Sequence[Bar], spared: Sequence[Bar], share: float = 0.38) -> CutLine:
    """Each cut bar runs from its kept end, and is crossed about `share` of the way along. Straight if it can be."""
    return _straight(cut, spared, share) or _curved(cut, spared, share)


def _straight(cut: Sequence[Bar], spared: Sequence[Bar], share: float) -> CutLine | None:
    found = separating_line([near for near, _ in cut], [far for _, far in cut])
    if found is None or found[2] - found[1] < 2.5:
        return None
    normal, near, far = found
    level = near + share * (far - near)
    crossings = [a + (b - a) * (level - (a / normal).real) / ((b - a) / normal).real for a, b in cut]
    along = sorted((point / normal).imag for point in crossings)
    first, last = (normal * complex(level, place) for place in (along[0], along[-1]))
    if any(crosses(first, last, *bar) for bar in spared):
        return None
    return CutLine([_run_on(first, normal * -1j, spared), _run_on(last, normal * 1j, spared)], crossings)


def _run_on(point: complex, way: complex, spared: Sequence[Bar]) -> complex:
    """A little beyond the last bar that is cut, but not across one that is not."""
    ends = [point + way * _OVERRUN * part for part in (1, 0.6, 0.3, 0.1)]
    return next((end for end in ends if not any(crosses(point, end + way * 0.4, *bar) for bar in spared)), ends[-1])


def _curved(cut: Sequence[Bar], spared: Sequence[Bar], share: float) -> CutLine:
    crossings = [a + (b - a) * share for a, b in cut]
    middle = sum(near for near, _ in cut) / len(cut)

    def awkwardness(route: Sequence[complex]) -> float:
        return sum(abs(q - p) + 40 * sum(crosses(p, q, *bar) for bar in spared) for p, q in pairwise(route))

    order = list(min(permutations(crossings), key=awkwardness)) if len(crossings) <= 6 else crossings
    if len(order) == 1:
        across = unit(cut[0][1] - cut[0][0]) * 1j * _OVERRUN
        return CutLine([order[0] - across, order[0] + across], crossings)
    ends = []
    for last, before in ((order[0], order[1]), (order[-1], order[-2])):
        a, b = cut[crossings.index(last)]
        across = unit(b - a) * 1j
        onward = last - before if abs(((last - before) / across).real) > 0.5 else last - middle
        ends.append(_run_on(last, across if (onward / across).real > 0 else -across, spared))
    route = [ends[0], order[0]]
    for p, q in pairwise(order):
        route += [*_round_the_joint(cut[crossings.index(p)], cut[crossings.index(q)], p, q, spared), q]
    return CutLine(_smooth([*route, ends[1]]), crossings)


def draw_cut_line(sheet: Sheet, line: CutLine, name: str) -> None:
    sheet.line(line.points, "cut")
    if not name:
        return
    for end, before in ((line.points[0], line.points[1]), (line.points[-1], line.points[-2])):
        sheet.label(Request(t.Name(name), "dimension", [Spot(end, end - before, 0.5)], SMALL_SIZE, 3))


def _round_the_joint(first: Bar, second: Bar, p: complex, q: complex, spared: Sequence[Bar]) -> list[complex]:
    """Between two cut bars that share a joint and are nearly in line, a point on the side with no other bar."""
    joint = next((end for end in first if end in second), None)
    if joint is None or abs(cmath.phase((p - joint) / (q - joint))) < 2.2:
        return []
    others = sum((unit(a + b - 2 * joint) for a, b in spared if joint in (a, b)), 0j)
    across = unit(q - p) * 1j
    return [joint + across * min(3.0, abs(p - joint)) * (-1 if (others / across).real > 0 else 1)]


def _smooth(points: list[complex]) -> list[complex]:
    """A cubic through the points, with tangents short enough not to overshoot."""
    chords = [unit(q - p) for p, q in pairwise(points)]
    ways = [unit(before + after) for before, after in pairwise([0j, *chords, 0j])]
    curve = [points[0]]
    for (p, u), (q, v) in pairwise(zip(points, ways, strict=True)):
        a, b = p + u * abs(q - p) / 3.5, q - v * abs(q - p) / 3.5
        curve += [
            (1 - s) ** 3 * p + 3 * (1 - s) ** 2 * s * a + 3 * (1 - s) * s**2 * b + s**3 * q
            for s in (i / 6 for i in range(1, 7))
        ]
    return curve
