"""Lists, mappings and vectors that were typed in another shape."""

import re
from collections.abc import Collection

from tutor.files.nodes import DASHES, Node

NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
LONGEST_PHRASE = 400  # a longer text is left for the reader to refuse, which keeps every pattern quick

_TUPLE = re.compile(r"[(<⟨](.*)[)>⟩] *([A-Za-z][A-Za-z/·*-]*)?")
_UNIT_VECTOR_TERM = re.compile(r" *([-+]?) *((?:[^-+()]|\([^()]*\))*?) *\*? *([ijk]) *(?=[-+]|$)")


def phrase(node: Node) -> str:
    """A node's text with plain dashes; empty if it is a list, a mapping or too long."""
    if not isinstance(node.content, str) or len(node.content) > LONGEST_PHRASE:
        return ""
    return " ".join(node.content.translate(DASHES).split())


def texts(node: Node, parts: list[str]) -> Node:
    return node.holding([node.holding(part.strip()) for part in parts])


def as_list(node: Node, separator: str = r"[,;]") -> Node:
    """`P, L` as [P, L]."""
    if not isinstance(node.content, str) or node.is_empty:
        return node
    return texts(node, [part for part in _split_outside_brackets(node.content, separator) if part.strip()])


def as_mapping(node: Node) -> Node:
    """A list of `name: value` or of `name = value` as one mapping; anything else as it is."""
    if node.is_mapping or node.is_empty:
        return node
    entries: dict[str, Node] = {}
    for item in as_list(node, r"[,;] (?=\w+ *=)").items("this"):
        match = re.fullmatch(r"([\w']+) ?= ?([^=]+)", phrase(item))
        if not match and not item.is_mapping:
            return node
        written = {match[1]: item.holding(match[2])} if match else item.entries("this")
        for name, value in written.items():
            add_entry(entries, name, value)
    return node.holding(entries)


def add_entry(entries: dict[str, Node], name: str, value: Node) -> None:
    if name in entries:
        raise value.error(f"the key '{name}' is repeated (first on line {entries[name].place.line})")
    entries[name] = value


def as_vector(node: Node, names: Collection[str], dimension: int) -> Node:
    """(3, 4), {x: 3, y: 4} or 3i + 4j as [3, 4]. `names` are the file's own, which may include i."""
    if isinstance(node.content, dict):
        parts = {key.casefold().removeprefix("f"): part for key, part in node.content.items()}
        if parts and len(parts) == len(node.content) and set(parts) <= set("xyz"):
            return components(node, parts, dimension)
        return node
    if "[" in (text := phrase(node)):
        return node
    bracketed = _TUPLE.fullmatch(text)
    if bracketed and _depths(bracketed[1]) is not None:
        inside, unit, comma = bracketed[1], bracketed[2], ","
    else:
        inside, unit, comma = text, None, ", "  # without brackets, 1,500 is more likely one number than two
    listed = _split_outside_brackets(inside, ";" if ";" in inside else comma)
    if len(listed) < 2:
        listed = _unit_vector_sum(inside, names, dimension)
    if not listed:
        return node
    return texts(node, [f"({part.strip()}) {unit}" if unit else part for part in listed])


def components(node: Node, parts: dict[str, Node], dimension: int) -> Node:
    """An axis that is left out has nothing along it."""
    axes = "xyz" if dimension == 3 or "z" in parts else "xy"
    return node.holding([parts.get(axis, node.holding("0")) for axis in axes])


def _unit_vector_sum(text: str, names: Collection[str], dimension: int) -> list[str]:
    terms = list(_UNIT_VECTOR_TERM.finditer(text)) if text.endswith(("i", "j", "k")) else []
    sizes = {term[3]: term[1] + (term[2] or "1") for term in terms}
    if not terms or "".join(term[0] for term in terms) != text or len(sizes) < len(terms):
        return []
    # A lone k is a kip, and the last letter of "pi" or "phi" is no axis.
    words = re.findall(r"[^\W\d]\w*", text)
    if set(sizes) == {"k"} or set(sizes) & set(names) or sum(word in sizes for word in words) < len(sizes):
        return []
    return [sizes.get(axis, "0") for axis in ("ijk" if dimension == 3 or "k" in sizes else "ij")]


def _depths(text: str) -> list[int] | None:
    """How many round brackets are open after each character; None if one closes that never opened."""
    depths, depth = [], 0
    for character in text:
        depth += {"(": 1, ")": -1}.get(character, 0)
        if depth < 0:
            return None
        depths.append(depth)
    return depths


def _split_outside_brackets(text: str, separator: str) -> list[str]:
    cuts = list(re.finditer(separator, text))
    if not cuts or (depths := _depths(text)) is None:
        return [text]
    parts, start = [], 0
    for cut in cuts:
        if not depths[cut.start()]:
            parts.append(text[start : cut.start()])
            start = cut.end()
    return [*parts, text[start:]]
