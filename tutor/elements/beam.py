"""A piece of a beam. No key lists them: a beam runs through all its joints, and its hinges part it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Self

from tutor.elements.body import RigidBody
from tutor.elements.element import Element
from tutor.elements.layout import Layout
from tutor.elements.pin import read_hinges
from tutor.files.nodes import Node
from tutor.model.actions import Body
from tutor.model.curves import beam_edge
from tutor.model.joints import is_named
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary


class BeamPiece(RigidBody):
    key = ""

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterator[Element]:
        if layout.kind != "beam":
            return
        order, hinges = list(layout.joints), read_hinges(layout)
        path = tuple(filter(is_named, order))
        breaks = [0, *(i for i, name in enumerate(order) if name in hinges), len(order) - 1]
        for first, last in pairwise(breaks):
            name = order[first] + order[last]
            edges = (beam_edge(name, path, ends, layout.joints) for ends in pairwise(order[first : last + 1]))
            yield cls(Body(name, tuple(edges)))

    def describe(self, words: Vocabulary) -> Iterable[Text]:
        return ()
