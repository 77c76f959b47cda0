"""A pin to the ground, or in space a ball and socket."""

from collections.abc import Iterator, Sequence

from tutor.elements.layout import Layout
from tutor.elements.support import SupportElement, typed_entry
from tutor.exact import AXES
from tutor.figures.drawing import Drawing
from tutor.figures.supports import clearest_mount, draw_ground
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.model.actions import Support
from tutor.model.problem import Problem

_TYPES = {
    "pin": "pin_joint pin_connection ball_and_socket ball_socket ball_joint socket smooth_pin pivot",
    "hinge": "hinged",
    "ball": "",
    "pinned": "",
}


class Pinned(SupportElement):
    name = "pin"
    types = _TYPES
    entry = typed_entry(_TYPES)

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        return Support(joint, layout.space.axes)

    def doubts(self, name: str, node: Node, supports: Sequence[Support], layout: Layout) -> Iterator[str]:
        if self._could_be_an_internal_hinge(node, supports, layout):
            advice = f"write 'hinges: [{name}]' on a beam, or end one body and start the next there"
            yield f"{name} is pinned to the ground; for an internal hinge, {advice}"

    def _could_be_an_internal_hinge(self, node: Node, supports: Sequence[Support], layout: Layout) -> bool:
        """Whether it is partway along a body, and the other supports hold the structure without it."""
        edges = layout.edges_at[self.support.joint]
        if layout.space.dimension == 3 or layout.members or len(edges) < 2:
            return False
        others = sum(len(other.lines) + len(other.turns) for other in supports if other is not self.support)
        needed = 2 + len(layout.bodies)  # three, and one more for each hinge
        if any(str(leaf.content).casefold() == "hinge" for _, leaf in node.walk()):
            return others >= needed
        return others == needed + 1 and edges[0].body == edges[1].body

    def draw(self, drawing: Drawing) -> None:
        draw_pin(drawing, self.support)

    def sentence(self, problem: Problem) -> str:
        return "ball" if problem.dimension == 3 else "pin"


def draw_pin(drawing: Drawing, support: Support) -> None:
    down = -drawing.view.way(AXES[drawing.problem.vertical])
    ways = [down] if drawing.problem.kind == "beam" else _wall_side(drawing.problem, support) or [down, -1, 1, -down]
    mount = clearest_mount(drawing, support.joint, ways)
    drawing.sheet.line([mount(0, 0), mount(-2.2, 3.8), mount(2.2, 3.8)], "support", closed=True)
    draw_ground(drawing.sheet, mount, 3.8, 3.5)


def _wall_side(problem: Problem, support: Support) -> list[complex]:
    """A pin that stands above or below another support is on a wall."""
    here = problem.joints[support.joint]
    if problem.dimension == 3 or all(s is support or problem.joints[s.joint].x != here.x for s in problem.supports):
        return []
    middle = sum(float(point.x) for point in problem.joints.values()) / len(problem.joints)
    return [-1, -1j, 1, 1j] if float(here.x) < middle else [1, -1j, -1, 1j]
