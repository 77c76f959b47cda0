"""What the server's workers do. Each job takes plain data and returns what the page needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any

from tutor.composition.compose import solution_document
from tutor.composition.statement import statement
from tutor.course.generate import Recipe, generate
from tutor.course.stable_random import StableRandom
from tutor.course.variants import Source
from tutor.errors import NotSolvableError, TutorError
from tutor.exact import Exact
from tutor.figures.freebody import free_body_figure
from tutor.figures.sketch import Sketch
from tutor.files.disk import read_text, shipped_problems
from tutor.formats.output import Options, document_output, solution_output
from tutor.formats.plain import plain
from tutor.formats.templating import html_fragment, html_text
from tutor.marking.answers import is_found
from tutor.marking.examiner import Examiner
from tutor.marking.hints import LEVELS, next_hint
from tutor.marking.judging.headings import Heading
from tutor.marking.judging.notebook import Notebook
from tutor.marking.marks import Mark
from tutor.marking.reading.statements import BodyKind
from tutor.marking.reports import closing_words, marked_document
from tutor.marking.truth import Quantity, Truth
from tutor.marking.weights import USUAL_WEIGHTS, Weights
from tutor.marking.work import mark_work
from tutor.model.problem import Problem
from tutor.narration.document import Document, Figure, Panel, Section
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.senses import Board
from tutor.notation.terms import Writer
from tutor.problem.reader import read_problem
from tutor.problem.standard import parse_problem
from tutor.questions.solve import solve
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.system import System
from tutor.web import pointing

Json = dict[str, Any]
Origin = Source | Recipe
_MOST_PREVIEWED_SECTIONS = 300


@dataclass(frozen=True)
class Exercise:
    """One variant of one problem, and the folder of templates to show it with. Variant 0 is the file's own."""

    origin: Origin
    variant: int = 0
    templates: Path | None = None


@dataclass(frozen=True)
class _Prepared:
    """All of an exercise that can be kept between requests."""

    text: str
    problem: Problem
    templates: Path | None

    @cached_property
    def say(self) -> Phrases:
        return Phrases(self.templates)

    @cached_property
    def examiner(self) -> Examiner:
        return Examiner(self.problem, self.templates)

    @cached_property
    def opening(self) -> Panel:
        return statement(Vocabulary(System(self.problem), self.say))


@lru_cache(maxsize=128)
def _prepared(exercise: Exercise) -> _Prepared:
    origin, random = exercise.origin, StableRandom(("practice", exercise.variant))
    if isinstance(origin, Recipe):
        text, file = generate(origin, random), origin.family
    else:
        text, file = origin.similar(random) if exercise.variant else origin.first(), origin.file
    return _Prepared(text, read_problem(parse_problem(text, file)), exercise.templates)


def _samples(templates: Path | None = None) -> Iterator[tuple[Exercise, str]]:
    """A truss and a beam in symbols, each with some work on it."""
    for name, work in (("truss-first", "joint A\nFy: 3 + F_AB = 0"), ("beam-uniform", "0 < x < L\nV = wL/2")):
        yield Exercise(Source(read_text(shipped_problems()[name]), name), templates=templates), work


def warm_up() -> None:
    import_module("sympy")  # or the first problem in symbols would hold up every request behind it
    for exercise, work in _samples():
        check(exercise, work, 1, 0)


def try_templates(templates: Path) -> None:
    """Raise the first error that sample jobs meet in the templates, so that the teacher sees it before a student."""
    for exercise, work in _samples(templates):
        problem(exercise)
        check(exercise, work, 2, 0)
        hint(exercise, work, LEVELS)
        document = solution_document(solve(_prepared(exercise).problem), _prepared(exercise).say)
        for format in ("html", "typst", "tex"):
            document_output(document, format, Options(templates=templates))


def problem(exercise: Exercise) -> Json:
    prepared, templates = _prepared(exercise), exercise.templates
    figure = prepared.opening.figure
    assert figure is not None
    try:
        choices, note = [{"tag": tag, "line": line} for tag, line in pointing.choices(prepared.examiner)], ""
    except NotSolvableError:
        choices, note = [], prepared.say.word("browser.no-lines")
    return {
        "statement": html_fragment(templates, document=Document("", (Section((Panel(prepared.opening.groups),)),))),
        "figure": html_fragment(templates, figure=figure),
        "choices": choices,
        "members": [] if prepared.problem.bodies else [member.name for member in prepared.problem.members],
        "note": note,
        "file": prepared.text,
        "source": exercise.origin.text if isinstance(exercise.origin, Source) else prepared.text,
    }


def cut(exercise: Exercise, drag: Sequence[Sequence[float]], members: Sequence[str]) -> Json:
    prepared = _prepared(exercise)
    named = prepared.examiner.truth.system.named
    if members:
        bars = [named[key] for name in members if (key := f"F_{name}") in named]
        return {"lines": pointing.section_lines(prepared.examiner, bars)}
    assert prepared.opening.figure is not None
    scene = prepared.opening.figure.scene
    return {"lines": pointing.cut_lines(prepared.examiner, scene, [complex(x, scene.height - y) for x, y in drag])}


def check(exercise: Exercise, work: str, focus: int, side: int, weights: Weights = USUAL_WEIGHTS) -> Json:
    """`focus` is the line whose free body is shown, and `side` which side of a cut."""
    prepared = _prepared(exercise)
    examiner = prepared.examiner
    marked, truth = mark_work(examiner, work, weights), examiner.truth
    report, solved = marked.report, {}
    for unknown, quantity in truth.unknowns.items():
        if unknown.kind is UnknownKind.BAR and is_found(marked.notebook, quantity):
            sign = truth.problem.assumptions.sign(truth.values[unknown])
            solved[unknown.name.removeprefix("F_")] = {1: "tension", -1: "compression", 0: "zero", None: "found"}[sign]
    shown = next((mark for mark in reversed(report.lines) if mark.line <= focus), None)
    return {
        "lines": [_line(mark) for mark in report.lines],
        "complete": report.complete,
        "score": report.score,
        "grade": report.grade,
        "summary": plain(closing_words(report, examiner.feedback.say)),
        "solved": solved,
        "body": _free_body(prepared, marked.notebook, shown, side) if shown else None,
    }


def _line(mark: Mark) -> Json:
    texts = {"read": html_text(mark.outcome.read), "message": html_text(mark.outcome.message)}
    return {"line": mark.line, "verdict": mark.verdict, "mistake": mark.mistake} | texts


def _free_body(prepared: _Prepared, notebook: Notebook, mark: Mark, side: int) -> Json | None:
    """Drawn with the student's own senses and values, so it gives nothing away."""
    examiner, outcome = prepared.examiner, mark.outcome
    sides = _sides(examiner.truth, mark.heading)
    body = sides[side % len(sides)] if sides else None
    if outcome.culprits and outcome.body:
        body = outcome.body
    if body is None or not mark.heading.separates:
        return None
    quantities = _quantities_on(examiner.truth, body)
    values = {u: value for u, q in quantities.items() if (value := _held(examiner, notebook, u, q)) is not None}
    turned = frozenset(u for u, quantity in quantities.items() if notebook.arrows.usual(quantity) != quantity.sense)
    sketch, figure = _drawn(examiner, body, tuple(values.items()), turned, prepared.templates)
    unknown = [u for u in quantities if u not in values]
    return {
        "title": html_text(examiner.feedback.body(body)),
        "figure": figure,
        "unknowns": len(unknown),
        "reverse": {f"force:{u.name}": pointing.reversing_line(notebook, quantities[u]) for u in unknown},
        "culprits": [sketch.tag(force) for force in outcome.culprits if force in body.forces],
        "sides": len(sides),
    }


def _sides(truth: Truth, heading: Heading) -> list[FreeBody]:
    """The free bodies that a heading offers: both sides of a cut or a section, or else just one."""
    if heading.settings and not heading.bodies and (where := heading.settings[0].where):
        return sorted(truth.cut_bodies(where)[:2], key=lambda body: len(body.forces))
    return list(heading.bodies[: 2 if heading.kind is BodyKind.SECTION else 1])


def _quantities_on(truth: Truth, body: FreeBody) -> dict[Unknown, Quantity]:
    where = None
    if body.kind is FreeBodyKind.CUT:
        where = next((segment for segment in truth.segments if body in truth.cut_bodies(segment)), None)
    return {
        u: truth.internal(where, u.name) if where and u.kind is UnknownKind.INTERNAL else truth.unknowns[u]
        for u in body.unknowns
    }


def _held(examiner: Examiner, notebook: Notebook, unknown: Unknown, quantity: Quantity) -> Exact | None:
    """The value that the student has for a force, right or wrong, if it can be put on its arrow."""
    if unknown.kind is UnknownKind.INTERNAL:
        return None
    truth, belief = examiner.truth, notebook.belief(quantity)
    if belief is None or quantity.unknown is None:
        return None
    if truth.values[quantity.unknown].symbolic:
        return truth.values[quantity.unknown] if belief.right else None
    value = belief.value(truth.worlds[0])
    return Exact(Fraction(f"{value:.5g}")) if abs(value) < 1e18 else None


@lru_cache(maxsize=512)
def _drawn(
    examiner: Examiner,
    body: FreeBody,
    values: tuple[tuple[Unknown, Exact], ...],
    turned: frozenset[Unknown],
    templates: Path | None,
) -> tuple[Sketch, str]:
    words = examiner.feedback.words
    sketch = Sketch(
        words.system, Writer(Board(words.problem, words.style, dict(values), turned), body), show_all_slopes=True
    )
    description = words.say("describe.free-body", forces=[sketch.text(force) for force in body.forces[:20]])
    return sketch, html_fragment(templates, figure=Figure(partial(free_body_figure, sketch), description))


def hint(exercise: Exercise, work: str, level: int) -> Json:
    examiner = _prepared(exercise).examiner
    found = next_hint(examiner, mark_work(examiner, work), level)
    return {"level": level, "done": found.done, "parts": [html_text(part) for part in found.parts]}


def marked_pdf(exercise: Exercise, work: str, weights: Weights) -> str | bytes:
    examiner = _prepared(exercise).examiner
    document = marked_document(examiner, {examiner.truth.problem.file: mark_work(examiner, work, weights).report})
    return document_output(document, "pdf", Options("typst", templates=exercise.templates)).content


def solution_page(exercise: Exercise) -> str | bytes:
    return solution_output(solve(_prepared(exercise).problem), "html", Options(templates=exercise.templates)).content


def author(text: str, format: str, templates: Path | None) -> Json | str | bytes:
    """The embedded engine makes the PDF, so that nothing is written to the server's disk."""
    solution = solve(read_problem(parse_problem(text, "problem.yaml")))
    if format != "html":
        return solution_output(solution, format, Options("typst", templates=templates)).content
    say = Phrases(templates)
    document = solution_document(solution, say)
    warnings = [warning.removeprefix("problem.yaml:").partition(": ") for warning in solution.problem.warnings]
    if len(document.sections) > _MOST_PREVIEWED_SECTIONS:
        raise TutorError(say.word("browser.too-long"))
    return {
        "title": document.title,
        "html": html_fragment(templates, document=document),
        "warnings": [{"line": int(line), "message": message} for line, _, message in warnings],
    }
