"""A support given by the movements that it prevents."""

from collections.abc import Iterator, Sequence
from typing import Self

from tutor.elements.layout import Layout
from tutor.elements.support import BODY, SupportElement, kept_from_turning
from tutor.elements.supports.fixed import draw_wall
from tutor.elements.supports.pinned import draw_pin
from tutor.elements.supports.roller import draw_roller
from tutor.elements.supports.slider import draw_slider
from tutor.exact import AXES
from tutor.figures.drawing import Drawing
from tutor.files.fields import Field, Fields, FieldSet, keywords, list_of
from tutor.files.nodes import Node
from tutor.files.synonyms import RESTRAINTS
from tutor.model.actions import Support
from tutor.narration.document import Text
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t

_MOVEMENTS = ("x", "y", "z", "rx", "ry", "rz")


class Restraint(SupportElement):
    name = "restraint"
    entry = FieldSet(
        "a support", (Field("restrains", list_of(keywords(_MOVEMENTS, RESTRAINTS), 1), required=True), BODY)
    )

    @classmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        space = layout.space
        allowed = [*_MOVEMENTS[: space.dimension], *("r" + axis for axis in space.turns)]
        held = {item.word("restraint", allowed) for item in fields["restrains"].items("'restrains'")}
        if not held:
            raise node.error(f"'restrains' is empty; list some of {', '.join(allowed)}")
        support = Support(joint, tuple(line for axis, line in AXES.items() if axis in held))
        turns = tuple(axis for axis in space.turns if "r" + axis in held)
        return kept_from_turning(support, turns, fields, node, layout) if turns else support

    def draw(self, drawing: Drawing) -> None:
        """As the named support that it is most like."""
        support = self.support
        cannot_move = len(support.lines) == drawing.problem.dimension
        if support.turns and (cannot_move or not support.lines):
            draw_wall(drawing, support)
        elif support.turns:
            draw_slider(drawing, support)
        elif cannot_move:
            draw_pin(drawing, support)
        else:
            draw_roller(drawing, support)

    def holding(self, words: Vocabulary, alike: Sequence[Self]) -> list[Text]:
        return [
            words.say("support.restraint", joints=t.Name(one.support.joint), movements=one._movements(words))
            for one in alike
        ]

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        yield run_on((t.Name(self.support.joint),), words.say("describe.against", movements=self._movements(words)))

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """No symbol shows the list. A statement written from the data has given it already."""
        if words.problem.statement.strip():
            yield words.say("statement.held", structure=words.noun, supports=self.holding(words, [self]))

    def _movements(self, words: Vocabulary) -> list[Text]:
        moving = [axis for axis, line in AXES.items() if line in self.support.lines]
        held = {"moving": moving, "turning": self.support.turns}
        return [words.say(f"support.{key}", axes=[t.Name(a) for a in axes]) for key, axes in held.items() if axes]
