"""Where the bands of distributed loads go: on which side of their members, and over which others."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, permutations

from tutor.exact import Exact
from tutor.exact.calculus import evaluate, name_of
from tutor.figures.scene import Stroke
from tutor.figures.sheet import unit
from tutor.figures.view import View
from tutor.statics.runs import Run

_HEIGHT, _PITCH, _GAP = 4.2, 2.8, 0.6
_ALONG = 1.8  # the depth of a row of arrows along a member
_MOST_ARRANGED = 16


@dataclass(frozen=True)
class Span:
    run: Run
    start: Exact
    end: Exact


@dataclass(frozen=True)
class Band:
    """A span on paper: at each of its stops, the point on the member, the load's direction and its intensity."""

    span: Span
    points: list[complex]
    ways: list[complex]
    values: list[float]
    tall: float
    flip: int  # 1 if it is drawn behind its arrows, so that they push; for a load along the member, 1 on its left
    lift: float = 0.0  # over the bands under it

    @property
    def tangent(self) -> complex:
        middle = len(self.points) // 2
        return unit(self.points[middle] - self.points[middle - 1])

    @property
    def is_along(self) -> bool:
        return self.span.run.edge.centre is None and abs((self.ways[0] / self.tangent).imag) < 0.2

    @property
    def outs(self) -> list[complex]:
        return [self.flip * (self.tangent * 1j if self.is_along else -way) for way in self.ways]

    @property
    def side(self) -> bool:
        return (self.outs[len(self.outs) // 2] / self.tangent).imag > 0

    @cached_property
    def bases(self) -> list[complex]:
        points, outs = self.points, self.outs
        if self.span.run.load.projected and not self.is_along:
            level = max((point / outs[0]).real for point in points)
            points = [point + outs[0] * (level - (point / outs[0]).real) for point in points]
        return [point + out * (_GAP + self.lift) for point, out in zip(points, outs, strict=True)]

    @cached_property
    def tops(self) -> list[complex]:
        own = max(map(abs, self.values)) or 1.0
        heights = [_ALONG if self.is_along else self.tall * abs(w) / own for w in self.values]
        return [base + out * height for base, out, height in zip(self.bases, self.outs, heights, strict=True)]

    def covers(self, other: "Band") -> bool:
        outline = Stroke((*self.bases, *self.tops[::-1]), "band", closed=True)
        ends = [(base, top) for base, top in zip(other.bases, other.tops, strict=True)]
        middles = [(a + b + c + d) / 4 for (a, b), (c, d) in pairwise(ends[:2] + ends[-2:])]
        return any(map(outline.encloses, middles))


def lay_out(view: View, spans: Sequence[Span], spacing: float) -> list[Band]:
    """`spacing` is left between two bands, one over the other."""
    samples = [
        (span, _samples(view, span)) for span in sorted(spans, key=lambda s: (s.run.edge.path, view.number(s.start)))
    ]
    peak = max((abs(w) for _, stops in samples for _, w in stops), default=0.0) or 1.0
    return _arranged(view, [_band(view, span, stops, peak) for span, stops in samples], spacing)


def _band(view: View, span: Span, samples: list[tuple[float, float]], peak: float) -> Band:
    run, values = span.run, [w for _, w in samples]
    points = [view.on_edge(run.edge, run.edge.point, at) for at, _ in samples]
    ways = [_way(view, run, at) for at, _ in samples]
    band = Band(span, points, ways, values, _HEIGHT * max(0.6, max(map(abs, values)) / peak), 1)
    if band.is_along:
        left = band.tangent * 1j
        return replace(band, flip=1 if left.imag > 0 or left.real < -0.9 else -1)
    # An upward load on a beam is drawn above it too, where there are no supports.
    return replace(band, flip=-1 if ways[0].imag > 0.7 and not run.load.normal else 1)


def _arranged(view: View, bands: list[Band], spacing: float) -> list[Band]:
    """A load changes sides where that keeps two bands from covering each other in a corner."""
    best = _stacked(view, bands, spacing)
    if len(bands) > _MOST_ARRANGED or all(
        abs(band.tangent - bands[0].tangent) < 1e-6 and not band.is_along for band in bands
    ):
        return best
    # Weight is the last to move, as it is looked for on top.
    loads = {
        id(band.span.run.load): band for band in sorted(bands, key=lambda band: (not band.is_along, -band.ways[0].imag))
    }
    for load in [*loads, *loads]:
        if not (clutter := _clutter(best)):
            break
        flipped = [replace(band, flip=-band.flip) if id(band.span.run.load) == load else band for band in bands]
        if _clutter(trial := _stacked(view, flipped, spacing)) < clutter:
            bands, best = flipped, trial
    return best


def _stacked(view: View, bands: list[Band], spacing: float) -> list[Band]:
    stacked: list[Band] = []
    for band in sorted(bands, key=lambda band: band.is_along):
        under = [other for other in stacked if other.side == band.side and _overlap(view, band.span, other.span)]
        gap = min(spacing, 0.8) if band.is_along else spacing
        tops = (other.lift + (_ALONG if other.is_along else other.tall) + gap for other in under)
        stacked.append(replace(band, lift=max(tops, default=0.0)))
    return stacked


def _clutter(bands: list[Band]) -> float:
    """Arrows along a member that are lifted off it count a little too."""
    covered = sum(one.covers(other) for one, other in permutations(bands, 2))
    return covered + 0.4 * sum(band.is_along and band.lift > 0 for band in bands)


def neighbour(band: Band, end: int, bands: list[Band]) -> Band | None:
    """The band that goes on from one of its ends."""
    return next((one for one in bands if one is not band and abs(one.bases[-1 - end] - band.bases[end]) < 0.1), None)


def _overlap(view: View, a: Span, b: Span) -> bool:
    low, high = max(view.number(a.start), view.number(b.start)), min(view.number(a.end), view.number(b.end))
    return a.run.edge.path == b.run.edge.path and low < high - 1e-9


def _samples(view: View, span: Span) -> list[tuple[float, float]]:
    start, end, edge = view.number(span.start), view.number(span.end), span.run.edge
    count = max(2, round((end - start) * float(edge.speed) * view.scale / _PITCH))
    stops = [start + (end - start) * i / count for i in range(count + 1)]
    return [(at, evaluate(span.run.intensity, {name_of(edge.variable): at})) for at in stops]


def _way(view: View, run: Run, at: float) -> complex:
    return unit(view.on_edge(run.edge, run.direction, at))
