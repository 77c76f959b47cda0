"""What every element has: its fields, its actions, its symbol and its words."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.figures.symbol import Symbol
from tutor.files.fields import Field, FieldSet, Shape, list_of
from tutor.files.nodes import Node
from tutor.model.actions import Action
from tutor.narration.document import Block, Text
from tutor.narration.vocabulary import Vocabulary


class Element(Symbol):
    key: ClassVar[str]  # the top-level key that lists it; several kinds may share one
    entry: ClassVar[FieldSet]  # the fields of one item of that list
    settings: ClassVar[tuple[Field, ...]] = ()  # further top-level keys, which it finds in `layout.top`

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        """Of all that stands under its key, which these kinds share."""
        return list_of(cls.entry.schema)

    @classmethod
    def places(cls, kinds: Sequence[type[Self]], node: Node) -> list[Node]:
        """The places named under its key. On a beam they become joints before any element is read."""
        return []

    @classmethod
    @abstractmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterable["Element"]:
        """The elements under its key. `node` is empty if the file has no such key."""

    @abstractmethod
    def actions(self) -> Iterable[Action]:
        """All that the solver, the cuts and the checker know of it."""

    @abstractmethod
    def describe(self, words: Vocabulary) -> Iterable[Text]:
        """What its symbol shows, as items of a list, for a reader who cannot see the figure."""

    def setting(self, words: Vocabulary) -> Text:
        """Its sentence in a statement that is written from the data."""
        return ()

    def particulars(self, words: Vocabulary) -> Iterable[Text]:
        """Sentences for what its symbol cannot show. They follow every statement, the author's own too."""
        return ()

    def working(self, words: Vocabulary) -> Iterable[Block]:
        """How its data become its actions, for the start of a solution."""
        return ()
