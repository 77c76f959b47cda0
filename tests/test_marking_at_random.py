"""The checker over random structures, routes and notations, and over our own solutions."""

import math
import os
import random
import subprocess
import sys
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from helpers import SHIPPED, problem_of, solved, spec_of
from structures import PLANE, SPACE, beam, cases, example, frame, truss, web
from student_bodies import BODY_KINDS, Structure
from students import Student

import tutor
from tutor.composition.compose import solution_document
from tutor.formats.plain import inline, plain
from tutor.narration.phrases import Phrases

FAMILIES = (truss, web, beam, frame)
SEEDS = int(os.environ.get("TUTOR_RANDOM", "0"))  # of each family, for a longer run


@cache
def sitting(family, seed, kinds=BODY_KINDS):
    """A problem and a student. Frames ask for no diagrams, and beams for all of theirs."""
    spec = example(family, seed)
    if family is beam:
        spec = {key: value for key, value in spec.items() if key != "find"}
    if family is frame:
        spec = spec | {"find": ["reactions", "pins", *spec.get("members", [])]}
    return problem_of(spec), Student(spec, f"{family.__name__} {seed}", kinds)


def some_slips(student, count, steps=math.inf):
    """Of as many kinds as there are, so that the rare ones get planted too."""
    rng, slips = random.Random(student.seed), [slip for slip in student.slips() if slip.step < steps]
    rng.shuffle(slips)
    kinds = {(slip.kind, bool(slip.terms)): slip for slip in slips}
    return rng.sample(list(kinds.values()), min(count, len(kinds)))


def described(mark):
    return mark.line, mark.text, mark.verdict, mark.message


def faults(report):
    return [described(mark) for mark in report.lines if mark.verdict not in ("correct", "note")]


def misjudged(work, report):
    """A slip is wrong, what it plainly changes follows, and all before it is correct."""
    slip_at = len(work.lines) if work.slip_at is None else work.slip_at
    for index, (line, mark) in enumerate(zip(work.lines, report.lines, strict=True)):
        fair = {"correct"} if line.claims else {"correct", "note"}
        if index >= slip_at:
            fair = {"wrong"} if index == slip_at else {"follows"} if line.is_false else fair | {"follows"}
        if mark.verdict not in fair:
            yield *described(mark), sorted(fair)


def test_the_student_shares_no_code_with_the_tutor():
    code = "import sys, students; sys.exit('tutor' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parent, check=True)


@pytest.mark.parametrize(("family", "seed"), cases(FAMILIES, SEEDS or 6))
def test_right_work_is_correct_and_complete_and_earns_full_marks(family, seed):
    problem, student = sitting(family, seed)
    work = student.work()
    report = tutor.check(problem, work.text())
    assert not list(misjudged(work, report)), work.text()
    assert (report.missing, report.grade) == ((), 1), work.text()


@pytest.mark.parametrize(("family", "seed"), cases(FAMILIES, SEEDS or 3))
def test_a_slip_that_is_carried_on_is_wrong_once_and_then_follows(family, seed):
    problem, student = sitting(family, seed)
    for work in map(student.work, some_slips(student, 1)):
        assert not list(misjudged(work, tutor.check(problem, work.text()))), work.text()


def planted(problem, student, slips):
    """Each slip's student and kind, and the mark on its line when the work stops there."""
    for slip in slips:
        work = student.work(slip)
        yield student.seed, slip.kind, tutor.check(problem, work.text(work.slip_at + 1)).lines[-1]


def check_named(results):
    assert not [(where, kind, mark.text) for where, kind, mark in results if mark.verdict != "wrong"]
    misnamed = [(where, kind, mark.mistake, mark.text) for where, kind, mark in results if mark.mistake != kind]
    assert len(misnamed) <= 0.05 * len(results), misnamed


def test_planted_slips_are_all_found_and_nearly_all_named():
    results = []
    for family, seed in product(FAMILIES, range(SEEDS or 8)):
        problem, student = sitting(family, seed)
        # All the work before a slip is marked again for it, so the quick run plants them early.
        results += planted(problem, student, some_slips(student, 3, math.inf if SEEDS else 4))
    assert len({kind for _, kind, _ in results}) == 10
    check_named(results)


def test_forgetting_action_and_reaction_at_a_pin_is_a_slip_of_sense():
    results = []
    for family, seed in product((beam, frame), range(SEEDS or 50)):
        if len(Structure(example(family, seed)).pieces) > 1:
            problem, student = sitting(family, seed, ("piece", "joint"))
            slips = [slip for slip in student.slips() if slip.kind == "sense" and slip.terms]
            results += planted(problem, student, slips[:2])
    assert len(results) >= 10
    check_named(results)


def as_work(solution):
    """The headings and displayed lines of the solution, as a student might copy them."""
    lines = []
    for section in solution_document(solution, Phrases()).sections:
        title = plain(section.title)
        if title.startswith(("Largest", "Diagrams", "Summary", "Answers", "Deflected")):
            break
        lines.append(title or "Check")
        for block in (block for panel in section.panels for group in panel.groups for block in group):
            lines += copied(block)
    return "\n".join(lines)


def copied(block):
    if block.kind == "answer":
        return [inline(block.math)]
    if block.kind == "paragraph" and plain(block.text).startswith("Each force on the other half"):
        return [inline(run) for run in block.text if not isinstance(run, str)]
    if block.kind == "table" and plain(block.header[0]) == "Segment":
        letters = [plain(cell).split()[0] for cell in block.header[1:]]
        rows = ([plain(cell) for cell in row] for row in block.rows)
        return [line for span, *cells in rows for line in (f"Segment {span}", *map("{} = {}".format, letters, cells))]
    if block.kind != "display":
        return []
    if not block.rows:
        return [inline(line.math) for line in block.lines]
    parts = [((row.principle, row.equation), (row.flip,), (row.answer,)) for row in block.rows]
    return [" ".join(map(inline, filter(None, line))) for row in parts for line in row if any(line)]


def check_own_solution(spec, detail="brief"):
    solution = solved(spec, detail=detail)
    if (solution.steps or solution.sections) and not solution.by_areas:
        report = tutor.check(problem_of(spec), as_work(solution))
        assert not faults(report) and report.complete, report.missing


CONVENTIONS = [
    {},
    {"assume": "compression", "moments": "cw", "reactions": "first"},
    {"negatives": "redraw", "shear": "up", "figures": 4},
    {"figures": "exact"},
]


@pytest.mark.parametrize("name", SHIPPED)
@pytest.mark.parametrize("conventions", CONVENTIONS)
def test_our_own_solutions_pass_as_work(name, conventions):
    check_own_solution(spec_of(name) | {"conventions": conventions}, "full" if "figures" in conventions else "brief")


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 4))
def test_our_own_random_solutions_pass_as_work(family, seed):
    check_own_solution(example(family, seed))
