"""A roller or rocker: one force, square to the surface that it stands on."""

from tutor.elements.layout import Layout
from tutor.elements.support import LINE, SupportElement, line_of, typed_entry
from tutor.elements.supports.link import draw_links
from tutor.figures.drawing import Drawing
from tutor.figures.supports import clearest_mount, draw_ground
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.model.actions import Support
from tutor.model.problem import Problem
from tutor.notation.inclines import is_oblique

_TYPES = {"roller": "rollers roll rolling rocker"}


class Roller(SupportElement):
    name = "roller"
    types = _TYPES
    entry = typed_entry(_TYPES, *LINE)

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        return Support(joint, (line_of(fields, layout.space),))

    def draw(self, drawing: Drawing) -> None:
        draw_roller(drawing, self.support)

    def sentence(self, problem: Problem) -> str:
        (line,) = self.support.lines
        if is_oblique(line):
            return "inclined"
        return "wall" if problem.dimension == 2 and not line.y else "roller"


def draw_roller(drawing: Drawing, support: Support) -> None:
    if drawing.problem.dimension == 3:  # where wheels would not show the line of its force
        draw_links(drawing, support)
        return
    line = drawing.view.way(support.lines[0])
    mount = clearest_mount(drawing, support.joint, [-line, line])
    drawing.sheet.line([mount(0, 0), mount(-2.1, 3.2), mount(2.1, 3.2)], "support", closed=True)
    for across in (-1.2, 1.2):
        drawing.sheet.disc(mount(across, 3.85), mount.wheel, "wheel")
    draw_ground(drawing.sheet, mount, 4.5, 3.5)
