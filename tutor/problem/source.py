"""YAML as plain text nodes that remember their lines.

PyYAML's own loaders would read members NO and ON as booleans, 010 as 8, and keep the last of two equal keys.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any

import yaml

from tutor.errors import Place, TutorError, suggest

MAX_DEPTH = 20
MAX_NODES = 150_000  # with aliases expanded

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff\u00ad\x1a]")
_BULLET = re.compile(r"^( *)[–—−•](?= )", re.MULTILINE)
# Curly quotes round a whole value are a word processor's version of YAML's own.
_CURLY = re.compile(r"""(^ *|[:,-] +|[\[{,] *)(?:[“„]([^“”„"\n]*)[”“]|‘([^‘\n]*?)’)(?= *(?:$|[,:\]}]| \#))""", re.M)
DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))


@dataclass(frozen=True)
class Node:
    content: str | list[Node] | dict[str, Node]
    place: Place

    def error(self, cause: str) -> TutorError:
        return TutorError(cause, self.place)

    @property
    def is_text(self) -> bool:
        return isinstance(self.content, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.content, list)

    @property
    def is_empty(self) -> bool:
        return self.content in ("", "~", "null")

    def text(self, what: str) -> str:
        if not isinstance(self.content, str):
            raise self.error(f"{what} must be a single value, not a {'list' if self.is_list else 'mapping'}")
        return self.content.strip()

    def word(self, what: str, choices: Collection[str]) -> str:
        """One of some keywords, in any letter case."""
        word = self.text(what).translate(DASHES)
        for choice in choices:
            if choice.casefold() == word.casefold():
                return choice
        raise self.error(f"unknown {what} '{word}'{suggest(word, choices)}")

    def items(self, what: str) -> list[Node]:
        if self.is_empty:
            return []
        if not isinstance(self.content, list):
            raise self.error(f"{what} must be a list, written [a, b] or with a '- ' before each item")
        return self.content

    def entries(self, what: str) -> dict[str, Node]:
        if self.is_empty:
            return {}
        if not isinstance(self.content, dict):
            raise self.error(f"{what} must be a mapping, written as 'name: value' with a space after each colon")
        return self.content

    def fields(self, what: str, allowed: Collection[str], required: Iterable[str] = ()) -> dict[str, Node]:
        """A mapping whose keys are keywords."""
        found: dict[str, Node] = {}
        for key, node in self.entries(what).items():
            if key.casefold() not in allowed:
                raise node.error(f"unknown key '{key}' in {what}{_hint(key, allowed)}")
            if key.casefold() in found:
                raise node.error(f"the key '{key}' is repeated (first on line {found[key.casefold()].place.line})")
            found[key.casefold()] = node
        for key in required:
            if key not in found:
                raise self.error(f"{what} needs '{key}'")
        return found

    def walk(self) -> Iterator[tuple[str, Node]]:
        """Every text below this node, with the nearest key above it."""
        if isinstance(self.content, str):
            yield "", self
            return
        pairs = self.content.items() if isinstance(self.content, dict) else (("", node) for node in self.content)
        for key, node in pairs:
            yield from ((inner or key, leaf) for inner, leaf in node.walk())

    def plain(self) -> Any:
        """As strings, lists and dicts."""
        if isinstance(self.content, dict):
            return {key: node.plain() for key, node in self.content.items()}
        return self.content if isinstance(self.content, str) else [node.plain() for node in self.content]


def _hint(key: str, allowed: Collection[str]) -> str:
    if ":" in key:
        return "; put a space after the colon"
    return suggest(key, allowed)


def parse(text: str, file: str) -> Node:
    text = _INVISIBLE.sub("", _SPACES.sub(" ", unicodedata.normalize("NFC", text)))
    text = _CURLY.sub(_straightened, _BULLET.sub(r"\1-", text))
    try:
        return _Composer(yaml.parse(text, _LOADER), file).document()
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error, text.split("\n"), file) from None
    except (yaml.YAMLError, ValueError, OverflowError):
        odd = next((c for c in text if unicodedata.category(c) in ("Cc", "Cs", "Cn") and c not in "\t\n\r"), "")
        cause = f"the character U+{ord(odd):04X} is not allowed" if odd else "this is not valid YAML"
        raise TutorError(cause, Place(file, text[: text.find(odd)].count("\n") + 1)) from None


def _straightened(match: re.Match[str]) -> str:
    inside = match[2] if match[2] is not None else match[3]
    return match[1] + "'" + inside.replace("'", "''") + "'"


def _syntax_error(error: yaml.MarkedYAMLError, lines: list[str], file: str) -> TutorError:
    mark = error.problem_mark or error.context_mark
    index = min(mark.line if mark else 0, len(lines) - 1)
    cause = f"this is not valid YAML: {error.problem}"
    if "\t" in lines[index][: len(lines[index]) - len(lines[index].lstrip())]:
        cause = "a tab is used for indentation; YAML needs spaces"
    elif error.context_mark and "flow" in (error.context or "") and error.context_mark.line != index:
        index, cause = error.context_mark.line, "a bracket that opens here is not closed, or a comma is missing"
    elif "mapping values are not allowed" in (error.problem or ""):
        cause = "a colon is out of place: check the indentation, and put quotes round a text that contains ': '"
    elif error.context_mark and "simple key" in (error.context or ""):
        index, cause = error.context_mark.line, "expected 'name: value', with a space after the colon"
    return TutorError(cause, Place(file, index + 1))


class _Composer:
    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.anchors: dict[str, tuple[Node, int]] = {}
        self.count = 0

    def document(self) -> Node:
        found = []
        for event in self.events:
            if isinstance(event, yaml.NodeEvent) and not (node := self.node(event, 0)).is_empty:
                found.append(node)
            if len(found) > 1:
                raise found[1].error("a second document starts here; use one file for each")
        if not found:
            raise TutorError("the file is empty", Place(self.file, 1))
        return found[0]

    def node(self, event: Any, depth: int) -> Node:
        place, before = Place(self.file, event.start_mark.line + 1), self.count
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise TutorError(f"the alias *{event.anchor} has no anchor before it", place)
            node, size = self.anchors[event.anchor]
            self._grow(size, depth + _depth(node), place)
            return node
        self._grow(1, depth, place)
        if event.tag and event.tag != "tag:yaml.org,2002:str":
            raise TutorError("YAML tags are not supported; put quotes round a text that starts with '!'", place)
        if isinstance(event, yaml.ScalarEvent):
            node = Node(event.value.encode("utf-16", "surrogatepass").decode("utf-16"), place)
        else:
            children = []
            while not isinstance(child := next(self.events), yaml.CollectionEndEvent):
                children.append(self.node(child, depth + 1))
            node = Node(children if isinstance(event, yaml.SequenceStartEvent) else _mapping(children), place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def _grow(self, size: int, depth: int, place: Place) -> None:
        self.count += size
        if depth > MAX_DEPTH:
            raise TutorError(f"lists and mappings are nested more than {MAX_DEPTH} deep", place)
        if self.count > MAX_NODES:
            raise TutorError(f"the file has more than {MAX_NODES:,} values, counting those that aliases repeat", place)


def _depth(node: Node) -> int:
    if isinstance(node.content, str):
        return 0
    children = node.content.values() if isinstance(node.content, dict) else node.content
    return 1 + max(map(_depth, children), default=0)


def _mapping(children: list[Node]) -> dict[str, Node]:
    found: dict[str, Node] = {}
    merged: dict[str, Node] = {}
    before = ""
    for key_node, node in zip(children[::2], children[1::2], strict=True):
        key = key_node.text("a key")
        if key == "<<":
            merged |= node.entries("what '<<' merges")
        elif key in found:
            raise key_node.error(f"the key '{key}' is repeated (first on line {found[key].place.line})")
        elif node.content == "" and key[:1].isdigit() and before[-1:].isdigit():
            raise key_node.error(f"'{before},{key}' has a comma, which separates items; write {before}.{key}")
        else:
            found[key] = replace(node, place=key_node.place)
        before = node.content if isinstance(node.content, str) else ""
    return merged | found
