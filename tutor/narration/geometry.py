"""The lengths and angles that a frame's working uses and its figure does not give."""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise

from tutor.exact import Exact, Vec, tidy
from tutor.figures.sketch import Sketch
from tutor.figures.slopes import Slope, placed_along, slopes_of
from tutor.model.joints import is_named
from tutor.narration.document import Block, Paragraph, Table, Text
from tutor.narration.phrases import run_on
from tutor.narration.polar import is_set_by_its_angle
from tutor.narration.reasons import from_a_joint
from tutor.narration.resultants import coordinate
from tutor.narration.segments import local_style
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.digits import is_plain_length
from tutor.notation.inclines import Incline, incline, is_oblique
from tutor.notation.metrics import width
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.internal import joint_at

_FEW_FACTS = 4


@dataclass
class Measures:
    """What the free bodies have used so far."""

    reached: set[Vec] = field(default_factory=set)  # the ends of arms along x or y
    bars: set[Unknown] = field(default_factory=set)  # those given by their angle
    slopes: set[Exact] = field(default_factory=set)  # the steepness of each body that is given by its angle

    def note(self, sketch: Sketch) -> None:
        if sketch.board.problem.dimension == 3:
            return
        ways = [stretch.edge.tangent for stretch in sketch.body.stretches[-1:] if stretch.edge.centre is None]
        for reading in sketch.readings:
            for term in reading.terms:
                if term.reach and reading.sum.about is not None:
                    self.reached.update((term.reach[1], reading.sum.about))
                if term.along and term.factors:
                    ways.append(term.along)
        for force, slope in sketch.slopes().items():
            if slope.angle and force.unknown and force.unknown.kind is UnknownKind.BAR:
                self.bars.add(force.unknown)
        self.slopes.update(_steepness(way) for way in ways if is_oblique(way) and sketch.writer.incline(way).angle)


def is_rounded_angle(steepness: Exact) -> bool:
    return not steepness.symbolic and abs(math.remainder(math.degrees(math.atan(float(steepness))), 0.1)) > 1e-9


def slopes_by_angle(words: Vocabulary, used: Measures) -> frozenset[Exact]:
    """The members' slopes that some sum needs as angles. A truss keeps its 3-4-5 triangles elsewhere."""
    problem = words.problem
    lines = [_line_of(words, bar) for bar in used.bars]
    needed = {_steepness(line.span) for line in lines} | used.slopes
    if words.style.exact or not needed:
        return frozenset()
    given = _slopes_of_loads(words)
    spans = [line.span for line in (*lines, *slopes_of(problem))]
    found = {_steepness(span) for span in spans if problem.bodies or span.unit().x.rational is None}
    found &= needed - given
    found |= {1 / slope for slope in found if problem.bodies and 1 / slope not in given}  # a load across the member
    return frozenset(slope for slope in found if slope.rational is not None and slope != 1)


def _slopes_of_loads(words: Vocabulary) -> set[Exact]:
    """The steepness of each load or reaction that has a slope of its own, rather than its member's."""
    loads = (force for force in words.system.whole.forces if not (force.resultant and force.resultant.run.load.normal))
    return {_steepness(force.vector) for force in loads if is_oblique(force.vector)}


def slope_geometry(words: Vocabulary, used: Measures, *, with_lengths: bool) -> list[Block]:
    """The paragraph, or the table, that derives the lengths and angles which were used."""
    slopes = list(filter(_is_numerical, slopes_of(words.problem)))
    lines = _angled_lines(words, used, slopes)
    angles = {_member(line.joints[0], line.joints[-1]): angle for line in lines if (angle := _angle(words, line))}
    lengths = dict(_lengths(words, slopes)) if with_lengths else {}
    offsets = [text for slope in slopes if slope.is_plainer_along for text in _offsets(words, slope, used.reached)]
    offsets += _round_an_arc(words)
    sentences = [*_angle_sentences(words, lines, angles), *_length_sentences(words, lengths)]
    lead = words.say("geometry.lead")
    if len(sentences) > _FEW_FACTS:
        return [Paragraph(run_on(words.say("geometry.table"), *offsets), lead), _table(words, lengths, angles)]
    return [Paragraph(text, lead)] if (text := run_on(*sentences, *offsets)) else []


def _angled_lines(words: Vocabulary, used: Measures, slopes: list[Slope]) -> list[Slope]:
    """The bodies' stretches and the members that some sum gives by their angle."""
    bars = (_line_of(words, bar) for bar in words.system.of_kind(UnknownKind.BAR) if bar in used.bars)
    return [*(slope for slope in slopes if _steepness(slope.span) in used.slopes), *filter(_is_numerical, bars)]


def _angle_sentences(words: Vocabulary, lines: list[Slope], angles: Mapping[Math, Math]) -> list[Text]:
    steepness = {_member(line.joints[0], line.joints[-1]): _steepness(line.span) for line in lines}
    return [
        words.say("geometry.slope", members=alike, angle=angle) for angle, alike in _alike(angles, steepness).items()
    ]


def _length_sentences(words: Vocabulary, lengths: Mapping[Math, Math]) -> list[Text]:
    results = {member: t.parts_of(working)[1:] for member, working in lengths.items()}
    key = "geometry.length" if words.problem.units.length else "geometry.length-unitless"
    return [words.say(key, members=alike, length=size) for size, alike in _alike(lengths, results).items()]


def _is_numerical(slope: Slope) -> bool:
    return not any(part.symbolic for point in slope.points for part in point)


def _steepness(way: Vec) -> Exact:
    return abs(tidy(way.y / way.x))


def _line_of(words: Vocabulary, bar: Unknown) -> Slope:
    return Slope(bar.joints, tuple(words.problem.joints[joint] for joint in bar.joints))


def _alike(workings: Mapping[Math, Math], results: Mapping[Math, object]) -> dict[Math, list[Math]]:
    """The members that each working serves. The shortest that reaches a result stands for the others."""
    groups: dict[object, list[Math]] = {}
    for member in workings:
        groups.setdefault(results[member], []).append(member)
    return {min((workings[member] for member in group), key=width): group for group in groups.values()}


def _table(words: Vocabulary, lengths: Mapping[Math, Math], angles: Mapping[Math, Math]) -> Table:
    columns = {key: column for key, column in (("length", lengths), ("slope", angles)) if column}
    rows = tuple(
        ((member,), *((column[member],) if member in column else ("–",) for column in columns.values()))
        for member in {**lengths, **angles}
    )
    return Table(tuple(words.say(f"table.{key}") for key in ("member", *columns)), rows, "l" * (len(columns) + 1))


def _member(start: str, end: str) -> Math:
    return t.Name(start + end)


def _sides(style: Style, span: Vec) -> tuple[Math, Math]:
    return style.given(tidy(abs(span.x))), style.given(tidy(abs(span.y)))


def _angle(words: Vocabulary, slope: Slope) -> Math | None:
    """None if it is plainly 45°, or the statement has given it, or the problem's figure has."""
    style, span = words.style.carrying, slope.span
    angle, is_alone = incline(span, style, as_angle=True).angle, set(slope.joints) == set(words.problem.joints)
    is_plainly_even = _steepness(span) == 1 and is_plain_length(abs(span.x))
    if is_plainly_even or is_set_by_its_angle(words, span) or (is_alone and slope.is_plainer_along):
        return None
    if not is_rounded_angle(_steepness(span)) and not words.problem.bodies:
        return angle  # the truss was set by it, and its dimensions are only rounded
    run, rise = _sides(style, span)
    if span.y.rational is None and slope.is_plainer_along and words.problem.bodies:
        return t.equals(t.Function("arccos", t.Brackets(t.Fraction(run, style.given(span.length())))), angle)
    return t.equals(t.Function("arctan", t.Brackets(t.Fraction(rise, run))), angle)


def _lengths(words: Vocabulary, slopes: list[Slope]) -> Iterator[tuple[Math, Math]]:
    style = words.style.carrying
    for slope in (slope for slope in slopes if not slope.is_plainer_along):
        for (start, a), (end, b) in pairwise(zip(slope.joints, slope.points, strict=True)):
            squares = t.joined((t.raised(t.grouped(side), 2) for side in _sides(style, b - a)), t.PLUS)
            yield _member(start, end), t.equals(t.Root(squares), style.quantity((b - a).length(), "length"))


def _offsets(words: Vocabulary, slope: Slope, reached: Collection[Vec]) -> Iterator[Text]:
    shares, undimensioned = incline(slope.span, words.style.carrying), placed_along(words.problem)
    for joint, point in zip(slope.joints, slope.points, strict=True):
        if joint in undimensioned and point in reached and is_named(joint):
            yield _offset(words, joint, (t.Name(slope.joints[0]),), point - slope.points[0], shares)


def _offset(words: Vocabulary, joint: str, start: Text, span: Vec, shares: Incline) -> Text:
    style, fields = words.style.carrying, dict[str, Math]()
    for key, axis in (("across", "x"), ("up", "y")):
        working = t.row(t.grouped(style.given(span.length())), shares.factor(axis))
        fields[key] = t.equals(working, style.datum(tidy(abs(getattr(span, axis))), "length"))
    key = "geometry.above" if span.y.sample_sign > 0 else "geometry.below"
    return words.say(key, joint=t.Name(joint), start=start, **fields)


def _round_an_arc(words: Vocabulary) -> Iterator[Text]:
    """Where the centre is, if the figure leaves it out; and the joints that are placed by their angles."""
    problem, style = words.problem, words.style.carrying
    arcs = [edge for edge in problem.edges if edge.centre is not None]
    if len({edge.centre for edge in arcs}) != 1 or (centre := arcs[0].centre) is None or arcs[0].speed.symbolic:
        return
    first = arcs[0].joints[0]
    if is_oblique(centre - problem.joints[first]) and not any(part.symbolic for part in centre):
        yield words.say("geometry.centre", place=from_a_joint(words, centre, first))
    for joint in dict.fromkeys(joint for edge in arcs for joint in edge.joints if is_named(joint)):
        span = problem.joints[joint] - centre
        if is_set_by_its_angle(words, span):
            yield _offset(words, joint, words.say("word.the-centre"), span, incline(span, style))


def arc_limit(words: Vocabulary, where: Internal, at: Exact) -> Text:
    """The angle of a joint on an arc, from its distance to the radius that angles are measured from."""
    edge, style = where.segment.edge, local_style(words, where)
    assert style.origin is not None and edge.centre is not None
    joint, angle = joint_at(words.problem, edge, at), style.origin.place(at)
    if joint is None or angle.symbolic or edge.speed.symbolic or not 0 < float(angle) < math.pi / 2:
        return ()
    if abs(math.degrees(float(angle)) - round(math.degrees(float(angle)))) < 1e-9:
        return ()
    datum = edge.point_at(style.origin.at) - edge.centre
    aside = tidy(abs((words.problem.joints[joint] - edge.centre).cross(datum).z) / edge.speed)
    sine = t.Function("arcsin", t.Brackets(t.Fraction(words.style.given(aside), words.style.given(edge.speed))))
    value = t.equals(style.letter("theta"), sine, coordinate(style, edge, angle))
    return words.say("geometry.on-arc", joint=t.Name(joint), angle=value)
