"""What the kinds of support share: they are listed by joint, and each is known by the word for its type."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from tutor.elements.element import Element
from tutor.elements.layout import Layout
from tutor.exact import AXES, Vec
from tutor.figures.drawing import Drawing
from tutor.figures.symbol import Layer
from tutor.files.fields import (
    DIRECTION,
    NAME,
    VALUE,
    Field,
    Fields,
    FieldSet,
    Needs,
    Shape,
    any_of,
    by_name,
    keys_of,
    keywords,
)
from tutor.files.nodes import Node
from tutor.files.space import Space
from tutor.files.synonyms import table
from tutor.model.actions import Action, Support
from tutor.model.problem import Problem
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t

BODY = Field("body", NAME, "At a pin, the piece that it keeps from turning.")
LINE = (
    Field("angle", VALUE, "Of its force, in degrees."),
    Field("direction", DIRECTION, "Of its force."),
    Field("surface", VALUE, "The slope that it rolls on, in degrees."),
)


def typed_entry(types: Mapping[str, str], *fields: Field, needs: tuple[Needs, ...] = ()) -> FieldSet:
    return FieldSet("a support", (Field("type", keywords(types, table(types)), required=True), *fields, BODY), needs)


@dataclass(frozen=True)
class SupportElement(Element):
    support: Support

    key = "supports"
    layer = Layer.SUPPORTS
    name: ClassVar[str]  # in the keys of its sentences
    types: ClassVar[Mapping[str, str]] = {}  # the manual's words for it, each with its synonyms

    @classmethod
    @abstractmethod
    def read(cls, joint: str, fields: Fields, node: Node, layout: Layout) -> Support:
        """The reactions that it can give."""

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        alone = [keywords(kind.types, table(kind.types)) for kind in kinds if kind.types and not kind.entry.needs]
        return by_name(any_of(*alone, *(kind.entry.schema for kind in kinds)))

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterable[Element]:
        entries = node.entries("'supports'")
        elements = [_read(kinds, layout.joint(entry.holding(name)), entry, layout) for name, entry in entries.items()]
        supports = [element.support for element in elements]
        if len({support.joint for support in supports}) < len(supports):
            raise node.error("two of these supports are at the same joint; keep one")
        for element, (name, entry) in zip(elements, entries.items(), strict=True):
            layout.scope.advise(entry, element.doubts(name, entry, supports, layout))
        return elements

    def doubts(self, name: str, node: Node, supports: Sequence[Support], layout: Layout) -> Iterable[str]:
        """Warnings that it is not what was meant, given all the supports."""
        return ()

    def actions(self) -> Iterator[Action]:
        yield self.support

    def annotate(self, drawing: Drawing) -> None:
        for line in self.support.lines:
            drawing.mark_line(self.support.joint, line)

    def sentence(self, problem: Problem) -> str:
        """The key under `support` of how it holds the structure. Those with one key are spoken of together."""
        return self.name

    def holding(self, words: Vocabulary, alike: Sequence[Self]) -> list[Text]:
        return [words.say(f"support.{self.sentence(words.problem)}", joints=[t.Name(e.support.joint) for e in alike])]

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        line = words.along(self.support.lines[0]) if len(self.support.lines) == 1 else ()
        yield (*words.say(f"describe.{self.name}", joint=t.Name(self.support.joint)), *line)

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """No symbol shows a line in space."""
        if words.problem.dimension == 3 and len(self.support.lines) == 1:
            axis = words.heading(self.support.lines[0])
            yield words.say("statement.line", joint=t.Name(self.support.joint), axis=axis)


def _read(kinds: Sequence[type[SupportElement]], joint: str, node: Node, layout: Layout) -> SupportElement:
    if node.is_text:
        node = node.holding({"type": node})
    fields = node.fields("a support", keys_of(kind.entry for kind in kinds))
    kind = _kind(kinds, fields, node)
    for key in (key for key in fields if key not in kind.entry.keys):
        *others, last = (other.name for other in kinds if key in other.entry.keys)
        raise fields[key].error(f"'{key}' is for a " + (f"{', '.join(others)} or {last}" if others else last))
    return kind(kind.read(joint, kind.entry.read(node), node, layout))


def _kind(kinds: Sequence[type[SupportElement]], fields: Fields, node: Node) -> type[SupportElement]:
    if ("type" in fields) == ("restrains" in fields):
        raise node.error("a support needs either 'type' or 'restrains', as in {type: roller, angle: 60}")
    if "restrains" in fields:
        return next(kind for kind in kinds if "restrains" in kind.entry.keys)
    by_word = {word: kind for kind in kinds for word in kind.types}
    return by_word[fields["type"].word("support", by_word)]


def line_of(fields: Fields, space: Space) -> Vec:
    """The line of a support's one force, which is upright unless the file says otherwise."""
    if "surface" not in fields:
        return space.direction(fields) or AXES[space.vertical]
    if "angle" in fields or "direction" in fields or space.dimension == 3:
        raise fields["surface"].error("'surface' is for the plane, and replaces 'angle' and 'direction'")
    return space.at_angle(fields["surface"]).left()


def kept_from_turning(support: Support, turns: tuple[str, ...], fields: Fields, node: Node, layout: Layout) -> Support:
    return replace(support, turns=turns, body=layout.owner(fields, support.joint, node, "a support's moment"))
