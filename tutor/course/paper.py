"""Make one student's paper. A job is plain data in and bytes out, so it can run in any process on any machine."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TypedDict

from tutor.composition.compose import solution_sections, title_of
from tutor.composition.statement import statement
from tutor.course.generate import Recipe
from tutor.course.givens import Named, named_givens, size_and_loads
from tutor.course.key import Answer, answers
from tutor.course.quiz import question
from tutor.course.roster import Student
from tutor.course.sets import Entry, ProblemSet
from tutor.course.stable_random import digest
from tutor.course.text_json import text_to_json
from tutor.formats.output import Options, document_output
from tutor.narration.document import Document, Panel, Paragraph, Section, Text, text_panel
from tutor.narration.phrases import Phrases, joined, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.problem.reader import Overrides, read_problem
from tutor.problem.standard import parse_problem
from tutor.solving.solution import Solution, solve


@dataclass(frozen=True)
class Order:
    """What every paper of a build has in common."""

    problems: ProblemSet
    engine: str = "auto"
    paper: str = "a4"
    templates: tuple[tuple[str, str], ...] = ()  # by name and text, as a worker may not share our disk
    quizzes: bool = False
    # Out of the repr, by which the seed of a folder from the first release is found.
    detail: str | None = field(default=None, repr=False)


class KeyRow(TypedDict):
    """One problem of a paper, for the printed key. Each given and answer is a name and a value, serialised."""

    title: str
    givens: list[list[str]]
    answers: list[list[str]]


@dataclass(frozen=True)
class Paper:
    files: dict[str, bytes]
    key: list[list[str]]  # rows of problem, quantity, value, unit and sense
    lines: list[KeyRow]
    variants: list[str]  # a digest of each concrete problem
    questions: list[str]
    engine: str
    warnings: tuple[str, ...]


@lru_cache(maxsize=2)
def _unpacked(templates: tuple[tuple[str, str], ...]) -> TemporaryDirectory[str]:
    folder = TemporaryDirectory()
    for name, text in templates:
        Path(folder.name, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder.name, name).write_text(text, encoding="utf-8")
    return folder


def options_of(order: Order) -> Options:
    return Options(order.engine, order.paper, Path(_unpacked(order.templates).name) if order.templates else None)


@lru_cache(maxsize=4)
def phrases_of(templates: Path | None, name: str = "sentences.yaml") -> Phrases:
    return Phrases(templates, name)


@dataclass(frozen=True)
class _Worked:
    solution: Solution
    words: Vocabulary
    posed: Panel  # the solution's own opening may give away its cuts
    sections: tuple[Section, ...]
    answers: list[Answer]


@lru_cache(maxsize=12)
def _worked(text: str, file: str, templates: Path | None, detail: str | None) -> _Worked:
    """A problem that is the same for many students is solved and drawn once."""
    solution, say = solve(read_problem(parse_problem(text, file), Overrides(detail=detail))), phrases_of(templates)
    words = Vocabulary(solution.system, say)
    return _Worked(solution, words, statement(words), tuple(solution_sections(solution, say)), answers(words, solution))


def make_paper(order: Order, student: Student | None) -> Paper:
    problems, options = order.problems, options_of(order)
    say = phrases_of(options.templates)
    texts = [entry.text_for(problems.seed, student.id if student else None) for entry in problems.entries]
    worked = [
        _worked(text, getattr(e.origin, "file", problems.file), options.templates, order.detail)
        for text, e in zip(texts, problems.entries, strict=True)
    ]
    heads = [
        problem_heading(say, i, entry, title_of(one.solution, say))
        for i, (entry, one) in enumerate(zip(problems.entries, worked, strict=True), 1)
    ]
    subtitle = subtitle_of(problems, student, say)
    preface = [Section((text_panel(Paragraph((problems.instructions,))),))] * bool(problems.instructions)
    posed = [replace(head, panels=(one.posed,)) for head, one in zip(heads, worked, strict=True)]
    solved = [
        s
        for i, (head, one) in enumerate(zip(heads, worked, strict=True))
        for s in (replace(head, panels=one.sections[0].panels, new_page=i > 0), *one.sections[1:])
    ]
    documents = {
        "handout": Document(problems.title, (*preface, *posed), subtitle),
        "solutions": Document(say.word("course.solutions", title=problems.title), tuple(solved), subtitle),
    }
    outputs = {
        f"{name}.{format}": document_output(document, format, options)
        for name, document in documents.items()
        for format in ("tex", "pdf")
    }
    files = {
        name: out.content if isinstance(out.content, bytes) else out.content.encode() for name, out in outputs.items()
    }
    return Paper(
        files | {f"problem-{i}.yaml": text.encode() for i, text in enumerate(texts, 1)},
        [row for i, one in enumerate(worked, 1) for row in _key_rows(i, one)],
        [_printed_row(entry, one, options.templates) for entry, one in zip(problems.entries, worked, strict=True)],
        [digest(text)[:16] for text in texts],
        [
            json.dumps(question(one.words, one.sections, one.answers, title_of(one.solution, say), options.templates))
            for one in worked
            if order.quizzes
        ],
        outputs["solutions.pdf"].engine,
        tuple(
            dict.fromkeys(warning for name, out in outputs.items() if name.endswith("pdf") for warning in out.warnings)
        ),
    )


def problem_heading(say: Phrases, number: int, entry: Entry, title: str) -> Section:
    points = say("course.points", points=1 if entry.points == "1" else entry.points) if entry.points else ()
    return Section((), run_on((title,) if title else (), points), say.word("course.problem", number=number), level=1)


def subtitle_of(problems: ProblemSet, student: Student | None, say: Phrases) -> Text:
    parts: list[Text] = [(problems.course,)] * bool(problems.course)
    if student is not None:
        parts += [say("course.student", name=student.name)] * bool(student.name)
        parts += [say("course.identity" if student.name else "course.variant", id=student.id)] * (
            student.id != student.name
        )
    return joined(parts, " · ")


def _printed_row(entry: Entry, one: _Worked, templates: Path | None) -> KeyRow:
    def serialised(pairs: list[Named]) -> list[list[str]]:
        return [[text_to_json(name), text_to_json(value)] for name, value in pairs]

    say = phrases_of(templates, "key.yaml")
    givens = size_and_loads(one.words, say) if isinstance(entry.origin, Recipe) else named_givens(one.words)
    found = [(answer.title, answer.shown) for answer in one.answers if answer.shown]
    return KeyRow(
        title=title_of(one.solution, one.words.say),
        givens=serialised(givens),
        answers=serialised(found or [(say("column.verdict"), (one.solution.verdict,))]),
    )


def _key_rows(number: int, one: _Worked) -> Iterator[list[str]]:
    if not one.answers:
        yield [str(number), "verdict", one.solution.verdict, "", ""]
    yield from ([str(number), answer.quantity, answer.number, answer.unit, answer.sense] for answer in one.answers)
