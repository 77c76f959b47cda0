"""Distributed loads, drawn as bands of small arrows."""

from collections.abc import Sequence

from tutor.exact import Exact, tidy
from tutor.exact.calculus import coefficients
from tutor.figures.bands import Band, Span, lay_out, neighbour
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Side, Spot, unit
from tutor.figures.view import View
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.senses import in_unit
from tutor.notation.tree import Math
from tutor.statics.runs import Run


def draw_bands(
    sheet: Sheet, view: View, style: Style, spans: Sequence[Span], *, faint: bool = False, as_posed: bool = False
) -> None:
    """A faint band is one that its resultant has replaced."""
    bands = lay_out(view, spans, 0.8 if faint else 3.8)
    written: set[tuple[Math, complex]] = set()
    for i, band in enumerate(bands):
        neighbours = [neighbour(band, end, bands) for end in (0, -1)]
        if band.is_along:
            _draw_along(sheet, band, faint)
        else:
            _draw_across(sheet, band, neighbours, faint)
        if not faint:
            _label(sheet, style, band, neighbours, f"band:{i}", written, as_posed)


def _draw_across(sheet: Sheet, band: Band, neighbours: list[Band | None], faint: bool) -> None:
    bases, tops = band.bases, band.tops
    sheet.line([*bases, *tops[::-1]], "band-faint" if faint else "band", closed=True)
    # Opposite arrows on the edge that two bands share would make one shaft with two heads.
    shared = [
        bases[end]
        for end, other in zip((0, -1), neighbours, strict=True)
        if other and (other.ways[-1 - end] / band.ways[end]).real * other.values[-1 - end] * band.values[end] < 0
    ]
    last = bases[-1]
    for base, top, w in zip(bases, tops, band.values, strict=True):
        has_room = base == bases[-1] or min(abs(base - last), abs(base - bases[-1])) > 1.7
        if abs(top - base) > 1.3 and has_room and base not in shared:
            last = base
            shaft = [top, base] if w * band.flip > 0 else [base, top]
            sheet.line(shaft, "band-faint" if faint else "band-arrow", arrow=not faint)


def _draw_along(sheet: Sheet, band: Band, faint: bool) -> None:
    points = [(base + top) / 2 for base, top in zip(band.bases, band.tops, strict=True)]
    for a, b, w in zip(points, points[1:], band.values[1:], strict=False):
        middle, half = (a + b) / 2, band.ways[0] * abs(b - a) * 0.42 * (1 if w >= 0 else -1)
        sheet.line([middle - half, middle + half], "band-faint" if faint else "band-arrow", arrow=True)


def has_a_formula(run: Run) -> bool:
    """Whether it takes more to describe than its values at the ends."""
    terms = coefficients(run.intensity, run.edge.variable)
    return terms is None or len(terms) > (2 if run.edge.centre is None else 1)


def intensity_label(style: Style, run: Run, value: Exact, *, as_posed: bool) -> Math:
    if as_posed and (unit := run.load.given_in):
        return in_unit(style, tidy(value / unit.worth), unit.name)
    return style.datum(value, "intensity")


def load_formula(style: Style, run: Run, *, as_posed: bool = False) -> Math:
    """As its author wrote it, in the distance from the load's start, which is put in the page's coordinate."""
    on_this_path = [patch.edge for patch in run.load.patches if patch.edge.path == run.edge.path]
    first = on_this_path[0]
    origin, way = (first.end, -1) if first.joints[1] == run.load.start else (first.start, 1)
    if as_posed and (unit := run.load.given_in):
        formula = style.measured_from(tidy(run.intensity / unit.worth), first.variable, origin, way)
        return t.row(t.Brackets(formula), t.THIN, t.Words(unit.name))
    return style.with_unit(style.measured_from(run.intensity, first.variable, origin, way), "intensity", run.intensity)


def _label(
    sheet: Sheet,
    style: Style,
    band: Band,
    neighbours: list[Band | None],
    tag: str,
    written: set[tuple[Math, complex]],
    as_posed: bool,
) -> None:
    """`written` holds the values at the ends of bands, so that two which meet at one value give it once."""
    span, run, tops, outs = band.span, band.span.run, band.tops, band.outs
    if has_a_formula(run):
        _label_the_middle(sheet, band, load_formula(style, run, as_posed=as_posed), tag)
        return
    if not run.intensity.running:
        _label_the_middle(sheet, band, intensity_label(style, run, abs(run.intensity), as_posed=as_posed), tag)
        return
    for end, at, other in zip((0, -1), (span.start, span.end), neighbours, strict=True):
        value, top = run.intensity_at(at), tops[end]
        text = intensity_label(style, run, abs(value), as_posed=as_posed)
        key = (text, complex(round(top.real, 1), round(top.imag, 1)))
        if value and key not in written:
            written.add(key)
            inward = unit(band.bases[1 if end == 0 else -2] - band.bases[end])
            is_step = other is not None and abs(other.tops[-1 - end] - top) > 0.1
            spot = Spot(top, outs[end] + inward if is_step else outs[end])
            sheet.claim([top, top], f"{tag}:{end}")
            side = Side(top, inward) if is_step else None
            sheet.label(Request(text, "load", [spot], SMALL_SIZE, 2, f"{tag}:{end}", side=side))


def _label_the_middle(sheet: Sheet, band: Band, text: Math, tag: str) -> None:
    tops, outs, count = band.tops, band.outs, len(band.tops)
    middle = ((tops[count // 2] + tops[(count - 1) // 2]) / 2, outs[count // 2])
    places = [middle, *((tops[i], outs[i]) for i in (count // 4, 3 * count // 4))]
    if has_a_formula(band.span.run):  # which may dip too low in the middle to hold a long label
        places.insert(0, (band.bases[count // 2] + middle[1] * band.tall, middle[1]))
    sheet.claim(tops[1:-1] if count > 3 else tops[1:2] * 2, tag)
    sheet.label(Request(text, "load", [Spot(*place) for place in places], SMALL_SIZE, 2, tag))
