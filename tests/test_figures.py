"""No label lies on another label, an arrow or a bar, each is plainly its own arrow's, and nothing is off the page."""

import json
import math
from itertools import combinations

import pytest
import typst
from helpers import SHIPPED, solved, spec_of
from pictures import check_owners
from structures import PLANE, SPACE, cases, example

from tutor.composition.compose import solution_document
from tutor.formats import layout
from tutor.formats.typst import inline
from tutor.narration.phrases import Phrases
from tutor.notation.metrics import POINT


def placed_figures(spec):
    document = solution_document(solved(spec), Phrases())
    panels = [panel for section in document.sections for panel in section.panels]
    return [placed for panel in panels for strip in layout.strips(panel) for placed in strip.figures]


def touches(box, a, b):
    """By walking along the line, which shares nothing with how labels are placed."""
    if (
        max(a.real, b.real) < box.left
        or min(a.real, b.real) > box.right
        or max(a.imag, b.imag) < box.bottom
        or min(a.imag, b.imag) > box.top
    ):
        return False
    steps = math.ceil(abs(b - a) / 0.2) or 1
    points = (a + (b - a) * i / steps for i in range(steps + 1))
    return any(box.left < p.real < box.right and box.bottom < p.imag < box.top for p in points)


def check_figures(spec):
    figures = placed_figures(spec)
    assert figures
    for placed in figures:
        scene = placed.figure.scene
        assert placed.width <= layout.PAGE + 1e-6 and scene.height * placed.scale <= layout.TALLEST + 1e-6
        assert placed.scale > 0.72, "labels would be too small to read"
        points = [p for s in scene.strokes for p in s.points] + [c for label in scene.labels for c in label.box.corners]
        assert all(0 <= p.real <= scene.width and 0 <= p.imag <= scene.height for p in points)
        check_owners(scene)
        for a, b in combinations(scene.labels, 2):
            assert not a.box.meets(b.box), (a.math, b.math)
        for label in scene.labels:
            for stroke in scene.strokes:
                assert not any(touches(label.box, a, b) for a, b in stroke.segments), (label.math, stroke.role)


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_figures_have_clear_labels(name):
    check_figures(spec_of(name))


@pytest.mark.parametrize(("family", "seed"), cases(PLANE + SPACE, 5))
def test_random_figures_have_clear_labels(family, seed):
    check_figures(example(family, seed))


@pytest.mark.parametrize("name", ["truss-k-bridge", "truss-tower", "truss-fink"])
def test_large_trusses_stay_legible_with_everything_asked(name):
    check_figures({key: value for key, value in spec_of(name).items() if key not in ("find", "method")})


def test_labels_are_no_larger_than_the_room_kept_for_them(tmp_path):
    names = ["truss-symbolic-pratt", "truss-odd-angles", "frame-gable", "beam-parabolic", "frame-arch"]
    labels = {
        label.math: label
        for name in names
        for placed in placed_figures(spec_of(name))
        for label in placed.figure.scene.labels
    }
    lines = ['#set text(font: "New Computer Modern", top-edge: "bounds", bottom-edge: "bounds")']
    lines += [
        f"#context [#metadata({{ let m = measure(text({x.size}pt, {inline(x.math)})); (m.width.pt(), m.height.pt()) }}) <size>]"
        for x in labels.values()
    ]
    (tmp_path / "labels.typ").write_text("\n".join(lines), encoding="utf-8")
    sizes = json.loads(typst.query(str(tmp_path / "labels.typ"), "<size>", field="value"))
    for label, (width, height) in zip(labels.values(), sizes, strict=True):
        assert width * POINT < label.box.width + 0.3 and height * POINT < label.box.height + 0.5, label.math
