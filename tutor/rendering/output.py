"""A solution in any format."""

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tutor.errors import TutorError, suggest
from tutor.solving.solution import Solution

if TYPE_CHECKING:
    from tutor.rendering.document import Document

FORMATS = ("text", "json", "tex", "typst", "pdf", "html")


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
        from tutor.rendering.data import dumps, solution_data

        return Output(dumps(solution_data(solution)))
    from tutor.rendering.compose import solution_document
    from tutor.rendering.phrases import Phrases

    return document_output(solution_document(solution, Phrases(options.templates)), format, options)


def document_output(document: "Document", format: str, options: Options) -> Output:
    from tutor.rendering.pdf import beyond_latex, make_pdf
    from tutor.rendering.templating import write

    if format not in FORMATS:
        raise TutorError(f"unknown format '{format}'{suggest(format, FORMATS)}")
    if format == "pdf":
        pdf = make_pdf(document, options.engine, options.paper, options.templates)
        return Output(pdf.data, pdf.engine, pdf.warnings)
    source = write(document, format, options.paper, options.templates)
    return Output(source, warnings=beyond_latex(source) if format == "tex" else ())
