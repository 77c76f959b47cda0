"""Build everything for a set: each paper, the key, the merged handouts and the quiz exports."""

import json
import shutil
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import cache, partial
from hashlib import sha256
from pathlib import Path

from tutor.course.backups import fingerprint
from tutor.course.binding import bind
from tutor.course.build_folder import BuildFolder, Record, Warn
from tutor.course.exports import EXPORTS, Bank, gap_weights
from tutor.course.paper import Order, Paper, make_paper, options_of, phrases_of
from tutor.course.printed_key import Rows, batches, key_pages
from tutor.course.quiz import QuizQuestion
from tutor.course.roster import Student, read_roster
from tutor.course.seeds import choose_seed
from tutor.course.sets import Entry, ProblemSet, locate_set, read_set
from tutor.course.stable_random import digest
from tutor.course.variants import Source, sound
from tutor.course.workers import in_order
from tutor.errors import Place, TutorError, require_templates
from tutor.files.disk import read_text, shipped
from tutor.files.nodes import Node
from tutor.formats.output import Options
from tutor.formats.spreadsheet import Trusted, csv_text
from tutor.problem.reader import read_problem
from tutor.problem.standard import parse_problem
from tutor.questions.solve import solve

_MOST_NAMED = 8
Class = Sequence[Student | None]  # None stands for the single paper of a build with no class


@dataclass(frozen=True)
class Summary:
    made: int
    kept: int
    engine: str


def plan_build(
    name: str,
    path: Path,
    options: Options,
    exports: Sequence[str] = (),
    *,
    variants: int | None = None,
    roster: Path | None = None,
    id_column: str | None = None,
    name_columns: Sequence[str] = (),
    encoding: str | None = None,
    seed: str | None = None,
    detail: str | None = None,
) -> tuple["Build", list[str]]:
    """Reads and validates everything, and writes nothing. Returns the build and its warnings."""
    if variants and roster:
        raise TutorError("give --variants or --roster, not both")
    exports = [Node(kind, Place("--export")).word("quiz format", EXPORTS) for kind in exports]
    problems = read_set(locate_set(name))
    numbered: Class = [Student(str(i + 1)) for i in range(variants)] if variants else [None]
    warnings: list[str] = []
    students = read_roster(roster, id_column, name_columns, encoding, warnings.append) if roster else numbered
    inputs = [
        problems.file,
        roster,
        *(entry.origin.file for entry in problems.entries if isinstance(entry.origin, Source)),
    ]
    output = BuildFolder(path, [Path(file) for file in inputs if file])
    output.refuse_to_overwrite_inputs(None, ["key.csv"])
    for student in students:
        output.refuse_to_overwrite_inputs(student, [f"problem-{i + 1}.yaml" for i in range(len(problems.entries))])
    order, seeds_seen = _order(problems, options), output.seeds()
    problems = replace(problems, seed=choose_seed(order, students, output, seed, warnings.append))
    warnings += _validate(problems, students)
    return Build(replace(order, problems=problems, detail=detail), students, output, exports, seeds_seen), warnings


def _order(problems: ProblemSet, options: Options) -> Order:
    folder, engine = options.templates, options.engine
    require_templates(folder)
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
    )


def _validate(problems: ProblemSet, students: Class) -> list[str]:
    """Raises for the first problem that cannot be set, and returns warnings."""
    warnings: list[str] = []
    for number, entry in enumerate(problems.entries, 1):
        warnings += solve(sound(read_problem(_first_drawn(problems, entry, students[0])))).problem.warnings
        if not isinstance(source := entry.origin, Source):
            continue
        if source.count != 1:
            warnings += _warnings_on_typing(source)
        if source.count < len(students):
            counted = f"{source.count} distinct {'variants' if source.count > 1 else 'variant'}"
            warnings.append(f"{entry.place}: problem {number} has only {counted} for {len(students)} students")
    return list(dict.fromkeys(warnings))


def _first_drawn(problems: ProblemSet, entry: Entry, student: Student | None) -> Node:
    """A student's problem. One that does not vary is the author's own file, so that errors have its line numbers."""
    if isinstance(entry.origin, Source) and entry.origin.count == 1:
        return entry.origin.root
    return parse_problem(entry.text_for(problems.seed, student.id if student else None), problems.file_of(entry))


def _warnings_on_typing(source: Source) -> Sequence[str]:
    """A student's own file no longer has the author's lists, ranges and comments, in which slips can hide."""
    try:
        return read_problem(source.root).warnings
    except TutorError:
        return ()  # the first value of each list need not make a sound problem; a draw is tried until one does


@cache
def _tutor_stamp() -> str:
    """Changes with the tutor's code and templates, so that a corrected answer reaches papers built before."""
    code, templates = Path(__file__).parent.parent.rglob("*.py"), shipped("templates").rglob("*")
    return digest(sorted(fingerprint(path) for path in (*code, *templates)))


def _some(names: Sequence[object]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(map(str, names[:_MOST_NAMED])) + more


@dataclass(frozen=True)
class Build:
    order: Order
    students: Class
    output: BuildFolder
    exports: Sequence[str]
    seeds_seen: Record  # the folder's, when the seed was chosen

    def run(
        self,
        executor: Executor,
        width: int,
        advance: Callable[[int], None] = lambda _: None,
        warn: Warn = lambda _: None,
    ) -> Summary:
        """Warnings are given as they arise, since they still matter if the build then fails."""
        with self.output.locked():
            self._claim_seed()
            exports = self._exports_to_write(warn)
            made = self._papers(replace(self.order, quizzes=bool(exports)), executor, width, advance, warn)
            engine = self._key_table(warn)
            self._printed_key(executor, width, warn)
            self._handouts(warn)
            self._export(exports, warn)
            self._report_other_papers(warn)
        return Summary(made, len(self.students) - made, engine)

    def _claim_seed(self) -> None:
        problems, seeds = self.order.problems, self.output.seeds()
        if seeds != self.seeds_seen and seeds.get("seed") != problems.seed:
            cause = "another build changed this folder's seed while this one was starting; run the command again"
            raise TutorError(cause, Place(str(self.output.root)))
        self.output.remember_seeds(problems.seed, problems.stated_seed)

    def _exports_to_write(self, warn: Warn) -> list[str]:
        """Those asked for, and those that an earlier build wrote, which would otherwise keep old answers."""
        exports = list(dict.fromkeys(self.exports))
        for kind, (name, _) in EXPORTS.items():
            if kind not in exports and self.output.is_ours(name):
                exports.append(kind)
            elif kind not in exports and (path := self.output.root / name).exists():
                warn(f"{path} is left as it was, and may have old answers; --export {kind} writes it again")
        return exports

    def _papers(self, order: Order, executor: Executor, width: int, advance: Callable[[int], None], warn: Warn) -> int:
        """Makes those that are not up to date, and returns how many."""
        output, stamp = self.output, digest(_tutor_stamp(), repr(replace(order, quizzes=False)), order.detail)
        waiting = [student for student in self.students if not output.is_finished(student, stamp, order.quizzes)]
        advance(len(self.students) - len(waiting))
        papers = in_order(executor, width, make_paper, ((order, student) for student in waiting))
        changed, restyled = [], []
        try:
            for student, paper in zip(waiting, papers, strict=True):
                if (before := output.record(student)) and before["variants"] != paper.variants:
                    output.set_aside(student)
                    changed.append(output.folder(student))
                elif before and _has_new_handout(paper, before):
                    restyled.append(output.folder(student))
                output.save(student, stamp, paper, warn)
                advance(1)
        finally:
            if changed:
                kept = f"their earlier problem files and key are kept in {output.replaced}"
                warn(f"the problems have changed on papers that were already built ({_some(changed)}); {kept}")
            if restyled:
                warn(f"handouts have new wording or layout, but the same problems and numbers ({_some(restyled)})")
        return len(waiting)

    def _key_table(self, warn: Warn) -> str:
        """Returns the engine that made the papers."""
        papers, warnings = set(), dict[str, None]()
        with self.output.writing("key.csv", warn) as file:
            file.write(csv_text([["id", "name", "problem", "quantity", "value", "unit", "sense"]]).encode())
            for student in self.students:
                record, who = self.output.record(student), [student.id, student.name] if student else ["", ""]
                rows = (
                    [*who, number, quantity, _value(value), *rest] for number, quantity, value, *rest in record["key"]
                )
                file.write(csv_text(rows).encode())
                papers.add(digest(record["variants"])[:16])
                warnings |= dict.fromkeys(record["warnings"])
        for warning in warnings:
            warn(warning)
        if len(papers) < len(self.students):
            warn(f"there are {len(papers)} distinct papers for {len(self.students)} students")
        return str(record["engine"])

    def _printed_key(self, executor: Executor, width: int, warn: Warn) -> None:
        jobs = (
            (self.order, [self._filled(rows) for rows in batch])
            for batch in batches(len(self.order.problems.entries), self.students)
        )
        with self.output.writing("key.tex", warn) as source, self.output.writing("key.pdf", warn) as pdf:

            def parts() -> Iterator[tuple[str, bytes]]:
                for i, pages in enumerate(in_order(executor, width, key_pages, jobs)):
                    body = pages.tex.rpartition(r"\end{document}")[0]
                    source.write((r"\clearpage" + body.partition(r"\begin{document}")[2] if i else body).encode())
                    for warning in pages.warnings:
                        warn(warning)
                    yield pages.bookmark, pages.pdf

            bind(pdf, parts())
            source.write(b"\\end{document}\n")

    def _filled(self, rows: Rows) -> Rows:
        return replace(rows, cells=[self.output.record(student)["lines"][rows.problem] for student in rows.students])

    def _handouts(self, warn: Warn) -> None:
        if named := [student for student in self.students if student is not None]:
            with self.output.writing("handouts.pdf", warn) as file:
                paths = ((student.name or student.id, self.output.folder(student) / "handout.pdf") for student in named)
                bind(file, ((bookmark, path.read_bytes()) for bookmark, path in paths))
        elif (path := self.output.root / "handouts.pdf").exists():
            warn(f"{path} is left from an earlier build for a class, and does not go with the new key")

    def _report_other_papers(self, warn: Warn) -> None:
        root, others = self.output.root, self.output.other_papers(self.students)
        if names := [root / "handout.pdf" if folder == root else folder for folder in others]:
            warn(f"papers left from an earlier build are not in the key, and may have old answers: {_some(names)}")

    def _export(self, exports: list[str], warn: Warn) -> None:
        if not exports:
            return
        problems, banks = self.order.problems, []
        say = phrases_of(options_of(self.order).templates)
        for i, entry in enumerate(problems.entries):
            variants = list(dict.fromkeys(self.output.record(student)["variants"][i] for student in self.students))
            if first := next(self._questions(variants), None):
                title = say.word("course.quiz-bank", number=i + 1, title=first["title"])
                banks.append(Bank(title, entry.points, partial(self._questions, variants), say))
                if "moodle" in exports and (fault := _points_fault(banks[-1])):
                    warn(f"{entry.place}: {fault}")
            else:
                warn(f"{entry.place}: problem {i + 1} has no numerical answer, so it is not exported")
        for kind in exports:
            name, write = EXPORTS[kind]
            before = fingerprint(path := self.output.root / name)
            with self.output.writing(name, warn) as file:
                write(file, problems.title, banks)
            if kind not in self.exports and fingerprint(path) != before:
                warn(f"{path} was brought up to date with the papers; import it again")

    def _questions(self, variants: list[str]) -> Iterator[QuizQuestion]:
        questions: Iterator[QuizQuestion] = (json.loads(self.output.question_path(v).read_bytes()) for v in variants)
        return (question for question in questions if question["gaps"])


def _points_fault(bank: Bank) -> str:
    counts = (len(question["gaps"]) for question in bank.questions())
    count = next((count for count in counts if gap_weights(bank.points, count) is None), None)
    if count is None:
        return ""
    return (
        f"Moodle gives each gap a whole number of marks, so {count} gaps cannot share {bank.points} points and have"
        f" one each; set the question's maximum mark in the quiz to {bank.points}"
    )


def _has_new_handout(paper: Paper, before: Record) -> bool:
    return bool(sha256(paper.files["handout.tex"]).hexdigest() != before["files"].get("handout.tex"))


def _value(text: str) -> str:
    """A negative number is no formula; a negative expression in symbols would be, so it is bracketed."""
    try:
        float(text)
    except ValueError:
        return f"({text})" if text.startswith("-") else text
    return Trusted(text)
