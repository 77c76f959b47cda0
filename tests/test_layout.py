"""Fitting a page loses, repeats and reorders nothing."""

import pytest

from tutor.notation import tree as t
from tutor.rendering import layout
from tutor.rendering.document import Display, Line, Table, text_panel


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
