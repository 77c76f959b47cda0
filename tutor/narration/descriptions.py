"""What stands for a figure where it cannot be seen: its data, and the direction of each arrow."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

from tutor.exact import Exact, Vec
from tutor.exact.calculus import evaluate
from tutor.figures.plots import page_sign
from tutor.figures.sketch import Sketch
from tutor.model.joints import is_named
from tutor.narration.document import Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.segments import force_dimension, local_position, stretch
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board
from tutor.notation.terms import Writer
from tutor.solving.bending import Internal
from tutor.statics.forces import Force, Piece, Unknown, UnknownKind

_MOST_DESCRIBED = 40  # arrows or segments; the text beside a larger figure has the rest
_COMPASS = ("right", "up-right", "up", "up-left", "left", "down-left", "down", "down-right")


def free_body_description(words: Vocabulary, sketch: Sketch) -> Text:
    shown = [f for f in sketch.body.forces if not (f.unknown and f.unknown.name in sketch.hidden)]
    arrows = [_arrow(words, sketch, force) for force in shown[:_MOST_DESCRIBED]]
    return words.say("describe.free-body", forces=_listed(words, arrows, len(shown)))


def exploded_description(words: Vocabulary) -> Text:
    system, board, parts = words.system, Board(words.problem, words.style), []
    for part in system.on:
        body = system.free_body([part])
        sketch = Sketch(system, Writer(board, body))
        piece = words.pieces(body)[0] if isinstance(part, Piece) else words.say("title.pin", joint=t.Name(part))
        arrows = [_arrow(words, sketch, force) for force in body.forces]
        parts.append(words.say("apart.piece", piece=piece, forces=joined(arrows, "; ")))
    return run_on(*parts)


def _listed(words: Vocabulary, texts: list[Text], count: int) -> Text:
    rest = [words.say("word.others", count=count - len(texts))] if count > len(texts) else []
    return joined([*texts, *rest], "; ")


def _arrow(words: Vocabulary, sketch: Sketch, force: Force) -> Text:
    if force.joint and is_named(force.joint):
        place: Text = (t.Name(force.joint),)
    elif force.unknown and force.unknown.kind is UnknownKind.INTERNAL:
        place = words.say("word.the-cut")
    elif force.resultant and any(part.running for part in force.point):
        place = words.say("describe.centroid")
    elif words.problem.kind == "beam":
        place = (t.equals(words.style.letter("x"), words.style.datum(force.point.x, "length")),)
    else:
        place = (words.vector(force.point),)
    arrow = run_on((sketch.text(force),), _way(words, sketch.board.arrow(force), dict(sketch.body.typical), force))
    arrow = words.say("describe.resultant", load=arrow) if force.resultant else arrow
    return words.say("describe.at", load=arrow, joint=place)


def _way(words: Vocabulary, vector: Vec, typical: dict[str, float], force: Force) -> Text:
    say = words.say
    if words.problem.dimension == 3:
        return say("way.along" if force.vector else "way.about", axis=words.heading(vector))
    x, y, z = (evaluate(part, typical) for part in vector)
    if not force.vector:
        return say("way.ccw" if z > 0 else "way.cw")
    signs = complex(*(math.copysign(1, part) if exact else 0 for part, exact in ((x, vector.x), (y, vector.y))))
    way = say(f"way.{_COMPASS[round(math.atan2(signs.imag, signs.real) / (math.pi / 4)) % 8]}")
    if not is_oblique(vector) or any(part.symbolic for part in vector):
        return way
    return say("describe.sloping", way=way, angle=words.style.degrees(math.atan2(abs(y), abs(x))))


def diagram_description(words: Vocabulary, segments: Sequence[Internal], keys: Sequence[str]) -> Text:
    return run_on(*(_diagram(words, segments, key) for key in keys))


def _diagram(words: Vocabulary, segments: Sequence[Internal], key: str) -> Text:
    def ordinate(where: Internal, at: Exact) -> Text:
        return (words.style.quantity(where.value(key, at) * page_sign(words.problem, key), force_dimension(key)),)

    parts = []
    for where in segments[:_MOST_DESCRIBED]:
        ends = {"start": ordinate(where, where.segment.start), "end": ordinate(where, where.segment.end)}
        parts.append(words.say(f"describe.{_shape(where.slopes[key])}", span=stretch(words, where), **ends))
        for root in (root for root in where.peaks[key].found if root.crosses and not root.needs):
            place = local_position(words, where, root.at, root.exact)
            style = replace(words.style, rounded=not root.exact)
            value = style.quantity(where.value(key, root.at) * page_sign(words.problem, key), force_dimension(key))
            parts[-1] = words.say("describe.peak", stretch=parts[-1], value=value, place=place)
    return words.say("describe.ordinates", force=words.internal(key), parts=_listed(words, parts, len(segments)))


def _shape(slope: Exact) -> Literal["level", "straight", "curved"]:
    if not slope:
        return "level"
    return "curved" if slope.running else "straight"


def results_description(words: Vocabulary, values: Mapping[Unknown, Exact], bars: Sequence[Unknown]) -> Text:
    forces: list[Text] = [(words.bar(bar), " ", words.stated(bar, values[bar])) for bar in bars[:_MOST_DESCRIBED]]
    return run_on(words.say("describe.results"), (*_listed(words, forces, len(bars)), "."))
