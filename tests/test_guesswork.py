"""Files written without the manual: each is read as its plain twin, warned of, or refused with what to write."""

import json
import random
from fractions import Fraction
from pathlib import Path

import pytest
from helpers import SHIPPED, problem_of

import tutor
from tutor import TutorError
from tutor.course.stable_random import StableRandom
from tutor.course.variants import Source
from tutor.web.catalogue import read_catalogue

JOINTS = "joints:\n  A: [0, 0]\n  B: [4, 3]\n  C: [9, 0]\n"
MEMBERS = "members: [AB, BC, AC]\n"
SUPPORTS = "supports: {A: pin, C: roller}\n"
FORCE = "{at: B, force: 14, direction: down}"
LOADS = f"loads:\n  - {FORCE}\n"
METRIC = "units: {length: m, force: kN}\n"
TRUSS = METRIC + JOINTS + MEMBERS + SUPPORTS + LOADS
SPREAD = "{from: A, to: C, distributed: 3, direction: down}"
COUPLE = "{at: B, moment: 7, direction: cw}"
BEAM = f"""\
units: {{length: ft, force: kip}}
joints:
  A: 0
  B: 4.75
  C: 16
{SUPPORTS}{LOADS}  - {SPREAD}
  - {COUPLE}
"""
FRAME = METRIC + JOINTS + "bodies: [[A, B, C]]\nsupports: {A: fixed}\n" + LOADS
SLANTED = TRUSS.replace("direction: down", "direction: [4, -3]")
AT_ANGLE = TRUSS.replace("direction: down", "angle: -30")
RAMP = BEAM.replace("distributed: 3", "distributed: [1, 5]")
HINGED = BEAM.replace("A: pin", "A: fixed").replace(f"  - {COUPLE}\n", "") + "hinges: [B]\n"
GIVEN = TRUSS.replace("force: 14", "force: P") + "given: {P: 14}\n"


def meaning(problem):
    fields = "kind units joints members bodies supports couples distributed wanted method conventions symbols title"
    forces = [(load.joint, load.direction * load.size) for load in problem.forces]
    resultants = {
        joint: [sum(f[i] for j, f in ((j, list(f)) for j, f in forces) if j == joint) for i in range(3)]
        for joint, _ in forces
    }
    return {name: getattr(problem, name) for name in fields.split()} | {"forces": resultants}


def changed(base, old, new):
    assert old in base
    return base.replace(old, new)


def ways(base, old, *news):
    return [pytest.param(base, old, new, id=new) for new in news]


SAME = [
    *ways(TRUSS, "joints:", "nodes:", "Points:", "coordinates:"),
    *ways(TRUSS, "members:", "bars:", "elements:"),
    *ways(TRUSS, "loads:", "forces:", "point loads:", "Load:"),
    *ways(TRUSS, "supports:", "restraints:", "boundary conditions:"),
    *ways(TRUSS, METRIC, "units: kN, m\n", "units: [m, kN]\n", "unit: kN-m\n", "units: {distance: metres, force: kilonewtons, moment: kNm, angle: deg}\n", METRIC + "type: plane truss\n"),
    *ways(TRUSS, "[4, 3]", "(4, 3)", "(4,3)", "4, 3", "4,3", "4 3", "[4 3]", "{x: 4, y: 3}", "{X: 4, Y: 3}", "(400, 300) cm", "(4 m; 3 m)", "(sqrt(16), (1 + 2))", "[4 000 mm, 3]", "{from: A, distance: 5, angle: atan(3/4)}", "{from: A, length: 5, angle: arcsin(0.6)}", "[5*cos(acos(4/5)), 5 sin(tan⁻¹(3/4))]", "[8 sin 30°, 6*cosd(60)]", "[8*math.sin(radians(30)), 6cos60]", "[8*sin(30 deg), sqrt 9]"),
    *ways(TRUSS, JOINTS, "joints: {A: (0, 0), B: (4, 3), C: (9, 0)}\n", "joints: [{name: A, x: 0, y: 0}, {id: B, x: 4, y: 3}, {name: C, at: [9, 0]}]\n", "joints:\n- A: [0, 0]\n- B: [4, 3]\n- C: [9, 0]\n", "joints: [[A, 0, 0], [B, 4, 3], [C, 9, 0]]\n", "joints: [A(0, 0), B(4, 3), C(9, 0)]\n", "joints:\n- A = (0, 0)\n- B = (4, 3)\n- C = (9, 0)\n"),
    *ways(TRUSS, "[AB, BC, AC]", "AB, BC, AC", "AB BC AC", "[(A, B), (B, C), (A, C)]", "[A to B, B->C, {from: A, to: C}]", "{1: [A, B], 2: BC, 3: {start: A, end: C}}", "[{name: AB, nodes: [A, B]}, BC, AC]"),
    *ways(TRUSS, "C: roller", "C: rocker", "C: Roller support", "C: {type: rollers, direction: upward}", "C: roller, B: free", "C: {kind: roller, direction: 90°}"),
    *ways(TRUSS, "A: pin", "A: hinged", "A: pin joint"),
    *ways(TRUSS.replace("A: pin", "A: {restrains: [x, y]}"), "{restrains: [x, y]}", "xy", "[x, y]", "{x: true, y: yes}", "{restrains: [ux, uy]}"),
    *ways(TRUSS, "{A: pin, C: roller}", "[{at: A, type: pin}, {node: C, type: roller}]", "[A: pin, C: roller]", "{pin: A, roller: [C]}", "pin at A, roller at C", "[[A, pin], [C, roller]]"),
    *ways(TRUSS, FORCE, "{at: B, force: 14 kN down}", "{at: B, force: 14↓}", "{at: B, force: 14 kN downward, direction: down}", "{at: B, force: 14 kN in the -y direction}", "{at: B, force: down 14}", "{at: B, force: 14 kN at 270°}", "{at: B, force: 14 @ -90}", "{joint: B, magnitude: 14, dir: Downwards}", "{node: B, fy: -14}", "{at: B, Fx: 0, Fy: -14 kN}", "{at: B, x: 0, y: -14}", "{at: B, force: (0, -14)}", "{at: B, force: {y: -14}}", "{at: B, force: -14j}", "{at: B, force: (0i - 14000j) N}", "{type: point, at: B, value: 14, direction: south}", "{at: B, force: 14, direction: (0, -1)}", "{at: B, force: 14, direction: -90°}", "{at: B, force: 14, angle: -pi/2 rad}", "{at: B, force: 1.4 x 10^4 N, direction: negative y}", "{at: B, down: 14}", "{at: B, force: 14 kN, down}", "14 kN down at B", "14 kN at B downward", "14 kN at 270° at B", "B: [0, -14]", "B: 14 kN down"),
    *ways(TRUSS, LOADS, "loads: {B: {force: 14, direction: down}}\n", f"loads: {FORCE}\n", f"loads: {{P1: {FORCE}}}\n", f"loads: {{point: [{FORCE}]}}\n"),
    *ways(SLANTED, "direction: [4, -3]", "angle: -atan(3/4)", "angle: 360 - acos(0.8)", "direction: 4i - 3j"),
    *ways(AT_ANGLE, "14, angle: -30", "14 kN at -30 degrees", "14∠330°", "14, theta: -29°60'"),
    *ways(BEAM, "4.75", "4'-9\"", "4' 9\"", "4'9\"", "4' - 9\"", "4’-9”", "4′ 9″", "4'9''", "4'9", "4 ft 9 in", "4ft 9in", "4 ft. 9 in.", "4 feet 9 inches", "57\"", "4.75'", "4 3/4", "4¾", "4 ¾ ft", "4-3/4'", "4'-8 1/2\" + ½\"", "4'-8-1/2\" + 1/2 in", "5 - ¼", "{x: 4.75}", "(4.75, 0)", "[4.75, 0.0]"),
    *ways(BEAM, "force: 14", "force: 14 k", "force: 14K", "force: 14000#", "force: 14 000 lbs."),
    *ways(BEAM, "at: B, force", "position: 4.75, force", "x: 4'-9\", force"),
    *ways(BEAM, "{A: pin, C: roller}", "{0: pin, 16 ft: roller}"),
    *ways(BEAM, SPREAD, "{from: A, to: C, udl: 3, direction: down}", "{start: 0, end: 16, w: 3 k/ft down}", "{between: [A, C], intensity: 3 klf, direction: down}", "{type: uniform, on: AC, value: 3000 plf, direction: down}", "{from: A, to: C, force: 3 kips per foot, direction: down}", "3 kip/ft down from A to C", "AC: 3 down", "udl: {from: A, to: C, value: 3, direction: down}"),
    *ways(RAMP, "distributed: [1, 5]", "w1: 1, w2: 5", "trapezoidal: (1, 5)", "w: {start: 1, end: 5}", "distributed: 1000 to 5000 lb/ft"),
    *ways(BEAM, COUPLE, "{at: B, couple: 7 k-ft clockwise}", "{at: B, moment: 7 ↻}", "{at: B, Mz: -7}", "{at: B, value: 7, sense: CW}", "{at: B, torque: 84 in-k, direction: cw}", "7 kip·ft cw at B"),
    *ways(HINGED, "hinges: [B]", "hinge: B", "internal hinges: [4.75]"),
    *ways(HINGED, "A: fixed", "A: clamped", "A: built-in", "A: encastré"),
    *ways(FRAME, "[[A, B, C]]", "[A, B, C]", "[ABC]", "A-B-C", "{ABC: [A, B, C]}", "[{joints: [A, B, C]}]"),
    *ways(GIVEN, "given: {P: 14}", "parameters: {P: 14}", "given: [P = 14 kN]", "given: {P: 14 to 20 step 2}", "given: {P: 14..20}", "given: {P: {min: 14, max: 20}}", "given:\n  P: 14, 16, 18"),
    *ways(GIVEN.replace("given: {P: 14}", "symbols: [P, Q]"), "symbols: [P, Q]", "symbols: P, Q", "variables: [P, Q]"),
    *ways(TRUSS + "find: [reactions, AB, zero-force]\nmethod: joints\n", "[reactions, AB, zero-force]\nmethod: joints", "support reactions, F_AB, zero force members\nmethod: method of joints"),
    *ways(TRUSS, MEMBERS, MEMBERS + "find: all\n"),
    *ways(BEAM + "find: [diagrams]", "find: [diagrams]", "solve for: [SFD, BMD]"),
]  # fmt: skip


@pytest.mark.parametrize(("base", "old", "new"), SAME)
def test_what_has_one_plain_meaning_is_read(base, old, new):
    problem = problem_of(changed(base, old, new))
    assert meaning(problem) == meaning(problem_of(base)) and problem.warnings == ()


@pytest.mark.parametrize(
    ("base", "old", "new", "twin", "advice"),
    [
        (BEAM, "4.75", "4-3/4", "3.25", "write 4 3/4"),
        (BEAM, "4.75", "9-4", "5", "write 9 ft 4 in"),
        (BEAM, "4.75", "4 ft - 9 in", "3.25", "write 4 ft 9 in"),
        (BEAM, "4.75", "4 ft-9 in", "4.75", "taken as feet and inches"),
        (BEAM, "distributed: 3", "distributed: 1-5", "distributed: -4", "write [1, 5]"),
        (BEAM, "distributed: 3", "distributed: [2,000]", "distributed: [2, 0]", "write [2000]"),
        (BEAM, "distributed: 3", "distributed: [0, -3]", "distributed: -3x/16", "write 'distributed: [0, 3]'"),
        (
            BEAM,
            "moment: 7, direction: cw",
            "moment: -7, direction: cw",
            "moment: 7, direction: ccw",
            "acts counter-clockwise",
        ),
        (TRUSS, "14, direction: down", "−14 kN down", "14, direction: up", "acts upward"),
        (TRUSS, "14, direction: down", "-14, angle: 270", "14, direction: up", "write 'force: 14'"),
        (TRUSS, "14, direction: down", "[14, 40°]", "[14, 40]", "angle: 30"),
        (TRUSS, "14, direction: down", "[14 kN, 40]", "[14, 40]", "force: 14 kN, angle: 40"),
        (TRUSS, "[4, 3]", "[4, 3°]", "[4, 3]", "length: 5, angle: 30"),
        (TRUSS, "force: 14", "force: kN", "force: 1", "symbols: [kN]"),
        (TRUSS, "direction: down", "angle: 0.785", "angle: 785/1000", "write 45"),
        (TRUSS, "force: 14", "force: 14*sin(1.571)", "force: 14*sin(1571/1000)", "write 90"),
        (GIVEN, "P: 14", "P: 14-18", "P: -4", "{from: 14, to: 18"),
        (GIVEN, "P: 14", "P: [1,200, 1,400]", "P: 1", "write [1200, 1400]"),
        (GIVEN, "P: 14", "P: [1,200,1,400]", "P: 1", "write [1200, 1400]"),
        (GIVEN, "P: 14", "P: [1,5, 2, 2,5]", "P: 1", "write [1.5, 2, 2.5]"),
        (GIVEN, "P: 14", "P: {from: 0.2, to: 0.8}", "P: 0.2", "add a 'step'"),
        (TRUSS + "given: {m: 2}", "[9, 0]", "[9m, 0]", "[18, 0]", "not the unit"),
        (TRUSS, METRIC, METRIC + "title: Quiz #2\n", METRIC + "title: Quiz\n", "title: 'Quiz #2'"),
        (BEAM, "A: pin", "A: fixed, B: hinge", "A: fixed, B: pin", "hinges: [B]"),
        (TRUSS.replace("BC, AC", "BC"), "[4, 3]", "[4, 0]", "[4, 0]", "for a beam, delete 'members'"),
    ],
    ids=lambda value: value[:30],
)
def test_what_is_probably_not_meant_keeps_its_meaning_and_is_warned_of(base, old, new, twin, advice):
    problem = problem_of(changed(base, old, new))
    assert meaning(problem) == meaning(problem_of(changed(base, old, twin)))
    assert any(advice in warning for warning in problem.warnings), problem.warnings


@pytest.mark.parametrize(
    ("base", "old", "new"),
    [
        *ways(TRUSS, "14, direction: down", "-14, direction: y", "[3,4]", "[0,-500]", "[300,400]", "20 - 6, direction: down", "14*cos(30°), angle: 2.5"),
        *ways(TRUSS, METRIC, METRIC + "title: Quiz  # ask Ann\n", METRIC + "title: 'Quiz #2'\n"),
        *ways(TRUSS + "given: {m: 2, g: 9.81}", "force: 14", "force: 2m*g", "force: 2m"),
        *ways(GIVEN, "P: 14", "P: [10,12,14]", "P: [2,5]", "P: [100,200]"),
        *ways(BEAM, "{A: pin, C: roller}", "{B: hinge, C: roller}", "{A: pin, B: pin, C: roller}"),
        *ways(BEAM, "distributed: 3", "distributed: [-3, 3]", "distributed: -x + 16"),
    ],
)  # fmt: skip
def test_ordinary_writing_is_not_warned_of(base, old, new):
    assert problem_of(changed(base, old, new)).warnings == ()


def test_shipped_problems_are_not_warned_of():
    assert [warning for name in SHIPPED for warning in tutor.load(name).warnings] == []


@pytest.mark.parametrize(
    ("base", "old", "new", "advice"),
    [
        (TRUSS, "force: 14", "force: 2,400", "write 2400"),
        (TRUSS, FORCE, "at: B\n    force: 2,400 N\n    direction: down", "write 2400 N"),
        (TRUSS, FORCE, "at: B\n    force: 2,4\n    direction: down", "write 2.4"),
        (TRUSS, FORCE, "at: B, force: 14, direction: down", f"write - {FORCE}"),
        (TRUSS, "14, direction: down", "[0, -1,400]", "write [0, -1400]"),
        (TRUSS, "14, direction: down", "-14", "write 'force: 14, direction: down'"),
        (TRUSS, "14, direction: down", "[0, -14] kN", "[0 kN, -14 kN]"),
        (TRUSS, "14, direction: down", "[14, 30 deg]", "angle: 30"),
        (TRUSS, "14, direction: down", "14 kN at 30° below the horizontal", "'angle: -60' from +x"),
        (TRUSS, "14, direction: down", "14 kN down at 30°", "'angle: -60' from +x"),
        (TRUSS, "14, direction: down", "14 kN at 30° down", "'angle: -60' from +x"),
        (TRUSS, "force: 14", "force: 14 kN up", "keep one"),
        (TRUSS, "force: 14", "force: 14 k", "write kN or kip"),
        (TRUSS, "force: 14", "force: 14 tons", "2*2000 lb"),
        (TRUSS, "force: 14", "force: P = 14", "given: {P: 14}"),
        (TRUSS, "force: 14", "force: 14, load: 15", "two values"),
        (TRUSS, "direction: down", "direction: vertical", "'direction: down' or 'direction: up'"),
        (TRUSS, "direction: down", "direction: down-left", "'direction: [3, -4]'"),
        (TRUSS, "direction: down", "direction: down, angle: 30", "'angle: -30'"),
        (TRUSS, "direction: down", "angle: atan(3/4)*180/pi", "give degrees"),
        (TRUSS, "direction: down", "angle: asin(2)", "from -1 to 1"),
        (TRUSS, "direction: down", "slope: 3/4", "direction: [4, -3]"),
        (TRUSS, "C: roller", "C: horizontal roller", "{type: roller, direction: up}"),
        (TRUSS, "C: roller", "C: roller at 30°", "surface: 30"),
        (TRUSS, "C: roller", "C: simple", "'pin' at one end"),
        (TRUSS, "C: roller", "C: [0, 1]", "restrains: [x, y]"),
        (TRUSS, METRIC, "units: SI\n", "units: {length: m, force: kN}"),
        (TRUSS, "force: kN}", "force: kN, moment: N·m}", "follows from"),
        (TRUSS, METRIC, "title: Quiz 2: roofs\n", "write title: 'Quiz 2: roofs'"),
        (TRUSS, METRIC, "EI: 2000\n", "delete it"),
        (TRUSS, METRIC, "nodes: {D: [1, 1]}\n", "keep one 'joints'"),
        (TRUSS, METRIC, "kind: frame\n", "bodies: [[A, B, C]"),
        (TRUSS, METRIC, "find: [Ay]\n", "find: [reactions]"),
        (TRUSS, "B: [4, 3]", "B: {x: 4}", "written [3, 4]"),
        (TRUSS, "B: [4, 3]", "B = [4, 3]", "write B: [4, 3]"),
        (TRUSS, JOINTS, "joints: [[0, 0], [4, 3], [9, 0]]\n", "joints: {A: [0, 0]"),
        (BEAM, "4.75", "4' 19\"", "write 4 ft + 19 in"),
        (BEAM, "4.75", '4-9"', "write 4'-9\""),
        (TRUSS, LOADS, f"loads: {{dead: [{FORCE}], live: [{FORCE}]}}", "one load case"),
        (TRUSS, "pin, C", "pin C", "write supports: {A: pin, C: roller}"),
        (BEAM, "distributed: 3", "triangular: 3", "[0, 3]"),
        (BEAM, "distributed: 3", "force: 48", "'distributed: 2' per length"),
        (BEAM, "from: A, to: C, distributed", "udl", "from: A, to: B"),
        (BEAM, "distributed: 3, direction: down", "udl: 3", "write 'distributed: 3, direction: down'"),
        (BEAM, "C: roller", "12: roller", "'K: 12'"),
        (BEAM, "joints:\n  A: 0\n  B: 4.75\n  C: 16", "span: 16", "joints: {A: 0, B: 6}"),
    ],
    ids=lambda value: value[:30],
)
def test_the_rest_is_refused_with_what_to_write(base, old, new, advice):
    with pytest.raises(TutorError) as refusal:
        problem_of(changed(base, old, new))
    assert advice in refusal.value.cause and refusal.value.place.line


@pytest.mark.parametrize("name", ["k", "down", "i", "j", "deg", "klf", "per", "cos30", "left"])
def test_a_files_own_name_is_never_taken_for_a_unit_or_a_direction(name):
    problem = problem_of(TRUSS.replace("force: 14", f"force: 7 {name}") + f"given: {{{name}: 2}}")
    assert meaning(problem) == meaning(problem_of(TRUSS))


def test_feet_and_inches_in_any_spelling_agree_with_fractions():
    rng = random.Random(11)
    for _ in range(150):
        feet, inches, eighths = rng.randint(1, 15), rng.randint(0, 11), rng.randint(0, 7)
        part = f"{rng.choice(' -')}{eighths}/8" if eighths else ""
        foot, inch = rng.choice([("'", '"'), ("'-", '"'), ("′ ", "″"), (" ft ", " in"), (" feet ", " inches")])
        problem = problem_of(BEAM.replace("4.75", f"{feet}{foot}{inches}{part}{inch}"))
        assert problem.joints["B"].x.rational == feet + (inches + Fraction(eighths, 8)) / 12


def test_json_with_a_surrogate_pair_loads():
    spec = {"title": "𝜃 and \\ud835", "joints": {"A": 0, "B": 2}}
    assert problem_of(json.dumps(spec, indent="\t")).title == spec["title"]
    with pytest.raises(TutorError, match="not valid YAML"):
        problem_of(json.dumps(spec | {"title": "\ud835"}))


def test_a_copied_code_fence_is_passed_over_and_shift_jis_is_not_garbled(tmp_path):
    assert meaning(problem_of(f"```yaml\n{TRUSS}```\n")) == meaning(problem_of(TRUSS))
    (tmp_path / "p.yaml").write_bytes(f"title: トラス\n{TRUSS}".encode("cp932"))
    with pytest.raises(TutorError, match="save it as UTF-8"):
        tutor.load(tmp_path / "p.yaml")


GUESSED = """\
name: Guessed
units: kip, ft
parameters: {P: 10 to 40 step 5}
nodes: [{name: A, x: 0}, {name: B, x: 4'-9"}, {name: C, x: 16}]
supports: [pin at A, rocker at C]
forces: {B: P down}
udls: [3 k/ft down from A to C]
"""


def test_papers_and_the_server_read_the_same_spellings(run):
    Path("mine").mkdir()
    Path("mine/guessed.yaml").write_text(GUESSED)
    assert read_catalogue("mine")[0]["guessed"].title == "Guessed"
    plain = BEAM.replace(f"  - {COUPLE}\n", "").replace("force: 14", "force: P") + "title: Guessed\n"
    twins = [Source(text, "p.yaml") for text in (GUESSED, plain + "given: {P: {from: 10, to: 40, step: 5}}")]
    for student in range(4):
        guessed, manual = (problem_of(source.draw(StableRandom(("seed", student)))) for source in twins)
        assert meaning(guessed) == meaning(manual)
    practice = Source(GUESSED.replace("10 to 40 step 5", "10"), "p.yaml").similar(StableRandom(("seed",)))
    assert problem_of(practice).forces[0].size.rational in (5, 15, 20, 25, 30, 40)


def test_advice_does_not_change_a_students_numbers():
    """The two files draw alike, and only the first is advised against a negative P."""
    text = GIVEN.replace("P: 14", "P: [-5, 5, -9, 9]")
    advised, quiet = Source(text, "p.yaml"), Source(text.replace("down", "up"), "p.yaml")
    draws = [[problem_of(s.draw(StableRandom((n,)))).given["P"].rational for n in range(12)] for s in (advised, quiet)]
    assert draws[0] == draws[1] and min(draws[0]) < 0
