"""How the page refers to a segment, and to a place in one."""

import math
from collections.abc import Sequence
from dataclasses import replace

from tutor.exact import Exact
from tutor.exact.calculus import name_of
from tutor.notation import tree as t
from tutor.notation.tree import Math
from tutor.problem.model import is_named
from tutor.rendering.document import Text
from tutor.rendering.resultants import coordinate, position
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.bending import Internal
from tutor.statics.internal import joint_at


def force_dimension(key: str) -> str:
    return "moment" if key[0] in "MT" else "force"


def live_forces(cuts: Sequence[Internal]) -> list[str]:
    """The internal forces that are not zero everywhere."""
    return [key for key in cuts[0].forces if any(where.forces[key] for where in cuts)]


def span(words: Vocabulary, where: Internal) -> Math:
    segment = where.segment
    length, reach = abs(float(segment.end - segment.start)), max(abs(float(segment.start)), abs(float(segment.end)))
    # The ends of a short segment need more figures to be told apart.
    style = words.style.finer(max(0, math.ceil(math.log10(reach / length)) - 2))
    start, end = (coordinate(style, segment.edge, at) for at in (segment.start, segment.end))
    bare = t.parts_of(start)[:-2] if isinstance(t.parts_of(start)[-1], t.Words) else (start,)
    return t.row(*bare, t.LESS, words.style.letter(name_of(segment.variable)), t.LESS, end)


def stretch_name(where: Internal) -> Text:
    joints = where.segment.joints
    return (t.Name("".join(joints)),) if all(map(is_named, joints)) else ()


def stretch(words: Vocabulary, where: Internal) -> Text:
    """On a frame, two paths can have the same range."""
    member = stretch_name(where) if words.problem.kind == "frame" else ()
    return (*member, " (", span(words, where), ")") if member else (span(words, where),)


def located(words: Vocabulary, where: Internal, at: Exact, exact: bool = True) -> Text:
    """A place along a body: by its joint if it has one, and by its coordinate."""
    edge, beam = where.segment.edge, words.problem.kind == "beam"
    joint = joint_at(words.problem, edge, at)
    place = position(words, edge, at, replace(words.style, rounded=not exact))
    if joint is not None and is_named(joint):
        return words.say("cut.joint-at", joint=t.Name(joint), place=place) if beam else (t.Name(joint),)
    return (place,) if beam else words.say("cut.place-in", place=place, member=stretch_name(where))
