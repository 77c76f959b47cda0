"""The route on the page: small sides, plain sums, horizontal forces first, and symmetry."""

import random
import sys

import pytest
from helpers import data_of, equations, problem_of, samples, solved, spec_of
from stiffness import Model
from structures import UNITS, example, space_truss
from test_printed_lines import check_lines

import tutor
from tutor.formats.plain import inline
from tutor.notation.senses import name
from tutor.solving.closing import closing_check
from tutor.solving.execute import Ledger
from tutor.solving.fewest import by_equilibrium_alone
from tutor.solving.other_side import other_side
from tutor.solving.planner import Planner
from tutor.statics.symmetry import symmetry_of
from tutor.statics.system import System

LOW, HIGH = "ABCDEFGHI", "?KLMNOPQ"  # the joints of two chords, by panel point


def down(at, size=10):
    return {"at": at, "force": size, "direction": "down"}


def spread(start, end, size):
    return {"from": start, "to": end, "distributed": size, "direction": "down"}


def pratt(panels, rng=None):
    """Symmetric, with an even number of panels. With `rng`, its heights, diagonals and loads vary."""
    joints, members, loads = {LOW[i]: [3 * i, 0] for i in range(panels + 1)}, [], []
    for i in range(1, panels // 2 + 1):
        height, size, rises = (rng.randint(3, 5), rng.randint(1, 9), rng.random() < 0.5) if rng else (4, 10, False)
        for near, back in ((i, i - 1), (panels - i, panels - i + 1)):
            joints[HIGH[near]] = [3 * near, height]
            members += [LOW[back] + LOW[near], LOW[near] + HIGH[near], (LOW if i == 1 else HIGH)[back] + HIGH[near]]
            if i > 1:
                members.append(LOW[back] + HIGH[near] if rises else HIGH[back] + LOW[near])
        loads += [down((HIGH if rises else LOW)[place], size) for place in sorted({i, panels - i})]
    supports = {"A": "pin", LOW[panels]: "roller"}
    return {"units": UNITS, "joints": joints, "members": sorted(set(members)), "supports": supports, "loads": loads}


def hinged(hinges):
    joints = {f"J{i}": 2 * i for i in range(2 * hinges + 2)}
    supports = {"J0": "pin"} | {f"J{i}": "roller" for i in range(1, 2 * hinges + 2, 2)}
    loads = [spread("J0", f"J{2 * hinges + 1}", 2)]
    return {"joints": joints, "hinges": list(joints)[2:-1:2], "supports": supports, "loads": loads}


def worked(solution):
    return [equation for step in solution.steps if step.kind != "check" for equation in step.equations]


@pytest.mark.parametrize("panel", [1, 2, 5, 6])
def test_one_small_side_serves_for_all_the_members_of_a_cut(panel):
    spec = pratt(8) | {"loads": [down("C"), down("D"), down("H")], "method": "sections"}
    ends = {chord[i] for chord in (LOW, HIGH) for i in (panel, panel + 1)}
    asked = [m for m in spec["members"] if set(m) <= ends and spec["joints"][m[0]][0] != spec["joints"][m[1]][0]]
    (section,) = (step for step in solved(spec, find=asked).steps if step.kind == "section")
    assert len(section.equations) == 3 and len(section.body.parts) < len(spec["joints"]) / 2
    assert all(e.sum.axis_name if e.sum.about is None else e.sum.names for e in section.equations)


@pytest.mark.parametrize("seed", range(4))
def test_a_space_truss_solved_joint_by_joint_invents_no_direction(seed):
    spec = {key: value for key, value in example(space_truss, seed).items() if key not in ("find", "method")}
    steps = [step for step in solved(spec).steps if step.kind == "joint"]
    assert steps and all(equation.sum.axis_name for step in steps for equation in step.equations)


@pytest.mark.parametrize("find", [None, ["reactions"], ["pins"]])
def test_a_hinged_beam_settles_its_horizontal_forces_first(find):
    spec = hinged(2) | {"loads": [{"at": 7, "force": 10, "direction": [3, -4]}, down(3)]}
    solution = solved(spec | ({"find": find} if find else {}))
    level = {unknown for unknown in solution.system.unknowns if unknown.subscript == "x"}
    assert {equation.finds for equation in worked(solution)[: len(level)]} == level


def test_the_check_of_a_truss_is_at_a_joint_that_was_not_used():
    *steps, check = solved(spec_of("truss-lecture-bridge")).steps
    assert check.body.kind == "joint" and check.body not in [step.body for step in steps]


@pytest.mark.parametrize("seed", range(6))
def test_half_of_a_symmetric_truss_gives_the_whole(seed):
    spec = pratt(4 + seed % 2 * 2, random.Random(seed)) | {"method": ("auto", "joints", "sections")[seed % 3]}
    solution = solved(spec)
    model = Model(spec, samples(solution.problem))
    for member in solution.problem.members:
        value = solution.values[solution.system.named[f"F_{member.name}"]]
        assert float(value) == pytest.approx(model.member(member.name), abs=1e-4)
    (mirrored,) = (step for step in solution.steps if step.kind == "symmetry")
    assert all(solution.values[e.finds] == solution.values[e.mirror] and not e.terms for e in mirrored.equations)
    assert sum(bool(equation.terms) for equation in worked(solution)) < 0.7 * len(solution.values)
    assert not any(equation.get("rule") == "symmetry" for equation in equations(data_of(spec)))


def test_a_pair_at_a_joint_on_the_axis_comes_from_one_sum():
    spec = {"joints": {"A": [0, 0], "B": [4, 3], "C": [8, 0]}, "members": ["AB", "BC", "AC"], "loads": [down("B", 12)]}
    solution = solved(spec | {"supports": {"A": "pin", "C": "roller"}}, find=["AB", "BC"])
    (equation,) = worked(solution)
    assert {equation.finds, equation.mirror} == set(solution.asked) and len(equation.terms) == 3
    assert equation.released == ((equation.mirror, equation.result),) and equation.result[None] == -10


SPAN = {"joints": {"A": 0, "P": 1, "M": 4, "B": 8}, "supports": {"A": "pin", "B": "roller"}}
GERBER = {
    "joints": dict(zip("ABCDEF", (0, 4, 5, 9, 10, 14), strict=True)),
    "hinges": ["C", "D"],
    "supports": {"A": "pin", "B": "roller", "E": "roller", "F": "roller"},
}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 3], "C": [4, 5], "D": [8, 3], "E": [8, 0]},
    "bodies": [list("ABC"), list("CDE")],
    "supports": {"A": "pin", "E": "pin"},
}


@pytest.mark.parametrize(
    "spec",
    [
        SPAN | {"loads": [down(2), down(6)]},
        SPAN | {"loads": [spread("A", "M", [0, 6]), spread("M", "B", [6, 0])]},
        SPAN | {"loads": [spread("A", "B", "x*(8 - x)")]},
        SPAN | {"loads": [down("M"), *({"at": x, "moment": 5, "direction": d} for x, d in ((2, "cw"), (6, "ccw")))]},
        GERBER | {"loads": [spread("A", "F", 3), down(7)]},
        PORTAL | {"loads": [spread("B", "D", 2), down("C")]},
        spec_of("frame-arch"),
    ],
)
def test_symmetry_saves_sums_and_changes_no_value(spec):
    solution = solved(spec)
    plain = by_equilibrium_alone(solution)
    assert dict(solution.values) == dict(plain.values)
    assert sum(bool(equation.terms) for equation in worked(solution)) < len(worked(plain))


@pytest.mark.parametrize(
    "spec",
    [
        SPAN | {"loads": [down(2), down(6, "10.000000000001")]},
        SPAN | {"loads": [down(2, "P1"), down(6, "P2")], "symbols": ["P1", "P2"]},
        SPAN | {"loads": [down(2, 10), down(5, 20)]},  # its reactions are equal, but by chance
        SPAN | {"loads": [spread("A", "B", "x^2*(8 - x)")]},
        SPAN | {"loads": [{"at": x, "moment": 5, "direction": "cw"} for x in (2, 6)]},
        SPAN | {"loads": [{"at": "M", "force": 5, "direction": [3, -4]}]},
        SPAN | {"loads": [down("M")], "supports": {"A": "pin", "B": {"type": "roller", "angle": 60}}},
        GERBER | {"loads": [spread("A", "F", 3)], "joints": GERBER["joints"] | {"D": 8}},
        PORTAL | {"loads": [down("C")], "joints": PORTAL["joints"] | {"D": [8, 2]}},
        spec_of("truss-lecture-bridge"),  # one diagonal has no image
    ],
)
def test_what_is_nearly_symmetric_is_not(spec):
    assert symmetry_of(System(problem_of(spec))) is None


def test_a_hint_on_a_symmetric_truss_is_a_sum_of_equilibrium():
    hint = tutor.hint(problem_of(SPAN | {"loads": [down("M")]}), "A_x = 0", level=3)
    assert "ΣM" in hint.text.replace(" ", "")


def calls_to_solve(spec):
    problem, count = problem_of(spec), [0]

    def note(frame, event, argument):
        count[0] += 1

    sys.setprofile(note)
    try:
        system, ledger = System(problem), Ledger()
        plan = Planner(system).plan(system.unknowns)
        for visit in plan.visits:
            ledger.visit(visit)
        assert closing_check(plan, ledger.values)
    finally:
        sys.setprofile(None)
    return count[0]


def test_the_work_grows_in_step_with_the_hinges():
    assert calls_to_solve(hinged(90)) < 3.3 * calls_to_solve(hinged(30))


def test_the_other_side_of_a_cut_has_its_true_reactions():
    checked = 0
    for seed in range(12):
        spec = pratt(6, random.Random(seed))
        spec |= {"loads": [down("C"), down("E", 4)], "find": ["CD"], "method": "sections"}
        if other := other_side(solved(spec)):
            checked += 1
            true = {"A_y": (10 * 12 + 4 * 6) / 18, "G_y": (10 * 6 + 4 * 12) / 18, "A_x": 0}
            assert all(float(v) == pytest.approx(true[inline(name(u))]) for u, v in other.reactions.found)
            assert "balance the other side of the last cut" in check_lines(spec)
    assert checked
