"""The signs of the internal forces, for a student who has only the question."""

from tutor.model.problem import Problem
from tutor.narration.document import Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t


def internal_signs(words: Vocabulary) -> Text:
    problem, say = words.problem, words.say
    letters, shear = {key: words.internal(key) for key in "NVMT"}, problem.conventions.shear
    paths = [joined(((t.Name(joint),) for joint in path), "–") for path in _paths(problem)]
    order = say("course.quiz-paths", paths=paths) if paths else ()
    if problem.dimension == 3:
        axes = {axis: t.Name(axis + "′") for axis in "xyz"}
        rising, falling = (t.row(sign, t.Name("x")) for sign in (t.MINUS, t.PLUS))
        upright = say("course.quiz-upright", y=axes["y"], rising=rising, falling=falling)
        return run_on(say(f"convention.space-{shear}", **letters, **axes), upright, order)
    walk = say("convention.walk") if paths else ()
    # The short rule covers the reactions too, so it will not do for one that is inclined.
    if shear == "down" and all(not (line.x and line.y) for support in problem.supports for line in support.lines):
        return run_on(walk, order, say("course.quiz-signs"))
    rules = (say(f"convention.{rule}", **letters) for rule in ("normal", f"shear-{shear}", "moment"))
    return run_on(walk, order, *rules)


def _paths(problem: Problem) -> list[tuple[str, ...]]:
    """The order of a frame's joints decides the signs, and no figure shows it. A beam runs from left to right."""
    return [] if problem.kind == "beam" else list(dict.fromkeys(edge.path for edge in problem.edges))
