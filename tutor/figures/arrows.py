"""Arrows for forces and couples, each put where it is clear of the structure, and the marks that give their slopes."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.figures.scene import Box, base_role
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.notation import tree as t
from tutor.notation.inclines import Incline
from tutor.notation.tree import Math

LENGTH, SLOPED_LENGTH = 6.0, 9.0  # the second has room for its slope
AXIS_LENGTH = 4.5
_WIDE_LABEL = 11.0
_TRIANGLE = 3.8  # the hypotenuse of a slope triangle
_FLATTEST_KEY = 0.25  # in radians: a smaller angle is opened to this, to show which way it slopes
_RADII = (3.4, 5.0, 6.8, 8.6, 11.0)  # of the arc that marks an angle
_LONGEST_ARC = 7.5
_FORCES = ("load", "load-resultant", "known", "unknown")
_OBSTACLES = (*_FORCES, "bar", "body", "faint", "tension", "compression", "zero")
_FAINT = {"removed", "extension", "guide", "cut", "leader", "band", "band-arrow", "band-faint", "halo"}
_Ends = tuple[complex, complex]


@dataclass(frozen=True)
class Arrow:
    """`near` is the end at the body, whichever way it points."""

    near: complex
    far: complex


def arc(centre: complex, radius: float, start: float, end: float, step: float = 0.2) -> list[complex]:
    count = max(3, round(abs(end - start) / step))
    return [centre + cmath.rect(radius, start + (end - start) * i / count) for i in range(count + 1)]


def draw_arrow(
    sheet: Sheet, arrow: Arrow, way: complex, role: str, text: Math | None, tag: str = "", *, double: bool = False
) -> None:
    out = unit(arrow.far - arrow.near)
    tail, head = (arrow.near, arrow.far) if (way / out).real > 0 else (arrow.far, arrow.near)
    sheet.line([tail, head], role, arrow=True, tag=tag)
    if double:
        sheet.line([tail, head - unit(head - tail) * 1.4], role, arrow=True, tag=tag)
    if text is not None:
        label_arrow(sheet, arrow, role, text, tag)


def label_arrow(sheet: Sheet, arrow: Arrow, role: str, text: Math, tag: str, *, optional: bool = False) -> None:
    """Beyond its far end, or else beside it. A long label goes above or below, which keeps the figure narrow."""
    out, length = unit(arrow.far - arrow.near), abs(arrow.far - arrow.near)
    request = Request(text, base_role(role), [], SMALL_SIZE, priority=2, tag=tag, optional=optional)
    stops = [arrow.far - out * back for back in (min(2.2, length / 2), 0.6 * length)]
    spots = [Spot(arrow.far, out), *(Spot(stop, out * side, 1.2) for stop in stops for side in (1j, -1j))]
    if (wide := sheet.box_at(request, spots[0]).width) > _WIDE_LABEL:
        middle = arrow.near + out * (2.2 + wide / 2)
        is_level = abs(out.imag) < 0.1
        spots[:0] = (
            [Spot(middle, side, 1.2) for side in (1j, -1j)] if is_level else [Spot(arrow.far, 1j * out.imag, 0.9)]
        )
    sheet.label(replace(request, spots=spots))


def clear_arrow(
    sheet: Sheet,
    at: complex,
    way: complex,
    length: float = LENGTH,
    *,
    pulling: bool | None = None,
    insist: bool = False,
) -> Arrow:
    """An arrow that pushes on a point or pulls from it, whichever is clearer; moved aside if neither is."""
    wrong_side, sideways = (3.5, 2.0) if insist else (0.5, 0.9)  # costs; the second is for each millimetre
    options = []
    for out in (way, -way):
        is_unwanted = pulling is not None and (out == way) != pulling
        bias = wrong_side if is_unwanted else 0.0
        for aside, beyond in ((0, 0), (0, 4.6), (2.0, 0), (-2.0, 0), (4.0, 0), (-4.0, 0)):
            near = at + out * (0.9 + beyond + aside * 1j)
            reach = length
            while reach < 30 and _in_a_band(sheet, near + out * reach, out):
                reach += 1.0
            moved = sideways * abs(aside) + 0.4 * beyond
            if aside:  # it would seem to start from whatever it crosses
                moved += 2 * sheet.crossings(near - out * 0.8, near + out * reach, _OBSTACLES)
            if not beyond or "support" in sheet.roles_at(at + out * 2.4, 1.0):
                options.append((_crowding(sheet, near, out, reach) + bias + moved, Arrow(near, near + out * reach)))
            if options and options[-1][0] <= bias:
                break
    return min(options, key=lambda option: option[0])[1]


def tie_to_point(sheet: Sheet, arrow: Arrow, at: complex) -> None:
    """An arrow that was moved off its line of action is joined to the point where it acts."""
    if abs(((arrow.near - at) / unit(arrow.far - arrow.near)).imag) > 1:
        sheet.line([at, arrow.near], "leader")


def _in_a_band(sheet: Sheet, end: complex, out: complex) -> bool:
    return any(base_role(role) == "band" for step in (-0.3, 2) for role in sheet.roles_at(end + out * step, 1.5))


def _crowding(sheet: Sheet, near: complex, out: complex, length: float) -> float:
    stops = [near + out * (1.9 + 1.1 * i) for i in range(int((length + 1) / 1.1))]
    met = (sheet.roles_at(stop, 0.7) for stop in stops)
    return sum(1.0 if roles - _FAINT else 0.1 for roles in met if roles)


def draw_couple(sheet: Sheet, at: complex, turn: float, role: str, text: Math | None, tag: str = "") -> None:
    """A curved arrow round a point, counter-clockwise if `turn` is positive, on the clearest side."""
    options = []
    # A reaction's couple stands clear of the heads of the two forces at its wall.
    tight = [(3.4, 80)] if base_role(role) == "load" else []
    for radius, half in (*tight, (5.2, 80), (7.0, 80), (5.6, 38)):
        for k, middle in enumerate((90, 135, 45, 180, 0, 270, 225, 315)):
            points = arc(at, radius, math.radians(middle - half), math.radians(middle + half))
            met = [sheet.roles_at(point, 0.6) for point in points]
            hits = sum(1.0 if roles - _FAINT else 0.5 for roles in met if roles - _FAINT or "band-faint" in roles)
            ends = sum(bool(sheet.roles_at(point, 1.2) - _FAINT) for point in (points[0], points[-1]))
            options.append((hits + ends + 0.05 * k + 0.7 * radius + (80 - half) / 100, points))
    points = min(options, key=lambda option: option[0])[1]
    sheet.line(points if turn > 0 else points[::-1], role, arrow=True, tag=tag)
    if text is not None:
        stops = [points[len(points) * k // 4] for k in (2, 1, 3)]
        spots = [Spot(stop, stop - at, 0.8) for stop in stops]
        sheet.label(Request(text, base_role(role), spots, SMALL_SIZE, priority=2, tag=tag))


def mark_incline(sheet: Sheet, arrow: Arrow, incline: Incline, *, from_centre: bool = False) -> bool:
    """Show a slope on its arrow, if there is room. `from_centre` measures an angle at the near end first."""
    out, length = unit(arrow.far - arrow.near), abs(arrow.far - arrow.near)
    if incline.angle is not None:
        return _mark_angle(sheet, arrow, incline.angle, from_centre)
    # A steep or shallow triangle is longer, so that its short leg can be seen.
    size = min(max(_TRIANGLE, 1.7 / min(abs(out.real), abs(out.imag))), 7.0, 0.8 * length)
    shares = (0.75, 0.6, 0.4, 0.15) if from_centre and length > 13 else (0.6, 0.4, 0.85, 0.15)
    starts = [arrow.near + out * (length - size) * share for share in shares]
    return size >= _TRIANGLE and any(
        _triangle(sheet, start, start + out * size, level, incline.sides or ())
        for start in starts
        for level in (True, False)
    )


def mark_angle_at_start(sheet: Sheet, line: Arrow, text: Math) -> bool:
    radii = (radius for radius in _RADII if radius < abs(line.far - line.near))
    return any(_angle(sheet, line.near, unit(line.far - line.near), radius, text) for radius in radii)


def _mark_angle(sheet: Sheet, arrow: Arrow, text: Math, from_centre: bool) -> bool:
    """At an end, or else part-way along. Never at a free tip, where the arc would run into the head."""
    out, length = unit(arrow.far - arrow.near), abs(arrow.far - arrow.near)
    near = sheet.strokes_in(Box.around([arrow.far]).grown(0.1))
    has_head = any(line.arrow and abs(line.points[-1] - arrow.far) < 0.1 for *_, line in near)
    if has_head:
        length -= 1.2
    ends = [(arrow.near, out, length)]
    if not has_head:
        ends.append((arrow.far, -out, length))
    first = [(arrow.near - out, out, length)] if from_centre else []
    part_way = [(arrow.near + out * length * share, out, length * (1 - share)) for share in (0.3, 0.5)]
    return any(
        _angle(sheet, corner, way, radius, text)
        for corners in (first, ends, part_way)
        for radius in _RADII
        for corner, way, reach in corners
        if radius < reach
    )


def mark_between(sheet: Sheet, corner: complex, way: complex, line: complex, text: Math) -> bool:
    """The acute angle from a line through the corner, if there is room."""
    side = unit(line) * math.copysign(1, (way / line).real)
    if way.real * side.real > 0:  # its arc would lie on one that is measured from the horizontal
        return False
    return any(_angle(sheet, corner, way, radius, text, side) for radius in _RADII[:3])


def _angle(sheet: Sheet, corner: complex, way: complex, radius: float, text: Math, level: complex = 0j) -> bool:
    """Marks an angle if there is room, and says whether there was. From the horizontal, unless `level` is given."""
    level = level or complex(math.copysign(1, way.real))
    sweep = cmath.phase(way / level)
    points = arc(corner, radius, cmath.phase(level), cmath.phase(level) + sweep)
    middle = level * cmath.rect(1, sweep / 2)
    guide = corner + level * 1.0, corner + level * (radius + 1.0)
    if radius * abs(sweep) > _LONGEST_ARC or not _has_room_for_arc(sheet, points, guide, corner + middle * 1.5):
        return False
    if sheet.crossings(guide[0] + level * (0.3 + 0.01j), guide[1] + level * (1 + 0.01j), _OBSTACLES):
        return False
    # An arc across another arrow or a member could be the angle of either.
    inner = arc(corner, radius, cmath.phase(level) + 0.1 * sweep, cmath.phase(level) + 0.9 * sweep)
    if any(sheet.crossings(a, b, (*_OBSTACLES, "cut")) for a, b in pairwise(inner)):
        return False
    spots = [Spot(corner + middle * radius, middle, gap) for gap in (0.6, 1.4, 2.4)]
    if abs(sweep) < 0.3 and not sheet.roles_at(corner + level * radius, 0.3):
        spots.append(Spot(corner + level * radius, -1j * math.copysign(1, way.imag), 0.7))
    request = Request(text, "dimension", spots, SMALL_SIZE)
    if (box := _box_by_arc(sheet, request, points, guide)) is None:
        return False
    if not all(sheet.roles_at(point, 0.2) for point in (guide[1], sum(guide) / 2)):
        sheet.line(guide, "guide")
    sheet.line(points, "slope")
    sheet.put(request, box)
    return True


def _has_room_for_arc(sheet: Sheet, points: list[complex], guide: _Ends, inside: complex) -> bool:
    """Whether it is clear of labels, the bands of loads and other slopes."""
    return not (
        any(sheet.crosses_label(a, b) for a, b in (guide, *pairwise(points)))
        or any(sheet.is_tinted(point, "band") for point in (*points, inside))
        or any("slope" in sheet.roles_at(point, 0.8) for point in points[1:-1])
    )


def _box_by_arc(sheet: Sheet, request: Request, points: list[complex], guide: _Ends) -> Box | None:
    """The first place for an angle's label that is free, on this side of every force, and off its own lines."""
    for spot in request.spots:
        box = sheet.box_at(request, spot)
        if sheet.is_free(box) and not sheet.crossings(spot.anchor, box.centre, _FORCES):
            wide = box.grown(0.4)
            if not (wide.cut_by(*guide) or wide.cut_by(points[0], points[-1]) or any(map(wide.holds, points))):
                return box
    return None


def _triangle(sheet: Sheet, start: complex, end: complex, level_first: bool, sides: tuple[Math, ...]) -> bool:
    """Marks a slope triangle on a length of an arrow if there is room, and says whether there was."""
    corner = complex(end.real, start.imag) if level_first else complex(start.real, end.imag)
    legs = [(start, corner), (corner, end)] if level_first else [(corner, end), (start, corner)]
    if any(sheet.crosses_label(*leg) for leg in legs) or not _has_room_for_corner(sheet, start, corner, end):
        return False
    middle, left = (start + end) / 2, unit(end - start) * 1j
    away = corner - middle
    across = left * (-1 if (away / left).real > 0 else 1)
    spots = [
        Spot(sum(legs[0]) / 2, 1j * away.imag, 0.6),
        Spot(sum(legs[1]) / 2, complex(away.real), 0.6),
        Spot(middle, across, 0.8),
    ]
    requests = [Request(text, "dimension", [spot], SMALL_SIZE) for text, spot in zip(sides, spots, strict=True)]
    boxes: list[Box] = []
    for request in requests:
        box = _box_by_side(sheet, request, across, legs, boxes)
        if box is None or _could_be_anothers(sheet, box, middle):
            return False
        boxes.append(box)
    sheet.line([start, corner, end], "slope")
    for request, box in zip(requests, boxes, strict=True):
        sheet.put(request, box)
    return True


def _has_room_for_corner(sheet: Sheet, start: complex, corner: complex, end: complex) -> bool:
    middle = (start + end) / 2
    if sheet.roles_at(corner, 0.4) - _FAINT - sheet.roles_at(middle, 0.1):
        return False
    # The numbers of two slopes that stand close together could be read as each other's.
    if any({"slope", "label"} & sheet.roles_at(point, 1.5) for point in (corner, middle)):
        return False
    return not any("cut" in sheet.roles_at(point, 2.8) for point in (start, corner, end))


def _box_by_side(sheet: Sheet, request: Request, across: complex, legs: list[_Ends], taken: list[Box]) -> Box | None:
    """A free place for the length of a triangle's side. That of a short leg may have to lean away from the line."""
    first, out = sheet.box_at(request, request.spots[0]), unit(request.spots[0].toward)
    for box in map(first.moved, (0, out * 0.5, -across * 0.6, out * 1.1, -across * 1.2)):
        is_free = sheet.is_free(box) and not any(map(box.grown(0.3).meets, taken))
        if is_free and not any(box.grown(0.4).cut_by(*leg) for leg in legs):
            return box
    return None


def _could_be_anothers(sheet: Sheet, box: Box, middle: complex) -> bool:
    """Whether a triangle's label is by another slope or force, or beyond a cut. `middle` is that of its hypotenuse."""
    if any(line.role == "slope" for *_, line in sheet.strokes_in(box.grown(1.5))):
        return True
    forces = (line for *_, line in sheet.strokes_in(box.grown(1.0)) if line.role in _FORCES)
    is_by_another = any(abs(force.nearest(middle) - middle) > 0.1 for force in forces)
    return is_by_another or sheet.crossings(middle, box.centre, ["cut"]) > 0


def slope_key(text: Math, way: complex, incline: Incline) -> Sheet:
    """For a slope that found no room on its arrow: a short line with that slope, and the name of its force."""
    sheet, way = Sheet(), way if way.real > 0 else -way
    if incline.angle is not None and abs(cmath.phase(way)) < _FLATTEST_KEY:
        way = cmath.rect(1, math.copysign(_FLATTEST_KEY, way.imag))
    end = way * 6
    corner = complex(end.real)
    sheet.line([0j, end], "slope-bar")
    if incline.angle is not None:
        sheet.line([0j, 6 + 0j], "guide")
        sheet.line(arc(0j, 3.6, 0, cmath.phase(way)), "slope")
        middle = cmath.rect(1, cmath.phase(way) / 2)
        sheet.label(Request(incline.angle, "dimension", [Spot(middle * 3.6, middle), Spot(6, 1)], SMALL_SIZE))
    else:
        sheet.line([0j, corner, end], "slope")
        up = 1j * math.copysign(1, way.imag)
        spots = [Spot(corner / 2, -up), Spot((corner + end) / 2, 1), Spot(end / 2, way * up)]
        for side, spot in zip(incline.sides or (), spots, strict=True):
            sheet.label(Request(side, "dimension", [spot], SMALL_SIZE))
    sheet.place_labels()
    box = sheet.bounds()
    sheet.label(Request(t.row(text, t.Sign(":")), "dimension", [Spot(complex(box.left, end.imag / 2), -1)], SMALL_SIZE))
    return sheet


def axes_key(axes: Mapping[str, complex], role: str) -> Sheet:
    """Named directions from one point."""
    sheet = Sheet()
    for name, way in axes.items():
        sheet.line([0j, way * AXIS_LENGTH], role, arrow=True)
        sheet.label(Request(t.Name(name), "dimension", [Spot(way * AXIS_LENGTH, way, 0.6)], SMALL_SIZE))
    return sheet


def turned_axis_key(name: str, way: complex, tilt: Math | None) -> Sheet:
    """With its angle from the vertical, if the sums use angles."""
    if tilt is None:
        return axes_key({name: way}, "axis-turned")
    sheet, upright, length = Sheet(), 1j * math.copysign(1, way.imag), 1.6 * AXIS_LENGTH
    sheet.line([0j, way * length], "axis-turned", arrow=True)
    sheet.label(Request(t.Name(name), "dimension", [Spot(way * length, way, 0.6)], SMALL_SIZE))
    sheet.line([0j, upright * length], "guide")
    sheet.line(arc(0j, _RADII[0], cmath.phase(upright), cmath.phase(upright) + cmath.phase(way / upright)), "slope")
    middle = unit(way + upright)
    spots = [Spot(middle * _RADII[0], middle), Spot(upright * _RADII[0], -way.real)]
    sheet.label(Request(tilt, "dimension", spots, SMALL_SIZE))
    return sheet
