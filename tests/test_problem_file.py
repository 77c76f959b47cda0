"""Reading problem files: what is accepted, and how bad input is refused."""

import pytest
from helpers import data_of, problem_of

from tutor import TutorError

TRUSS = """\
title: Test
units: {length: m, force: kN}
joints:
  A: [0, 0]
  B: [3, 4]
  C: [6, 0]
members: [AB, BC, AC]
supports: {A: pin, C: roller}
loads:
  - {at: B, force: 20, direction: down}
"""
BEAM = """\
units: {length: m, force: kN}
joints: {A: 0, B: 2, C: 6}
supports: {A: pin, C: roller}
loads:
  - {at: B, force: 12, direction: down}
"""


@pytest.mark.parametrize(
    ("base", "old", "new", "line", "cause"),
    [
        (TRUSS, "supports:", "suports:", 8, "did you mean 'supports'"),
        (TRUSS, "at: B", "at: b", 10, "unknown joint 'b'; did you mean 'B'"),
        (TRUSS, "BC, AC]", "BC, AD]", 7, "unknown joint 'D'"),
        (TRUSS, "  C: [6, 0]", "  C: [6, 0]\n  B: [1, 1]", 7, "'B' is repeated (first on line 5)"),
        (TRUSS, "BC, AC]", "BC, AC, BA]", 7, "doubled"),
        (TRUSS, "B: [3, 4]", "B: [0, 0]", 7, "AB has zero length"),
        (TRUSS, "force: 20", "force: 20 m", 10, "wrong unit"),
        (TRUSS, "force: kN", "force: kg", 2, "not a unit of force"),
        (TRUSS, "force: 20", "force: 20 kg", 10, "a force is needed here, such as kN; this is a mass"),
        (TRUSS, "force: 20", "force: 20 kg + 3 kN", 10, "adds quantities of different kinds"),
        (TRUSS, "force: 20", "force: sqrt(4 kg)", 10, "cannot be taken of a mass"),
        (TRUSS, "force: 20", "force: P", 10, "listed under 'symbols'"),
        (TRUSS, "at: B", "at: AB", 10, "never between joints"),
        (TRUSS, "at: B", "at: [1, 1]", 10, "never between joints"),
        (TRUSS, "at: B, force: 20", "from: A, to: B, distributed: 2", 10, "a load between joints"),
        (TRUSS, "force: 20, direction: down", "force: 20", 10, "no direction"),
        (TRUSS, "force: 20", "force: [1, 2]", 10, "takes no direction"),
        (TRUSS, "direction: down", "direction: dwon", 10, "did you mean 'down'"),
        (TRUSS, "direction: down", "angle: pi/6", 10, "looks like radians"),
        (TRUSS, "C: roller", "C: fixed", 8, "a pin takes no moment"),
        (TRUSS, "title: Test", "format: 2\nnovelty: 1", 1, "needs a newer release"),
        (TRUSS, "title: Test", "title: Test: two", 1, "put quotes round"),
        (TRUSS, "title: Test", "find: [BD]", 1, "no member 'BD'"),
        (TRUSS, "title: Test", "conventions: {moments: left}", 1, "unknown 'moments'"),
        (TRUSS, "  B: [3, 4]", "\tB: [3, 4]", 5, "a tab is used for indentation"),
        (TRUSS, "[3, 4]", "[3, 4", 5, "not closed"),
        (TRUSS, "[3, 4]", "[3, 4/0]", 5, "divides by zero"),
        (TRUSS, "[3, 4]", "[3, sqrt(-4)]", 5, "negative number"),
        (TRUSS, "[3, 4]", "[3, tan(90)]", 5, "divides by zero"),
        (TRUSS, "[3, 4]", "[3, \"__import__('os')\"]", 5, "cannot read"),
        (TRUSS, "force: 20", "force: 2,5", 10, "write 2.5"),
        (BEAM, "B: 2", "B: [2,5]", 2, "write a decimal with a point (2.5)"),
        (BEAM, "B: 2", "B: 6", 2, "at the same position"),
        (BEAM, "at: B", "at: 7", 5, "off the beam"),
        (BEAM, "B: 2, C: 6}", "B: a, C: L}\nsymbols: [a, L]", 2, "assume: [a < L]"),
        (BEAM, "C: 6}", "C: 6}\nsymbols: [a]\nassume: [a < 1, a > 2]", 4, "cannot hold"),
        (BEAM, "C: 6}", "C: 6}\nsymbols: [x]", 3, "running coordinate"),
        (BEAM, "C: 6}", "C: 6}\nhinges: [A]", 3, "an end of the beam"),
        (BEAM, "force: 12, direction: down}", "moment: 5, direction: cw}\nhinges: [B]", 5, "say which with 'body: AB'"),
        (BEAM, "at: B, force: 12", "from: A, to: B, distributed: 1/x", 5, "polynomial in x"),
        (BEAM, "force: 12, direction: down", "moment: 5", 5, "'direction: cw'"),
    ],
)
def test_bad_input_names_file_line_and_cause(base, old, new, line, cause):
    assert old in base
    with pytest.raises(TutorError) as caught:
        problem_of(base.replace(old, new))
    assert str(caught.value).startswith(f"test.yaml:{line}: ") and cause in str(caught.value)


def test_a_bar_through_a_joint_is_a_warning():
    problem = problem_of(TRUSS.replace("members: [", "  D: [3, 0]\nmembers: [BD, "))
    assert problem.warnings == (
        "test.yaml:8: member AC runs through joint D without ending there; if it should, write A-D and D-C",
    )


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("force: 20", "force: 20000 N"),
        ("force: 20", "force: 2e1"),
        ("force: 20", "force: 40*cos(60)"),
        ("force: 20", "force: 40sin(pi/6)"),
        ("force: 20", "force: 0.02 MN"),
        ("force: 20", "force: 020"),
        ("force: 20, direction: down", "force: [0, -20]"),
        ("force: 20, direction: down", "force: -20, angle: 90"),
        ("direction: down", "direction: [0, -7]"),
        ("direction: down", "direction: -y"),
        ("[3, 4]", "[300 cm, sqrt(5^2 - 9)]"),
        ("[3, 4]", "{from: A, length: 5, direction: [3, 4]}"),
        ("[AB, BC, AC]", "[A-B, [B, C], AC]"),
        ("C: roller", "C: {restrains: [y]}"),
        ("C: roller", "C: {type: link, surface: 0}"),
        ("A: pin", "A: hinge"),
        ("force: 20, direction: down}", "force: 2Q, direction: down}\ngiven: {P: [5, 6], Q: {from: 2P, to: 20}}"),
    ],
)
def test_other_ways_to_write_the_same_problem(old, new):
    assert data_of(TRUSS.replace(old, new)) == data_of(TRUSS)


def test_words_that_yaml_or_sympy_would_misread_stay_names():
    spec = "symbols: [E, I, S]\njoints: {N: [0, 0], O: [I, I], 3: [2I, 0]}\nmembers: [NO, O3, N3]\nsupports: {N: pin, 3: roller}\nloads: [{at: O, force: E + S, direction: down}]"
    assert data_of(spec)["members"]["N3"] == {"exact": "(E + S)/2", "value": None}


def test_members_whose_names_would_collide_are_told_apart():
    problem = problem_of("joints: {1: [0, 0], 12: [1, 0], 11: [0, 1], 2: [1, 1]}\nmembers: [1-12, 11-2, 1-11]")
    assert [member.name for member in problem.members] == ["112", "11-2", "111"]


def test_a_symbol_can_be_given_a_number():
    spec = TRUSS.replace("force: 20", "force: P") + "symbols: [P]\n"
    assert data_of(spec, values={"P": "20"}) == data_of(TRUSS)
    with pytest.raises(TutorError, match="did you mean 'P'"):
        problem_of(spec, values={"p": "20"})


def test_an_arc_must_be_a_circle():
    with pytest.raises(TutorError, match=r"test.yaml:2: B is 5 from the arc's centre and A is 4"):
        problem_of("joints: {A: [4, 0], B: [3, 4]}\nbodies: [{path: [A, B], centre: [0, 0]}]")


def test_a_number_that_names_a_joint_on_a_beam_is_a_warning():
    beam = "joints: {1: 0, 2: 3, 3: 6}\nsupports: {1: pin, 3: roller}\nloads: [{at: 2, force: 6, direction: down}]"
    assert "write 2.0" in problem_of(beam).warnings[0]
    assert data_of(beam.replace("at: 2", "at: 2.0"))["reactions"]["3"]["y"]["exact"] == "2"
