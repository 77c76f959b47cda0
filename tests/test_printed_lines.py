"""Every displayed line is true at the precision to which it is printed."""

import math
import re

import pytest
from helpers import SHIPPED, samples, solved, spec_of
from printed import DEGREES, Rough, sides_of
from structures import PLANE, SPACE, beam, cases, example

import tutor
from tutor.composition.compose import solution_document
from tutor.exact.calculus import evaluate, name_of
from tutor.formats.plain import inline, plain
from tutor.narration.narrator import hung_from
from tutor.narration.phrases import Phrases
from tutor.notation.numbers import letter
from tutor.notation.senses import name
from tutor.solving.other_side import other_side
from tutor.statics.origins import origin_of

SENSE = r"\([TC]\)|[→←↑↓↗↖↘↙↺↻]|along|about"


def drawn_upward(solution):
    if solution.problem.kind != "beam" or solution.problem.conventions.detail == "full":
        return set()
    return {unknown for step in solution.steps for unknown in hung_from(step)}


class Reading:
    """Goes through a solution with the true value of every letter, as the page means it at that moment."""

    def __init__(self, solution):
        self.solution, self.rules = solution, solution.problem.conventions
        problem = solution.problem
        self.figures = self.rules.figures if isinstance(self.rules.figures, int) else 3
        self.names = names = {inline(letter(key)): value for key, value in samples(problem).items()}
        names[DEGREES] = [inline(letter(key)) for key in problem.assumptions.angles]
        if any(edge.centre is not None for edge in problem.edges):
            names |= {angle: math.radians(names[angle]) for angle in names.pop(DEGREES)}
        self.upward = drawn_upward(solution)
        other = other_side(solution)
        for unknown, value in (*solution.values.items(), *(other.reactions.found if other else ())):
            is_reversed = (unknown.kind == "bar" and self.rules.assume == "compression") or unknown in self.upward
            names[inline(name(unknown))] = -float(value) if is_reversed else float(value)
        self.givens = set(names)
        names |= {key: 0.0 for key in "xsθ" if key not in names}
        self.sections, self.segments, self.checked = iter(solution.sections), iter(solution.segments), 0
        self.is_at_a_peak = False  # so that the next line gives the moment there

    def sides(self, line):
        return sides_of(line, self.names, self.figures)

    def section(self, section):
        heading = plain(section.title)
        if heading == "Deflected shape":
            return
        if heading.startswith("Internal"):
            self.go_to(next(self.sections))
        if heading.startswith("Segment"):
            named = re.match(r"Segment (\w+):", heading)  # a mirrored segment has no step
            self.go_to(next(w for w in self.segments if not named or "".join(w.segment.joints) == named[1]))
        is_redrawn = False
        for block in (block for panel in section.panels for group in panel.groups for block in group):
            is_redrawn |= block.kind == "callout" and "Reverse the arrow" in plain(block.text)
            try:
                self.block(block, heading, is_redrawn)
            except AssertionError as error:
                raise AssertionError(f"{heading}: {error}") from None
            is_redrawn &= block.kind != "answer"

    def go_to(self, where):
        """Two thirds along a segment, in the page's coordinate."""
        segment, variable = where.segment, name_of(where.segment.variable)
        origin = origin_of(self.solution.problem, segment)
        at, own = float(segment.start + segment.end * 2) / 3, inline(letter(variable))
        self.names[own] = origin.way * (at - float(origin.at))

        def function(key):
            sign = -1 if key[0] == "V" and self.rules.shear == "up" else 1
            return lambda names: (
                sign * evaluate(where.forces[key], {variable: origin.way * names[own] + float(origin.at)})
            )

        for key in where.forces:
            self.names["_".join(key) + "′" * (len(key) > 1)] = function(key)
        if "V" in where.forces and self.solution.problem.kind == "beam":
            self.names["q" if "w" in self.givens else "w"] = lambda names: (
                -evaluate(where.slopes["V"], {variable: names[own]})
            )

    def block(self, block, heading, is_redrawn):
        if block.kind == "answer":
            check_box(inline(block.math), self.names, self.figures, self.rules, is_redrawn)
        elif block.kind == "display":
            for line in block.lines:
                self.row(line) if block.rows else self.equation(inline(line.math))
        elif block.kind == "table" and (heading.startswith("Jumps") or plain(block.header[0]) == "Load on"):
            for cell in (plain(cell) for row in block.rows for cell in row[1:]):
                self.equation("" if " from " in cell or cell.startswith("x = ") else re.sub(r" [+−] ?[xyz]$", "", cell))
        elif block.kind == "paragraph" and re.search(
            "comes? to|similar tri|The length from|slopes? at| long|across from|acute angle|a jump in",
            plain(block.text),
        ):
            for run in (inline(run) for run in block.text if not isinstance(run, str)):
                self.equation("" if re.match("[xsθ] =|[A-Z]+ =", run) else run)

    def row(self, row):
        if row.answer and re.match("Stable|Unstable", inline(row.answer)):
            assert self.solution.verdict in inline(row.answer).lower().split()
            return
        if row.equation and inline(row.equation).startswith("dN/dθ"):
            check_peak(inline(row.equation), self.names, self.figures)
            return
        if row.answer and re.match("[xsθ] = ", inline(row.answer)):
            for place in inline(row.answer).split(", "):
                check_peak(f"{inline(row.equation)} ⇒ {place}", self.names, self.figures)
            return
        if self.is_at_a_peak and row.equation and inline(row.equation).startswith("M"):
            self.is_at_a_peak = False
            working, stated = (self.sides(inline(part).split(" = ", 1)[1])[0] for part in (row.equation, row.answer))
            assert working.agrees(stated), inline(row.math)
            return
        if row.equation:
            self.equation(inline(row.equation))
        if row.flip:
            self.equation(inline(row.flip))
            assert self.sides(inline(row.flip))[-1].value < 0, inline(row.flip)
        if row.answer and "⇒" not in inline(row.equation or row.answer):
            line = inline(row.answer)
            is_redrawn = row.flip is not None and self.rules.negatives == "redraw"
            has_a_sense = re.search(SENSE, line) and not re.match(r"[NVMT](_[xyz]?0?)? ", line)
            assert not has_a_sense or (self.names[line.split(" = ")[0]] < 0) == (row.flip is not None), line
            check_box(line, self.names, self.figures, self.rules, is_redrawn, {inline(name(u)) for u in self.upward})

    def equation(self, line):
        if "=" not in line or line.endswith(":"):
            return
        self.checked += 1
        if re.match(r"V\S* = .* = 0 ⇒", line):
            check_peak(line, self.names, self.figures)
        elif not self.is_at_a_peak or not line.startswith("M"):
            for part in line.split("⇒"):
                first, *rest = self.sides(part.removeprefix("d = "))
                assert all(side.agrees(first) for side in rest), line
                assert "Σ" not in part or first.agrees(Rough(0)), line
                if resultant := re.match(r"([WR](?:_\d+)?) = ", part):
                    self.names[resultant[1]] = first.value
        self.is_at_a_peak = "⇒" in line and line.startswith("V")


def check_lines(spec, detail="brief"):
    solution = solved(spec, detail=detail)
    text, reading = tutor.render(solution, "text"), Reading(solution)
    assert not re.search(r"[+−] −|\+ \+|−0(\.0+)?(?![.\d])|nan|None", text)
    for section in solution_document(solution, Phrases()).sections:
        reading.section(section)
    assert reading.checked or not any(solution.values.values())
    return text


def check_box(line, names, figures, rules, redrawn, upward=()):
    """A boxed result is a size with a sense, and (T) or (C) must match the sign."""
    *named, stated = sides_of(line, names, figures)
    key = line.split(" = ")[0]
    if re.search(SENSE, line):
        if way := re.search(r"(?:along|about) ([+−]) ?[xyz]$", line):
            assert (way[1] == "+") == (names[key] > 0)
        assert stated.value > 0 and stated.agrees(Rough(abs(names[key])))
        if on_the_pin := re.search(r" (.) on \w+ \((.) on the pin\)$", line):
            assert {on_the_pin[1], on_the_pin[2]} in ({"→", "←"}, {"↑", "↓"})
            line = f"{line[: on_the_pin.start()]} {on_the_pin[2 if key in upward else 1]}"
        assert "(" not in line[-3:] or ("(T)" in line) == ((names[key] > 0) == (rules.assume == "tension"))
        assert line[-1] not in "→↑↺←↓↻" or (line[-1] in "→↑↺") == (names[key] > 0)
    else:
        assert all(side.agrees(stated) for side in named), line
    for twin in line.split(" = ")[:-1] if redrawn else ():
        names[twin] *= -1


def check_peak(line, names, figures):
    if "⇒" in line:
        equation, *tangent, place = line.split("⇒")
        variable, value = place.strip().split(" = ")
        (at,) = sides_of(value, names, figures)
        for stage in tangent:
            ratio = sides_of(stage.split("=")[1], names, figures)[0]
            assert at.through(math.tan).agrees(ratio), line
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
    for detail in ("brief", "full"):
        check_lines(spec_of(name) | {"conventions": conventions}, detail)


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 12))
def test_random_problems_print_only_true_lines(family, seed):
    check_lines(example(family, seed), "brief" if seed % 3 else "full")


def test_the_reader_notices_a_false_line():
    true, false = (sides_of(f"{value}(3/5) − 3.13 = 0", {}, 3) for value in ("5.21", "5.26"))
    assert true[0].agrees(true[1]) and not false[0].agrees(false[1])


@pytest.mark.parametrize("seed", range(24))
def test_the_table_of_jumps_and_areas_has_only_true_working(seed):
    spec = example(beam, seed) | {"method": "area", "find": ["reactions", "diagrams"]}
    conventions = {"shear": "up", "moments": "cw", "negatives": "redraw"} if seed % 2 else {}
    assert "Jumps and areas" in check_lines(spec | {"conventions": conventions})
