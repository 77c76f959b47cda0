"""Every unit against its legal definition, in problem files and in students' work."""

from fractions import Fraction
from functools import cache
from itertools import product

import pytest
from helpers import data_of, problem_of

import tutor
from tutor.files import units

# The international yard and pound of 1959, and standard gravity.
YARD, POUND_MASS, GRAVITY = Fraction("0.9144"), Fraction("0.45359237"), Fraction("9.80665")
METRES = {"m": Fraction(1), "cm": Fraction("1e-2"), "mm": Fraction("1e-3"), "ft": YARD / 3, "in": YARD / 36}
NEWTONS = {"N": Fraction(1), "kN": Fraction("1e3"), "MN": Fraction("1e6"), "lb": POUND_MASS * GRAVITY}
NEWTONS["kip"] = 1000 * NEWTONS["lb"]
SPELLINGS = {
    "m": "metre metres meter meters",
    "cm": "centimetre centimetres centimeter centimeters",
    "mm": "millimetre millimetres millimeter millimeters",
    "ft": "foot feet FT",
    "in": "inch inches",
    "N": "newton newtons",
    "kN": "kilonewton kilonewtons KN kn",
    "MN": "meganewton meganewtons",
    "lb": "lbs lbf pound pounds",
    "kip": "kips kilopound kilopounds",
}
PAIRS = list(product(NEWTONS, METRES))


def cantilever(force, length, span, /, **load):
    place = {"from": "A", "to": "B"} if "distributed" in load else {"at": "B"}
    return {
        "units": {"length": length, "force": force},
        "joints": {"A": 0, "B": span},
        "supports": {"A": "fixed"},
        "loads": [{**place, "direction": "cw" if "moment" in load else "down", **load}],
        "find": ["reactions"],
    }


def reaction(axis, *arguments, **load):
    return Fraction(data_of(cantilever(*arguments, **load))["reactions"]["A"][axis]["exact"])


def test_no_unit_goes_untested():
    assert (set(units.LENGTHS), set(units.FORCES)) == (set(METRES), set(NEWTONS))


@pytest.mark.parametrize(("written", "own"), list(product(METRES, METRES)))
def test_a_length_in_a_file_is_converted_exactly(written, own):
    assert reaction("m", "N", own, f"7 {written}", force=1) == 7 * METRES[written] / METRES[own]


@pytest.mark.parametrize(("written", "own"), list(product(NEWTONS, NEWTONS)))
def test_a_force_in_a_file_is_converted_exactly(written, own):
    assert reaction("y", own, "m", 1, force=f"7 {written}") == 7 * NEWTONS[written] / NEWTONS[own]


@pytest.mark.parametrize(("force", "length"), PAIRS)
def test_moments_and_intensities_in_a_file_are_converted_exactly(force, length):
    forces, lengths = NEWTONS[force] / NEWTONS["kN"], METRES[length] / METRES["ft"]
    assert reaction("m", "kN", "ft", 1, moment=f"7 {force}*{length}") == 7 * forces * lengths
    assert reaction("y", "kN", "ft", 1, distributed=f"7 {force}/{length}") == 7 * forces / lengths


@pytest.mark.parametrize(("unit", "word"), [(unit, word) for unit in SPELLINGS for word in SPELLINGS[unit].split()])
def test_each_spelling_is_worth_its_unit(unit, word):
    span, force = (f"7 {word}", 1) if unit in METRES else (1, f"7 {word}")
    assert reaction("m", "N", "m", span, force=force) == 7 * (METRES | NEWTONS)[unit]


@pytest.mark.parametrize(
    ("span", "load", "moment"),
    [
        ("12'-6\"", {"force": 1}, Fraction(25, 2)),
        ("12 ft 3 in", {"force": 1}, Fraction(49, 4)),
        ('9"', {"force": 1}, Fraction(3, 4)),
        (1, {"force": "10 k"}, 10_000),
        (1, {"force": "500#"}, 500),
        (2, {"distributed": "3 klf"}, 6000),
        (2, {"distributed": "3 plf"}, 6),
    ],
)
def test_builders_shorthand_in_pounds_and_feet(span, load, moment):
    assert reaction("m", "lb", "ft", span, **load) == moment


@cache
def set_in(force, length):
    return problem_of(cantilever(force, length, 3, force=7))


def verdicts(own, line, value):
    """For the true value, then for one 2% above and one 2% below."""
    lines = (line.format(f"{float(value) * off:.5e}") for off in (1, 1.02, 0.98))
    return [tutor.check(set_in(*own), text).lines[0].verdict for text in lines]


@pytest.mark.parametrize("own", [("kN", "m"), ("lb", "in")])
@pytest.mark.parametrize("force", NEWTONS)
def test_a_student_may_give_a_force_in_any_unit(own, force):
    value = 7 * NEWTONS[own[0]] / NEWTONS[force]
    assert verdicts(own, f"A_y = {{}} {force}", value) == ["correct", "wrong", "wrong"]


@pytest.mark.parametrize("own", [("kN", "m"), ("lb", "in")])
@pytest.mark.parametrize(("force", "length"), PAIRS)
def test_a_student_may_give_a_moment_in_any_unit(own, force, length):
    value = 21 * NEWTONS[own[0]] * METRES[own[1]] / (NEWTONS[force] * METRES[length])
    assert verdicts(own, f"M_A = {{}} {force}·{length}", value) == ["correct", "wrong", "wrong"]


@pytest.mark.parametrize("length", METRES)
def test_a_student_may_give_an_arm_in_any_unit(length):
    line = f"sum M_A: M_A - (7 kN)({{}} {length}) = 0"
    assert verdicts(("kN", "m"), line, 3 / METRES[length]) == ["correct", "wrong", "wrong"]
