"""Dimension lines."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, pairwise

from tutor.exact import AXES, Exact, Vec, tidy
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.view import FLAT, View
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.tree import Math

_TICK = complex(0.7, 0.7)
_MOST = 40


def dimension(sheet: Sheet, start: complex, end: complex, text: Math, side: complex) -> None:
    sheet.line([start, end], "dimension")
    for stop in (start, end):
        sheet.line([stop - _TICK, stop + _TICK], "dimension")
    spots = [Spot((start + end) / 2, side, 0.8), Spot((start + end) / 2, -side, 0.8)]
    sheet.label(Request(text, "dimension", spots, SMALL_SIZE, priority=3))


def chains(sheet: Sheet, view: View, style: Style, marks: Mapping[str, Sequence[Vec]], *, on_left: bool = True) -> None:
    """For each axis, the distances between the marked points, set outside all that is drawn."""
    sheet.place_labels()
    if view.axes is not FLAT:
        _chains_in_space(sheet, view, style, marks)
        return
    box = sheet.bounds()
    lines = {"x": (complex(0, box.bottom - 2.5), -1j), "y": (complex(box.left - 2.5), -1 + 0j)}
    if not on_left:
        lines["y"] = (complex(box.right + 2.5), 1 + 0j)
    for axis, points in marks.items():
        origin, side = lines[axis]
        along = view.at(AXES[axis])
        stops = _stops(view, (getattr(point, axis) for point in points))
        _chain(sheet, style, [(stop, origin + along * view.number(stop)) for stop in stops], side)
        for stop in stops if 1 < len(stops) <= _MOST else []:
            foot = origin + along * view.number(stop)
            nearest = min((view.at(p) for p in points if getattr(p, axis) == stop), key=lambda at: abs(at - foot))
            _extension(sheet, foot, nearest)
    sheet.place_labels()


def gives_every_step(points: Sequence[Vec]) -> bool:
    """Whether the chains between these points have room for each distance, or give only the whole."""
    if len(points) <= _MOST:
        return True
    for axis in AXES:
        stops = sorted({getattr(point, axis) for point in points}, key=float)
        if sum(1 for _ in groupby(tidy(b - a) for a, b in pairwise(stops))) > _MOST:
            return False
    return True


def _stops(view: View, values: Iterable[Exact]) -> list[Exact]:
    return sorted(set(values), key=view.number)


def _chain(sheet: Sheet, style: Style, stops: list[tuple[Exact, complex]], side: complex) -> None:
    """Equal short steps are given together, as 8 × 3 m."""
    steps = [(tidy(b - a), p, q) for (a, p), (b, q) in pairwise(stops)]
    groups = [(length, list(group)) for length, group in groupby(steps, key=lambda step: step[0])]
    if len(groups) > _MOST:
        groups = [(tidy(stops[-1][0] - stops[0][0]), [(stops[0][0], stops[0][1], stops[-1][1])])]
    for length, group in groups:
        text = style.datum(length, "length")
        room = sheet.box_at(Request(text, "", [], SMALL_SIZE), Spot(0j, side))
        if len(group) > 2 and abs(group[0][2] - group[0][1]) < (room.width if side.imag else room.height) + 1.5:
            dimension(
                sheet, group[0][1], group[-1][2], t.row(t.Number(str(len(group))), t.TIMES, t.grouped(text)), side
            )
        else:
            for _, start, end in group:
                dimension(sheet, start, end, text, side)


def _extension(sheet: Sheet, foot: complex, target: complex) -> None:
    """A faint line toward the point that a tick stands for, as far as the first thing in its way."""
    way, reach = unit(target - foot), 1.5
    while reach < abs(target - foot) - 2 and not sheet.roles_at(foot + way * (reach + 1.0), 0.9):
        reach += 1.0
    if not sheet.crosses_label(foot, foot + way * reach):
        sheet.line([foot, foot + way * reach], "extension")


def _chains_in_space(sheet: Sheet, view: View, style: Style, marks: Mapping[str, Sequence[Vec]]) -> None:
    """Along the edges of the box that holds the points, each moved outward until it is clear."""
    everything = [point for points in marks.values() for point in points]
    centre = sum(map(view.at, everything)) / len(everything)
    for axis, points in marks.items():
        if (
            len(stops := _stops(view, (getattr(point, axis) for point in points))) < 2
            or abs(view.at(AXES[axis])) < 1e-6
        ):
            continue
        along, others = view.at(AXES[axis]), [name for name in AXES if name != axis]
        limits = [_stops(view, (getattr(point, name) for point in everything)) for name in others]
        edges = [
            view.at(AXES[others[0]] * a + AXES[others[1]] * b)
            for a in (limits[0][0], limits[0][-1])
            for b in (limits[1][0], limits[1][-1])
        ]
        across = unit(along * 1j)
        across *= 1 if (across.imag < -0.3 or (abs(across.imag) <= 0.3 and across.real < 0)) else -1
        edge = max(edges, key=lambda origin: ((origin - centre) / across).real)
        ways = [unit(view.at(AXES[name])) * sign for name in others for sign in (1, -1)]
        out = max(ways, key=lambda way: (way / across).real)
        first, last = (edge + along * view.number(stop) for stop in (stops[0], stops[-1]))
        gap = 5.0
        while any(
            sheet.roles_at(first + (last - first) * i / 60 + out * gap, 1.3) - {"extension"} for i in range(61)
        ) or sheet.crosses_label(first + out * gap, last + out * gap):
            gap += 1.5
        placed = [(stop, edge + along * view.number(stop) + out * gap) for stop in stops]
        _chain(sheet, style, placed, across)
        for _, foot in placed:
            _extension(sheet, foot, foot - out * gap)
    sheet.place_labels()
