"""Where right ends and wrong begins, through `tutor.check` alone."""

import math
from functools import cache

import pytest
from helpers import problem_of

import tutor

TRUSS = """
units: {length: m, force: kN}
joints: {A: [0, 0], B: [3, 2], C: [7, 0]}
members: [AB, BC, AC]
supports: {A: pin, C: roller}
loads: [{at: B, force: LOAD, direction: down}]
"""
BEAM = """
units: {length: m, force: kN}
joints: {A: 0, J: 2, B: 7}
supports: {A: pin, B: roller}
loads: [{at: 3, force: LOAD, direction: down}]
"""
# Each line with its true number for a load of 1.
RESULTS = [
    (TRUSS, "A_y = {} kN", 4 / 7),
    (TRUSS, "C_y = {}", 3 / 7),
    (TRUSS, "F_AB = {} kN (C)", 2 * math.sqrt(13) / 7),
    (TRUSS, "F_AC = {} kN (T)", 6 / 7),
    (BEAM, "M(2) = {}", 8 / 7),
    (BEAM, "V(5) = -{}", 3 / 7),
    (BEAM, "Mmax = {}", 12 / 7),
]
WORKING = [
    (TRUSS, "sum M_A: 7*Cy - {} = 0", 3),
    (TRUSS, "joint A\nsum Fy: F_AB*2/sqrt(13) + {} = 0", 4 / 7),
    (BEAM, "0 < x < 3\nM = {}x", 4 / 7),
]
LOADS = [0.53, 19, 131, 1480]  # so that the answers have different first digits and sizes


@cache
def problem(text, load):
    return problem_of(text.replace("LOAD", str(load)))


def verdict(text, load, line, value, figures):
    written = f"{value:.{max(0, figures - 1 - math.floor(math.log10(value)))}f}"
    return tutor.check(problem(text, load), line.format(written)).lines[-1].verdict


def each(cases):
    return pytest.mark.parametrize(("text", "line", "share"), cases, ids=[line for _, line, _ in cases])


@each(RESULTS + WORKING)
@pytest.mark.parametrize("load", LOADS)
def test_a_properly_rounded_value_is_right(text, line, share, load):
    assert [verdict(text, load, line, share * load, figures) for figures in (3, 4, 6)] == ["correct"] * 3


@each(RESULTS + WORKING)
@pytest.mark.parametrize("load", LOADS)
def test_a_value_a_few_percent_off_is_wrong(text, line, share, load):
    marks = {
        (off, figures): verdict(text, load, line, share * load * off, figures)
        for off, figures in ((0.97, 3), (0.98, 5), (1.02, 5), (1.03, 3))
    }
    assert marks == dict.fromkeys(marks, "wrong")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("C_y = 8.1", "correct"),  # 8.143
        ("C_y = 8.3", "wrong"),
        ("C_y = 7.9", "wrong"),
        ("A_y = 11", "correct"),  # 10.86
        ("A_y = 12", "wrong"),
        ("A_y = 10", "wrong"),
    ],
)
def test_two_figures_are_right_only_if_they_are_the_nearest(line, expected):
    assert tutor.check(problem(TRUSS, 19), line).lines[-1].verdict == expected


@pytest.mark.parametrize(
    ("angle", "expected"), [(33.7, "correct"), (33.69, "correct"), (34.7, "wrong"), (32.7, "wrong")]
)
def test_an_angle_may_be_rounded_but_not_a_degree_out(angle, expected):
    work = f"joint A\nsum Fy: F_AB*sin({angle}) + Ay = 0"
    assert tutor.check(problem(TRUSS, 19), work).lines[-1].verdict == expected


def test_rounding_carried_from_line_to_line_is_right():
    work = "Ay = 10.9\njoint A\nsum Fy: 0.555*F_AB + 10.9 = 0\nF_AB = -19.6\nsum Fx: F_AC - 19.6*0.832 = 0\nF_AC = 16.3"
    report = tutor.check(problem(TRUSS, 19), work)
    assert report.faultless and report.score == 1


@pytest.mark.parametrize(("value", "expected"), [(8.57, "follows"), (8.79, "wrong"), (8.36, "wrong")])
def test_following_from_a_slip_is_judged_as_closely(value, expected):
    report = tutor.check(problem(TRUSS, 19), f"sum M_A: 7*Cy - 20*3 = 0\nCy = {value}")
    assert [mark.verdict for mark in report.lines] == ["wrong", expected]


@pytest.mark.parametrize(("value", "complete"), [(8.14, True), (8.35, False)])
def test_work_is_complete_only_with_values_that_are_close_enough(value, complete):
    work = f"Ay = 10.86\nCy = {value}\nF_AB = 19.57 (C)\nF_BC = 18.21 (C)\nF_AC = 16.29 (T)"
    assert tutor.check(problem(TRUSS, 19), work).complete == complete
