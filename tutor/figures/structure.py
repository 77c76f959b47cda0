"""The whole structure: as it is set, with its forces found, and as it moves when it is unstable."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise

from tutor.exact import Exact, Vec, tidy
from tutor.figures.arrows import Arrow, mark_angle_at_start
from tutor.figures.bands import Span
from tutor.figures.cutline import CutLine, cut_line, draw_cut_line
from tutor.figures.dimensions import chain_along, chains, has_a_table_of_joints
from tutor.figures.drawing import Drawing, spacings, whole_view
from tutor.figures.fitting import Room, compact, least_scale
from tutor.figures.loads import draw_bands
from tutor.figures.scene import Scene
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.slopes import chained_points, slopes_of
from tutor.figures.symbol import Layer, symbols
from tutor.figures.view import View, outline, plain_view
from tutor.model.actions import Member
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.inclines import incline, is_oblique
from tutor.notation.metrics import slashed, width
from tutor.notation.numbers import Style
from tutor.notation.senses import dimension, own_letter, resultant_names
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, Unknown
from tutor.statics.system import System

_RESULTANTS, _RESULTS = Room(70.0, 45.0), Room(80.0, 45.0)
_FEW_JOINTS, _MANY_LEVELS = 12, 5
_SHORT_STEP = 6.5  # on paper, too short for its label
BAR_ROLES = {1: "tension", -1: "compression", 0: "zero", None: "bar"}  # by the sign of the force
_LONGEST_LABEL = 9.0  # in ems: a longer formula is left to the table


def whole_figure(problem: Problem, draw: Callable[[View], Sheet], room: Room, bar_length: float = 8.0) -> Scene:
    """A figure of the whole structure, in which most bars are at least `bar_length` long."""
    view = plain_view(problem)
    return compact(draw, view, outline(problem, view), room, least_scale(spacings(problem, view), bar_length))


def set_out(system: System, style: Style, view: View, *, as_posed: bool = False) -> Drawing:
    """The structure with its supports and loads."""
    drawing = Drawing(system.problem, style, view, as_posed=as_posed)
    draw_layers(drawing, Layer.MEMBERS, Layer.BODIES, Layer.JOINTS, Layer.SUPPORTS)
    drawing.note_density(system.problem.members)
    _draw_loads(drawing, system)
    return drawing


def draw_layers(drawing: Drawing, *layers: Layer) -> None:
    for symbol in symbols(drawing.problem, *layers):
        symbol.draw(drawing)


def _draw_loads(drawing: Drawing, system: System) -> None:
    spans = [Span(run, run.start, run.end) for run in system.runs if not (drawing.as_posed and run.load.is_lumped)]
    draw_bands(drawing.sheet, drawing.view, drawing.style, spans, as_posed=drawing.as_posed)
    draw_layers(drawing, Layer.LOADS)


def problem_figure(
    system: System, style: Style, view: View | None = None, cuts: Sequence[tuple[str, FreeBody]] = ()
) -> Scene:
    """`cuts` are the sections to show, each with its letter."""
    problem = system.problem
    drawing = set_out(system, style, view or whole_view(problem), as_posed=True)
    for symbol in symbols(problem):
        symbol.annotate(drawing)
    _mark_sections(drawing, dict(cuts))
    asked = [] if problem.wanted.everything else [m for m in problem.members if m.name in problem.wanted.members]
    drawing.joints(problem.joints, [*problem.wanted.sections, *(end for m in asked for end in (m.start, m.end))])
    slopes = slopes_of(problem)
    marks = chained_points(problem, slopes) if slopes else None
    if marks == {}:
        ends = [drawing.view.at(point) for point in (slopes[0].points[0], slopes[0].points[-1])]
        drawing.slope(
            t.Name(slopes[0].joints[0] + slopes[0].joints[-1]), [Arrow(*ends)], incline(slopes[0].span, style)
        )
    left_over = drawing.mark_slopes()
    if marks != {}:
        _mark_round_angles(drawing)
    for slope in (slope for slope in slopes if slope.is_plainer_along):
        chain_along(drawing.sheet, drawing.view, style, slope.points, drawing.centre)
    _mark_radii(drawing)
    marks = _every_step(drawing, system) if marks is None else marks
    left, right = _heights_by_side(problem, marks.get("y", []))
    if right:
        marks = marks | {"y": left}
    for tier in _in_tiers(drawing, marks):
        chains(drawing.sheet, drawing.view, style, tier)
    chains(drawing.sheet, drawing.view, style, {"y": right}, on_left=False)
    drawing.key(left_over)
    drawing.triad()
    return drawing.sheet.scene()


def _mark_round_angles(drawing: Drawing) -> None:
    """A slope of 30° has only rounded dimensions, so each such angle is marked once, where there is room."""
    problem, marked = drawing.problem, set[Math]()
    if problem.dimension == 3 or len(problem.joints) > _FEW_JOINTS:
        return
    ends = [*((m.start, m.end) for m in problem.members), *(e.joints for e in problem.edges if e.centre is None)]
    for joints in ends:
        low, high = sorted((problem.joints[joint] for joint in joints), key=lambda point: float(point.y))
        span = high - low
        if not is_oblique(span) or (slope := tidy(span.y / span.x)).symbolic:
            continue
        if slope.rational is not None and not (problem.bodies and span.x.symbolic):  # the dimensions show it plainly
            continue
        is_round = abs(math.remainder(math.degrees(math.atan(float(slope))), 0.5)) < 1e-9
        given = incline(span, drawing.style)
        if is_round and given.angle is not None and given.angle not in marked:
            line = Arrow(drawing.view.at(low), drawing.view.at(high))
            if mark_angle_at_start(drawing.sheet, line, given.angle):
                marked.add(given.angle)


def _heights_by_side(problem: Problem, points: list[Vec]) -> tuple[list[Vec], list[Vec]]:
    """A lopsided arch or gable has its heights on both sides, since a line from the left cannot reach across it."""
    if not problem.bodies or problem.dimension == 3 or len({point.y for point in points}) < _MANY_LEVELS:
        return points, []
    top, base = (extreme(points, key=lambda point: float(point.y)) for extreme in (max, min))
    ends, left, right = list[Vec](), list[Vec](), list[Vec]()
    for point in points:
        if point.y in (top.y, base.y):
            ends.append(point)
        elif float(point.x - top.x) > 0:
            right.append(point)
        else:
            left.append(point)
    if not left or not right or {point.y for point in left} == {point.y for point in right}:
        return points, []
    return [*ends, *left], [*ends, *right]


def _in_tiers(drawing: Drawing, marks: dict[str, list[Vec]]) -> list[dict[str, list[Vec]]]:
    """Where a truss's joints crowd one line of dimensions, the loaded ones get a line of their own."""
    problem, points = drawing.problem, marks.get("x", [])
    if problem.bodies or problem.dimension == 3 or drawing.dense or not points:
        return [marks]

    def shortest(group: list[Vec]) -> float:
        stops = sorted({round(drawing.view.at(point).real, 6) for point in group})
        return min((b - a for a, b in pairwise(stops)), default=0.0)

    ends = [extreme(points, key=lambda point: float(point.x)) for extreme in (min, max)]
    stations = {problem.joints[load.joint].x for load in problem.forces}
    loaded, others = ([*ends, *(p for p in points if (p.x in stations) == wanted)] for wanted in (True, False))
    if shortest(points) < _SHORT_STEP and min(shortest(loaded), shortest(others)) > 1.5 * shortest(points):
        return [marks | {"x": others}, {"x": loaded}]
    return [marks]


def _every_step(drawing: Drawing, system: System) -> dict[str, list[Vec]]:
    """The points to give distances between. On a crowded beam, only those where something happens."""
    problem = system.problem
    # A space truss's joints are listed, and its extension lines would pass for bars.
    if has_a_table_of_joints(problem) or (problem.dimension == 3 and not problem.bodies):
        return {}
    points = list(problem.joints.values())
    if drawing.crowded:
        ends = [edge.joints for edge in (problem.edges[0], problem.edges[-1])]
        busy = {ends[0][0], ends[1][1], *(force.joint for force in system.forces), *problem.wanted.sections}
        busy |= {joint for load in problem.distributed for joint in (load.start, load.end)}
        points = [point for name, point in problem.joints.items() if name in busy]
    return dict.fromkeys("xyz"[: problem.dimension], points)


def resultants_figure(system: System, style: Style) -> Scene:
    return whole_figure(system.problem, partial(_resultants, system, style), _RESULTANTS, 5.0)


def _resultants(system: System, style: Style, view: View) -> Sheet:
    problem = system.problem
    drawing = Drawing(problem, style, view)
    draw_layers(drawing, Layer.MEMBERS, Layer.BODIES, Layer.JOINTS, Layer.SUPPORTS)
    drawing.note_density(problem.members)
    spans = [Span(run, run.start, run.end) for run in system.runs if not run.load.is_lumped]
    draw_bands(drawing.sheet, drawing.view, style, spans, faint=True)
    forces = [force for force in system.forces if force.resultant]
    for i, (force, text) in enumerate(zip(forces, resultant_names(problem, forces), strict=True)):
        at = drawing.view.at(force.point)
        if force.vector:
            drawing.resultant(force, text, f"resultant:{i}")
        else:
            drawing.couple(at, force.couple, "load-resultant", text, f"resultant:{i}")
    drawing.joints(problem.joints)
    ends = [how.run.edge.point_at(at) for force in forces if (how := force.resultant) for at in (how.start, how.end)]
    axes = [
        axis
        for axis in "xyz"[: problem.dimension]
        if any(not getattr(f.vector, axis) or is_oblique(f.vector) for f in forces)
    ]
    chains(drawing.sheet, drawing.view, style, dict.fromkeys(axes, ends + [force.point for force in forces]))
    return drawing.sheet


def _mark_sections(drawing: Drawing, cuts: Mapping[str, FreeBody]) -> None:
    """Two lines through one bar cross it at different places, and their letters stand apart."""
    drawn: list[CutLine] = []
    for letter, body in cuts.items():
        bars, spared = drawing.parted(body)
        lines = [cut_line(bars, spared, share) for share in ((0.45, 0.7, 0.25, 0.58, 0.35) if drawn else (0.45,))]
        drawn.append(max(lines, key=lambda line: _room_of(line, drawn)))
        draw_cut_line(drawing.sheet, drawn[-1], letter)


def _room_of(line: CutLine, others: list[CutLine]) -> float:
    crossings = (abs(p - q) for other in others for p in line.crossings for q in other.crossings)
    ends = (abs(line.points[i] - other.points[j]) for other in others for i in (0, -1) for j in (0, -1))
    return min([2.5, *crossings]) + 0.4 * min([7.0, *ends])


def _mark_radii(drawing: Drawing) -> None:
    arcs = {(edge.centre, edge.speed): edge for edge in reversed(drawing.problem.edges) if edge.centre is not None}
    for (centre, radius), edge in arcs.items():
        rim = drawing.view.on_edge(edge, edge.point, float(edge.start + edge.end) / 2)
        inward = drawing.view.at(centre) - rim
        start = rim + (inward if abs(inward) < 32 else unit(inward) * 10)
        drawing.sheet.line([start, rim + unit(inward) * 0.6], "axis", arrow=True)
        text = drawing.style.datum(radius, "length")
        if not isinstance(text, t.Name):
            text = t.equals(own_letter(drawing.problem, "r", "R", "ρ"), text)
        spots = [Spot((start + rim) / 2, inward * turn) for turn in (1j, -1j)]
        drawing.sheet.label(Request(text, "dimension", spots, SMALL_SIZE, priority=3))


def results_figure(
    system: System, style: Style, values: Mapping[Unknown, Exact], signs: Mapping[Unknown, int | None]
) -> Scene:
    """Each bar with its force. `signs` has each bar that was found, with None where its sign depends on symbols."""
    return whole_figure(system.problem, partial(_results, system, style, values, signs), _RESULTS, 10.0)


def _results(
    system: System, style: Style, values: Mapping[Unknown, Exact], signs: Mapping[Unknown, int | None], view: View
) -> Sheet:
    problem = system.problem
    drawing = Drawing(problem, style, view)
    bars = [(member, system.named[f"F_{member.name}"]) for member in problem.members]
    found = [(member, unknown) for member, unknown in bars if unknown in signs]
    for sign, role in BAR_ROLES.items():
        drawing.bars([member for member, unknown in found if signs[unknown] == sign], role)
    drawing.bars([member for member, unknown in bars if unknown not in signs], "faint")
    drawing.edges(problem.edges, "body")
    if not drawing.dense:
        for member, unknown in found:
            _label_bar(drawing, member, _bar_force(style, values[unknown], signs[unknown]), signs[unknown])
    reactions = [force for force in system.whole.forces if force.unknown in values]
    for symbol, support in zip(symbols(problem, Layer.SUPPORTS), problem.supports, strict=True):
        if sum(force.joint == support.joint for force in reactions) < len(support.lines) + len(support.turns):
            symbol.draw(drawing)
    _draw_loads(drawing, system)
    for force in reactions:
        if force.unknown and (value := values[force.unknown]):
            _draw_reaction(drawing, force, value, f"reaction:{force.unknown.name}")
    drawing.joints(problem.joints)
    drawing.triad()
    return drawing.sheet


def _bar_force(style: Style, value: Exact, sign: int | None) -> Math:
    marks = {1: style.caption("figure.tension"), -1: style.caption("figure.compression"), 0: "0", None: "?"}
    size, mark = style.result(value if sign is None else abs(value)), marks[sign]
    if width(slashed(size)) >= _LONGEST_LABEL:
        return t.Words(mark)
    if not sign:
        return size
    return t.row(size, t.THIN, t.Words(f"({mark})" if value.symbolic else mark))  # "P C" would read as a product


def _label_bar(drawing: Drawing, member: Member, text: Math, sign: int | None) -> None:
    """The first choice is at its middle, on the side away from the centre of the truss."""
    a, b = drawing.at(member.start), drawing.at(member.end)
    out = (b - a) * 1j * (1 if (((a + b) / 2 - drawing.centre) / ((b - a) * 1j)).real > -1e-9 else -1)
    spots = [Spot(a + (b - a) * f, out * side, 0.9) for f in (0.5, 0.38, 0.62, 0.27, 0.73) for side in (1, -1)]
    role = BAR_ROLES[sign] if sign else "joint"
    drawing.sheet.label(Request(text, role, spots, SMALL_SIZE, tag=f"bar:{member.name}"))


def _draw_reaction(drawing: Drawing, force: Force, value: Exact, tag: str) -> None:
    sign = drawing.problem.assumptions.sign(value) or 1
    at, text = drawing.view.at(force.point), drawing.style.quantity(value * sign, dimension(force))
    if force.vector:
        drawing.force(at, force.vector * sign, "known", text, tag)
    else:
        drawing.couple(at, force.couple * sign, "known", text, tag)
