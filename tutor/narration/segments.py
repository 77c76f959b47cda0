"""How the page refers to a segment, and to a place in one."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from tutor.exact import Exact, tidy
from tutor.exact.calculus import coefficients, name_of, substitute
from tutor.figures.plots import page_sign
from tutor.model.joints import is_named
from tutor.narration.document import Table, Text
from tutor.narration.resultants import coordinate, position
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.statics.internal import joint_at
from tutor.statics.origins import Origin, origin_of


def force_dimension(key: str) -> Literal["force", "moment"]:
    return "moment" if key[0] in "MT" else "force"


def live_forces(cuts: Sequence[Internal]) -> list[str]:
    """The internal forces that are not zero everywhere."""
    return [key for key in cuts[0].forces if any(where.forces[key] for where in cuts)]


def local_style(words: Vocabulary, where: Internal) -> Style:
    """It prints a function of the path's coordinate in the page's."""
    if where.cut.joint:
        return words.style
    return replace(words.style_along(where.segment), origin=origin_of(words.problem, where.segment))


def from_its_start(words: Vocabulary, where: Internal, function: Exact) -> Math:
    """In rising powers of the distance from the segment's start, so that the first term is the value there."""
    segment, style = where.segment, words.style.finer(1)
    powers = coefficients(substitute(function, segment.variable, segment.variable + segment.start), segment.variable)
    if powers is None:
        return local_style(words, where).measured_from(function, segment.variable, segment.start)
    x, start = style.letter(name_of(segment.variable)), segment.start
    distance = (
        t.Brackets(t.signed_sum([(1, x), (-start.sample_sign, t.grouped(style.given(abs(start))))])) if start else x
    )
    terms = []
    for power, factor in ((power, tidy(factor)) for power, factor in enumerate(powers) if factor):
        is_in_thirds = factor.rational is not None and factor.rational.denominator in (3, 6, 12) and power > 1
        size = t.grouped(style.exactly(abs(factor)) if is_in_thirds else style.result(abs(factor)))
        term = t.row(None if size == t.UNITY else size, t.raised(distance, power)) if power else size
        terms.append((factor.sample_sign, term))
    return t.signed_sum(terms)


def local_position(words: Vocabulary, where: Internal, at: Exact, exact: bool = True) -> Math:
    place = origin_of(words.problem, where.segment).place(at)
    return position(words, where.segment.edge, place, replace(words.style, rounded=not exact))


def local_span(words: Vocabulary, where: Internal) -> Math:
    return span(words, where, origin_of(words.problem, where.segment))


def span(words: Vocabulary, where: Internal, origin: Origin | None = None) -> Math:
    """In the path's coordinate, unless it is given an origin."""
    segment, origin = where.segment, origin or Origin(where.segment.variable)
    ends = [origin.place(at) for at in (segment.start, segment.end)][:: origin.way]
    length, reach = abs(float(segment.end - segment.start)), max(abs(float(at)) for at in ends)
    # The ends of a short segment need more figures to be told apart.
    style = words.style.finer(max(words.style.extra, math.ceil(math.log10(reach / length)) - 2))
    start, end = (coordinate(style, segment.edge, at) for at in ends)
    bare = t.parts_of(start)[:-2] if isinstance(t.parts_of(start)[-1], t.Words) else (start,)
    return t.row(*bare, t.LESS, words.style.letter(name_of(segment.variable)), t.LESS, end)


def stretch_name(where: Internal) -> Text:
    joints = where.segment.joints
    return (t.Name("".join(joints)),) if all(map(is_named, joints)) else ()


def stretch(words: Vocabulary, where: Internal) -> Text:
    member = stretch_name(where)
    return member or (local_span(words, where),)


def located(words: Vocabulary, where: Internal, at: Exact, exact: bool = True) -> Text:
    """A place along a body: by its joint if it has one, and by its coordinate."""
    edge, beam = where.segment.edge, words.problem.kind == "beam"
    joint = joint_at(words.problem, edge, at)
    place = local_position(words, where, at, exact)
    if joint is not None and is_named(joint):
        return words.say("cut.joint-at", joint=t.Name(joint), place=place) if beam else (t.Name(joint),)
    return (place,) if beam else words.say("cut.place-in", place=place, member=stretch_name(where))


def section_name(words: Vocabulary, where: Internal) -> Text:
    cut, key = where.cut, "at"
    if cut.face:
        key = cut.face if words.problem.kind == "beam" else "end"
    return words.say(f"cut.{key}", joint=words.joint(cut.joint or ""), member=stretch_name(where))


def internal_table(words: Vocabulary, cuts: Sequence[Internal], title: str) -> Table:
    """Of sections, or of segments."""
    problem, keys, rows = words.problem, list(cuts[0].forces) if cuts[0].cut.joint else live_forces(cuts), []
    for where in cuts:
        if where.cut.joint:
            label = section_name(words, where)
        else:
            label = (*stretch_name(where), ": " if stretch_name(where) else "", local_span(words, where))
        values = (where.forces[key] * page_sign(problem, key) for key in keys)
        rows.append((label, *((local_style(words, where).result(value),) for value in values)))
    units = ["" if words.style.symbolic else problem.units.of(force_dimension(key)) for key in keys]
    header = ((words.internal(key), f" ({unit})" if unit else "") for key, unit in zip(keys, units, strict=True))
    return Table((words.say(title), *header), tuple(rows), "l" + "c" * len(keys))
