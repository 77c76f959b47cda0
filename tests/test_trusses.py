"""The route that the planner takes through a truss, and what it says about it."""

import itertools

import pytest
from helpers import data_of, equations, solved, spec_of, text_of
from structures import example, truss

from tutor.solving.draft import Draft
from tutor.solving.free_bodies import Catalogue
from tutor.solving.routes import DETOUR
from tutor.solving.search import RouteSearch, mask_of


def route(data):
    return [(step["kind"], [name for e in step["equations"] for name in e["solves"]]) for step in data["steps"]]


def everything(name):
    return {key: value for key, value in spec_of(name).items() if key not in ("find", "method")}


def test_a_section_needs_only_the_reaction_on_its_side():
    data = data_of(spec_of("truss-lecture-roof"))
    whole, section, _, check = data["steps"]
    assert list(data["reactions"]) == ["E"] and whole["equations"][0]["about"] == "A"
    assert section["free_body"]["joints"] == ["D", "E", "F"]
    assert {e["solves"][0]: e["about"] for e in section["equations"]} == {"F_CD": "G", "F_DG": "E"}
    assert section["flips"] == [{"unknown": "F_CD", "assumed": "tension", "actual": "compression"}]
    assert check["kind"] == "check" and check["equations"][0]["solves"] == []


def test_a_four_bar_cut_serves_once_a_zero_force_member_is_seen():
    data = data_of(spec_of("truss-lecture-triangle-sections"))
    assert route(data) == [("zero-force", ["F_FD"]), ("section", ["F_CD"])]
    assert data["members"]["CD"]["exact"] == "-sqrt(3)*P/2"


def test_the_collinear_trick_opens_a_joint_with_three_unknowns():
    assert route(data_of(spec_of("truss-lecture-triangle-joints"))) == [
        ("zero-force", ["F_FD"]),
        ("joint", ["F_ED"]),
        ("joint", ["F_CD"]),
    ]


def test_a_cantilever_starts_at_its_tip():
    assert not data_of(spec_of("truss-cantilever"))["reactions"]
    assert data_of(everything("truss-cantilever"))["steps"][0]["free_body"]["joints"] == ["C"]


def test_reactions_first_is_obeyed():
    spec = spec_of("truss-lecture-roof") | {"conventions": {"reactions": "first"}}
    assert sorted(route(data_of(spec))[0][1]) == ["A_x", "A_y", "E_y"]


def test_a_k_truss_takes_a_curved_cut_and_five_equations():
    data = data_of(spec_of("truss-k-bridge"))
    assert len(equations(data)) == 5 and len(data["steps"][1]["free_body"]["cut"]) == 4


def test_a_moment_point_may_be_off_the_truss():
    assert equations(data_of(spec_of("truss-curved-chord")))[-1]["about"] == ["-48/5", "0"]
    assert "The point O is 9.6 ft to the left of A" in text_of(spec_of("truss-curved-chord"))


def test_parallel_chords_give_a_force_sum():
    assert equations(data_of(spec_of("truss-symbolic-pratt"), find=["FC"]))[-1]["sum"] == "Fy"


def test_a_three_hinged_truss_is_taken_by_parts():
    first, second = data_of(spec_of("truss-three-hinged"))["steps"][:2]
    assert {first["kind"], second["kind"]} == {"whole", "section"}
    assert first["equations"][0]["solves"] == second["equations"][0]["solves"] != []


def test_a_complex_truss_carries_one_force_as_a_letter():
    data = data_of(spec_of("truss-complex"))
    assert data["classification"]["assembly"] == "complex" and len(data["members"]) == 9
    assert "as a letter, and write the other forces in terms of it" in text_of(spec_of("truss-complex"))


def test_joints_alone_say_why_they_need_a_section():
    spec = spec_of("truss-complex") | {
        "members": ["AB", "BC", "CD", "DE", "EF", "AF", "AE", "BD", "CF"],
        "method": "joints",
    }
    kinds = [kind for kind, _ in route(data_of(spec))]
    assert kinds.count("section") == 1 and "cannot finish alone" in text_of(spec)


def test_a_turned_axis_avoids_simultaneous_equations():
    spec = {
        "joints": {"A": [0, 0], "B": [2, 2], "C": [6, 0]},
        "members": ["AB", "BC", "AC"],
        "supports": {"A": "pin", "C": "roller"},
    }
    spec |= {"loads": [{"at": "B", "force": 9, "direction": "down"}], "find": ["AB"], "method": "joints"}
    (equation,) = equations(data_of(spec))
    assert equation["sum"] == "F" and list(equation["terms"]) == ["F_AB"]


def test_zero_force_members_reveal_one_another():
    spec = everything("truss-lecture-roof") | {
        "loads": [{"at": "C", "force": 5, "direction": "down"}],
        "find": ["zero-force"],
    }
    found = {e["solves"][0]: e["rule"] for e in equations(data_of(spec))}
    assert found == dict.fromkeys(["F_BH", "F_DF", "F_BG", "F_DG", "F_CG"], "collinear")


def test_a_zero_that_no_rule_shows_is_still_reported():
    assert "zero-force member is DG" in text_of(spec_of("truss-lecture-roof"), find=["zero-force"])


def test_an_open_sense_is_stated_as_a_condition():
    assert "F_FC is tension if Q > P" in text_of(spec_of("truss-symbolic-pratt"))
    assert "depends on the symbols" not in text_of(spec_of("truss-symbolic-pratt") | {"assume": ["P < Q"]})


def test_redrawn_forces_are_carried_on_as_magnitudes():
    assert "(−" not in text_of(spec_of("truss-lecture-bridge")) and "(−2.83)" in text_of(
        spec_of("truss-lecture-bridge") | {"conventions": {}}
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_json_takes_the_fewest_equations_that_any_set_of_unknowns_allows(seed):
    spec = example(truss, seed) | {"method": "auto", "conventions": {}}
    solution = solved(spec, find=spec["members"][seed % 3 :: 4][:2])
    catalogue = Catalogue(solution.system)
    search = RouteSearch(Draft(catalogue, symmetry=catalogue.symmetry).with_cuts[0], ())
    asked = [unknown.index for unknown in solution.asked]
    others = [unknown.index for unknown in solution.system.unknowns if unknown.index not in asked]
    sizes = (
        n
        for n in itertools.count()
        for extra in itertools.combinations(others, n)
        if not search.stuck(mask_of([*asked, *extra]))
    )
    fewest = len(asked) + next(sizes)
    assert len(equations(data_of(spec, find=[unknown.subscript for unknown in solution.asked]))) == fewest
    assert len(solution.values) <= fewest + DETOUR


SQUARE = {"joints": {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}, "members": ["AB", "BC", "CD", "AD", "AC"]}
SIDEWAYS = {"type": "roller", "direction": "right"}


@pytest.mark.parametrize(
    ("spec", "reason", "words"),
    [
        (SQUARE | {"supports": dict.fromkeys("ABC", "roller")}, "parallel", "all parallel"),
        (SQUARE | {"supports": {"A": "pin", "B": SIDEWAYS}}, "concurrent", "all pass through A"),
        (
            SQUARE | {"supports": {"A": "roller", "C": SIDEWAYS, "B": {"type": "link", "direction": [-4, 3]}}},
            "concurrent",
            "through D",
        ),
        (SQUARE, "unsupported", "Nothing holds"),
        (
            SQUARE | {"members": SQUARE["members"][:4], "supports": {"A": "pin", "B": "roller"}},
            "panel",
            "ABCD is unbraced",
        ),
        (spec_of("truss-unstable"), "panel", "The count is misleading"),
        (
            {
                "joints": {"A": [0, 0], "B": [2, 0], "C": [5, 0]},
                "members": ["AB", "BC"],
                "supports": {"A": "pin", "C": "pin"},
            },
            "flat-joint",
            "joint B",
        ),
        (
            spec_of("truss-complex")
            | {
                "joints": {
                    name: [f"5*cos({60 * i - 120})", f"5*sin({60 * i - 120})"] for i, name in enumerate("ABCDEF")
                }
            },
            "critical",
            "critical form",
        ),
    ],
)
def test_an_unstable_truss_gets_its_reason(spec, reason, words):
    assert data_of(spec)["classification"]["reason"] == reason and words in text_of(spec)


@pytest.mark.parametrize("spec", [spec_of("truss-unstable"), SQUARE | {"supports": {"A": "pin", "B": SIDEWAYS}}])
def test_the_drawn_movement_stretches_no_bar(spec):
    solution = solved(spec)
    motion, joints = solution.classification.instability.motion, solution.problem.joints
    assert max(abs(part) for move in motion.values() for part in move) > 0.1
    for member in solution.problem.members:
        span = complex(joints[member.end] - joints[member.start])
        assert ((complex(*motion[member.end][:2]) - complex(*motion[member.start][:2])) / span).real == pytest.approx(
            0, abs=1e-12
        )


def test_what_an_indeterminate_truss_could_lose_does_make_it_determinate():
    spec = spec_of("truss-unstable")
    spec["members"] += ["BF", "CE"]
    found = data_of(spec)["classification"]
    assert (found["redundants"], found["rigidity"]) == (2, "over-rigid")
    spec["members"] = [member for member in spec["members"] if f"F_{member}" not in found["removable"]]
    assert data_of(spec)["classification"]["verdict"] == "determinate"


@pytest.mark.parametrize(
    ("name", "assembly"), [("truss-lecture-roof", "simple"), ("truss-fink", "compound"), ("truss-three-hinged", None)]
)
def test_trusses_are_told_apart_by_how_they_are_built(name, assembly):
    assert data_of(spec_of(name))["classification"].get("assembly") == assembly
