"""What each printer writes has the value of the tree that it was given."""

import random
import re
from itertools import groupby

import pytest
from helpers import spec_of
from pages import Page, page
from readers import Letters, evaluate, read_latex, read_mathml, read_rows, read_svg, read_text, read_typst, value_of

from tutor.formats import html, latex, plain, typst
from tutor.formats.templating import latex_fragment, write
from tutor.notation import tree as t
from tutor.notation.metrics import slashed

PRINTERS = {
    "latex": lambda node: read_latex(latex.math(node)),
    "latex inline": lambda node: read_latex(latex.inline(node).strip("$")),
    "typst": lambda node: read_typst(typst.math(node)),
    "typst inline": lambda node: read_typst(typst.inline(node).strip("$")),
    "mathml": lambda node: read_mathml(html.math(node)),
    "mathml inline": lambda node: read_mathml(html.inline(node)),
    "svg": lambda node: read_svg(html.label(slashed(node))),
    "text": lambda node: read_text(plain.inline(node)),
}
NAMES = [*map(t.Name, "PLwθαπ"), t.Name("F", "AB"), t.Name("w", "0"), t.Name("α", "1"), t.Name("C", "x", "AB")]
THETA = t.Name("θ")


def number(rng):
    return t.Number(rng.choice(["2", "3", "12", "0.75", "128", "4.05"]))


def factor(rng, depth):
    kind = rng.randrange(7) if depth else 0
    if kind == 1:
        return t.Fraction(rng.choice([term, positive_sum])(rng, depth - 1), expression(rng, depth - 1))
    if kind == 2:
        return t.Root(expression(rng, depth - 1))
    if kind == 3:
        base = rng.choice([rng.choice(NAMES[:-1]), t.Brackets(expression(rng, depth - 1))])
        return t.Power(base, rng.choice([t.Number("2"), t.Number("3"), t.row(t.MINUS, t.Number("2"))]))
    if kind == 4:
        angle = rng.choice([THETA, t.Number("35", degrees=True), t.Brackets(expression(rng, 0))])
        return t.Function(rng.choice(["sin", "cos", "tan", "arctan"]), angle, rng.choice([1, 1, 2, 3]))
    return t.Brackets(expression(rng, depth - 1)) if kind == 5 else rng.choice(NAMES)


def term(rng, depth):
    factors = [factor(rng, depth) for _ in range(rng.randint(0, 2))]
    return t.row(number(rng) if not factors or rng.random() < 0.5 else None, *factors)


def positive_sum(rng, depth):
    return t.row(term(rng, depth), rng.choice([t.PLUS, t.MINUS]), number(rng))


def expression(rng, depth):
    terms = dict.fromkeys(term(rng, depth) for _ in range(rng.randint(1, 2)))  # no two cancel under a fraction's bar
    return t.signed_sum((rng.choice([1, 1, -1]), one) for one in terms)


def random_trees():
    rng = random.Random("trees")
    return [expression(rng, 2) for _ in range(150)]


def check(printer, trees):
    for tree in trees:
        if printer != "svg" or "Integral" not in repr(tree):  # no label has an integral
            read = evaluate(PRINTERS[printer](tree), Letters())
            assert read == pytest.approx(value_of(tree, Letters()), rel=1e-9, abs=1e-9), plain.inline(tree)


@pytest.mark.parametrize("printer", PRINTERS)
def test_random_trees_keep_their_value(printer):
    check(printer, random_trees())


@pytest.mark.parametrize("printer", PRINTERS)
@pytest.mark.parametrize(
    ("tree", "value"),
    [
        (t.Fraction(t.Number("3"), t.Number("4")), 0.75),
        (t.Function("cos", THETA, 2), 0.770151153),
        (t.Function("tan", THETA), 0.546302490),
        (t.Function("sin", t.Number("30", degrees=True)), 0.5),
        (t.Fraction(t.Function("cos", THETA), t.Number("2")), 0.438791281),
        (t.Fraction(t.UNITY, t.row(t.Number("4"), THETA)), 0.5),
        (t.Root(t.row(t.Number("8.5"), t.PLUS, THETA)), 3),
        (t.row(t.Number("2"), t.TIMES, t.Power(t.Number("10"), t.row(t.MINUS, t.Number("3")))), 0.002),
    ],
)
def test_known_values_are_read_back(printer, tree, value):
    assert evaluate(PRINTERS[printer](tree), Letters({"θ": 0.5})) == pytest.approx(value)


def is_algebra(node):
    """Not a unit, a remark, a relation or a list, nor the dx of a derivative."""
    if isinstance(node, t.Sign):
        return node.char in tuple("+−×/\u2009")
    if isinstance(node, t.Name):
        return node.base.isalpha() and not node.base.startswith("d")
    inside = node.items if isinstance(node, t.Row) else [x for x in vars(node).values() if isinstance(x, t.Math)]
    return not isinstance(node, t.Words) and all(map(is_algebra, inside))


def formulas(node):
    for wanted, run in groupby(t.parts_of(node), is_algebra):
        items = list(run)
        if wanted and any(not isinstance(item, t.Sign) for item in items):
            yield t.row(*items)


def mathematics(one):
    for block in one.blocks:
        if block.kind in ("display", "answer"):
            yield from (line.math for line in getattr(block, "lines", [block]))
        texts = [cell for row in block.rows for cell in row] if block.kind == "table" else [getattr(block, "text", ())]
        yield from (run for text in texts for run in text if not isinstance(run, str))


@pytest.fixture(scope="module")
def real_formulas():
    leaning = {
        "symbols": ["P", "L", "theta"],
        "joints": {"A": [0, 0], "B": ["L", "L*tan(theta)"], "C": ["2*L", 0]},
        "members": ["AB", "BC", "AC"],
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"at": "B", "force": "P*cos(theta)", "angle": "-theta"}],
    }
    pages = [Page(leaning), *(Page(spec_of(name)) for name in ("beam-parabolic", "truss-symbolic-pratt"))]
    pages.append(Page(leaning | {"loads": [{"at": "B", "force": "P", "direction": "right"}]}))
    pages += [page("frame-lecture-quarter-circle"), page("beam 0"), page("arch 0"), page("truss 0"), page("pipe 0")]
    return list(dict.fromkeys(formula for one in pages for node in mathematics(one) for formula in formulas(node)))


def test_the_real_formulas_have_every_kind_of_node(real_formulas):
    written = repr(real_formulas)
    for part in ("Fraction", "Root", "Power", "Integral", "name='tan'", "power=2", "degrees=True"):
        assert part in written


@pytest.mark.parametrize("printer", PRINTERS)
def test_real_formulas_keep_their_value(printer, real_formulas):
    check(printer, real_formulas)


@pytest.mark.parametrize("sign", "→←↑↓↗↖↘↙↺↻=<>≤≥≈≠⇒✓+−×")
def test_arrows_and_relations_stay_themselves(sign):
    node = t.Sign(sign)
    assert [token for token in PRINTERS["latex"](node) if token not in "{}"] == [sign]
    assert re.sub(r'class\("normal", (.)\)', r"\1", typst.math(node)).replace("-", "−") == sign
    assert PRINTERS["mathml"](node) == PRINTERS["svg"](node) == PRINTERS["text"](node) == [sign]


@pytest.mark.parametrize(("format", "printer"), [("tex", latex), ("typst", typst), ("html", html), ("text", plain)])
@pytest.mark.parametrize("name", ["truss-first", "beam-section"])
def test_every_line_and_answer_reaches_the_page_in_order(name, format, printer):
    source, at = write(page(name).document, format), 0
    lines = [x for b in page(name).blocks if b.kind in ("display", "answer") for x in getattr(b, "lines", [b])]
    assert lines
    for line in lines:
        at = source.find(printer.math(line.math), at) + 1
        assert at, plain.inline(line.math)


@pytest.mark.parametrize(("format", "printer"), [("tex", latex), ("fragment", latex), ("typst", typst), ("html", html)])
@pytest.mark.parametrize("name", ["truss-lecture-roof", "beam-trapezoid"])
def test_each_part_of_a_row_is_read_back_from_its_own_place(name, format, printer):
    """Rows may be broken over lines, and a box beside a flip may leave out the name."""
    brief = Page(spec_of(name), detail="brief")
    rows = [row for block in brief.blocks if block.kind == "display" for row in block.rows]
    source = latex_fragment(brief.document) if format == "fragment" else write(brief.document, format)
    read = read_rows(source, format)
    assert len(rows) > 3
    for place, part in enumerate(("principle", "equation", "flip", "answer")):
        printed, at = " ".join(row[place] for row in read), 0
        for node in filter(None, (getattr(row, part) for row in rows)):
            items = t.parts_of(node)[2:] if part == "answer" else t.parts_of(node)
            for item in (item for item in items if not isinstance(item, t.Sign) or item.char in tuple("+−=↺↻↑↓→←")):
                wanted = "−<" if format == "html" and item == t.MINUS else printer.math(item)
                at = printed.find(wanted, at) + 1
                assert at, (part, plain.inline(node))
        assert bool(printed.strip()) == any(getattr(row, part) for row in rows)
