"""A short link to the ground: one force, along the link."""

from tutor.elements.layout import Layout
from tutor.elements.support import LINE, SupportElement, line_of, typed_entry
from tutor.figures.drawing import Drawing
from tutor.figures.supports import SLOPING_LINK, SYMBOL_UNIT, Mount, anchor_side, clearest_mount, draw_ground
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.model.actions import Support

_TYPES = {"link": "short_link"}


class Link(SupportElement):
    name = "link"
    types = _TYPES
    entry = typed_entry(_TYPES, *LINE)

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        return Support(joint, (line_of(fields, layout.space),), is_link=True)

    def draw(self, drawing: Drawing) -> None:
        draw_links(drawing, self.support)

    def annotate(self, drawing: Drawing) -> None:
        drawing.mark_line(self.support.joint, self.support.lines[0], drawn_length=SLOPING_LINK)


def draw_links(drawing: Drawing, support: Support) -> None:
    sheet, at = drawing.sheet, drawing.at(support.joint)
    for line in map(drawing.view.way, support.lines):
        if drawing.problem.dimension == 2 and min(abs(line.real), abs(line.imag)) > 1e-9:
            mount, length = Mount(at, anchor_side(sheet, at, line) * SYMBOL_UNIT), SLOPING_LINK / SYMBOL_UNIT
        else:
            mount, length = clearest_mount(drawing, support.joint, [-line, line]), 5.6
        sheet.line([mount(0, 0), mount(0, length)], "support")
        sheet.disc(mount(0, length), mount.wheel, "wheel")
        draw_ground(sheet, mount, length + 0.65, 2.4)
