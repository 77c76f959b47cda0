"""Which members carry no force."""

from collections.abc import Iterable, Sequence
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.files.nodes import Node
from tutor.model.problem import Wanted
from tutor.narration.vocabulary import Vocabulary
from tutor.questions.question import Asking, Question, Recap
from tutor.solving.solution import Solution
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.system import System


class ZeroForceMembers(Question):
    words: ClassVar = {"zero-force": "zero_force_members zero_force_member zero_forces zero_members"}

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        if not layout.members:
            raise items[0].error("'zero-force' asks about members, and this structure has none")
        return cls()

    def wanted(self) -> Wanted:
        return Wanted(zero_force=True)

    def unknowns(self, system: System) -> Iterable[Unknown]:
        return [unknown for unknown in zero_unknowns(system) if unknown.kind is UnknownKind.BAR and not unknown.body]

    def asking(self, words: Vocabulary) -> Asking:
        return Asking(words.say("question.zero-force"))

    def recap(self, words: Vocabulary, solution: Solution, *, in_a_line: bool) -> Recap:
        idle = [words.bar(bar) for bar in solution.bars_of_note if not solution.values[bar]]
        return Recap(words.say("summary.zero-force", bars=idle) if idle else words.say("summary.no-zero-force"))
