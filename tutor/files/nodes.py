"""A file's texts, lists and mappings, each with its line."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, TypeVar

from tutor.errors import Place, TutorError, suggest
from tutor.files.corrections import advice_on_form, advice_on_key, advice_on_word

Word = TypeVar("Word", bound=str)
DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))


@dataclass(frozen=True)
class Node:
    content: str | list[Node] | dict[str, Node]
    place: Place
    comment: str = field(default="", compare=False)  # what a '#' cut from the end of an unquoted text
    tight: bool = field(default=False, compare=False)  # in a list, it follows its comma with no space

    def holding(self, content: str | list[Node] | dict[str, Node]) -> Node:
        """Other content at the same place."""
        return Node(content, self.place)

    def error(self, cause: str) -> TutorError:
        return TutorError(cause, self.place)

    @property
    def is_text(self) -> bool:
        return isinstance(self.content, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.content, list)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.content, dict)

    @property
    def is_empty(self) -> bool:
        return self.content in ("", "~", "null")

    def text(self, what: str) -> str:
        if not isinstance(self.content, str):
            raise self.error(f"{what} must be a single value, not a {'list' if self.is_list else 'mapping'}")
        return self.content.strip()

    def word(self, what: str, choices: Collection[Word]) -> Word:
        """One of some keywords, in any letter case."""
        word = self.text(what).translate(DASHES)
        for choice in choices:
            if choice.casefold() == word.casefold():
                return choice
        raise self.error(f"unknown {what} '{word}'{advice_on_word(what, word) or suggest(word, choices)}")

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
            form = advice_on_form(what)
            raise self.error(f"{what} must be a mapping, written as 'name: value' with a space after each colon{form}")
        return self.content

    def fields(self, what: str, allowed: Collection[str], required: Iterable[str] = ()) -> dict[str, Node]:
        """A mapping whose keys are keywords."""
        found: dict[str, Node] = {}
        for key, node in self.entries(what).items():
            if key.casefold() not in allowed:
                raise node.error(f"unknown key '{key}' in {what}{advice_on_key(what, key) or suggest(key, allowed)}")
            if key.casefold() in found:
                raise node.error(f"the key '{key}' is repeated (first on line {found[key.casefold()].place.line})")
            found[key.casefold()] = node
        for key in required:
            if key not in found:
                raise self.error(f"{what} needs '{key}'{advice_on_form(what)}")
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

    def written(self) -> str:
        """On one line, to show in a message."""
        if isinstance(self.content, dict):
            return "{" + ", ".join(f"{key}: {node.written()}" for key, node in self.content.items()) + "}"
        if isinstance(self.content, list):
            return "[" + ", ".join(node.written() for node in self.content) + "]"
        return self.content
