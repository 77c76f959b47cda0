"""A guide that lets an end slide but not turn: one force and a moment."""

from tutor.elements.layout import Layout
from tutor.elements.support import LINE, SupportElement, kept_from_turning, line_of, typed_entry
from tutor.elements.supports.link import draw_links
from tutor.figures.drawing import Drawing
from tutor.figures.supports import clearest_mount, draw_ground
from tutor.files.fields import Fields, Needs
from tutor.files.nodes import Node
from tutor.model.actions import Support

_TYPES = {"slider": "guided guide"}
_NO_LINE = "a slider needs the line of its force, as in {type: slider, direction: right}"


class Slider(SupportElement):
    name = "slider"
    types = _TYPES
    entry = typed_entry(_TYPES, *LINE, needs=(Needs(tuple(field.key for field in LINE), lambda _: _NO_LINE),))

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        sliding = Support(joint, (line_of(fields, layout.space),))
        return kept_from_turning(sliding, layout.space.turns, fields, node, layout)

    def draw(self, drawing: Drawing) -> None:
        draw_slider(drawing, self.support)


def draw_slider(drawing: Drawing, support: Support) -> None:
    if drawing.problem.dimension == 3:
        draw_links(drawing, support)
        return
    line = drawing.view.way(support.lines[0])
    mount = clearest_mount(drawing, support.joint, [-line, line])
    drawing.sheet.line([mount(-3.2, 0), mount(3.2, 0)], "body")
    for across in (-1.8, 1.8):
        drawing.sheet.disc(mount(across, 1.05), mount.wheel, "wheel")
    draw_ground(drawing.sheet, mount, 1.7, 4.4)
