"""Every drawn arrow and plotted ordinate, against the force that it stands for."""

import cmath
import math
import re
from functools import cache
from itertools import product

import numpy as np
import pytest
from helpers import solved, spec_of
from pages import BEAMS, CONVENTIONS, EVERY_KIND, FRAMES, IN_SPACE, TRUSSES, Page, page
from pictures import acts_at, arrows, axes_of, gap, is_curved, length, placing, points_along, turn, way, written
from stiffness import Model, X, Y, Z

from tutor.exact.calculus import evaluate
from tutor.figures.convention import convention_figure
from tutor.figures.diagrams import beam_diagrams
from tutor.figures.frame_diagrams import frame_diagram
from tutor.figures.freebody import free_body_figure
from tutor.figures.movement import deflected_figure
from tutor.figures.structure import problem_figure, resultants_figure, results_figure
from tutor.formats.plain import inline
from tutor.notation import tree as t

SYMBOLIC = [("symbolic 0", "usual"), ("symbolic 1", "mixed"), ("beam-point-load", "usual")]


@cache
def every_value(one):
    """A figure may show unknowns that its own solution never needs."""
    values = solved({key: part for key, part in one.spec.items() if key not in ("find", "method")}).values
    found = {unknown.name: float(value) for unknown, value in values.items()}
    return found | {f"F_{bar}": one.model.member(bar) for bar in one.model.bars}


def true_value(one, body, unknown):
    if unknown.kind != "internal":
        return every_value(one)[unknown.name]
    (where,) = (where for where in (*one.solution.sections, *one.solution.segments) if where.cut.body is body)
    return evaluate(where.forces[unknown.name], dict(body.typical))


def on_the_page(one, body):
    """The coordinate of a cut as its labels mean it. On a frame, s starts again on each segment."""
    starts_again = one.solution.problem.kind == "frame" and body.within and body.within.edge.centre is None
    return {letter: at - (float(body.within.start) if starts_again else 0) for letter, at in body.typical}


def assumed_value(one, body, unknown):
    """What the working will find for an arrow that has only a name."""
    pushes = unknown.kind == "bar" and one.conventions.get("assume") == "compression"
    lifts = unknown.kind == "internal" and unknown.name[0] == "V" and one.conventions.get("shear") == "up"
    return true_value(one, body, unknown) * (-1 if pushes or lifts else 1)


def spelled_out(one, figure, label):
    """A long resultant goes by its name, which the working beside the figure defines."""
    panel = next(panel for panel in one.panels if panel.figure is figure)
    lines = [line for group in panel.groups for block in group if block.kind == "display" for line in block.lines]
    return next((line for line in lines if t.parts_of(line.math)[:2] == (label.math, t.EQUALS)), label)


def drawn_forces(one, figure):
    """Each arrow of a free body with its point, and the force and couple that a reader takes it for."""
    scene, body = figure.scene, figure.draw.args[0].body
    axes, running = axes_of(scene), dict(body.typical)
    for i, force in enumerate(body.forces):
        tag = f"force:{force.unknown.name if force.unknown else f'load{i}'}"
        heads = [stroke for stroke in scene.strokes if stroke.arrow and stroke.tag == tag]
        if not heads:
            continue
        label = next(label for label in scene.labels if label.tag == tag)
        label = spelled_out(one, figure, label) if force.resultant else label
        named = force.unknown and isinstance(label.math, t.Name)
        size = (
            assumed_value(one, body, force.unknown) if named else written(label, one.symbols | on_the_page(one, body))
        )
        point, line = (np.array([evaluate(x, running) for x in v]) for v in (force.point, force.vector or force.couple))
        if is_curved(heads[0]):
            line = Z * turn(heads[0])
        else:
            (line,) = (v / np.linalg.norm(v) for v in (line, -line) if points_along(heads[0], v, axes))
        turns = is_curved(heads[0]) or len(heads) == 2  # in space a couple has two heads
        yield force, heads[0], point, line * size * (not turns), line * size * turns


@pytest.mark.parametrize(("name", "conventions"), EVERY_KIND + SYMBOLIC)
def test_the_arrows_on_every_free_body_balance(name, conventions):
    one = page(name, conventions)
    assert one.drawn_by(free_body_figure)
    for figure in one.drawn_by(free_body_figure):
        drawn = list(drawn_forces(one, figure))
        wrenches = np.array(
            [[*force, *(np.cross(point, force) + couple)] for *_, point, force, couple in drawn] or [[0]]
        )
        assert np.abs(wrenches.sum(axis=0)).max() <= 1e-4 * (1 + np.abs(wrenches).max()), figure.description


def true_action(one, body, force):
    """A force's vector, or a couple's. A bar in tension pulls toward its other end."""
    if force.unknown and force.unknown.subscript in one.model.bars and force.far_joint:
        span = one.model.points[force.far_joint] - one.model.points[force.joint]
        return one.model.member(force.unknown.subscript) * span / np.linalg.norm(span)
    running = dict(body.typical)
    size = true_value(one, body, force.unknown) if force.unknown else evaluate(force.size, running)
    return size * np.array([evaluate(part, running) for part in force.direction or force.couple])


@pytest.mark.parametrize(("name", "conventions"), EVERY_KIND + SYMBOLIC)
def test_each_arrow_on_a_free_body_has_its_force_s_sense(name, conventions):
    """Balance is not enough: arrows that are all reversed still balance."""
    one = page(name, conventions)
    for figure in one.drawn_by(free_body_figure):
        for force, arrow, _, pull, couple in drawn_forces(one, figure):
            true = true_action(one, figure.draw.args[0].body, force)
            assert pull + couple == pytest.approx(true, rel=1e-4, abs=1e-4), arrow.tag


@pytest.mark.parametrize(("name", "conventions"), EVERY_KIND)
def test_the_arrows_on_a_free_body_stand_where_their_forces_act(name, conventions):
    one = page(name, conventions)
    for figure in one.drawn_by(free_body_figure):
        pins = [disc.centre for disc in figure.scene.discs]
        place = (
            (lambda _, at=pins: at[0])
            if figure.draw.args[0].body.kind == "joint"
            else placing(figure.scene, one.model.points)
        )
        for force, arrow, point, *_ in drawn_forces(one, figure) if place else ():
            if force.far_joint or force.resultant:  # these slide along their lines, to a cut or onto an arc
                assert is_curved(arrow) or abs(((place(point) - arrow.points[0]) / way(arrow)).imag) < 5
            else:
                assert acts_at(arrow, place(point)), arrow.tag


def test_every_kind_of_free_body_is_among_those_read():
    figures = [(page(*case), figure) for case in EVERY_KIND for figure in page(*case).drawn_by(free_body_figure)]
    kinds = {(one.model.space, figure.draw.args[0].body.kind) for one, figure in figures}
    assert kinds >= {(False, kind) for kind in ("whole", "joint", "section", "part", "cut")}
    assert kinds >= {(True, kind) for kind in ("whole", "joint", "cut")}


def is_shown(scene, role, at, vector, couple=False):
    """Whether some arrow at that point has the vector's direction, and its size on a label nearby."""
    axes, size = axes_of(scene), np.linalg.norm(vector)
    labels = [label for label in scene.labels if label.role == role and written(label) == pytest.approx(size, rel=1e-4)]
    for arrow in arrows(scene, role):
        right = couple and turn(arrow) == np.sign(vector[2]) if is_curved(arrow) else points_along(arrow, vector, axes)
        if right and acts_at(arrow, at) and any(gap(label.centre, arrow) < 8 + label.box.width for label in labels):
            return True
    return False


def point_loads(model):
    for load in (load for load in model.spec["loads"] if "at" in load):
        size = load.get("force", load.get("moment"))
        if isinstance(size, list):
            vectors = [part for part in np.diag(model._vector(size)) if part.any()]  # drawn as components
        else:
            line = model._way(load) if "force" in load else {"cw": -Z, "ccw": Z}[load["direction"]]
            vectors = [model.value(size) * line]
        yield from ((model.points[model._place(load["at"])], vector, "moment" in load) for vector in vectors)


@pytest.mark.parametrize(("name", "conventions"), EVERY_KIND)
def test_the_structure_is_drawn_with_the_loads_of_its_file(name, conventions):
    one = page(name, conventions)
    (first,) = one.drawn_by(problem_figure)
    for figure in [first, *one.drawn_by(results_figure), *one.drawn_by(beam_diagrams)]:
        place, loads = placing(figure.scene, one.model.points), list(point_loads(one.model))
        assert len(arrows(figure.scene, "load")) == sum(1 + (couple and one.model.space) for *_, couple in loads)
        for point, vector, couple in loads:
            assert is_shown(figure.scene, "load", place(point), vector, couple)


@pytest.mark.parametrize("vertical", ["y", "z"])
def test_a_view_in_space_is_from_above_and_not_a_mirror_image(vertical):
    one = Page(spec_of("space-pipe") | {"vertical": vertical})
    axes = axes_of(one.drawn_by(problem_figure)[0].scene)
    up, toward_the_eye = "xyz".index(vertical), np.cross(axes.real, axes.imag)
    assert cmath.phase(axes[up]) == pytest.approx(math.pi / 2)
    assert toward_the_eye[up] > 0


@pytest.mark.parametrize(("name", "conventions"), TRUSSES + [case for case in IN_SPACE if "truss" in case[0]])
def test_the_results_figure_has_the_true_forces(name, conventions):
    one = page(name, conventions)
    (scene,) = (figure.scene for figure in one.drawn_by(results_figure))
    bars = [stroke for stroke in scene.strokes if stroke.tag.startswith("bar:") and stroke.role != "faint"]
    assert bars
    for bar in bars:
        force = one.model.member(bar.tag[4:])
        assert bar.role == ("zero" if abs(force) < 1e-6 else "tension" if force > 0 else "compression")
        if bar.role != "zero":
            beside = [x for x in scene.labels if x.role == bar.role and gap(x.centre, bar) < 8 + x.box.width]
            assert (pytest.approx(abs(force), rel=1e-4), bar.role[0].upper()) in [
                (written(x), inline(x.math)[-1]) for x in beside
            ]
    place, found = placing(scene, one.model.points), {u.joints[0] for u in one.solution.values if u.kind == "reaction"}
    held = [(joint, line * size) for (joint, *_, line), size in zip(one.model.restraints, one.model.held, strict=True)]
    shown = [
        is_shown(scene, "known", place(one.model.points[j]), v)
        for j, v in held
        if j in found and np.abs(v).max() > 1e-6
    ]
    assert sum(shown) == len(arrows(scene, "known"))
    assert all(shown) or "find" in one.spec


def loaded_bar(end, load, **body):
    spec = {"joints": {"A": [0, 0], "B": end}, "bodies": [{"path": ["A", "B"], **body}], "supports": {"A": "fixed"}}
    return Page(spec | {"loads": [load], "find": ["reactions"], "conventions": {"figures": 6}})


@pytest.mark.parametrize("shape", [[5, 5], [0, 6], [4, -3]])
@pytest.mark.parametrize("ends", ["AB", "BA"])
@pytest.mark.parametrize(
    ("end", "direction"), [(8, "down"), (8, "up"), (8 + 6j, "down"), (8 + 6j, "normal"), (6j, "left"), (6j, "right")]
)
def test_a_band_of_arrows_follows_its_load(end, direction, ends, shape):
    load = {"from": ends[0], "to": ends[1], "distributed": shape, "direction": direction}
    scene = loaded_bar([end.real, end.imag], load).drawn_by(problem_figure)[0].scene
    start, span = scene.joints[ends[0]], scene.joints[ends[1]] - scene.joints[ends[0]]
    line = {"down": -1j, "up": 1j, "left": -1, "right": 1, "normal": -1j * span / abs(span)}[direction]
    gains = []
    for arrow in arrows(scene, "band-arrow"):
        share = ((arrow.points[0] - start) / line).imag / (span / line).imag
        gains.append((arrow.points[1] - arrow.points[0]) / line / np.interp(share, [0, 1], shape))
    assert len(gains) > 2 and gains == pytest.approx([abs(gains[0])] * len(gains))
    sizes = {round(written(x), 6): x.centre for x in scene.labels if x.role == "load"}
    assert set(sizes) == {abs(size) for size in shape if size}
    if shape[0] != shape[1]:
        assert abs(sizes[abs(shape[1])] - start) > abs(sizes[abs(shape[1])] - start - span)


@pytest.mark.parametrize(("direction", "size", "line"), [("right", 3, 1), ("left", 3, -1), ("right", -3, -1)])
def test_a_load_along_its_member_points_its_own_way(direction, size, line):
    one = loaded_bar([8, 0], {"from": "A", "to": "B", "distributed": size, "direction": direction})
    ways = [way(arrow) for arrow in arrows(one.drawn_by(problem_figure)[0].scene, "band-arrow")]
    assert ways and ways == pytest.approx([line] * len(ways))


@pytest.mark.parametrize(("ends", "outward"), [("AB", -1), ("BA", 1)])
def test_pressure_on_an_arc_is_drawn_along_its_radii(ends, outward):
    one = loaded_bar([5, 5], {"from": ends[0], "to": ends[1], "distributed": 2, "direction": "normal"}, centre=[5, 0])
    scene = one.drawn_by(problem_figure)[0].scene
    centre = placing(scene, one.model.points)(5 * X)
    turns = [cmath.phase(way(a) * outward / (a.points[0] - centre)) for a in arrows(scene, "band-arrow")]
    assert turns and turns == pytest.approx([0] * len(turns), abs=1e-6)


@pytest.mark.parametrize(
    ("shape", "direction", "line", "centroid"),
    [
        (5, "down", -Y, 1 / 2),
        ([0, 6], "up", Y, 2 / 3),
        ([6, 0], "normal", 0.6 * X - 0.8 * Y, 1 / 3),
        (-2, "left", X, 1 / 2),
    ],
)
def test_a_resultant_is_drawn_through_its_centroid(shape, direction, line, centroid):
    one = loaded_bar([8, 6], {"from": "A", "to": "B", "distributed": shape, "direction": direction})
    scene = one.drawn_by(resultants_figure)[0].scene
    (arrow,) = arrows(scene, "load-resultant")
    assert points_along(arrow, line, axes_of(scene))
    assert gap(scene.joints["A"] + centroid * (scene.joints["B"] - scene.joints["A"]), arrow) < 1.5


def local_axes(tangent, space):
    if not space:
        return np.cross(Z, tangent), Z
    up = Y - tangent * tangent[1] if abs(tangent[1]) < 1 - 1e-9 else -X * tangent[1]
    return up / np.linalg.norm(up), np.cross(tangent, up / np.linalg.norm(up))


def true_ordinates(one, key):
    """At each station: its point, the side on which a positive value is plotted, and the value on the page."""
    model, key = one.model, key.rstrip("′")
    points = [edge["curve"](i / model.pieces)[0] for edge in model.edges for i in range(1, model.pieces)]
    for point, (*_, tangent, force, moment) in zip(points, model.stations(), strict=True):
        y, z = local_axes(tangent, model.space)
        shear = force * (1 if one.conventions.get("shear") == "up" else -1)
        values = {"N": force @ tangent, "T": moment @ tangent, "V": shear @ y, "M": moment @ z}
        values |= {"Vy": shear @ y, "Vz": shear @ z, "My": moment @ y, "Mz": moment @ z}
        hangs = key[0] == "M" and one.conventions.get("moment_diagram") == "tension-side"
        yield point, (z if key in ("Vz", "My") else y) * (-1 if hangs else 1), values[key]


def reaches(areas, foot, out):
    """How far a ray goes to each outline that it crosses."""
    for a, b in (((a - foot) / out, (b - foot) / out) for area in areas for a, b in area.segments):
        if a.imag * b.imag <= 0 and a.imag != b.imag:
            yield a.real - a.imag * (b.real - a.real) / (b.imag - a.imag)


def plotted_gain(scene, stations):
    """The millimetres per unit at which every true ordinate ends on the outline of an area of its sign."""
    areas = {
        sign: [s for s in scene.strokes if s.role == role]
        for sign, role in ((1, "area-positive"), (-1, "area-negative"))
    }
    foot, out, largest = max(stations, key=lambda station: abs(station[2]))
    live = [
        (at, side * value, areas[np.sign(value)]) for at, side, value in stations if abs(value) > 1e-3 * abs(largest)
    ]
    gains = [
        reach / abs(largest) for reach in reaches(areas[np.sign(largest)], foot, out * np.sign(largest)) if reach > 1
    ]
    return next(
        (g for g in gains if all(any(gap(at + g * rise, a) < 0.1 for a in own) for at, rise, own in live)), None
    )


def titles(scene):
    """Each diagram's name, from the top."""
    labels = sorted(
        (x for x in scene.labels if x.role == "joint" and "(" in inline(x.math)), key=lambda x: -x.centre.imag
    )
    return [inline(label.math).split()[0].replace("_", "") for label in labels]


@pytest.mark.parametrize(("name", "conventions"), [case for case in BEAMS if case[0] != "beam-section"])
def test_a_beam_s_diagrams_plot_its_forces(name, conventions):
    one = page(name, conventions)
    assert one.drawn_by(beam_diagrams) or "find" in one.spec
    for scene in (figure.scene for figure in one.drawn_by(beam_diagrams)):
        place, levels = (
            placing(scene, one.model.points),
            [s.points[0].imag for s in scene.strokes if s.role == "baseline"],
        )
        labelled = [written(label) for label in scene.labels if label.role == "value"]
        for key, level in zip(titles(scene), levels, strict=True):
            true = list(true_ordinates(one, key))
            gain = plotted_gain(
                scene, [(complex(place(at).real, level), 1j * side[1], value) for at, side, value in true]
            )
            assert gain, key
            own = [
                s
                for s in scene.strokes
                if s.role.startswith("area") and any(abs(p.imag - level) < 1e-6 for p in s.points)
            ]
            heights = [(p.imag - level) * true[0][1][1] / gain for area in own for p in area.points]
            for peak in (min(heights), max(heights)):
                assert abs(peak) < 1e-6 or pytest.approx(peak, rel=0.02) in labelled, key


@pytest.mark.parametrize(
    ("name", "conventions"), [case for case in FRAMES + IN_SPACE if " " in case[0] and "truss" not in case[0]]
)
def test_a_frame_s_diagrams_plot_its_forces(name, conventions):
    one = page(name, conventions)
    one = Page(one.spec | {"find": ["diagrams"]}) if not one.drawn_by(frame_diagram) else one
    axes = axes_of(one.drawn_by(problem_figure)[0].scene)
    assert one.drawn_by(frame_diagram)
    for scene in (figure.scene for figure in one.drawn_by(frame_diagram)):
        true = list(true_ordinates(one, *titles(scene)))
        each = len(true) // len(one.model.edges)
        ends = [[one.model.points[joint] @ axes for joint in edge["joints"]] for edge in one.model.edges]
        drawn = [s for s in scene.strokes if s.role == "bar"]
        scale = sum(map(length, drawn)) / sum(abs(b - a) for a, b in ends)

        def stations(starts, scales, true=true, each=each, ends=ends, scale=scale):
            for i, (at, side, value) in enumerate(true):
                foot = starts[i // each] + scale * (at @ axes - ends[i // each][0])
                yield foot, side @ axes / abs(side @ axes), value * scales[i // each]

        # The members may be drawn apart, so each is known by its chord.
        alike = [
            [s.points[0] for s in drawn if abs(s.points[-1] - s.points[0] - scale * (b - a)) < 1e-6] for a, b in ends
        ]
        stated = [int(found[1]) for x in scene.labels if (found := re.search(r"scale ?× ?(\d+)", inline(x.math)))]
        # A member that has a scale of its own says so.
        factors = list(product({1, *stated}, repeat=len(ends)))
        trials = (list(stations(starts, scales)) for scales in factors for starts in product(*alike))
        assert any(plotted_gain(scene, trial) for trial in trials), titles(scene)


@pytest.mark.parametrize("conventions", CONVENTIONS)
def test_the_convention_s_figure_shows_tension_sagging_and_the_chosen_shear(conventions):
    one = page("beam-section", conventions)
    (scene,) = (figure.scene for figure in one.drawn_by(convention_figure))
    middle = np.mean(next(stroke for stroke in scene.strokes if stroke.closed).points).real
    shear = 1j if one.conventions.get("shear") == "up" else -1j
    for side in (1, -1):  # the right-hand face is the cut face of a left-hand part
        face = [arrow for arrow in arrows(scene, "unknown") if (arrow.points[0].real - middle) * side > 0]
        assert [way(arrow) for arrow in face if not is_curved(arrow)] == pytest.approx([shear * side, side])
        assert [turn(arrow) for arrow in face if is_curved(arrow)] == [side]


def test_the_deflected_truss_moves_as_its_joints_do():
    one = Page(spec_of("truss-first") | {"find": ["deflected-shape"]})
    (scene,) = (figure.scene for figure in one.drawn_by(deflected_figure))
    before, after = ([s for s in scene.strokes if s.role in roles] for roles in (["ghost"], ["tension", "compression"]))
    moves, drawn = [], []
    for bar, old, new in zip(one.spec["members"], before, after, strict=True):
        assert new.role == ("tension" if one.model.member(bar) > 0 else "compression")
        moves += [complex(*one.model.displacement(joint)[:2]) for joint in bar]
        drawn += [q - p for p, q in zip(old.points, new.points, strict=True)]
    gain = max(map(abs, drawn)) / max(map(abs, moves))
    assert drawn == pytest.approx([gain * move for move in moves], abs=1e-3)


@pytest.mark.parametrize("name", ["beam 0", "frame 0", "arch 0", "arch 1"])
def test_a_deflected_body_moves_as_its_joints_do(name):
    one = Page(page(name).spec | {"find": ["deflected-shape"]})
    size = np.ptp(list(one.model.points.values()), axis=0).max()
    model = Model(one.spec, pieces=24, ea=1600 / size**2)
    (scene,) = (figure.scene for figure in one.drawn_by(deflected_figure))
    before, after = ([s for s in scene.strokes if s.role == role] for role in ("ghost", "deflected"))
    moves = [complex(*model.displacement(joint)[:2]) for edge in model.edges for joint in edge["joints"]]
    drawn = [
        new.points[i] - old.points[i] for old, new in zip(before[-len(after) :], after, strict=True) for i in (0, -1)
    ]
    gain = max(map(abs, drawn)) / max(map(abs, moves))
    assert drawn == pytest.approx([gain * move for move in moves], abs=0.05)


def slope_marks():
    for figure in (figure for case in TRUSSES + BEAMS + FRAMES for figure in page(*case).figures):
        notes = [label for label in figure.scene.labels if label.role == "dimension"]
        yield from ((stroke, notes) for stroke in figure.scene.strokes if stroke.role == "slope")


def nearest(labels, point):
    return min(labels, key=lambda label: abs(label.centre - point))


def test_a_slope_triangle_s_legs_are_labelled_in_proportion():
    triangles = [(stroke, notes) for stroke, notes in slope_marks() if len(stroke.points) == 3]
    assert len(triangles) > 30
    for stroke, notes in triangles:
        # A leg's label is outside the triangle, away from the corner that the leg does not touch.
        a, corner, b = stroke.points
        spots = [(end + corner) / 2 + 1.5 * (corner - other) / abs(corner - other) for end, other in ((a, b), (b, a))]
        first, second = (written(nearest(notes, spot)) for spot in spots)
        assert first / second == pytest.approx(abs(a - corner) / abs(b - corner))


def test_a_marked_angle_is_as_wide_as_its_label_says():
    checked = 0
    for stroke, notes in slope_marks():
        angles = [label for label in notes if getattr(label.math, "degrees", False) and gap(label.centre, stroke) < 9]
        if (steps := len(stroke.points) - 1) > 2 and angles:
            a, b, c = stroke.points[:3]
            assert pytest.approx(steps * abs(cmath.phase((c - b) / (b - a))), abs=1e-3) in map(written, angles)
            checked += 1
    assert checked > 10
