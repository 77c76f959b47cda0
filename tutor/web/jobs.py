"""What the server's workers do. Each job takes plain data and returns what the page needs."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from importlib import import_module
from typing import Any

from tutor.course.generate import Recipe, generate
from tutor.course.stable_random import StableRandom
from tutor.course.variants import Source
from tutor.errors import NotSolvableError, TutorError
from tutor.exact import Exact
from tutor.figures.freebody import Sketch, free_body_figure
from tutor.files.disk import read_text, shipped_problems
from tutor.formats.output import Options, document_output, solution_output
from tutor.formats.plain import plain
from tutor.formats.templating import html_fragment, html_text
from tutor.marking.answers import is_found
from tutor.marking.examiner import Examiner
from tutor.marking.hints import next_hint
from tutor.marking.judging.notebook import Notebook
from tutor.marking.marks import Mark
from tutor.marking.reading.statements import BodyKind
from tutor.marking.reports import closing_words, marked_document
from tutor.marking.truth import Quantity
from tutor.marking.weights import USUAL_WEIGHTS, Weights
from tutor.marking.work import mark_work
from tutor.model.problem import Problem
from tutor.narration.compose import solution_document
from tutor.narration.document import Document, Figure, Panel, Section
from tutor.narration.opening import statement
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.senses import Board
from tutor.notation.terms import Writer
from tutor.problem.reader import read_problem
from tutor.problem.standard import parse_problem
from tutor.solving.solution import solve
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.system import System
from tutor.web import pointing

Json = dict[str, Any]
Origin = Source | Recipe


@dataclass(frozen=True)
class _Desk:
    """One variant of one problem, with all that can be kept between requests."""

    text: str
    problem: Problem

    @cached_property
    def examiner(self) -> Examiner:
        return Examiner(self.problem)

    @cached_property
    def opening(self) -> Panel:
        return statement(Vocabulary(System(self.problem), Phrases()))


@lru_cache(maxsize=128)
def _desk(origin: Origin, variant: int) -> _Desk:
    random = StableRandom(("practice", variant))
    if isinstance(origin, Recipe):
        text, file = generate(origin, random), origin.family
    else:
        text, file = origin.similar(random) if variant else origin.first(), origin.file
    return _Desk(text, read_problem(parse_problem(text, file)))


def warm_up() -> None:
    import_module("sympy")  # or the first problem in symbols would hold up every request behind it
    for name, work in (("truss-first", "joint A\nFy: 3 + F_AB = 0"), ("beam-uniform", "0 < x < L\nV = wL/2")):
        check(Source(read_text(shipped_problems()[name]), name), 0, work, 1, 0)


def problem(origin: Origin, variant: int) -> Json:
    desk = _desk(origin, variant)
    figure = desk.opening.figure
    assert figure is not None
    try:
        choices, note = [{"tag": tag, "line": line} for tag, line in pointing.choices(desk.examiner)], ""
    except NotSolvableError:
        choices, note = [], "This problem asks for an argument in words, so there are no lines to check."
    return {
        "statement": html_fragment(document=Document("", (Section((Panel(desk.opening.groups),)),))),
        "figure": html_fragment(figure=figure),
        "choices": choices,
        "members": [] if desk.problem.bodies else [member.name for member in desk.problem.members],
        "note": note,
        "file": desk.text,
        "source": origin.text if isinstance(origin, Source) else desk.text,
    }


def cut(origin: Origin, variant: int, drag: Sequence[Sequence[float]], members: Sequence[str]) -> Json:
    desk = _desk(origin, variant)
    named = desk.examiner.truth.system.named
    if members:
        return {
            "lines": pointing.section_lines(
                desk.examiner, [named[key] for name in members if (key := f"F_{name}") in named]
            )
        }
    assert desk.opening.figure is not None
    scene = desk.opening.figure.scene
    return {"lines": pointing.cut_lines(desk.examiner, scene, [complex(x, scene.height - y) for x, y in drag])}


def check(origin: Origin, variant: int, work: str, focus: int, side: int, weights: Weights = USUAL_WEIGHTS) -> Json:
    """`focus` is the line whose free body is shown, and `side` which side of a cut."""
    examiner = _desk(origin, variant).examiner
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
        "body": _free_body(examiner, marked.notebook, shown, side) if shown else None,
    }


def _line(mark: Mark) -> Json:
    texts = {"read": html_text(mark.outcome.read), "message": html_text(mark.outcome.message)}
    return {"line": mark.line, "verdict": mark.verdict, "mistake": mark.mistake} | texts


def _free_body(examiner: Examiner, notebook: Notebook, mark: Mark, side: int) -> Json | None:
    """Drawn with the student's own senses and values, so it gives nothing away."""
    truth, heading = examiner.truth, mark.heading
    where = heading.settings[0].where if heading.settings and not heading.bodies else None
    sides = (
        sorted(truth.cut_bodies(where)[:2], key=lambda body: len(body.forces)) if where else list(heading.bodies[:2])
    )
    sides = sides if where or heading.kind is BodyKind.SECTION else sides[:1]
    body = (
        mark.outcome.body
        if mark.outcome.culprits and mark.outcome.body
        else sides[side % len(sides)]
        if sides
        else None
    )
    if body is None or not heading.separates:
        return None
    where = (
        next((w for w in truth.segments if body in truth.cut_bodies(w)), None)
        if body.kind is FreeBodyKind.CUT
        else None
    )
    quantities = {
        u: truth.internal(where, u.name) if where and u.kind is UnknownKind.INTERNAL else truth.unknowns[u]
        for u in body.unknowns
    }
    values = {
        u: value
        for u, q in quantities.items()
        if u.kind is not UnknownKind.INTERNAL and (value := _held(examiner, notebook, q)) is not None
    }
    turned = frozenset(u for u, quantity in quantities.items() if notebook.arrows.usual(quantity) != quantity.sense)
    sketch, figure = _drawn(examiner, body, tuple(values.items()), turned)
    unknown = [u for u in quantities if u not in values]
    return {
        "title": html_text(examiner.feedback.body(body)),
        "figure": figure,
        "unknowns": len(unknown),
        "reverse": {f"force:{u.name}": pointing.reversing_line(notebook, quantities[u]) for u in unknown},
        "culprits": [sketch.tag(force) for force in mark.outcome.culprits if force in body.forces],
        "sides": len(sides),
    }


def _held(examiner: Examiner, notebook: Notebook, quantity: Quantity) -> Exact | None:
    truth, belief = examiner.truth, notebook.belief(quantity)
    if belief is None or quantity.unknown is None:
        return None
    if truth.values[quantity.unknown].symbolic:
        return truth.values[quantity.unknown] if belief.right else None
    value = belief.value(truth.worlds[0])
    return Exact(Fraction(f"{value:.5g}")) if abs(value) < 1e18 else None


@lru_cache(maxsize=512)
def _drawn(
    examiner: Examiner, body: FreeBody, values: tuple[tuple[Unknown, Exact], ...], turned: frozenset[Unknown]
) -> tuple[Sketch, str]:
    words = examiner.feedback.words
    sketch = Sketch(
        words.system, Writer(Board(words.problem, words.style, dict(values), turned), body), show_all_slopes=True
    )
    description = words.say("describe.free-body", forces=[sketch.text(force) for force in body.forces[:20]])
    return sketch, html_fragment(figure=Figure(partial(free_body_figure, sketch), description))


def hint(origin: Origin, variant: int, work: str, level: int) -> Json:
    examiner = _desk(origin, variant).examiner
    found = next_hint(examiner, mark_work(examiner, work), level)
    return {"level": level, "done": found.done, "parts": [html_text(part) for part in found.parts]}


def marked_pdf(origin: Origin, variant: int, work: str, weights: Weights) -> str | bytes:
    examiner = _desk(origin, variant).examiner
    document = marked_document(examiner, {examiner.truth.problem.file: mark_work(examiner, work, weights).report})
    return document_output(document, "pdf", Options("typst")).content


def solution_page(origin: Origin, variant: int) -> str | bytes:
    return solution_output(solve(_desk(origin, variant).problem), "html", Options()).content


def author(text: str, format: str) -> Json | str | bytes:
    """The embedded engine makes the PDF, so that nothing is written to the server's disk."""
    solution = solve(read_problem(parse_problem(text, "problem.yaml")))
    if format != "html":
        return solution_output(solution, format, Options("typst")).content
    document = solution_document(solution, Phrases())
    warnings = [warning.removeprefix("problem.yaml:").partition(": ") for warning in solution.problem.warnings]
    if len(document.sections) > 300:
        raise TutorError("this solution is too long to preview; download it, or use 'find' to ask for less")
    return {
        "title": document.title,
        "html": html_fragment(document=document),
        "warnings": [{"line": int(line), "message": message} for line, _, message in warnings],
    }
