"""What every question has: how it is written, what it needs of the solver, its answers and its sections."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.files.fields import FieldSet
from tutor.files.nodes import Node
from tutor.model.problem import Wanted
from tutor.narration.document import Block, Paragraph, Section, Text
from tutor.narration.narrator import Narrator
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.data import Json
from tutor.notation.tree import Math
from tutor.questions.answers import Answer
from tutor.solving.solution import Solution
from tutor.statics.forces import Unknown
from tutor.statics.system import System


@dataclass(frozen=True)
class Asking:
    """A question's part of a statement that is written from the data."""

    thing: Text = ()  # for the list after "Find"
    sentence: Text = ()  # after that list
    members: tuple[Math, ...] = ()  # to be called tension or compression
    place: int = 0  # in the list; a thing with an "and" of its own goes late


@dataclass(frozen=True)
class Recap:
    """What a question adds to the summary, beyond its forces and named answers."""

    remark: Text = ()
    tables: tuple[Block, ...] = ()
    heading: Paragraph | None = None  # sets the tables apart on the brief page


class Question(ABC):
    words: ClassVar[Mapping[str, str]] = {}  # under `find`, the manual's words for it, each with its synonyms
    entry: ClassVar[FieldSet | None] = None  # or its fields, if it is a mapping; the first is the key that marks it

    @classmethod
    @abstractmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        """From all the items under `find` that are of this kind."""

    @classmethod
    def by_default(cls, layout: Layout) -> Self | None:
        """What it asks in a file with no `find`."""
        return None

    def wanted(self) -> Wanted:
        """What the solver is to work out for it, besides its unknowns."""
        return Wanted()

    def unknowns(self, system: System) -> Iterable[Unknown]:
        """The forces that it asks for. One route finds those of all the questions, and each becomes an answer."""
        return ()

    def answers(self, solution: Solution) -> Iterable[Answer]:
        """What else a student must give. It may run `solve_for` again, on other loads."""
        return ()

    def by_products(self, solution: Solution) -> Iterable[Answer]:
        """What follows from its answers: the key and the JSON have these, but a student need not."""
        return ()

    @abstractmethod
    def asking(self, words: Vocabulary) -> Asking: ...

    def particulars(self, words: Vocabulary) -> Iterable[Text]:
        """Sentences that it needs in every statement, the author's own too."""
        return ()

    def sections(self, narrator: Narrator, solution: Solution) -> Iterable[Section]:
        """Its own working, which follows the steps of the route."""
        return ()

    def recap(self, words: Vocabulary, solution: Solution, *, in_a_line: bool) -> Recap:
        """`in_a_line` is for the short summary of a brief page."""
        return Recap()

    def data(self, solution: Solution) -> Json:
        """Top-level keys of its own for the JSON."""
        return {}
