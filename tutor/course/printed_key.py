"""The answer key on paper: a table for each problem, with a row for each student."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from tutor.course.givens import Named
from tutor.course.paper import KeyRow, Order, options_of, phrases_of, problem_heading, subtitle_of
from tutor.course.roster import Student
from tutor.course.text_json import text_from_json
from tutor.formats.output import document_output
from tutor.formats.pdf import release_typst_memory
from tutor.formats.plain import plain
from tutor.narration.document import Document, Section, Table, Text, text_panel
from tutor.narration.phrases import Phrases, joined
from tutor.notation import tree as t

_ROWS_AT_ONCE = 84  # to a job, and whole tables of 14
_MOST_COLUMNS_PER_VALUE = 1.5  # beyond it, a table with a column for each name would be mostly gaps


@dataclass(frozen=True)
class Rows:
    """Some students' rows for one problem."""

    problem: int  # from 0
    students: Sequence[Student | None]
    cells: Sequence[KeyRow] = ()


@dataclass(frozen=True)
class Pages:
    bookmark: str
    tex: str
    pdf: bytes
    warnings: tuple[str, ...]


def batches(problems: int, students: Sequence[Student | None]) -> Iterator[list[Rows]]:
    """A small class has several problems to a batch, and a large one several batches to a problem."""
    together = max(1, _ROWS_AT_ONCE // len(students))
    for first in range(0, problems, together):
        for start in range(0, len(students), _ROWS_AT_ONCE):
            some = students[start : start + _ROWS_AT_ONCE]
            yield [Rows(problem, some) for problem in range(first, min(first + together, problems))]


def key_pages(order: Order, batch: Sequence[Rows]) -> Pages:
    options = options_of(order)
    say, words = phrases_of(options.templates), phrases_of(options.templates, "key.yaml")
    sections = tuple(_section(order, rows, say, words) for rows in batch)
    title = say.word("course.key", title=order.problems.title)
    document = Document(title, sections, subtitle_of(order.problems, None, say))
    tex, pdf = (document_output(document, format, options) for format in ("tex", "pdf"))
    if len(batch[0].students) == _ROWS_AT_ONCE and pdf.engine == "typst":
        release_typst_memory()
    assert isinstance(tex.content, str) and isinstance(pdf.content, bytes)
    bookmark = words("bookmark.rows", problem=sections[0].label, student=_who(batch[0].students[0], words))
    return Pages(plain(bookmark), tex.content, pdf.content, pdf.warnings)


def _section(order: Order, rows: Rows, say: Phrases, words: Phrases) -> Section:
    entry, first = order.problems.entries[rows.problem], rows.students[0]
    columns = [(_first_heading(first, words), [_who(student, words) for student in rows.students])]
    if entry.points:
        columns.append((words("column.points"), [(entry.points,)] * len(rows.students)))
    columns += _columns([_restored(row["givens"]) for row in rows.cells], "column.load", words)
    columns += _columns([_restored(row["answers"]) for row in rows.cells], "column.answer", words)
    header, cells = zip(*columns, strict=True)
    table = Table(header, tuple(zip(*cells, strict=True)), "l" + "r" * (len(header) - 1))
    titles = {row["title"] for row in rows.cells}
    heading = problem_heading(say, rows.problem + 1, entry, titles.pop() if len(titles) == 1 else "")
    return replace(heading, panels=(text_panel(table),))


def _first_heading(student: Student | None, words: Phrases) -> Text:
    if student is None:
        return words("column.paper")
    return words("column.student" if student.name else "column.variant")


def _who(student: Student | None, words: Phrases) -> Text:
    if student is None:
        return words("cell.only-paper")
    if student.name in ("", student.id):
        return (student.id,)
    return words("cell.student", name=student.name, id=student.id)


def _restored(pairs: list[list[str]]) -> list[Named]:
    return [(text_from_json(name), _as_words(text_from_json(value))) for name, value in pairs]


def _as_words(text: Text) -> Text:
    """A number with its unit needs no formula, which is slow to set and to tag."""

    def is_simple(node: t.Math) -> bool:
        return all(isinstance(part, t.Number | t.Words | t.Sign) for part in t.parts_of(node))

    return tuple(plain((run,)) if isinstance(run, str) or is_simple(run) else run for run in text)


def _columns(rows: list[list[Named]], numbered: str, words: Phrases) -> Iterator[tuple[Text, list[Text]]]:
    """A column for each quantity. Where students have different ones, each cell names its own instead."""
    names, absent = list(dict.fromkeys(name for row in rows for name, _ in row)), words("cell.absent")
    if len(names) > _MOST_COLUMNS_PER_VALUE * max(map(len, rows)):
        names = [name for name in names if all(name in dict(row) for row in rows)]
    for name in names:
        yield name, [joined((value for own, value in row if own == name), ", ") or absent for row in rows]
    rest = [[words("cell.named", name=name, value=value) for name, value in row if name not in names] for row in rows]
    for number, cells in enumerate(zip_longest(*rest, fillvalue=absent), 1):
        yield words(numbered, number=number), list(cells)
