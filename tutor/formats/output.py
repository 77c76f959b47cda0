"""A solution, or a problem alone, in any format."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.errors import TutorError, suggest
from tutor.model.problem import Problem
from tutor.solving.solution import Solution

if TYPE_CHECKING:
    from tutor.narration.document import Document

FORMATS = ("text", "json", "tex", "fragment", "typst", "pdf", "html")


@dataclass(frozen=True)
class Options:
    engine: str = "auto"
    paper: str = "a4"
    templates: Path | None = None

    def __post_init__(self) -> None:
        for what, value, allowed in (
            ("engine", self.engine, ("auto", "latex", "typst")),
            ("paper", self.paper, ("a4", "letter")),
        ):
            if value not in allowed:
                raise TutorError(f"unknown {what} '{value}'{suggest(value, allowed)}")


@dataclass(frozen=True)
class Output:
    content: str | bytes
    engine: str = ""
    warnings: tuple[str, ...] = ()


def solution_output(solution: Solution, format: str, options: Options) -> Output:
    # JSON needs no templates or figures, so they are imported only for the formats that do.
    if format == "json":
        from tutor.formats.json_data import dumps, solution_data

        return Output(dumps(solution_data(solution)))
    from tutor.composition.compose import solution_document
    from tutor.narration.phrases import Phrases

    return document_output(solution_document(solution, Phrases(options.templates)), format, options)


def problem_output(problem: Problem, format: str, options: Options) -> Output:
    from tutor.composition.posing import problem_document
    from tutor.formats.problem_json import problem_json
    from tutor.narration.phrases import Phrases

    say = Phrases(options.templates)
    if format == "json":
        return Output(problem_json(problem, say))
    return document_output(problem_document(problem, say), format, options)


def document_output(document: "Document", format: str, options: Options) -> Output:
    from tutor.formats.pdf import beyond_latex, make_pdf
    from tutor.formats.templating import latex_fragment, write

    if format not in FORMATS:
        raise TutorError(f"unknown format '{format}'{suggest(format, FORMATS)}")
    if format == "pdf":
        pdf = make_pdf(document, options.engine, options.paper, options.templates)
        return Output(pdf.data, pdf.engine, pdf.warnings)
    if format == "fragment":
        return package_output(latex_fragment(document, options.templates))
    source = write(document, format, options.paper, options.templates)
    return Output(source, warnings=beyond_latex(source) if format == "tex" else ())


def package_output(source: str) -> Output:
    """For LaTeX that goes with our package, where the printer's one macro has the package's prefix."""
    from tutor.formats.pdf import beyond_latex

    return Output(source.replace("\\missing{", "\\tutormissing{"), warnings=beyond_latex(source))
