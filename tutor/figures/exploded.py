"""A plane frame or a hinged beam taken apart, with the equal and opposite forces between its pieces."""

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.figures.drawing import Drawing, whole_view
from tutor.figures.fitting import PAGE, Room, compact
from tutor.figures.freebody import draw_force, loaded_spans
from tutor.figures.loads import draw_bands
from tutor.figures.scene import Box, Scene
from tutor.figures.sheet import Sheet
from tutor.figures.sketch import Sketch
from tutor.figures.view import View, outline, plain_view
from tutor.model.problem import Problem
from tutor.notation.numbers import Style
from tutor.notation.senses import Board, name
from tutor.notation.terms import Writer
from tutor.statics.forces import Part, Unknown, UnknownKind, is_piece
from tutor.statics.system import System

_ROOM, _TIERS = Room(PAGE.width, 48.0), Room(PAGE.width, 60.0)
_LEAST_SHARE = 0.45  # of the scale of the problem's figure
_APART = 4.0
_ARROWS = 27.0  # the width that its arrows and labels usually add to a piece


def exploded_figure(system: System, style: Style) -> Scene:
    """Each piece, two-force member and pin that is a free body of its own, from left to right."""
    problem, view = system.problem, plain_view(system.problem)
    whole = whole_view(problem).scale
    pieces = [body.joints for body in system.pieces.values()]
    others = [(part,) for part in system.pins] + [bar.joints for bar in system.of_kind(UnknownKind.BAR)]
    scale = _scale_for_a_row(problem, pieces + others)
    is_tiered = problem.kind == "frame" and bool(others) and scale < _LEAST_SHARE * whole
    if is_tiered:
        scale = min(_scale_for_a_row(problem, pieces), _scale_for_a_row(problem, others))
    most = min(max(scale, _LEAST_SHARE * whole), whole * (1.3 if problem.kind == "beam" else 0.9))
    draw = partial(_in_rows, system, Board(problem, style), is_tiered)
    return compact(draw, view, outline(problem, view), _TIERS if is_tiered else _ROOM, most=most)


def _scale_for_a_row(problem: Problem, groups: Sequence[Sequence[str]]) -> float:
    width = sum(Box.around([complex(problem.joints[joint]) for joint in group]).width for group in groups)
    return (PAGE.width - _ARROWS * len(groups)) / max(width, 1e-9)


def _in_rows(system: System, board: Board, is_tiered: bool, view: View) -> Sheet:
    """Side by side, each at its own height. In two tiers, the pins and two-force members are below the pieces."""
    pieces = [_part(system, board, view, part) for part in system.pieces]
    others = [_part(system, board, view, part) for part in system.pins]
    others += [_two_force_member(system, board, view, bar) for bar in system.of_kind(UnknownKind.BAR)]
    for part in pieces + others:
        part.place_labels()
    sheet, top = Sheet(), 0.0
    for row in [*_rows(pieces), *_rows(others)] if is_tiered else _rows(pieces + others):
        left = -sum(part.bounds().width + _APART for part in row) / 2
        rise = top - max(part.bounds().top for part in row)
        for part in row:
            box = part.bounds()
            sheet.paste(part, complex(left - box.left, rise))
            left += box.width + _APART
        top = sheet.bounds().bottom - _APART / 2
    return sheet


def _rows(parts: list[Sheet]) -> Iterator[list[Sheet]]:
    """From left to right. What would run off the page starts another row."""
    row: list[Sheet] = []
    for part in sorted(parts, key=lambda part: Box.around(list(part.joints.values())).centre.real):
        if row and sum(one.bounds().width + _APART for one in row) + part.frame().width > PAGE.width:
            yield row
            row = []
        row.append(part)
    yield row


def _part(system: System, board: Board, view: View, part: Part) -> Sheet:
    body = system.free_body([part])
    sketch = Sketch(system, Writer(board, body))
    drawing, joints = Drawing(system.problem, board.style, view), system.joints_of(body.parts)
    drawing.centre = Box.around([drawing.at(joint) for joint in joints]).centre
    drawing.edges(system.pieces[part].edges if is_piece(part) else (), "body")
    draw_bands(drawing.sheet, view, board.style, loaded_spans(body))
    for force in sorted(body.forces, key=lambda force: (not force.far_joint, not force.vector)):
        if not force.resultant:
            draw_force(drawing, sketch, force, sketch.text(force), f"{sketch.tag(force)}:{part}")
    drawing.joints(joints)
    return drawing.sheet


def _two_force_member(system: System, board: Board, view: View, bar: Unknown) -> Sheet:
    problem = system.problem
    drawing = Drawing(problem, board.style, view)
    drawing.centre = sum(map(drawing.at, bar.joints)) / 2
    drawing.edges([edge for edge in problem.edges if edge.body == bar.body], "body")
    drawing.bars([member for member in problem.members if f"F_{member.name}" == bar.name], "bar")
    if bar.body:  # the line of its force, which a bent piece does not follow
        drawing.sheet.line(map(drawing.at, bar.joints), "removed")
    for force in (force for force in system.forces if force.unknown is bar):
        at, tag = view.at(force.point), f"force:{bar.name}:end {force.joint}"
        drawing.force(at, -board.arrow(force), "unknown", name(bar), tag, pulling=board.sense(bar) > 0)
    bends = [joint for edge in problem.edges if edge.body == bar.body for joint in edge.joints]
    drawing.joints(list(dict.fromkeys([*bar.joints, *bends])))
    return drawing.sheet
