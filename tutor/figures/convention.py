"""The figure of positive senses, on a slice of a beam."""

from tutor.figures.arrows import Arrow, arc, draw_arrow
from tutor.figures.plots import page_sign
from tutor.figures.scene import Scene
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot
from tutor.model.problem import Problem
from tutor.notation.senses import internal_name

_SLICE = 5.0  # half of its length on paper


def convention_figure(problem: Problem, *, with_normal: bool) -> Scene:
    """A short length of beam with the positive senses on both its faces."""
    sheet = Sheet()
    corners = [complex(-_SLICE, -1.8), complex(_SLICE, -1.8), complex(_SLICE, 1.8), complex(-_SLICE, 1.8)]
    sheet.line(corners, "support", closed=True)
    for side in (-1, 1):
        _face(sheet, problem, side * _SLICE, "NVM" if with_normal else "VM")
    return sheet.scene()


def _face(sheet: Sheet, problem: Problem, at: float, keys: str) -> None:
    side = 1 if at > 0 else -1
    names = {key: internal_name(problem, key) for key in keys}
    way = -1j * side * page_sign(problem, "V")
    draw_arrow(sheet, Arrow(at + side * 1.4 - way * 3, at + side * 1.4 + way * 4), way, "unknown", names["V"])
    if "N" in names:
        draw_arrow(sheet, Arrow(at + side * 2.5, at + side * 10), side, "unknown", names["N"])
    points = [complex(at + side * point.real, point.imag) for point in arc(0.6, 4.8, -0.9, 0.9)]
    sheet.line(points, "unknown", arrow=True)
    sheet.label(Request(names["M"], "unknown", [Spot(points[-2], complex(side, 0.6), 1.2)], SMALL_SIZE))
