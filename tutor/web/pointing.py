"""Turn what a student points at in the figure into lines of work, which are the page's only state.

The lines are in the words that the checker reads, so no template rewords them.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from tutor.errors import TutorError
from tutor.exact import AXES
from tutor.figures.drawing import whole_view
from tutor.figures.scene import Scene, crosses
from tutor.formats.plain import inline, plain
from tutor.marking.examiner import Examiner
from tutor.marking.judging.notebook import Notebook
from tutor.marking.truth import Quantity
from tutor.model.joints import is_named
from tutor.narration.segments import span, stretch_name
from tutor.solving.bending import Internal
from tutor.statics.forces import FreeBody, Unknown, UnknownKind

_WORDS = {
    ("force", AXES["x"]): ("right", "left"),
    ("force", AXES["y"]): ("up", "down"),
    ("moment", AXES["z"]): ("ccw", "cw"),
}


def piece_line(examiner: Examiner, body: str) -> str:
    joints = next(piece.joints for piece in examiner.truth.problem.bodies if piece.name == body)
    return "part " + " ".join(filter(is_named, joints))


def segment_line(examiner: Examiner, where: Internal) -> str:
    if examiner.truth.problem.kind == "beam":
        return inline(span(examiner.feedback.words, where))
    return f"segment {plain(stretch_name(where))}"


def section_lines(examiner: Examiner, bars: Sequence[Unknown]) -> list[str]:
    """A heading for each side, the simpler one first."""
    start = "section through " + ", ".join(bar.subscript for bar in bars)
    heading = examiner.heading(start)
    if not heading.bodies or not heading.separates:
        raise TutorError(examiner.feedback.words.say.word("browser.not-separated"))

    def line(body: FreeBody) -> str:
        problem = examiner.truth.problem
        sides = ["left", "right", "upper", "lower"] if problem.dimension == 2 else []
        sides += [f"keeping {joint}" for joint in problem.joints if joint in body.parts][:1]
        lines = (f"{start}, {side}" for side in sorted(sides, key=lambda side: not _suits(side, body)))
        return next((text for text in lines if examiner.heading(text).bodies == (body,)), start)

    return [line(body) for body in sorted(heading.bodies, key=lambda body: (len(body.unknowns), len(body.forces)))]


def _suits(side: str, body: FreeBody) -> bool:
    """Whether a side's word suits the cut: "left" or "right" if the cut bars are mostly level, and not otherwise."""
    pull = sum(complex(force.direction) for force in body.cut_bars)
    return side.endswith(("left", "right")) == (abs(pull.real) >= abs(pull.imag))


def cut_lines(examiner: Examiner, scene: Scene, drag: Sequence[complex]) -> list[str]:
    """The headings that a line dragged across the problem's figure can mean."""
    problem, system = examiner.truth.problem, examiner.truth.system
    view = whole_view(problem)
    joint = next(iter(scene.joints))
    offset = scene.joints[joint] - view.at(problem.joints[joint])

    def met(points: Sequence[complex]) -> bool:
        return (
            sum(crosses(p, q, a + offset, b + offset) for a, b in pairwise(points) for p, q in pairwise(drag)) % 2 == 1
        )

    for where in examiner.truth.segments:
        if met(view.trace(where.segment.edge, float(where.segment.start), float(where.segment.end))):
            return [segment_line(examiner, where)]
    bars = [bar for bar in system.of_kind(UnknownKind.BAR) if met([view.at(problem.joints[end]) for end in bar.joints])]
    if not bars or problem.bodies:
        say = examiner.feedback.words.say
        raise TutorError(say.word("browser.not-across", structure=say(f"word.{problem.kind}")))
    return section_lines(examiner, bars)


def choices(examiner: Examiner) -> Iterator[tuple[str, str]]:
    """The free bodies that need no dragging: each with the tag that it has in the figure, and its heading."""
    truth = examiner.truth
    yield "whole", f"whole {truth.problem.kind}"
    yield from ((f"joint:{joint}", f"joint {joint}") for joint in truth.problem.joints if joint in truth.system.on)
    if len(truth.problem.bodies) + len(truth.problem.members) > 1:
        yield from ((f"body:{body.name}", piece_line(examiner, body.name)) for body in truth.system.pieces.values())
    yield from (("segment", segment_line(examiner, where)) for where in truth.segments)


def reversing_line(notebook: Notebook, quantity: Quantity) -> str:
    name = quantity.unknown.name if quantity.unknown else quantity.key
    words = ("tension", "compression") if quantity.kind == "bar" else None
    if quantity.kind == "reaction" and quantity.line is not None:
        words = _WORDS.get((quantity.dimension, quantity.line))
    if words is None:
        return f"assume {name} reversed"
    positive, negative = words
    return f"assume {name} {negative if notebook.arrows.usual(quantity) > 0 else positive}"
