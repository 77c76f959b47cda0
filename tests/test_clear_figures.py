"""A figure cannot be misread: whose a label is, where a member is hinged, and where each number comes from."""

from itertools import combinations

import numpy as np
import pytest
from helpers import spec_of
from pages import BEAMS, EVERY_KIND, FRAMES, TRUSSES, Page, page
from pictures import FORCES, arrows, check_owners, distance, gap, is_curved, length, placing, way, written
from readers import Letters, value_of

from tutor.figures.diagrams import beam_diagrams
from tutor.figures.exploded import exploded_figure
from tutor.figures.frame_diagrams import frame_diagram
from tutor.figures.freebody import free_body_figure
from tutor.figures.scene import crosses
from tutor.figures.structure import problem_figure, results_figure
from tutor.formats.plain import inline
from tutor.model.joints import is_named
from tutor.notation import tree as t
from tutor.notation.senses import style_of


def drawn(function, one, **options):
    return function(one.solution.system, style_of(one.solution.problem), **options)


@pytest.mark.parametrize(("name", "conventions"), EVERY_KIND)
def test_each_label_is_nearest_its_own_arrow_or_bar_or_has_a_leader(name, conventions):
    one = page(name, conventions)
    assert sum(check_owners(figure.scene) for figure in one.figures) > 3
    for figure in one.drawn_by(free_body_figure) + one.drawn_by(problem_figure) + one.drawn_by(results_figure):
        labelled = {label.tag for label in figure.scene.labels}
        assert all(arrow.tag and arrow.tag in labelled for arrow in arrows(figure.scene, *FORCES))


@pytest.mark.parametrize(("name", "conventions"), BEAMS + FRAMES)
def test_no_open_circle_breaks_a_member_that_runs_on(name, conventions):
    one = page(name, conventions)
    for scene in (figure.scene for figure in one.figures):
        for joint, at in scene.joints.items():
            lines = [s.tag for s in scene.strokes if s.tag.startswith("body:") and length(s) and gap(at, s) < 1e-6]
            circles = [disc for disc in scene.discs if disc.role == "pin" and abs(disc.centre - at) < disc.radius]
            if len(lines) > len(set(lines)):
                assert not circles, joint
            elif len(lines) > 1 and joint in one.solution.problem.shared_joints and is_named(joint):
                assert circles, joint


def test_a_piece_pinned_to_the_side_of_another_has_the_circle_on_its_own_end():
    scene = drawn(problem_figure, page("frame-a"))
    b, d = scene.joints["B"], scene.joints["D"]
    on_the_tie = [disc for disc in scene.discs if disc.role == "pin" and distance(disc.centre, b, d) < 1e-6]
    assert [min(abs(disc.centre - b), abs(disc.centre - d)) < 2 for disc in on_the_tie] == [True, True]


@pytest.mark.parametrize(("name", "conventions"), TRUSSES + BEAMS + FRAMES)
def test_each_arm_and_slope_in_a_sum_is_on_its_figure(name, conventions):
    one = page(name, conventions)
    for figure in one.drawn_by(free_body_figure):
        sketch, scene = figure.draw.args[0], figure.scene
        notes = [label.math for label in scene.labels if label.role == "dimension"]
        place = placing(scene, one.model.points)
        for reading, term in [(each, term) for each in sketch.readings for term in each.terms]:
            if term.incline and term.incline.sides:
                assert set(notes) >= set(term.incline.sides)
            elif term.incline:
                angles = [float(note.digits) for note in notes if getattr(note, "degrees", False)]
                assert pytest.approx(float(term.incline.angle.digits), abs=1e-4) in angles
            if term.reach and place and not sketch.body.typical and (reading.sum.names or sketch.body.kind == "cut"):
                along = {"x": 1, "y": 1j}[term.reach[0]]
                lines = [s for s in scene.strokes if s.role == "dimension" and abs(way(s) - along) < 1e-6]
                scale = abs(place(np.array([1, 0, 0])) - place(np.zeros(3)))
                spans = [abs(p - q) / scale for p, q in combinations([p for s in lines for p in s.points], 2)]
                assert pytest.approx(value_of(term.arm, Letters({})), rel=1e-4) in spans


@pytest.mark.parametrize("name", ["truss-lecture-roof", "truss-lecture-bridge", "beam-lecture-hinge", "frame-a"])
def test_an_ordinary_problem_s_figures_are_compact_at_a_legible_size(name):
    one = Page(spec_of(name))
    limits = {problem_figure: (80, 55), results_figure: (80, 46), beam_diagrams: (96, 85), free_body_figure: (72, 56)}
    for function, (width, height) in limits.items():
        for scene in (figure.scene for figure in one.drawn_by(function)):
            assert scene.width <= width and scene.height <= height
            assert min(label.size for label in scene.labels) >= 7


def meets(stroke, a, b):
    ends = (((p - a) / (b - a), (q - a) / (b - a)) for p, q in stroke.segments)
    return sum(p.imag * q.imag < 0 < p.real - p.imag * (q - p).real / (q - p).imag < 1 for p, q in ends if (q - p).imag)


@pytest.mark.parametrize("name", ["truss-lecture-roof", "truss-k-bridge", "truss-fink", "truss-curved-chord"])
def test_a_section_line_crosses_the_bars_that_it_cuts_and_no_others(name):
    one = page(name)
    bodies = [step.body for step in one.solution.steps if step.body.kind == "section"]
    assert bodies
    for body in bodies:
        scene = drawn(problem_figure, one, cuts=[("a", body)])
        (line,) = (stroke for stroke in scene.strokes if stroke.role == "cut")
        nudge = complex(1e-4, 2e-4)  # a curved line has a corner on each bar
        bars = [stroke for stroke in scene.strokes if stroke.tag.startswith("bar:")]
        crossed = {bar.tag[4:] for bar in bars if meets(line, *(point + nudge for point in bar.points))}
        assert crossed == {force.unknown.subscript for force in body.cut_bars}
        assert [label.math for label in scene.labels].count(t.Name("a")) == 2


@pytest.mark.parametrize("conventions", ["usual", "other"])
@pytest.mark.parametrize("name", ["frame-a", "frame-bent-strut", "frame-gable", "beam-suspended-span"])
def test_the_exploded_view_has_each_inner_force_twice_and_as_the_steps_draw_it(name, conventions):
    one = page(name, conventions)
    scene = drawn(exploded_figure, one)
    assert scene.width <= 174 and scene.height <= 60 and check_owners(scene)
    ways = {}
    for arrow in (arrow for arrow in arrows(scene, "unknown") if not is_curved(arrow)):
        ways.setdefault(arrow.tag.split(":")[1], []).append(way(arrow))
    for unknown in (unknown for unknown in one.solution.system.unknowns if not unknown.is_moment):
        assert len(ways[unknown.name]) == {"reaction": 1, "pin": 2, "bar": 4}[unknown.kind]
        assert unknown.kind == "reaction" or sum(ways[unknown.name]) == pytest.approx(0, abs=1e-9)
    apart = {arrow.tag: way(arrow) for arrow in arrows(scene, "unknown") if not is_curved(arrow)}
    for figure in one.drawn_by(free_body_figure):
        body = figure.draw.args[0].body
        for arrow in arrows(figure.scene, "unknown") if body.kind != "cut" else ():
            (force,) = (force for force in body.forces if force.unknown and f"force:{force.unknown.name}" == arrow.tag)
            assert is_curved(arrow) or way(arrow) == pytest.approx(apart[f"{arrow.tag}:{force.on}"])


def test_a_frame_s_dashed_side_is_the_one_that_a_positive_moment_stretches():
    """A cantilever that is loaded downward stretches its top, whichever way its path runs."""
    joints = {"A": [0, 0], "B": [4, 1]}
    for path in ("AB", "BA"):
        spec = {"joints": joints, "bodies": [list(path)], "supports": {"A": "fixed"}, "find": ["diagrams"]}
        scene = Page(spec | {"loads": [{"at": "B", "force": 5, "direction": "down"}]}).drawn_by(frame_diagram)[-1].scene
        (fibre,) = (stroke for stroke in scene.strokes if stroke.role == "fibre")
        a, b = scene.joints["A"], scene.joints["B"]
        (moment,) = (written(label) for label in scene.labels if label.tag.startswith("value:"))
        assert (((fibre.points[0] - a) / (b - a)).imag > 0) == (moment > 0)


def test_a_position_on_a_frame_is_measured_from_the_first_joint_of_its_segment():
    spec = {"joints": {"A": [0, 0], "B": [0, 3], "C": [8, 3]}, "bodies": [["A", "B", "C"]], "find": ["diagrams"]}
    spec |= {"supports": {"A": "pin", "C": "roller"}}
    one = Page(spec | {"loads": [{"from": "B", "to": "C", "distributed": 2, "direction": "down"}]})
    assert "s = 4" in [inline(label.math) for label in one.drawn_by(frame_diagram)[-1].scene.labels]


def test_a_beam_s_axis_and_zeros_are_labelled_with_their_true_x():
    (scene,) = (figure.scene for figure in page("beam-lecture-hinge").drawn_by(beam_diagrams))
    start, scale = scene.joints["A"].real, abs(scene.joints["D"] - scene.joints["A"]) / 8
    notes = [label for label in scene.labels if label.role == "dimension"]
    ticks = {written(x): (x.centre.real - start) / scale for x in notes if isinstance(x.math, t.Number)}
    assert ticks == pytest.approx({0: 0, 6: 6, 8: 8}, abs=1e-6)
    dots = [disc.centre for disc in scene.discs if not disc.tag]
    zeros = {written(x): min(dots, key=lambda dot: abs(dot - x.centre)) for x in notes if "=" in inline(x.math)}
    assert {x: (dot.real - start) / scale for x, dot in zeros.items()} == pytest.approx({2: 2, 3.5: 3.5, 5: 5})


def long_beam(count):
    loads = [{"at": f"J{i}", "force": 1 + i % 7, "direction": "down"} for i in range(1, count)]
    supports = {"J0": "pin", f"J{count}": "roller"}
    return Page({"joints": {f"J{i}": i for i in range(count + 1)}, "supports": supports, "loads": loads}, "brief")


def test_a_long_beam_keeps_its_arrows_and_extremes_and_leaves_out_labels_with_no_room():
    one = long_beam(120)
    for scene in (figure.scene for figure in one.figures):
        assert scene.width <= 174 and len(scene.strokes) < 3 * 120 and len(arrows(scene, "load")) == 119
        assert not any(a.box.meets(b.box) for a, b in combinations(scene.labels, 2))
        assert not [label for label in scene.labels if label.role == "load"], "one label would pass for all"
    forces = {i: 1 + i % 7 for i in range(1, 120)}
    reaction = sum(force * (120 - i) for i, force in forces.items()) / 120
    peak = max(reaction * x - sum(force * max(0, x - i) for i, force in forces.items()) for x in forces)
    values = [written(x) for x in one.drawn_by(beam_diagrams)[0].scene.labels if x.tag.startswith("value:")]
    assert pytest.approx(peak, rel=5e-3) in values and pytest.approx(reaction, rel=5e-3) in values


@pytest.mark.parametrize(("name", "conventions"), TRUSSES + FRAMES)
def test_a_joint_s_name_is_nearest_that_joint(name, conventions):
    for figure in page(name, conventions).drawn_by(free_body_figure):
        scene = figure.scene
        led = {stroke.tag for stroke in scene.strokes}
        for label in (label for label in scene.labels if label.tag.startswith("joint:")):
            own = scene.joints.get(label.tag.removeprefix("joint:"))
            if own is not None and f"leader:{label.tag}" not in led:
                assert abs(own - label.centre) == min(abs(at - label.centre) for at in scene.joints.values())


def test_the_areas_of_two_members_do_not_cover_each_other():
    spec = {"joints": {"A": [0, 0], "B": [0, 3], "C": [5, 3]}, "bodies": [["A", "B", "C"]], "supports": {"A": "fixed"}}
    one = Page(spec | {"loads": [{"at": "C", "force": 2, "direction": "down"}], "find": ["diagrams"]})
    column, beam = (s for s in one.drawn_by(frame_diagram)[-1].scene.strokes if s.role.startswith("area"))
    assert not any(crosses(*a, *b) for a in column.segments for b in beam.segments)
    assert min(gap(point, beam) for point in column.points) > 1 and "drawn apart" in one.text


def test_a_sloping_rod_is_dimensioned_along_itself():
    joints = {"A": [0, 0], "B": {"from": "A", "length": 1.5, "angle": 35}, "C": {"from": "B", "length": 2, "angle": 35}}
    spec = {"joints": joints, "bodies": [["A", "B", "C"]], "supports": {"A": "pin", "C": "roller"}}
    one = Page(spec | {"loads": [{"at": "B", "force": 2, "direction": "down"}]})
    labels = one.drawn_by(problem_figure)[0].scene.labels
    assert sorted(inline(label.math) for label in labels if label.role == "dimension") == ["1.5", "2", "35°"]


def bar_with_a_jump(angle, loads):
    """The moment diagram of a straight cantilever ABC."""
    joints = {
        "A": [0, 0],
        "B": {"from": "A", "length": 4, "angle": angle},
        "C": {"from": "B", "length": 4, "angle": angle},
    }
    spec = {"joints": joints, "bodies": [["A", "B", "C"]], "supports": {"A": "fixed"}, "find": ["diagrams"]}
    one = Page(spec | {"loads": loads})
    return (one.drawn_by(frame_diagram) or one.drawn_by(beam_diagrams))[-1].scene


@pytest.mark.parametrize("angle", [0, 35, 60, 90, 140])
@pytest.mark.parametrize("couple", [3, -3, 30])
def test_the_two_values_at_a_jump_stand_each_on_its_own_side(angle, couple):
    turn = {"at": "B", "moment": abs(couple), "direction": "ccw" if couple > 0 else "cw"}
    scene = bar_with_a_jump(angle, [{"at": "C", "force": 5, "angle": angle - 90}, turn])
    b, onward = scene.joints["B"], scene.joints["C"] - scene.joints["B"]
    values = [label for label in scene.labels if label.tag.startswith("value:M")]
    past_b = {round(written(label)): ((label.centre - b) / onward).real * abs(onward) for label in values}
    assert past_b[couple - 20] < -1 and past_b[-20] > 1


def portal(*loads):
    joints = {"A": [0, 0], "D": [0, 4], "C": [3, 4], "E": [6, 4], "B": [6, 0]}
    spec = {"joints": joints, "bodies": [list("ADC"), list("CEB")], "supports": {"A": "pin", "B": "pin"}}
    return Page(spec | {"loads": list(loads), "find": ["diagrams"]})


def spread(start, end, size, direction):
    return {"from": start, "to": end, "distributed": size, "direction": direction}


def test_a_portal_s_three_diagrams_fit_in_a_row_with_its_feet_level():
    scenes = [f.scene for f in portal(spread("D", "C", 4, "down"), spread("C", "E", 4, "down")).drawn_by(frame_diagram)]
    assert len(scenes) == 3 and sum(scene.width for scene in scenes) + 2 * 4 <= 174
    assert all(scene.joints["A"].imag == pytest.approx(scene.joints["B"].imag) for scene in scenes)


def test_two_bands_do_not_cover_each_other_in_a_corner():
    joints = {"A": [0, 0], "B": [4, 0], "C": [4, 3]}
    spec = {"joints": joints, "bodies": [list("ABC")], "supports": {"A": "fixed"}}
    scene = drawn(problem_figure, Page(spec | {"loads": [spread("A", "B", 2, "down"), spread("B", "C", 2, "right")]}))
    floor, wall = (stroke for stroke in scene.strokes if stroke.role == "band")
    assert not any(crosses(*a, *b) for a in floor.segments for b in wall.segments)
    assert {(round(way(a).real), round(way(a).imag)) for a in arrows(scene, "band-arrow")} == {(0, -1), (1, 0)}


def test_opposite_loads_that_meet_do_not_share_a_shaft():
    spec = {"joints": {"A": 0, "B": 4, "C": 8}, "supports": {"A": "pin", "C": "roller"}}
    scene = drawn(problem_figure, Page(spec | {"loads": [spread("A", "B", 3, "down"), spread("B", "C", 2, "up")]}))
    down, up = ([a.points[0].real for a in arrows(scene, "band-arrow") if way(a).imag * sign > 0] for sign in (-1, 1))
    assert max(down) + 1 < min(up)


def test_a_bar_that_meets_a_body_at_a_glancing_angle_has_its_hinge_on_the_joint():
    joints = {"A": [0, 8], "B": [1, 4], "C": [2, 0], "D": [0, 0]}
    spec = {"joints": joints, "bodies": [list("ABC")], "members": ["BD"], "supports": {"A": "pin", "D": "pin"}}
    scene = drawn(problem_figure, Page(spec | {"loads": [{"at": "C", "force": 2, "direction": "left"}]}))
    (hinge,) = (stroke for stroke in scene.strokes if stroke.role == "pin")
    a, b, d = (scene.joints[name] for name in "ABD")
    assert np.ptp([abs(point - b) for point in hinge.points]) < 1e-6
    assert all(((point - b) / (a - b)).imag * ((d - b) / (a - b)).imag > 0 for point in hinge.points)


@pytest.mark.parametrize(("name", "conventions"), TRUSSES)
def test_no_arrow_at_a_pin_crosses_another(name, conventions):
    for figure in page(name, conventions).drawn_by(free_body_figure):
        shafts = [arrow.points for arrow in arrows(figure.scene, *FORCES) if not is_curved(arrow)]
        assert figure.draw.args[0].body.kind != "joint" or not any(crosses(*a, *b) for a, b in combinations(shafts, 2))
