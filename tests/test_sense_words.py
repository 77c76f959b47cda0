"""Every word or arrow that gives a sense, on the page, in the summary and in the key, against the stiffness method."""

import csv
import re

import numpy as np
import pytest
import yaml
from pages import BEAMS, CONVENTIONS, EVERY_KIND, FRAMES, IN_SPACE, TRUSSES, Page, page
from pictures import placing
from stiffness import X, Y, Z

from tutor.course.key import keyed
from tutor.figures.freebody import free_body_figure
from tutor.formats.plain import plain
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary

SIZE = r"(−?[\d.]+)(?: (?:k?N|lb|kip)(?:·(?:m|ft))?)?"
WAYS = {
    ("→", "to the right"): X, ("←", "to the left"): -X, ("↑", "upward"): Y, ("↓", "downward"): -Y,
    ("↗", "up and to the right"): X + Y, ("↖", "up and to the left"): Y - X,
    ("↘", "down and to the right"): X - Y, ("↙", "down and to the left"): -X - Y,
    ("↺", "counter-clockwise"): Z, ("↻", "clockwise"): -Z,
}  # fmt: skip
SENSES = {word: way for words, way in WAYS.items() for word in words} | {
    f"{word} {sign}{axis}": way * (1 if sign == "+" else -1)
    for word in ("along", "about")
    for sign in "+−"
    for axis, way in zip("xyz", (X, Y, Z), strict=True)
}
SENSE = "(" + "|".join(sorted(map(re.escape, SENSES), key=len, reverse=True)) + ")"
WITH_BARS = TRUSSES + [case for case in IN_SPACE if "truss" in case[0]]


def number(text):
    return float(text.replace("−", "-"))


def close(value):
    return pytest.approx(value, rel=1e-4, abs=1e-3)


def bar_force(one, name):
    if name in one.model.bars:
        return one.model.member(name)
    span = one.model.points[name[-1]] - one.model.points[name[0]]  # a body that acts as a bar
    body = next(edge["body"] for edge in one.model.edges if {name[0], name[-1]} == {edge["path"][0], edge["path"][-1]})
    return one.pin_force(name[-1], body) @ span / np.linalg.norm(span)


def true_vector(one, name, body=""):
    """A reaction such as A_x, R_A or M_A, or a pin's force on a body."""
    letter, sub = name.split("_")[:2]
    joint, axis = (sub[0], sub[1:]) if letter in "MR" and sub[0] in one.model.points else (letter, sub)
    parts = one.model.reaction(joint)
    vector = one.pin_force(joint, body) if body else np.array([parts["m" * (letter == "M") + x] for x in "xyz"])
    return vector * [x == axis or not axis for x in "xyz"]


def agrees(word, vector):
    return np.array_equal(np.sign(np.round(vector, 5)), SENSES[word])


def check_results(one, text):
    """Returns how many there were."""
    bars = re.findall(rf"F_(\w+) = {SIZE} \(([TC])\)", text)
    for name, size, sense in bars:
        assert number(size) * (1 if sense == "T" else -1) == close(bar_force(one, name)), name
    others = re.findall(rf"\b([A-Z]_\w+)(?:\^\w+)? = {SIZE} {SENSE}(?![+])(?: on (the pin|\w+))?", text)
    for name, size, sense, body in (found for found in others if found[3] != "the pin"):
        vector = true_vector(one, name, body)
        assert agrees(sense, vector) and number(size) == close(np.linalg.norm(vector)), name
    return len(bars) + len(others)


def test_every_result_has_its_true_sense():
    assert sum(check_results(page(*case), page(*case).text) for case in EVERY_KIND) > 200


def flips(cases, pattern):
    found = [(page(*case), match) for case in cases for match in re.findall(pattern, page(*case).text)]
    assert len(found) > 5
    return found


def test_a_bar_s_sign_flip_names_its_true_sense():
    pattern = r"We assumed (\w+) and the result is negative, so (\w+) (\w+) on its joints: it is in (\w+)\."
    found = flips(EVERY_KIND, pattern)
    for one, (assumed, bar, verb, actual) in found:
        assert (verb, actual) == (("pulls", "tension") if bar_force(one, bar) > 0 else ("pushes", "compression"))
        assert assumed == one.conventions.get("assume", "tension") != actual
    assert {match[3] for _, match in found} == {"tension", "compression"}


def test_a_reaction_s_sign_flip_names_its_true_sense():
    pattern = rf"We assumed that (\w+)\S* acts {SENSE}(?: on (\w+))? and the result is negative, so it acts {SENSE}"
    for one, (name, assumed, body, actual) in flips(EVERY_KIND, pattern):
        assert agrees(actual, true_vector(one, name, body)) and agrees(assumed, -true_vector(one, name, body))


def test_a_kept_arrow_carries_the_sign_and_a_reversed_one_the_size():
    for one, (verb, size) in flips(EVERY_KIND, rf"(\w+) the arrow, and carry on with {SIZE}\. "):
        redraw = one.conventions.get("negatives") == "redraw"
        assert (verb, number(size) > 0) == ("Reverse" if redraw else "Keep", redraw)


@pytest.mark.parametrize("conventions", CONVENTIONS)
def test_the_page_states_the_conventions_that_it_uses(conventions):
    chosen, truss, beam = CONVENTIONS[conventions], page("truss-first", conventions), page("beam-first", conventions)
    assumed = "compression, and so pushes" if "assume" in chosen else "tension, and so pulls"
    assert f"each unknown member is in {assumed}." in truss.text
    assert "T is tension and C is compression" in truss.text
    assert (
        f"V is positive when it acts {'upward' if 'shear' in chosen else 'downward'} on the cut face of the left"
        in beam.text
    )
    assert "M is positive when it makes the beam sag" in beam.text
    assert (
        "sagging is below the axis" if "moment_diagram" in chosen else "positive values above the axis"
    ) in beam.text
    assert "N is positive in tension" in page("beam-section", conventions).text


@pytest.mark.parametrize("conventions", CONVENTIONS)
def test_a_sum_is_signed_as_its_heading_says(conventions):
    text = page("truss-first", conventions).text
    # The roller pushes up, to the right of A, so it turns the truss counter-clockwise.
    ((arrow, minus),) = re.findall(r"([↺↻])\+ ΣM_A = 0: (−?)C_y\(8\)", text)
    assert (arrow, minus) == (("↻", "−") if "moments" in CONVENTIONS[conventions] else ("↺", ""))
    assert "→+ ΣF_x = 0: A_x + 6 = 0" in text and "↑+ ΣF_y = 0: A_y + C_y − 12 = 0" in text


def rows(one, first_heading):
    tables = [block for block in one.blocks if block.kind == "table" and plain(block.header[0]) == first_heading]
    return [dict(zip(map(plain, table.header), map(plain, row), strict=True)) for table in tables for row in table.rows]


@pytest.mark.parametrize(("name", "conventions"), WITH_BARS)
def test_the_table_of_members_has_the_true_senses(name, conventions):
    one = page(name, conventions)
    table = [row for row in rows(one, "Member") if "Sense" in row]
    assert table
    for row in table:
        sign = {"T": 1, "C": -1, "zero-force": 0}[row["Sense"]]
        assert sign * number(row["Force"].split()[0]) == close(bar_force(one, row["Member"]))


def test_the_table_of_pins_has_the_force_on_each_body():
    table = [(page(*case), row) for case in BEAMS + FRAMES for row in rows(page(*case), "Pin")]
    assert len(table) > 10
    for one, row in table:
        force = one.pin_force(row["Pin"], row["acting on"])
        given = [number(row[key].split()[0]) for key in ("F_x", "F_y", "Resultant")]
        assert given == close([*force[:2], np.linalg.norm(force)])


def test_the_statement_gives_each_load_s_direction():
    loads = [{"at": "B", "force": i + 1, "direction": word} for i, word in enumerate(("right", "left", "up", "down"))]
    loads += [{"at": "B", "moment": 5, "direction": "cw"}, {"at": "B", "moment": 6, "direction": "ccw"}]
    loads += [{"from": "A", "to": "B", "distributed": 7, "direction": "up"}]
    text = Page({"joints": {"A": 0, "B": 4}, "supports": {"A": "fixed"}, "loads": loads}).text
    assert dict(re.findall(rf"(\d) {SENSE} (?:at|from)", text)) == dict(zip("1234567", "→←↑↓↻↺↑", strict=True))


def moments(one):
    return [moment[2] for *_, moment in one.model.stations()]


def test_sagging_is_the_greatest_moment_and_hogging_the_least():
    found = flips(BEAMS, rf"The largest (sagging|hogging) moment is {SIZE} ")
    for one, (word, size) in found:
        sign = 1 if word == "sagging" else -1
        assert sign * number(size) >= max(1e-9, *(sign * moment - 1e-3 for moment in moments(one)))
    assert {word for _, (word, _) in found} == {"sagging", "hogging"}


def test_the_largest_shears_are_signed_as_the_page_signs_them():
    for one, (word, size) in flips(BEAMS, rf"The largest (positive|negative) V is {SIZE} "):
        sign, up = 1 if word == "positive" else -1, 1 if one.conventions.get("shear") == "up" else -1
        assert sign * number(size) >= max(1e-9, *(sign * up * force[1] - 1e-3 for *_, force, _ in one.model.stations()))


# Moments about A give B_y = −2, so M falls from 4 to −8 across the couple; V is 2 throughout.
TURNED = {
    "joints": {"A": 0, "J": 2, "B": 6},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"at": "J", "moment": 12, "direction": "ccw"}],
}


@pytest.mark.parametrize("shear", ["down", "up"])
def test_just_left_and_just_right_are_the_sides_of_a_jump(shear):
    one = Page(TURNED | {"find": [{"section": "J"}, "diagrams"], "conventions": {"shear": shear}})
    table = {row["Section"]: (number(row["V"]), number(row["M"])) for row in rows(one, "Section")}
    force = 2 if shear == "down" else -2
    assert table == {"just left of J": (force, 4), "just right of J": (force, -8)}
    assert "sagging moment is 4 just left of J" in one.text and "hogging moment is −8 just right of J" in one.text


def test_the_part_that_is_said_to_be_kept_is_the_one_drawn():
    seen = set()
    for one in (page(*case) for case in TRUSSES + BEAMS):
        for panel in (panel for panel in one.panels if panel.figure in one.drawn_by(free_body_figure)):
            said = " ".join(plain(block.text) for group in panel.groups for block in group if block.kind == "paragraph")
            if side := re.search(r"Keep the (left|right|upper|lower)", said):
                toward = {"left": -1, "right": 1, "upper": 1j, "lower": -1j}[side[1]]
                kept, cut = (middle(panel.figure.scene, roles) for roles in (("bar", "body"), ("cut", "face")))
                assert ((kept - cut) / toward).real > 0, said
                seen.add(side[1])
    assert seen >= {"left", "right"}


def middle(scene, roles):
    return np.mean([point for stroke in scene.strokes if stroke.role in roles for point in stroke.points])


@pytest.mark.parametrize("side", [1, -1])
def test_a_moment_point_is_where_the_words_put_it(side):
    """The chords BD and AC meet 4 from A, on the side where the truss is shallow."""
    joints = {"A": [0, 0], "B": [0, 2], "C": [4 * side, 0], "D": [4 * side, 4]}
    spec = {
        "joints": joints,
        "members": ["AB", "BD", "AC", "AD", "CD"],
        "supports": {"C": "pin", "D": {"type": "roller", "direction": "right"}},
    }
    one = Page(spec | {"loads": [{"at": "A", "force": 6, "direction": "down"}], "find": ["AD"], "method": "sections"})
    assert f"The point O is 4 to the {'left' if side > 0 else 'right'} of A" in one.text
    scene = one.drawn_by(free_body_figure)[0].scene
    pivots = [disc.centre for disc in scene.discs if disc.role == "pivot"]
    assert pivots == pytest.approx([placing(scene, one.model.points)(-4 * side * X)])


@pytest.mark.parametrize(("pull", "push"), ["PQ", "QP"])
def test_a_sense_that_depends_on_the_symbols_has_the_right_condition(pull, push):
    spec = {"symbols": ["P", "Q"], "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]}, "members": ["AB", "BC", "AC"]}
    loads = [{"at": "B", "force": pull, "direction": "right"}, {"at": "B", "force": push, "direction": "left"}]
    text = Page(spec | {"supports": {"A": "pin", "C": {"type": "roller", "direction": "right"}}, "loads": loads}).text
    assert re.search(f"F_AB is (?:in )?tension if {pull} > {push}, and otherwise (?:in )?compression", text)
    assert f"A_x is to the right if {push} > {pull}, and otherwise to the left" in text
    assert f"tension if {pull} > {push}" in text.partition("Summary")[2]


def check_key_row(one, row):
    name, value, (sense, _, body) = row["quantity"], float(row["value"]), row["sense"].partition(" on ")
    if name.startswith("F_") and name[2:] in one.model.bars:
        assert value == close(bar_force(one, name[2:]))
        assert sense == ("zero" if not value else "tension" if value > 0 else "compression")
    elif sense in SENSES:
        vector = true_vector(one, name, body)
        assert agrees(sense, vector) and abs(value) == close(np.linalg.norm(vector))
        assert body or np.sign(value) == np.sign(vector.sum())
    elif name in ("M_max", "M_min"):
        sign = 1 if name == "M_max" else -1
        assert sign * value >= max(sign * moment for moment in moments(one)) - 1e-3


def test_the_key_has_the_true_senses(run, tmp_path):
    pages = [page("truss-first", "other"), page("frame-a"), page("beam-lecture-hinge", "mixed")]
    for i, one in enumerate(pages):
        (tmp_path / f"{i}.yaml").write_text(yaml.safe_dump(one.spec, sort_keys=False), encoding="utf-8")
    (tmp_path / "set.yaml").write_text("title: Senses\nproblems: [0.yaml, 1.yaml, 2.yaml]", encoding="utf-8")
    assert run("build", "set.yaml", "-o", "out", "--engine", "typst", "--jobs", 1).exit_code == 0
    table = list(csv.DictReader((tmp_path / "out/key.csv").read_text(encoding="utf-8-sig").splitlines()))
    for row in table:
        check_key_row(pages[int(row["problem"]) - 1], row)
    assert {row["sense"] for row in table} >= {"tension", "compression", "upward", "to the left", "to the right on CDE"}


@pytest.mark.parametrize(("name", "conventions"), [("truss-first", "other"), ("frame-a", "usual"), BEAMS[-1]])
def test_the_printed_key_has_the_true_senses(name, conventions):
    one = page(name, conventions)
    words, key = Vocabulary(one.solution.system, Phrases()), keyed(one.solution)
    assert (
        check_results(
            one, "; ".join(f"{plain(answer.title(words)[:1])} = {plain(answer.shown(words))}" for answer in key)
        )
        > 2
    )
