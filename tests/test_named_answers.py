"""The JSON's `answers`, against hand values, the rest of the JSON and the key."""

import math

import pytest
import sympy
from helpers import SHIPPED, data_of, solved, spec_of

from tutor.course.key import keyed


def values(spec):
    return {name: quantity["value"] for name, quantity in data_of(spec)["answers"].items()}


@pytest.mark.parametrize("name", SHIPPED)
def test_answers_have_every_result_under_the_keys_own_name(name):
    data = data_of(spec_of(name))
    answers = data["answers"]
    assert {answer.name for answer in keyed(solved(spec_of(name)))} <= answers.keys()
    assert all(answers[f"F_{member}"] == force for member, force in data["members"].items())
    assert bool(answers) == bool(data["steps"])
    for joint, parts in data["reactions"].items():
        force = [parts.get(axis, {"value": 0})["value"] for axis in "xyz"]
        if f"R_{joint}" in answers and None not in force:
            assert abs(answers[f"R_{joint}"]["value"]) == pytest.approx(math.hypot(*force))


@pytest.mark.parametrize("degrees", [0, 30, 90, 125, 180, 200, 270, 333])
def test_a_walls_force_opposes_its_one_load(degrees):
    found = values(
        {"joints": {"A": 0, "B": 2}, "supports": {"A": "fixed"}, "loads": [{"at": "B", "force": 7, "angle": degrees}]}
    )
    assert (found["R_A"], found["angle_A"]) == pytest.approx((7, (degrees + 180) % 360))


def test_an_inclined_roller_keeps_its_sign_and_its_angle_is_that_of_the_force():
    supports = {"A": "pin", "B": {"type": "roller", "angle": 60}}
    found = values({"joints": {"A": 0, "B": 4}, "supports": supports, "loads": [{"at": 1, "force": [0, 8]}]})
    assert (found["R_B"], found["angle_B"]) == pytest.approx((-2 / math.sin(math.pi / 3), 240))
    assert found["R_A"] == pytest.approx(math.hypot(2 / math.tan(math.pi / 3), 6))


def test_a_zero_force_has_no_angle_and_a_doubtful_one_no_size():
    beam = {"joints": {"A": 0, "B": 4, "C": 6}, "supports": {"A": "pin", "B": "roller"}}
    found = values(beam | {"loads": [{"at": "B", "force": [0, -3]}]})
    assert (found["R_A"], found["angle_B"]) == (0, 90) and "angle_A" not in found
    loads = [{"at": 2, "force": [0, "-P"]}, {"at": "C", "force": [0, "-Q"]}]
    answers = data_of(beam | {"symbols": ["P", "Q"], "loads": loads})["answers"]
    assert (
        "R_A" not in answers
        and sympy.expand(sympy.S(answers["R_B"]["exact"].replace("Q", "q")) - sympy.S("P/2 + 3*q/2")) == 0
    )


def test_a_section_needs_no_reaction_to_be_an_answer():
    loads = [{"at": "C", "force": [0, -5]}]
    cantilever = {"joints": {"A": 0, "B": 1, "C": 4}, "supports": {"A": "fixed"}, "loads": loads}
    assert values(cantilever | {"find": [{"section": "B"}]}) == {"N(B)": 0, "V(B)": 5, "M(B)": -15}
