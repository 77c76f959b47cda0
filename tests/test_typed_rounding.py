"""Rounded coordinates and angles: a warning where they hide a special form, and none where they do not."""

import math
import random

import numpy as np
import pytest
from helpers import data_of, problem_of

from tutor import TutorError

LOAD = "loads: [{at: B, force: 6, direction: down}]\n"
TRIANGLE = "joints: {A: [0, 0], B: [5, 0], C: %s}\nmembers: [AB, BC, AC]\nsupports: {A: pin, C: %s}\n" + LOAD
TWO_BARS = "joints: {A: [0, 0], B: %s, C: %s}\nmembers: [AB, BC]\nsupports: {A: pin, C: pin}\n" + LOAD
ROOF = """\
joints: {A: [0, 0], K: %s, B: %s, D: [3, 0], E: [7, 0]}
members: [AK, KB, AD, KD, BD, BE, DE]
supports: {A: pin, E: roller}
"""
TRIPOD = """\
joints: {A: [0, 0, 0], C: [3, 1, 0], D: [0, 0, 3], B: [1, %s, 1]}
members: [AB, CB, DB]
supports: {A: pin, C: pin, D: pin}
"""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (TRIANGLE % ("[3.464, 2]", "{type: roller, angle: 30}"), "2*sqrt(3) for 3.464"),
        (TRIANGLE % ("[3.46, 2]", "{type: roller, surface: 120}"), "mechanism"),
        (TRIANGLE % (f"[{2 * math.sqrt(3)}, 2]", "{type: roller, angle: 30}"), "mechanism"),
        (TRIANGLE % ("[4, 3]", "{type: roller, angle: 36.9}"), "atan(3/4) for 36.9"),
        (TRIANGLE % ("[3, 1]", "{type: link, direction: [0.949, 0.316]}"), "mechanism"),
        (TRIANGLE % ("[a, 1.732a]", "{type: roller, angle: 60}") + "symbols: [a]", "sqrt(3) for 1.732"),
        (TRIANGLE % ("[2, h]", "{type: roller, angle: 60}") + "given: {h: 3.464 m}\nunits: m, N", "mechanism"),
        (TWO_BARS % ("{from: A, length: 2, angle: 53.13}", "[3, 4]"), "mechanism"),
        (TWO_BARS.replace("members: [AB, BC]", "bodies: [[A, B], [B, C]]") % ("[2, 0.667]", "[6, 2]"), "2/3 for 0.667"),
        (TRIPOD % "0.333" + LOAD, "1/3 for 0.333"),
        (ROOF % ("[1, 0.667]", "[3, 2]") + LOAD, "A, K and B are in line only to within their rounding, so KD"),
        (ROOF % ("[1, 0.47]", "[3, 1.40]") + LOAD, "A, K and B are in line"),
        (TRIANGLE.replace("direction: down", "angle: 116.57") % ("[3, 4]", "roller"), "BC and the load are in line"),
        (ROOF.replace("AK, KB", "AB, KE") % ("[1, 0.667]", "[3, 2]") + LOAD, "AB runs within rounding of joint K"),
    ],
    ids=lambda value: value[:40],
)
def test_a_form_hidden_by_rounding_is_warned_of(text, words):
    assert any(words in warning for warning in problem_of(text).warnings), problem_of(text).warnings


@pytest.mark.parametrize(
    "text",
    [
        TRIANGLE % ("[2.5, 4.33]", "roller"),
        TRIANGLE % ("[2*sqrt(3), 2]", "{type: roller, angle: 30}"),
        TRIANGLE % ("[3.464, 2]", "{type: roller, angle: 31}"),
        TWO_BARS % ("[50, 0.01]", "[100, 0]"),
        TWO_BARS % ("[50, 0.012]", "[100, 0]"),
        TWO_BARS % ("[2.25, 1.5]", "[4.5, 3.1]"),
        ROOF % ("[1, 0.577]", "[3, 1.731]") + LOAD,
        ROOF % ("[1, 0.7]", "[3, 2]") + LOAD,
        ROOF % ("[1, 0.667]", "[3, 2]") + LOAD.replace("B", "K"),
        TRIPOD % "0.343" + LOAD,
    ],
    ids=lambda value: value[:50],
)
def test_a_deliberate_or_exact_form_is_not(text):
    assert problem_of(text).warnings == ()


def random_truss(rng):
    """A simple truss whose last joint, or whose roller, is at or near a critical place."""
    points, bars = [(0.0, 0.0), (rng.uniform(3, 6), rng.uniform(-1, 1))], [(0, 1)]
    for new in range(2, rng.randint(3, 7)):
        points.append((rng.uniform(-9, 9), rng.uniform(-9, 9)))
        bars += [(old, new) for old in rng.sample(range(new), 2)]
    miss, angle = rng.choice([0, 0, 0.0004, 0.002, 0.05]), rng.randint(10, 80)
    if rng.random() < 0.5:
        points[1] = (5 * math.cos(math.radians(angle)), 5 * math.sin(math.radians(angle)) + miss)
    else:
        (a, b), share, angle = rng.sample(range(len(points)), 2), rng.uniform(1.2, 1.6), 100
        x, y = (p + share * (q - p) for p, q in zip(points[a], points[b], strict=True))
        bars += [(a, len(points)), (b, len(points))]
        points.append((x, y + miss))
    return np.round(points, 3), bars, angle


def determinant(points, bars, angle):
    matrix = np.zeros((points.size, points.size))
    for column, (a, b) in enumerate(bars):
        matrix[2 * a : 2 * a + 2, column] = points[b] - points[a]
        matrix[2 * b : 2 * b + 2, column] = points[a] - points[b]
    matrix[0, -3] = matrix[1, -2] = 1
    matrix[2:4, -1] = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return np.linalg.det(matrix)


def test_the_mechanism_warning_agrees_with_a_dense_determinant():
    rng, outcomes = random.Random(5), []
    for _ in range(120):
        points, bars, angle = random_truss(rng)
        steps = [0.0005 * np.eye(points.size)[i].reshape(-1, 2) for i in range(2, points.size)]
        here = determinant(points, bars, angle)
        reach = sum(abs(determinant(points + step, bars, angle) - here) for step in steps) / abs(here)
        spec = {
            "joints": {f"J{i}": [f"{x:.3f}", f"{y:.3f}"] for i, (x, y) in enumerate(points)},
            "members": [f"J{a}-J{b}" for a, b in bars],
            "supports": {"J0": "pin", "J1": {"type": "roller", "angle": angle}},
        }
        if not 0.8 < reach < 1.25:
            outcomes.append(any("mechanism" in warning for warning in problem_of(spec).warnings))
            assert outcomes[-1] == (reach > 1), spec
    assert 30 < sum(outcomes) < len(outcomes) - 30


def long_truss(panels):
    joints = {f"L{i}": [2 * i, 0] for i in range(panels + 1)} | {f"U{i}": [2 * i + 1, 1.732] for i in range(panels)}
    members = [f"L{i}-{other}" for i in range(panels) for other in (f"L{i + 1}", f"U{i}")]
    members += [f"U{i}-L{i + 1}" for i in range(panels)] + [f"U{i}-U{i + 1}" for i in range(panels - 1)]
    return {"joints": joints, "members": members, "supports": {"L0": "pin", f"L{panels}": "roller"}}


def test_a_long_truss_is_judged_by_its_weakest_place_and_not_by_its_length():
    spec = long_truss(300)
    assert problem_of(spec).warnings == ()
    for name, panel in (("P", 70), ("Q", 229)):
        spec["joints"][name] = [2 * panel + 3, "3*sqrt(3)"]
        spec["members"] += [f"{name}-L{panel}", f"{name}-U{panel}"]
    assert any("mechanism" in warning for warning in problem_of(spec).warnings)


ARC = "joints: {A: [4, 0], B: %s, C: [0, 4]}\nbodies: [{path: [A, B, C], centre: %s}]\nsupports: {A: fixed}\n" + LOAD


@pytest.mark.parametrize(
    ("typed", "exact"),
    [
        ("[2, 3.464]", "[2, 2*sqrt(3)]"),
        ("[2.83, 2.83]", "[sqrt(8), sqrt(8)]"),
        ("[3.759, 1.368]", "[4cos(20), 4sin(20)]"),
    ],
)
def test_a_joint_within_rounding_of_its_arc_is_put_on_it(typed, exact):
    assert data_of(ARC % (typed, "[0, 0]"))["reactions"] == data_of(ARC % (exact, "[0, 0]"))["reactions"]
    (warning,) = problem_of(ARC % (typed, "[0, 0]")).warnings
    assert warning.startswith("test.yaml:2: rounding alone keeps B from fitting the arc")


def test_a_rounded_centre_gives_way_to_exact_joints():
    arch = "joints: {A: [-5, 0], B: [0, 3], C: [5, 0]}\nbodies: [{path: [A, B, C], centre: [0, -2.667]}]"
    assert problem_of(arch).edges[0].centre.y * 3 == -8


@pytest.mark.parametrize("typed", ["[2, 3.462]", "[2, 3.5]"])
def test_a_joint_further_from_its_arc_is_refused(typed):
    with pytest.raises(TutorError, match="from the arc's centre"):
        problem_of(ARC % (typed, "[0, 0]"))
