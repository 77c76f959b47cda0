"""PDF, through the installed LaTeX if it can do the job, and otherwise through the embedded Typst."""

import re
import shutil
import subprocess
import tempfile
import threading
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from tutor.errors import TutorError
from tutor.formats.layout import Placed
from tutor.formats.templating import fill, write
from tutor.formats.typst import string
from tutor.narration.document import Document, Figure

_MOST_PROBED, _MOST_NAMED = 200, 8  # characters that a font may lack
_DOCUMENTS_KEPT = 11
_OLDER_TEMPLATES = "; if yours are older templates, start again from those of 'tutor templates'"


@dataclass(frozen=True)
class Pdf:
    data: bytes
    engine: str
    warnings: tuple[str, ...] = ()


class _UnavailableError(TutorError):
    """LaTeX is not installed, or lacks a package or the memory."""


def make_pdf(document: Document, engine: str = "auto", paper: str = "a4", templates: Path | None = None) -> Pdf:
    warnings: tuple[str, ...] = ()
    if engine == "latex" or (engine == "auto" and shutil.which("pdflatex")):
        source = write(document, "tex", paper, templates)
        if engine == "latex" or not beyond_latex(source):
            try:
                return Pdf(compile_latex(source), "latex", beyond_latex(source))
            except _UnavailableError as error:
                if engine == "latex":
                    raise
                warnings = (f"{error.cause}, so the embedded engine was used",)
    if templates and (templates / "latex").is_dir() and not (templates / "typst").is_dir():
        warnings += (f"the PDF was made with Typst, so the LaTeX templates in {templates} were not used",)
    has_own = templates is not None and (templates / "typst").is_dir()
    pdf = compile_typst(write(document, "typst", paper, templates), _OLDER_TEMPLATES if has_own else "")
    return Pdf(pdf.data, "typst", warnings + pdf.warnings)


def _named(char: str) -> str:
    return f"U+{ord(char):04X} ({unicodedata.name(char, 'unnamed')})"


def beyond_latex(source: str) -> tuple[str, ...]:
    """A warning about the characters in a LaTeX source that pdflatex has no font for."""
    chars = [chr(int(code, 16)) for code in dict.fromkeys(re.findall(r"\\missing\{([0-9A-F]+)\}", source))]
    if not chars:
        return ()
    names = ", ".join(map(_named, chars[:_MOST_NAMED]))
    if len(chars) > _MOST_NAMED:
        names += ", …"
    return (f"pdflatex cannot set {names}, so the LaTeX shows their codes; a PDF from --engine typst can",)


def compile_latex(source: str) -> bytes:
    if not (pdflatex := shutil.which("pdflatex")):
        raise _UnavailableError("pdflatex is not installed; use --engine typst, which needs nothing")
    with tempfile.TemporaryDirectory() as folder:
        tex, pdf, log = (Path(folder, f"solution.{suffix}") for suffix in ("tex", "pdf", "log"))
        tex.write_text(source, encoding="utf-8")
        # TeX reads its argument as TeX, where a folder's ~ or % has a meaning, so it gets only the file's name.
        command = [Path(pdflatex).absolute(), "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode"]
        try:
            subprocess.run([*map(str, command), tex.name], cwd=folder, input=b"", capture_output=True, check=True)
            return pdf.read_bytes()
        except (subprocess.CalledProcessError, OSError):
            raise _latex_error(log.read_text("utf-8", "replace") if log.exists() else "") from None


def _latex_error(log: str) -> TutorError:
    if missing := re.search(r"File `([^']+)' not found|I did not find the tikz library\s+'([^']+)'", log):
        return _UnavailableError(f"the installed LaTeX lacks {missing[1] or missing[2]}")
    if "capacity exceeded" in log or not (message := re.search(r"^!.*?(?:\nl\.\d+[^\n]*|\n\n\n|\Z)", log, re.M | re.S)):
        return _UnavailableError("the installed LaTeX could not run a document of this size or kind")
    return TutorError(f"pdflatex stopped:\n{message[0][:600]}")


@cache
def _compiler(system_fonts: bool, thread: int) -> Any:
    """A compiler keeps its fonts loaded, and must not be shared between threads."""
    import typst

    # An empty root keeps a document from reading any file.
    root = tempfile.TemporaryDirectory()
    return typst.Compiler(root=root.name, ignore_system_fonts=not system_fonts), root


def run_typst(source: str, format: str = "pdf", *, system_fonts: bool = False, **options: Any) -> Any:
    import typst

    try:
        return _compiler(system_fonts, threading.get_ident())[0].compile(
            input=source.encode(), format=format, **options
        )
    except typst.TypstError as error:
        raise TutorError(f"Typst stopped: {error}") from None


def release_typst_memory() -> None:
    """Typst keeps the layout of its last few documents, and has no call to drop them. Empty ones push them out."""
    for _ in range(_DOCUMENTS_KEPT):
        run_typst("")


def figure_image(
    figure: Figure, format: str, templates: Path | None = None, ppi: int | None = None
) -> tuple[bytes, tuple[str, ...]]:
    """A PNG or an SVG, and warnings. In the SVG every letter is an outline, so a viewer needs no font."""
    source = fill(
        "typst", templates, "typst/picture.typ.j2", document=Document("", ()), paper="a4", placed=Placed(figure, 1.0)
    )
    system_fonts, warnings = _fonts_for(source)
    return bytes(run_typst(source, format, system_fonts=system_fonts, ppi=ppi)), warnings


def figure_png(figure: Figure, templates: Path | None = None) -> bytes:
    """At a size for a quiz."""
    return figure_image(figure, "png", templates, 160)[0]


@cache
def _has_glyph(char: str, system_fonts: bool) -> bool:
    """The archival PDF standard refuses a character that no font has."""
    try:
        run_typst(f"#{string(char)}", system_fonts=system_fonts, pdf_standards=["a-2b"])
    except TutorError:
        return False
    return True


def _fonts_for(source: str) -> tuple[bool, tuple[str, ...]]:
    """Whether the machine's own fonts are needed, and a warning about the characters that they too lack."""
    unusual = sorted({char for char in source if char >= "\u0250" and not char.isspace()} - set("−–’→←↑↓↗↖↘↙↺↻⇒✓θπ"))
    beyond = [char for char in unusual[:_MOST_PROBED] if not _has_glyph(char, False)]
    missing = [char for char in beyond if not _has_glyph(char, True)]
    warnings = (f"no font has {', '.join(map(_named, missing))}; a box is shown for each",) if missing else ()
    return len(beyond) > len(missing), warnings


def compile_typst(source: str, advice: str = "") -> Pdf:
    """As PDF/UA-1, the standard for accessible files, unless Typst finds that the document falls short of it."""
    system_fonts, warnings = _fonts_for(source)
    try:
        return Pdf(run_typst(source, system_fonts=system_fonts, pdf_standards=["ua-1"]), "typst", warnings)
    except TutorError as refusal:
        data = run_typst(source, system_fonts=system_fonts)
        return Pdf(data, "typst", (*warnings, _not_accessible(refusal) + advice))


def _not_accessible(refusal: TutorError) -> str:
    fault = re.search(r"PDF/UA-1 error: ([^,\n]*)", refusal.cause)
    reason = fault[1] if fault else refusal.cause.partition("\n")[0]
    return f"this is an ordinary PDF, not an accessible one (PDF/UA-1): {reason}"
