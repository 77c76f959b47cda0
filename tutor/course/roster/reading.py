"""From a roster's file to its students, saying what was skipped and what is in doubt."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from tutor.course.roster.columns import Named, RosterColumns, find_columns, find_header, is_one_column
from tutor.course.roster.decoding import Decoded, TextReading, compare, decode, looks_garbled
from tutor.course.roster.headings import ColumnRole, role_of, roles_in
from tutor.course.roster.screening import Candidate, is_heading, is_title, screen
from tutor.course.roster.student import Student
from tutor.course.roster.tables import MAX_STUDENTS, SheetRow, Worksheet, is_workbook, text_rows, workbook_sheets
from tutor.errors import Place, TutorError

_EXPONENT_FORM = re.compile(r"(?i)\d([.,]\d+e\+?|e\+)\d+")
_LIST_HEADER_WITHIN = 6
_LONGEST_QUOTED = 60


@dataclass(frozen=True)
class _Roster:
    students: list[tuple[int, Student]]  # each with its line
    warnings: list[str]


def read_roster(
    path: Path,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    warn: Callable[[str], None] = lambda _: None,
) -> list[Student]:
    named = Named(id_column, name_columns)
    roster = _from_workbook(path, named) if is_workbook(path) else _from_text(path, named, decode(path, encoding))
    _check(roster, path)
    for warning in roster.warnings:
        warn(warning)
    return [student for _, student in roster.students]


def _check(roster: _Roster, path: Path) -> None:
    seen: dict[str, int] = {}
    for line, student in roster.students:
        place = Place(str(path), line)
        if _EXPONENT_FORM.fullmatch(student.id):
            raise TutorError(
                f"the ID '{student.id}' is in exponent form, as a spreadsheet saves a long number, and has lost digits;"
                " export the list again and use it unopened, or import the ID column as text",
                place,
            )
        if (first := seen.setdefault(student.id.casefold(), line)) != line:
            raise TutorError(f"the ID '{student.id}' is repeated (first on line {first})", place)
    if not 0 < (count := len(roster.students)) <= MAX_STUDENTS:
        raise TutorError(f"a roster needs from 1 to {MAX_STUDENTS:,} students, and this has {count}", Place(str(path)))


def _from_text(path: Path, named: Named, decoded: Decoded) -> _Roster:
    def read(reading: TextReading) -> _Roster:
        return _from_rows(text_rows(reading.text, named.all, path), named, path)

    chosen, roster = decoded.reading, read(decoded.reading)
    if decoded.is_certain:
        return roster
    # An ID decides a student's numbers, so it never rests on a detector's guess.
    ids_in_doubt = not all(student.id.isascii() for _, student in roster.students)
    if ids_in_doubt and decoded.western:
        chosen, roster = decoded.western, read(decoded.western)
    names = ((line, student.name if student.id.isascii() else student.id) for line, student in roster.students)
    if not (foreign := [(line, name) for line, name in names if not name.isascii()]):
        return roster
    line, name, offers = compare(decoded, chosen, foreign)
    place, page = Place(str(path), line), chosen.encoding
    if decoded.was_told:
        doubt = f"but the file looks like UTF-8: {offers}"
    elif ids_in_doubt and not decoded.western:
        ways = ", ".join(filter(None, [f"--encoding {page} reads '{name}'", offers]))
        raise TutorError(f"this file does not say its code page; save it as UTF-8, or choose: {ways}", place)
    else:
        doubt = (
            f"which is a guess. If it is right, give --encoding {page}; if not, {offers or 'save the file as UTF-8'}"
        )
        doubt += " (that changes the ID, and so the student's numbers)" if ids_in_doubt else ""
    return replace(roster, warnings=[*roster.warnings, f"{place}: the name reads '{name}' in {page}, {doubt}"])


def _from_workbook(path: Path, named: Named) -> _Roster:
    sheets = workbook_sheets(path)
    if not sheets:
        return _Roster([], [])
    sheet = next((sheet for sheet in sheets if _is_class_list(sheet, named)), sheets[0])
    roster = _from_rows(sheet.rows, named, path)
    if others := ", ".join(f"'{other.title}'" for other in sheets if other is not sheet):
        note = f"{path}: read the sheet '{sheet.title}' and skipped {others}; to use another, move it to the front"
        return replace(roster, warnings=[note, *roster.warnings])
    return roster


def _is_class_list(sheet: Worksheet, named: Named) -> bool:
    """As against a cover, whose lines are titles, sentences, or labels with values beside them."""
    start = find_header(sheet.rows, named)
    if start is not None:
        header = sheet.rows[start]
        is_full = len(roles_in(header.cells)) > 1 or is_one_column(sheet.rows) or bool(named.all)
        return is_full and start + 1 < len(sheet.rows)
    lines = [row.text for row in sheet.rows]
    if named.all or not is_one_column(sheet.rows):
        return False
    if any(map(is_heading, lines[:-1][:_LIST_HEADER_WITHIN])):
        return True
    names = [line for line in lines if not is_title(line) and _could_be_name(line)]
    return len(names) > 1 and 4 * len(names) >= 3 * len(lines)


def _could_be_name(text: str) -> bool:
    words = text.split()
    return len(words) == 1 or (len(words) <= 5 and not words[-1].islower() and not re.search(r"\d", text))


def _from_rows(rows: list[SheetRow], named: Named, path: Path) -> _Roster:
    start = find_header(rows, named)
    if not rows or (start is None and not named.all and is_one_column(rows)):
        return _from_list(rows, path)
    start = _first_full_row(rows) if start is None else start
    columns, body = find_columns(rows[start:], named, path), rows[start + 1 :]
    candidates = [Candidate(row, columns.id_in(row) if columns.ids else None, columns.name_in(row)) for row in body]
    roster = _screened(candidates, path, lambda candidate: _whole_name(candidate, columns))
    titles = [_skipped(row, "it is above the header", path) for row in rows[:start]]
    return replace(roster, warnings=[*titles, *_doubts_about_columns(columns, body, path), *roster.warnings])


def _first_full_row(rows: list[SheetRow]) -> int:
    """Where a header that is not recognised would be: under any title."""
    return next((i for i, row in enumerate(rows) if sum(map(bool, row.cells)) > 1), 0)


def _from_list(rows: list[SheetRow], path: Path) -> _Roster:
    start = next((i for i, row in enumerate(rows[:_LIST_HEADER_WITHIN]) if is_heading(row.text)), 0)
    candidates = [Candidate(row, None, row.text) for row in rows[start:]]
    roster = _screened(candidates, path, lambda candidate: re.sub(r'"\s*[,;]\s*"', ", ", candidate.name))
    titles = [_skipped(row, "it is above the header", path) for row in rows[:start]]
    return replace(roster, warnings=[*titles, *roster.warnings])


def _whole_name(candidate: Candidate, columns: RosterColumns) -> str:
    """With what a comma cut off the end of the row."""
    ends_the_row = len(columns.header.cells) - 1 in columns.names
    return ", ".join([candidate.name, *columns.overflow_in(candidate.row)]) if ends_the_row else candidate.name


def _screened(candidates: list[Candidate], path: Path, name_of: Callable[[Candidate], str]) -> _Roster:
    students, warnings = [], []
    for candidate, verdict in zip(candidates, screen(candidates), strict=True):
        place, name = Place(str(path), candidate.row.line), name_of(candidate)
        if not verdict.is_student:
            warnings.append(_skipped(candidate.row, verdict.reason, path))
            continue
        if candidate.id == "":
            raise TutorError(f"{name} has no ID; give one, or delete the row if it is no student", place)
        if verdict.reason:
            warnings.append(f"{place}: took '{name or candidate.id}' for a student; {verdict.reason}")
        if looks_garbled(name):
            warnings.append(f"{place}: the name '{name}' looks garbled in the file itself; export it again as UTF-8")
        if re.search(r"[,;] ?\S*[\d@]|[\d@]\S*[,;]", name):
            warnings.append(f"{place}: the name '{name}' seems to take in other cells; check the quotes and the header")
        students.append((candidate.row.line, Student(candidate.id or candidate.name, name)))
    return _Roster(students, warnings)


def _doubts_about_columns(columns: RosterColumns, body: list[SheetRow], path: Path) -> Iterator[str]:
    header = columns.header
    if not columns.names and any(
        cell and not role_of(cell) for i, cell in enumerate(header.cells) if i not in columns.ids
    ):
        place = Place(str(path), header.line)
        yield f"{place}: no column is known to hold names, so the papers show only IDs; name one with --name-column"
    if columns.ids and role_of(header.cells[columns.ids[0]]) == ColumnRole.EMAIL and (other := _numbered(header, body)):
        place = Place(str(path), header.line)
        yield f"{place}: the IDs are the email addresses; to use '{other}' instead, give --id-column"
    if long := next(filter(columns.overflow_in, body), None):
        place = Place(str(path), long.line)
        identity = columns.id_in(long) or columns.name_in(long)
        yield f"{place}: this row has more cells than the header, and its ID is taken to be '{identity}'"


def _numbered(header: SheetRow, body: list[SheetRow]) -> str | None:
    """The heading of a column that has a different long number in every row, as student numbers would."""
    for index, heading in enumerate(header.cells):
        cells = [row.cell(index) for row in body]
        if (
            heading
            and len(set(cells)) == len(cells)
            and all(re.fullmatch(r"[A-Za-z]{0,3}\d{4,}", cell) for cell in cells)
        ):
            return heading
    return None


def _skipped(row: SheetRow, reason: str, path: Path) -> str:
    text = row.text if len(row.text) <= _LONGEST_QUOTED else row.text[:_LONGEST_QUOTED] + "…"
    return f"{Place(str(path), row.line)}: skipped '{text}' ({reason})"
