"""What the kinds of load share: they stand in one list, where each is known by the key of its size."""

import re
from abc import abstractmethod
from collections.abc import Iterable, Sequence
from typing import ClassVar, Self

from tutor.elements.element import Element
from tutor.elements.layout import Layout
from tutor.exact import AXES, ZERO, Exact, Vec
from tutor.figures.symbol import Layer
from tutor.files.fields import VALUE, Field, Fields, Needs, Shape, any_of, keys_of, list_of, places_in
from tutor.files.nodes import Node
from tutor.files.rounding import is_rounded
from tutor.files.shapes import phrase
from tutor.files.suspicions import about_a_bare_component, about_a_sign

MAX_LOADS = 12_000
AT = Field("at", VALUE, required=True, is_a_place=True)


class Load(Element):
    key = "loads"
    layer = Layer.LOADS
    sizes: ClassVar[tuple[str, ...]]  # the keys that mark a load as of this kind

    @classmethod
    def claims(cls, fields: Fields, layout: Layout) -> bool:
        """Whether a load is of this kind. Of two that claim it, the later in the list of elements has it."""
        return any(size in fields for size in cls.sizes)

    @classmethod
    @abstractmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Iterable["Load"]:
        """The loads that it has claimed."""

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        return list_of(any_of(*(kind.entry.schema for kind in kinds)))

    @classmethod
    def places(cls, kinds: Sequence[type[Self]], node: Node) -> list[Node]:
        return places_in(node.items("'loads'"), "a load", [kind.entry for kind in kinds])

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterable[Element]:
        if len(items := node.items("'loads'")) > MAX_LOADS:
            raise items[MAX_LOADS].error(f"there are more than {MAX_LOADS:,} loads")
        keys, sizes = keys_of(kind.entry for kind in kinds), [size for kind in kinds for size in kind.sizes]
        claimed: dict[type[Self], list[Node]] = {kind: [] for kind in kinds}
        for item in items:
            fields = item.fields("a load", keys)
            _check_one_size(item, fields, sizes)
            claimed[next(kind for kind in reversed(kinds) if kind.claims(fields, layout))].append(item)
        return [load for kind, own in claimed.items() for load in kind.read(own, layout)]


def _check_one_size(item: Node, fields: Fields, sizes: list[str]) -> None:
    if len(fields.keys() & sizes) != 1:
        *others, last = map(repr, sizes)
        raise item.error(
            f"a load needs exactly one of {', '.join(others)} and {last}; write each load by itself, "
            "as in - {at: B, force: 10, direction: down}"
        )


def check_it_can_bend(item: Node, layout: Layout, what: str) -> None:
    if not layout.bodies:
        raise item.error(f"a truss takes forces at its joints only, not {what}; a bar that bends goes in 'bodies'")


def needs_a_direction(key: str) -> Needs:
    """For a size that may be given by components instead."""

    def cause(fields: Fields) -> str:
        return f"this {key} has no direction; {with_a_direction(key, fields[key])}, or give its components"

    return Needs(("direction", "angle"), cause, unless_a_vector=key)


def with_a_direction(key: str, size: Node) -> str:
    typed = size.written().removeprefix("-") if _is_one_term(size) else size.written()
    return f"write '{key}: {typed}, direction: down', or add an 'angle'"


def _is_one_term(size: Node) -> bool:
    return not re.search(r".[-+]", re.sub(r"(?<=[A-Za-z])-(?=(m|ft|in|lb|kip)$)", "", phrase(size)))


def positive(size: Exact, direction: Vec) -> tuple[Exact, Vec]:
    return (-size, -direction) if size.value < 0 else (size, direction)


def sizes_and_directions(key: str, fields: Fields, layout: Layout) -> list[tuple[Exact, Vec]]:
    """Of a force, or of a moment in space: one, or one for each component that is given."""
    space, node = layout.space, fields[key]
    if not node.is_list:
        size, direction = space.scope.value(node, key), space.direction(fields)
        assert direction is not None  # its entry needs one
        check_sign(key, fields, [size], direction, layout)
        return [positive(size, direction)]
    if extra := fields.get("direction") or fields.get("angle"):
        raise extra.error(f"a {key} given by components takes no direction or angle; delete that, or give one size")
    vector = space.scope.vector(node, key, space.dimension)
    space.scope.advise(node, about_a_bare_component(node))
    if is_rounded(rounding := space.scope.vector_rounding(node)):
        space.rounded_lines[vector] = rounding
    parts = list(zip(vector, AXES.values(), strict=True))
    return [positive(*part) for part in parts if part[0]] or parts[:1]


def check_sign(key: str, fields: Fields, sizes: list[Exact], line: Vec, layout: Layout) -> None:
    """-10 with `up` is a sign convention, but -10 with `down` is likely to mean down twice."""
    node = fields[key]
    typed = node.content if isinstance(node.content, list) else [node]
    negative = [_is_typed_negative(part, size) for part, size in zip(typed, sizes, strict=True) if size]
    leading = next((part for part in (line.z, line.y, line.x) if part), ZERO)
    if negative and all(negative) and leading.value < 0:
        way = phrase(fields["direction"]).casefold() if "direction" in fields else ""
        layout.scope.advise(node, [about_a_sign(key, node, way)])


def _is_typed_negative(node: Node, size: Exact) -> bool:
    return _is_one_term(node) and (phrase(node).startswith("-") if size.symbolic else size.value < 0)
