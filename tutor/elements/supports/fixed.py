"""A built-in end, which can neither move nor turn."""

from tutor.elements.layout import Layout
from tutor.elements.support import SupportElement, kept_from_turning, typed_entry
from tutor.figures.drawing import Drawing
from tutor.figures.sheet import unit
from tutor.figures.supports import SYMBOL_UNIT, Mount, draw_ground
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.model.actions import Support

_TYPES = {"fixed": "fix clamped clamp built_in builtin encastre encastré cantilever embedded fixed_end rigid"}


class Fixed(SupportElement):
    name = "fixed"
    types = _TYPES
    entry = typed_entry(_TYPES)

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        return kept_from_turning(Support(joint, layout.space.axes), layout.space.turns, fields, node, layout)

    def draw(self, drawing: Drawing) -> None:
        draw_wall(drawing, self.support)


def draw_wall(drawing: Drawing, support: Support) -> None:
    """Square to the end of the body."""
    ways = []
    for edge in (edge for edge in drawing.problem.edges_at[support.joint] if edge.body == support.body):
        if edge.joints[0] == support.joint:
            ways.append(-drawing.view.way(edge.tangent_at(edge.start)))
        else:
            ways.append(drawing.view.way(edge.tangent_at(edge.end)))
    away = unit(sum(ways)) if abs(sum(ways)) > 0.1 else -1j
    draw_ground(drawing.sheet, Mount(drawing.at(support.joint), away * SYMBOL_UNIT), 0, 4.6)
