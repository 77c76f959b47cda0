"""Space structures and the deflected shape."""

import re

import numpy as np
import pytest
from helpers import data_of, equations, problem_of, samples, solved, spec_of, text_of
from stiffness import Model
from structures import PLANE, cases, example
from test_figures import check_figures, placed_figures

import tutor
from tutor.figures.view import plain_view
from tutor.questions import deflected_shape


def test_a_joint_in_space_has_a_table_and_its_three_sums_are_solved_together():
    data, text = data_of(spec_of("space-tripod")), text_of(spec_of("space-tripod"))
    assert sorted((e["sum"], len(e["solves"])) for e in equations(data)) == [("Fx", 3), ("Fy", 3), ("Fz", 3)]
    assert not data["reactions"]
    assert "m + r = 3j = 12" in text and "F_BD −2 i + 3 j − 6 k 7 −0.286 i + 0.429 j − 0.857 k" in text


def test_six_reactions_come_one_at_a_time_and_the_coplanar_rule_is_used():
    data = data_of(spec_of("space-bracket"))
    (whole,) = (step for step in data["steps"] if step["kind"] == "whole")
    assert len(whole["equations"]) == 6 and "m = 3j − 6" in text_of(spec_of("space-bracket"))
    assert {e["solves"][0] for e in equations(data) if "rule" in e} >= {"F_BE", "F_CE", "F_DE"}
    assert "lie in one plane" in text_of(spec_of("space-bracket"))


def test_a_section_through_six_bars_takes_one_equation():
    (step, *_) = data_of(spec_of("space-mast"))["steps"]
    assert len(step["free_body"]["cut"]) == 6 and step["equations"][0]["solves"] == ["F_BE"]


def test_a_section_of_a_pipe_gives_six_internal_forces():
    (section,) = data_of(spec_of("space-pipe"))["sections"]
    assert [section[key]["value"] for key in ("N", "Vy", "Vz", "T", "My", "Mz")] == pytest.approx(
        [80, 200, 0, 120, 48, -120]
    )
    assert "r × F" in text_of(spec_of("space-pipe"))


def test_a_space_truss_that_can_turn_about_an_axis_is_unstable():
    spec = spec_of("space-bracket") | {"supports": {"A": "ball", "B": "ball"}}
    assert data_of(spec)["classification"]["reason"] == "free-to-turn"
    check_figures(spec)


@pytest.mark.parametrize("name", ["space-tripod", "space-bracket", "space-mast"])
def test_the_chosen_view_hides_no_joint_behind_a_bar(name):
    problem = problem_of(spec_of(name))
    flat = {joint: plain_view(problem).at(point) for joint, point in problem.joints.items()}
    for member in problem.members:
        along = [flat[member.start] + (flat[member.end] - flat[member.start]) * i / 200 for i in range(201)]
        others = (at for joint, at in flat.items() if joint not in (member.start, member.end))
        assert min(abs(at - point) for at in others for point in along) > 0.012 * problem.size


def test_view_overrides_the_chosen_one():
    joints = placed_figures(spec_of("space-sign") | {"view": {"azimuth": 0, "elevation": 0}})[0].figure.scene.joints
    assert (joints["C"] - joints["B"]) / (joints["B"] - joints["A"]) == pytest.approx(-0.6j)


def test_work_in_space_is_marked():
    lines = [
        "whole frame",
        "sum Fz: Az - 2.4 = 0",
        "sum M_Ax: Mx_A - 2.4*5 = 0",
        "sum M_Az: Mz_A - 1.5*5 = 0",
        "M_Ay = -3.6",
    ]
    report = tutor.check(tutor.load("space-sign"), "\n".join(lines))
    assert [mark.mistake or mark.verdict for mark in report.lines] == ["note", "correct", "correct", "arm", "correct"]


def shape_of(spec):
    solution = solved(spec, find=["deflected-shape"])
    return deflected_shape.shape_of(solution), samples(solution.problem)


def test_deflections_match_the_closed_forms():
    shape, at = shape_of(spec_of("beam-uniform"))
    assert shape.largest == pytest.approx(5 * at["w"] * at["L"] ** 4 / 384)
    shape, at = shape_of(
        spec_of("beam-uniform")
        | {"supports": {"A": "fixed"}, "loads": [{"at": "B", "force": "w", "direction": "down"}]}
    )
    assert shape.joints["B"] == pytest.approx(-1j * at["w"] * at["L"] ** 3 / 3)


@pytest.mark.parametrize(("family", "seed"), cases(PLANE, 3))
def test_deflections_match_a_stiffness_solve(family, seed):
    spec = example(family, seed)
    shape, at = shape_of(spec)
    model = Model(spec, at, pieces=16, ea=shape.axial_stiffness)
    for joint in spec["joints"]:
        assert shape.joints[joint] == pytest.approx(complex(*model.displacement(joint)[:2]), abs=0.015 * shape.largest)
    check_figures(spec | {"find": ["deflected-shape"]})


def test_the_roller_slides_and_a_zero_force_member_keeps_its_length():
    moved = data_of(spec_of("truss-deflection"))["deflected_shape"]["joints"]
    assert moved["D"]["x"] > 0 == moved["D"]["y"] and moved["B"]["y"] == pytest.approx(moved["E"]["y"])
    assert re.search(
        "exaggerated.*same stiffness.*keeps its length.*at D lets the structure slide",
        text_of(spec_of("truss-deflection")),
    )


def test_a_beam_kinks_at_its_hinge_and_nowhere_else():
    left, middle, right = shape_of(spec_of("beam-lecture-hinge"))[0].edges
    assert middle[-1].turn == pytest.approx(right[0].turn) and not np.isclose(left[-1].turn, middle[0].turn)
