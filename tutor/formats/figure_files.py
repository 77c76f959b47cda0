"""The figures of a solution, each as a file of its own."""

import re
import struct
import zlib
from pathlib import Path

from tutor.composition.compose import solution_document
from tutor.composition.posing import problem_document
from tutor.errors import TutorError, suggest
from tutor.formats import html
from tutor.formats.figure_names import named_figures
from tutor.formats.output import Output, package_output
from tutor.formats.pdf import figure_image
from tutor.formats.plain import plain
from tutor.formats.templating import fill
from tutor.model.problem import Problem
from tutor.narration.document import Figure
from tutor.narration.phrases import Phrases
from tutor.solving.solution import Solution

FORMATS = ("svg", "png", "tikz")
LEAST_PPI, MOST_PPI = 30, 1200
_PNG_HEADER = 33  # bytes: the signature and the IHDR chunk


def figures_of(subject: Problem | Solution, templates: Path | None = None) -> dict[str, Figure]:
    """The first is always "problem", which shows nothing of the solution."""
    say = Phrases(templates)
    if isinstance(subject, Problem):
        return named_figures(problem_document(subject, say))
    return figures_of(subject.problem, templates) | named_figures(solution_document(subject, say))


def figure_output(figures: dict[str, Figure], name: str, format: str, templates: Path | None, ppi: int) -> Output:
    for what, word, known in (("figure", name, figures), ("format", format, FORMATS)):
        if word not in known:
            raise TutorError(f"there is no {what} '{word}'{suggest(word, known)}")
    if not LEAST_PPI <= ppi <= MOST_PPI:
        raise TutorError(f"ppi must be from {LEAST_PPI} to {MOST_PPI}, not {ppi}")
    if format == "tikz":
        return package_output(fill("tex", templates, "latex/picture.tex.j2", figure=figures[name], name=name))
    image, warnings = figure_image(figures[name], format, templates, ppi)
    return Output(
        _with_resolution(image, ppi) if format == "png" else _described(image.decode(), figures[name]),
        warnings=warnings,
    )


def _with_resolution(png: bytes, ppi: int) -> bytes:
    """With a pHYs chunk after the header, so that a document shows it at its true size."""
    per_metre = round(ppi / 0.0254)
    chunk = b"pHYs" + struct.pack(">IIB", per_metre, per_metre, 1)
    return (
        png[:_PNG_HEADER]
        + struct.pack(">I", len(chunk) - 4)
        + chunk
        + struct.pack(">I", zlib.crc32(chunk))
        + png[_PNG_HEADER:]
    )


def _described(svg: str, figure: Figure) -> str:
    title = f"<title>{html.escape(plain(figure.description))}</title>"
    return re.sub(r"<svg\b([^>]*)>", lambda tag: f'<svg role="img"{tag[1]}>{title}', svg, count=1)
