"""Loads in the manual's form."""

import re
from collections.abc import Collection
from dataclasses import dataclass

from tutor.elements.kinds import ELEMENTS
from tutor.elements.load import Load
from tutor.files import synonyms as sy
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.files.shapes import NUMBER, as_vector, components, phrase, texts
from tutor.files.synonyms import folded, standard_keys, standard_word
from tutor.problem.standard_structure import joint_run

_LOADS = [kind for kind in ELEMENTS if issubclass(kind, Load)]
_KINDS = tuple(size for kind in _LOADS for size in kind.sizes)
_PLACES = ("at", "from", "to", "over")
_DEGREES = rf"[-+]?{NUMBER} ?(?:°|º|deg|degs|degrees?)"
_PER_LENGTH = re.compile(r"(?i)(?:/ ?| per )(?:[cm]?m|ft|foot|in|inch|met(?:er|re))\b|\b[kp]lf\b")
_FORCE_TIMES_LENGTH = re.compile(r"(?i)(?:N|lbs?|kips?|k)[ ·⋅*.-]?(?:m|mm|ft|in)\b|(?:ft|in)[ ·⋅*.-]?(?:lb|k)")
_AT_AN_ANGLE = re.compile(r"(.+?) ?(?: at(?: an angle of)? |@|∠) ?(.+)")
_SPAN_IN_SENTENCE = re.compile(
    r" (?:from (?P<from>.+?) to (?P<to>\S+(?: (?:[cm]?m|ft|in))?)|(?:over|on) (?P<over>\S+))(?= |$)"
)
_POINT_IN_SENTENCE = re.compile(
    r" (?:at|@) (?:joint |node |x ?= ?)?(?P<at>[^\s°º]+(?: (?:[cm]?m|ft|in))?)(?= (?!deg|°)|$)"
)


@dataclass(frozen=True)
class Setting:
    """What a load's words are read against."""

    joints: Collection[str]
    names: Collection[str]  # symbols and givens, which are never taken for a direction
    dimension: int

    def direction(self, text: str) -> str | None:
        word = folded(re.sub(r"(?i)^(in|along) (the )?| direction$", "", text))
        return sy.DIRECTIONS.get(word) or (sy.COMPASS.get(word) if self.dimension == 2 else None)


def standard_loads(node: Node, setting: Setting, load_type: str = "load") -> list[Node]:
    """A flat list. `load_type` is what the heading above them says they are."""
    if node.is_empty:
        return []
    items = node.content if isinstance(node.content, list) else [node]
    return [load for item in items for load in _loads(item, setting, load_type)]


def _loads(item: Node, setting: Setting, load_type: str) -> list[Node]:
    if item.is_text:
        fields = _sentence(item)
        return [_load(item, fields, setting, load_type) if fields else item]
    if not isinstance(item.content, dict):
        return [item]
    if _is_placed(item, setting.joints) or not item.content:
        return [_load(item, _fields(item), setting, load_type)]
    loads = []
    for key, value in item.content.items():
        heading = sy.LOAD_GROUPS.get(folded(key)) or sy.LOAD_TYPES.get(folded(key))
        # Lists under other headings may be load cases, which must not be added together.
        if (heading or value.is_mapping) and _holds_placed_loads(value):
            loads += standard_loads(value, setting, heading or load_type)
        elif key in setting.joints or joint_run(key, setting.joints) or re.fullmatch(NUMBER, key):
            loads.append(_load_under(key, value, setting, load_type))
        else:
            return [_load(item, _fields(item), setting, load_type)]
    return loads


def _holds_placed_loads(node: Node) -> bool:
    loads = node.content if isinstance(node.content, list) else [node]
    return bool(loads) and all(_is_placed(load, ()) for load in loads)


def _load_under(key: str, value: Node, setting: Setting, load_type: str) -> Node:
    """A load whose key says where it is, as in `B: 10 kN down`."""
    fields = _fields(value) if value.is_mapping else {"size": value}
    place = "over" if joint_run(key, setting.joints) else "at"
    if place in fields:
        raise value.error(f"this load is under {key} and also says where it is; keep one")
    return _load(value, {place: value.holding(key)} | fields, setting, load_type)


def _fields(item: Node) -> Fields:
    """A key that is a field of the load's own kind keeps its meaning, whatever it may stand for in another."""
    typed = set(map(folded, item.entries("a load")))
    own = {key: key for kind in _LOADS if typed.intersection(kind.sizes) for key in kind.entry.keys}
    return standard_keys(item, sy.LOAD_KEYS | own)


def _is_placed(item: Node, joints: Collection[str]) -> bool:
    """Whether it is one load that says where it acts."""
    if not isinstance(item.content, dict):
        return False
    keys = [key.casefold() for key in item.content]
    if {"at", "from"} & set(keys) and set(_KINDS) & set(keys):
        return True
    return any(
        sy.LOAD_KEYS.get(folded(key)) in _PLACES and all(not inner for inner, _ in value.walk())
        for key, value in item.content.items()
        if key not in joints
    )


def _sentence(item: Node) -> Fields:
    """`10 kN down at B`, or `2 kN/m down from A to C`."""
    text = phrase(item)
    matches = list(_SPAN_IN_SENTENCE.finditer(text)) or list(_POINT_IN_SENTENCE.finditer(text))
    if len(matches) != 1:
        return {}
    place = {key: item.holding(word.rstrip(",")) for key, word in matches[0].groupdict().items() if word}
    return place | {"size": item.holding(text[: matches[0].start()] + text[matches[0].end() :])}


def _load(item: Node, fields: Fields, setting: Setting, load_type: str) -> Node:
    if "type" in fields:
        word = fields.pop("type")
        load_type = sy.LOAD_TYPES.get(folded(phrase(word))) or word.word("type of load", _KINDS)
    for key in fields.keys() & {"udl", "varying"}:
        load_type = key
        fields = _renamed(fields, key, "distributed")
    fields = _with_components(item, _with_span(fields, setting), setting)
    fields = _with_direction_keys(fields, setting)
    for key in [key for key in fields if key in (*_KINDS, "size")]:
        fields = _with_direction_apart(fields, key, setting)
        # For a distributed load a list is its two ends, so components must not be made into one.
        if "from" not in fields:
            fields[key] = as_vector(fields[key], setting.names, setting.dimension)
        else:
            fields[key] = _ramp(fields[key], setting)
    fields = with_standard_direction(fields, setting)
    if "per" in fields:
        fields["per"] = standard_word(fields["per"], sy.PER)
    fields = _with_kind(fields, load_type)
    if load_type == "varying" and "distributed" in fields and re.fullmatch(r"[^x]+", phrase(fields["distributed"])):
        peak = fields["distributed"].content
        raise item.error(f"say which end is loaded: 'distributed: [0, {peak}]' rises, and '[{peak}, 0]' falls")
    return item.holding(fields)


def _renamed(fields: Fields, old: str, new: str) -> Fields:
    if new in fields:
        raise fields[old].error(f"this load has two values for '{new}'; keep one, or write two loads")
    return {new if key == old else key: node for key, node in fields.items()}


def _with_span(fields: Fields, setting: Setting) -> Fields:
    """`between: [A, C]` or `on: AC` as `from` and `to`, and `x: 2` beside a size as `at`."""
    sized = fields.keys() & {*_KINDS, "size", "fx", "fy", "mz"}
    if "x" in fields and sized and not fields.keys() & {*_PLACES, "y"}:
        return _renamed(fields, "x", "at")
    if (span := fields.get("over")) is None or fields.keys() & {"at", "from", "to"}:
        return fields
    if phrase(span) in setting.joints:
        return _renamed(fields, "over", "at")
    words = joint_run(phrase(span), setting.joints) or phrase(span).split(" to ")
    ends = span.content if isinstance(span.content, list) else [span.holding(word) for word in words]
    if len(ends) != 2:
        raise span.error(f"cannot tell where '{span.written()}' starts and ends; write 'from: A, to: B'")
    return {"from": ends[0], "to": ends[1]} | {key: node for key, node in fields.items() if key != "over"}


def _with_components(item: Node, fields: Fields, setting: Setting) -> Fields:
    """`fx`, `mz`, `w1` and their like as the one value that they make."""
    fields = dict(fields)
    if {"first", "last"} <= set(fields) and not fields.keys() & {*_KINDS, "size"}:
        fields["distributed"] = item.holding([fields.pop("first"), fields.pop("last")])
    if fields.keys() & {"force", "distributed", "size", "from"}:
        return fields
    prefix = "f" if fields.keys() & {"fx", "fy", "fz"} else ""
    if parts := {axis: fields.pop(prefix + axis) for axis in "xyz" if prefix + axis in fields}:
        fields["force"] = components(item, parts, setting.dimension)
    if setting.dimension == 3 and "moment" not in fields:
        if parts := {axis: fields.pop("m" + axis) for axis in "xyz" if "m" + axis in fields}:
            fields["moment"] = components(item, parts, 3)
    elif "mz" in fields:
        fields = {"direction": item.holding("ccw")} | _renamed(fields, "mz", "moment")
    return fields


def _with_direction_keys(fields: Fields, setting: Setting) -> Fields:
    """`down: 10`, or the `down` of {force: 10, down}, as a direction."""
    keys = [key for key in fields if setting.direction(key)]
    if len(keys) != 1 or "direction" in fields:
        return fields
    node = fields[keys[0]]
    rest = _renamed(fields, keys[0], "size") if node.content else {k: v for k, v in fields.items() if k != keys[0]}
    return rest | {"direction": node.holding(keys[0])}


def _with_direction_apart(fields: Fields, key: str, setting: Setting) -> Fields:
    """`10 kN down` or `10 kN at 30°` as a size and a direction."""
    node = fields[key]
    if (parts := _size_and_direction(phrase(node), setting)) is None:
        return fields
    size, way_key, way = parts
    for other in fields.keys() & {"direction", "angle"}:
        if other != way_key or setting.direction(phrase(fields[other])) != way:
            raise node.error(f"'{node.content}' has a direction, and so has '{other}'; keep one, as in '{key}: {size}'")
    return fields | {key: node.holding(size), way_key: node.holding(way)}


def _size_and_direction(text: str, setting: Setting) -> tuple[str, str, str] | None:
    """The size, then 'direction' or 'angle', then its value."""
    words = re.sub(r"([↓↑←→↻↺⟳⟲])", r" \1 ", text).split()
    # The longest ending comes first, so that "to the left" is not cut short.
    splits = [(words[:cut], words[cut:]) for cut in range(max(1, len(words) - 5), len(words))]
    if splits:
        splits.append((words[1:], words[:1]))
    for size, rest in splits:
        ending = " ".join(rest).strip("()").removeprefix("acting ")
        is_a_term = ending in setting.names or re.fullmatch(r"[-+]\w|\w[-+]", ending)
        if not is_a_term and (way := setting.direction(ending)):
            return " ".join(size).rstrip(","), "direction", way
    if "at" not in setting.names and (match := _AT_AN_ANGLE.fullmatch(text)):
        return match[1], "angle", match[2]
    return None


def _ramp(node: Node, setting: Setting) -> Node:
    """`2 to 6 kN/m`, (2, 6) or {start: 2, end: 6} as a list of the two ends."""
    if node.is_mapping:
        fields = standard_keys(node, sy.LOAD_KEYS)
        return node.holding([fields["from"], fields["to"]]) if set(fields) == {"from", "to"} else node
    ends = re.split(r" to | ?-> ?", phrase(node))
    if len(ends) != 2 or "to" in setting.names:
        return as_vector(node, "ijk", 2)
    if re.fullmatch(f"-?{NUMBER}", ends[0]) and _PER_LENGTH.search(ends[1]):
        ends[0] += re.sub(f"^-?{NUMBER}", "", ends[1])
    return texts(node, ends)


def with_standard_direction(fields: Fields, setting: Setting) -> Fields:
    if (node := fields.get("direction")) is None:
        return fields
    if re.fullmatch(_DEGREES, phrase(node)) and "angle" not in fields:
        return _renamed(fields, "direction", "angle")
    if way := setting.direction(phrase(node)):
        return fields | {"direction": node.holding(way)}
    return fields | {"direction": as_vector(node, setting.names, setting.dimension)}


def _with_kind(fields: Fields, load_type: str) -> Fields:
    """A plain `value` or `magnitude` as a force, a moment or a distributed load."""
    stated = {"udl": "distributed", "varying": "distributed"}.get(load_type, load_type)
    if "force" in fields and "from" in fields and _PER_LENGTH.search(fields["force"].written()):
        fields = _renamed(fields, "force", "distributed")
    if "size" in fields:
        turns = "direction" in fields and fields["direction"].content in ("cw", "ccw")
        if stated in _KINDS:
            kind = stated
        elif "from" in fields:
            kind = "distributed"
        else:
            kind = "moment" if turns or _FORCE_TIMES_LENGTH.search(phrase(fields["size"])) else "force"
        fields = _renamed(fields, "size", kind)
    if stated in _KINDS and (others := fields.keys() & set(_KINDS) - {stated}):
        kind = next(iter(others))
        raise fields[kind].error(f"this is listed as a {stated} load but has '{kind}'; write '{stated}:' for its size")
    return fields
