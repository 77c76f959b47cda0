"""Input past a limit, and damaged input: nothing comes out but our own error."""

import random

import pytest
from fuzzing import TARGETS
from helpers import problem_of, solved

import tutor
from tutor import TutorError

BEAM = "joints: {A: 0, B: 6}\nsupports: {A: pin, B: roller}\nloads: [{at: 2, force: 12, direction: down}]\n"
LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{i + 1}: &a{i + 1} [{', '.join([f'*a{i}'] * 9)}]\n" for i in range(12)
)
SYMBOLS = "symbols: [a, b, c, d, f, g, h, k]\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (BEAM + "#" * 2_000_001, "larger than 2 MB"),
        ("joints: " + "[" * 5000 + "]" * 5000, "nest"),
        (LAUGHS, "aliases"),
        (BEAM.replace("12", "+".join("1" * 300)), "400"),
        (BEAM.replace("12", "9^9^9^9"), "exponent"),
        (BEAM.replace("12", "((9^24)^24)^24"), "1e18"),
        (BEAM.replace("12", "1e999999999"), "large"),
        (BEAM.replace("12", "1.1e18"), "1e18"),
        (BEAM.replace("12", "-3e9*3e9"), "1e18"),
        (BEAM.replace("12", "9e-19"), "1e-18"),
        (BEAM.replace("12", "(" * 190 + "1/0" + ")" * 190), "zero|nested|deep"),
        (SYMBOLS + BEAM.replace("12", "((a+b+c+d+f+g+h+k)^24)^24"), "large|complicated|long"),
        (f"symbols: [{', '.join(f'a{i}' for i in range(17))}]\n" + BEAM, "16"),
        ("given: {P: {from: 1, to: 1e15, step: 1}}\n" + BEAM, "10,000"),
        ("joints: {A: [0, 0], B: [1, 0]}\nmembers: [" + "AB, " * 12_001 + "]", "12,000"),
    ],
    ids=lambda value: value[:12],
)
def test_input_past_a_limit_is_refused_by_name(run, tmp_path, text, cause):
    (tmp_path / "p.yaml").write_text(text)
    with pytest.raises(TutorError, match=cause) as refusal:
        tutor.load("p.yaml")
    assert str(refusal.value).startswith("p.yaml")


def test_too_many_variants_are_refused_before_anything_is_written(run, tmp_path):
    result = run("build", "homework", "-o", "out", "--variants", 10**9)
    assert result.exit_code == 2 and "10000" in result.stderr and not (tmp_path / "out").exists()


def test_too_much_work_is_refused_and_one_long_line_spoils_only_itself():
    problem = problem_of(BEAM)
    with pytest.raises(TutorError, match="5,000"):
        tutor.check(problem, "Ay = 8\n" * 5001)
    report = tutor.check(problem, f"Ay = {'1+' * 400}1\nAy = 9^9^9^9\nAy = {'(' * 250}8{')' * 250}\nBy = 4")
    assert [line.verdict for line in report.lines[:2]] == ["unreadable"] * 2 and report.lines[3].verdict == "correct"


def test_algebra_that_would_explode_stops_and_asks_for_numbers():
    letters = "a b c d f g h k m n p q r s t u".split()
    names = ["A", "B", *(f"J{i}" for i in range(38))]
    joints = {
        name: [f"{3 * i}*a + {letters[i % 16]}", f"{letters[i * i % 13]} + {i * i % 7}*b"]
        for i, name in enumerate(names)
    }
    members = [[names[i], names[j]] for j in range(1, 40) for i in range(max(0, j - 2), j)]
    loads = [{"at": name, "force": [1, -2]} for name in names]
    spec = {"symbols": letters, "joints": joints, "members": members, "supports": {"A": "pin", "J37": "roller"}}
    with pytest.raises(TutorError, match="numbers"):
        tutor.render(solved(spec | {"loads": loads}), "json")


@pytest.mark.parametrize("target", TARGETS)
def test_damaged_input_gives_a_result_or_our_own_error(target):
    outcomes = [TARGETS[target](random.Random(seed)) for seed in range(150)]
    assert set(outcomes) == {"accepted", "refused"}
