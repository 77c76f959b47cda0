"""Find a roster's header, and the columns that hold its IDs and names."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from tutor.course.roster.headings import (
    ID_ROLES,
    STANDARD,
    STANDARD_IDS,
    STANDARD_NAMES,
    ColumnRole,
    key,
    rank_of,
    role_of,
    roles_in,
)
from tutor.course.roster.tables import HEADER_WITHIN, SheetRow
from tutor.errors import Place, TutorError, suggest

_LONE_HEADING_WITHIN = 6  # further down, one word that could be a heading is more likely a student
ADDRESS = re.compile(r"\S+@\S+\.\w+")


@dataclass(frozen=True)
class Named:
    """The columns that the user named."""

    id: str | None = None
    names: Sequence[str] = ()

    @property
    def all(self) -> list[str]:
        return [heading for heading in (self.id, *self.names) if heading]


@dataclass(frozen=True)
class RosterColumns:
    header: SheetRow
    ids: list[int]  # the first that a row fills is its ID; with none, its name is
    names: list[int]
    may_repeat: bool = False  # one column may have the whole name, and another a part of it

    def id_in(self, row: SheetRow) -> str:
        found = next(filter(None, map(row.cell, self.ids)), "")
        return re.sub(r"^(\d+)\.0$", r"\1", found)  # a whole number that a spreadsheet saved as a decimal

    def name_in(self, row: SheetRow) -> str:
        parts = [part for part in map(row.cell, self.names) if part]
        longest = max(parts, key=len, default="")
        holds_the_rest = " " in longest and all(part in longest for part in parts)
        return longest if self.may_repeat and holds_the_rest else " ".join(parts)

    def overflow_in(self, row: SheetRow) -> list[str]:
        """The cells to the right of the header's last, as a comma in an unquoted name gives."""
        return [cell for cell in row.cells[len(self.header.cells) :] if cell]


def is_one_column(rows: list[SheetRow]) -> bool:
    return not any(any(row.cells[1:]) for row in rows)


def find_header(rows: list[SheetRow], named: Named) -> int | None:
    """The index of the row that is most like a header. Over a single column, only a standard heading counts."""
    wanted, single = set(map(key, named.all)), is_one_column(rows)

    def merit(index: int) -> tuple[int, int, bool]:
        cells, is_high = rows[index].cells, index < _LONE_HEADING_WITHIN
        keys = {key(cell) for cell in cells if cell}
        roles = 0 if single or any(map(ADDRESS.fullmatch, cells)) else len(roles_in(cells))
        return len(wanted & keys), min(roles, 2) if is_high or roles > 1 else 0, is_high and bool(STANDARD & keys)

    best = max(range(min(len(rows), HEADER_WITHIN)), key=merit, default=None)
    return best if best is not None and any(merit(best)) else None


def find_columns(rows: list[SheetRow], named: Named, path: Path) -> RosterColumns:
    """The first of the rows is the header."""
    header, place = rows[0], Place(str(path), rows[0].line)
    keys = [key(cell) for cell in header.cells]
    if _is_data(header, named):
        raise TutorError("this table has no header; add a first row that names its columns, such as ID,Name", place)
    for heading in named.all:
        if key(heading) not in keys:
            raise TutorError(f"there is no column '{heading}'{suggest(heading, filter(None, header.cells))}", place)
    ids = [keys.index(key(named.id))] if named.id else _id_columns(header)
    names = [keys.index(key(heading)) for heading in named.names] or _name_columns(header)
    if not ids and not _has_only(rows, names, is_standard=bool(named.names or STANDARD.intersection(keys))):
        advice = f"name one of {header.text} with --id-column, and the names with --name-column"
        raise TutorError(f"no column is known to hold IDs; {advice}", place)
    may_repeat = not named.names and ColumnRole.NAME in (role_of(header.cells[i]) for i in names)
    return RosterColumns(header, ids, names, may_repeat)


def _is_data(row: SheetRow, named: Named) -> bool:
    """Whether to take a row for the header would be to lose a student."""
    if roles_in(row.cells):
        return False
    if named.names and not named.id:
        return False
    cells = [named.id] if named.id else row.cells
    return any(ADDRESS.fullmatch(cell) or re.fullmatch(r"\D?\d+", cell) for cell in cells)


def _id_columns(header: SheetRow) -> list[int]:
    """The key, then the addresses, which serve where it is empty."""
    keys = [key(cell) for cell in header.cells]
    standard = [keys.index(heading) for heading in STANDARD_IDS if heading in keys]
    others = [i for i, cell in enumerate(header.cells) if role_of(cell) in ID_ROLES]
    ranked = standard + sorted(others, key=lambda i: rank_of(header.cells[i]))
    return ranked[:1] + [i for i in ranked if role_of(header.cells[i]) == ColumnRole.EMAIL]


def _name_columns(header: SheetRow) -> list[int]:
    roles = [role_of(cell) for cell in header.cells]
    keys = [key(cell) if role not in ID_ROLES else "" for cell, role in zip(header.cells, roles, strict=True)]
    standard = next(([keys.index(part) for part in names] for names in STANDARD_NAMES if {*names} <= {*keys}), [])
    if len(standard) > 1:
        return standard
    given, whole, family = (
        [roles.index(role)] if role in roles else []
        for role in (ColumnRole.GIVEN_NAME, ColumnRole.NAME, ColumnRole.FAMILY_NAME)
    )
    # Beside "Vorname", "Name" is the family name; beside "Surname" it is the given one.
    return given + family if given and family else given + (standard or whole) + family


def _has_only(rows: list[SheetRow], names: list[int], *, is_standard: bool) -> bool:
    """Whether there is nothing but names, so that no column of IDs can have been overlooked."""
    for row in rows[:1] if is_standard else rows:
        others = (cell for i, cell in enumerate(row.cells) if i not in names)
        if any(map(key, others)):
            return False
    return bool(names)
