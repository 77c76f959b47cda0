"""Arrange panels on a page, so that both PDF engines place and break things alike. Sizes are in millimetres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from tutor.notation import tree as t
from tutor.notation.metrics import POINT, is_tall, slashed, upright_width, width
from tutor.notation.tree import Math
from tutor.rendering.document import Answer, Block, Display, Figure, Gallery, Group, Line, Panel, Table, Text

PAGE, TEXT_COLUMN, GUTTER = 174.0, 86.0, 4.0
TALLEST = 205.0  # fits on Letter under a heading
_EM = 10 * POINT
_NARROWEST, _WIDEST_BESIDE = 66.0, 94.0
_TABLE_ROWS = 36


@dataclass(frozen=True)
class Placed:
    figure: Figure
    scale: float

    @property
    def width(self) -> float:
        return self.figure.scene.width * self.scale


@dataclass(frozen=True)
class Strip:
    """A band across the page that is not broken, unless `breakable`."""

    blocks: tuple[Block, ...] = ()
    figures: tuple[Placed, ...] = ()
    text_width: float = PAGE
    text_first: bool = False
    breakable: bool = False

    @property
    def figure_width(self) -> float:
        return PAGE - GUTTER - self.text_width


def strips(panel: Panel) -> Iterator[Strip]:
    figure = _placed(panel.figure) if panel.figure else None
    if figure and not panel.text_first and _WIDEST_BESIDE < figure.width < _WIDEST_BESIDE / 0.88:
        figure = replace(figure, scale=_WIDEST_BESIDE / figure.figure.scene.width)
    column = min(TEXT_COLUMN, PAGE - GUTTER - figure.width) if figure else PAGE
    beside = figure is not None and column >= (
        _NARROWEST if panel.text_first else PAGE - GUTTER - _WIDEST_BESIDE - 0.01
    )
    groups = [_fitted(group, column) for group in panel.groups] if beside else []
    cramped = any(_shrink(block) < 0.88 for group in groups for block in group) or any(
        _height(g, column) > 120 for g in groups
    )
    if figure is None or not beside or cramped:
        full = [strip for group in panel.groups for strip in _across(_fitted(group, PAGE))]
        lead = 1 if panel.text_first else 0
        yield from (*full[:lead], *([Strip(figures=(figure,))] if figure else []), *full[lead:])
        return
    count, used = 0, 0.0
    while count < len(groups) and (count < 1 or used * 0.85 + 4 < figure.figure.scene.height):
        used, count = used + _height(groups[count], column), count + 1
    count = len(groups) if panel.text_first and sum(_height(g, column) for g in groups) < 130 else count
    yield Strip(tuple(block for group in groups[:count] for block in group), (figure,), column, panel.text_first)
    for i in range(count, len(groups)):
        yield from (
            _across(_fitted(panel.groups[i], PAGE)) if panel.text_first else [Strip(groups[i], text_width=column)]
        )


def _placed(figure: Figure) -> Placed:
    return Placed(figure, min(1.0, PAGE / figure.scene.width, TALLEST / figure.scene.height))


def _across(group: Group) -> Iterator[Strip]:
    blocks: list[Block] = []
    for block in (*group, None):
        if blocks and (block is None or isinstance(block, Gallery)):
            yield Strip(tuple(blocks), breakable=_height(blocks, PAGE) > 70)
            blocks = []
        if isinstance(block, Gallery):
            yield from (Strip(figures=tuple(row)) for row in _rows([_placed(figure) for figure in block.figures]))
        elif block is not None:
            blocks.append(block)


def _rows(figures: list[Placed]) -> list[list[Placed]]:
    rows: list[list[Placed]] = [[]]
    for figure in figures:
        if rows[-1] and sum(other.width + GUTTER for other in rows[-1]) + figure.width > PAGE:
            rows.append([])
        rows[-1].append(figure)
    return rows


def _shrink(block: Block) -> float:
    if isinstance(block, Display):
        return min(line.shrink for line in block.lines)
    return block.shrink if isinstance(block, Answer | Table) else 1.0


def broken(group: Group) -> Group:
    """For a page that reflows: only equations are broken, to a column's width."""
    return tuple(
        part for block in group for part in (_fit(block, TEXT_COLUMN) if isinstance(block, Display) else [block])
    )


@lru_cache(maxsize=256)
def _fitted(group: Group, room: float) -> Group:
    return tuple(part for block in group for part in _fit(block, room))


def _fit(block: Block, room: float) -> Iterator[Block]:
    if isinstance(block, Display):
        yield Display(tuple(part for line in block.lines for part in _broken(line, room)))
    elif isinstance(block, Answer):
        yield replace(block, shrink=min(1.0, (room - 5) / (width(block.math) * _EM)))
    elif isinstance(block, Table):
        yield from _tables(block, room)
    else:
        yield block


def _broken(line: Line, room: float) -> Iterator[Line]:
    """Before a sign, into lines of about equal length."""
    room = (room - (8 if line.number else 1)) / _EM
    count = math.ceil(width(line.math) / room)
    terms: list[list[Math]] = [[]]
    for item in t.parts_of(line.math):
        starts = isinstance(item, t.Sign) and item.char in "+−=⇒" and terms[-1] and not _is_operator(terms[-1][-1])
        terms += [[]] if starts else []
        terms[-1].append(item)
    if len(terms) > 1 and terms[-1] == [t.EQUALS, t.NOUGHT]:
        terms[-2:] = [terms[-2] + terms[-1]]
    target = room if count == 1 else min(room, width(line.math) / count + 3)
    rows: list[list[Math]] = [[]]
    for term in terms:
        if rows[-1] and width(t.row(*rows[-1], *term)) > target:
            rows.append([])
        rows[-1] += term
    for i, items in enumerate(rows):
        node = t.row(t.Sign("") if i else None, *items)
        yield Line(node, line.number if i == len(rows) - 1 else None, min(1.0, room / width(node)))


def _is_operator(item: Math) -> bool:
    return isinstance(item, t.Sign) and item.char in "+−×" + t.RELATIONS


def text_width(text: Text) -> float:
    return _EM * sum(upright_width(run) * 0.92 if isinstance(run, str) else width(slashed(run)) for run in text)


def _tables(table: Table, room: float) -> Iterator[Table]:
    """A long table is set in several columns, and then in several tables."""
    across = sum(max(map(text_width, column)) + 4.4 for column in zip(table.header, *table.rows, strict=True))
    folds = max(1, min(int(room // (across + 2)), math.ceil(len(table.rows) / 5)))
    for first in range(0, len(table.rows), _TABLE_ROWS * folds):
        rows = table.rows[first : first + _TABLE_ROWS * folds]
        depth = math.ceil(len(rows) / folds)
        padded = [*rows, *[((),) * len(table.header)] * (depth * folds - len(rows))]
        folded = tuple(tuple(cell for k in range(folds) for cell in padded[i + k * depth]) for i in range(depth))
        yield Table(table.header * folds, folded, "|".join([table.align] * folds), min(1.0, room / (across * folds)))


def _height(blocks: Sequence[Block], room: float) -> float:
    total = 0.0
    for block in blocks:
        if isinstance(block, Display):
            total += sum(9.5 if is_tall(line.math) else 6.2 for line in block.lines) + 2
        elif isinstance(block, Table):
            total += 5 * len(block.rows) + 10
        elif isinstance(block, Answer | Gallery):
            total += 9
        else:
            total += 4.3 * math.ceil(text_width((*block.lead, *block.text)) / room) + 3
    return total
