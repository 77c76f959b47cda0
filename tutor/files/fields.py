"""The fields of a problem file, declared once. The reader's checks and the JSON Schema both come from them."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from tutor.files.nodes import Node
from tutor.files.synonyms import DIRECTIONS

Shape = dict[str, Any]  # a piece of JSON Schema
Fields = dict[str, Node]


def any_of(*shapes: Shape) -> Shape:
    return {"anyOf": list(shapes)}


def list_of(item: Shape, least: int = 0, most: int | None = None) -> Shape:
    limits = {"minItems": least, "maxItems": most}
    return {"type": "array", "items": item} | {key: limit for key, limit in limits.items() if limit}


def by_name(value: Shape) -> Shape:
    return {"type": "object", "additionalProperties": value}


def keywords(choices: Collection[str], synonyms: Mapping[str, str] | None = None) -> Shape:
    """An editor offers the choices, and accepts them and their synonyms in any letter case, as the reader does."""
    others = [word for word, meaning in (synonyms or {}).items() if meaning in choices]
    pattern = "|".join(map(_in_any_case, dict.fromkeys([*choices, *others])))
    return any_of({"enum": list(choices)}, {"type": "string", "pattern": f"^({pattern})$"})


def _in_any_case(word: str) -> str:
    """A schema's patterns have no flag for this."""
    pattern = re.sub(r"[.+]", r"\\\g<0>", word)
    pattern = re.sub("[A-Za-z]", lambda letter: f"[{letter[0].upper()}{letter[0].lower()}]", pattern)
    return pattern.replace("_", "[ _-]")


TEXT: Shape = {"type": ["string", "number"]}
NAME: Shape = {"type": ["string", "integer"]}
VALUE: Shape = {"$ref": "#/$defs/value"}
DIRECTION: Shape = {"$ref": "#/$defs/direction"}
VECTOR = list_of(VALUE, 2, 3)
WAYS = ("up", "down", "left", "right", *(sign + axis for axis in "xyz" for sign in ("", "+", "-")))


def shared_shapes() -> Shape:
    """What VALUE and DIRECTION refer to."""
    examples = """2.5, 3/4, 2a, 6*cos(45), atan(3/4), 2 1/2, 12'-6", 500 N"""
    return {
        "value": TEXT | {"description": f"A number or an expression, with a unit if you like: {examples}."},
        "direction": any_of(keywords(WAYS, DIRECTIONS), VECTOR),
    }


@dataclass(frozen=True)
class Field:
    key: str
    shape: Shape
    about: str = ""
    required: bool = False
    is_a_place: bool = False  # a joint; or on a beam a position, which then becomes a joint
    is_a_size: bool = False  # of a load, which a problem for practice may scale

    @property
    def schema(self) -> Shape:
        return {"description": self.about} | self.shape if self.about else self.shape


@dataclass(frozen=True)
class Needs:
    """At least one of some keys, unless another key holds a vector. `cause` words the error."""

    keys: tuple[str, ...]
    cause: Callable[[Fields], str]
    unless_a_vector: str = ""

    def is_met(self, fields: Fields) -> bool:
        if self.unless_a_vector in fields and fields[self.unless_a_vector].is_list:
            return True
        return any(key in fields for key in self.keys)

    @property
    def schema(self) -> Shape:
        ways: list[Shape] = [{"required": [key]} for key in self.keys]
        if self.unless_a_vector:
            ways.append({"properties": {self.unless_a_vector: {"type": "array"}}})
        return any_of(*ways)


@dataclass(frozen=True)
class FieldSet:
    """A mapping in the file, such as one load."""

    what: str  # as an error calls it: "a force load"
    fields: tuple[Field, ...]
    needs: tuple[Needs, ...] = ()
    example: str = ""

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(field.key for field in self.fields)

    def read(self, node: Node) -> Fields:
        found = node.fields(self.what, self.keys)
        for field in self.fields:
            if field.required and field.key not in found:
                example = f", as in {self.example}" if self.example else ""
                raise node.error(f"{self.what} needs '{field.key}'{example}")
        for need in self.needs:
            if not need.is_met(found):
                raise node.error(need.cause(found))
        return found

    @property
    def schema(self) -> Shape:
        properties = {field.key: field.schema for field in self.fields}
        rules = {
            "required": [field.key for field in self.fields if field.required],
            "allOf": [need.schema for need in self.needs],
        }
        shape = {"type": "object", "properties": properties, "additionalProperties": False}
        return shape | {key: rule for key, rule in rules.items() if rule}


def keys_of(entries: Iterable[FieldSet]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(key for entry in entries for key in entry.keys))


def places_in(items: Iterable[Node], what: str, entries: Collection[FieldSet]) -> list[Node]:
    """Every place that some items name, each item being one of these entries."""
    keys, places = keys_of(entries), {field.key for entry in entries for field in entry.fields if field.is_a_place}
    return [node for item in items for key, node in item.fields(what, keys).items() if key in places]
