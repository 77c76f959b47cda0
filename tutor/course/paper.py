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
from tutor.course.key import key_row, keyed
from tutor.course.quiz import question
from tutor.course.roster import Student
from tutor.course.sets import Entry, ProblemSet
from tutor.course.stable_random import digest
from tutor.course.text_json import text_to_json
from tutor.formats.output import Options, Output, document_output
from tutor.narration.document import Document, Panel, Paragraph, Section, Text, text_panel
from tutor.narration.phrases import Phrases, joined, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.problem.reader import Overrides, read_problem
from tutor.problem.standard import parse_problem
from tutor.questions.answers import Answer
from tutor.questions.solve import solve
from tutor.solving.solution import Solution


@dataclass(frozen=True)
class Order:
    """What every paper of a build has in common.

    The seed of a folder from the first release is found from this record's repr. So it, and the records in it, keep
    their names and the names of their fields.
    """

    problems: ProblemSet
    engine: str = "auto"
    paper: str = "a4"
    templates: tuple[tuple[str, str], ...] = ()  # by name and text, as a worker may not share our disk
    quizzes: bool = False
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

    @property
    def title(self) -> str:
        return title_of(self.solution, self.words.say)


@lru_cache(maxsize=12)
def _worked(text: str, file: str, templates: Path | None, detail: str | None) -> _Worked:
    """A problem that is the same for many students is solved and drawn once."""
    solution, say = solve(read_problem(parse_problem(text, file), Overrides(detail=detail))), phrases_of(templates)
    words = Vocabulary(solution.system, say)
    return _Worked(solution, words, statement(words), tuple(solution_sections(solution, say)), keyed(solution))


def make_paper(order: Order, student: Student | None) -> Paper:
    problems, options = order.problems, options_of(order)
    texts = [entry.text_for(problems.seed, student.id if student else None) for entry in problems.entries]
    worked = [
        _worked(text, problems.file_of(entry), options.templates, order.detail)
        for text, entry in zip(texts, problems.entries, strict=True)
    ]
    outputs = {
        f"{name}.{format}": document_output(document, format, options)
        for name, document in _documents(problems, student, worked, phrases_of(options.templates)).items()
        for format in ("tex", "pdf")
    }
    return Paper(
        files=_files(outputs, texts),
        key=[row for i, one in enumerate(worked, 1) for row in _key_rows(i, one)],
        lines=[
            _printed_row(entry, one, options.templates) for entry, one in zip(problems.entries, worked, strict=True)
        ],
        variants=[digest(text)[:16] for text in texts],
        questions=[_quiz_question(one, options.templates) for one in worked] if order.quizzes else [],
        engine=outputs["solutions.pdf"].engine,
        warnings=tuple(dict.fromkeys((*outputs["handout.pdf"].warnings, *outputs["solutions.pdf"].warnings))),
    )


def _files(outputs: dict[str, Output], problem_texts: list[str]) -> dict[str, bytes]:
    contents = {name: output.content for name, output in outputs.items()}
    contents |= {f"problem-{i}.yaml": text for i, text in enumerate(problem_texts, 1)}
    return {name: content if isinstance(content, bytes) else content.encode() for name, content in contents.items()}


def _quiz_question(one: _Worked, templates: Path | None) -> str:
    return json.dumps(question(one.words, one.sections, one.answers, one.title, templates))


def _documents(
    problems: ProblemSet, student: Student | None, worked: list[_Worked], say: Phrases
) -> dict[str, Document]:
    """The handout and its solutions, by the names of their files."""
    posed, solved = list[Section](), list[Section]()
    if problems.instructions:
        posed.append(Section((text_panel(Paragraph((problems.instructions,))),)))
    for number, (entry, one) in enumerate(zip(problems.entries, worked, strict=True), 1):
        heading = problem_heading(say, number, entry, one.title)
        posed.append(replace(heading, panels=(one.posed,)))
        solved += [replace(heading, panels=one.sections[0].panels, new_page=number > 1), *one.sections[1:]]
    subtitle = subtitle_of(problems, student, say)
    return {
        "handout": Document(problems.title, tuple(posed), subtitle),
        "solutions": Document(say.word("course.solutions", title=problems.title), tuple(solved), subtitle),
    }


def problem_heading(say: Phrases, number: int, entry: Entry, title: str) -> Section:
    points = say("course.points", points=1 if entry.points == "1" else entry.points) if entry.points else ()
    return Section((), run_on((title,) if title else (), points), say.word("course.problem", number=number), level=1)


def subtitle_of(problems: ProblemSet, student: Student | None, say: Phrases) -> Text:
    parts: list[Text] = [(problems.course,)] if problems.course else []
    if student and student.name:
        parts.append(say("course.student", name=student.name))
    if student and student.id != student.name:
        parts.append(say("course.identity" if student.name else "course.variant", id=student.id))
    return joined(parts, " · ")


def _printed_row(entry: Entry, one: _Worked, templates: Path | None) -> KeyRow:
    def serialised(pairs: list[Named]) -> list[list[str]]:
        return [[text_to_json(name), text_to_json(value)] for name, value in pairs]

    say = phrases_of(templates, "key.yaml")
    givens = size_and_loads(one.words, say) if isinstance(entry.origin, Recipe) else named_givens(one.words)
    found = [(title, answer.shown(one.words)) for answer in one.answers if (title := answer.title(one.words))]
    return KeyRow(
        title=one.title,
        givens=serialised(givens),
        answers=serialised(found or [(say("column.verdict"), say(f"verdict.{one.solution.verdict}"))]),
    )


def _key_rows(number: int, one: _Worked) -> Iterator[list[str]]:
    if not one.answers:
        yield [str(number), "verdict", one.solution.verdict, "", ""]
    yield from ([str(number), *key_row(one.words, answer)] for answer in one.answers)
