"""The top-level keys of a problem file, and the JSON Schema of it all."""

from functools import cache
from typing import Any, get_args

from tutor.elements.element import Element
from tutor.elements.kinds import ELEMENTS
from tutor.files import synonyms as sy
from tutor.files import units as un
from tutor.files.fields import (
    NAME,
    TEXT,
    VALUE,
    VECTOR,
    Field,
    FieldSet,
    Shape,
    any_of,
    by_name,
    keywords,
    list_of,
    shared_shapes,
)
from tutor.files.names import RANGE
from tutor.files.space import PLACED_JOINT
from tutor.model.problem import Kind, Method
from tutor.problem.question import find_shape

FORMAT = 1
MAX_FIGURES = 15
KINDS: tuple[Kind, ...] = get_args(Kind)
METHODS: tuple[Method, ...] = get_args(Method)
VERTICALS = ("y", "z")
CHOICES: dict[str, tuple[Any, ...]] = {
    "assume": ("tension", "compression"),
    "negatives": ("carry", "redraw"),
    "reactions": ("needed", "first"),
    "moments": ("ccw", "cw"),
    "shear": ("down", "up"),
    "moment_diagram": ("positive-up", "tension-side"),
    "detail": ("brief", "full"),
}
CONVENTIONS = FieldSet(
    "'conventions'",
    (
        *(
            Field(key, keywords(choices, sy.DIRECTIONS if key == "moments" else None))
            for key, choices in CHOICES.items()
        ),
        Field("figures", any_of(keywords(["exact"]), {"type": "integer", "minimum": 1, "maximum": MAX_FIGURES})),
    ),
)
UNITS = FieldSet(
    "'units'", (Field("length", keywords(un.LENGTHS, un.SPELLINGS)), Field("force", keywords(un.FORCES, un.SPELLINGS)))
)
VIEW = FieldSet("'view'", (Field("azimuth", VALUE, required=True), Field("elevation", VALUE, required=True)))


def kinds_by_key() -> dict[str, list[type[Element]]]:
    """The kinds of element under each top-level key, in the order of reading."""
    found: dict[str, list[type[Element]]] = {}
    for kind in ELEMENTS:
        found.setdefault(kind.key, []).append(kind)
    return found


@cache
def problem_entry() -> FieldSet:
    given = any_of(VALUE, list_of(VALUE, 1), RANGE.schema)
    joint = any_of(VALUE, VECTOR, PLACED_JOINT.schema)
    fields = (
        Field("format", {"const": FORMAT}, "The format of this file."),
        Field("title", TEXT, "Plain text."),
        Field("statement", TEXT, "Plain text. Without it, one is written from the data."),
        Field("source", TEXT, "Where the problem comes from."),
        Field("kind", keywords(KINDS, sy.KINDS), "By default, worked out from 'members' and 'bodies'."),
        Field("units", UNITS.schema),
        Field("symbols", list_of(NAME), "Names that stay letters, all positive."),
        Field("assume", list_of(TEXT), "Inequalities such as a < L."),
        Field("given", by_name(given), "Named numbers. A list or a range makes variants."),
        Field("joints", by_name(joint), "Name to [x, y] or [x, y, z]; on a beam, name to position.", required=True),
        *(Field(key, kinds[0].shape(kinds)) for key, kinds in kinds_by_key().items() if key),
        Field("find", find_shape(), "What is asked. By default, everything."),
        Field("method", keywords(METHODS, sy.METHODS)),
        Field("conventions", CONVENTIONS.schema),
        Field("vertical", keywords(VERTICALS), "In space, the axis that points up."),
        Field("view", any_of(VIEW.schema, list_of(VALUE, 2, 2)), "In space, where to look from, in degrees."),
        *(setting for kind in ELEMENTS for setting in kind.settings),
    )
    return FieldSet("a problem file", fields, example="joints: {A: 0, B: 6}")


def json_schema() -> Shape:
    heading = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": f"Statics tutor problem file, format {FORMAT}",
        "description": "The manual's own keys and shapes. The tutor also reads other keys, as 'nodes' for 'joints'.",
    }
    return heading | problem_entry().schema | {"$defs": shared_shapes()}
