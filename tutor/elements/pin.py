"""The pins that join pieces. A beam lists them as `hinges`; elsewhere, whatever shares a joint is pinned there."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from tutor.elements.element import Element
from tutor.elements.layout import Layout, known_joint
from tutor.figures.drawing import Drawing
from tutor.figures.symbol import Layer
from tutor.files.fields import TEXT, Shape, list_of
from tutor.files.nodes import Node
from tutor.model.actions import Action
from tutor.model.joints import is_named
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t


class Pins(Element):
    key = "hinges"
    layer = Layer.JOINTS

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        return list_of(TEXT) | {"description": "On a beam, the joints that are internal hinges."}

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterator[Element]:
        yield cls()

    def actions(self) -> Iterable[Action]:
        """None of their own: the forces at a pin follow from the bodies and members that meet there."""
        return ()

    def draw(self, drawing: Drawing) -> None:
        """Every figure marks its own joints, once it knows which lines meet at each."""

    def describe(self, words: Vocabulary) -> Iterable[Text]:
        return ()

    def setting(self, words: Vocabulary) -> Text:
        joints = [t.Name(joint) for joint in words.problem.shared_joints]
        key = "statement.hinges" if words.problem.kind == "beam" else "statement.pinned"
        return words.say(key, joints=joints) if joints else ()

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """Where two pieces meet, a figure cannot show which of them a moment acts on."""
        problem, say = words.problem, words.say
        crowded = {joint for joint in problem.shared_joints if len(problem.bodies_at[joint]) > 1}
        for couple in (couple for couple in problem.couples if couple.joint in crowded):
            size, on = words.style.datum(couple.size, "moment"), words.by_joints(couple.body)
            yield say("statement.couple-on", size=size, joint=t.Name(couple.joint), body=on)
        for support in problem.supports:
            if support.body and support.joint in crowded:
                yield say("statement.support-on", joint=t.Name(support.joint), body=words.by_joints(support.body))


def read_hinges(layout: Layout) -> set[str]:
    """Of a beam."""
    order, hinges = list(layout.joints), set[str]()
    named = dict.fromkeys(filter(is_named, order))
    for node in layout.under("hinges").items("'hinges'"):
        placed = layout.positions.get(node.text("a joint"))
        name = placed if placed in named else known_joint(node, named)
        if name in (order[0], order[-1]):
            raise node.error(f"{name} is an end of the beam; a hinge joins two pieces, and a pinned end is a support")
        if name in hinges:
            raise node.error(f"the hinge {name} is repeated")
        hinges.add(str(name))
    return hinges
