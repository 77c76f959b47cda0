"""The grade: an equal share for each answer, by how it was reached."""

import csv
import json
import random
from pathlib import Path

import pytest
from works import PROBLEMS, UNITS, check

import tutor
from tutor.web import jobs
from tutor.web.catalogue import read_catalogue

REACTION = ["sum M_D: 24Ay - 33*16 - 15*8 = 0", "Ay = 27"]
SUMS = ["sum M_C: -27*16 + 33*8 - 6EF = 0", "sum M_E: 6BC - 27*8 = 0", "sum Fy: 27 - 33 - 0.6EC = 0"]
ANSWERS = ["EF = -28", "BC = 36", "EC = -10"]
WORKED = [*REACTION, *(line for pair in zip(SUMS, ANSWERS, strict=True) for line in pair)]
# The same from an arm of 12 for 16, which gives A_y = 21.5.
SLIPPED = [
    *("sum M_D: 24Ay - 33*12 - 15*8 = 0", "Ay = 21.5", "sum M_C: -21.5*16 + 33*8 - 6EF = 0", "EF = -13.33"),
    *("sum M_E: 6BC - 21.5*8 = 0", "BC = 28.67", "sum Fy: 21.5 - 33 - 0.6EC = 0", "EC = -19.17"),
]


def grade(*lines, **options):
    return check("truss", *lines, **options).grade


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([], 0),
        (WORKED, 1),
        (ANSWERS, 0.5),
        ([*REACTION, *SUMS], 0),
        (WORKED[:4], 1 / 3),
        ([*WORKED[:4], *ANSWERS], 2 / 3),
        ([*REACTION, "EF = (33*8 - 27*16)/6 = -28", "BC = 27*8/6 = 36", "EC = (27 - 33)/0.6 = -10"], 1),
        (SLIPPED, 0.75),
        ([*SLIPPED, *WORKED], 1),
        ([*SLIPPED[:2], "EF = -13.33", "BC = 28.67"], 0),
        ([*SLIPPED[:4], "sum M_E: 6BC - 21.5*6 = 0", "BC = 21.5"], 0.25),
        ([*REACTION, "sum M_E: 6BC - 27*6 = 0", "BC = 27"], 0.25),
        ([*REACTION, SUMS[1], "BC = 33"], 0),
        ([*REACTION, SUMS[1], "BC = 36 kN (C)"], 0),
        ([*WORKED, "BC = 30"], 2 / 3),
    ],
)
def test_each_answer_earns_by_how_it_was_reached(lines, expected):
    assert grade(*lines) == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    "padding",
    [["BC - 36 = 0"], ["2BC = 72"], ["BC = 72/2"], ["BC = 36 + 33 - 33"], ["sum Fx: BC - 36 = 0"], ["1 = 1", "BC = BC"], ["BC = 36"] * 5],
)  # fmt: skip
def test_an_answer_said_another_way_is_not_working(padding):
    assert grade(*padding, "BC = 36") == pytest.approx(1 / 6, abs=1e-4)


@pytest.mark.parametrize("lines", [["BC = 50", "BC = 50"], ["BC - 50 = 0", "BC = 50"], ["BC = 100/2", "BC = 50"]])
def test_a_wrong_value_earns_nothing_by_following_from_itself(lines):
    assert grade(*lines) == 0


def test_a_guess_earns_less_than_right_answers_with_no_working():
    guess = check("beam", "RA = RB", "RA + RB = 52", "RA = 26, RB = 26")
    assert guess.lines[0].mistake == "other" and guess.grade < check("beam", "RA = 14, RB = 38").grade


def test_one_equation_backs_one_answer():
    lines = ["sum Fy: Ay + By - 52 = 0", "Ay + By = 52", "Ay = 14", "By = 38"]
    assert check("beam", *lines).grade == pytest.approx(1.5 / 6, abs=1e-4)


@pytest.mark.parametrize("seed", range(8))
def test_repeats_and_empty_lines_change_nothing(seed):
    rng = random.Random(seed)
    lines = rng.choice([WORKED, SLIPPED, ANSWERS])[: rng.randint(2, 8)]
    padded = [each for line in lines for each in (line, *rng.choice([[], [line], ["1 = 1"], ["EF = EF", ""]]))]
    assert grade(*padded) == grade(*lines)


def test_a_beam_is_graded_alike_by_formulas_and_by_key_values():
    reactions = ["sum M_A: 8By - 40*4 - 12*12 = 0", "By = 38", "sum Fy: Ay + 38 - 52 = 0", "Ay = 14"]
    formulas = ["V_AB = 14 - 5x", "M_AB = 14x - 2.5x^2", "V_BC = 12", "M_BC = 12x - 144"]
    values = ["V_A = 14", "V(8-) = -26", "V(8+) = 12", "Mmax = 19.6", "M_B = -48"]
    assert check("beam", *reactions, *formulas).grade == check("beam", *reactions, *values).grade == 1


def test_the_library_takes_other_weights():
    weights = tutor.Weights(no_working=0.1, follows=0.4)
    assert [grade(*lines, weights=weights) for lines in (WORKED, ANSWERS, SLIPPED)] == [1, 0.1, 0.4]
    with pytest.raises(tutor.TutorError, match="from 0 to 1"):
        tutor.Weights(follows=2)


def write_set(grading):
    Path("truss.yaml").write_text(UNITS + PROBLEMS["truss"])
    Path("set.yaml").write_text(f"problems: [truss.yaml]\ngrading: {grading}\n")
    Path("work.txt").write_text("\n".join(ANSWERS))


def test_the_grade_is_shown_and_stored_beside_the_score(run):
    write_set("{}")
    assert "Grade: 50%" in (text := run("check", "truss.yaml", "work.txt").stdout) and "Score" not in text
    data = json.loads(run("check", "truss.yaml", "work.txt", "--format", "json").stdout)
    (row,) = csv.DictReader(run("check", "truss.yaml", "work.txt", "--format", "csv").stdout.splitlines())
    assert (data["score"], data["grade"], row["score"], row["grade"]) == (1, 0.5, "1.0", "0.5")


@pytest.mark.parametrize("share", ["0.25", "1/4", "25%"])
def test_a_set_changes_the_weights_on_the_command_line_and_in_the_browser(run, share):
    write_set(f"{{no_working: {share}}}")
    assert "Grade: 25%" in run("check", "truss.yaml", "work.txt", "--grading", "set.yaml").stdout
    item = read_catalogue("set.yaml")[0]["problem-1"]
    assert jobs.check(jobs.Exercise(item.origin), "\n".join(ANSWERS), 1, 0, item.weights)["grade"] == 0.25


@pytest.mark.parametrize(
    ("grading", "words"),
    [("{follows: 75}", "from 0 to 1"), ("{follows: nan}", "from 0 to 1"), ("{folows: 0.5}", "'follows'"), ("half", "grading")],
)  # fmt: skip
def test_a_bad_weight_is_refused_with_its_line(run, grading, words):
    write_set(grading)
    result = run("check", "truss.yaml", "work.txt", "--grading", "set.yaml")
    assert result.exit_code == 2 and "set.yaml:2" in result.stderr and words in result.stderr
