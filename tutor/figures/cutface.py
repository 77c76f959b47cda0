"""The face of a cut through a member, and the internal forces on it."""

import math

from tutor.exact import ZERO
from tutor.figures.arrows import Arrow, arc, axes_key, draw_arrow
from tutor.figures.drawing import Drawing
from tutor.figures.sheet import SMALL_SIZE, Request, Spot, unit
from tutor.figures.sketch import Sketch
from tutor.figures.view import View
from tutor.model.curves import Edge
from tutor.model.joints import is_named
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.statics.forces import Force, FreeBody, Stretch, UnknownKind
from tutor.statics.internal import joint_at, local_axes

_STUB, _NORMAL, _SLOPED_NORMAL = 3.4, 9.5, 13.0
_FARTHEST_CENTRE = 120.0


def _normal_force(body: FreeBody) -> Force:
    return next(force for force in body.forces if force.unknown and force.unknown.name == "N")


def _along_normal(body: FreeBody) -> list[Stretch]:
    """The straight stretches that have the slope of the cut member, nearest the cut first."""
    straight = [s for s in reversed(body.stretches) if s.edge.centre is None and s.start != s.end]
    return [stretch for stretch in straight if not stretch.edge.tangent.cross(_normal_force(body).vector)]


def _slope_is_on_normal(body: FreeBody) -> bool:
    """Whether nothing but the arrow of N can show the slope of the cut member."""
    has_an_angle = body.stretches[-1].edge.centre is not None and bool(body.typical)
    return not has_an_angle and is_oblique(_normal_force(body).vector) and not _along_normal(body)


def _face(drawing: Drawing, body: FreeBody) -> tuple[complex, complex]:
    """Where a cut's face is drawn, and the way out of it. One just past a joint is drawn on a short stub."""
    normal, stub = _normal_force(body), body.stretches[-1]
    at, out = drawing.view.at(normal.point), drawing.view.way(normal.vector)
    is_flush = _runs_up_to_the_face(body) or drawing.problem.dimension == 3
    return at + out * _STUB if stub.start == stub.end and not is_flush else at, out


def _runs_up_to_the_face(body: FreeBody) -> bool:
    """Whether the member itself reaches the cut, with nothing acting there that would seem to be on its face."""
    normal = _normal_force(body)
    outer = (force for force in body.forces if not force.unknown or force.unknown.kind is not UnknownKind.INTERNAL)
    is_straight = all(s.edge.centre is None and not s.edge.tangent.cross(normal.vector) for s in body.stretches)
    return len(body.stretches) > 1 and is_straight and all(force.point != normal.point for force in outer)


def draw_on_face(drawing: Drawing, sketch: Sketch, force: Force) -> None:
    """V along the cut face, M curling round outside it, and N straight out, as in the sign convention's figure."""
    sheet, arrow = drawing.sheet, sketch.board.arrow(force)
    at, out = _face(drawing, sketch.body)
    text, tag = sketch.text(force), sketch.tag(force)
    if not force.vector:
        points = [at + point * out for point in arc(0j, 5.4, -0.66, 0.66)][:: 1 if arrow.z.value > 0 else -1]
        sheet.line(points, "unknown", arrow=True, tag=tag)
        spots = [Spot(point, point - at, 1.0) for point in (points[-2], points[1])]
        sheet.label(Request(text, "unknown", spots, SMALL_SIZE, priority=2, tag=tag))
        return
    way = drawing.view.way(arrow)
    along = abs((way / out).real) > 0.5
    reach = _SLOPED_NORMAL if _slope_is_on_normal(sketch.body) else _NORMAL
    ends = (at + out * 2.2, at + out * reach) if along else (at + out * 1.3 - way * 2.2, at + out * 1.3 + way * 5.6)
    draw_arrow(sheet, Arrow(*ends), way, "unknown", text, tag)


def arc_centres(body: FreeBody, view: View) -> list[complex]:
    """The centre of an arc that is cut, from which its angle is measured."""
    return [view.at(stretch.edge.centre) for stretch in body.stretches[-1:] if stretch.edge.centre is not None]


def name_the_face(drawing: Drawing, body: FreeBody) -> None:
    """A cut at a joint, on the side that leaves the joint behind."""
    stub = body.stretches[-1]
    for at in (stub.start, stub.end):
        if (joint := joint_at(drawing.problem, stub.edge, at)) and is_named(joint) and joint not in body.parts:
            drawing.name(joint, drawing.at(joint))


def _mark_the_angle(drawing: Drawing, edge: Edge, cut: complex, typical: float) -> None:
    """At the centre of an arc, from the radius that the page measures from."""
    assert edge.centre is not None
    view, start = drawing.view, drawing.style.origin.at if drawing.style.origin else ZERO
    centre, first = view.at(edge.centre), view.at(edge.point_at(start))
    if abs(cut - centre) > _FARTHEST_CENTRE:
        return
    way = unit(first - centre)
    drawing.sheet.line([first, centre, cut], "guide")
    drawing.sheet.disc(centre, 0.35, "point")
    turning = edge.tangent_at(ZERO).cross(edge.centre - edge.point_at(ZERO)).z.sample_sign
    turn = (typical - float(start)) * turning
    points = [centre + point * way for point in arc(0j, min(max(4.5, 3.0 / abs(turn)), 12.0), 0, turn)]
    drawing.sheet.line(points, "slope")
    middle = points[len(points) // 2]
    drawing.sheet.label(Request(drawing.style.letter("theta"), "joint", [Spot(middle, middle - centre)], priority=0))
    radius = drawing.style.datum(edge.speed, "length")
    spots = [Spot((centre + cut) / 2, (cut - centre) * side * math.copysign(1, turn)) for side in (1j, -1j)]
    drawing.sheet.label(Request(radius, "dimension", spots, SMALL_SIZE, priority=3, optional=True))


def mark_cut(drawing: Drawing, sketch: Sketch) -> None:
    """The cut face, and what fixes its place: the angle on an arc, or the slope of an inclined member."""
    sheet, view, edge = drawing.sheet, drawing.view, sketch.body.stretches[-1].edge
    normal, (at, out) = _normal_force(sketch.body), _face(drawing, sketch.body)
    if at != view.at(normal.point):
        sheet.line([view.at(normal.point), at], "body", tag=f"body:{edge.body}")
    sheet.line([at - out * 1.3j, at + out * 1.3j], "face")
    if edge.centre is not None and sketch.body.typical:
        _mark_the_angle(drawing, edge, at, sketch.body.typical[0][1])
    elif drawing.problem.dimension == 2 and is_oblique(normal.vector):
        ends = [view.trace(s.edge, view.number(s.start), view.number(s.end)) for s in _along_normal(sketch.body)]
        lines = [Arrow(*pair) for pair in ends] or [Arrow(at + out * 5.5, at + out * _SLOPED_NORMAL)]
        member = t.Name("".join(edge.joints)) if all(map(is_named, edge.joints)) else sketch.text(normal)
        drawing.slope(member, lines, sketch.writer.incline(normal.vector))
    elif drawing.problem.dimension == 3:
        axes = zip(("x′", "y′", "z′"), local_axes(drawing.problem, edge.tangent), strict=True)
        drawing.axes.append(axes_key({label: view.way(axis) for label, axis in axes}, "axis-turned"))
