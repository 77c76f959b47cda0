"""Fitting a page loses, repeats and reorders nothing, and wastes little paper."""

import re
import subprocess
from types import SimpleNamespace

import pytest
from conftest import need

from tutor.formats import layout, paging
from tutor.formats.pdf import make_pdf
from tutor.formats.templating import write
from tutor.narration.document import (
    Display,
    Document,
    Figure,
    Gallery,
    Line,
    Panel,
    Paragraph,
    Section,
    SumRow,
    Sums,
    Table,
    text_panel,
)
from tutor.notation import tree as t

X = t.Name("x")


def fitted(block):
    return [part for strip in layout.strips(text_panel(block)) for part in strip.blocks]


@pytest.mark.parametrize("count", [1, 5, 6, 11, 23, 80, 301])
def test_a_folded_table_reads_down_each_column_in_turn(count):
    rows = tuple(((f"bar {i}",), (f"{i} kN",)) for i in range(count))
    read = []
    for table in fitted(Table((("Member",), ("Force",)), rows, "lr")):
        read += [row[k : k + 2] for k in range(0, len(table.header), 2) for row in table.rows if row[k]]
    assert tuple(read) == rows


@pytest.mark.parametrize("count", [2, 15, 40])
def test_a_broken_equation_keeps_every_term_and_sign(count):
    terms = [((-1) ** i, t.row(t.Number(f"{i}.25"), t.Name("F", f"A{i}"))) for i in range(count)]
    equation = t.equals(t.signed_sum(terms), t.NOUGHT)
    (display,) = fitted(Display((Line(equation, 7),)))
    assert (len(display.lines) > 1) == (count > 2)
    assert t.row(*(part for line in display.lines for part in t.parts_of(line.math) if part != t.Sign(""))) == equation
    assert [line.number for line in display.lines if line.number] == [7]


def figure(width, height):
    scene = SimpleNamespace(width=width, height=height, strokes=(), discs=(), labels=())
    return Figure(lambda: scene, ("a figure",))


def row(terms):
    equation = t.equals(t.signed_sum([(1, t.Number("125"))] * terms), t.NOUGHT)
    return SumRow(t.row(t.SUM, t.Name("F", "x")), equation, answer=t.equals(X, t.Number("77")))


def rows_of(bands):
    return [one for band in bands for block in band.blocks for one in block.rows]


def words_on(document, engine):
    """For each page, its words with their left, top and right."""
    data = make_pdf(document, engine).data
    boxes = subprocess.run([need("pdftotext"), "-bbox", "-", "-"], input=data, capture_output=True, check=True).stdout
    word = r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax=".*?">(.*?)<'
    pages = boxes.decode().split("<page ")[1:]
    return [[(text, *map(float, box)) for *box, text in re.findall(word, page)] for page in pages]


def test_a_figure_s_column_narrows_to_keep_a_result_beside_its_equation():
    def set_beside(terms):
        return layout.strips(Panel(((Sums((row(terms),)),),), figure(20.0, 30.0)))

    assert [len(rows_of(set_beside(terms))) for terms in (3, 11)] == [1, 1]
    assert set_beside(3)[0].figure_width == 46 > set_beside(11)[0].figure_width >= 20


def test_a_long_step_keeps_its_column_and_may_break_below_its_figure():
    bands = layout.strips(Panel(((Sums((row(3),) * 20),),), figure(50.0, 30.0)))
    assert len(rows_of(bands)) == 20 and len({band.text_width for band in bands}) == 1
    assert 30 < bands[0].height < 50 and not bands[0].sticky and bands[-2].sticky


@pytest.mark.parametrize(("height", "share_a_page"), [(35.0, True), (60.0, False)])
def test_low_diagrams_share_a_page_and_text_stands_beside_the_odd_one(height, share_a_page):
    gallery = Gallery(tuple(figure(80.0, height) for _ in "NVM"))
    first, second = layout.strips(text_panel(gallery, Paragraph(("Notes.",))))
    assert first.sticky == share_a_page and (len(first.figures), len(second.figures), len(second.blocks)) == (2, 1, 1)


def steps(count, height):
    panel = Panel(((Paragraph(("Text.",)),),), figure(40.0, height))
    return Document("Title", (Section((panel,), ("Step",)),) * count)


def test_a_small_overflow_is_pulled_back(engine):
    assert len(words_on(steps(5, 44.0), engine)) == 1


@pytest.mark.parametrize("count", [3, 7])
def test_pages_are_not_tightened_for_nothing(count):
    document = steps(count, 44.0)
    setting = paging.setting_for(document, "a4")
    (band,) = setting.strips(document.sections[0].panels[0])
    assert (setting.top, setting.bottom, band.figures[0].scale) == (16, 19, 1)


def test_the_columns_of_a_long_table_line_up(engine):
    rows = tuple((("long " * (12 if i == 29 else 1),), ("cell",), ("wide " * 6,)) for i in range(30))
    table = Table((("a",), ("b",), ("c",)), rows, "lll")
    pages = words_on(Document("Title", (Section((text_panel(table),)),)), engine)
    lefts = [left for page in pages for text, left, *_ in page if text == "cell"]
    assert len(lefts) == 30 and max(lefts) - min(lefts) < 0.1


def test_a_formula_in_a_sentence_is_not_broken_inside_brackets(engine):
    bracket = t.Brackets(t.row(t.Number("71"), t.MINUS, t.Number("82"), t.PLUS, t.Number("93")))
    formula = t.equals(bracket, t.Function("cos", bracket), t.row(t.Number("4"), bracket))
    texts = (Paragraph(("so " * count, formula, " holds.")) for count in range(20, 40))
    for page in words_on(Document("Title", (Section((text_panel(*texts),)),)), engine):
        opened, closed = ([top for text, _, top, _ in page if number in text] for number in ("71", "93"))
        assert len(opened) == 60 and sorted(opened) == pytest.approx(sorted(closed), abs=3)


@pytest.mark.parametrize("format", ["tex", "typst"])
def test_a_closing_symbol_is_tied_to_the_word_before_it(format):
    document = Document("Title", (Section((text_panel(Paragraph(("That leaves only ", X, "."))),)),))
    assert "leaves only~" in write(document, format)


def test_a_wide_table_is_split_evenly_and_stays_inside_the_margins(engine):
    table = Table((("Name",),) * 10, ((("102 kN·m at B",),) * 10,), "r" * 10)
    assert [len(part.header) for part in fitted(table)] == [6, 5]
    (page,) = words_on(Document("Title", (Section((text_panel(table),)),)), engine)
    assert max(right for *_, right in page) < (210 + layout.PAGE) / 2 * 72 / 25.4


def test_a_step_that_would_break_moves_whole_to_the_next_page(engine):
    lines = tuple((Paragraph((f"Line{i} " + "word " * 30,)),) for i in range(9))
    last = Section((Panel(lines, figure(40.0, 20.0)),), ("Last",))
    first, second = words_on(Document("Title", (*steps(4, 40.0).sections, last)), engine)
    assert "Line0" not in str(first) and all(f"Line{i}" in str(second) for i in range(9))
