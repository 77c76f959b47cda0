"""A roster's rows and cells, from delimited text or from a workbook."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tutor.course.roster.headings import ID_ROLES, STANDARD, key, roles_in
from tutor.errors import Place, TutorError

MAX_STUDENTS = 10_000
HEADER_WITHIN = 40  # rows of title that may stand above a header
_STANDARD_HEADER_WITHIN = 8
_LARGEST_WORKBOOK = 60_000_000  # unpacked
_DELIMITERS = ",;\t|"


@dataclass(frozen=True)
class SheetRow:
    line: int
    cells: tuple[str, ...]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def text(self) -> str:
        return ", ".join(filter(None, self.cells))


@dataclass(frozen=True)
class Worksheet:
    title: str
    rows: list[SheetRow]


def _tidy(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFC", cell).replace("\ufeff", "").replace("\u200b", "").split())


def _rows(numbered: Iterable[tuple[int, list[str]]]) -> list[SheetRow]:
    rows = (SheetRow(line, tuple(map(_tidy, cells))) for line, cells in numbered)
    return [row for row in rows if any(row.cells)]


def text_rows(text: str, named: Sequence[str], path: Path) -> list[SheetRow]:
    """`named` are the headings that the user gave. In a plain list, each line is one cell."""
    lines = text.split("\n")
    if hint := re.fullmatch(r"sep=(.)\s*", lines[0]):
        return _split(["", *lines[1:]], hint[1], path)
    if delimiter := _delimiter_of_header(lines, named) or _delimiter_of_rows(lines):
        return _split(lines, delimiter, path)
    return _rows((i, [line.strip().strip('"')]) for i, line in enumerate(lines, 1))


def _delimiter_of_header(lines: list[str], named: Sequence[str]) -> str | None:
    """The one that splits some line into headings that are known."""
    filled = [line for line in lines if line.strip()]
    known = STANDARD | set(map(key, named))

    def standard(delimiter: str) -> int:
        return max(len(known.intersection(map(key, line.split(delimiter)))) for line in lines[:_STANDARD_HEADER_WITHIN])

    def announced(delimiter: str) -> int:
        """How fully a header of IDs and names is seen."""
        headers = [line.split(delimiter) for line in filled[:HEADER_WITHIN] if delimiter in line]
        counts = (len(roles) for roles in map(roles_in, headers) if roles & ID_ROLES)
        given = (len(cells) for cells in headers if named and set(map(key, named)) <= set(map(key, cells)))
        return max((*counts, *given), default=0)

    best = max(_DELIMITERS, key=lambda delimiter: (announced(delimiter) > 1, standard(delimiter), announced(delimiter)))
    return best if standard(best) or announced(best) else None


def _delimiter_of_rows(lines: list[str]) -> str | None:
    """The one that makes a table of most lines, where there is no header to go by."""
    filled = [line for line in lines if line.strip()]
    for delimiter in "\t;,":
        tabular = [line for line in filled if _is_tabular(line, delimiter)]
        if 2 * len(tabular) > len(filled) and (all(delimiter in line for line in filled) or _has_ids(tabular)):
            return delimiter
    return None


def _is_tabular(line: str, delimiter: str) -> bool:
    """One comma may be in a name, as in "Lee, Ann"; but more columns, or numbers, mean a table."""
    return delimiter in line and (delimiter != "," or line.count(",") > 1 or _has_ids([line]))


def _has_ids(lines: list[str]) -> bool:
    return 2 * sum(bool(re.search(r"[0-9@]", line)) for line in lines) > len(lines)


def _split(lines: list[str], delimiter: str, path: Path) -> list[SheetRow]:
    reader = csv.reader(io.StringIO("\n".join(lines)), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return _rows((reader.line_num, cells) for cells in reader)
    except csv.Error as error:
        raise TutorError(f"this is not valid CSV: {error}", Place(str(path), reader.line_num)) from None


def is_workbook(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError:
        return False
    if start == b"\xd0\xcf\x11\xe0":
        raise TutorError("this is an old Excel file; save it as .xlsx or CSV", Place(str(path)))
    return start == b"PK\x03\x04"


def workbook_sheets(path: Path) -> list[Worksheet]:
    """The first sheet, and the others that are not hidden, if they have anything on them."""
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(item.file_size for item in archive.infolist()) > _LARGEST_WORKBOOK:
                raise TutorError("this workbook is too large for a roster", Place(str(path)))
        sheets = []
        with path.open("rb") as file:
            for i, sheet in enumerate(openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets):
                if i == 0 or sheet.sheet_state == "visible":
                    rows = sheet.iter_rows(max_row=MAX_STUDENTS + 2 * HEADER_WITHIN, max_col=60)
                    cells = ([_cell(cell.value, cell.number_format or "") for cell in row] for row in rows)
                    sheets.append(Worksheet(sheet.title, _rows(enumerate(cells, 1))))
        return [sheet for sheet in sheets if sheet.rows]
    except TutorError:
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise TutorError(f"cannot read this workbook: {error}", Place(str(path))) from None


def _cell(value: object, format: str) -> str:
    """A number that is shown with leading zeros keeps them."""
    if isinstance(value, int | float) and value == int(value):
        return str(int(value)).zfill(len(format) if set(format) == {"0"} else 0)
    return "" if value is None else str(value)
