"""The free-body diagram of one pin."""

from dataclasses import replace

from tutor.figures.arrows import LENGTH, Arrow, axes_key, clear_arrow, draw_arrow, label_arrow, mark_between
from tutor.figures.drawing import Drawing
from tutor.figures.scene import Scene
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.sketch import ShownSum, Sketch
from tutor.figures.view import plain_view
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique, member_beside
from tutor.notation.senses import name
from tutor.statics.forces import Force

_SPOKES = (10.5, 12.5, 15.0, 18.0, 21.0)  # tried in turn, for a joint with slopes to show
_ASIDE = 1.5  # of each of two parallel forces on a pin, which is drawn large enough to take both


def joint_figure(sketch: Sketch) -> Scene:
    """With the shortest arrows that leave room for the labels and slopes."""
    sheets = []
    for spoke in _spokes(sketch):
        sheets.append(sheet := _joint(sketch, spoke))
        sheet.place_labels()
        if sheet.flaws < 1:
            break
    return min(sheets, key=lambda sheet: int(sheet.flaws)).scene()


def _spokes(sketch: Sketch) -> tuple[float, ...]:
    """A slope triangle needs more room than an angle, and several need the arrows to have spread apart."""
    slopes = sketch.slopes().values()
    if not slopes and sketch.board.problem.dimension == 2:
        return (LENGTH + 1.5, *_SPOKES)
    triangles = sum(slope.angle is None for slope in slopes)
    return _SPOKES[min(max(triangles, len(slopes) - 1), 3) :]


def _joint(sketch: Sketch, spoke: float) -> Sheet:
    board, joint = sketch.board, sketch.body.joint
    drawing = Drawing(board.problem, board.style, replace(plain_view(board.problem), scale=1.0))
    sheet, slopes = drawing.sheet, sketch.slopes()
    drawing.centre = 0j
    sides = _side_by_side(sketch)
    lines: list[tuple[Force, list[Arrow]]] = []
    for force in sorted(sketch.body.forces, key=lambda force: (not force.far_joint, force.by is not None)):
        length = spoke - 3 if slopes and not is_oblique(force.vector) else spoke
        if force.far_joint:
            out = drawing.view.way(force.vector)
            arrow = Arrow(out * 0.9, out * length)
        elif board.is_zero(force):
            continue
        elif force in sides:
            near = complex(sides[force] * _ASIDE, _ASIDE)
            arrow = Arrow(near, near + 1j * length)
        else:
            way = drawing.view.way(board.arrow(force))
            arrow = clear_arrow(sheet, 0j, way, length - 0.9, pulling=force.unknown is None and way.imag < -0.5)
            if sides:
                out = unit(arrow.far - arrow.near) * (_ASIDE * 1.4 - 0.7)
                arrow = Arrow(arrow.near + out, arrow.far + out)
        draw_on_arrow(drawing, sketch, force, arrow)
        if force in slopes:
            in_line = (
                arrows for other, arrows in lines if _in_line(arrow, arrows[0]) and slopes[other] == slopes[force]
            )
            if shared := next(in_line, None):
                shared.append(arrow)
            else:
                lines.append((force, [arrow]))
    for force, arrows in lines:
        text = name(force.unknown) if force.unknown else sketch.text(force)
        drawing.slope(text, arrows, slopes[force], from_centre=abs(arrows[0].near) < 1.5)
    for reading in sketch.readings:
        if is_oblique(reading.sum.axis) and board.problem.dimension == 2:
            _turned_axis(drawing, 0j, reading, spoke - 2)
    sheet.disc(0j, _ASIDE * 1.4 if sides else 0.7, "pin", f"joint:{joint}")
    left_over = drawing.mark_slopes()
    for reading in sketch.readings:
        _angles_to_its_line(drawing, sketch, reading)
    drawing.name(joint, 0j)
    drawing.key(left_over)
    drawing.triad()
    return sheet


def draw_on_arrow(drawing: Drawing, sketch: Sketch, force: Force, arrow: Arrow) -> None:
    """A force and its label, in a place that is already chosen. One that is zero has no head."""
    sheet, text, tag = drawing.sheet, sketch.text(force), sketch.tag(force)
    if sketch.board.is_zero(force):
        sheet.line([arrow.near, arrow.far], "zero", tag=tag)
        label_arrow(sheet, arrow, "known", text, tag)
    else:
        draw_arrow(sheet, arrow, drawing.view.way(sketch.board.arrow(force)), sketch.role(force), text, tag)


def _side_by_side(sketch: Sketch) -> dict[Force, int]:
    """On a beam's pin, the upright forces from the piece on its left (−1) and from the one on its right (1)."""
    problem, live = sketch.board.problem, (f for f in sketch.body.forces if not sketch.board.is_zero(f))
    upright = [force for force in live if force.unknown and force.unknown.superscript and force.vector.y]
    if problem.kind != "beam" or len(upright) != 2:
        return {}
    left = {edge.body for edge in problem.edges if edge.joints[1] == sketch.body.joint}
    return {force: -1 if force.unknown and force.unknown.body in left else 1 for force in upright}


def _in_line(one: Arrow, other: Arrow) -> bool:
    """Two arrows on one line through the pin need its slope only once."""
    return all(abs((point / other.far).imag) < 1e-6 for point in (one.near, one.far, other.near))


def _turned_axis(drawing: Drawing, at: complex, reading: ShownSum, length: float) -> None:
    way = drawing.view.way(reading.sum.axis)
    if any(drawing.sheet.roles_at(at + way * reach, 1.0) for reach in (length * 0.6, length)):
        drawing.axes.append(axes_key({reading.label: way}, "axis-turned"))
        return
    drawing.sheet.line([at + way, at + way * length], "axis-turned", arrow=True)
    drawing.sheet.label(Request(t.Name(reading.label), "dimension", [Spot(at + way * length, way)], SMALL_SIZE, 3))


def _angles_to_its_line(drawing: Drawing, sketch: Sketch, reading: ShownSum) -> None:
    """Between each member that is resolved along a turned axis and the member that the axis is square to."""
    for term in reading.terms:
        if term.between and (beside := member_beside(sketch.body, term.force, reading.sum.axis)):
            way, line = drawing.view.way(term.force.vector), drawing.view.way(beside.vector)
            mark_between(drawing.sheet, 0j, way, line, t.parts_of(term.between)[-1])
