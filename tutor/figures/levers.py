"""What the sums beside a free body need from its figure: moment points, arms and turned axes."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise

from tutor.exact import AXES, Exact, Vec, tidy
from tutor.exact.calculus import evaluate, symbols_in
from tutor.figures.arrows import Arrow, mark_between, turned_axis_key
from tutor.figures.dimensions import chain_along, chains
from tutor.figures.drawing import Drawing
from tutor.figures.scene import Box, distance
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.sketch import ShownSum, Sketch, has_arms_in_words
from tutor.figures.view import View
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.statics.forces import Force, FreeBodyKind

_MEMBERS = ("bar", "body", "faint")  # their roles
_SHORTEST_STEP = 9.0  # in millimetres, to hold a label
_FARTHEST = 2.5  # a moment point further out than this many body sizes would shrink the figure too much
_Marks = dict[str, list[Vec]]  # for each axis, the points that a row of dimensions runs between


def _moment_sums(sketch: Sketch, points: list[complex], view: View) -> list[ShownSum]:
    box = Box.around(points)
    reach = box.grown(_FARTHEST * max(box.width, box.height))
    return [r for r in sketch.readings if r.sum.about is not None and reach.holds(view.at(r.sum.about))]


def moment_points(sketch: Sketch, points: list[complex], view: View) -> list[complex]:
    """Those that are near enough to some points of the free body to be drawn."""
    return [view.at(reading.sum.about or Vec()) for reading in _moment_sums(sketch, points, view)]


def named_joints(sketch: Sketch) -> set[str]:
    """Those that the sums beside the figure speak of."""
    pivots = {joint for reading in sketch.readings for joint in reading.sum.names}
    return pivots | {joint for term in sketch.terms for joint in (term.slid_to, term.foot) if joint}


def mark_points(drawing: Drawing, sketch: Sketch) -> list[str]:
    """Moment points, square arms and turned axes. Returns the joints that the working names."""
    if sketch.is_cut:
        drawing.moment_points += [drawing.at(joint) for reading in sketch.readings for joint in reading.sum.names]
        return []
    view, named = drawing.view, list[str]()
    members = (stroke for stroke in drawing.sheet.strokes if stroke.role in _MEMBERS)
    points = [point / view.scale for member in members for point in member.points]
    for reading in _moment_sums(sketch, points or [0j], replace(view, scale=1.0)):
        _mark_moment_point(drawing, sketch, reading)
        _draw_arms(drawing, sketch, reading)
        named += reading.sum.names
        named += [joint for term in reading.terms for joint in (term.slid_to, term.foot) if joint]
    _mark_slopes_of_arms(drawing, sketch)
    if drawing.problem.dimension == 2:
        for reading in sketch.along_turned_axes:
            tilt = sketch.writer.incline(reading.sum.axis.left()).angle
            drawing.axes.append(turned_axis_key(reading.label, view.way(reading.sum.axis), tilt))
    return list(dict.fromkeys(named))


def _mark_moment_point(drawing: Drawing, sketch: Sketch, reading: ShownSum) -> None:
    """With the lines of the unknowns that pass through it; and in space, the axis."""
    sheet, view, about = drawing.sheet, drawing.view, reading.sum.about or Vec()
    pivot = view.at(about)
    drawing.moment_points.append(pivot)
    if not reading.sum.names:
        drawing.name(reading.label, pivot)
    for force in sketch.body.forces:
        through = force.unknown and force.vector and not (force.point - about).cross(force.vector)
        if through and not sketch.board.is_zero(force) and _is_out_of_reach(sketch, force, reading):
            sheet.line([view.at(force.point), pivot], "guide")
    if drawing.problem.dimension == 3:
        way, far = view.way(reading.sum.axis), drawing.at(reading.sum.names[-1])
        sheet.line([pivot - way * 5, far + way * 5], "axis-turned")
        if len(reading.sum.names) > 1:
            drawing.moment_points.append(far)


def _draw_arms(drawing: Drawing, sketch: Sketch, reading: ShownSum) -> None:
    """The line along which a force is slid, and an arm that is square to its force."""
    for term in reading.terms:
        if term.slid_to and sketch.body.kind is not FreeBodyKind.SECTION:
            drawing.sheet.line([drawing.view.at(term.force.point), drawing.at(term.slid_to)], "guide")
        if term.foot and term.arm:
            drawing.sheet.line([drawing.view.at(reading.sum.about or Vec()), drawing.at(term.foot)], "arm")


def _mark_slopes_of_arms(drawing: Drawing, sketch: Sketch) -> None:
    """Where a force is resolved square to a sloping line that its arm is measured along."""
    if any(term.along and term.factors for term in sketch.terms):
        for (way, *_), points in _arms_along(sketch).items():
            lines = [Arrow(*ends) for ends in pairwise(map(drawing.view.at, points))]
            drawing.slope(t.Words(""), lines, sketch.writer.incline(way))


def mark_angles_to_members(drawing: Drawing, sketch: Sketch, arrows: Mapping[Force, list[Arrow]]) -> None:
    """Where a force on a sloping member is resolved by its angle to that member."""
    terms = (term for term in sketch.terms if term.between and term.along)
    for force, term in {term.force: term for term in terms if term.force in arrows}.items():
        assert term.between and term.along
        at, arrow, member = drawing.view.at(force.point), arrows[force][0], drawing.view.way(term.along)
        if abs(arrow.near - at) < 1:
            mark_between(drawing.sheet, at, unit(arrow.far - at), member, t.parts_of(term.between)[-1])


def _is_out_of_reach(sketch: Sketch, force: Force, reading: ShownSum) -> bool:
    """Whether nothing that is drawn leads from a force to a moment point on its line."""
    if not reading.sum.names:
        return True
    problem, pivot = sketch.board.problem, reading.sum.names[0]
    if (
        sketch.body.kind is not FreeBodyKind.SECTION
        or problem.dimension == 3
        or pivot in (force.joint, force.far_joint)
    ):
        return False
    kept = [(m.start, m.end) for m in problem.members if {m.start, m.end} <= sketch.body.parts]
    spans = (problem.joints[end] - problem.joints[start] for start, end in kept if force.joint in (start, end))
    return pivot not in sketch.body.parts or bool(force.far_joint and all(span.cross(force.vector) for span in spans))


def _arms_along(sketch: Sketch) -> dict[tuple[Vec, Exact, Vec | None], list[Vec]]:
    """For each sloping line that arms are measured along, by its direction and offset, their ends in order.

    A resultant that moves with the cut has a line of its own where it may pass another force.
    """
    lines: dict[tuple[Vec, Exact, Vec | None], set[Vec]] = {}
    for reading in sketch.readings:
        terms = [term for term in reading.terms if term.along]
        has_fixed = any(not _moves(term.force.point) for term in terms)
        for term in terms:
            if term.along and (about := reading.sum.about) is not None:
                way, own = term.along * term.along.x.sample_sign, has_fixed and _moves(term.force.point)
                key = way, tidy(about.cross(way).z), term.force.point if own else None
                lines.setdefault(key, set()).update((about, term.force.point))
    typical = dict(sketch.body.typical)
    return {line: sorted(ends, key=lambda end: evaluate(end.x, typical)) for line, ends in lines.items()}


def _moves(point: Vec) -> bool:
    return any(part.running for part in point)


def _length_that_is_cut(sketch: Sketch) -> _Marks:
    """From a cut that can move in a level or upright member, to the end that is kept."""
    if not sketch.body.typical or sketch.board.problem.dimension == 3:
        return {}
    stub = sketch.body.stretches[-1]
    if stub.edge.centre is not None or is_oblique(stub.edge.tangent):
        return {}
    return {"x" if stub.edge.tangent.x else "y": [stub.edge.point_at(stub.start), stub.edge.point_at(stub.end)]}


def label_square_arms(drawing: Drawing, sketch: Sketch) -> None:
    """Only where a length cannot be taken for another member's. The text beside the figure gives it too."""
    sheet, arms = drawing.sheet, [stroke.points for stroke in drawing.sheet.strokes if stroke.role == "arm"]
    sheet.place_labels()
    feet = [(r.label, r.sum.about, term.foot) for r in sketch.readings for term in r.terms if term.foot]
    for label, about, foot in dict.fromkeys(feet):
        if about is None or (ends := (drawing.view.at(about), drawing.at(foot))) not in arms:
            continue
        length = drawing.style.datum((drawing.problem.joints[foot] - about).length(), "length")
        request = Request(t.equals(t.Name(label + foot), length), "dimension", [], SMALL_SIZE)
        start, span = ends[0], ends[1] - ends[0]
        spots = [Spot(start + span * share, span * turn) for share in (0.5, 0.6, 0.4, 0.7) for turn in (1j, -1j)]
        boxes = (sheet.box_at(request, spot) for spot in spots)
        if box := next((box for box in boxes if sheet.is_free(box) and _is_only_beside(sheet, box, *ends)), None):
            sheet.put(request, box)


def _is_only_beside(sheet: Sheet, box: Box, start: complex, end: complex) -> bool:
    reach = distance(box.centre, start, end) + 1.0
    near = (item for item in sheet.strokes_in(box.grown(reach)) if item[2].role in _MEMBERS)
    return not any(distance(box.centre, a, b) < reach for a, b, _ in near if abs(((b - a) / (end - start)).imag) > 1e-6)


def mark_arms(drawing: Drawing, sketch: Sketch) -> None:
    """Dimension lines for the arms in the sums: along sloping members, and then level and upright."""
    room = drawing.sheet.bounds().grown(2)
    along = _arms_along(sketch)
    sloping = [drawing.view.at(point).real for points in along.values() for point in points]
    for (way, *_), points in along.items():
        chain_along(drawing.sheet, drawing.view, drawing.style, points, drawing.centre, way)
    for marks in _rows_of_arms(drawing, sketch, room):
        ups = marks.get("y", [])
        on_right = sum(drawing.view.at(point).real for point in ups) > len(ups) * room.centre.real
        if ups and sloping:  # its extension lines would cross those dimensions
            on_right = sum(sloping) / len(sloping) < room.centre.real
        for row in _uncrowded(drawing, sketch, marks):
            chains(drawing.sheet, drawing.view, drawing.style, row, on_left=not on_right)


def _rows_of_arms(drawing: Drawing, sketch: Sketch, room: Box) -> list[_Marks]:
    """The innermost first. A resultant that moves with the cut has a row of its own, as it may pass other forces."""
    fixed: _Marks = {}
    moving: dict[Vec, _Marks] = {}
    for reading in sketch.readings:
        if (about := reading.sum.about) is None or has_arms_in_words(drawing.problem, reading):
            continue
        is_in_view = room.holds(drawing.view.at(about))
        for axis, point in (term.reach for term in reading.terms if term.reach):
            marks = moving.setdefault(point, {}) if _moves_with_the_cut(sketch, point) else fixed
            marks.setdefault(axis, []).extend([point, about] if is_in_view else [point])
    for axis, ends in _length_that_is_cut(sketch).items():
        fixed.setdefault(axis, ends)
    if sketch.show_all_slopes:
        fixed = {axis: [f.point for f in sketch.body.forces] for axis in list(AXES)[: drawing.problem.dimension]}
    return list(filter(None, [*reversed(moving.values()), fixed]))


def _moves_with_the_cut(sketch: Sketch, point: Vec) -> bool:
    return bool(sketch.body.typical) and any(sketch.body.typical[0][0] in symbols_in(part) for part in point)


def _uncrowded(drawing: Drawing, sketch: Sketch, marks: _Marks) -> list[_Marks]:
    """Where a few level steps are all too short to label, each arm is measured from the moment point instead."""
    pivots = {reading.sum.about for reading in sketch.readings} - {None}
    points = list({point.x: point for point in marks.get("x", [])}.values())
    places = sorted(drawing.view.at(point).real for point in points)
    is_crowded = 3 < len(places) <= 5 and all(b - a < _SHORTEST_STEP for a, b in pairwise(places))
    if not is_crowded or len(pivots) != 1 or drawing.problem.dimension == 3 or (pivot := pivots.pop()) is None:
        return [marks]
    points = sorted((p for p in points if p.x != pivot.x), key=lambda p: abs(drawing.view.number(p.x - pivot.x)))
    return [*({"x": [pivot, point]} for point in points), marks | {"x": []}]
