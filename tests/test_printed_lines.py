"""Every displayed line is true at the precision to which it is printed."""

import math
import re

import pytest
from helpers import SHIPPED, samples, solved, spec_of
from printed import DEGREES, Rough, sides_of
from structures import PLANE, SPACE, cases, example

import tutor
from tutor.exact.calculus import evaluate, name_of
from tutor.notation.numbers import letter
from tutor.notation.senses import name
from tutor.rendering.plain import inline


def check_lines(spec):
    solution = solved(spec)
    problem, text = solution.problem, tutor.render(solution, "text")
    assert not re.search(r"[+−] −|\+ \+|−0(\.0+)?(?![.\d])|nan|None", text)
    rules = problem.conventions
    figures = rules.figures if isinstance(rules.figures, int) else 3
    shear = -1 if rules.shear == "up" else 1
    names = {inline(letter(key)): value for key, value in samples(problem).items()}
    names[DEGREES] = [inline(letter(key)) for key in problem.assumptions.angles]
    if any(edge.centre is not None for edge in problem.edges):
        names |= {angle: math.radians(names[angle]) for angle in names.pop(DEGREES)}
    for unknown, value in solution.values.items():
        names[inline(name(unknown))] = float(value) * (
            -1 if unknown.kind == "bar" and rules.assume == "compression" else 1
        )
    cuts, checked = iter([*solution.sections, *solution.segments]), 0
    for heading, body in re.findall(r"\n\n(.+)\n─+\n((?:.|\n(?!\n.+\n─))*)", text):
        if re.match(r"Step \d+  (Segment|Internal)", heading):
            where = next(cuts)
            variable, at = name_of(where.segment.variable), float(where.segment.start + where.segment.end * 2) / 3
            names[inline(letter(variable))] = at
            for key, function in where.forces.items():
                names["_".join(key)] = evaluate(function, {variable: at}) * (shear if key[0] == "V" else 1)
        names |= {key: 0.0 for key in "xsθ" if key not in names}
        if heading.startswith(("Summary", "Diagrams", "Deflected")):
            continue
        redrawn = False
        for line in re.sub(r"\n  ! (?!Sign)", " ", body).split("\n"):
            redrawn |= "Reverse the arrow" in line
            if not re.match(r"  ▸ |    \S", line) or "=" not in line or line.endswith(":"):
                continue
            try:
                if "Largest" in heading:
                    check_peak(line, names, figures)
                elif line.startswith("  ▸"):
                    check_box(line[4:], names, figures, rules, redrawn)
                    redrawn = False
                else:
                    first, *rest = sides_of(line, names, figures)
                    assert all(side.agrees(first) for side in rest) and (
                        rest or heading == "Check" or "W" in line or "C" in line
                    )
                    assert heading != "Check" or first.agrees(Rough(0))
            except AssertionError as error:
                raise AssertionError(f"{heading}: {line}: {error}") from None
            checked += 1
    assert checked or not solution.values
    return text


def check_box(line, names, figures, rules, redrawn):
    """A boxed result is a size with a sense, and (T) or (C) must match the sign."""
    *named, stated = sides_of(line, names, figures)
    key = line.split(" = ")[0]
    if re.search(r"\([TC]\)|[→←↑↓↗↖↘↙↺↻]|along|about", line):
        if way := re.search(r"(?:along|about) ([+−]) ?[xyz]$", line):
            assert (way[1] == "+") == (names[key] > 0)
        assert stated.value > 0 and stated.agrees(Rough(abs(names[key])))
        assert "(" not in line[-3:] or ("(T)" in line) == ((names[key] > 0) == (rules.assume == "tension"))
        assert line[-1] not in "→↑↺←↓↻" or (line[-1] in "→↑↺") == (names[key] > 0)
    else:
        assert all(side.agrees(stated) for side in named)
    names[key] *= -1 if redrawn else 1


def check_peak(line, names, figures):
    if "⇒" in line:
        equation, place = line.split("⇒")
        variable, value = place.strip().split(" = ")
        (at,) = sides_of(value, names, figures)
        values = [
            sides_of(equation.split("=")[1], names | {variable: at.value + step}, figures)[0]
            for step in (-at.slack, at.slack)
        ]
        assert min(v.value - v.slack for v in values) <= 1e-9 and max(v.value + v.slack for v in values) >= -1e-9


@pytest.mark.parametrize("name", SHIPPED)
@pytest.mark.parametrize(
    "conventions",
    [{}, {"assume": "compression", "negatives": "redraw", "moments": "cw", "shear": "up"}, {"figures": "exact"}],
)
def test_shipped_problems_print_only_true_lines(name, conventions):
    check_lines(spec_of(name) | {"conventions": conventions})


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 25))
def test_random_problems_print_only_true_lines(family, seed):
    check_lines(example(family, seed))


def test_the_reader_notices_a_false_line():
    true, false = (sides_of(f"{value}(3/5) − 3.13 = 0", {}, 3) for value in ("5.21", "5.26"))
    assert true[0].agrees(true[1]) and not false[0].agrees(false[1])
