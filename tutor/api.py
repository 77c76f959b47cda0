"""The library."""

import warnings
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Literal, overload

from tutor.files.disk import read_text, shipped
from tutor.formats.output import Options, Output, problem_output, solution_output
from tutor.marking.examiner import Examiner
from tutor.marking.hints import Hint, next_hint
from tutor.marking.marks import Report
from tutor.marking.weights import USUAL_WEIGHTS, Weights
from tutor.marking.work import mark_work
from tutor.model.problem import Problem
from tutor.narration.phrases import Phrases
from tutor.problem.reader import Overrides, load_problem
from tutor.questions.solve import solve as answer_questions
from tutor.solving.solution import Solution as WorkedSolution

if TYPE_CHECKING:
    from tutor.formats.embedding import Fragment

__all__ = [
    "Hint",
    "Problem",
    "Report",
    "Solution",
    "Weights",
    "check",
    "figure_names",
    "hint",
    "latex_style",
    "load",
    "render",
    "render_figure",
    "solve",
    "to_pylatex",
]


def load(
    path: str | Path,
    *,
    values: Mapping[str, object] | None = None,
    find: Sequence[str] | None = None,
    method: str | None = None,
    detail: str | None = None,
) -> Problem:
    """Read a problem file, or a shipped problem by name. The keywords act as --set, --find, --method and --detail."""
    texts = {name: str(value) for name, value in (values or {}).items()}
    asked = find.split(",") if isinstance(find, str) else find
    return load_problem(path, Overrides(texts, asked, method, detail))


class Solution(WorkedSolution):
    """A worked solution, which displays itself in Jupyter."""

    def _repr_html_(self) -> str:
        from tutor.composition.compose import solution_document
        from tutor.formats.templating import html_fragment, html_text

        document = solution_document(self, Phrases())
        style = read_text(shipped("templates") / "html" / "document.css")
        page = f"<style>{style}</style><h1>{html_text((document.title,))}</h1>{html_fragment(document=document)}"
        return f'<div class="document">{page}</div>'


def solve(problem: Problem) -> Solution:
    """The worked solution. If statics cannot solve the structure, it has only the classification."""
    return Solution(**vars(answer_questions(problem)))


@overload
def render(
    solution: Solution | Problem,
    format: Literal["pdf"],
    *,
    engine: str = ...,
    paper: str = ...,
    templates: str | Path | None = ...,
) -> bytes: ...
@overload
def render(
    solution: Solution | Problem,
    format: str = ...,
    *,
    engine: str = ...,
    paper: str = ...,
    templates: str | Path | None = ...,
) -> str | bytes: ...
def render(
    solution: Solution | Problem,
    format: str = "text",
    *,
    engine: str = "auto",
    paper: str = "a4",
    templates: str | Path | None = None,
) -> str | bytes:
    """Write a solution, or a problem without its solution: bytes for "pdf", and text for every other format."""
    return _content(_output(solution, format, Options(engine, paper, _folder(templates))))


def _folder(templates: str | Path | None) -> Path | None:
    return Path(templates) if templates else None


def _output(subject: Solution | Problem, format: str, options: Options) -> Output:
    if isinstance(subject, Problem):
        return problem_output(subject, format, options)
    return solution_output(subject, format, options)


def _content(output: Output) -> str | bytes:
    for message in output.warnings:
        warnings.warn(message, stacklevel=3)
    return output.content


def figure_names(solution: Solution | Problem, *, templates: str | Path | None = None) -> list[str]:
    """In the order of the page, starting with "problem"."""
    from tutor.formats.figure_files import figures_of

    return list(figures_of(solution, _folder(templates)))


def render_figure(
    solution: Solution | Problem,
    name: str = "problem",
    format: str = "svg",
    *,
    ppi: int = 300,
    templates: str | Path | None = None,
) -> str | bytes:
    """Write one figure: text for "svg" and "tikz", and bytes for "png"."""
    from tutor.formats.figure_files import figure_output, figures_of

    folder = _folder(templates)
    return _content(figure_output(figures_of(solution, folder), name, format, folder, ppi))


def latex_style(*, templates: str | Path | None = None) -> str:
    """The text of statics-tutor.sty, which the formats "fragment" and "tikz" need."""
    from tutor.formats.style_file import style_text

    return style_text(_folder(templates))


def to_pylatex(solution: Solution | Problem, *, templates: str | Path | None = None) -> "Fragment":
    """A solution, or a problem alone, to append to a `pylatex.Document`. It brings its own packages and macros."""
    from tutor.formats.embedding import Fragment
    from tutor.formats.templating import fill

    source = _content(_output(solution, "fragment", Options(templates=_folder(templates))))
    return Fragment(str(source), fill("tex", _folder(templates), "latex/embedded.tex.j2"))


@lru_cache(maxsize=8)
def _examiner(problem: Problem, templates: Path | None) -> Examiner:
    return Examiner(problem, templates)


def check(
    problem: Problem, text: str, *, weights: Weights = USUAL_WEIGHTS, templates: str | Path | None = None
) -> Report:
    """Mark each line of a student's work, and grade it."""
    return mark_work(_examiner(problem, _folder(templates)), text, weights).report


def hint(problem: Problem, text: str = "", level: int = 1, *, templates: str | Path | None = None) -> Hint:
    """The next step from where the work stands: 1 the free body, 2 the sum, 3 the equation, 4 the result."""
    examiner = _examiner(problem, _folder(templates))
    return next_hint(examiner, mark_work(examiner, text), level)
