"""Joints, members and bodies in the manual's form."""

import re
from collections.abc import Collection

from tutor.files import synonyms as sy
from tutor.files.nodes import Node
from tutor.files.shapes import NUMBER, add_entry, as_list, as_mapping, as_vector, phrase, texts
from tutor.files.synonyms import standard_keys, standard_word

_BARE_COORDINATES = re.compile(rf"-?{NUMBER}(?:(?:,-?{NUMBER}){{1,2}}|(?: -?{NUMBER}){{1,2}})")
_BETWEEN_JOINTS = r" to | ?(?:->|→|--|[-,]) ?| "


def standard_joints(node: Node, names: Collection[str], is_beam: bool) -> Node:
    if isinstance(node.content, list):
        node = node.holding([_named_joint(item) for item in node.content])
    node = as_mapping(node)
    if not isinstance(node.content, dict):
        return node
    return node.holding({name: _point(point, names, is_beam) for name, point in node.content.items()})


def _named_joint(item: Node) -> Node:
    """{name: A, x: 0, y: 0}, [A, 0, 0] or A(0, 0) as {A: …}."""
    if isinstance(item.content, dict) and len(item.content) > 1:
        fields = standard_keys(item, sy.JOINT_KEYS)
        if "name" in fields:
            name = fields.pop("name").text("a joint's name")
            return item.holding({name: item.holding(fields)})
    if isinstance(item.content, list) and len(item.content) > 1 and phrase(item.content[0])[:1].isalpha():
        label, *rest = item.content
        return item.holding({phrase(label): rest[0] if len(rest) == 1 else item.holding(rest)})
    if match := re.fullmatch(r"(\w+) ?(\(.*\))", phrase(item)):
        return item.holding({match[1]: item.holding(match[2])})
    return item


def _point(node: Node, names: Collection[str], is_beam: bool) -> Node:
    if isinstance(node.content, list):
        if len(node.content) != 1 or not node.content[0].is_text:
            return node
        node = node.content[0]
    if node.is_mapping:
        fields = standard_keys(node, sy.JOINT_KEYS)
        if set(fields) == {"at"} or (is_beam and set(fields) == {"x"}):
            return _point(fields.popitem()[1], names, is_beam)
        if "direction" in fields:
            fields["direction"] = as_vector(standard_word(fields["direction"], sy.DIRECTIONS), names, 2)
        node = node.holding(fields)
        # A coordinate that is left out is more likely forgotten than zero.
        return as_vector(node, names, 2) if {"x", "y"} <= set(fields) else node
    if not is_beam and _BARE_COORDINATES.fullmatch(text := phrase(node).removeprefix("(").removesuffix(")")):
        return texts(node, re.split("[ ,]", text))
    return as_vector(node, names, 2)


def standard_members(node: Node, joints: Collection[str]) -> Node:
    if isinstance(node.content, dict):
        node = node.holding([ends.holding({label: ends}) for label, ends in node.content.items()])
    node = as_list(node)
    if not isinstance(node.content, list):
        return node
    return node.holding([member for item in node.content for member in _members(item, joints)])


def _members(item: Node, joints: Collection[str]) -> list[Node]:
    if isinstance(item.content, dict):
        fields = standard_keys(item, sy.MEMBER_KEYS)
        fields.pop("name", None)  # a member is called by its joints
        if set(fields) == {"from", "to"}:
            return [item.holding([fields["from"], fields["to"]])]
        # Under a joint's name, a list could be the joints that it is tied to.
        labels_ends = len(fields) == 1 and not any(key in joints and not key.isdigit() for key in item.content)
        return _members(fields.popitem()[1], joints) if labels_ends else [item]
    text = phrase(item)
    if not re.search(r"[ ,>→(]|--", text):
        return [item]
    parts = re.split(_BETWEEN_JOINTS, text.removeprefix("(").removesuffix(")"))
    if len(parts) == 2 and all(part in joints for part in parts):
        return [texts(item, parts)]
    if all(len(joint_run(word, joints)) == 2 for word in text.split()):
        return [item.holding(word) for word in text.split()]
    return [item]


def joint_run(text: str, joints: Collection[str]) -> list[str]:
    """The joints of `A-B-C`, `ABC` or `L0U1`; empty if it is anything else."""
    parts = re.split(_BETWEEN_JOINTS, text)
    if len(parts) == 1:
        parts = re.findall(r"[^\W\d][\d']*|.", text)
    return parts if len(parts) > 1 and text not in joints and all(part in joints for part in parts) else []


def standard_bodies(node: Node, joints: Collection[str]) -> Node:
    if isinstance(node.content, dict):
        single = {"path", "paths"} & {sy.BODY_KEYS.get(key, key) for key in map(sy.folded, node.content)}
        node = node.holding([node] if single else [_named_body(*entry) for entry in node.content.items()])
    node = as_list(node)
    if not isinstance(node.content, list):
        return node
    if node.content and all(phrase(item) in joints for item in node.content):
        return node.holding([node])
    return node.holding([_body(item, joints) for item in node.content])


def _named_body(name: str, node: Node) -> Node:
    fields = {"name": node.holding(name)}
    for key, value in (standard_keys(node, sy.BODY_KEYS) if node.is_mapping else {"path": node}).items():
        add_entry(fields, key, value)
    return node.holding(fields)


def _body(node: Node, joints: Collection[str]) -> Node:
    if not node.is_mapping:
        return _path(node, joints)
    fields = standard_keys(node, sy.BODY_KEYS)
    if "path" in fields:
        fields["path"] = _path(fields["path"], joints)
    for key in fields.keys() & {"centre", "center"}:
        fields[key] = as_vector(fields[key], "ijk", 2)
    return node.holding(fields)


def _path(node: Node, joints: Collection[str]) -> Node:
    run = joint_run(phrase(node).removeprefix("(").removesuffix(")"), joints) if node.is_text else []
    return texts(node, run) if run else node
