"""Build everything for a set: each paper, the key, the merged handouts and the quiz exports."""

import json
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field, replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

from tutor.course.dice import digest
from tutor.course.exports import EXPORTS, Bank
from tutor.course.merging import merge_pdfs
from tutor.course.paper import Order, make_paper, options_of, phrases_of, subtitle_of
from tutor.course.quiz import Question
from tutor.course.roster import Student, read_roster
from tutor.course.sets import ProblemSet, locate_set, read_set
from tutor.course.store import Store
from tutor.course.stored import thaw
from tutor.course.variants import Source, sound
from tutor.course.workers import in_order
from tutor.errors import Place, TutorError
from tutor.files import read_text, replacing
from tutor.problem.reader import read_problem
from tutor.problem.source import Node, parse
from tutor.rendering.document import Document, Paragraph, Section, text_panel
from tutor.rendering.output import Options, document_output
from tutor.rendering.phrases import joined
from tutor.rendering.spreadsheet import Trusted, csv_text
from tutor.solving.solution import solve

_KEY_BATCH = 12  # students to a job of the printed key; Typst keeps its last ten documents in memory
Class = Sequence[Student | None]  # None stands for the single paper of a build with no class


@dataclass
class Summary:
    made: int = 0
    kept: int = 0
    engine: str = ""
    warnings: list[str] = field(default_factory=list)


def plan_build(
    name: str,
    output: Path,
    options: Options,
    exports: Sequence[str] = (),
    *,
    variants: int | None = None,
    roster: Path | None = None,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    seed: str | None = None,
) -> tuple["Build", list[str]]:
    """Reads and validates everything, and writes nothing. Returns the build and its warnings."""
    if variants and roster:
        raise TutorError("give --variants or --roster, not both")
    exports = [Node(kind, Place("--export")).word("quiz format", EXPORTS) for kind in exports]
    problems = read_set(locate_set(name))
    problems = problems if seed is None else replace(problems, seed=seed)
    numbered: Class = [Student(str(i + 1)) for i in range(variants)] if variants else [None]
    warnings: list[str] = []
    students = read_roster(roster, id_column, name_columns, encoding, warnings.append) if roster else numbered
    warnings += _validate(problems, students)
    inputs = [
        problems.file,
        roster,
        *(entry.origin.file for entry in problems.entries if isinstance(entry.origin, Source)),
    ]
    store = Store(output, [Path(path) for path in inputs if path])
    store.refuse_to_overwrite_inputs(None, ["key.csv"])
    for student in students:
        store.refuse_to_overwrite_inputs(student, [f"problem-{i + 1}.yaml" for i in range(len(problems.entries))])
    return Build(_order(problems, options, bool(exports)), students, store, exports), warnings


def _order(problems: ProblemSet, options: Options, quizzes: bool) -> Order:
    folder, engine = options.templates, options.engine
    if folder is not None and not folder.is_dir():
        raise TutorError("there is no such folder of templates", Place(str(folder)))
    if engine == "latex" and not shutil.which("pdflatex"):
        raise TutorError("pdflatex is not installed; use --engine typst, which needs nothing")
    kinds = (".j2", ".yaml", ".css", ".js")
    files = sorted(path for path in folder.rglob("*") if path.suffix in kinds and path.is_file()) if folder else []
    templates = tuple((path.relative_to(folder or "").as_posix(), read_text(path)) for path in files)
    return Order(
        problems,
        "typst" if engine == "auto" and not shutil.which("pdflatex") else engine,
        options.paper,
        templates,
        quizzes,
    )


def _validate(problems: ProblemSet, students: Class) -> list[str]:
    """Raises for the first problem that cannot be set, and returns warnings."""
    warnings: list[str] = []
    for number, entry in enumerate(problems.entries, 1):
        source = entry.origin if isinstance(entry.origin, Source) else None
        fixed = source is not None and source.count == 1
        root = (
            source.root
            if source and fixed
            else parse(
                entry.text_for(problems.seed, students[0].id if students[0] else None),
                source.file if source else problems.file,
            )
        )
        warnings += solve(sound(read_problem(root))).problem.warnings
        if source and source.count < len(students):
            counted = f"{source.count} distinct variant{'s' * (source.count > 1)}"
            warnings.append(f"{entry.place}: problem {number} has only {counted} for {len(students)} students")
    return warnings


@dataclass(frozen=True)
class Build:
    order: Order
    students: Class
    store: Store
    exports: Sequence[str] = ()

    def run(self, executor: Executor, width: int, advance: Callable[[int], None] = lambda _: None) -> Summary:
        store, order, summary = self.store, self.order, Summary()
        store.open()
        stamp = digest(version("statics-tutor"), repr(replace(order, quizzes=False)))
        waiting = [student for student in self.students if not store.is_finished(student, stamp, order.quizzes)]
        summary.made, summary.kept = len(waiting), len(self.students) - len(waiting)
        advance(summary.kept)
        papers = in_order(executor, width, make_paper, ((order, student) for student in waiting))
        for student, paper in zip(waiting, papers, strict=True):
            summary.warnings += store.save(student, stamp, paper)
            advance(1)
        self._key_table(summary)
        self._printed_key(executor, width)
        if self.students[0] is not None:
            with replacing(store.root / "handouts.pdf", store.state) as file:
                merge_pdfs(file, ((store.folder(student) / "handout.pdf").read_bytes() for student in self.students))
        self._export(summary)
        return summary

    def _key_table(self, summary: Summary) -> None:
        papers = set()
        with replacing(self.store.root / "key.csv", self.store.state) as file:
            file.write(csv_text([["id", "name", "problem", "quantity", "value", "unit", "sense"]]).encode())
            for student in self.students:
                record, who = self.store.record(student), [student.id, student.name] if student else ["", ""]
                rows = (
                    [*who, number, quantity, _value(value), *rest] for number, quantity, value, *rest in record["key"]
                )
                file.write(csv_text(rows).encode())
                papers.add(digest(record["variants"])[:16])
                summary.engine = record["engine"]
                summary.warnings += [warning for warning in record["warnings"] if warning not in summary.warnings]
        if len(papers) < len(self.students):
            summary.warnings.append(f"there are {len(papers)} distinct papers for {len(self.students)} students")

    def _printed_key(self, executor: Executor, width: int) -> None:
        batches = (self.students[i : i + _KEY_BATCH] for i in range(0, len(self.students), _KEY_BATCH))
        jobs = (
            (self.order, [(student, self.store.record(student)["lines"]) for student in batch]) for batch in batches
        )
        root, state = self.store.root, self.store.state
        with replacing(root / "key.tex", state) as source, replacing(root / "key.pdf", state) as pdf:

            def pages() -> Iterator[bytes]:
                for i, (tex, data) in enumerate(in_order(executor, width, _key_pages, jobs)):
                    body = tex.rpartition(r"\end{document}")[0]
                    source.write((r"\clearpage" + body.partition(r"\begin{document}")[2] if i else body).encode())
                    yield data

            merge_pdfs(pdf, pages())
            source.write(b"\\end{document}\n")

    def _export(self, summary: Summary) -> None:
        problems, banks = self.order.problems, []
        for i, entry in enumerate(problems.entries if self.exports else ()):
            variants = list(dict.fromkeys(self.store.record(student)["variants"][i] for student in self.students))
            if first := next(self._questions(variants), None):
                banks.append(
                    Bank(f"Problem {i + 1}: {first['title']}", entry.points, partial(self._questions, variants))
                )
            else:
                summary.warnings.append(
                    f"{entry.place}: problem {i + 1} has no numerical answer, so it is not exported"
                )
        for name, write in (EXPORTS[kind] for kind in self.exports):
            with replacing(self.store.root / name, self.store.state) as file:
                write(file, problems.title, banks)

    def _questions(self, variants: list[str]) -> Iterator[Question]:
        questions: Iterator[Question] = (json.loads(self.store.question_path(v).read_bytes()) for v in variants)
        return (question for question in questions if question["gaps"])


def _value(text: str) -> str:
    """A negative number is no formula; a negative expression in symbols would be, so it is bracketed."""
    try:
        float(text)
    except ValueError:
        return f"({text})" if text.startswith("-") else text
    return Trusted(text)


def _key_pages(order: Order, batch: list[tuple[Student | None, list[list[str]]]]) -> tuple[str, bytes]:
    options = options_of(order)
    say, sections = phrases_of(options.templates), []
    for student, problems in batch:
        texts = [joined(map(thaw, lines), "; ") for lines in problems]
        blocks = [Paragraph((*text, "."), (f"{number}.",)) for number, text in enumerate(texts, 1)]
        sections.append(Section((text_panel(*blocks),), subtitle_of(replace(order.problems, course=""), student, say)))
    document = Document(
        say.word("course.key", title=order.problems.title), tuple(sections), subtitle_of(order.problems, None, say)
    )
    tex, pdf = (document_output(document, format, options).content for format in ("tex", "pdf"))
    assert isinstance(tex, str) and isinstance(pdf, bytes)
    return tex, pdf
