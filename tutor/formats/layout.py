"""Arrange panels on a page, so that both PDF engines place and break things alike. Sizes are in millimetres."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate

from tutor.formats.fitting import fit, height, principle_width, shrink_of
from tutor.narration.document import Block, Display, Figure, Gallery, Group, Panel, Sums, Table

PAGE, TEXT_COLUMN, GUTTER = 174.0, 86.0, 4.0
TALLEST = 205.0  # fits on Letter under a heading
SMALLER = 0.935  # leaves a figure's smallest labels 6.5 points
_NARROWEST = 64.0  # of the text beside a figure
_FIGURE_COLUMNS = (46.0, 60.0, 72.0)  # so that the text of like steps lines up
_KEPT_WHOLE = 62.0  # a taller step could leave a quarter of a page empty
_TALLEST_BESIDE = 80.0  # of one block
_OVERHANG = 24.0  # of text below its figure: rather than this, a page may end level with the figure
_STUB = 14.0  # too little of a step to start a page with
_MOST_LINES_BESIDE = 3  # of one sum
_LEAST_SHRINK_BESIDE = 0.85
# What each blemish must save to be worth having, in millimetres of height.
_ODD_COLUMN = 2.0
_SMALLER_FIGURE = 6.0
_SMALL_PRINT = 20.0  # times the share by which a block is shrunk
_EXTRA_ROW = 3.0
_WIDENING = 4.5  # where the text leaves the column
_TWO_INDENTS = 34.0  # sums both in the column and below it
_STRAY_ROW = 4.0


@dataclass(frozen=True)
class Placed:
    figure: Figure
    scale: float

    @property
    def width(self) -> float:
        return self.figure.scene.width * self.scale

    @property
    def height(self) -> float:
        return self.figure.scene.height * self.scale


@dataclass(frozen=True)
class Strip:
    """A band across the page that is not broken, unless `breakable`."""

    blocks: tuple[Block, ...] = ()
    figures: tuple[Placed, ...] = ()
    text_width: float = PAGE
    text_first: bool = False
    breakable: bool = False
    sticky: bool = False  # it stays on a page with the next
    runs_on: bool = False  # its rows carry on from those of the strip above

    @property
    def figure_width(self) -> float:
        return PAGE - GUTTER - self.text_width

    @property
    def height(self) -> float:
        return max([height(self.blocks, self.text_width), *(figure.height + 2 for figure in self.figures)])


@dataclass(frozen=True)
class _Fitted:
    """A block or a single sum, fitted to a width."""

    source: Block
    may_end_page: bool
    indent: float
    blocks: Group
    height: float

    @property
    def rows(self) -> int:
        return sum(len(block.rows) for block in self.blocks if isinstance(block, Sums))


@dataclass(frozen=True)
class _Choice:
    cost: float  # its height, and more for its blemishes
    height: float
    figure: Placed
    column: float
    pieces: Sequence[_Fitted]  # those that are set in the column


def strips(panel: Panel, scale: float = 1.0) -> list[Strip]:
    """The text starts in a column beside the figure, and takes the full width from where that saves paper."""
    above, panel = _under_gallery(panel, scale)
    indent = principle_width([block for group in panel.groups for block in group])
    wide = [piece for group in panel.groups for piece in _pieces(group, indent)]
    if panel.figure is None:
        return _held_together([*above, *_across(wide, PAGE, scale)])
    figure = _placed(panel.figure, above[-1].figures[0].scale if above else scale)
    choices = _all_choices(figure, wide, may_shrink=not above)
    thrift = 1.0 if scale < 1 else 0.0  # on a tight page, height counts double
    possible = (choice for choice in choices if _fits_a_page(choice, panel.text_first))
    best = min(possible, key=lambda choice: choice.cost + thrift * choice.height)
    if not best.pieces:
        below, lead = _across(wide, PAGE, scale), 1 if panel.text_first else 0
        return _held_together([*above, *below[:lead], Strip(figures=(figure,)), *below[lead:]])
    count = _count_beside(best, panel.text_first)
    beside = Strip(_joined(best.pieces[:count]), (best.figure,), best.column, panel.text_first)
    beside = replace(beside, sticky=not best.pieces[count - 1].may_end_page)
    under = _across(best.pieces[count:], best.column, scale)
    return _held_together([*above, beside, *under, *_across(wide[len(best.pieces) :], PAGE, scale)])


def _placed(figure: Figure, scale: float) -> Placed:
    return Placed(figure, min(scale, PAGE / figure.scene.width, TALLEST / figure.scene.height))


def _pieces(group: Group, indent: float) -> Iterator[_Fitted]:
    """At the full width. A page may end with the group, or among the sums of a long one."""
    is_long = height(group, TEXT_COLUMN) > _KEPT_WHOLE / 2
    for i, block in enumerate(group, 1):
        if isinstance(block, Sums):
            kept = indent if any(row.principle for row in block.rows) else 0.0
            for j, row in enumerate(block.rows, 1):
                yield _piece(Sums((row,)), is_long or (i, j) == (len(group), len(block.rows)), kept, PAGE)
        else:
            yield _piece(block, i == len(group), 0.0, PAGE)


@lru_cache(maxsize=1024)
def _piece(block: Block, may_end_page: bool, indent: float, room: float) -> _Fitted:
    blocks = tuple(fit(block, room, indent))
    return _Fitted(block, may_end_page, indent, blocks, height(blocks, room))


def _all_choices(figure: Placed, wide: Sequence[_Fitted], may_shrink: bool) -> Iterator[_Choice]:
    usual = next((column for column in _FIGURE_COLUMNS if figure.width <= column), figure.width)
    options = [(0.0, figure, usual), (_ODD_COLUMN, figure, figure.width)]
    if may_shrink and figure.scale > SMALLER:
        smaller = replace(figure, scale=SMALLER)
        options.append((_ODD_COLUMN + _SMALLER_FIGURE, smaller, smaller.width))
    stacked = figure.height + sum(piece.height for piece in wide)
    yield _Choice(stacked + 2 * _WIDENING, stacked, figure, PAGE, ())
    for blemish, placed, width in options:
        column = (PAGE - GUTTER - width) // 0.5 * 0.5
        if column >= _NARROWEST:
            choices = list(_choices(placed, column, wide, blemish + figure.height - placed.height))
            yield from choices
            if choices and choices[-1].cost <= figure.height + _ODD_COLUMN:
                return  # nothing that follows can be better


def _choices(figure: Placed, column: float, wide: Sequence[_Fitted], blemish: float) -> Iterator[_Choice]:
    """One for each place where the text could leave the column."""
    narrow: list[_Fitted] = []
    for piece in wide:
        fitted = _piece(piece.source, piece.may_end_page, piece.indent, column)
        if _is_cramped(fitted, figure):
            break
        narrow.append(fitted)
    # A sum that would fit the column looks astray at the margin, far from its box.
    strays = sum(piece.rows == 1 for piece in narrow)
    used, rest = 0.0, sum(piece.height for piece in wide)
    for count, (fitted, piece) in enumerate(zip(narrow, wide, strict=False), 1):
        used, rest = used + fitted.height, rest - piece.height
        if fitted.rows == 1:
            strays -= 1
        blemish += _EXTRA_ROW * (fitted.rows - piece.rows)
        blemish += _SMALL_PRINT * (shrink_of(piece.blocks[0]) - shrink_of(fitted.blocks[0]))
        size = max(used, figure.height) + rest
        cost = size + blemish + _STRAY_ROW * strays + _cost_of_widening(wide[:count], wide[count:])
        yield _Choice(cost, size, figure, column, narrow[:count])


def _cost_of_widening(before: Sequence[_Fitted], after: Sequence[_Fitted]) -> float:
    if not after:
        return 0.0
    cost = _WIDENING if before[-1].may_end_page else 2 * _WIDENING
    has_sums_in_both = any(piece.rows for piece in before) and any(piece.rows for piece in after)
    return cost + _TWO_INDENTS if has_sums_in_both else cost


def _is_cramped(narrow: _Fitted, figure: Placed) -> bool:
    return (
        any(isinstance(block, Gallery) or shrink_of(block) < _LEAST_SHRINK_BESIDE for block in narrow.blocks)
        or narrow.rows > _MOST_LINES_BESIDE
        or narrow.height > max(figure.height, _TALLEST_BESIDE)
        or len(narrow.blocks) != 1
    )


def _fits_a_page(choice: _Choice, text_first: bool) -> bool:
    return sum(piece.height for piece in choice.pieces[: _count_beside(choice, text_first)]) <= TALLEST


def _count_beside(choice: _Choice, text_first: bool) -> int:
    """How many pieces share the figure's strip. A long column at the right may break once it is past the figure."""
    if text_first:
        return len(choice.pieces)
    ends = list(accumulate(piece.height for piece in choice.pieces))
    if not ends or ends[-1] <= _KEPT_WHOLE:
        return len(ends)
    beyond = {i + 1: end - choice.figure.height for i, end in enumerate(ends) if choice.pieces[i].may_end_page}
    count = next((count for count, excess in beyond.items() if excess >= 2 * GUTTER), len(ends))
    near = [earlier for earlier, excess in beyond.items() if earlier < count and excess >= -2 * GUTTER]
    return near[-1] if near and ends[count - 1] - choice.figure.height > _OVERHANG else count


def _joined(pieces: Sequence[_Fitted]) -> Group:
    """Sums that follow one another become one block, so that their rows are evenly spaced."""
    blocks: list[Block] = []
    for block in (block for piece in pieces for block in piece.blocks):
        if blocks and isinstance(block, Sums) and isinstance(blocks[-1], Sums):
            blocks[-1] = Sums(blocks[-1].rows + block.rows)
        else:
            blocks.append(block)
    return tuple(blocks)


def _across(pieces: Sequence[_Fitted], room: float, scale: float) -> list[Strip]:
    bands: list[Strip] = []
    run: list[_Fitted] = []
    for piece, following in zip(pieces, [*pieces[1:], None], strict=False):
        if isinstance(piece.source, Gallery):
            bands += _gallery(piece.source.figures, scale)
            continue
        run.append(piece)
        if piece.may_end_page or following is None or isinstance(following.source, Gallery):
            blocks = _joined(run)
            is_one_table = len(blocks) == 1 and isinstance(blocks[0], Table)
            is_long = room == PAGE and sum(part.height for part in run) > _KEPT_WHOLE and not is_one_table
            bands.append(Strip(blocks, text_width=room, breakable=is_long, sticky=not piece.may_end_page))
            run = []
    return bands


def _held_together(bands: list[Strip]) -> list[Strip]:
    """A step's working stays on the page with its figure, as far as the two are not too tall."""
    heights = [band.height for band in bands]
    held, used, rest = [], 0.0, sum(heights)
    for i, band in enumerate(bands):
        used, rest = used + heights[i], rest - heights[i]
        sticky = False
        if i + 1 < len(bands) and not bands[i + 1].breakable and heights[i] + heights[i + 1] <= TALLEST:
            is_bare = i == 0 and not band.blocks and not bands[i + 1].figures
            sticky = band.sticky or is_bare or rest < _STUB or used < _STUB or used + rest <= _KEPT_WHOLE
        held.append(replace(band, sticky=sticky, runs_on=i > 0 and _runs_on(bands[i - 1], band)))
    return held


def _runs_on(above: Strip, band: Strip) -> bool:
    """Whether sums follow sums, with no figure reaching down between them."""
    ends = [*above.blocks[-1:], *band.blocks[:1]]
    are_sums = len(ends) == 2 and all(isinstance(block, Sums) for block in ends)
    return are_sums and height(above.blocks, above.text_width) >= above.height


def _gallery(figures: Sequence[Figure], scale: float) -> list[Strip]:
    """A little smaller if that saves a row. Up to three low diagrams share a page, to be read together."""
    rows = min((_rows([_placed(figure, size) for figure in figures]) for size in (scale, SMALLER)), key=len)
    bands = [Strip(figures=tuple(row)) for row in rows]
    together = len(figures) <= 3 and sum(band.height for band in bands) <= _TALLEST_BESIDE
    return [replace(band, sticky=together) for band in bands[:-1]] + bands[-1:]


def _under_gallery(panel: Panel, scale: float) -> tuple[list[Strip], Panel]:
    """If an opening gallery leaves one figure on its last row, the text can stand beside that."""
    match panel:
        case Panel(((Gallery(figures),), _, *_), None):
            *above, last = _gallery(figures, scale)
            if above and len(last.figures) == 1:
                return above, Panel(panel.groups[1:], figures[-1])
    return [], panel


def _rows(figures: list[Placed]) -> list[list[Placed]]:
    rows: list[list[Placed]] = [[]]
    for figure in figures:
        if rows[-1] and sum(other.width + GUTTER for other in rows[-1]) + figure.width > PAGE:
            rows.append([])
        rows[-1].append(figure)
    return rows


def broken(group: Group) -> Group:
    """For a page that reflows: only equations are broken, to a column's width."""
    return tuple(part for block in group for part in _reflowed(block))


def _reflowed(block: Block) -> Iterator[Block]:
    if isinstance(block, Sums):
        yield from fit(block, 1.5 * TEXT_COLUMN, principle_width([block]))
    elif isinstance(block, Display):
        yield from fit(block, TEXT_COLUMN)
    else:
        yield block
