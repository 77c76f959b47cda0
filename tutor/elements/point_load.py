"""A force at a joint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.elements.layout import Layout
from tutor.elements.load import AT, Load, needs_a_direction, sizes_and_directions
from tutor.figures.drawing import Drawing
from tutor.files.fields import DIRECTION, VALUE, VECTOR, Field, FieldSet, any_of
from tutor.files.nodes import Node
from tutor.model.actions import Action, PointLoad
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary


@dataclass(frozen=True)
class AppliedForce(Load):
    load: PointLoad

    sizes = ("force",)
    entry = FieldSet(
        "a force load",
        (
            AT,
            Field("force", any_of(VALUE, VECTOR), "A size, or its components.", required=True, is_a_size=True),
            Field("direction", DIRECTION),
            Field("angle", VALUE, "In degrees, counter-clockwise from +x."),
        ),
        needs=(needs_a_direction("force"),),
        example="- {at: B, force: 10, direction: down}",
    )

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Iterator[Load]:
        for fields in map(cls.entry.read, items):
            joint = layout.joint(fields["at"])
            for size, direction in sizes_and_directions("force", fields, layout):
                yield cls(PointLoad(joint, size, direction))

    def actions(self) -> Iterator[Action]:
        yield self.load

    def draw(self, drawing: Drawing) -> None:
        if self.load.size:
            drawing.load(drawing.at(self.load.joint), self.load.direction, drawing.style.datum(self.load.size, "force"))

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        force = (words.style.datum(self.load.size, "force"), *words.along(self.load.direction))
        yield words.say("describe.at", load=force, joint=words.joint(self.load.joint))
