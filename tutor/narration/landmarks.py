"""The step that locates turning points, the largest values and the points of contraflexure."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product
from typing import NamedTuple

from tutor.exact import PI, ZERO, Exact, tidy
from tutor.exact.calculus import coefficients, derivative, name_of, substitute, symbols_in
from tutor.figures.plots import page_sign
from tutor.narration.document import Group, Paragraph, SumRow, Text, display, sums
from tutor.narration.integration import derivative_symbol, is_integrated
from tutor.narration.outcomes import IMPLIES
from tutor.narration.phrases import joined, run_on
from tutor.narration.resultants import is_a_symmetric_load
from tutor.narration.segments import (
    force_dimension,
    from_its_start,
    live_forces,
    local_position,
    local_style,
    located,
    stretch,
    stretch_name,
)
from tutor.narration.vocabulary import Vocabulary, as_math
from tutor.notation import tree as t
from tutor.notation.accuracy import LAST_FIGURE
from tutor.notation.metrics import slashed
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.solving.contraflexure import Contraflexure, contraflexure
from tutor.solving.extremes import Contender, Extreme, Reach, extreme
from tutor.solving.roots import Root
from tutor.solving.solution import Solution
from tutor.statics.forces import UnknownKind
from tutor.statics.internal import joint_at
from tutor.statics.origins import origin_of

_LONGEST_CONDITIONS = 20  # in terms: a point that may not even exist is not worth more


def landmarks(words: Vocabulary, solution: Solution) -> tuple[Text, list[Group]]:
    """With a title for them."""
    zeros = _zeros(words, solution) if words.problem.dimension == 2 else []
    groups = [
        *_peaks(words, solution),
        *_axial_peaks(words, solution.segments),
        *_extremes(words, solution.segments),
        *zeros,
    ]
    return words.say("title.extremes" if zeros else "title.largest"), groups


def _formula(words: Vocabulary, where: Internal, key: str, *, by_areas: bool) -> Math:
    """By areas no formula has been found, so it is built on the values at the segment's start."""
    function, style = where.forces[key] * page_sign(words.problem, key), local_style(words, where)
    if by_areas or is_integrated(words, where):
        return from_its_start(words, where, function)
    return style.expression(function)


class _Peak(NamedTuple):
    """A turning point of a moment, where its shear passes through zero."""

    where: Internal
    moment: str
    shear: str
    root: Root


def _peaks(words: Vocabulary, solution: Solution) -> Iterator[Group]:
    """Each turning point of a moment, from V = 0. The brief page lists several under one sentence."""
    pairs = [("M", "V")] if words.problem.dimension == 2 else [("Mz", "Vy"), ("My", "Vz")]
    peaks = [
        _Peak(where, moment, shear, root)
        for where, (moment, shear) in product(solution.segments, pairs)
        for root in where.peaks[moment].found
        if root.crosses
    ]
    if words.brief and len(peaks) > 1 and not any(peak.root.needs for peak in peaks):
        lead = words.say("extreme.some-by-trial" if any(map(_takes_trials, peaks)) else "brief.peaks")
        rows = [replace(_peak_row(words, solution, peak), principle=_row_label(peak.where)) for peak in peaks]
        yield from _under(Paragraph(lead), rows)
        return
    for i, peak in enumerate(peaks):
        text, row = _peak_text(words, solution, peak, is_first=i == 0), _peak_row(words, solution, peak)
        if not solution.by_areas and (put_in := _put_in(words, peak.where, peak.moment, peak.root)):
            yield text, sums(SumRow(equation=row.equation), replace(row, equation=put_in))
        else:
            yield text, sums(row) if words.brief else display(row.equation, row.answer)


def _under(lead: Paragraph, rows: Sequence[SumRow]) -> list[Group]:
    """Rows under a sentence, which only the first must share a page with."""
    return [(lead, *map(sums, rows[:1])), *((sums(row),) for row in rows[1:])]


def _peak_row(words: Vocabulary, solution: Solution, peak: _Peak) -> SumRow:
    where, moment, shear, root = peak
    formula = _formula(words, where, shear, by_areas=solution.by_areas)
    place = local_position(words, where, root.at, root.exact)
    stages = (t.equals(words.internal(shear), formula, t.NOUGHT), _tangent(words, where, shear), place)
    return SumRow(equation=t.joined(filter(None, stages), IMPLIES), answer=_value_at(words, where, moment, root))


def _peak_text(words: Vocabulary, solution: Solution, peak: _Peak, *, is_first: bool) -> Paragraph:
    where, moment, shear, root = peak
    if words.brief and not is_first:
        key = "again.peak"
    else:
        key = "area.peak" if solution.by_areas and not root.needs else "extreme.peak"
    sentences = [words.say(key, span=stretch(words, where), V=words.internal(shear), M=words.internal(moment))]
    if _takes_trials(peak):
        sentences.append(
            words.say("extreme.by-symmetry" if _is_by_symmetry(where, shear, root) else "extreme.by-trial")
        )
    return Paragraph(run_on(*sentences, _only_if(words, root.needs)))


def _tangent(words: Vocabulary, where: Internal, key: str) -> Math | None:
    """On an arc, a cos θ + b sin θ is zero where tan θ = −a/b."""
    variable = where.segment.variable
    if where.segment.edge.centre is None or symbols_in(where.forces[key]) - words.style.running:
        return None
    function = origin_of(words.problem, where.segment).function(where.forces[key])
    a, b = (tidy(substitute(function, variable, at)) for at in (ZERO, PI / 2))
    if not a or not b or tidy(function + derivative(derivative(function, variable), variable)):
        return None
    ratio = t.Fraction(*(words.style.in_full(abs(part)) for part in (a, b)))
    angle = t.Function("tan", words.style.letter(name_of(variable)))
    return t.equals(angle, t.signed_sum([(-(a * b).sample_sign, ratio)]))


def _axial_peaks(words: Vocabulary, segments: Sequence[Internal]) -> Iterator[Group]:
    """The turning points of N round a plane arc, which its diagram marks."""
    arcs = [where for where in segments if where.segment.edge.centre is not None and words.problem.dimension == 2]
    found = [(where, root) for where in arcs for root in where.peaks["N"].found if root.crosses and not root.needs]
    force, shear = words.internal("N"), words.internal("V")
    if with_shear := [(where, root) for where, root in found if _turns_with_the_shear(where)]:
        values = [
            words.say(
                "extreme.value-at",
                value=_value_at(words, where, "N", root),
                place=located(words, where, root.at, root.exact),
            )
            for where, root in with_shear
        ]
        yield (Paragraph(words.say("extreme.axial-unloaded", N=force, V=shear, values=values)),)
    if rows := [_axial_peak_row(words, *peak) for peak in found if peak not in with_shear]:
        key = "extreme.axial-loaded" if with_shear else "extreme.axial-peaks"
        yield from _under(Paragraph(words.say(key, N=force)), rows)


def _axial_peak_row(words: Vocabulary, where: Internal, root: Root) -> SumRow:
    variable, way = where.segment.variable, origin_of(words.problem, where.segment).way
    slope = derivative_symbol(words.internal("N"), t.Name(words.style.letter(name_of(variable)).base))
    formula = local_style(words, where).expression(tidy(derivative(where.forces["N"], variable) * way))
    place = local_position(words, where, root.at, root.exact)
    solved = t.row(t.equals(slashed(slope), formula, t.NOUGHT), IMPLIES, place)
    return SumRow(_row_label(where), solved, answer=_value_at(words, where, "N", root))


def _turns_with_the_shear(where: Internal) -> bool:
    """As it does wherever no load acts on the arc, so that N and V are a cosine and a sine of one angle."""
    variable, normal, shear = where.segment.variable, where.forces["N"], where.forces["V"]
    slopes = derivative(normal, variable), derivative(shear, variable)
    return any(not tidy(slopes[0] - shear * way) and not tidy(slopes[1] + normal * way) for way in (1, -1))


def _value_at(words: Vocabulary, where: Internal, key: str, root: Root) -> Math:
    style = replace(words.style, rounded=not root.exact)
    return t.equals(words.internal(key), style.quantity(where.value(key, root.at), force_dimension(key)))


def _takes_trials(peak: _Peak) -> bool:
    """Whether it is at a root of a full cubic or worse."""
    shear, root = peak.where.forces[peak.shear], peak.root
    terms = coefficients(shear, peak.where.segment.variable) or []
    is_full_cubic = len(terms) > 3 and sum(map(bool, terms)) > 2
    return not root.at.symbolic and (is_full_cubic or (not root.exact and len(shear.num) > 2))


def _is_by_symmetry(where: Internal, key: str, root: Root) -> bool:
    segment = where.segment
    is_midway = not tidy(root.at * 2 - segment.start - segment.end)
    return is_midway and is_a_symmetric_load(where.slopes[key], segment.edge, segment.start, segment.end)


def _put_in(words: Vocabulary, where: Internal, key: str, root: Root) -> Math | None:
    """The moment's formula at a peak, if a reader who works it out gets the printed value."""
    value = where.value(key, root.at)
    if not words.brief or value.symbolic or root.at.symbolic or where.segment.edge.centre is not None:
        return None
    place = origin_of(words.problem, where.segment).place(root.at)
    number = t.grouped(replace(words.style, rounded=not root.exact).in_full(place))
    formula = _formula(words, where, key, by_areas=False)
    working = t.with_value(formula, words.style.letter(name_of(where.segment.variable)), number)
    is_close = abs(t.printed_value(working) - float(value)) <= LAST_FIGURE * words.style.last_place(value.value)
    return t.equals(words.internal(key), working) if is_close else None


def _row_label(where: Internal) -> Math | None:
    return t.row(as_math(name), t.Sign(":")) if (name := stretch_name(where)) else None


def _conditions(words: Vocabulary, needs: Sequence[Exact]) -> list[Math]:
    return [words.condition(gap) for gap in needs]


def _only_if(words: Vocabulary, needs: Sequence[Exact]) -> Text:
    return words.say("extreme.only-if", conditions=_conditions(words, needs)) if needs else ()


def contender_text(words: Vocabulary, contender: Contender, key: str, side: int = 1) -> Text:
    """A value, with everywhere that it is reached. With `side` −1, the size of a negative one."""
    point, style = contender.point, replace(words.style, rounded=not contender.point.exact)
    value = style.quantity(point.value * side * page_sign(words.problem, key), force_dimension(key))
    texts = [_reach(words, reach, key, value if i == 0 else ()) for i, reach in enumerate(contender.reaches)]
    return words.say.listed([_trimmed(text) for text in texts])


def _trimmed(text: Text) -> Text:
    """Without the space that a value left out leaves at the start."""
    return (text[0].lstrip(), *text[1:]) if isinstance(text[0], str) else text


def _reach(words: Vocabulary, reach: Reach, key: str, value: Math | Text) -> Text:
    point, problem = reach.first, words.problem
    place = located(words, point.where, point.at, point.exact)
    if reach.last is not None and (corners := _corners(words, reach.first.where, reach.last.where)):
        end = located(words, reach.last.where, reach.last.at)
        return words.say("extreme.level-round", value=value, start=place, corners=corners, end=end)
    if reach.last is not None:
        return words.say("extreme.level", value=value, start=place, end=located(words, reach.last.where, reach.last.at))
    if problem.kind == "beam":
        return words.say(f"extreme.{point.face or 'at'}", value=value, place=place)
    joint = joint_at(problem, point.where.segment.edge, point.at)
    if joint is not None and joint in point.where.segment.joints and _may_jump(words, joint, key):
        return words.say("extreme.at-end", value=value, place=place, member=stretch_name(point.where))
    return words.say("extreme.at", value=value, place=place)


def _corners(words: Vocabulary, first: Internal, last: Internal) -> list[Math]:
    """The joints at which a frame turns, on the way from one straight segment to a later one."""
    start, end = first.segment, last.segment
    edges = [edge for edge in words.problem.edges if edge.path == start.edge.path and edge.centre is None]
    bends = (after for before, after in pairwise(edges) if before.tangent != after.tangent)
    between = (edge for edge in bends if float(start.start) < float(edge.start) < float(end.end))
    return [words.joint(edge.joints[0]) for edge in between]


def _may_jump(words: Vocabulary, joint: str, key: str) -> bool:
    """Whether the members at a joint can have different values there."""
    edges = words.problem.edges_at[joint]
    if key != "M" or len(edges) != 2 or edges[0].path != edges[1].path:
        return len(edges) > 1
    return any(force.couple and force.joint == joint for force in words.system.forces)


def _extremes(words: Vocabulary, segments: Sequence[Internal]) -> Iterator[Group]:
    texts: dict[str, list[Text]] = {"normal": [], "shear": [], "torque": [], "moment": []}
    for key in (key for key in live_forces(segments) if key != "N" or _axial_peak_is_plain(words, segments)):
        sentences = texts[{"N": "normal", "V": "shear", "T": "torque"}.get(key[0], "moment")]
        sentences += _constant(words, segments, key) or [_largest(words, segments, key, side) for side in (1, -1)]
    for kind, sentences in texts.items():
        if text := run_on(*sentences):
            yield (Paragraph(text, words.say(f"extreme.lead-{kind}")),)


def _constant(words: Vocabulary, segments: Sequence[Internal], key: str) -> list[Text]:
    value = segments[0].forces[key]
    if words.problem.members or value.running or any(where.forces[key] != value for where in segments):
        return []
    size = words.style.quantity(value * page_sign(words.problem, key), force_dimension(key))
    return [words.say("extreme.throughout", value=t.equals(words.internal(key), size))]


def _axial_peak_is_plain(words: Vocabulary, segments: Sequence[Internal]) -> bool:
    """Not if it would take a list of conditions on the symbols."""
    letters = {letter for where in segments for letter in symbols_in(where.forces["N"])}
    return len(letters - words.style.running) <= 1


def _largest(words: Vocabulary, segments: Sequence[Internal], key: str, side: int) -> Text:
    """The largest value on the positive (`side` 1) or negative side of the page's diagram, if there can be one."""
    say, assumptions = words.say, words.problem.assumptions
    sign = side * page_sign(words.problem, key)
    found = extreme(segments, key, sign, assumptions)
    contenders = [c for c in found.contenders if not assumptions.excludes(*c.point.needs, c.point.value * sign)]
    sagging = key == "M" and words.problem.kind == "beam"
    word = "largest" if side > 0 else "smallest"
    fields = {"force": (words.internal(key),), "which": say(f"extreme.word-{word}")}
    if found.hidden:
        spans = [stretch(words, where) for where in found.hidden]
        shear = words.internal({"M": "V", "Mz": "Vy", "My": "Vz"}.get(key, key))
        where = say("extreme.hidden", span=spans, M=fields["force"], V=(shear,))
        return run_on(say("extreme.unlocated", **fields), where)
    if not contenders:
        return ()
    always = any(not c.point.needs and assumptions.sign(c.point.value) for c in contenders)
    if len(contenders) == 1 and always and key == "N":
        return _largest_axial(words, segments, contenders[0], side)
    if len(contenders) == 1 and always:
        value = contender_text(words, contenders[0], key)
        return say(f"extreme.{word}-sagging" if sagging else f"extreme.{word}", value=value, **fields)
    values = _alternatives(words, replace(found, contenders=tuple(contenders)), key, fields["which"])
    return say("extreme.one-of" if always else "extreme.depends", values=values, **fields)


def _largest_axial(words: Vocabulary, segments: Sequence[Internal], contender: Contender, side: int) -> Text:
    """The largest tension or compression. Where there are ties too, it is said to be of the members that bend."""
    value, word = contender_text(words, contender, "N", side), "largest" if side > 0 else "smallest"
    if all(bar.body for bar in words.system.of_kind(UnknownKind.BAR)):
        return words.say(f"extreme.{word}-axial", value=value)
    follows_tension = side < 0 and _largest(words, segments, "N", 1)
    return words.say("extreme.their-compression" if follows_tension else f"extreme.{word}-axial-bent", value=value)


def _alternatives(words: Vocabulary, found: Extreme, key: str, which: Text) -> Text:
    say, texts = words.say, [contender_text(words, contender, key) for contender in found.contenders]
    needs = [_conditions(words, contender.point.needs) for contender in found.contenders]
    if found.first_wins and len(texts) == 2:
        return say("extreme.otherwise", value=texts[0], conditions=needs[0], other=texts[1])
    options = [
        say("extreme.provided", value=text, conditions=conditions) if conditions else text
        for text, conditions in zip(texts, needs, strict=True)
    ]
    if len(options) == 1:
        return options[0]
    return say("extreme.greatest", values=joined(options, "; "), which=which)


def _zeros(words: Vocabulary, solution: Solution) -> list[Group]:
    """The points of contraflexure."""
    segments = solution.segments
    say, changes = words.say, contraflexure(segments, words.problem.assumptions)
    unreadable = {change.where for change in changes if _has_long_conditions(change)}
    alike = _alike_changes(words, changes, unreadable)
    if words.brief and not any(change.root.needs or change.until for group in alike for change in group):
        groups = _listed_changes(words, alike, by_areas=solution.by_areas)
    else:
        groups = [_changes(words, group, by_areas=solution.by_areas) for group in alike]
    hidden = [where for where in segments if where in unreadable or not where.zeros["M"].complete]
    if hidden:
        groups.append((Paragraph(say("extreme.hidden-zero", span=[stretch(words, where) for where in hidden])),))
    if groups and isinstance(first := groups[0][0], Paragraph):
        groups[0] = replace(first, lead=say("extreme.lead-zero")), *groups[0][1:]
    return groups


def _has_long_conditions(change: Contraflexure) -> bool:
    return sum(need.weight for need in change.root.needs) > _LONGEST_CONDITIONS


def _alike_changes(
    words: Vocabulary, changes: Sequence[Contraflexure], left_out: set[Internal]
) -> list[list[Contraflexure]]:
    """The runs of sign changes that one sentence can tell."""
    solved = {change.where for change in changes if not _is_at_a_break(words, change)}

    def likeness(change: Contraflexure) -> object:
        is_listed = words.brief and change.where not in solved and change.until is None
        return None if is_listed else change.where, change.root.needs, change.until

    return [list(run) for _, run in groupby((c for c in changes if c.where not in left_out), key=likeness)]


def _changes(words: Vocabulary, changes: list[Contraflexure], *, by_areas: bool) -> Group:
    say, where, until, needs = words.say, changes[0].where, changes[0].until, changes[0].root.needs
    places = [located(words, change.where, change.root.at, change.root.exact) for change in changes]
    proviso = say("extreme.happens-if", conditions=_conditions(words, needs)) if needs else ()
    if until is not None:
        text = say("extreme.across", start=places[0], end=located(words, until, until.segment.end))
        return (Paragraph(run_on(text, proviso)),)
    equation = t.equals(words.internal("M"), _formula(words, where, "M", by_areas=by_areas), t.NOUGHT)
    if not words.brief:
        return (Paragraph(run_on(say("extreme.contraflexure", equation=equation, places=places), proviso)),)
    if all(_is_at_a_break(words, change) for change in changes):
        return (Paragraph(run_on(say("brief.changes-at", places=places), proviso)),)
    key = "brief.changes-if" if needs else "brief.changes-in"
    text = say(key, span=stretch(words, where), conditions=_conditions(words, needs))
    return Paragraph(text), sums(_zero_moment(words, changes, by_areas=by_areas))


def _zero_moment(words: Vocabulary, changes: list[Contraflexure], *, by_areas: bool) -> SumRow:
    where = changes[0].where
    equation = t.equals(words.internal("M"), _formula(words, where, "M", by_areas=by_areas), t.NOUGHT)
    roots = t.joined((local_position(words, where, c.root.at, c.root.exact) for c in changes), t.COMMA, t.SPACE)
    return SumRow(equation=equation, answer=roots)


def _listed_changes(words: Vocabulary, alike: list[list[Contraflexure]], *, by_areas: bool) -> list[Group]:
    """One sentence for them all, and a row for each segment in which an equation must be solved."""
    if not alike:
        return []
    solved, places = list[list[Contraflexure]](), list[Text]()
    for group in alike:
        if all(_is_at_a_break(words, change) for change in group):
            places += [located(words, change.where, change.root.at, change.root.exact) for change in group]
        else:
            solved.append(group)
    key = "brief.changes-in"
    if places:
        key = "brief.changes-too" if solved else "brief.changes-at"
    spans = list(dict.fromkeys(stretch(words, group[0].where) for group in solved))
    rows = [_zero_moment(words, group, by_areas=by_areas) for group in solved]
    if len(rows) > 1:
        rows = [replace(row, principle=_row_label(group[0].where)) for row, group in zip(rows, solved, strict=True)]
    return _under(Paragraph(words.say(key, places=places, span=spans)), rows)


def _is_at_a_break(words: Vocabulary, change: Contraflexure) -> bool:
    """At the end of its segment or at a hinge, where no equation is needed to find it."""
    segment, at = change.where.segment, change.root.at
    return (
        at in (segment.start, segment.end) or joint_at(words.problem, segment.edge, at) in words.problem.shared_joints
    )
