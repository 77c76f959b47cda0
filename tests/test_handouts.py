"""A handout holds every number that its solution needs, and the page's own letters are not the file's."""

import copy
import random
import re

import pytest
from helpers import SHIPPED, data_of, problem_of, spec_of, text_of
from structures import PLANE, SPACE, beam, cases, example
from test_marking_at_random import check_own_solution

import tutor
from tutor.composition.compose import solution_document
from tutor.composition.statement import statement
from tutor.formats.plain import inline, plain
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.statics.system import System


def texts_of(block):
    return [cell for row in block.rows for cell in row] if block.kind == "table" else [block.text]


def handout(spec):
    """What can be read from it: its words and its labels, but nothing that would have to be measured."""
    panel = statement(Vocabulary(System(problem_of(spec)), Phrases()))
    words = " ".join(plain(text) for group in panel.groups for block in group for text in texts_of(block))
    return words, sorted(inline(label.math) for label in panel.figure.scene.labels)


def numbers_in(node, path=()):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from numbers_in(child, (*path, key))
    elif path[0] in ("joints", "loads", "supports", "given") and re.fullmatch(r"-?[\d.]+", str(node)) and float(node):
        yield path


def nudged(spec, path):
    spec = inner = copy.deepcopy(spec)
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = f"{float(inner[path[-1]]) * 1.04:.4f}"
    return spec


def answers(spec):
    data = data_of(spec)
    return [data[key] for key in ("reactions", "members", "pins")], [
        (s["V"] if "V" in s else s["Vy"]) for s in data["internal"]
    ]


def check_handout(spec, tries=5):
    """Whatever changes an answer must change what the student is given."""
    paths = list(numbers_in(spec))
    for path in random.Random(0).sample(paths, min(tries, len(paths))):
        try:
            other = nudged(spec, path)
            same_handout = handout(other) == handout(spec)
        except tutor.TutorError:
            continue  # a joint has left its arc, or a load its beam
        assert not same_handout or answers(other) == answers(spec), path


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_problems_give_all_their_data(name):
    check_handout(spec_of(name))


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 4))
def test_random_problems_give_all_their_data(family, seed):
    check_handout(example(family, seed) | {"statement": "Solve it."})


BRACKET = {
    "units": {"length": "m", "force": "N"},
    "joints": {"A": [0, 0, 0], "B": [3, 0, 0], "C": [3, 0, 2]},
    "bodies": [["A", "B", "C"]],
}


def test_every_direction_in_space_is_given():
    loads = [{"at": "C", "force": 90, "direction": [2, -4, 5]}, {"at": "B", "moment": 40, "direction": [0, 3, -4]}]
    loads.append({"from": "A", "to": "B", "distributed": 6, "direction": [0, -2, 1]})
    supports = {"A": {"restrains": ["x", "y", "z", "rx", "ry"]}, "C": {"type": "link", "direction": [1, 6, 2]}}
    spec = BRACKET | {"supports": supports, "loads": loads, "statement": "Find the reactions."}
    check_handout(spec, tries=99)
    words = handout(spec)[0]
    for fact in (
        "90 N along (2, −4, 5) at C",
        "about (0, 3, −4)",
        "along (0, −2, 1) from A to B",
        "only along (1, 6, 2)",
        "rotation about x and y",
    ):
        assert fact in words


@pytest.mark.parametrize(
    ("first", "ends", "label", "origin"),
    [
        (0, ("B", "C"), "((x − 3)²/3) kN/m", "x is the distance from A"),
        (0, ("C", "B"), "((7 − x)²/3) kN/m", "x is the distance from A"),
        (1, ("B", "C"), "((x − 3)²/3) kN/m", "is 1 m at A"),
    ],
)
def test_a_loads_formula_is_exact_and_says_where_x_starts(first, ends, label, origin):
    spec = {"units": {"length": "m", "force": "kN"}, "joints": {"A": first, "B": 3, "C": 7}, "supports": {"A": "fixed"}}
    words, labels = handout(
        spec | {"loads": [{"from": ends[0], "to": ends[1], "distributed": "x^2/3", "direction": "down"}]}
    )
    assert label in labels and origin in words


def test_a_load_per_projection_is_said_to_be():
    spec = spec_of("frame-gable")
    assert "per unit of horizontal length" in handout(spec)[0]
    assert (
        "horizontal length"
        not in handout(spec | {"loads": [load | {"per": "length"} for load in spec["loads"] if "per" in load]})[0]
    )


def test_a_beam_with_too_many_loads_to_dimension_lists_them():
    loads = [{"at": round(i + i * i / 1000, 3), "force": 2, "direction": "down"} for i in range(1, 46)]
    check_handout(
        {"joints": {"A": 0, "B": 60}, "supports": {"A": "fixed"}, "loads": loads, "find": ["reactions"]}, tries=3
    )


@pytest.mark.parametrize(("radius", "label"), [("r/2", "R = r/2"), ("r", "r"), ("3*d", "r = 3d")])
def test_a_radius_is_not_called_by_a_taken_letter(radius, label):
    spec = {
        "symbols": ["P", radius.strip("3*/2")],
        "joints": {"A": [radius, 0], "B": [0, radius]},
        "supports": {"A": "fixed"},
    }
    spec |= {
        "bodies": [{"path": ["A", "B"], "centre": [0, 0]}],
        "loads": [{"at": "B", "force": "P", "direction": "down"}],
    }
    labels = handout(spec)[1]
    assert label in labels and not any(re.match(r"r = .*r", text) for text in labels)


def with_symbol(name):
    loads = [
        {"at": "B", "force": name, "angle": -60},
        {"from": "A", "to": "B", "distributed": [f"{name}/L", f"3*{name}/L"], "direction": "down"},
    ]
    return {"symbols": [name, "L"], "joints": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": loads}


@pytest.mark.parametrize("name", ["M", "V", "N", "W", "W1", "W_2", "A_y", "Ax", "M_A"])
def test_nothing_is_called_by_a_name_that_the_file_has_taken(name):
    spec = with_symbol(name)
    defined = re.findall(
        r"(?m)^(?:  ▸ |    )(\w+) = ", tutor.render(tutor.solve(problem_of(spec, detail="full")), "text")
    )
    assert len(set(defined)) >= 8 and name.replace("_", "") not in {word.replace("_", "") for word in defined}
    assert list(data_of(spec)["internal"][0])[-3:] == ["N", "V", "M"]
    check_own_solution(spec)


def test_a_bar_and_the_count_of_members_give_way_too():
    spec = spec_of("truss-first") | {
        "symbols": ["F_BD", "m"],
        "loads": [{"at": "D", "force": "m*F_BD", "direction": "down"}],
    }
    page = text_of(spec)
    assert "T_BD = " in page and "F_BD = " not in page and "b + r = 2j" in page


def test_a_given_takes_a_name_only_if_the_reader_meets_it():
    spec = {"given": {"M": 12, "x": 4}, "joints": {"A": 0, "B": "x"}, "supports": {"A": "pin", "B": "roller"}}
    spec["loads"] = [{"at": "B", "moment": "M", "direction": "ccw"}]
    named = spec | {"statement": "The couple M acts at a distance x."}
    assert "▸ M = 3x" in text_of(spec) and "▸ M_b = 3 x′" in text_of(named)
    assert tutor.check(problem_of(named), "0 < x' < 4\nM_b = 3x'").lines[1].verdict == "correct"


@pytest.mark.parametrize(("family", "seed"), cases([beam], 12))
def test_a_count_of_unknowns_is_the_count_of_unknown_arrows(family, seed):
    document = solution_document(tutor.solve(problem_of(example(family, seed))), Phrases())
    for panel in (panel for section in document.sections for panel in section.panels if panel.figure):
        said = re.search(
            r"only (\d+) unknown", " ".join(plain(getattr(b, "text", ())) for g in panel.groups for b in g)
        )
        arrows = {stroke.tag for stroke in panel.figure.scene.strokes if stroke.role == "unknown"}
        assert said is None or int(said[1]) == len(arrows)


def test_a_negative_reaction_in_space_is_redrawn_as_in_the_plane():
    spec = BRACKET | {
        "supports": {"A": "fixed"},
        "loads": [{"at": "C", "force": [30, 0, 0]}],
        "conventions": {"negatives": "redraw"},
    }
    page = text_of(spec)
    assert "Reverse the arrow" in page and "Keep the arrow" not in page and "A_x = 30 N along −x" in page


def test_what_happens_at_a_pin_is_said():
    hinged = {"joints": {"A": 0, "B": 2, "C": 5}, "hinges": ["B"], "supports": {"A": "fixed", "C": "roller"}}
    for body in ("AB", "BC"):
        words = handout(hinged | {"loads": [{"at": "B", "moment": 7, "direction": "cw", "body": body}]})[0]
        assert f"couple at B acts on piece {body}." in words
    assert "acts on the pin itself" in handout(hinged | {"loads": [{"at": "B", "force": [0, -3]}]})[0]
    assert "Piece ABC is continuous through B." in handout(spec_of("frame-a"))[0]


@pytest.mark.parametrize("limits", [("10", "80"), ("100", "170"), ("190", "260"), ("280", "350")])
def test_a_direction_in_symbols_keeps_its_sense(limits):
    spec = BRACKET | {"symbols": ["phi"], "assume": [" < phi < ".join(limits)], "supports": {"A": "fixed"}}
    spec["loads"] = [{"at": "C", "force": 5, "direction": [0, "cos(phi)", "sin(phi)"]}]
    assert "along (0, cos φ, sin φ) at C" in handout(spec)[0]


def test_a_vector_typed_without_spaces_is_not_suspected():
    spec = "joints: {A: [0,0,0], B: [400,-150,300]}\nbodies: [[A, B]]\nsupports: {A: fixed}\nloads: [{at: B, force: 7, direction: [2,-3,6]}]"
    assert problem_of(spec).warnings == ()


def test_a_load_that_varies_round_a_bend_is_warned_of():
    load = {"from": "A", "to": "C", "distributed": [0, 4], "direction": "down", "per": "projection"}
    spec = {"bodies": [["A", "B", "C"]], "supports": {"A": "fixed"}, "loads": [load]}
    assert "not across the span" in problem_of(spec | {"joints": {"A": [0, 0], "B": [3, 4], "C": [8, 4]}}).warnings[0]
    assert problem_of(spec | {"joints": {"A": [0, 0], "B": [3, 4], "C": [6, 0]}}).warnings == ()


def test_where_a_load_is_called_m_a_student_s_mx_is_a_product():
    problem = problem_of(with_symbol("M"))
    lines = ["V = 2.866M - Mx/L - Mx^2/L^2", "V = 2.866M + Mx/L - Mx^2/L^2"]
    assert [tutor.check(problem, f"segment AB\n{line}").lines[1].verdict for line in lines] == ["correct", "wrong"]
