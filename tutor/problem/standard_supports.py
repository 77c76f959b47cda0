"""Supports in the manual's form."""

import re
from collections.abc import Iterator

from tutor.elements.kinds import ELEMENTS
from tutor.elements.support import SupportElement
from tutor.files import synonyms as sy
from tutor.files.nodes import Node
from tutor.files.shapes import add_entry, as_list, phrase, texts
from tutor.files.synonyms import folded, standard_keys, standard_word
from tutor.problem.standard_loads import Setting, with_standard_direction

_TYPES = sy.table(
    {word: others for kind in ELEMENTS if issubclass(kind, SupportElement) for word, others in kind.types.items()}
    | {"free": "none unsupported free_end", "internal-hinge": "internal_pin"}
)
_HELD = {"true": True, "yes": True, "fixed": True, "false": False, "no": False, "free": False}


def standard_supports(node: Node, setting: Setting) -> tuple[Node, list[Node]]:
    """The supports by joint, and the internal hinges that were listed among them."""
    if node.is_empty:
        return node, []
    supports: dict[str, Node] = {}
    for item in [node] if node.is_mapping else as_list(node).items("'supports'"):
        if not (pairs := list(_placed(item, setting))) and item.content != {}:
            return node, []
        for joint, support in pairs:
            add_entry(supports, joint, _support(support, setting))
    hinges = [kind.holding(joint) for joint, kind in supports.items() if kind.content == "internal-hinge"]
    held = {joint: kind for joint, kind in supports.items() if kind.content not in ("free", "internal-hinge")}
    return node.holding(held), hinges


def _kind(text: str) -> str | None:
    return _TYPES.get(folded(text).removesuffix("_support"))


def _placed(item: Node, setting: Setting) -> Iterator[tuple[str, Node]]:
    """From {A: pin}, {pin: A}, {at: A, type: pin}, [A, pin] or `pin at A`: each joint with its support."""
    if isinstance(item.content, dict):
        keys = {sy.SUPPORT_KEYS.get(folded(key)) for key in item.content if key not in setting.joints}
        if "at" in keys:
            fields = standard_keys(item, sy.SUPPORT_KEYS)
            yield fields.pop("at").text("a support's joint"), item.holding(fields)
            return
        for key, value in item.content.items():
            if key not in setting.joints and _kind(key) and not value.is_mapping:
                yield from ((joint.text("a joint"), value.holding(key)) for joint in as_list(value).items(key))
            else:
                yield key, value
    elif isinstance(item.content, list):
        if len(item.content) == 2 and phrase(item.content[0]) in setting.joints:
            yield phrase(item.content[0]), item.content[1]
    elif match := re.fullmatch(r"(.+) (?:at|@) (\S+)", phrase(item)):
        yield match[2], item.holding(match[1])
    elif (match := re.fullmatch(r"([\w']+)(?: ?= ?| is | )(.+)", phrase(item))) and match[1] in setting.joints:
        yield match[1], item.holding(match[2])


def _support(node: Node, setting: Setting) -> Node:
    if node.is_text:
        text = phrase(node)
        if re.fullmatch("xy|xyz|x|y|z|xz|yz", text):
            return node.holding({"restrains": texts(node, list(text))})
        return node.holding(_kind(text) or node.content)
    if node.is_list:
        named = all(folded(phrase(item)) in sy.RESTRAINTS for item in node.items("a support"))
        return node.holding({"restrains": _restraints(node)}) if named else node
    fields = standard_keys(node, sy.SUPPORT_KEYS)
    if fields and all(key in sy.RESTRAINTS and folded(phrase(flag)) in _HELD for key, flag in fields.items()):
        held = [sy.RESTRAINTS[key] for key, flag in fields.items() if _HELD[folded(phrase(flag))]]
        return node.holding({"restrains": texts(node, held)} if held else "free")
    if "type" in fields and (kind := _kind(phrase(fields["type"]))):
        fields["type"] = fields["type"].holding(kind)
        if len(fields) == 1 and kind in ("free", "internal-hinge"):
            return fields["type"]
    if "restrains" in fields:
        fields["restrains"] = _restraints(fields["restrains"])
    return node.holding(with_standard_direction(fields, setting))


def _restraints(node: Node) -> Node:
    node = texts(node, list(phrase(node))) if re.fullmatch("[xyz]+", phrase(node)) else as_list(node, r"[,\s]")
    if not isinstance(node.content, list):
        return node
    return node.holding([standard_word(item, sy.RESTRAINTS) for item in node.content])
