"""Read a class list as Canvas, Moodle or Blackboard exports it, or as a plain list of names."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from tutor.course.dice import digest
from tutor.errors import Place, TutorError, suggest
from tutor.files import read_text

MAX_STUDENTS = 10_000
_LARGEST_SHEET = 60_000_000  # unpacked

# The first that a file has is its key. Moodle's ID number may be empty, and then the address serves.
_IDS = ("id", "idnumber", "username", "studentid", "studentnumber", "userid", "emailaddress", "email")
_NAMES = (("firstname", "lastname"), ("firstname", "surname"), ("student",), ("name",), ("fullname",), ("studentname",))
_RESERVED = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d|key|handouts|moodle|qti)(\..*)?")
Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""

    @property
    def folder(self) -> str:
        """The ID itself where every file system allows that."""
        safe = re.fullmatch(r"\w([\w .,'@+()-]{0,58}[\w)])?", self.id) and not _RESERVED.fullmatch(self.id)
        return (
            self.id
            if safe
            else f"{re.sub(r'[^A-Za-z0-9]+', '_', self.id).strip('_')[:40] or 'id'}~{digest(self.id)[:8]}"
        )


def _key(header: str) -> str:
    return re.sub(r"[\W_]", "", header.casefold())


def _tidy(cell: str) -> str:
    return " ".join(unicodedata.normalize("NFC", cell).replace("\ufeff", "").replace("\u200b", "").split())


def read_roster(path: Path, id_column: str | None = None, name_columns: Sequence[str] = ()) -> list[Student]:
    rows = _sheet(path) if _is_workbook(path) else _table(read_text(path), [id_column or "", *name_columns], path)
    rows = [(line, tidied) for line, cells in rows if any(tidied := [_tidy(cell) for cell in cells])]
    known = {*_IDS, *(part for names in _NAMES for part in names), *map(_key, filter(None, [id_column, *name_columns]))}
    # A title may stand above the header.
    start = next((i for i, (_, cells) in enumerate(rows[:6]) if known.intersection(map(_key, cells))), None)
    if start is None and not id_column and not name_columns and all(not any(cells[1:]) for _, cells in rows):
        listed = [(line, Student(cells[0], cells[0])) for line, cells in rows]
    else:
        listed = _students(rows[start or 0 :], id_column, name_columns, path) if rows else []
    seen: dict[str, int] = {}
    for line, student in listed:
        if (first := seen.setdefault(student.id.casefold(), line)) != line:
            raise TutorError(f"the ID '{student.id}' is repeated (first on line {first})", Place(str(path), line))
    if not 0 < len(listed) <= MAX_STUDENTS:
        raise TutorError(
            f"a roster needs from 1 to {MAX_STUDENTS:,} students, and this has {len(listed)}", Place(str(path))
        )
    return [student for _, student in listed]


def _students(
    rows: list[Row], id_column: str | None, name_columns: Sequence[str], path: Path
) -> list[tuple[int, Student]]:
    (line, header), place = rows[0], Place(str(path), rows[0][0])
    keys = [_key(cell) for cell in header]
    for column in filter(None, [id_column, *name_columns]):
        if _key(column) not in keys:
            raise TutorError(f"there is no column '{column}'{suggest(column, filter(None, header))}", place)
    names = [_key(column) for column in name_columns] or next((list(n) for n in _NAMES if set(n) <= set(keys)), [])
    ids = [_key(id_column)] if id_column else [key for key in _IDS if key in keys]
    ids = ids[:1] + [key for key in ids if key.startswith("email") and not id_column]
    if not ids and (not names or len(list(filter(None, keys))) > len(names)):
        columns = ", ".join(filter(None, header))
        raise TutorError(
            f"no column is known to hold IDs; name one of {columns} with --id-column, and the names with --name-column",
            place,
        )
    students = []
    for line, cells in rows[1:]:
        cell: Callable[[str], str] = dict(
            zip(keys[::-1], (cells + [""] * len(keys))[: len(keys)][::-1], strict=True)
        ).__getitem__
        name, identity = " ".join(filter(None, map(cell, names))), next(filter(None, map(cell, ids)), "")
        if _key(name) in ("pointspossible", "studenttest", "teststudent") or not (name or identity):
            continue
        if ids and not identity:
            raise TutorError(f"{name} has no ID", Place(str(path), line))
        identity = re.sub(r"^(\d+)\.0$", r"\1", identity)  # a whole number that a spreadsheet saved as a decimal
        students.append((line, Student(identity or name, name)))
    return students


def _table(text: str, columns: list[str], path: Path) -> list[Row]:
    lines = text.split("\n")
    hint = re.fullmatch(r"sep=(.)\s*", lines[0])
    text = "\n".join([""] * bool(hint) + lines[bool(hint) :])
    known = {*_IDS, *(part for names in _NAMES for part in names), *map(_key, filter(None, columns))}

    def read(delimiter: str) -> list[Row]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            return [(reader.line_num, cells) for cells in reader]
        except csv.Error as error:
            raise TutorError(f"this is not valid CSV: {error}", Place(str(path), reader.line_num)) from None

    def recognised(delimiter: str) -> int:
        return max(
            (len(known.intersection(map(_key, line.split(delimiter)))) for line in text.split("\n")[:8]), default=0
        )

    delimiter = hint[1] if hint else max(",;\t|", key=recognised)
    if hint or recognised(delimiter):
        return read(delimiter)
    # With no header, "Lee, Ann" is a name; but more columns, or numbers, mean a table whose headers are not known.
    filled = [line for line in lines if line.strip()]
    for delimiter in "\t;,":
        if not filled or not all(delimiter in line for line in filled):
            continue
        if delimiter != "," or filled[0].count(",") > 1 or re.search(r"[0-9@]", text):
            return read(delimiter)
    return [(i, [line.strip().strip('"')]) for i, line in enumerate(lines, 1)]


def _is_workbook(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            start = file.read(4)
    except OSError:
        return False
    if start == b"\xd0\xcf\x11\xe0":
        raise TutorError("this is an old Excel file; save it as .xlsx or CSV", Place(str(path)))
    return start == b"PK\x03\x04"


def _sheet(path: Path) -> list[Row]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            if sum(item.file_size for item in archive.infolist()) > _LARGEST_SHEET:
                raise TutorError("this workbook is too large for a roster", Place(str(path)))
        with path.open("rb") as file:
            sheet = openpyxl.load_workbook(file, read_only=True, data_only=True).worksheets[0]
            rows = sheet.iter_rows(max_row=MAX_STUDENTS + 20, max_col=60)
            return [(i, [_cell(cell.value, cell.number_format or "") for cell in row]) for i, row in enumerate(rows, 1)]
    except TutorError:
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise TutorError(f"cannot read this workbook: {error}", Place(str(path))) from None


def _cell(value: object, format: str) -> str:
    """A number that is shown with leading zeros keeps them."""
    if isinstance(value, int | float) and value == int(value):
        return str(int(value)).zfill(len(format) if set(format) == {"0"} else 0)
    return "" if value is None else str(value)
