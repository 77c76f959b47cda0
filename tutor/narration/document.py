"""A document, free of any format. Templates see these records."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal

from tutor.figures.scene import Scene
from tutor.notation import tree as t
from tutor.notation.tree import Math

Text = tuple[str | Math, ...]
Tone = Literal["note", "good", "bad"]


@dataclass(frozen=True)
class Paragraph:
    kind: ClassVar[str] = "paragraph"
    text: Text
    lead: Text = ()  # in bold, before it


@dataclass(frozen=True)
class Line:
    math: Math
    number: int | None = None
    shrink: float = 1.0  # for a line that cannot be broken to fit


@dataclass(frozen=True)
class SumRow:
    """A sum on one line. A template that knows only of `Line` can still print it whole, as `math`."""

    number: ClassVar[None] = None
    principle: Math | None = None
    equation: Math | None = None
    flip: Math | None = None  # a negative result, as it came out
    answer: Math | None = None
    indent: float = 0.0  # the width kept for the principle, in millimetres
    shrink: float = 1.0

    @property
    def math(self) -> Math:
        parts = [part for part in (self.equation, self.flip, self.answer) if part is not None]
        return t.row(self.principle, t.SPACE if self.principle else None, t.joined(parts, t.Sign("⇒")))


@dataclass(frozen=True)
class Display:
    kind: ClassVar[str] = "display"
    rows: ClassVar[tuple[SumRow, ...]] = ()
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Sums:
    """A display that is set flush left, with its answers boxed at the right."""

    kind: ClassVar[str] = "display"
    rows: tuple[SumRow, ...]

    @property
    def lines(self) -> tuple[SumRow, ...]:
        return self.rows


@dataclass(frozen=True)
class Callout:
    kind: ClassVar[str] = "callout"
    text: Text
    lead: Text = ()
    tone: Tone = "note"


@dataclass(frozen=True)
class BoxedResult:
    kind: ClassVar[str] = "answer"
    math: Math
    shrink: float = 1.0


@dataclass(frozen=True)
class Table:
    kind: ClassVar[str] = "table"
    header: tuple[Text, ...]
    rows: tuple[tuple[Text, ...], ...]
    align: str  # l, c or r for each column
    shrink: float = 1.0


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    draw: Callable[[], Scene]
    description: Text  # stands for the figure where it cannot be seen
    essential: bool = False  # plain text must stand in for it
    unsaid: Text = ()  # the part of its description that the text beside it does not give

    @cached_property
    def scene(self) -> Scene:
        return self.draw()


@dataclass(frozen=True)
class Gallery:
    kind: ClassVar[str] = "gallery"
    figures: tuple[Figure, ...]


Block = Paragraph | Display | Sums | Callout | BoxedResult | Table | Gallery
Group = tuple[Block, ...]  # kept on one page


@dataclass(frozen=True)
class Panel:
    """A figure with the text that goes beside it."""

    groups: tuple[Group, ...]
    figure: Figure | None = None
    text_first: bool = False


@dataclass(frozen=True)
class Section:
    panels: tuple[Panel, ...]
    title: Text = ()
    label: str = ""  # such as "Step 2"
    level: int = 2  # 1 starts a problem in a set
    new_page: bool = False


@dataclass(frozen=True)
class Document:
    title: str
    sections: tuple[Section, ...]
    subtitle: Text = ()


def display(*lines: Math | None) -> Display:
    return Display(tuple(Line(line) for line in lines if line is not None))


def sums(*rows: SumRow) -> Sums:
    return Sums(rows)


def text_panel(*blocks: Block) -> Panel:
    return Panel(tuple((block,) for block in blocks))
