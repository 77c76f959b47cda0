"""The internal forces at given points of a beam or body."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from tutor.elements.layout import Layout
from tutor.files.fields import VALUE, Field, FieldSet
from tutor.files.nodes import Node
from tutor.model.joints import is_named
from tutor.model.problem import Problem, Wanted
from tutor.narration.document import Text
from tutor.narration.segments import force_dimension, internal_table, section_name
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.data import exact
from tutor.questions.answers import Answer, InternalAnswer
from tutor.questions.question import Asking, Question, Recap
from tutor.solving.bending import Internal
from tutor.solving.solution import Solution

_ENTRY = FieldSet("a question", (Field("section", VALUE, required=True, is_a_place=True),))
_LAST = 2


class SectionAnswer(InternalAnswer):
    def title(self, words: Vocabulary) -> Text:
        return words.internal(self.key), " ", *section_name(words, self.where)

    def shown(self, words: Vocabulary) -> Text:
        return (words.style.quantity(self.value * self.page_sign(words.problem), self.dimension),)


@dataclass(frozen=True)
class ForcesAtSections(Question):
    joints: tuple[str, ...]

    entry = _ENTRY

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        return cls(tuple(dict.fromkeys(_joint(_ENTRY.read(item)["section"], layout) for item in items)))

    def wanted(self) -> Wanted:
        return Wanted(sections=self.joints)

    def answers(self, solution: Solution) -> Iterator[Answer]:
        for where in solution.sections:
            for key, value in where.forces.items():
                name = f"{key}({_place(solution.problem, where)})"
                yield SectionAnswer(name=name, value=value, dimension=force_dimension(key), where=where, key=key)

    def asking(self, words: Vocabulary) -> Asking:
        return Asking(words.say("question.sections", joints=[words.joint(joint) for joint in self.joints]), place=_LAST)

    def recap(self, words: Vocabulary, solution: Solution, *, in_a_line: bool) -> Recap:
        return Recap(tables=(internal_table(words, solution.sections, "table.section"),))


def _joint(node: Node, layout: Layout) -> str:
    joint = layout.joint(node)
    if not layout.bodies_at[joint]:
        raise node.error(
            "'section' asks for the internal forces at a point of a beam or body; for a bar, give its name"
        )
    return joint


def _place(problem: Problem, where: Internal) -> str:
    """As in an answer's name: C, or where the two faces differ, C- and C+ on a beam and "C in BC" on a frame."""
    joint = where.cut.joint or ""
    at = joint if is_named(joint) else exact(problem.joints[joint].x)
    if not where.cut.face:
        return at
    if problem.kind == "frame":
        return f"{at} in {''.join(where.segment.joints)}"
    return at + ("-" if where.cut.face == "before" else "+")
