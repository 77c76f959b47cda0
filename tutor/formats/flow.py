"""Arrange a panel for someone else's LaTeX document. Its width and font are unknown, so TeX breaks the lines."""

import re
from dataclasses import dataclass

from tutor.formats import latex
from tutor.formats.fitting import fit, height, principle_width
from tutor.narration.document import Block, Gallery, Panel, Table
from tutor.notation import tree as t
from tutor.notation.metrics import POINT, width
from tutor.notation.tree import Math

_LINE = 150.0  # millimetres at 10 points, by estimates that err large; TeX scales a table that is still too wide
_BESIDE = 80.0
_WIDE = 10.0  # ems, of a part of a formula that TeX cannot break and that may not fit


@dataclass(frozen=True)
class Flow:
    beside: tuple[Block, ...]  # the figure, if there is room
    below: tuple[Block, ...]
    indent: float  # the width kept for the principles of sums, in ems


def flow(panel: Panel) -> Flow:
    blocks = [block for group in panel.groups for block in group]
    beside = _beside(panel)
    below = [
        part for block in blocks[len(beside) :] for part in (fit(block, _LINE) if isinstance(block, Table) else [block])
    ]
    return Flow(tuple(beside), tuple(below), principle_width(blocks) / (10 * POINT))


def _beside(panel: Panel) -> list[Block]:
    """The first groups, until they are as tall as the figure or one needs the whole line."""
    blocks: list[Block] = []
    if panel.figure is None:
        return blocks
    for group in panel.groups:
        is_full = bool(blocks) and height(blocks, _BESIDE) >= panel.figure.scene.height
        if is_full or any(isinstance(block, Table | Gallery) for block in group):
            break
        blocks += group
    return blocks


def around_its_number(label: str) -> tuple[str, str | None]:
    """Of "Step 2", what stands before the number and what after; None if there is no number."""
    found = re.fullmatch(r"(.*?)[0-9]+(.*)", label)
    return (found[1], found[2]) if found else (label, None)


def breakable(node: Math) -> str:
    """LaTeX for a formula, in which a part that is wider than the line is scaled to fit."""

    def one(part: Math) -> str:
        is_rigid = not isinstance(part, t.Row) and width(part) > _WIDE
        return rf"\tutorwide{{{latex.math(part)}}}" if is_rigid else latex.math(part)

    return " ".join(map(one, t.parts_of(node)))
