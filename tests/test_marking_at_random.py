"""The checker over random structures, routes and notations, and over our own solutions."""

import random
import re

import pytest
from helpers import SHIPPED, problem_of, solved, spec_of
from structures import PLANE, SPACE, beam, cases, example, frame, truss, web
from students import Student

import tutor

FAMILIES = (truss, web, beam, frame)


def student_for(family, seed):
    spec = {key: value for key, value in example(family, seed).items() if key not in ("find", "method")}
    student = Student(solved(spec), random.Random(seed))
    student.work()
    return student


def faults(report):
    return [
        (mark.line, mark.text, mark.verdict, mark.message)
        for mark in report.lines
        if mark.verdict not in ("correct", "note")
    ]


@pytest.mark.parametrize(("family", "seed"), cases(FAMILIES, 30))
def test_no_right_line_is_marked_wrong(family, seed):
    student = student_for(family, seed)
    report = tutor.check(student.problem, "\n".join(student.lines))
    assert not faults(report)
    assert all(mark.verdict == "correct" for mark in report.lines if "=" in mark.text)


@pytest.mark.parametrize("family", FAMILIES)
def test_planted_mistakes_are_all_found_and_nearly_all_named(family):
    planted, misnamed = 0, []
    for seed in range(25):
        student = student_for(family, seed)
        slips = list(student.slips())
        for kind, index, line in student.rng.sample(slips, min(6, len(slips))):
            mark = tutor.check(student.problem, "\n".join([*student.lines[:index], line])).lines[-1]
            assert mark.verdict == "wrong", (seed, kind, line, student.lines[index])
            planted += 1
            misnamed += [(seed, kind, mark.mistake, line, student.lines[index])] * (mark.mistake != kind)
    assert planted > 100 and len(misnamed) <= 0.05 * planted, misnamed


def as_work(solution):
    """The headings and displayed lines of the text solution, as a student might copy them."""
    text = re.split(r"\n\n(?:Step \d+  Largest|Diagrams|Summary|Deflected)", tutor.render(solution, "text"))[0]
    return "\n".join(re.findall(r"(?m)^(?:.+(?=\n─)|  ▸ .*|    \S.*=.*)$", text))


def check_own_solution(spec):
    solution = solved(spec)
    if solution.steps or solution.sections:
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
    check_own_solution(spec_of(name) | {"conventions": conventions})


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 12))
def test_our_own_random_solutions_pass_as_work(family, seed):
    check_own_solution(example(family, seed))
