"""The largest and smallest values of an internal force, and everywhere that they are reached."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

from tutor.exact import Assumptions, Exact, tidy
from tutor.exact.calculus import substitute, symbols_in
from tutor.solving.bending import Face, Internal
from tutor.solving.roots import Root, beside, sign_along

_TIE = Decimal("1e-11")  # two peaks that are only known to a dozen figures are level if they agree to this


@dataclass(frozen=True)
class Ordinate:
    """A value on a diagram."""

    where: Internal
    at: Exact
    value: Exact
    exact: bool = True
    face: Face | None = None  # of a jump
    needs: tuple[Exact, ...] = ()  # a peak lies in its segment only where these are positive


@dataclass(frozen=True)
class Reach:
    """Where a value is reached: at one point, or all the way from it to a second."""

    first: Ordinate
    last: Ordinate | None = None


@dataclass(frozen=True)
class Contender:
    """A value that is the extreme for some values of the symbols, or that cannot be shown not to be."""

    reaches: tuple[Reach, ...]

    @property
    def point(self) -> Ordinate:
        return self.reaches[0].first


@dataclass(frozen=True)
class Extreme:
    """The extreme is the greatest (or least) of the contenders that exist, and of any peak in a hidden segment."""

    contenders: tuple[Contender, ...]
    hidden: tuple[Internal, ...] = ()
    first_wins: bool = False  # of two contenders, the first is the extreme whenever it exists

    @property
    def certain(self) -> Contender | None:
        return self.contenders[0] if len(self.contenders) == 1 and not self.hidden else None


def ordinates(segments: Sequence[Internal], name: str) -> list[Ordinate]:
    """The values at both ends of each segment, and at each peak that may lie between."""
    found = []
    for where in segments:
        stops = [Root(where.segment.start), *where.peaks[name].found, Root(where.segment.end)]
        found += [Ordinate(where, s.at, where.value(name, s.at), s.exact, needs=s.needs) for s in stops]
    for i, (a, b) in enumerate(pairwise(found.copy())):
        if _meet(a, b) and a.value != b.value:
            found[i : i + 2] = replace(a, face="before"), replace(b, face="after")
    return found


def _meet(a: Ordinate, b: Ordinate) -> bool:
    """Whether they are the end of one segment and the start of the next."""
    return a.at == a.where.segment.end and b.at == b.where.segment.start and b.where.follows(a.where)


def extreme(segments: Sequence[Internal], name: str, sign: int, assumptions: Assumptions) -> Extreme:
    """The largest value, or with `sign` −1 the smallest."""
    points = ordinates(segments, name)
    if any(point.value.symbolic or point.needs for point in points):
        return _Contest(points, name, sign, assumptions).extreme(segments)
    best = max(points, key=lambda point: point.value.value * sign)
    hidden = _hidden(segments, name, sign, [best])
    return Extreme((_contender(best, points, name),), hidden)


def _level(a: Ordinate, b: Ordinate) -> bool:
    if a.exact and b.exact:
        return a.value == b.value
    ratio = a.value / b.value if b.value else None
    return ratio is not None and not ratio.symbolic and abs(ratio.value - 1) < _TIE


def _contender(best: Ordinate, points: Sequence[Ordinate], name: str) -> Contender:
    """With every place that has the same value; neighbours along a level stretch are joined."""
    reaches: list[Reach] = []
    for point in (point for point in points if point.needs == best.needs and _level(point, best)):
        before = reaches[-1].last or reaches[-1].first if reaches else None
        if before is not None and _meet(before, point):
            continue
        if before is not None and _stays_level(before, point, name):
            reaches[-1] = Reach(reaches[-1].first, point)
        else:
            reaches.append(Reach(point))
    return Contender(tuple(reaches))


def _stays_level(before: Ordinate, point: Ordinate, name: str) -> bool:
    where = point.where
    joined = before.where is where or (before.at == before.where.segment.end and where.follows(before.where))
    return joined and point.at == where.segment.end and not where.slopes[name]


def _hidden(segments: Sequence[Internal], name: str, sign: int, rivals: Sequence[Ordinate]) -> tuple[Internal, ...]:
    """The segments with a peak that cannot be located, and that is not known to be of the other kind, or lower."""

    def harmless(where: Internal) -> bool:
        if sign_along(where.curvature(name) * sign, where.interval) == 1:
            return True
        gaps = ((rival.value - where.forces[name]) * sign for rival in rivals if not rival.needs)
        return any(sign_along(gap, where.interval) == 1 for gap in gaps)

    return tuple(where for where in segments if not where.peaks[name].complete and not harmless(where))


class _Contest:
    """In symbols. A point stays in only if the diagram could peak there and no other point is proved to beat it."""

    def __init__(self, points: list[Ordinate], name: str, sign: int, assumptions: Assumptions) -> None:
        self.points, self.name, self.sign, self.assumptions = points, name, sign, assumptions
        self.peaks_if = [tuple(self._conditions(index)) for index in range(len(points))]

    def extreme(self, segments: Sequence[Internal]) -> Extreme:
        live = [i for i in range(len(self.points)) if not self.assumptions.excludes(*self.peaks_if[i])]
        groups = self._grouped(live)
        # The highest at the sample point is the likeliest to beat any other, which then needs no further proof.
        likeliest = sorted(groups, key=lambda i: -self.points[i].value.value * self.sign)
        for leader in reversed(list(groups)):
            if all(
                any(self._beats(rival, i) for rival in likeliest if rival != leader and rival in groups)
                for i in groups[leader]
            ):
                del groups[leader]
        order = sorted(groups, key=lambda i: not self.points[i].needs)
        contenders = tuple(_contender(self.points[i], self.points, self.name) for i in order)
        hidden = _hidden(segments, self.name, self.sign, [*(self.points[i] for i in order), *self._zeros()])
        return Extreme(contenders, hidden, len(order) == 2 and not hidden and self._decides(*order))

    def _grouped(self, indices: list[int]) -> dict[int, list[int]]:
        """Points with one value stand or fall together, as the ends of a level stretch must. The first leads."""
        groups: dict[int, list[int]] = {}
        exact: dict[tuple[Exact, tuple[Exact, ...]], int] = {}
        approximate: list[int] = []
        for i in indices:
            point = self.points[i]
            key = point.value, point.needs
            near = approximate if point.exact else groups
            leader = exact[key] if key in exact else next((j for j in near if self._alike(i, j)), i)
            groups.setdefault(leader, []).append(i)
            if point.exact:
                exact[key] = leader
            elif leader == i:
                approximate.append(i)
        return groups

    def _alike(self, i: int, j: int) -> bool:
        return self.points[i].needs == self.points[j].needs and _level(self.points[i], self.points[j])

    def _zeros(self) -> list[Ordinate]:
        return [point for point in self.points if not point.value][:1]

    def _conditions(self, index: int) -> Iterator[Exact]:
        """What must be positive for the diagram to fall away from a point on every side."""
        point = self.points[index]
        yield from point.needs
        if point.at not in (point.where.segment.start, point.where.segment.end):
            yield from self._curving_down(point)
            return
        neighbours = [
            (self.points[index - 1], point),
            *((point, after) for after in self.points[index + 1 : index + 2]),
        ]
        ends = [point, *(end for pair in neighbours if _meet(*pair) and not point.face for end in pair)]
        for end in dict.fromkeys(ends):
            side = 1 if end.at == end.where.segment.start else -1
            if fall := -beside(end.where.slopes[self.name], end.where.interval, side) * side * self.sign:
                yield fall

    def _curving_down(self, peak: Ordinate) -> Iterator[Exact]:
        curvature = tidy(substitute(peak.where.curvature(self.name), peak.where.segment.variable, peak.at))
        if curvature and (peak.exact or not symbols_in(curvature) or len(curvature.num) == 1):
            yield -curvature * self.sign

    def _beats(self, rival: int, index: int) -> bool:
        """Whenever the diagram peaks at a point, the rival exists and is at least as high."""
        point, other, given = self.points[index], self.points[rival], self.peaks_if[index]
        shortfall = tidy(point.value - other.value) * self.sign
        return all(self.assumptions.excludes(*given, doubt) for doubt in (*(-need for need in other.needs), shortfall))

    def _decides(self, first: int, second: int) -> bool:
        peak, other = self.points[first], self.points[second]
        excess = tidy(other.value - peak.value) * self.sign
        return bool(peak.needs) and not other.needs and self.assumptions.excludes(*peak.needs, excess)
