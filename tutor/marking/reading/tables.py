"""The heading and the rows of a table of shear and moment."""

from tutor.marking.names.table import Names
from tutor.marking.reading.grammar import read_side
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.statements import Station, TableColumns, TableRow, UnreadableError
from tutor.marking.reading.words import words_of
from tutor.marking.tolerances import WIDE_GAP

_PLACES = ("x", "s", "point", "position", "distance", "location", "section", "station", "joint")
_FACES = {"-": -1, "^(-)": -1, "left": -1, "(left)": -1, "+": 1, "^(+)": 1, "right": 1, "(right)": 1}


def table_line(text: str, names: Names) -> TableColumns | TableRow | None:
    """Cells are parted by bars, by wide gaps, or if each is one word by spaces."""
    mark = next((mark for mark in ("¦", " " * WIDE_GAP) if mark in text), " ")
    cells = [cell.strip() for cell in text.split(mark) if cell.strip()]
    if not names.has_cuts or len(cells) < 2 or "=" in text:
        return None
    try:
        return _columns(cells, names) or _row(cells, names)
    except UnreadableError:
        return None


def _columns(cells: list[str], names: Names) -> TableColumns | None:
    titles = [cell.partition("(")[0].partition("[")[0].partition("/")[0].strip(" ,") for cell in cells]
    keys = [_key(title, names) for title in titles]
    is_a_table = keys[0] == "" and None not in keys and any(keys)
    return TableColumns(tuple(key or "" for key in keys[1:])) if is_a_table else None


def _key(title: str, names: Names) -> str | None:
    """Of an internal force; empty for a column of places."""
    if title.lower().partition(" ")[0] in _PLACES:
        return ""
    return names.internal_key(title) or Phrase(tuple(words_of(title, names)), names).internal_key or None


def _row(cells: list[str], names: Names) -> TableRow | None:
    if not all(cell[0] in "+-." or cell[0].isdigit() for cell in cells[1:]):
        return None
    face = next((face for face in _FACES if cells[0].lower().endswith(face)), "")
    place, side = cells[0][: len(cells[0]) - len(face)].strip(), _FACES.get(face, 0)
    values = tuple(tuple(read_side(part, names) for part in cell.split(" / ")) for cell in cells[1:])
    if len(joints := names.joints_in(place)) == 1 and not place[0].isdigit():
        return TableRow(Station(joints[0], side=side), values)
    distance = read_side(place, names)
    return TableRow(Station(distance=distance[0], side=side), values) if names.is_fixed(distance[0]) else None
