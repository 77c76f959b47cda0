"""The solution's sentences, written once in templates/sentences.yaml for every format."""

from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from string import Formatter
from typing import cast

from tutor.errors import require_templates, suggest
from tutor.files.disk import read_text, shipped
from tutor.files.nodes import Node
from tutor.files.source import parse
from tutor.narration.document import Text
from tutor.notation.tree import Math

Item = str | int | Math | Text
Filling = Item | Sequence[Item]  # a list is several items, and a tuple is one text
_MOST_LISTED = 14
_FULL_PAGE = ("title.", "count.", "rigidity.", "verdict.", "why.", "assume.", "sum.", "flip.", "check.", "resultant.")
_BLOCK_TEMPLATES = ("latex/blocks.tex.j2", "typst/blocks.typ.j2", "html/blocks.html.j2", "text/document.txt.j2")


def _read(path: Path) -> dict[str, Node]:
    groups = parse(read_text(path), str(path)).entries("the sentences")
    return {f"{group}.{key}": leaf for group, node in groups.items() for key, leaf in node.entries(group).items()}


@cache
def _shipped(name: str) -> dict[str, Node]:
    return _read(shipped("templates") / name)


def _rewords_only_the_full_page(own: dict[str, Node], usual: dict[str, Node]) -> bool:
    changed = {key for key, node in own.items() if node.content != usual[key].content}
    return any(key.startswith(_FULL_PAGE) for key in changed) and not any(key.startswith("brief.") for key in own)


def _prints_no_rows(folder: Path) -> bool:
    paths = (folder / name for name in _BLOCK_TEMPLATES)
    return any(path.is_file() and "item.rows" not in read_text(path) for path in paths)


class Phrases:
    """`say("group.key", joint=...)` fills a sentence in. A list is joined with "and"; {bars:is|are} agrees with it."""

    def __init__(self, folder: Path | None = None, name: str = "sentences.yaml") -> None:
        require_templates(folder)
        self._sentences = _shipped(name)
        self.suits_brief = True  # or else the brief page would lose what the folder has changed
        if folder is not None and (folder / name).is_file():
            own = _read(folder / name)
            for key in own.keys() - self._sentences.keys():
                raise own[key].error(f"there is no sentence '{key}'{suggest(key, self._sentences)}")
            self.suits_brief = not _rewords_only_the_full_page(own, self._sentences)
            self._sentences = self._sentences | own
        if folder is not None and _prints_no_rows(folder):
            self.suits_brief = False

    def __call__(self, key: str, /, **fields: Filling) -> Text:
        node, runs = self._sentences[key], list[str | Math]()
        try:
            pieces = list(Formatter().parse(node.text("a sentence")))
        except ValueError as error:
            raise node.error(f"the braces in this sentence are wrong: {error}") from None
        for literal, name, forms, _ in pieces:
            if literal:
                runs.append(literal)
            if name is None:
                continue
            if name not in fields:
                raise node.error(f"this sentence has no field '{name}'{suggest(name, fields)}")
            value = fields[name]
            if forms:
                count = len(value) if isinstance(value, list) else value
                runs.append(forms.partition("|")[0 if count == 1 else 2])
            else:
                runs += self.listed(value) if isinstance(value, list) else as_text(cast(Item, value))
        is_a_sentence = node.text("a sentence").endswith(".") and not pieces[0][0]
        if is_a_sentence and runs and isinstance(runs[0], str) and runs[0].startswith("the "):
            runs[0] = runs[0][0].upper() + runs[0][1:]  # it starts with a field
        return tuple(runs)

    def word(self, key: str, /, **fields: Filling) -> str:
        return "".join(run for run in self(key, **fields) if isinstance(run, str))

    def listed(self, items: Sequence[Item], last: str = "word.and", *, in_full: bool = False) -> Text:
        texts = [as_text(item) for item in items]
        if len(texts) > _MOST_LISTED and not in_full:
            texts[_MOST_LISTED - 2 :] = [self("word.others", count=len(texts) - _MOST_LISTED + 2)]
        if len(texts) < 2:
            return joined(texts)
        return (*joined(texts[:-1], ", "), f" {self.word(last)} ", *texts[-1])


def as_text(item: Item) -> Text:
    if isinstance(item, tuple):
        return item
    return (str(item),) if isinstance(item, int) else (item,)


def joined(texts: Iterable[Text], *between: str | Math) -> Text:
    return tuple(run for i, text in enumerate(texts) for run in ((*between, *text) if i else text))


def run_on(*sentences: Text) -> Text:
    return joined(filter(None, sentences), " ")
