"""Fill in a format's Jinja templates. Whatever a template prints is escaped for its format."""

import textwrap
import traceback
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache, partial, reduce
from itertools import groupby
from operator import add
from pathlib import Path
from types import ModuleType
from typing import Any

import jinja2
from markupsafe import Markup

from tutor.errors import Place, TutorError, require_templates
from tutor.figures.scene import Stroke
from tutor.figures.sheet import ARROWHEAD, unit
from tutor.files.disk import read_text, shipped
from tutor.files.nodes import Node
from tutor.files.source import parse
from tutor.formats import flow, html, latex, layout, paging, plain, typst
from tutor.formats.figure_names import named_figures, safe_name
from tutor.formats.fitting import text_width
from tutor.formats.spoken import Speaker, speaker_for
from tutor.model.joints import is_named
from tutor.narration.document import Document, SumRow, Table, Text
from tutor.notation.metrics import needs_display
from tutor.notation.tree import Math

_TIE = Markup("~")
_LONE = 12.0  # millimetres: too little for the last line of a paragraph
_FORMATS: dict[str, tuple[str, ModuleType]] = {
    "tex": ("latex/document.tex.j2", latex),
    "typst": ("typst/document.typ.j2", typst),
    "text": ("text/document.txt.j2", plain),
    "html": ("html/document.html.j2", html),
}


@dataclass(frozen=True)
class Look:
    """How a role in a figure is drawn."""

    colour: str = "000000"
    width: float = 0.2
    dash: tuple[float, ...] = ()
    fill: str = ""
    hollow: bool = False  # its arrowhead, which tells unknowns from loads in grey print
    head: float = ARROWHEAD


def _looks(folder: Path | None) -> dict[str, Look]:
    """The shipped ones, with any that the folder has in their place."""
    paths = (base / "styles.yaml" for base in (shipped("templates"), folder) if base)
    files = (parse(read_text(path), str(path)) for path in paths if path.is_file())
    return {role: _look(node) for styles in files for role, node in styles.entries("the styles").items()}


def _look(node: Node) -> Look:
    given = {key: field.plain() for key, field in node.fields("a style", Look.__annotations__).items()}
    try:
        colours = {
            key: f"{int(given[key].lstrip('#'), 16) & 0xFFFFFF:06X}" for key in given.keys() & {"colour", "fill"}
        }
        sizes = {key: float(given[key]) for key in given.keys() & {"width", "head"}}
        dash = tuple(map(float, given.get("dash", ())))
        return Look(dash=dash, hollow=given.get("hollow") == "true", **colours, **sizes)  # type: ignore[arg-type]
    except (ValueError, TypeError, AttributeError):
        raise node.error("colours are six hex digits, such as 1F5FBF, and sizes are numbers") from None


def arrow_parts(stroke: Stroke, look: Look) -> tuple[list[complex], list[complex]]:
    """The shaft, stopped short, and the outline of the head."""
    tip, points = stroke.points[-1], list(stroke.points[:-1])
    while len(points) > 1 and abs(points[-1] - tip) < look.head:
        points.pop()
    back = unit(points[-1] - tip) * look.head
    return [*points, tip + back], [tip + back * 0.12, tip + back * complex(1, 0.3), tip + back * complex(1, -0.3)]


@lru_cache(maxsize=4096)
def _number(rounded: float) -> Markup:
    return Markup(f"{rounded + 0.0:g}")


def _points(points: Iterable[complex], between: str, height: float | None = None) -> Markup:
    """As (x,y) pairs. With `height`, y runs down from the top."""
    pairs = ((point.real, point.imag if height is None else height - point.imag) for point in points)
    return Markup(between.join(f"({round(x, 2) + 0.0:g},{round(y, 2) + 0.0:g})" for x, y in pairs))


def _alike(strokes: Iterable[Stroke]) -> list[list[Stroke]]:
    """Runs of plain lines in one role, which an engine sets faster as one path."""
    runs = groupby(strokes, lambda stroke: id(stroke) if stroke.arrow or stroke.closed else stroke.role)
    return [list(run) for _, run in runs]


def _escaper(printer: ModuleType, in_text: Callable[[Math], str]) -> Callable[[Any], Markup]:
    """What prints any value of a template. `in_text` prints a formula in a sentence, where a line may break."""

    @lru_cache(maxsize=4096)
    def alone(value: str | Math) -> Markup:
        return Markup(printer.escape(value) if isinstance(value, str) else printer.inline(value))

    formula = lru_cache(maxsize=4096)(in_text)

    def finish(value: Any) -> Markup:
        if isinstance(value, float):
            return _number(round(value, 2))
        if isinstance(value, Markup | int):
            return Markup(value)
        if isinstance(value, tuple):
            return Markup("".join(formula(run) if isinstance(run, Math) else finish(run) for run in _merged(value)))
        return alone(value if isinstance(value, Math) else str(value))

    return finish


def _merged(text: tuple[Any, ...]) -> Iterator[Any]:
    """With strings that follow one another joined, since how a character is escaped can depend on the next."""
    for are_words, runs in groupby(text, lambda run: isinstance(run, str) and run is not _TIE):
        if are_words:
            yield reduce(add, runs)  # unlike join, this keeps what a template has marked as safe
        else:
            yield from runs


def _tied(text: Text) -> Text:
    """A short formula that ends a paragraph takes the word before it to its line. Both engines read ~ as a tie."""
    last = max((i for i, run in enumerate(text) if not isinstance(run, str)), default=0)
    before, formula = (text[last - 1], text[last]) if last else ("", "")
    if isinstance(formula, str) or not isinstance(before, str) or not before.endswith(" "):
        return text
    return text if text_width(text[last:]) > _LONE else (*text[: last - 1], before[:-1], _TIE, *text[last:])


def _wrapped(text: Text, indent: str = "") -> Markup:
    # A formula's own spaces are no place to break a line.
    whole = "".join(plain.escape(run) if isinstance(run, str) else plain.inline(run).replace(" ", "\0") for run in text)
    lines = textwrap.fill(
        whole, 100, initial_indent=indent, subsequent_indent=indent, break_on_hyphens=False, break_long_words=False
    )
    return Markup(lines.replace("\0", " "))


def _text_row(row: SumRow) -> list[Markup]:
    """The results go under the sum if the line would be too long."""
    working = "    " + "  ".join(plain.inline(part) for part in (row.principle, row.equation) if part)
    marked = ((mark, part) for mark, part in (("!", row.flip), ("▸", row.answer)) if part)
    results = "   ".join(f"{mark} {plain.inline(part)}" for mark, part in marked)
    line = f"{working}   {results}" if working.strip() else f"    {results}"
    return [Markup(line.rstrip())] if len(line) <= 100 or not results else [Markup(working), Markup(f"      {results}")]


def _text_table(table: Table) -> list[Markup]:
    cells = [[plain.plain(cell) for cell in row] for row in (table.header, *table.rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["─" * size for size in widths])
    pad = {"l": str.ljust, "c": str.ljust, "r": str.rjust}
    return [
        Markup("  ".join(pad[a](c, w) for c, w, a in zip(row, widths, table.align, strict=True)).rstrip())
        for row in cells
    ]


@lru_cache(maxsize=8)
def _environment(format: str, folder: Path | None, speaker: Speaker) -> jinja2.Environment:
    printer = _FORMATS[format][1]
    # Only in a sentence is Typst sure to be reading markup; a formula alone may be printed into code.
    in_text: dict[ModuleType, Callable[[Math], str]] = {typst: partial(typst.in_text, speaker), latex: latex.in_text}
    equation = partial(typst.equation, speaker)
    environment = jinja2.Environment(
        *("<%", "%>", "<<", ">>", "<#", "#>"),
        loader=jinja2.FileSystemLoader([path for path in (folder, shipped("templates")) if path], encoding="utf-8-sig"),
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined,
        autoescape=True,
        finalize=_escaper(printer, in_text.get(printer, printer.inline)),
    )
    environment.filters |= {
        "math": lru_cache(maxsize=4096)(lambda node: Markup(printer.math(node))),
        "plain": plain.plain,
        "points": _points,
        "alike": _alike,
        "label": lambda node: Markup(html.label(node)),
        "string": lambda text: Markup(typst.string(text)),
        "equation": lru_cache(maxsize=4096)(lambda node, display=False: Markup(equation(node, display))),
        "breakable": lambda node: Markup(flow.breakable(node)),
        "around_its_number": flow.around_its_number,
        "safe_name": lambda joint: Markup(safe_name(joint)),
        "tied": _tied,
        "wrapped": _wrapped,
        "aligned": _text_table,
        "in_a_row": _text_row,
    }
    environment.tests["named"] = is_named
    environment.globals |= {
        "flow": flow.flow,
        "strips": layout.strips,
        "margins": paging.PageSetting(layout.strips),
        "broken": layout.broken,
        "arrow_parts": arrow_parts,
        "page_width": layout.PAGE,
        "needs_display": needs_display,
    }
    return environment


@lru_cache(maxsize=1)
def _shipped_looks() -> dict[str, Look]:
    return _looks(None)


def _once() -> Callable[[str], bool]:
    """True the first time for each name. A template that needs a macro can so define it if the preamble has not."""
    seen: set[str] = set()

    def is_first(name: str) -> bool:
        was_seen = name in seen
        seen.add(name)
        return not was_seen

    return is_first


def fill(format: str, folder: Path | None = None, template: str = "", **context: Any) -> str:
    """`folder` holds templates that replace the shipped ones of the same name."""
    require_templates(folder)
    looks = _looks(folder) if folder else _shipped_looks()
    try:
        chosen = _environment(format, folder, speaker_for(folder)).get_template(template or _FORMATS[format][0])
        return chosen.render(looks=looks, once=_once(), **context)
    except jinja2.TemplateSyntaxError as error:
        raise TutorError(f"template error: {error.message}", Place(error.filename or "", error.lineno)) from None
    except (jinja2.TemplateError, TypeError, ValueError, ArithmeticError, RecursionError) as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".j2")]
        if folder is None:
            raise
        place = Place(frames[-1].filename, frames[-1].lineno) if frames else Place(str(folder))
        raise TutorError(f"template error: {error}", place) from None


def html_fragment(folder: Path | None = None, **context: Any) -> str:
    """Give `document` or `figure`; and `image`, to have figures as files."""
    return fill("html", folder, "html/fragment.html.j2", **context).strip()


def latex_fragment(document: Document, folder: Path | None = None) -> str:
    names = {id(figure): name for name, figure in named_figures(document).items()}
    return fill("tex", folder, "latex/fragment.tex.j2", document=document, name_of=lambda figure: names[id(figure)])


def html_text(text: Text) -> str:
    return str(_escaper(html, html.inline)(text))


def write(document: Document, format: str, paper: str = "a4", folder: Path | None = None) -> str:
    if format not in ("tex", "typst"):
        return fill(format, folder, document=document, paper=paper)
    document = paging.gathered(document)
    setting = paging.setting_for(document, paper)
    return fill(format, folder, document=document, paper=paper, strips=setting.strips, margins=setting)
