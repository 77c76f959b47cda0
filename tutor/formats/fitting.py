"""Fit a block to a width, by breaking its equations and folding or splitting its tables. Sizes are in millimetres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tutor.narration.document import (
    Block,
    BoxedResult,
    Callout,
    Display,
    Gallery,
    Line,
    Paragraph,
    SumRow,
    Sums,
    Table,
    Text,
)
from tutor.notation import tree as t
from tutor.notation.metrics import POINT, is_operator, is_tall, needs_display, prose_width, row_width, slashed, width
from tutor.notation.tree import Math

SMALLEST = 0.8  # of the text's 10 points
_EM = 10 * POINT
_BOX, _GAP = 3.5, 2.5  # a result's frame with the space before it, and the space after a principle
_SQUEEZE = 0.95  # too little to be seen, and better than a result on a row of its own
_LINE, _ROW = 4.3, 5.7
_CELL = 4.4
_TABLE_ROWS = 14  # a taller table would leave a gap wherever it did not fit the page
_HANGING = t.row(t.SPACE, t.SPACE, t.SPACE, t.Sign(""))


@dataclass(frozen=True)
class Chunk(Table):
    """A part of a long table. Every part keeps room for the same cells, so that their columns line up."""

    widest: tuple[Text, ...] = ()


def fit(block: Block, room: float, indent: float = 0.0) -> Iterator[Block]:
    """`indent` is the width kept for the principles of sums."""
    if isinstance(block, Sums):
        yield Sums(tuple(part for row in block.rows for part in _broken_row(row, room, indent)))
    elif isinstance(block, Display):
        yield Display(tuple(part for line in block.lines for part in _broken_line(line, room)))
    elif isinstance(block, BoxedResult):
        yield replace(block, shrink=min(1.0, (room - 5) / (width(block.math) * _EM)))
    elif isinstance(block, Table):
        yield from _tables(block, room)
    else:
        yield block


def principle_width(blocks: Sequence[Block]) -> float:
    rows = [row for block in blocks if isinstance(block, Sums) for row in block.rows]
    return max((_across(row.principle) for row in rows), default=0.0)


def shrink_of(block: Block) -> float:
    if isinstance(block, Display | Sums):
        return min(line.shrink for line in block.lines)
    return block.shrink if isinstance(block, BoxedResult | Table) else 1.0


def text_width(text: Text) -> float:
    return _EM * sum(prose_width(run) if isinstance(run, str) else row_width(slashed(run)) for run in text)


def height(blocks: Sequence[Block], room: float) -> float:
    return sum(_height(block, room) for block in blocks)


def _height(block: Block, room: float) -> float:
    """With the space that follows it."""
    if isinstance(block, Sums):
        return sum(_row_height(row) for row in block.rows)
    if isinstance(block, Display):
        return sum(10.0 if is_tall(line.math) else 6.2 for line in block.lines) + 1
    if isinstance(block, Table):
        return 5.0 * len(block.rows) + 7.5
    if isinstance(block, BoxedResult | Gallery):
        return 9.0
    padding, below = (4.4, 5.0) if isinstance(block, Callout) else (0.0, 0.9)
    # Ragged lines leave about half a word unused.
    lines = math.ceil((1.15 * text_width(block.lead) + text_width(block.text) - 5) / (room - 5 - padding))
    return _LINE * max(lines, 1) + below


def _row_height(row: SumRow) -> float:
    tall = [part for part in (row.equation, row.flip, row.answer) if part is not None and is_tall(part)]
    if not tall:
        return _ROW
    return 9.8 if any(map(needs_display, tall)) else 6.6


# Equations


def _across(node: Math | None) -> float:
    return 0.0 if node is None else row_width(node) * _EM


def _terms(equation: Math) -> list[list[Math]]:
    """Each with the sign before it, which is where a line may break."""
    terms: list[list[Math]] = [[]]
    for item in t.parts_of(equation):
        if isinstance(item, t.Sign) and item.char in "+−=⇒" and terms[-1] and not is_operator(terms[-1][-1]):
            terms.append([])
        terms[-1].append(item)
    joined = terms[:1]
    for term in terms[1:]:
        # "= 0" does not start a line, and "⇒ x" does not end one.
        if term == [t.EQUALS, t.NOUGHT] or (
            term[0] == t.EQUALS and joined[-1][0] == t.Sign("⇒") and t.EQUALS not in joined[-1]
        ):
            joined[-1] = joined[-1] + term
        else:
            joined.append(term)
    return joined


def _broken_line(line: Line, room: float) -> Iterator[Line]:
    """Into lines of about equal length."""
    room = (room - (8 if line.number else 1)) / _EM
    count = math.ceil(width(line.math) / room)
    target = room if count == 1 else min(room, width(line.math) / count + 3)
    rows: list[list[Math]] = [[]]
    for term in _terms(line.math):
        if rows[-1] and width(t.row(*rows[-1], *term)) > target:
            rows.append([])
        rows[-1] += term
    for i, items in enumerate(rows):
        node = t.row(t.Sign("") if i else None, *items)
        yield Line(node, line.number if i == len(rows) - 1 else None, min(1.0, room / width(node)))


def _filled_lines(equation: Math, room: float) -> list[Math]:
    """Each line is filled in turn, and those after the first hang."""
    lines: list[list[Math]] = [[]]
    used = 0.0
    for term in _terms(equation):
        size = _across(t.row(t.Sign(""), *term) if lines[-1] else t.row(*term))
        if lines[-1] and used + size > room:
            lines.append([_HANGING])
            used = _across(_HANGING)
        lines[-1] += term
        used += size
    return [t.row(*items) for items in lines]


def _broken_row(row: SumRow, room: float, indent: float) -> list[SumRow]:
    row = replace(row, answer=_without_name(row.answer, row.flip))
    if not row.principle and _across(row.equation) + _results_width(row.flip, row.answer) > room - indent - _GAP:
        indent = 0.0
    if whole := _on_one_line(replace(row, indent=indent), room, _SQUEEZE):
        return [whole]
    lines = _filled_lines(row.equation, room - indent - _GAP) if row.equation else []
    if row.principle and any(_across(line) > room - indent - _GAP for line in lines):
        return [SumRow(row.principle, indent=indent), *_broken_row(replace(row, principle=None), room, 0.0)]
    rows = [SumRow(equation=line, indent=indent, shrink=min(1.0, room / _across(line))) for line in lines]
    first, *rest = rows or [SumRow(indent=indent)]
    *earlier, last = replace(first, principle=row.principle), *rest
    return [*earlier, *_with_results(last, row.flip, row.answer, room)]


def _on_one_line(row: SumRow, room: float, least_shrink: float) -> SumRow | None:
    results = [part for part in (row.flip, row.answer) if part is not None]
    left = room - row.indent - _GAP if row.indent else room
    if results:
        left = left - _BOX * len(results) - 1
    needed = sum(map(_across, (row.equation, *results)))
    if needed <= left:
        return row
    shrink = math.floor(100 * left / needed) / 100 if needed else 0.0
    return replace(row, shrink=shrink) if shrink >= least_shrink else None


def _with_results(last: SumRow, flip: Math | None, answer: Math | None, room: float) -> list[SumRow]:
    """On the equation's last line if they fit there."""
    if whole := _on_one_line(replace(last, flip=flip, answer=answer), room, 1.0):
        return [whole]
    together = _results_width(flip, answer) <= room
    below = [SumRow(flip=flip, answer=answer)] if together else [SumRow(flip=flip), SumRow(answer=answer)]
    below = [
        replace(row, shrink=min(1.0, room / _results_width(row.flip, row.answer))) for row in below if row != SumRow()
    ]
    return [last, *below] if last.principle or last.equation else below


def _results_width(*results: Math | None) -> float:
    return sum(_across(result) + _BOX for result in results if result is not None)


def _without_name(answer: Math | None, flip: Math | None) -> Math | None:
    """Beside "F = −5", the box says only "5 kN (C)", so that F is not given two values."""
    if answer is None or flip is None or t.parts_of(answer)[:2] != t.parts_of(flip)[:2]:
        return answer
    rest = t.parts_of(answer)[2:]
    return answer if t.EQUALS in rest else t.row(*rest)  # a twin's name alone would pass for a misprint


# Tables


def _column_widths(table: Table) -> list[float]:
    return [max(map(text_width, column)) + _CELL for column in zip(table.header, *table.rows, strict=True)]


def _tables(table: Table, room: float) -> Iterator[Block]:
    """A long table is set in several columns, and then in several tables."""
    across = sum(_column_widths(table))
    if across * SMALLEST > room:
        yield from _split(table, room)
        return
    folds = max(1, min(int(room // (across + 2)), math.ceil(len(table.rows) / 5)))
    count = math.ceil(len(table.rows) / (_TABLE_ROWS * folds))
    each = math.ceil(len(table.rows) / count)
    widest = tuple(max(column, key=text_width) for column in zip(*table.rows, strict=True)) * folds
    for first in range(0, len(table.rows), each):
        rows = table.rows[first : first + each]
        depth = math.ceil(len(rows) / folds)
        padded = [*rows, *[((),) * len(table.header)] * (depth * folds - len(rows))]
        folded = tuple(tuple(cell for k in range(folds) for cell in padded[i + k * depth]) for i in range(depth))
        shrink = max(SMALLEST, min(1.0, math.floor(100 * room / (across * folds)) / 100))
        yield Chunk(table.header * folds, folded, "|".join([table.align] * folds), shrink, widest if count > 1 else ())


def _shares(widths: Sequence[float], room: float) -> list[list[int]]:
    shares: list[list[int]] = [[0]]
    for column in range(1, len(widths)):
        if len(shares[-1]) > 1 and sum(widths[i] for i in (*shares[-1], column)) > room:
            shares.append([0])
        shares[-1].append(column)
    return shares


def _split(table: Table, room: float) -> Iterator[Block]:
    """A table that is too wide becomes several, each with the first column. One cell that is too wide becomes text."""
    widths = _column_widths(table)
    fewest = len(_shares(widths, room / SMALLEST))
    # The narrowest tables that are no more in number, so that none is left with a single column.
    evened = (_shares(widths, room / SMALLEST * (percent / 100)) for percent in range(50, 101, 5))
    shares = next(shares for shares in evened if len(shares) == fewest)
    for share in shares:
        rows = tuple(tuple(row[i] for i in share) for row in table.rows if any(row[i] for i in share[1:]))
        header = tuple(table.header[i] for i in share)
        if rows and sum(widths[i] for i in share) * SMALLEST <= room:
            yield from _tables(Table(header, rows, "".join(table.align[i] for i in share)), room)
        else:
            yield from (Paragraph((*row[0], ", ", *header[-1], ": ", *row[-1])) for row in rows)
