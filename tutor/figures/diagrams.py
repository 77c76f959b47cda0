"""Diagrams of the internal forces under a beam."""

from collections.abc import Sequence
from functools import partial

from tutor.exact import Exact
from tutor.figures.drawing import is_crowded_beam
from tutor.figures.fitting import Room
from tutor.figures.plots import MOMENTS, Curve, Plot
from tutor.figures.scene import Scene
from tutor.figures.sheet import SMALL_SIZE, UNDERLAY, Request, Sheet, Spot
from tutor.figures.structure import set_out, whole_figure
from tutor.figures.view import View
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import internal_name
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.statics.system import System

_BEAM = Room(95.0, 85.0)
_DEPTH, _AXIAL_DEPTH, _LEVEL_DEPTH = (15.0, 30.0), (7.0, 10.0), (5.0, 5.0)  # the least and the most
_BETWEEN = 5.0  # room for a value above a diagram


def _with_unit(symbol: Math, unit_name: str) -> Math:
    return t.row(symbol, t.SPACE, t.Words(f"({unit_name})")) if unit_name else symbol


def diagram_title(problem: Problem, style: Style, name: str) -> Math:
    unit_name = style.units.of("moment" if name in MOMENTS else "force")
    return _with_unit(internal_name(problem, name), "" if style.symbolic else unit_name)


def beam_diagrams(system: System, style: Style, segments: Sequence[Internal], names: Sequence[str]) -> Scene:
    """The loaded beam, each diagram under it, and one x axis under all."""
    curves = [Curve(system.problem, style, segments, name) for name in names]
    return whole_figure(system.problem, partial(_beam, system, style, curves), _BEAM, 4.0)


def _beam(system: System, style: Style, curves: list[Curve], view: View) -> Sheet:
    problem, segments = system.problem, curves[0].segments
    drawing = set_out(system, style, view)
    drawing.joints(problem.joints)
    drawing.mark_slopes()
    sheet = drawing.sheet
    sheet.place_labels()
    breaks = [segments[0].segment.start, *(where.segment.end for where in segments)]
    left, right = (view.scale * float(at) for at in (breaks[0], breaks[-1]))
    top = sheet.bounds().bottom
    for curve in curves:
        high, low = curve.reach
        gain = curve.gain(high - low, *_depth(curve))
        base = 1j * (sheet.bounds().bottom - _BETWEEN - high * gain)
        sheet.line([left + base, right + base], "baseline")
        Plot(sheet, view, curve, gain, base).draw()
        sheet.label(
            Request(diagram_title(problem, style, curve.name), "joint", [Spot(left + base, -1, 3.0)], priority=3)
        )
        sheet.place_labels()
    level = sheet.bounds().bottom - 1.8
    is_crowded, peak = is_crowded_beam(problem), curves[-1].points[0].at
    first = [breaks[0], breaks[-1]]
    if is_crowded:
        first.append(peak)
    for x in _x_axis(sheet, view, style, list(dict.fromkeys(first + breaks)), level, is_crowded):
        sheet.line([complex(x, level), complex(x, top)], UNDERLAY)
    return sheet


def _depth(curve: Curve) -> tuple[float, float]:
    """A diagram with only one value has no shape to show."""
    if len({value for _, lobe in curve.lobes for _, value in lobe} - {0}) == 1:
        return _LEVEL_DEPTH
    return _AXIAL_DEPTH if curve.name == "N" else _DEPTH


def _x_axis(sheet: Sheet, view: View, style: Style, breaks: list[Exact], level: float, is_crowded: bool) -> list[float]:
    """Returns where its ticks are. `breaks` come in order of importance, the two ends first."""
    places = [complex(view.scale * float(at), level) for at in breaks]
    sheet.line([places[0], places[1] + 4], "axis", arrow=True)
    has_unit = not any(at.symbolic for at in breaks)
    title = _with_unit(style.letter("x"), style.units.length if has_unit else "")
    sheet.label(Request(title, "dimension", [Spot(places[1] + 4, 1)], SMALL_SIZE, 3))
    ticks = []
    for at, place in zip(breaks, places, strict=True):
        spot = Spot(place - 0.7j, -1j, 0.5)
        request = Request(style.given(at), "dimension", [spot], SMALL_SIZE)
        box = sheet.box_at(request, spot)
        if sheet.is_free(box.widened(3.0 if is_crowded else 0.5)):
            sheet.put(request, box)
        elif is_crowded:
            continue
        else:
            sheet.label(Request(request.math, "dimension", [Spot(spot.anchor - 3j, -1j, 0.5)], SMALL_SIZE))
            sheet.line([spot.anchor, spot.anchor - 3j], UNDERLAY)
            sheet.flaws += 0.4
        sheet.line([place + 0.7j, spot.anchor], "dimension")
        ticks.append(place.real)
    return ticks
