"""Names by which a lecturer asks for a figure, or draws on one. They do not depend on the page's wording."""

import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from itertools import count

from tutor.figures.sketch import Sketch
from tutor.model.joints import is_named
from tutor.narration.document import Document, Figure, Gallery
from tutor.statics.forces import FreeBodyKind


def named_figures(document: Document) -> dict[str, Figure]:
    """In the order of the page. A name that is taken gets -2, -3 and so on; as file names, a and A are the same."""
    named: dict[str, Figure] = {}
    taken: set[str] = set()
    for figure in _figures(document):
        stem = _subject(figure)
        names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
        name = next(name for name in names if name.casefold() not in taken)
        named[name] = figure
        taken.add(name.casefold())
    return named


def safe_name(joint: str) -> str:
    """For TikZ and for a file: A' is A-prime, and α is greek-alpha."""

    def spelled(match: re.Match[str]) -> str:
        words = "PRIME" if match[0] == "'" else unicodedata.name(match[0], "")
        if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", words):
            return "-greek-" + (greek[2].lower() if greek[1] == "SMALL" else greek[2].title()) + "-"
        return "-prime" if words == "PRIME" else f"-u{ord(match[0]):04X}-"

    return re.sub("-+", "-", re.sub(r"[^A-Za-z0-9_]", spelled, joint)).strip("-")


def _figures(document: Document) -> Iterator[Figure]:
    for panel in (panel for section in document.sections for panel in section.panels):
        if panel.figure:
            yield panel.figure
        for block in (block for group in panel.groups for block in group):
            if isinstance(block, Gallery):
                yield from block.figures


def _subject(figure: Figure) -> str:
    """A figure is named for the function that draws it, and for which free body or force that is given."""
    draw = figure.draw if isinstance(figure.draw, partial) else partial(figure.draw)
    last = draw.args[-1] if draw.args else None
    if isinstance(last, Sketch):
        return _free_body(last)
    kind = safe_name(draw.func.__name__).removesuffix("_figure").replace("_", "-")
    if draw.keywords.get("cuts"):
        return f"{kind}-with-cuts"
    return f"{kind}-{last}" if isinstance(last, str) else kind


def _free_body(sketch: Sketch) -> str:
    body = sketch.body
    if body.kind is FreeBodyKind.JOINT:
        return f"joint-{safe_name(body.joint)}"
    if body.kind is FreeBodyKind.WHOLE:
        return "whole"
    if sketch.cut_name:
        return f"section-{sketch.cut_name}"
    if body.kind is FreeBodyKind.CUT:
        ends = body.stretches[-1].edge.joints  # of the stub that ends at the cut
        return f"cut-{safe_name(''.join(ends))}" if all(map(is_named, ends)) else "cut"
    pieces = [piece for part, piece in sketch.system.pieces.items() if part in body.parts]
    held = {joint for piece in pieces for joint in piece.joints} | body.pins
    joints = [joint for joint in sketch.system.problem.joints if joint in held and is_named(joint)]
    return f"part-{safe_name(''.join(joints[:8]))}".strip("-")
