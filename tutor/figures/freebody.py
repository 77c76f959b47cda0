"""Free-body diagrams, drawn from the same forces and terms as the equations beside them."""

from dataclasses import replace
from functools import partial

from tutor.figures.arrows import LENGTH, SLOPED_LENGTH, Arrow, draw_arrow, label_arrow
from tutor.figures.bands import Span
from tutor.figures.cutface import arc_centres, draw_on_face, mark_cut, name_the_face
from tutor.figures.cutline import Bar, cut_line, draw_cut_line
from tutor.figures.drawing import Drawing, spacings
from tutor.figures.fitting import Room, compact, least_scale
from tutor.figures.freejoint import joint_figure
from tutor.figures.levers import (
    label_square_arms,
    mark_angles_to_members,
    mark_arms,
    mark_points,
    moment_sums,
    named_joints,
)
from tutor.figures.loads import draw_bands
from tutor.figures.scene import Box, Scene, distance
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.sketch import Reading as Reading
from tutor.figures.sketch import Sketch as Sketch
from tutor.figures.supports import anchor_side
from tutor.figures.view import View, plain_view
from tutor.model.actions import Member
from tutor.model.curves import Edge
from tutor.model.problem import Problem
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import name
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, UnknownKind, is_piece

_ROOM = Room(72.0, 48.0)
_AMPLE = 19.0  # a figure is not enlarged to make its short members longer than this
_STUB, _SHORT_OF = 4.2, 4.0  # the shortest arrow on a cut bar, and how far it stops from the joint beyond
_ROOMY_STUB = 8.0
_HUDDLE = 3.2  # a tip nearer than this to another arrow crowds it
_SHORTEST = 4.0  # the joints at the ends of a shorter member are hard to tell apart
_BETWEEN_JOINTS = 12.0  # on a frame, for the forces and names at both
_LOADED, _LARGEST_FOR_LOADS = 16.0, Room(60.0, 48.0)
_LARGEST_FOR_A_CUT = Room(118.0, 62.0)
_BUSY_SPANS, _MANY_SPANS, _MANY_LOADS = 10, 20, 3


def free_body_figure(sketch: Sketch) -> Scene:
    if sketch.body.kind is FreeBodyKind.JOINT:
        return joint_figure(sketch)
    return _section_figure(sketch) if sketch.body.kind is FreeBodyKind.SECTION else _pieces_figure(sketch)


def _finish(drawing: Drawing, sketch: Sketch, arrows: dict[Force, list[Arrow]]) -> Sheet:
    """Adds the forces that are not among `arrows` yet, and all that the sums need."""
    slopes = sketch.slopes()
    forces = sorted((f for f in sketch.body.forces if f not in arrows), key=lambda f: (not f.far_joint, not f.vector))
    for force in forces:
        text = sketch.text(force) if force.unknown else drawing.once(sketch.text(force), force.vector or force.couple)
        if arrow := draw_force(drawing, sketch, force, text, sketch.tag(force), force in slopes):
            arrows[force] = [arrow]
    for force, incline in slopes.items():
        if force in arrows:
            drawing.slope(name(force.unknown) if force.unknown else sketch.text(force), arrows[force], incline)
    mark_angles_to_members(drawing, sketch, arrows)
    shown = mark_points(drawing, sketch)
    kept = (
        _joints_of_a_cut(drawing, sketch.body)
        if sketch.body.kind is FreeBodyKind.CUT
        else set(sketch.system.joints_of(sketch.body.parts))
    )
    near = [force.joint for force in sketch.body.cut_bars if force.joint]
    drawing.joints([joint for joint in drawing.problem.joints if joint in kept], [*near, *shown])
    for joint in (joint for joint in shown if joint not in kept):
        drawing.sheet.joints[joint] = drawing.at(joint)
        drawing.name(joint, drawing.at(joint))
    if sketch.body.kind is FreeBodyKind.CUT:
        name_the_face(drawing, sketch.body)
    left_over = drawing.mark_slopes()
    label_square_arms(drawing, sketch)
    mark_arms(drawing, sketch)
    drawing.key(left_over)
    drawing.triad()
    return drawing.sheet


def _joints_of_a_cut(drawing: Drawing, body: FreeBody) -> set[str]:
    """With the hinges between a beam's cut and the end of its segment."""
    problem, stub = drawing.problem, body.stretches[-1]
    start, end = drawing.view.number(stub.start), drawing.view.number(stub.end)
    hinges = problem.shared_joints if problem.kind == "beam" else ()
    return {*body.pins, *(joint for joint in hinges if start < float(problem.joints[joint].x) < end)}


def draw_force(
    drawing: Drawing, sketch: Sketch, force: Force, text: Math | None, tag: str, sloped: bool = False
) -> Arrow | None:
    board, at = sketch.board, drawing.view.at(force.point)
    role = sketch.role(force)
    if force.unknown and force.unknown.name in sketch.hidden:
        return None
    if board.is_zero(force):
        if (
            force.unknown
            and force.unknown.kind is not UnknownKind.BAR
            and sketch.body.kind is not FreeBodyKind.CUT
            and drawing.problem.kind != "beam"
        ):
            drawing.sheet.label(
                Request(sketch.text(force), "known", [Spot(at, at - drawing.centre, 2.0)], SMALL_SIZE, 3)
            )
        return None
    internal = force.unknown is not None and force.unknown.kind is UnknownKind.INTERNAL
    if internal and drawing.problem.dimension == 2:
        draw_on_face(drawing, sketch, force)
        return None
    if force.resultant and force.vector:
        return drawing.resultant(force, text, tag, SLOPED_LENGTH + 1 if sloped else LENGTH)
    if not force.vector:
        drawing.couple(at, board.arrow(force), role, text, tag)
        return None
    pulling = (
        True if internal else board.sense(force.unknown) > 0 if force.far_joint else False if force.unknown else None
    )
    if _is_a_sloping_link(drawing.problem, force):
        way = drawing.view.way(board.arrow(force))
        pulling = (anchor_side(drawing.sheet, at, way) / way).real > 0
    length = (
        4.0
        if drawing.dense and not force.unknown and not drawing.crowded
        else SLOPED_LENGTH
        if sloped or internal
        else LENGTH
    )
    return drawing.force(at, board.arrow(force), role, text, tag, pulling=pulling, length=length)


def _is_a_sloping_link(problem: Problem, force: Force) -> bool:
    """Its force is drawn where the link is, so that a rope is seen to pull."""
    is_a_reaction = force.unknown is not None and force.unknown.kind is UnknownKind.REACTION and problem.dimension == 2
    links = [support.joint for support in problem.supports if support.is_link]
    return is_a_reaction and is_oblique(force.vector) and force.joint in links


def _section_figure(sketch: Sketch) -> Scene:
    problem, body, view = sketch.board.problem, sketch.body, plain_view(sketch.board.problem)
    flat = {joint: view.at(point) for joint, point in problem.joints.items()}
    ends = [(flat[force.joint or ""], flat[force.far_joint or ""]) for force in body.cut_bars]
    points = [flat[joint] for joint in body.pins] + [near + 0.7 * (far - near) for near, far in ends]
    points += [
        view.at(reading.sum.about) for reading in moment_sums(sketch, points, view) if reading.sum.about is not None
    ]
    kept = [m for m in problem.members if m.start in body.parts and m.end in body.parts]
    least = max(
        least_scale([abs(far - near) for near, far in ends], 14.0 if problem.dimension == 2 else 18.0),
        least_scale([abs(flat[m.start] - flat[m.end]) for m in kept], 7.0),
    )
    most = least_scale([abs(far - near) for near, far in ends], _AMPLE)
    return compact(partial(_section, sketch, kept), view, points, _ROOM, least, most)


def _section(sketch: Sketch, kept: list[Member], view: View) -> Sheet:
    drawing = Drawing(sketch.board.problem, sketch.board.style, view)
    drawing.bars(kept, "bar")
    return _finish(drawing, sketch, _cut_bars(drawing, sketch))


def _cut_bars(drawing: Drawing, sketch: Sketch) -> dict[Force, list[Arrow]]:
    """Returns the lengths of each one's line that its slope could be marked on, the best first."""
    sheet, body, named, slopes = drawing.sheet, sketch.body, named_joints(sketch), sketch.slopes()
    bars, spared = drawing.parted(body)
    line = cut_line(bars, spared)
    ends = [far for force, (_, far) in zip(body.cut_bars, bars, strict=True) if force.far_joint in named]
    if any(abs(far - crossing) < _STUB + _SHORT_OF for far in ends for crossing in line.crossings):
        line = cut_line(bars, spared, 0.24)
    draw_cut_line(sheet, line, sketch.cut_name)
    arrows = {}
    lengths = [SLOPED_LENGTH if force in slopes else LENGTH for force in body.cut_bars]
    drawn = _bar_arrows(bars, line.crossings, lengths, ends)
    for force, (near, far), crossing, arrow in zip(body.cut_bars, bars, line.crossings, drawn, strict=True):
        out, tag = unit(far - near), sketch.tag(force)
        lines = [arrow, Arrow(near + out * 0.9, crossing)]
        # A slope is clearest at the joint, where the force is resolved; on a short arrow it would run into the head.
        is_better_inside = abs(crossing - near) > _ROOMY_STUB or abs(arrow.far - arrow.near) < LENGTH + 0.5
        arrows[force] = [*(lines[::-1] if is_better_inside else lines), Arrow(near + out * 0.9, arrow.far)]
        sheet.line([near, crossing], "bar", tag=tag)
        if force.far_joint in named:
            sheet.line([crossing, far], "removed")
        if sketch.board.is_zero(force):
            sheet.line([arrow.near, arrow.far], "zero", tag=tag)
            label_arrow(sheet, arrow, "known", sketch.text(force), tag)
        else:
            draw_arrow(
                sheet, arrow, drawing.view.way(sketch.board.arrow(force)), sketch.role(force), sketch.text(force), tag
            )
    sheet.flaws += sum(0.5 * (_tip_room(arrow, drawn) < _HUDDLE) for arrow in drawn)
    sheet.flaws += sum(distance(end, arrow.near, arrow.far) < 2.2 for arrow in drawn for end in set(ends))
    return arrows


def _bar_arrows(bars: list[Bar], crossings: list[complex], lengths: list[float], named: list[complex]) -> list[Arrow]:
    """They stop short of a joint that is named or that two of them aim at, and keep their tips apart."""
    arrows, fixed = [], []
    for (near, far), crossing, length in zip(bars, crossings, lengths, strict=True):
        out = unit(far - near)
        fixed.append(far in named or sum(far == other for _, other in bars) > 1)
        length = max(_STUB, min(length, abs(far - crossing) - _SHORT_OF)) if fixed[-1] else length
        arrows.append(Arrow(crossing + out * 0.4, crossing + out * (0.4 + length)))
    for i, arrow in enumerate(arrows):
        others, out = arrows[:i] + arrows[i + 1 :], unit(arrow.far - arrow.near)
        tips = [arrow.far, arrow.near + out * _STUB, *([] if fixed[i] else [arrow.far + out * 4])]
        arrows[i] = max((Arrow(arrow.near, tip) for tip in tips), key=lambda one: min(_tip_room(one, others), _HUDDLE))
    return arrows


def _tip_room(arrow: Arrow, others: list[Arrow]) -> float:
    return min((distance(arrow.far, one.near, one.far) for one in others if one != arrow), default=_HUDDLE)


def _pieces_figure(sketch: Sketch) -> Scene:
    """The whole structure, some pieces of it, or what is kept of a body that is cut."""
    system, body, problem = sketch.system, sketch.body, sketch.board.problem
    view = replace(plain_view(problem), values=dict(body.typical))
    names = {system.pieces[part].name for part in body.parts if is_piece(part)}
    inside = {joint for joint, holder in system.holder.items() if holder in body.parts}
    names |= {link for link, ends in system.links.items() if inside.issuperset(ends)}
    spans = [(s.edge, view.number(s.start), view.number(s.end)) for s in body.stretches]
    spans += [
        (edge, float(edge.start), float(edge.end))
        for edge in problem.edges
        if edge.body in names and body.kind is not FreeBodyKind.CUT
    ]
    points = [point for span in spans for point in view.trace(*span)] + [view.at(force.point) for force in body.forces]
    points += [
        view.at(reading.sum.about) for reading in moment_sums(sketch, points, view) if reading.sum.about is not None
    ]
    bars = [m for m in problem.members if m.start in inside and m.end in inside and body.kind is not FreeBodyKind.CUT]
    points += [view.at(problem.joints[end]) for m in bars for end in (m.start, m.end)] + arc_centres(body, view)
    lengths = [abs(view.at(problem.joints[m.start]) - view.at(problem.joints[m.end])) for m in bars]
    is_busy = not problem.bodies or len(spans) > _BUSY_SPANS
    least = least_scale(spacings(problem, view), 7.0) if is_busy else 0.0
    # An arc needs more room than a straight member of its length, for its angle and its radius.
    lengths += [(end - start) * (1 if edge.centre is None else float(edge.speed) / 2) for edge, start, end in spans]
    most = least_scale(lengths, _AMPLE * (1.7 if problem.kind == "beam" else 1))
    if problem.kind == "frame":
        extent = Box.around(points)
        for_joints = least_scale(lengths, _BETWEEN_JOINTS) if body.kind is not FreeBodyKind.CUT else 0.0
        least = max(least, _room_for_loads(body, view, extent), min(for_joints, _LARGEST_FOR_LOADS.scale_for(extent)))
    return compact(partial(_pieces, sketch, bars, spans), view, points, _ROOM, least, most or 1.0)


def _room_for_loads(body: FreeBody, view: View, extent: Box) -> float:
    """The scale at which a frame's free body has room for its resultants, and for the length that is cut."""
    loads = [force.resultant for force in body.forces if force.resultant]
    spans = [(how.run.edge, how.start, how.end) for how in loads]
    spans += [(s.edge, s.start, s.end) for s in body.stretches[-1:] if body.typical]
    lengths = [(view.number(end) - view.number(start)) * float(edge.speed) for edge, start, end in spans]
    if body.typical and any(how.ends_at_the_cut for how in loads) and spans[-1][0].centre is None:
        # The load on the length that is cut has its own arrow, label and two dimensions.
        return min(least_scale(lengths[-1:], 1.4 * _LOADED), _LARGEST_FOR_A_CUT.scale_for(extent))
    if len(loads) > _MANY_LOADS:
        return min(least_scale(lengths, 1.8 * _LOADED), 1.3 * _LARGEST_FOR_LOADS.scale_for(extent))
    return min(least_scale(lengths, _LOADED), _LARGEST_FOR_LOADS.scale_for(extent))


def _pieces(sketch: Sketch, bars: list[Member], spans: list[tuple[Edge, float, float]], view: View) -> Sheet:
    body, problem = sketch.body, sketch.board.problem
    drawing = Drawing(problem, sketch.board.style, view, is_whole=len(spans) > _MANY_SPANS)
    drawing.centre = Box.around([view.at(force.point) for force in body.forces]).centre
    drawing.bars(bars, "bar" if problem.bodies else "faint")
    for edge, start, end in spans:
        drawing.stretch(edge, start, end, "body")
    loads = {(id(f.resultant.run), f.resultant.start): f.resultant for f in body.forces if f.resultant}
    draw_bands(drawing.sheet, view, drawing.style, [Span(r.run, r.start, r.end) for r in loads.values()], faint=True)
    if body.kind is FreeBodyKind.CUT:
        mark_cut(drawing, sketch)
    elif problem.kind == "frame" and len(spans) <= _BUSY_SPANS:
        lengths = ((end - start) * float(edge.speed) * view.scale for edge, start, end in spans)
        drawing.sheet.flaws += 2 * max(0.0, _SHORTEST - min(lengths, default=_SHORTEST))
    return _finish(drawing, sketch, {})
