"""The brief page: each thing is said once, nothing is left out, and what it says of senses is true."""

import re
from collections import Counter

import pytest
from helpers import SHIPPED, solved, spec_of, text_of
from pages import BEAMS, EVERY_KIND, FRAMES, Page, page
from test_printed_lines import drawn_upward
from test_sense_words import check_results, close, number

import tutor
from tutor.formats import layout
from tutor.formats.plain import inline, plain
from tutor.narration.document import Table, text_panel
from tutor.notation.senses import assumed_sense, name
from tutor.questions.deflected_shape import shape_of
from tutor.solving.other_side import other_side


def brief(case):
    return page(*case, "brief")


def rows_of(one):
    return [row for block in one.blocks if block.kind == "display" for row in block.rows]


def test_every_result_has_its_true_sense():
    assert sum(check_results(brief(case), brief(case).text) for case in EVERY_KIND) > 200


@pytest.mark.parametrize("case", EVERY_KIND)
def test_each_sum_is_one_row_and_each_flip_is_marked_and_explained_once(case):
    one = brief(case)
    steps = [step for step in one.solution.steps if step.kind not in ("zero-force", "symmetry", "check")]
    steps += [other.reactions] if (other := other_side(one.solution)) else []
    twins = {equation.mirror for step in steps for equation in step.equations}
    found = {unknown: value for step in steps for unknown, value in step.found if unknown not in twins}
    negative = {
        inline(name(u)) for u, value in found.items() if float(value) * assumed_sense(one.solution.problem, u) < 0
    }
    negative -= {inline(name(unknown)) for unknown in drawn_upward(one.solution)}
    assert {inline(row.flip).split(" = ")[0] for row in rows_of(one) if row.flip} == negative
    assert " ".join(one.text.split()).count("acts against its arrow") == bool(negative)
    boxed = Counter(inline(row.answer).split(" = ")[0] for row in rows_of(one) if row.answer)
    assert all(boxed[inline(name(unknown))] == 1 for unknown in found)
    assert all(row.equation != row.answer for row in rows_of(one))


@pytest.mark.parametrize("name", SHIPPED)
def test_a_step_s_working_starts_with_its_figure_and_nothing_is_set_too_small(name):
    for panel in Page(spec_of(name), "brief").panels:
        first, *rest = layout.strips(panel) or [layout.Strip()]
        if panel.figure and rest and not first.blocks and first.height + rest[0].height < 70:
            assert first.sticky
        for block in (block for strip in (first, *rest) for block in strip.blocks):
            assert (
                all(line.shrink >= 0.8 for line in getattr(block, "lines", ())) and getattr(block, "shrink", 1) >= 0.8
            )


@pytest.mark.parametrize("columns", [3, 12, 30])
def test_a_wide_table_is_split_and_loses_no_cell(columns):
    cells = [[(f"cell {row} of column {column}",) for column in range(columns)] for row in range(3)]
    table = Table(tuple((f"head {column}",) for column in range(columns)), tuple(map(tuple, cells)), "l" * columns)
    parts = [block for strip in layout.strips(text_panel(table)) for block in strip.blocks]
    placed = {
        (head, row[0], cell) for part in parts for row in part.rows for head, cell in zip(part.header, row, strict=True)
    }
    assert placed == {(head, row[0], cell) for row in cells for head, cell in zip(table.header, row, strict=True)}
    assert min(part.shrink for part in parts) >= 0.8


def test_the_table_of_areas_ends_each_stretch_on_the_moment_that_a_cut_gives():
    checked = 0
    for case in BEAMS:
        spec = page(*case).spec | {"find": ["diagrams"]}
        one, cuts = Page(spec | {"method": "area"}, "brief"), solved(spec | {"method": "sections"}).segments
        moments = {where.segment.joints[1]: float(where.value("M", where.segment.end)) for where in cuts}
        for row in (
            row
            for block in one.blocks
            if block.kind == "table" and plain(block.header[0]) == "From the left"
            for row in block.rows
        ):
            if end := re.search(r" to ([A-Z]\w*)$", plain(row[0])):
                assert number(plain(row[-1]).split(" = ")[-1]) == close(moments[end[1]])
                checked += 1
    assert checked > 10


def test_each_member_of_a_frame_is_measured_from_its_own_start():
    spans = [span for case in FRAMES for span in re.findall(r"Segment (\w+): (\S+) < s < ([\d.]+)", brief(case).text)]
    assert len(spans) > 8 and {start for _, start, _ in spans} == {"0"}


def test_the_unit_load_table_adds_up_to_its_answer_in_the_direction_that_it_names():
    one = page("truss-deflection", "usual", "brief")
    (table,) = (block for block in one.blocks if block.kind == "table" and "f" in map(plain, block.header))
    rows = [[number(plain(cell)) for cell in row[1:]] for row in table.rows]
    assert all(force * unit * length == close(product) for force, unit, length, product in rows)
    joint, total, arrow = re.search(r"δ_(\w) = \(?([\d.]+) kN·m\)?/EA (.)", one.text).groups()
    assert number(total) == close(sum(row[-1] for row in rows))
    assert arrow == "↓" and shape_of(one.solution).joints[joint].imag == close(-number(total))


WARREN = """
units: {length: m, force: kN}
joints: {A: [0, 0], B: [3, 0], C: [6, 0], D: [1.5, 3*sin(60)], E: [4.5, 3*sin(60)]}
members: [AB, BC, DE, AD, BD, BE, CE]
supports: {A: pin, C: roller}
loads: [{at: B, force: 14, direction: down}]
"""


def test_like_members_are_described_together_and_symmetry_is_said_to_be_used():
    text = text_of(WARREN, "brief")
    assert text.count("3 m long") == 1 and "All members are 3 m long" in text
    assert "By symmetry, C_y equals A_y" in text and "A_y = C_y = 7 kN ↑" in text
    assert "symmetr" not in text_of(WARREN.replace("at: B", "at: D"), "brief")


@pytest.mark.parametrize(
    ("bodies", "supports", "noun"),
    [("[[A, B, C]]", "{A: fixed}", "rod"), ("[[A, B, C]]", "{A: pin, C: roller}", "frame"),
     ("{post: [A, B], arm: [B, C]}", "{A: pin, C: pin}", "frame")],
)  # fmt: skip
def test_a_structure_and_its_pieces_are_called_what_the_figure_shows(bodies, supports, noun):
    text = text_of(
        f"joints: {{A: [0, 0], B: [1, 3], C: [5, 3]}}\nbodies: {bodies}\nsupports: {supports}\n"
        "loads: [{from: B, to: C, distributed: 2, direction: down}]",
        "brief",
    )
    assert f"The {noun} " in text and not re.search(r"\b(post|arm)\b", text)


def test_the_convention_or_the_option_gives_the_fuller_page(run):
    full = tutor.render(solved(spec_of("truss-first") | {"conventions": {"detail": "full"}}), "text")
    assert full == run("solve", "truss-first", "--detail", "full").stdout != run("solve", "truss-first").stdout
    assert "We assumed tension and the result is negative" in full


def test_a_reworded_sentence_of_the_full_page_is_not_lost(tmp_path):
    (tmp_path / "sentences.yaml").write_text("flip: {lead: Vorzeichenwechsel.}", encoding="utf-8")
    assert "Vorzeichenwechsel." in tutor.render(solved(spec_of("truss-first")), "text", templates=tmp_path)


def test_a_figure_s_description_gives_each_arrow_s_direction():
    one = Page(spec_of("truss-first"), "brief")
    described = [plain(figure.description) for figure in one.figures]
    assert "12 kN downward at D" in described[1] and "A_x to the right at A" in described[1]
    assert any("F_AB up and to the right, 36.9° from the horizontal, at A" in text for text in described)


@pytest.mark.parametrize(
    ("members", "verdict"),
    [
        (["AB", "BC", "CD", "DA"], "Unstable"),
        (["AB", "BC", "CD", "DA", "AC", "BD"], "Stable, and statically indeterminate to degree 1"),
    ],
)
def test_a_truss_that_statics_cannot_solve_ends_on_its_verdict(members, verdict):
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3], "D": [0, 3]}
    one = Page({"joints": joints, "members": members, "supports": {"A": "pin", "B": "roller"}}, "brief")
    assert inline(rows_of(one)[-1].answer) == verdict
    assert ("still gives its 3 reactions" in one.text) == (len(members) == 6)


@pytest.mark.parametrize(("place", "lifts"), [("P", False), ("T", True)])
def test_a_roller_that_pulls_is_said_to_hold_down(place, lifts):
    spec = {"joints": {"A": 0, "P": 2, "B": 4, "T": 6}, "supports": {"A": "roller", "B": "pin"}}
    text = text_of(spec | {"loads": [{"at": place, "force": 6, "direction": "down"}]})
    assert ("the roller at A must hold the beam down" in text) == lifts


@pytest.mark.parametrize("angle", [30, 150, 210, 330])
@pytest.mark.parametrize(("way", "sense"), [("down", "tension"), ("up", "compression")])
def test_a_link_above_a_beam_is_in_tension_under_a_weight(angle, way, sense):
    spec = {"joints": {"A": 0, "B": 4}, "supports": {"A": "pin", "B": {"type": "link", "angle": angle}}}
    one = Page(spec | {"loads": [{"at": 1, "force": 6, "direction": way}]}, "brief")
    assert f"on the beam, so it is in {sense}" in one.text
    scene = one.figures[0].scene
    beam = next(stroke for stroke in scene.strokes if stroke.role == "body").points
    anchor = [p for s in scene.strokes if s.role == "hatch" for p in s.points if p.real > (beam[0] + beam[-1]).real / 2]
    assert anchor and all(point.imag > beam[0].imag for point in anchor)
