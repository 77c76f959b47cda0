"""Figures of a structure that has moved: a mechanism, or the deflected shape."""

from collections import Counter
from collections.abc import Mapping

from tutor.exact import Exact, Vec
from tutor.figures.drawing import Drawing, whole_view
from tutor.figures.scene import Scene
from tutor.figures.sheet import unit
from tutor.figures.structure import BAR_ROLES, draw_layers
from tutor.figures.symbol import Layer
from tutor.figures.view import View
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.notation.numbers import Style
from tutor.solving.deflection import Deflection
from tutor.statics.forces import Part, Piece, Unknown
from tutor.statics.mechanism import Instability, displacement
from tutor.statics.system import System

_SWAY = 4.5  # the largest movement drawn, in mm
_MOST_NAMED = 40  # joints


def _at_rest(problem: Problem, style: Style, view: View) -> Drawing:
    drawing = Drawing(problem, style, view)
    drawing.bars(problem.members, "ghost")
    drawing.edges(problem.edges, "ghost")
    draw_layers(drawing, Layer.SUPPORTS)
    return drawing


def deflected_figure(system: System, style: Style, shape: Deflection, values: Mapping[Unknown, Exact]) -> Scene:
    """Bars are drawn as in the summary: thin if they stretch, thick if they shorten, dashed if they do neither."""
    problem = system.problem
    drawing = _at_rest(problem, style, whole_view(problem))
    gain, scale = 1.3 * _SWAY / (shape.largest or 1.0), drawing.view.scale
    moved = {joint: drawing.at(joint) + shift * gain for joint, shift in shape.joints.items()}
    for member in problem.members:
        role = BAR_ROLES[values[system.named[f"F_{member.name}"]].sample_sign]
        drawing.sheet.line([moved[member.start], moved[member.end]], role)
    for line in shape.edges:
        drawing.sheet.line([station.point * scale + station.shift * gain for station in line], "deflected")
    if not drawing.dense:
        for joint in _pins(problem):
            drawing.sheet.disc(moved[joint], 0.6, "pin")
    if len(moved) <= _MOST_NAMED:
        for joint in filter(is_named, problem.joints):
            drawing.name(joint, moved[joint])
    return drawing.sheet.scene()


def _pins(problem: Problem) -> list[str]:
    """The joints at which pieces are pinned together, and that no body runs through."""
    edges_at = Counter((joint, edge.body) for edge in problem.edges for joint in edge.joints)
    on_bodies = {joint for (joint, _), count in edges_at.items() if count > 1 or joint not in problem.shared_joints}
    return [joint for joint in problem.joints if joint not in on_bodies]


def mechanism_figure(problem: Problem, style: Style, instability: Instability) -> Scene:
    """The structure faint, and over it the shape that it can take with no member changing length."""
    view = whole_view(problem)
    drawing = _at_rest(problem, style, view)
    motion = instability.motion

    def shift(part: Part, point: Vec) -> complex:
        return view.of(displacement(motion[part], tuple(map(float, point))))

    owners = {joint: Piece(body.name) for body in problem.bodies for joint in body.joints}
    moves = {name: shift(owners.get(name, name), point) for name, point in problem.joints.items()}
    gain = _SWAY / (max(map(abs, moves.values())) or 1.0)
    for member in problem.members:
        drawing.sheet.line([drawing.at(end) + moves[end] * gain for end in (member.start, member.end)], "moved")
    for edge in problem.edges:
        count = 1 if edge.centre is None else 12
        points = [edge.point_at(edge.start + (edge.end - edge.start) * i / count) for i in range(count + 1)]
        drawing.sheet.line([view.at(point) + shift(Piece(edge.body), point) * gain for point in points], "moved")
    for name, move in moves.items():
        if abs(move) * gain > 2.5 and not drawing.dense:
            drawing.sheet.line([drawing.at(name) + unit(move), drawing.at(name) + move * gain], "axis", arrow=True)
    if instability.point is not None and abs(view.at(instability.point) - drawing.centre) < 80:
        pole = view.at(instability.point)
        drawing.moment_points.append(pole)
        for support in problem.supports:
            drawing.sheet.line([drawing.at(support.joint), pole], "guide")
    drawing.joints(problem.joints, instability.joints)
    drawing.triad()
    return drawing.sheet.scene()
