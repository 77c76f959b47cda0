"""Free-body diagrams, drawn from the same forces and terms as the equations beside them."""

from dataclasses import replace
from functools import partial
from itertools import chain

from tutor.figures.arrows import LENGTH, SLOPED_LENGTH, Arrow
from tutor.figures.bands import Span
from tutor.figures.cutface import arc_centres, draw_on_face, mark_cut, name_the_face
from tutor.figures.cutline import Bar, cut_line, draw_cut_line
from tutor.figures.drawing import Drawing, spacings
from tutor.figures.fitting import Room, compact, least_scale
from tutor.figures.freejoint import draw_on_arrow, joint_figure
from tutor.figures.levers import (
    label_square_arms,
    mark_angles_to_members,
    mark_arms,
    mark_points,
    moment_points,
    named_joints,
)
from tutor.figures.loads import draw_bands
from tutor.figures.scene import Box, Scene, distance
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.sketch import Sketch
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
_DENSE_LOAD = 4.0  # the length of a load's arrow where joints are close together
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
    kept = _joints_of_a_cut(drawing, sketch.body) if sketch.is_cut else set(sketch.system.joints_of(sketch.body.parts))
    near = [force.joint for force in sketch.body.cut_bars if force.joint]
    drawing.joints([joint for joint in drawing.problem.joints if joint in kept], [*near, *shown])
    for joint in (joint for joint in shown if joint not in kept):
        drawing.sheet.joints[joint] = drawing.at(joint)
        drawing.name(joint, drawing.at(joint))
    if sketch.is_cut:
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
    """Returns its arrow, if it has a straight one that a slope could be marked on."""
    board, at, role = sketch.board, drawing.view.at(force.point), sketch.role(force)
    if force.unknown and force.unknown.name in sketch.hidden:
        return None
    if board.is_zero(force):
        _note_as_zero(drawing, sketch, force)
        return None
    if _is_of_kind(force, UnknownKind.INTERNAL) and drawing.problem.dimension == 2:
        draw_on_face(drawing, sketch, force)
        return None
    if force.lumped:
        return drawing.at_centroid(at, force.vector, text, tag)
    if force.resultant and force.vector:
        return drawing.resultant(force, text, tag, SLOPED_LENGTH + 1 if sloped else LENGTH)
    if not force.vector:
        drawing.couple(at, board.arrow(force), role, text, tag)
        return None
    pulling, length = _is_pulling(drawing, sketch, force), _arrow_length(drawing, force, sloped)
    return drawing.force(at, board.arrow(force), role, text, tag, pulling=pulling, length=length)


def _is_of_kind(force: Force, kind: UnknownKind) -> bool:
    return force.unknown is not None and force.unknown.kind is kind


def _note_as_zero(drawing: Drawing, sketch: Sketch, force: Force) -> None:
    """A reaction or pin force of a frame or truss has a label with no arrow."""
    if not _is_of_kind(force, UnknownKind.BAR) and not sketch.is_cut and drawing.problem.kind != "beam":
        at = drawing.view.at(force.point)
        drawing.sheet.label(Request(sketch.text(force), "known", [Spot(at, at - drawing.centre, 2.0)], SMALL_SIZE, 3))


def _is_pulling(drawing: Drawing, sketch: Sketch, force: Force) -> bool | None:
    """Whether its arrow should start at its point rather than end there. None for a load, which may do either."""
    if _is_a_sloping_link(drawing.problem, force):
        way = drawing.view.way(sketch.board.arrow(force))
        return (anchor_side(drawing.sheet, drawing.view.at(force.point), way) / way).real > 0
    if _is_of_kind(force, UnknownKind.INTERNAL):
        return True
    if force.far_joint:
        return sketch.board.sense(force.unknown) > 0
    return False if force.unknown else None


def _arrow_length(drawing: Drawing, force: Force, sloped: bool) -> float:
    if drawing.dense and not force.unknown and not drawing.crowded:
        return _DENSE_LOAD
    return SLOPED_LENGTH if sloped or _is_of_kind(force, UnknownKind.INTERNAL) else LENGTH


def _is_a_sloping_link(problem: Problem, force: Force) -> bool:
    """Its force is drawn where the link is, so that a rope is seen to pull."""
    is_a_reaction = _is_of_kind(force, UnknownKind.REACTION) and problem.dimension == 2
    links = [support.joint for support in problem.supports if support.is_link]
    return is_a_reaction and is_oblique(force.vector) and force.joint in links


def _section_figure(sketch: Sketch) -> Scene:
    problem, body, view = sketch.board.problem, sketch.body, plain_view(sketch.board.problem)
    flat = {joint: view.at(point) for joint, point in problem.joints.items()}
    ends = [(flat[force.joint or ""], flat[force.far_joint or ""]) for force in body.cut_bars]
    points = [flat[joint] for joint in body.pins] + [near + 0.7 * (far - near) for near, far in ends]
    points += moment_points(sketch, points, view)
    kept = [m for m in problem.members if m.start in body.parts and m.end in body.parts]
    cut_lengths = [abs(far - near) for near, far in ends]
    least = max(
        least_scale(cut_lengths, 14.0 if problem.dimension == 2 else 18.0),
        least_scale([abs(flat[m.start] - flat[m.end]) for m in kept], 7.0),
    )
    most = least_scale(cut_lengths, _AMPLE)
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
        draw_on_arrow(drawing, sketch, force, arrow)
    sheet.flaws += sum(0.5 for arrow in drawn if _tip_room(arrow, drawn) < _HUDDLE)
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
        tips = [arrow.far, arrow.near + out * _STUB]
        if not fixed[i]:
            tips.append(arrow.far + out * 4)
        arrows[i] = max((Arrow(arrow.near, tip) for tip in tips), key=lambda one: min(_tip_room(one, others), _HUDDLE))
    return arrows


def _tip_room(arrow: Arrow, others: list[Arrow]) -> float:
    return min((distance(arrow.far, one.near, one.far) for one in others if one != arrow), default=_HUDDLE)


def _pieces_figure(sketch: Sketch) -> Scene:
    """The whole structure, some pieces of it, or what is kept of a body that is cut."""
    body, problem = sketch.body, sketch.board.problem
    view = replace(plain_view(problem), values=dict(body.typical))
    spans = [(s.edge, view.number(s.start), view.number(s.end)) for s in body.stretches]
    bars: list[Member] = []
    if not sketch.is_cut:
        bars, edges = _whole_members(sketch)
        spans += [(edge, float(edge.start), float(edge.end)) for edge in edges]
    points = [point for span in spans for point in view.trace(*span)] + [view.at(force.point) for force in body.forces]
    points += moment_points(sketch, points, view)
    ends = [(view.at(problem.joints[bar.start]), view.at(problem.joints[bar.end])) for bar in bars]
    points += [*chain.from_iterable(ends), *arc_centres(body, view)]
    lengths = [abs(start - end) for start, end in ends]
    # An arc needs more room than a straight member of its length, for its angle and its radius.
    lengths += [(end - start) * (1 if edge.centre is None else float(edge.speed) / 2) for edge, start, end in spans]
    is_busy = not problem.bodies or len(spans) > _BUSY_SPANS
    least, most = _scales(sketch, view, Box.around(points), lengths, is_busy)
    return compact(partial(_pieces, sketch, bars, spans), view, points, _ROOM, least, most)


def _whole_members(sketch: Sketch) -> tuple[list[Member], list[Edge]]:
    """The bars that lie within the free body, and the edges of its pieces and of the links between them."""
    system, parts, problem = sketch.system, sketch.body.parts, sketch.board.problem
    inside = {joint for joint, holder in system.holder.items() if holder in parts}
    names = {system.pieces[part].name for part in parts if is_piece(part)}
    names |= {link for link, ends in system.links.items() if inside.issuperset(ends)}
    bars = [member for member in problem.members if member.start in inside and member.end in inside]
    return bars, [edge for edge in problem.edges if edge.body in names]


def _scales(sketch: Sketch, view: View, extent: Box, lengths: list[float], is_busy: bool) -> tuple[float, float]:
    """The least and the most for a free body whose members have these lengths."""
    problem = sketch.board.problem
    least = least_scale(spacings(problem, view), 7.0) if is_busy else 0.0
    most = least_scale(lengths, _AMPLE * (1.7 if problem.kind == "beam" else 1))
    if problem.kind == "frame":
        for_joints = 0.0 if sketch.is_cut else least_scale(lengths, _BETWEEN_JOINTS)
        for_loads = _room_for_loads(sketch.body, view, extent)
        least = max(least, for_loads, min(for_joints, _LARGEST_FOR_LOADS.scale_for(extent)))
    return least, most or 1.0


def loaded_spans(body: FreeBody) -> list[Span]:
    """Each stretch of a distributed load on a free body, once however many resultants stand for it."""
    loads = {(id(f.resultant.run), f.resultant.start): f.resultant for f in body.forces if f.resultant}
    return [Span(load.run, load.start, load.end) for load in loads.values()]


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
    draw_bands(drawing.sheet, view, drawing.style, loaded_spans(body), faint=True)
    if sketch.is_cut:
        mark_cut(drawing, sketch)
    elif problem.kind == "frame" and len(spans) <= _BUSY_SPANS:
        lengths = ((end - start) * float(edge.speed) * view.scale for edge, start, end in spans)
        drawing.sheet.flaws += 2 * max(0.0, _SHORTEST - min(lengths, default=_SHORTEST))
    return _finish(drawing, sketch, {})
