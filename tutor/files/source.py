"""YAML as plain text nodes that remember their lines.

PyYAML's own loaders would read members NO and ON as booleans, 010 as 8, and keep the last of two equal keys.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import yaml

from tutor.errors import Place, TutorError
from tutor.files.corrections import mended_line, without_comma
from tutor.files.nodes import Node

MAX_DEPTH = 20
MAX_NODES = 150_000  # with aliases expanded

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\u200b\u2060\ufeff\u00ad\x1a]")
_BULLET = re.compile(r"^( *)[–—−•](?= )", re.MULTILINE)
# Curly quotes round a whole value are a word processor's version of YAML's own.
_CURLY = re.compile(r"""(^ *|[:,-] +|[\[{,] *)(?:[“„]([^“”„"\n]*)[”“]|‘([^‘\n]*?)’)(?= *(?:$|[,:\]}]| \#))""", re.M)
_ESCAPES = re.compile(r"\\\\|\\u([dD][89abAB][0-9a-fA-F]{2})\\u([dD][c-fC-F][0-9a-fA-F]{2})")
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)  # left by copying from a web page
_COMMENT = re.compile(r" +(#.*)")
_LINE_BREAK = re.compile("\r\n|[\n\r\x85\u2028\u2029]")


def parse(text: str, file: str) -> Node:
    """Any YAML document, forgiving what a word processor or a web page does to one."""
    text = _INVISIBLE.sub("", _SPACES.sub(" ", unicodedata.normalize("NFC", text)))
    text = _CURLY.sub(_straightened, _BULLET.sub(r"\1-", _FENCE.sub("", text)))
    return _document(text, file)


def _document(text: str, file: str) -> Node:
    try:
        return _Composer(text, file).document()
    except yaml.MarkedYAMLError as error:
        # JSON writes a rare character as two escapes, which libyaml takes one at a time and refuses.
        if "Unicode character escape" in (error.problem or "") and (joined := _ESCAPES.sub(_one_escape, text)) != text:
            return _document(joined, file)
        raise _syntax_error(error, text.split("\n"), file) from None
    except (yaml.YAMLError, ValueError, OverflowError):
        odd = next((c for c in text if unicodedata.category(c) in ("Cc", "Cs", "Cn") and c not in "\t\n\r"), "")
        cause = f"the character U+{ord(odd):04X} is not allowed" if odd else "this is not valid YAML"
        raise TutorError(cause, Place(file, text[: text.find(odd)].count("\n") + 1)) from None


def _one_escape(match: re.Match[str]) -> str:
    if match[1] is None:
        return match[0]
    character = bytes.fromhex(match[1] + match[2]).decode("utf-16-be")
    return f"\\U{ord(character):08X}"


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
        index, cause = (
            min(error.context_mark.line, index),
            "a bracket that opens here is not closed, or a comma is missing",
        )
    elif "mapping values are not allowed" in (error.problem or ""):
        cause = "a colon is out of place: check the indentation, and put quotes round a text that contains ': '"
    elif error.context_mark and "simple key" in (error.context or ""):
        index, cause = min(error.context_mark.line, index), "expected 'name: value', with a space after the colon"
    if (mended := mended_line(lines[index])) is not None:
        cause += f"; write {mended}"
    return TutorError(cause, Place(file, index + 1))


class _Composer:
    def __init__(self, text: str, file: str) -> None:
        self.events: Iterator[Any] = yaml.parse(text, _LOADER)
        self.lines = _LINE_BREAK.split(text)
        self.file = file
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
            text = event.value.encode("utf-16", "surrogatepass").decode("utf-16")
            node = Node(text, place, self._comment_after(event), self._follows_comma(event))
        else:
            children = []
            while not isinstance(child := next(self.events), yaml.CollectionEndEvent):
                children.append(self.node(child, depth + 1))
            is_list = isinstance(event, yaml.SequenceStartEvent)
            if event.flow_style:
                children = _with_brackets_whole(children, 1 if is_list else 2)
            node = Node(children if is_list else _mapping(children), place)
        if event.anchor:
            self.anchors[event.anchor] = node, self.count - before
        return node

    def _line(self, mark: Any) -> str:
        return self.lines[mark.line] if mark.line < len(self.lines) else ""

    def _comment_after(self, event: Any) -> str:
        match = None if event.style else _COMMENT.match(self._line(event.end_mark), event.end_mark.column)
        return match[1].rstrip() if match else ""

    def _follows_comma(self, event: Any) -> bool:
        column: int = event.start_mark.column
        return self._line(event.start_mark)[column - 1 : column] == ","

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


def _with_brackets_whole(children: list[Node], stride: int) -> list[Node]:
    """Inside [] or {}, YAML cuts (3, 4) at its comma. In a mapping, each later piece is a key with no value."""
    whole: list[Node] = []
    index = 0
    while index < len(children):
        node, end = children[index], index + 1
        text = node.content
        if isinstance(text, str) and text.count("(") > text.count(")") and index % stride == stride - 1:
            for later in range(end, min(end + 3 * stride, len(children)), stride):
                piece = children[later]
                if not piece.is_text or (stride == 2 and children[later + 1].content != ""):
                    break
                text += f",{'' if piece.tight else ' '}{piece.content}"
                if text.count("(") == text.count(")"):
                    node, end = node.holding(text), later + stride
                    break
        whole.append(node)
        index = end
    return whole


def _mapping(children: list[Node]) -> dict[str, Node]:
    found: dict[str, Node] = {}
    merged: dict[str, Node] = {}
    before = ""
    for key_node, node in zip(children[::2], children[1::2], strict=True):
        key = key_node.text("a key")
        if key == "<<":
            merged |= node.entries("what '<<' merges")
        elif node.content == "" and key.lstrip("-")[:1].isdigit() and before[-1:].isdigit():
            typed = f"{before},{'' if key_node.tight else ' '}{key}"
            raise key_node.error(f"'{typed}' has a comma, which separates items; {without_comma(typed)}")
        elif key in found:
            raise key_node.error(f"the key '{key}' is repeated (first on line {found[key].place.line})")
        else:
            found[key] = replace(node, place=key_node.place)
        before = node.content if isinstance(node.content, str) else ""
    return merged | found
