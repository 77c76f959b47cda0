"""A couple on a body."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.elements.layout import Layout
from tutor.elements.load import AT, Load, check_it_can_bend, check_sign, positive, sizes_and_directions
from tutor.exact import AXES, Exact, Vec
from tutor.figures.drawing import Drawing
from tutor.files.fields import DIRECTION, NAME, VALUE, VECTOR, Field, Fields, FieldSet, Needs, any_of, keywords
from tutor.files.nodes import Node
from tutor.files.synonyms import DIRECTIONS
from tutor.model.actions import Action, Couple
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t

_TURNS = {"ccw": 1, "cw": -1}
_NO_DIRECTION = "this couple has no direction; add 'direction: cw' or 'direction: ccw' (in space, an axis)"


@dataclass(frozen=True)
class AppliedCouple(Load):
    couple: Couple

    sizes = ("moment",)
    entry = FieldSet(
        "a moment load",
        (
            AT,
            Field("moment", any_of(VALUE, VECTOR), "A size, or in space components.", required=True, is_a_size=True),
            Field("direction", any_of(keywords(_TURNS, DIRECTIONS), DIRECTION)),
            Field("body", NAME, "At a pin, the piece that it acts on."),
        ),
        needs=(Needs(("direction",), lambda _: _NO_DIRECTION, unless_a_vector="moment"),),
        example="- {at: B, moment: 5, direction: cw}",
    )

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Iterator[Load]:
        for item in items:
            check_it_can_bend(item, layout, "a couple")
            fields = cls.entry.read(item)
            joint = layout.joint(fields["at"])
            body = layout.owner(fields, joint, item, "a couple")
            for size, axis in _sizes_and_axes(fields, layout):
                yield cls(Couple(joint, size, axis, body))

    def actions(self) -> Iterator[Action]:
        yield self.couple

    def draw(self, drawing: Drawing) -> None:
        if self.couple.size:
            text = drawing.style.datum(self.couple.size, "moment")
            drawing.couple(drawing.at(self.couple.joint), self.couple.axis, "load", text, drawing.next_tag("couple"))

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        couple = self.couple
        if words.problem.dimension == 2:
            turn: Text = (t.Sign("↺" if couple.axis == AXES["z"] else "↻"),)
        else:
            turn = words.say("way.about", axis=words.heading(couple.axis))
        size = words.style.datum(couple.size, "moment")
        yield words.say("describe.at", load=(size, " ", *turn), joint=words.joint(couple.joint))


def _sizes_and_axes(fields: Fields, layout: Layout) -> list[tuple[Exact, Vec]]:
    if layout.space.dimension == 3:
        return sizes_and_directions("moment", fields, layout)
    size = layout.scope.value(fields["moment"], "moment")
    axis = AXES["z"] * _TURNS[fields["direction"].word("sense", _TURNS)]
    check_sign("moment", fields, [size], axis, layout)
    return [positive(size, axis)]
