"""Weights and masses, against the same problems with their forces written out for a stiffness solve."""

import json
import math
import random
from itertools import pairwise

import jsonschema
import pytest
import sympy
import yaml
from helpers import data_of, number, problem_of, solved, text_of
from stiffness import Model
from structures import arch, beam, example, frame, pipe, space_truss, truss

import tutor
from tutor.course.key import key_row, keyed
from tutor.figures.structure import problem_figure
from tutor.formats.plain import plain
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.problem.schema import json_schema
from tutor.web import jobs
from tutor.web.catalogue import read_catalogue
from tutor.web.server import Service, make_app
from tutor.web.worker_pool import WorkerPool

NEWTONS = {"units": {"length": "m", "force": "N"}}
BEAM = NEWTONS | {"joints": {"A": 0, "D": 2, "B": 5}, "supports": {"A": "pin", "B": "roller"}}
HEAVY = BEAM | {
    "loads": [{"body": "AB", "mass": 50}, {"at": 1, "mass": 20}],
    "g": 4,
    "find": ["reactions", {"section": "D"}],
}
TRUSS = NEWTONS | {
    "joints": {"A": [0, 0], "B": [3, 4], "C": [6, 0]},
    "members": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "C": "roller"},
}


def answers(spec):
    return {name: quantity["value"] for name, quantity in data_of(spec)["answers"].items()}


def check_against(spec, written_out):
    data, model = data_of(spec), Model(written_out, {})
    close = {"rel": 2e-5, "abs": 2e-3}
    for name, force in data["members"].items():
        assert force["value"] == pytest.approx(model.member(name), **close)
    for joint, parts in data["reactions"].items():
        for axis, part in parts.items():
            assert part["value"] == pytest.approx(model.reaction(joint)[axis], **close)
    for path, at, tangent, force, moment in model.stations() if data["internal"] else ():
        mine = [s for s in data["internal"] if model.is_beam or s["path"] == path]
        segment = next(s for s in mine if number(s["start"]) - 1e-9 <= at <= number(s["end"]) + 1e-9)
        got = {key: number(text, **{segment["variable"]: at}) for key, text in segment.items() if key[0] in "NM"}
        assert got["N"] == pytest.approx(force @ tangent, **close)
        assert model.space or got["M"] == pytest.approx(moment[2], **close)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("family", [truss, space_truss])
def test_heavy_members_and_masses_at_joints(family, seed):
    spec, rng = example(family, seed) | NEWTONS, random.Random(seed)
    weights, forces = [{"at": (joint := rng.choice(list(spec["joints"]))), "mass": 3}], [(joint, 3 * 9.81)]
    for member in rng.sample(problem_of(spec).members, 3):
        weights.append({"member": list(member.joints), "weight": (weight := rng.randint(1, 9))})
        forces += [(end, weight / 2) for end in member.joints]
    written_out = [{"at": at, "force": size, "direction": "down"} for at, size in forces]
    check_against(spec | {"loads": spec["loads"] + weights}, spec | {"loads": spec["loads"] + written_out})


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("family", [beam, frame, arch, pipe])
def test_a_bodys_own_weight(family, seed):
    spec = example(family, seed) | NEWTONS
    problem = problem_of(spec)
    body = random.Random(seed).choice(problem.bodies)
    per_length = 24 / sum(float(edge.length) for edge in body.edges)
    named = [joint for joint in body.joints if joint in spec["joints"]]
    stretches = pairwise(named) if problem.kind == "beam" else (edge.joints for edge in body.edges)
    spread = [{"from": a, "to": b, "distributed": per_length, "direction": "down"} for a, b in stretches]
    heavy = spec | {"loads": [*spec["loads"], {"body": body.name, "weight": 24}]}
    check_against(heavy, spec | {"loads": spec["loads"] + spread})
    assert "is uniform and weighs 24 N" in text_of(heavy, "brief")


@pytest.mark.parametrize("method", ["sections", "area"])
def test_a_hinged_beam_shares_its_weight_by_length(method):
    beam = NEWTONS | {"joints": {"A": 0, "C": 3, "B": 5}, "hinges": ["C"], "supports": {"A": "fixed", "B": "roller"}}
    spec = beam | {"loads": [{"body": "beam", "weight": 20}], "method": method}
    found = answers(spec)
    assert (found["B_y"], found["A_y"], found["M_A"], found["M_min"]) == (4, 16, 30, -30)
    assert "AC has 4(3) = 12 N at its middle, 1.5 m from A" in text_of(spec, "brief")


def test_a_bent_bodys_centroid_is_worked_out_and_is_where_its_arrow_hangs():
    frame = {"joints": {"A": [1, 0], "B": [1, 3], "C": [6, 3]}, "bodies": [["A", "B", "C"]], "supports": {"A": "fixed"}}
    spec = NEWTONS | frame | {"loads": [{"body": "ABC", "mass": 8}], "g": 10, "find": ["reactions"]}
    text = text_of(spec, "brief")
    assert "W = mg = 8(10) = 80 N" in text and "x_G = (3(0) + 5(2.5))/8 = 1.5625 m" in text
    assert answers(spec)["M_A"] == 125
    words = Vocabulary(solved(spec).system, Phrases())
    scene = problem_figure(words.system, words.style)
    (arrow,) = [stroke for stroke in scene.strokes if stroke.tag == "weight:0"]
    post, beam = (stroke.points for stroke in scene.strokes if stroke.role == "body")
    tail, head = arrow.points
    assert (tail.real - post[0].real) / (beam[1].real - post[0].real) == pytest.approx(1.5625 / 5)
    assert head.real == pytest.approx(tail.real) and head.imag < tail.imag
    assert "8 kg" in [plain((label.math,)) for label in scene.labels]


@pytest.mark.parametrize(
    ("more", "load", "newtons"),
    [
        ({}, {"at": "B", "mass": "0.5 Mg"}, 4905),
        ({"g": "9.8 m/s^2"}, {"at": "B", "mass": "10 kg", "direction": "down"}, 98),
        ({"g": "32 ft/s²"}, {"at": "B", "mass": 10}, 97.536),
        ({"given": {"m": "4 kg", "g": 9.8}}, {"at": "B", "mass": "2*m"}, 78.4),
        ({"units": {"length": "m", "force": "kN"}}, {"at": "B", "mass": 100}, 0.981),
        ({"units": {"length": "ft", "force": "lb"}}, {"at": "B", "mass": 100}, 981 / 4.4482216152605),
        ({}, {"from": "A", "to": "B", "distributed": "8 kg/m"}, 8 * 9.81 * 2.5),
        (
            {"given": {"q": "4 kg/m"}},
            {"from": "A", "to": "B", "distributed": [0, "3*q"], "direction": "down"},
            20 * 9.81,
        ),
        ({"units": {"length": "cm", "force": "N"}}, {"from": "A", "to": "B", "distributed": "200 kg/m"}, 5 * 9.81),
        ({"given": {"x": 2}}, {"from": "A", "to": "B", "distributed": ["2^x", 4], "direction": "down"}, 10),
        ({}, {"body": "AB", "weight": 0}, 0),
    ],
)
def test_units_and_gravity(more, load, newtons):
    loads = [load, {"at": "A", "force": [1, 0]}]
    assert answers(BEAM | more | {"loads": loads})["B_y"] == pytest.approx(newtons)


def test_in_letters():
    beam = {"symbols": ["m", "g", "L"], "joints": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}}
    spec = beam | {"loads": [{"body": "AB", "mass": "m"}, {"at": "B", "mass": "2*m"}]}
    assert sympy.S(data_of(spec)["answers"]["M_A"]["exact"]) == sympy.S("5*L*g*m/2")


@pytest.mark.parametrize(
    ("base", "load", "cause"),
    [
        (BEAM, {"weight": 3}, "needs one of 'at'"),
        (BEAM, {"at": "B", "body": "AB", "weight": 3}, "this has 'at' and 'body'"),
        (BEAM, {"at": "B", "weight": 3, "mass": 2}, "exactly one of"),
        (BEAM, {"at": "B", "weight": -3}, "cannot be negative"),
        (BEAM, {"at": "B", "weight": "3 kg"}, "this is a mass"),
        (BEAM, {"at": "B", "mass": "3 N"}, "write 'weight: 3 N'"),
        (BEAM, {"body": "AB", "weight": "3 N/m"}, "per length, write"),
        (BEAM, {"at": "B", "mass": "500 g"}, "a mass is in kg"),
        (BEAM, {"at": "B", "mass": 3, "direction": "up"}, "acts downward"),
        (BEAM, {"from": "A", "to": "B", "mass": 3}, "between two points"),
        (BEAM, {"from": "A", "to": "B", "distributed": "3 kg"}, "such as kg/m"),
        (BEAM, {"from": "A", "to": "B", "distributed": ["3 kg/m", "2 N/m"]}, "such as kg/m"),
        (BEAM, {"body": "AC", "mass": 3}, "no body is called 'AC'"),
        (BEAM, {"member": "AB", "mass": 3}, "write 'body'"),
        (BEAM | {"units": {"length": "m"}}, {"at": "B", "mass": 3}, "must say its unit of force"),
        (BEAM | {"g": 32.2}, {"at": "B", "mass": 3}, "say the unit of this g"),
        (BEAM | {"g": 0}, {"at": "B", "mass": 3}, "must be positive"),
        (BEAM | {"given": {"g": 2}}, {"at": "B", "mass": 3}, "may not be gravity"),
        (TRUSS, {"body": "AB", "mass": 3}, "write 'member: AB'"),
        (TRUSS, {"member": ["AB", "BA"], "mass": 3}, "is repeated"),
        (TRUSS | {"members": ["AB", "BC"]}, {"member": "AC", "mass": 3}, "not under 'members'"),
    ],
)
def test_bad_input_is_named_with_its_line(base, load, cause):
    with pytest.raises(tutor.TutorError, match=rf"test.yaml:\d+: .*{cause}"):
        problem_of(base | {"loads": [load]})


def test_the_schema_knows_them():
    schema = jsonschema.Draft202012Validator(json_schema())
    good = [{"member": "all", "mass": 2}, {"at": "B", "weight": 1}, {"from": "A", "to": "B", "distributed": "2 kg/m"}]
    assert schema.is_valid(TRUSS | {"g": 10, "loads": good})
    assert not schema.is_valid(TRUSS | {"loads": [{"mass": 2}]})


def test_the_handout_has_the_masses_and_g_but_not_the_weights():
    loads = [{"member": "all", "mass": 7}, {"at": "B", "mass": 30}]
    posed = json.loads(tutor.render(problem_of(TRUSS | {"loads": loads}), "json"))
    assert "Each member is uniform and has a mass of 7 kg. Take g = 9.81 m/s²." in posed["statement"]
    assert "a mass of 30 kg at B" in posed["figure"] and " N" not in posed["figure"]
    assert answers(TRUSS | {"loads": loads})["F_AB"] == pytest.approx(-37 * 9.81 / 2 / math.sin(math.atan2(4, 3)))


@pytest.mark.parametrize(
    ("lines", "verdict", "says"),
    [
        (["sum M_A: 5 By - 20g(1) - 50g(2.5) = 0"], "correct", "acceleration of gravity"),
        (["sum M_A: 5 By - 80(1) = 0"], "wrong", "The 200 N weight of ADB also acts"),
        (["sum M_A: 5 By - 20(1) - 50(2.5) = 0"], "wrong", "Multiply it by g"),
        (["m = 20", "M = 50", "Ay + By = (m + M)g"], "correct", ""),
        (["section at D", "164 - 80 - 40(2) - V = 0"], "correct", ""),
        (["section at D", "sum Fy: 164 - 80 - 200 - V = 0"], "wrong", "Only the weight of the kept part"),
    ],
)
def test_the_checker(lines, verdict, says):
    last = tutor.check(problem_of(HEAVY), "\n".join(lines)).lines[-1]
    assert last.verdict == verdict and says in last.message


def test_the_hints_the_key_and_the_browser(tmp_path):
    assert "B_y(5) − 80(1) − 200(2.5) = 0" in tutor.hint(problem_of(HEAVY), "A_x = 0\nA_y = 164", 3).text
    solution = solved(HEAVY)
    rows = [key_row(Vocabulary(solution.system, Phrases()), answer)[:2] for answer in keyed(solution)]
    assert rows == [["A_x", "0"], ["A_y", "164"], ["B_y", "116"], ["N(D)", "0"], ["V(D)", "4"], ["M(D)", "168"]]
    (tmp_path / "heavy.yaml").write_text(yaml.safe_dump(HEAVY))
    pool = WorkerPool(1, 30, jobs.warm_up, 4)
    try:
        web = make_app(Service(read_catalogue(str(tmp_path))[0], pool, pool)).test_client()
        assert "kg" in web.post("/api/problem", json={"problem": "heavy"}).text
        assert '"correct"' in web.post("/api/check", json={"problem": "heavy", "work": "By = 116 N"}).text
    finally:
        pool.close()


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("5 By - 0.4g(2) - 3(5) = 0", "correct"),
        ("5 By - 400g(2) - 3000(5) = 0", "correct"),
        ("By = 160g + 3000 = 4570 N", "correct"),
        ("5 By - 400g(2) - 3(5) = 0", "wrong"),
        ("5 By - mg(2) - 3(5) = 0", "correct"),
    ],
)
def test_in_kilonewtons_g_is_still_its_number(line, verdict):
    loads = [{"at": "D", "mass": 400}, {"at": "B", "force": 3, "direction": "down"}]
    problem = problem_of(BEAM | {"units": {"length": "m", "force": "kN"}, "loads": loads})
    assert tutor.check(problem, line).lines[0].verdict == verdict


def test_a_heavy_member_is_not_called_unloaded_nor_its_own_free_body_wrong():
    work = "FBD of member AC\nsum Fy: Ay + Cy - 8 = 0\nAy + Cy\nF_AC = 3 N (T)"
    loads = [{"member": "AC", "weight": 8}, {"at": "B", "weight": 16}]
    assert [line.verdict for line in tutor.check(problem_of(TRUSS | {"loads": loads}), work).lines][1::2] == [
        "note",
        "wrong",
    ]
    frame = TRUSS | {"members": ["AC"], "bodies": [["A", "B"], ["B", "C"]], "loads": loads}
    text = text_of(frame, "brief")
    assert "AC can be taken as a two-force member" in text and "The load at B acts on the pin itself" in text


def test_a_mass_keeps_a_familiar_unit_and_a_bare_one_among_pounds_is_warned_of():
    in_mm = {
        "units": {"length": "mm", "force": "N"},
        "loads": [{"from": "A", "to": "B", "distributed": [0, "30 kg/m"]}],
    }
    assert "30 kg/m weighs 30(9.81) = 294.3 N/m = 0.2943 N/mm" in text_of(BEAM | in_mm, "brief")
    (warning,) = problem_of(
        BEAM | {"units": {"length": "ft", "force": "lb"}, "loads": [{"at": "D", "mass": 5}]}
    ).warnings
    assert "is taken as 5 kg" in warning


@pytest.mark.parametrize("line", ["The member AC weighs W = mg = 2(9.81) = 19.62 N", "half of AC = 19.62/2 = 9.81 N"])
def test_a_members_weight_is_not_taken_for_its_tension(line):
    problem = problem_of(TRUSS | {"loads": [{"member": "AC", "mass": 2}, {"at": "B", "weight": 16}]})
    assert tutor.check(problem, line).lines[0].verdict == "note"
