"""What tells one student's problem from another's, for the key."""

from collections.abc import Iterator

from tutor.exact import AXES, Exact
from tutor.figures.loads import has_a_formula, load_formula
from tutor.narration.document import Text
from tutor.narration.phrases import Phrases
from tutor.narration.resultants import station
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.numbers import letter
from tutor.notation.tree import Math

Named = tuple[Text, Text]  # a quantity and its value


def named_givens(words: Vocabulary) -> list[Named]:
    return [((letter(name),), (words.style.given(value),)) for name, value in words.problem.given.items()]


def size_and_loads(words: Vocabulary, say: Phrases) -> list[Named]:
    """Of a generated problem, which is plane and has its numbers written in place."""
    return [*_size(words, say), *_point_loads(words, say), *_distributed_loads(words, say)]


def _size(words: Vocabulary, say: Phrases) -> Iterator[Named]:
    for key, axis in (("given.span", "x"), ("given.height", "y")):
        places: list[Exact] = sorted((getattr(point, axis) for point in words.problem.joints.values()), key=float)
        if extent := places[-1] - places[0]:
            yield say(key), (words.style.datum(extent, "length"),)


def _point_loads(words: Vocabulary, say: Phrases) -> Iterator[Named]:
    """Equal loads are given together."""
    joints: dict[Math, list[Math]] = {}
    for load in words.problem.forces:
        force = t.row(words.style.datum(load.size, "force"), t.SPACE, words.arrow(load.direction))
        joints.setdefault(force, []).append(words.joint(load.joint))
    for couple in words.problem.couples:
        turn = t.Sign("↺" if couple.axis == AXES["z"] else "↻")
        moment = t.row(words.style.datum(couple.size, "moment"), t.SPACE, turn)
        joints.setdefault(moment, []).append(words.joint(couple.joint))
    for size, places in joints.items():
        yield say("given.at", joints=(t.joined(places, t.COMMA),)), (size,)


def _distributed_loads(words: Vocabulary, say: Phrases) -> Iterator[Named]:
    for run in words.system.runs:
        start, end = (station(words, run.edge, at) for at in (run.start, run.end))
        first, last = (words.style.datum(run.intensity_at(at), "intensity") for at in (run.start, run.end))
        size = (first,) if first == last else say("given.varying", start=first, end=last)
        yield (
            say("given.spread", start=start, end=end),
            (load_formula(words.style, run),) if has_a_formula(run) else size,
        )
