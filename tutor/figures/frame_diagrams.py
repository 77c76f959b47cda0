"""Diagrams of the internal forces along a frame. Where their areas would cover one another, it is drawn in limbs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations

from tutor.exact import Exact, Vec
from tutor.figures.diagrams import diagram_title
from tutor.figures.drawing import Drawing, spacings
from tutor.figures.fitting import LARGEST, PAGE, Room, least_scale
from tutor.figures.plots import Curve, Plot
from tutor.figures.scene import Box, Scene
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.view import View, outline, plain_view
from tutor.model.curves import Edge
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.solving.bending import Internal
from tutor.statics.system import System

Limb = tuple[Internal, ...]  # segments that run on from one another with no sharp corner
Ties = tuple[tuple[tuple[str, ...], Exact], ...]  # the ends of each two-force member, and its force

_FRAME, _BUSY_FRAME = Room(40.0, 34.0), Room(62.0, 46.0)  # without ordinates and labels
_DEPTH = (10.0, 15.0)  # of the largest ordinate: the least and the most
_SHALLOW = (4.5, 5.5)  # for blocks of axial force that would run into one another at the bends
_FIBRE = 0.8  # from a member to the dashed line on its positive side
_GROWTH = (1.2, 1.45, 1.75, 2.1)
_SHRINKAGE = (0.88, 0.76, 0.66)  # tried only to bring the diagrams into rows of three
_FEW_FLAWS = 2.5  # with more, a smaller scale is not worth trying
_SHORTEST = 13.0  # a segment's diagram is hard to read on less than this
_GUTTER = 4.0  # between diagrams in a row
_FLAW = 45.0  # the millimetres of page that it is worth to be rid of a leader
_RAGGED = 3  # the leaders that it is worth to keep the diagrams of a space frame to two rows
_THRIFT = 0.6  # the diagrams are the answer, so their height counts for less than a free body's
_MOST_PAPER = 170.0
_CELL, _MOST_SHARED = 2.0, 2  # two limbs' areas may share so many squares of this size
_SLIGHT = math.radians(5)  # a bend that does not part two limbs
_GENTLE = math.radians(40)  # one that is no reason to draw the limbs apart, unless some are very short
_SLIVER, _MAGNIFIED = 2.0, 7.0  # a limb whose ordinates are all below the first is magnified up to the second
_MOST_LIMBS, MOST_TIES = 7, 8
_GAP = 1.6  # between limbs


def frame_diagram(system: System, style: Style, segments: Sequence[Internal], name: str, ties: Ties = ()) -> Scene:
    """In the plane, a dashed line runs along the side of each member that a positive moment puts in tension."""
    return _diagrams(system.problem, style, tuple(segments), ties)[name]


def is_drawn_apart(problem: Problem, style: Style, segments: Sequence[Internal]) -> bool:
    view = _least_view(problem)
    shortest = min(map(_length, segments)) * view.scale
    limbs = _limbs(segments, _GENTLE if shortest > _SHORTEST / 2 else _SLIGHT)
    if len(limbs) == 1 or len(_limbs(segments)) > _MOST_LIMBS:
        return False
    return any(_overlaps(curve, limbs, view) for curve in _curves(problem, style, segments))


def _length(where: Internal) -> float:
    return float((where.segment.end - where.segment.start) * where.segment.edge.speed)


def _overlaps(curve: Curve, limbs: list[Limb], view: View) -> bool:
    covered = [_covered(replace(curve, segments=limb), view, _gain(curve)) for limb in limbs]
    return any(len(one & other) > _MOST_SHARED for one, other in combinations(covered, 2))


@lru_cache(maxsize=2)
def _diagrams(problem: Problem, style: Style, segments: tuple[Internal, ...], ties: Ties) -> dict[str, Scene]:
    """All to one scale, which shrinks to fit them in a row, or grows while that rids them of enough leaders."""
    curves, view = _curves(problem, style, segments), _least_view(problem)
    largest = LARGEST.scale_for(Box.around(outline(problem, plain_view(problem))))
    limbs = _limbs(segments) if is_drawn_apart(problem, style, segments) else []
    trials = [_Arrangement.of(curves, limbs, ties, view, 1.0)]
    for factor in _SHRINKAGE if len(curves) > 3 else _SHRINKAGE[:-1]:
        if 3 * trials[-1].rows < len(curves) + 3 or (len(curves) <= 3 and trials[-1].flaws > _FEW_FLAWS):
            break
        trials.append(_Arrangement.of(curves, limbs, ties, view, factor))
    last = trials[0]
    for factor in _GROWTH:
        if view.scale * factor > largest or _THRIFT * last.paper >= min(trial.cost for trial in trials) - _FLAW / 2:
            break
        trials.append(last := _Arrangement.of(curves, limbs, ties, view, factor))
    best = min(trials, key=lambda trial: trial.cost)
    return {curve.name: sheet.scene() for curve, sheet in zip(curves, best.sheets, strict=True)}


@dataclass(frozen=True)
class _Arrangement:
    sheets: list[Sheet]
    rows: int
    paper: float  # roughly the height that they take on the page
    flaws: float

    @staticmethod
    def of(curves: list[Curve], limbs: list[Limb], ties: Ties, view: View, factor: float) -> "_Arrangement":
        view = replace(view, scale=view.scale * factor)
        plain = _in_limbs(curves, limbs, view) if limbs else [_whole(curve, ties, view) for curve in curves]
        # Side by side, the diagrams stand on one line, and so their titles are level.
        tallest = max(sheet.bounds().height for sheet in plain) if _rows([s.frame().width for s in plain]) == 1 else 0
        sheets = [_titled(sheet, curve, tallest) for sheet, curve in zip(plain, curves, strict=True)]
        boxes = [sheet.frame() for sheet in sheets]
        rows = _rows([box.width for box in boxes])
        cramped = sum(max(0.0, _SHORTEST - _length(where) * view.scale) for where in curves[0].segments) / 3
        flaws = cramped + sum(sheet.flaws for sheet in sheets)
        return _Arrangement(sheets, rows, rows * max(box.height for box in boxes), flaws)

    @property
    def cost(self) -> float:
        is_ragged = len(self.sheets) > 3 and self.rows > 2  # in space, the forces and the moments are a row each
        flaws = self.flaws + _RAGGED if is_ragged else self.flaws
        return _THRIFT * self.paper + _FLAW * flaws + 2 * max(0.0, self.paper - _MOST_PAPER)


def _rows(widths: list[float]) -> int:
    if max(widths) > PAGE.width:
        return 10 * len(widths)
    rows, used = 1, 0.0
    for width in widths:
        if used + width > PAGE.width:
            rows, used = rows + 1, 0.0
        used += width + _GUTTER
    return rows


def _least_view(problem: Problem) -> View:
    view = plain_view(problem)
    extent, legible = Box.around(outline(problem, view)), least_scale(spacings(problem, view), 17.0)
    return replace(view, scale=max(_FRAME.scale_for(extent), min(legible, _BUSY_FRAME.scale_for(extent))))


def _curves(problem: Problem, style: Style, segments: Sequence[Internal]) -> list[Curve]:
    live = [name for name in segments[0].forces if any(where.forces[name] for where in segments)]
    return [Curve(problem, style, segments, name) for name in live]


def _gain(curve: Curve) -> float:
    return curve.gain(max(map(abs, curve.reach)), *_DEPTH)


def _ends(where: Internal) -> dict[str, Vec]:
    """The way into a segment from each of its two joints."""
    segment = where.segment
    first, last = segment.edge.tangent_at(segment.start), segment.edges[-1].tangent_at(segment.end)
    return {segment.joints[0]: first, segment.joints[1]: -last}


def _limbs(segments: Sequence[Internal], bend: float = _SLIGHT) -> list[Limb]:
    ends = {where: _ends(where) for where in segments}

    def runs_on(one: Internal, other: Internal) -> bool:
        turns = (float(way.dot(ends[other][joint])) for joint, way in ends[one].items() if joint in ends[other])
        return any(cosine < -math.cos(bend) for cosine in turns)

    limbs: list[Limb] = []
    for where in segments:
        joined = [limb for limb in limbs if any(runs_on(where, other) for other in limb)]
        limbs = [limb for limb in limbs if limb not in joined]
        limbs.append((*(other for limb in joined for other in limb), where))
    return limbs


def _covered(curve: Curve, view: View, gain: float) -> set[tuple[int, int]]:
    plot = Plot(Sheet(), view, curve, gain, 0j)
    tall = [(edge, at, value) for edge, lobe in curve.lobes for at, value in lobe if abs(value) * gain > _CELL]
    points = (plot.place(edge, at, value * share) / _CELL for edge, at, value in tall for share in (0.4, 0.7, 1))
    return {(round(point.real), round(point.imag)) for point in points}


def _whole(curve: Curve, ties: Ties, view: View) -> Sheet:
    drawing = Drawing(curve.problem, curve.style, view)
    ties = ties if curve.name == "N" and len(ties) <= MOST_TIES else ()
    depth = _SHALLOW if curve.name == "N" and _overlaps(curve, _limbs(curve.segments), view) else _DEPTH
    gain = curve.gain(max(*map(abs, curve.reach), *(abs(float(force)) for _, force in ties)), *depth)
    for joints, force in ties:
        _tie(drawing, joints, force, gain)
    drawing.bars(curve.problem.members, "bar" if ties else "faint")
    return _plotted(drawing, curve, gain, list(curve.problem.joints))


def _tie(drawing: Drawing, joints: tuple[str, ...], force: Exact, gain: float) -> None:
    """A two-force member's block lies astride it, as it has no positive side."""
    start, end = map(drawing.at, joints)
    across = unit(end - start) * 1j
    out = across * math.copysign(abs(float(force)) * gain / 2, (((start + end) / 2 - drawing.centre) / across).real)
    if force:
        role = "area-positive" if force.sample_sign > 0 else "area-negative"
        drawing.sheet.line([start + out, end + out, end - out, start - out], role, closed=True)
    value = t.row(t.PLUS if drawing.problem.assumptions.sign(force) == 1 else None, drawing.style.result(force))
    spots = [Spot(start + (end - start) * share + out, out or across, 0.6) for share in (0.5, 0.3, 0.7)]
    tag = f"value:{''.join(joints)}"
    drawing.sheet.claim([start + out, end + out], tag)
    drawing.sheet.label(Request(value, "value", spots, SMALL_SIZE, tag=tag))


def _plotted(drawing: Drawing, curve: Curve, gain: float, joints: list[str]) -> Sheet:
    sheet, view = drawing.sheet, drawing.view
    drawing.edges((edge for where in curve.segments for edge in where.segment.edges), "bar")
    if curve.problem.dimension == 2:
        for where in curve.segments:
            _positive_side(sheet, view, where.segment.edge, float(where.segment.start), float(where.segment.end))
    plot = Plot(sheet, view, curve, gain, 0j)
    plot.areas()
    drawing.joints(joints)
    plot.labels()
    for where in (where for where in curve.segments if not where.forces[curve.name]):
        _mark_as_idle(sheet, view, where)
    sheet.place_labels()
    return sheet


def _mark_as_idle(sheet: Sheet, view: View, where: Internal) -> None:
    edge, middle = where.segment.edge, float(where.segment.start + where.segment.end) / 2
    at, along = view.on_edge(edge, edge.point, middle), view.on_edge(edge, edge.tangent, middle)
    sheet.label(Request(t.NOUGHT, "value", [Spot(at, along * 1j, 0.9)], SMALL_SIZE, 4, optional=True))


def _joints(limb: Limb) -> list[str]:
    return list(dict.fromkeys(joint for where in limb for edge in where.segment.edges for joint in edge.joints))


def _in_limbs(curves: list[Curve], limbs: list[Limb], view: View) -> list[Sheet]:
    """Each limb is as far out in every diagram as it must be in any, so that they can be read across."""
    problem = curves[0].problem
    drawn = [{limb: _limb(curve, limb, view) for limb in limbs} for curve in curves]
    needs = [_parted(problem, parts, view, {})[1] for parts in drawn]
    farthest = {limb: max((shifts[limb] for shifts in needs), key=abs) for limb in limbs}
    return [_parted(problem, parts, view, farthest)[0] for parts in drawn]


def _limb(curve: Curve, limb: Limb, view: View) -> Sheet:
    """One that would be a sliver has a larger scale, and says so."""
    part, gain = replace(curve, segments=limb), _gain(curve)
    depth = max(map(abs, part.reach)) * gain
    factors = (factor for factor in (20, 10, 5, 3) if 0 < depth < _SLIVER and _SLIVER < factor * depth <= _MAGNIFIED)
    factor = 1 if curve.name == "M" else next(factors, 1)  # a moment must be seen to carry round a corner
    sheet = _plotted(Drawing(curve.problem, curve.style, view), part, gain * factor, _joints(limb))
    if factor > 1:
        box, member = sheet.bounds(), t.Name(limb[0].segment.joints[0] + limb[-1].segment.joints[1])
        text = t.row(member, t.Words(" " + curve.style.caption("figure.scale")), t.TIMES, t.Number(str(factor)))
        sheet.label(Request(text, "dimension", [Spot(complex(box.centre.real, box.top), 1j)], SMALL_SIZE))
        sheet.place_labels()
    return sheet


def _parted(
    problem: Problem, parts: dict[Limb, Sheet], view: View, least: dict[Limb, complex]
) -> tuple[Sheet, dict[Limb, complex]]:
    """Each limb starts where it meets one that is placed, or at `least`, and is moved away until the two are clear."""
    sheet, limbs = Sheet(), list(parts)
    boxes = {limb: Box.around([view.at(problem.joints[joint]) for joint in _joints(limb)]) for limb in limbs}
    middle, shifts = Box.around(outline(problem, view)).centre, dict[Limb, complex]()
    waiting = sorted(limbs, key=lambda limb: abs(boxes[limb].centre - middle))
    while waiting:
        pairs = ((limb, other) for limb in waiting for other in shifts if _meet(limb, other))
        first, neighbour = next(pairs, (waiting[0], next(iter(shifts), waiting[0])))
        away = _away(boxes[first], boxes[neighbour])
        # Limbs that leave it the same way, such as the legs of a portal, stay level with one another.
        alike = [one for one in waiting if _meet(one, neighbour) and _away(boxes[one], boxes[neighbour]) == away]
        group = alike if shifts and first in alike else [first]
        start = least.get(first, shifts.get(neighbour, 0j))
        level = max((_clear_shift(sheet, parts[limb], start, away) for limb in group), key=lambda s: abs(s - start))
        for limb in group:
            waiting.remove(limb)
            shift = shifts[limb] = _clear_shift(sheet, parts[limb], level, away) if len(group) > 1 else level
            sheet.paste(parts[limb], shift)
            sheet.joints = {name: at + shift for name, at in parts[limb].joints.items()} | sheet.joints
    return sheet, shifts


def _meet(one: Limb, other: Limb) -> bool:
    return bool(set(_joints(one)) & set(_joints(other)))


def _away(limb: Box, neighbour: Box) -> complex:
    """Straight up or down where that parts them, since three diagrams share the width of the page."""
    offset = limb.centre - neighbour.centre
    if abs(offset.imag) > max(_GAP, 0.4 * abs(offset.real)):
        return 1j * math.copysign(1, offset.imag)
    return unit(offset) if abs(offset) > _GAP else 1


def _clear_shift(sheet: Sheet, part: Sheet, shift: complex, away: complex) -> complex:
    footprint = list(_footprint(part))
    while blocked := next((box for box in footprint if not sheet.is_free(box.moved(shift))), None):
        while not sheet.is_free(blocked.moved(shift)):
            shift += away
    return shift


def _footprint(part: Sheet) -> Iterator[Box]:
    yield from (label.box.grown(_GAP) for label in part.labels)
    for a, b in (ends for stroke in part.strokes for ends in stroke.segments):
        count = int(abs(b - a) / _GAP) + 1
        yield from (Box.around([a + (b - a) * i / count]).grown(_GAP) for i in range(count + 1))


def _titled(sheet: Sheet, curve: Curve, least_height: float) -> Sheet:
    title = Sheet()
    text = diagram_title(curve.problem, curve.style, curve.name)
    if isinstance(text, t.Name):  # alone, it reads as a joint's name
        text = t.row(text, t.Words(" " + curve.style.caption("figure.diagram")))
    title.label(Request(text, "joint", [Spot(0j, 1j)]))
    title.place_labels()
    box = sheet.bounds()
    sheet.paste(
        title, complex(box.centre.real, box.bottom + max(box.height, least_height) + 2.6 - title.bounds().bottom)
    )
    return sheet


def _positive_side(sheet: Sheet, view: View, edge: Edge, start: float, end: float) -> None:
    """On the right of someone who walks the member's path, and stopping short of the joints."""
    short = min(_FIBRE / (view.scale * float(edge.speed)), (end - start) / 4)
    points = view.trace(edge, start + short, end - short)
    ways = [unit(points[min(i + 1, len(points) - 1)] - points[max(i - 1, 0)]) for i in range(len(points))]
    sheet.line([point - 1j * way * _FIBRE for point, way in zip(points, ways, strict=True)], "fibre")
