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
from tutor.figures.sketch import Reading, Sketch, has_arms_in_words
from tutor.figures.view import View
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.statics.forces import Force, FreeBodyKind

_SHORTEST_STEP = 9.0  # in millimetres, to hold a label
_FARTHEST = 2.5  # a moment point further out than this many body sizes would shrink the figure too much


def moment_sums(sketch: Sketch, points: list[complex], view: View) -> list[Reading]:
    box = Box.around(points)
    reach = box.grown(_FARTHEST * max(box.width, box.height))
    return [r for r in sketch.readings if r.sum.about is not None and reach.holds(view.at(r.sum.about))]


def named_joints(sketch: Sketch) -> set[str]:
    """Those that the sums beside the figure speak of."""
    terms = [term for reading in sketch.readings for term in reading.terms]
    pivots = {joint for reading in sketch.readings for joint in reading.sum.names}
    return pivots | {joint for term in terms for joint in (term.slid_to, term.foot) if joint}


def mark_points(drawing: Drawing, sketch: Sketch) -> list[str]:
    """Moment points, square arms and turned axes. Returns the joints that the working names."""
    sheet, view, named = drawing.sheet, drawing.view, list[str]()
    points = [
        point / view.scale
        for stroke in sheet.strokes
        if stroke.role in ("bar", "body", "faint")
        for point in stroke.points
    ]
    for reading in (
        moment_sums(sketch, points or [0j], replace(view, scale=1.0))
        if sketch.body.kind is not FreeBodyKind.CUT
        else []
    ):
        about = reading.sum.about or Vec()
        pivot = view.at(about)
        named += reading.sum.names
        drawing.moment_points.append(pivot)
        if not reading.sum.names:
            drawing.name(reading.label, pivot)
        for force in sketch.body.forces:
            through = force.unknown and force.vector and not (force.point - about).cross(force.vector)
            if through and not sketch.board.is_zero(force) and _is_out_of_reach(sketch, force, reading):
                sheet.line([view.at(force.point), pivot], "guide")
        if drawing.problem.dimension == 3:
            way = view.way(reading.sum.axis)
            far = drawing.at(reading.sum.names[-1])
            sheet.line([pivot - way * 5, far + way * 5], "axis-turned")
            drawing.moment_points += [far] if len(reading.sum.names) > 1 else []
        for term in reading.terms:
            named += [joint for joint in (term.slid_to, term.foot) if joint]
            if term.slid_to and sketch.body.kind is not FreeBodyKind.SECTION:
                sheet.line([view.at(term.force.point), drawing.at(term.slid_to)], "guide")
            if term.foot and term.arm:
                sheet.line([pivot, drawing.at(term.foot)], "arm")
    if sketch.body.kind is FreeBodyKind.CUT:
        drawing.moment_points += [drawing.at(joint) for reading in sketch.readings for joint in reading.sum.names]
    for member, points_on_it in _arms_along(sketch).items() if sketch.body.kind is not FreeBodyKind.CUT else ():
        if any(term.factors for reading in sketch.readings for term in reading.terms if term.along):
            lines = [Arrow(view.at(a), view.at(b)) for a, b in pairwise(points_on_it)]
            drawing.slope(t.Words(""), lines, sketch.writer.incline(member[0]))
    for reading in sketch.readings:
        if (
            reading.sum.about is None
            and is_oblique(reading.sum.axis)
            and sketch.body.kind is not FreeBodyKind.CUT
            and drawing.problem.dimension == 2
        ):
            tilt = sketch.writer.incline(reading.sum.axis.left()).angle
            drawing.axes.append(turned_axis_key(reading.label, view.way(reading.sum.axis), tilt))
    return list(dict.fromkeys(named))


def mark_angles_to_members(drawing: Drawing, sketch: Sketch, arrows: Mapping[Force, list[Arrow]]) -> None:
    """Where a force on a sloping member is resolved by its angle to that member."""
    terms = (term for reading in sketch.readings for term in reading.terms if term.between and term.along)
    for force, term in {term.force: term for term in terms if term.force in arrows}.items():
        assert term.between and term.along
        at, arrow, member = drawing.view.at(force.point), arrows[force][0], drawing.view.way(term.along)
        if abs(arrow.near - at) < 1:
            mark_between(drawing.sheet, at, unit(arrow.far - at), member, t.parts_of(term.between)[-1])


def _is_out_of_reach(sketch: Sketch, force: Force, reading: Reading) -> bool:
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


def _length_that_is_cut(sketch: Sketch) -> dict[str, list[Vec]]:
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
    near = (item for item in sheet.strokes_in(box.grown(reach)) if item[2].role in ("bar", "body", "faint"))
    return not any(distance(box.centre, a, b) < reach for a, b, _ in near if abs(((b - a) / (end - start)).imag) > 1e-6)


def mark_arms(drawing: Drawing, sketch: Sketch) -> None:
    """A resultant that moves with the cut has a line of its own, as it may pass the other forces."""
    rows: dict[Vec | None, dict[str, list[Vec]]] = {None: {}}
    room = drawing.sheet.bounds().grown(2)
    along = _arms_along(sketch)
    sloping = [drawing.view.at(point).real for points in along.values() for point in points]
    for (way, *_), points in along.items():
        chain_along(drawing.sheet, drawing.view, drawing.style, points, drawing.centre, way)
    for reading in (reading for reading in sketch.readings if not has_arms_in_words(drawing.problem, reading)):
        about = reading.sum.about
        for term in reading.terms:
            if term.reach and about is not None:
                moves = sketch.body.typical and any(sketch.body.typical[0][0] in symbols_in(x) for x in term.reach[1])
                marks = rows.setdefault(term.reach[1] if moves else None, {})
                marks.setdefault(term.reach[0], []).extend(
                    [term.reach[1], *[about] * room.holds(drawing.view.at(about))]
                )
    for axis, ends in _length_that_is_cut(sketch).items():
        rows[None].setdefault(axis, ends)
    if sketch.show_all_slopes:
        rows[None] = {axis: [f.point for f in sketch.body.forces] for axis in list(AXES)[: drawing.problem.dimension]}
    for marks in filter(None, reversed(rows.values())):
        ups = marks.get("y", [])
        on_right = sum(drawing.view.at(point).real for point in ups) > len(ups) * room.centre.real
        if ups and sloping:  # its extension lines would cross those dimensions
            on_right = sum(sloping) / len(sloping) < room.centre.real
        for row in _uncrowded(drawing, sketch, marks):
            chains(drawing.sheet, drawing.view, drawing.style, row, on_left=not on_right)


def _uncrowded(drawing: Drawing, sketch: Sketch, marks: dict[str, list[Vec]]) -> list[dict[str, list[Vec]]]:
    """Where a few level steps are all too short to label, each arm is measured from the moment point instead."""
    pivots = {reading.sum.about for reading in sketch.readings} - {None}
    points = list({point.x: point for point in marks.get("x", [])}.values())
    places = sorted(drawing.view.at(point).real for point in points)
    is_crowded = 3 < len(places) <= 5 and all(b - a < _SHORTEST_STEP for a, b in pairwise(places))
    if not is_crowded or len(pivots) != 1 or drawing.problem.dimension == 3 or (pivot := pivots.pop()) is None:
        return [marks]
    points = sorted((p for p in points if p.x != pivot.x), key=lambda p: abs(drawing.view.number(p.x - pivot.x)))
    return [*({"x": [pivot, point]} for point in points), marks | {"x": []}]
