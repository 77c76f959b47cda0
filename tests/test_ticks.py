"""A tick means true: properties over random structures, whose true values come from the stiffness solve."""

import random

import pytest
from helpers import problem_of
from stiffness import Model
from structures import cases, example, truss, web
from works import check, last, marks

import tutor

each_truss = pytest.mark.parametrize(("family", "seed"), cases((truss, web), 5))


def loaded_bars(family, seed):
    """The problem, three members that carry a fair force, and a source of chance."""
    spec = {key: value for key, value in example(family, seed).items() if key not in ("conventions", "find", "method")}
    model, rng = Model(spec), random.Random(seed)
    forces = {name: model.member(name) for name in model.bars}
    largest = max(map(abs, forces.values()))
    bars = [(f"F_{name}", force) for name, force in forces.items() if abs(force) > 0.1 * largest]
    return problem_of(spec), rng.sample(bars, min(3, len(bars))), rng


def verdicts(problem, *lines):
    return [mark.verdict for mark in tutor.check(problem, "\n".join(lines)).lines]


def sense(force):
    return "tension" if force > 0 else "compression"


@each_truss
def test_large_rounded_numbers_buy_no_allowance(family, seed):
    problem, bars, rng = loaded_bars(family, seed)
    for name, force in bars:
        big, off = rng.choice([5000, 80000, 9999999]), force * rng.choice([0, 0.9, 1.08, 2])
        noise = rng.choice([f"{big}*0.71 - {big}*0.71", f"{big} sin 36.9 - {big} sin 36.9", f"{big}.1 - {big}.1"])
        for line in (f"{name} = {noise} + ({off:.6f})", f"{name} + {noise} = {off:.6f}"):
            assert verdicts(problem, line) == ["wrong"], line


@each_truss
def test_restating_a_value_never_widens_its_allowance(family, seed):
    problem, bars, rng = loaded_bars(family, seed)
    for name, force in bars:
        step = rng.choice([0.003, 0.01, 0.025])
        values = [float(f"{force * (1 + step) ** n:.3g}") for n in range(14)]
        for form in ("{} = {:g}", "2*{} = 2*({:g})"):
            lines = [form.format(name, value) for value in values]
            ticked = [v for v, verdict in zip(values, verdicts(problem, *lines), strict=True) if verdict == "correct"]
            assert ticked and all(abs(value / force - 1) < 0.03 for value in ticked), lines


@each_truss
def test_a_wrong_sign_is_not_healed_by_repeating_or_simplifying_it(family, seed):
    problem, bars, rng = loaded_bars(family, seed)
    for name, force in bars:
        forms = [f"{name} = {-force:.4f}", f"{name} = {-force:.4f} kN", f"{name} = ({-3 * force:.4f})/3"]
        lines = [*rng.choice([[], ["assume all tension"]]), *rng.sample(forms, 3), forms[0]]
        report = tutor.check(problem, "\n".join(lines))
        assert "correct" not in [mark.verdict for mark in report.lines] and name in report.missing, lines


@each_truss
def test_a_false_part_costs_the_tick_wherever_it_stands(family, seed):
    problem, bars, rng = loaded_bars(family, seed)
    for joiner in ("; ", ", ", " and ", " so ", "     ", ". Then ", " ⇒ ", r" \quad ", ", which gives "):
        parts = [f"{name} = {abs(force):.3f} kN ({sense(force)[0].upper()})" for name, force in bars]
        lead = rng.choice(["", "Putting these together: ", "Answers: ", "I get "])
        assert verdicts(problem, lead + joiner.join(parts)) == ["correct"], parts
        index = rng.randrange(len(bars))
        name, force = bars[index]
        parts[index] = rng.choice([f"{name} = {1.3 * force:.3f} kN", f"{name} = {abs(force):.3f} kN {sense(-force)}"])
        assert verdicts(problem, lead + joiner.join(parts)) == ["wrong"], parts


@each_truss
def test_a_mistyped_sense_is_never_dropped(family, seed):
    problem, bars, rng = loaded_bars(family, seed)
    for name, force in bars * 4:
        letters, index = list(sense(-force)), rng.randrange(1, 5)
        swapped = [letters[index + 1], letters[index]]
        letters[index : index + 2] = rng.choice([swapped, letters[index : index + 1], ["q", letters[index + 1]]])
        line = f"{name} = {force:.3f} kN " + rng.choice(["{}", "({})", "in {}"]).format("".join(letters))
        assert verdicts(problem, line) in (["wrong"], ["unreadable"]), line


@each_truss
def test_a_sense_alone_is_marked(family, seed):
    problem, bars, _ = loaded_bars(family, seed)
    for name, force in bars:
        words = {"tension": "a tie", "compression": "a strut"}
        for said, expected in ((sense(force), "correct"), (sense(-force), "wrong")):
            lines = [f"{name[2:]} is in {said}", f"Member {name[2:]} is {words[said]}."]
            assert verdicts(problem, *lines) == [expected] * 2


@pytest.mark.parametrize(
    ("line", "expected", "words"),
    [
        ("BC = 36 kN tention", "correct", '"tention" is read as tension'),
        ("Dy = 21 kN donw", "sense", '"donw" is read as down'),
        ("BC = 36 kN sideways", "unreadable", 'I do not know "sideways" as a sense'),
        ("BC = 36 kN, not tension", "sense", "not its sense"),
        ("BC = 36 kN (T) compression", "sense", "cannot act"),
        ("BC = 36 kN, and it is in compression", "sense", "not its sense"),
        ("EF = -28 kN (T)", "sense", "not its sense"),
        ("BC = 36; 2EF + 7u = 5", "unreadable", 'I do not know "u"'),
    ],
)
def test_every_part_of_a_line_counts(line, expected, words):
    mark = last("truss", line)
    assert (mark.mistake or mark.verdict) == expected and words in mark.message


@pytest.mark.parametrize("rest", [0.5, 3, 40, 90, 400])
def test_forces_that_cancel_do_not_hide_wrong_numbers_as_newtons(rest):
    assert last("truss", f"7AB - 7BC + 140.9 - {rest} = 0").verdict == "wrong"


def test_a_sense_that_denies_a_found_force_takes_it_back():
    assert "F_BC" in check("truss", "BC = 36", "BC is in compression").missing


def test_a_size_is_right_as_working_but_is_no_answer_without_its_sense():
    assert marks("truss", "EF = 168/6", "EF = 28 kN (C)") == ["correct", "correct"]
    assert marks("truss", "EF = 168/6", "EF = 28 kN") == ["sense", "follows"]
    assert "F_EF" in check("truss", "EF = 168/6").missing


def test_a_wrong_sign_in_a_moment_is_carried_and_not_turned_into_a_convention():
    assert marks("beam", "cut at 2", "M = 5*2*1 - 14*2", "M = -18 kN m") == ["note", "sign", "follows"]


def test_a_support_is_not_taken_as_drawn_downward_to_excuse_a_sign():
    assert marks("beam", "sum M_A: 8By + 40*4 + 12*12 = 0", "By = -38") == ["sign", "follows"]
    assert marks("beam", "assume By down", "sum M_A: 8By + 40*4 + 12*12 = 0", "By = -38")[1:] == ["correct"] * 2


@pytest.mark.parametrize(
    ("name", "line", "expected"),
    [
        ("gable", "AH = 24 kN (C)", "other"),
        ("gable", "AH = 15 kN (T)", "correct"),
        ("gable", "A_H = 24 kN left", "correct"),
        ("beam", "bending moment at B = 0", "other"),
        ("beam", "moment at B = 0", "other"),
        ("beam", "moment at B = -48", "correct"),
        ("beam", "shear at B = 38", "other"),
        ("beam", "V_B = 38", "correct"),
        ("beam", "(200N)(2m) = Ax + (700N)(1m)", "other"),
    ],
)
def test_a_name_keeps_its_plain_meaning(name, line, expected):
    assert marks(name, line) == [expected]


@pytest.mark.parametrize("line", ["F_AC = 36 kN (T)", "AC = 36 kN", "F_AC = 0", "AC is in tension", "let T = F_AC"])
def test_a_member_that_does_not_exist_is_said_not_to(line):
    mark = last("truss", line)
    assert mark.verdict == "wrong" and "no member" in mark.message


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["joint B", "sum Fx: BE - 33 = 0"], "not ΣF_x on joint B"),
        (["joint F", "sum Fx: AB - BC = 0"], "not ΣF_x on joint F"),
        (["joint F", "sum Fy: -CF - 0.6FD = 0", "sum Fx: AB - BC = 0"], "not ΣF_x on joint F"),
        (["sum M_A: Ay - 27 = 0"], "not ΣM_A"),
        (["ΣM_A = 0", "24Ay - 33*16 - 15*8 = 0"], "not ΣM_A"),
        (["sum M_B: 24Dy - 33*8 - 15*16 = 0"], "not ΣM_B"),
        (["sum Fy: 24Dy - 33*8 - 15*16 = 0"], "not ΣF_y"),
    ],
)
def test_a_true_equation_under_the_wrong_label_is_wrong(lines, words):
    mark = last("truss", *lines)
    assert mark.verdict == "wrong" and words in mark.message


@pytest.mark.parametrize(
    "lines",
    [
        ["joint B", "AB - BC = 0", "sum Fy: BE - 33 = 0"],
        ["whole truss", "sum M_A: 24Dy - 33*8 - 15*16 = 0", "sum Fx: AB - BC = 0"],
        ["joint B", "sum Fy: BE - 33 = 0", "Now the next one.", "sum Fx: -CD - 0.8FD = 0"],
        ["ΣFx = 0", "ΣFy = 0", "ΣM_A = 0", "Ay + Dy = 48"],
        ["joint A", "sum Fx: AB + 0.8AE = 0", "sum Fy: 27 + 0.6(-AB/0.8) = 0"],
    ],
)
def test_a_label_does_not_outlast_its_use(lines):
    assert set(marks("truss", *lines)) <= {"note", "correct"}


@pytest.mark.parametrize(
    "line", ["1 = 1", "EF = EF", "0*BC = 0", "BC - BC = 0", "2(BC + 1) = 2BC + 2", "sum Fy: 1 - 1 = 0"]
)
def test_a_line_that_says_nothing_is_a_note(line):
    report = check("truss", line)
    assert (report.lines[0].verdict, report.score, report.grade) == ("note", 0, 0)


def test_a_sense_for_a_bar_whose_joints_do_not_exist_is_not_passed_over():
    mark = last("gable", "PQ is in compresion")
    assert mark.verdict != "correct" and "PQ" in mark.message


@pytest.mark.parametrize(
    "form",
    ["{piece} on AC ({pin} on the pin)", "{pin} on the pin, so {piece} on AC", "{piece} on AC, {pin} on the pin"],
)
@pytest.mark.parametrize("pin", ["↑", "↓", "up", "down"])
@pytest.mark.parametrize("piece", ["↑", "↓", "up", "down"])
def test_both_senses_of_a_force_between_a_pin_and_a_piece_must_be_right(form, pin, piece):
    spec = {"joints": {"A": 0, "C": 3, "D": 5, "B": 7}, "hinges": ["C"], "supports": {"A": "fixed", "B": "roller"}}
    loads = [{"at": "C", "force": 5, "direction": "down"}, {"at": "D", "force": 8, "direction": "down"}]
    (mark,) = tutor.check(problem_of(spec | {"loads": loads}), "C_y^AC = 9 " + form.format(pin=pin, piece=piece)).lines
    assert (mark.verdict == "correct") == (pin in ("↑", "up") and piece in ("↓", "down"))


@pytest.mark.parametrize(
    ("lines", "verdict"),
    [
        (["Ay = 14 sin(1.571)"], "correct"),
        (["c = 14 sin(1.571) = 14", "Ay = c"], "correct"),
        (["Ay = 14 cos(1.571)"], "wrong"),
        (["sum Fy: Ay cos(0.785) + By - 52 = 0"], "wrong"),
        (["Ay = 14 cos(1.571°)"], "correct"),
        (["Ay = 14 sin(1.57)"], "wrong"),
    ],
)
def test_an_angle_is_in_radians_or_in_degrees_and_never_whichever_is_true(lines, verdict):
    assert last("beam", *lines).verdict == verdict


def test_a_shallow_angle_of_the_structure_is_in_degrees():
    joints = {"A": [0, 0], "B": [20, 1], "C": [40, 0]}
    loads = [{"at": "B", "force": 2, "direction": "down"}]
    supports = {"A": "pin", "C": "roller"}
    problem = problem_of({"joints": joints, "members": ["AB", "BC", "AC"], "supports": supports, "loads": loads})
    assert verdicts(problem, "sum Fy: 1 + F_AB sin(2.862) = 0") == ["correct"]
    assert verdicts(problem, "sum Fy: 1 + F_AB sin(0.04996) = 0") == ["correct"]
    assert verdicts(problem, "sum Fy: 1 + F_AB cos(2.862) = 0") == ["wrong"]
