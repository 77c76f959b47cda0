"""The part of a solution that finds the internal forces at each cut."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Literal

from tutor.exact import AXES, tidy
from tutor.exact.calculus import name_of
from tutor.figures.convention import convention_figure
from tutor.figures.loads import has_a_formula
from tutor.figures.plots import page_sign
from tutor.figures.sketch import ShownSum
from tutor.model.joints import is_named
from tutor.narration.areas import area_panel
from tutor.narration.document import (
    BoxedResult,
    Figure,
    Group,
    Panel,
    Paragraph,
    Section,
    SumRow,
    Text,
    sums,
    text_panel,
)
from tutor.narration.geometry import arc_limit
from tutor.narration.integration import by_integration, is_integrated
from tutor.narration.narrator import Narrator, paragraphs
from tutor.narration.outcomes import Outcome
from tutor.narration.phrases import run_on
from tutor.narration.reasons import how_to_read
from tutor.narration.reduction import is_worth_reducing, reading_of, reduction_text
from tutor.narration.resultants import resultant_groups
from tutor.narration.segments import (
    force_dimension,
    internal_table,
    live_forces,
    local_position,
    local_span,
    local_style,
    section_name,
    stretch,
    stretch_name,
)
from tutor.narration.vectors import vector_table
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import dimension, name
from tutor.notation.terms import Writer, needs_angles
from tutor.notation.tree import Math
from tutor.notation.working import work
from tutor.solving.bending import Internal
from tutor.solving.members import Reduction, mirrored_segments, reduced_to_the_end
from tutor.solving.solution import Solution
from tutor.solving.steps import Equation, Step
from tutor.statics.forces import Force, UnknownKind
from tutor.statics.internal import joint_at, local_axes
from tutor.statics.origins import origin_of

_LONGEST_ORDINATE = 5  # in terms


def bending_sections(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    words = narrator.words
    if not solution.sections and not solution.segments:
        return
    if not words.brief:
        yield _convention(words, solution)
    has_formulas = bool(solution.segments) and not solution.by_areas
    if words.brief and has_formulas:
        yield from _segments(narrator, solution)
        yield from (_substituted(narrator, where, solution.segments) for where in solution.sections)
    else:
        yield from (_cut(narrator, where, _has_no_normal(solution)) for where in solution.sections)
        yield from _segments(narrator, solution)


def _segments(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    """The steps that find the internal forces all along: by areas, or by a cut, an integral or symmetry for each."""
    words, segments = narrator.words, solution.segments
    if not segments:
        return
    if solution.by_areas:
        panel = area_panel(words, segments, narrator.board(words.system.whole))
        yield narrator.numbered(words.say("area.title"), [panel])
        return
    images, skip_normal = mirrored_segments(words.system, segments) if words.brief else {}, _has_no_normal(solution)
    for before, where in zip((None, *segments), segments, strict=False):
        if is_integrated(words, where):
            groups = (*by_integration(words, where, before), tuple(paragraphs(_at_the_ends(words.carrying, where))))
            yield narrator.numbered(_title(words, where), [Panel(tuple(filter(None, groups)))])
        elif where not in images:
            yield _cut(narrator, where, skip_normal)
    if images:
        yield narrator.numbered(words.say("symmetry.other-half"), [_mirrored(words, images)])


def _has_no_normal(solution: Solution) -> bool:
    return solution.problem.kind == "beam" and not solution.sections and "N" not in live_forces(solution.segments)


def convention_text(words: Vocabulary, solution: Solution) -> Text:
    problem, say = words.problem, words.say
    letters = {key: words.internal(key) for key in "NVMT"}
    if problem.dimension == 3:
        axes = {axis: t.Name(axis + "′") for axis in "xyz"}
        return say(f"{'brief' if words.brief else 'convention'}.space-{problem.conventions.shear}", **letters, **axes)
    shear, side = problem.conventions.shear, problem.conventions.moment_diagram
    normal = say("convention.no-normal" if _has_no_normal(solution) else "convention.normal", **letters)
    if words.brief:
        normal = () if _has_no_normal(solution) else normal
        drawn = say("convention.tension-side", **letters) if problem.wanted.diagrams and side == "tension-side" else ()
        kind = "beam" if all(edge.tangent == AXES["x"] for edge in problem.edges) else "frame"
        senses = say(f"brief.{kind}-shear-{shear}", **letters)
        return run_on(_origin(words), normal, senses, drawn, _hidden_units(words, solution))
    return run_on(
        say("convention.walk") if problem.kind == "frame" else (),
        normal,
        say(f"convention.shear-{shear}", **letters),
        say("convention.moment", **letters),
        say(f"convention.{side}", **letters) if problem.wanted.diagrams else (),
    )


def _hidden_units(words: Vocabulary, solution: Solution) -> Text:
    """A moment such as 12F or 90L shows no unit, though its number is measured in one."""
    problem, units = words.problem, words.problem.units
    has_lettered_lengths = any(part.symbolic for point in problem.joints.values() for part in point)
    if words.style.symbolic and not has_lettered_lengths and units.length and not words.style.arm_unit:
        return words.say("brief.lengths-in", length=units.length)
    if words.style.arm_unit and not _shows_its_arms(words, solution):
        load = next((words.style.letter(symbol) for symbol in problem.symbols), t.UNITY)
        short, length = t.row(t.Number("2"), load), t.Brackets(words.style.with_unit(t.Number("2"), "length"))
        return words.say("brief.length-unit", short=short, full=t.row(length, load))
    if has_lettered_lengths and not words.style.symbolic and units.force and units.length:
        return words.say("brief.moment-unit", length=units.length, unit=units.of("moment"))
    return ()


def _shows_its_arms(words: Vocabulary, solution: Solution) -> bool:
    ends = (where.value("M", at) for where in solution.segments for at in (where.segment.start, where.segment.end))
    moments = (words.style.result(moment) for moment in ends if moment)
    return words.problem.dimension == 2 and all(words.style.with_arm(moment) != moment for moment in moments)


def _origin(words: Vocabulary) -> Text:
    problem = words.problem
    at_zero = [joint for joint, point in problem.joints.items() if is_named(joint) and not point.x]
    is_said = any(has_a_formula(run) for run in words.system.runs)
    if problem.kind != "beam" or not at_zero or is_said:
        return ()
    return words.say("brief.origin", variable=words.style.letter("x"), joint=t.Name(at_zero[0]))


def _convention(words: Vocabulary, solution: Solution) -> Section:
    draw = partial(convention_figure, words.problem, with_normal=not _has_no_normal(solution))
    figure = Figure(draw, words.say("describe.convention")) if words.problem.dimension == 2 else None
    return Section((Panel(((Paragraph(convention_text(words, solution)),),), figure),), words.say("title.convention"))


def _substituted(narrator: Narrator, section: Internal, segments: Sequence[Internal]) -> Section:
    """A section needs no cut of its own once the formulas of its segment are known."""
    words, at = narrator.words, section.cut.at
    where = next(other for other in segments if other.segment.holds(section.segment.edge, at))
    text = words.say("cut.put-in", place=local_position(words, where, at), span=stretch(words, where))
    rows = []
    for key, value in section.forces.items():
        result = words.style.quantity(value * page_sign(words.problem, key), force_dimension(key))
        rows.append(t.equals(words.internal(key), result))
    lines = (SumRow(answer=t.joined(rows[i : i + 3], t.COMMA, t.SPACE)) for i in range(0, len(rows), 3))
    return narrator.numbered(_title(words, section), [Panel(((Paragraph(text), sums(*lines)),))])


def _mirrored(words: Vocabulary, images: Mapping[Internal, Internal]) -> Panel:
    pairs = [
        words.say("symmetry.mirrors", image=stretch_name(image), source=stretch_name(source))
        for image, source in images.items()
    ]
    key = "symmetry.segments-alike" if all(_runs_back(*pair) for pair in images.items()) else "symmetry.segments"
    text = words.say(key, pairs=pairs, variable=words.style.letter("s"), **{k: words.internal(k) for k in "NVM"})
    return text_panel(Paragraph(text), internal_table(words, list(images), "table.segment"))


def _runs_back(image: Internal, source: Internal) -> bool:
    """Whether a walk along one is the mirror image of a walk back along the other, which keeps N and M and flips V."""
    one, other = image.segment.edge.tangent, source.segment.edge.tangent
    return not tidy(one.x - other.x) and not tidy(one.y + other.y)


def _title(words: Vocabulary, where: Internal) -> Text:
    if where.cut.joint:
        return words.say("title.internal", where=section_name(words, where))
    key = "title.segment" if stretch_name(where) else "title.stretch"
    return words.say(key, member=stretch_name(where), span=local_span(words.carrying, where))


def _cut(narrator: Narrator, where: Internal, skip_normal: bool) -> Section:
    words, title = narrator.words, _title(narrator.words, where)
    if words.brief and not where.cut.count:
        zeros = t.equals(*(words.internal(key) for key in where.forces if key != "N" or not skip_normal), t.NOUGHT)
        why = Paragraph(words.say("brief.bare", side=_side(words, where), zeros=zeros))
        return narrator.numbered(title, [text_panel(why)])
    board = replace(narrator.board(where.step.body), style=local_style(words, where))
    reduction = reduced_to_the_end(where, narrator.values) if is_worth_reducing(where, board) else None
    step = reduction.step if reduction else where.step
    labels = {equation.sum: sum_label(words, equation) for equation in step.equations}
    writer = Writer(board, step.body, needs_angles(step.body, list(labels), board))
    fresh = _fresh_resultants(narrator, step)
    opening = _opening(narrator, where, step, has_resultants=bool(fresh))
    groups: list[Group] = [(*paragraphs(opening), *vector_table(words, step, writer.board, labels.__getitem__))]
    groups += resultant_groups(words, fresh, writer.style.carrying, on_a_cut=True)
    readings, sums_ = _sums(narrator, step, writer, reduction, skip_normal)
    groups += sums_
    if not where.cut.joint:
        groups += (
            [tuple(paragraphs(_at_the_ends(words.carrying, where)))] if words.brief else _slope_check(words, where)
        )
    figure = narrator.figure(writer, readings, ["N"] if skip_normal else _not_drawn(words, step), fresh)
    return narrator.numbered(title, [Panel(tuple(filter(None, groups)), figure)])


def _fresh_resultants(narrator: Narrator, step: Step) -> list[Force]:
    """Those on a cut's free body that the page has still to work out."""
    words = narrator.words
    known = {(force.size, force.point) for force in words.system.forces} if narrator.values else set()
    fresh = [force for force in step.body.forces if force.resultant and (force.size, force.point) not in known]
    return [force for force in fresh if not words.brief or narrator.is_new((force.size, force.point))]


def _opening(narrator: Narrator, where: Internal, step: Step, *, has_resultants: bool) -> Text:
    words = narrator.words
    sentences = [_why_this_side(narrator, where), _axes(words, where), _hinges_inside(narrator, where)]
    if words.problem.dimension == 2 and is_oblique(step.equations[0].sum.axis) and narrator.is_new("turned axes"):
        along, across = map(t.Name, _turned_axes(words))
        sentences.append(words.say("cut.turned-axes", t=along, n=across))
    if words.brief and has_resultants and narrator.is_new("resultants"):
        sentences.append(words.say("brief.resultants"))
    return run_on(*sentences)


def _not_drawn(words: Vocabulary, step: Step) -> list[str]:
    """Six arrows on one face are hard to read, so in space the brief page leaves out those with no load to balance."""
    if words.problem.dimension == 2 or not words.brief:
        return []
    idle = [equation.finds.name for equation in step.equations if equation.finds and len(equation.terms) == 1]
    return idle if len(idle) > 1 else []


def _why_this_side(narrator: Narrator, where: Internal) -> Text:
    """On the brief page, the reason for a beam's side is given once."""
    words, segment = narrator.words, where.segment
    if words.brief and words.problem.kind == "beam" and not narrator.is_new(("side", where.cut.behind)):
        return words.say("cut.keep-plain", side=_side(words, where))
    is_on_an_arc = segment.edge.centre is not None and not where.cut.joint
    limits = [arc_limit(words, where, at) for at in (segment.start, segment.end)] if is_on_an_arc else []
    is_backward = is_on_an_arc and origin_of(words.problem, segment).way < 0
    how = words.say("cut.both-ways" if is_backward else "cut.at-the-centre")
    limits = [how if narrator.is_new("angles") else (), *limits] if any(limits) else []
    is_explained = not words.brief or narrator.is_new(("why", _why_kept(where)))
    return run_on(
        kept_side(words, where, with_reason=is_explained), *(limit for limit in limits if narrator.is_new(limit))
    )


def _hinges_inside(narrator: Narrator, where: Internal) -> Text:
    inner = [edge.joints[0] for edge in where.segment.edges[1:]]
    hinges: list[Math] = [t.Name(joint) for joint in inner if joint in narrator.words.problem.shared_joints]
    is_due = hinges and narrator.words.problem.kind == "beam" and narrator.is_new("hinge inside")
    return narrator.say("cut.hinge-inside", joints=hinges) if is_due else ()


def _at_the_ends(words: Vocabulary, where: Internal) -> Text:
    """The ordinates of the diagrams, for each force that varies."""
    segment, ends = where.segment, list[Text]()
    keys = [key for key in where.forces if where.slopes[key]]
    for at in (segment.start, segment.end):
        values = {key: where.value(key, at) * page_sign(words.problem, key) for key in keys}
        if not keys or any(value.symbolic and value.weight > _LONGEST_ORDINATE for value in values.values()):
            return ()
        ordinates: list[Math] = [
            t.equals(words.internal(key), words.style.quantity(value, force_dimension(key)))
            for key, value in values.items()
        ]
        joint = joint_at(words.problem, segment.edge, at)
        place = t.Name(joint) if joint and is_named(joint) else local_position(words, where, at)
        key = "cut.ordinates"
        if _jumps(words, joint, keys):
            at_start, at_end = ("-after", "-before") if words.problem.kind == "beam" else ("-past", "-short-of")
            key += at_end if at == segment.end else at_start
        ends.append(words.say(key, values=ordinates, place=place))
    return words.say("cut.ends", start=ends[0], end=ends[1])


def _jumps(words: Vocabulary, joint: str | None, keys: Sequence[str]) -> bool:
    """Whether one of these forces has two values at a joint that a plane member runs smoothly through."""
    edges = words.problem.edges_at[joint] if joint and words.problem.dimension == 2 else []
    if len(edges) != 2 or (along := edges[0].tangent_at(edges[0].end)) != edges[1].tangent_at(edges[1].start):
        return False
    acting = [force for force in words.system.forces if force.joint == joint and not force.resultant]
    outer = (force for force in acting if not force.unknown or force.unknown.kind is not UnknownKind.PIN)
    parts = ({"N": f.vector.dot(along), "V": f.vector.cross(along).z, "M": f.couple.z} for f in outer)
    return any(tidy(part[key]) for part in parts for key in keys)


def _sums(
    narrator: Narrator, step: Step, writer: Writer, reduction: Reduction | None, skip_normal: bool
) -> tuple[list[ShownSum], list[Group]]:
    words, board = narrator.words, writer.board
    readings, groups, idle = list[ShownSum](), list[Group](), list[Math]()
    for equation in step.equations:
        unknown = equation.finds
        assert unknown is not None
        label, working = sum_label(words, equation), work(writer, equation, {})
        found = {**writer.board.values, unknown: equation.result[None]}
        writer = replace(writer, board=replace(board, values=found))
        if unknown.name == "N" and skip_normal:
            continue
        if len(working.terms) == 1 and (not words.brief or words.problem.dimension == 3):
            idle.append(name(unknown))
            continue
        readings.append(reading := ShownSum(equation.sum, working.terms, label))
        notes = [note for note in how_to_read(words, reading, step.body) if narrator.is_new(note)]
        if reduction and unknown.is_moment:
            fine = writer.finer(working.extra) if working.extra else writer
            about_the_end = reading_of(fine, reduction)
            notes.append(reduction_text(words, fine, reduction, about_the_end))
            notes += [words.say("reduce.along")] if narrator.is_new("along the member") else []
            readings += [about_the_end] if about_the_end.terms else []
        result = equation.result[None] * board.sense(unknown)
        style = board.style.finer(words.carrying.extra) if step.body.typical else board.style
        value = style.quantity(result, dimension(unknown))
        written = narrator.written(
            words.principle(equation.sum, label, step.body), working, Outcome(t.equals(name(unknown), value))
        )
        groups.append((*paragraphs(run_on(*notes)), *written))
    if idle:
        zeros = t.equals(*idle, t.NOUGHT)
        if words.brief:
            left_out = words.say("brief.not-drawn") if _not_drawn(words, step) and narrator.is_new("not drawn") else ()
            groups.append((Paragraph(run_on(words.say("brief.idle", forces=idle, zeros=zeros), left_out)),))
        else:
            groups.append((Paragraph(words.say("cut.idle", forces=idle)), BoxedResult(zeros)))
    return readings, groups


def _axes(words: Vocabulary, where: Internal) -> Text:
    if words.problem.dimension == 2:
        return ()
    axes = zip("xyz", local_axes(words.problem, where.segment.edge.tangent), strict=True)
    given = words.say("cut.axes", axes=[t.equals(t.Name(axis + "′"), words.vector(way)) for axis, way in axes])
    return run_on(given, () if where.cut.behind else words.say("cut.back-face", axis=t.row(t.MINUS, t.Name("x′"))))


def sum_label(words: Vocabulary, equation: Equation) -> str:
    key = equation.finds.name if equation.finds else ""
    if words.problem.dimension == 3:
        return (key[1:] or "x") + "′"
    if key == "M":
        return words.say.word("word.cut")
    return equation.sum.axis_name or _turned_axes(words)["NV".index(key)]


def _turned_axes(words: Vocabulary) -> tuple[str, str]:
    """Along a member and across it."""
    return ("x′", "y′") if {"t", "n"} & set(words.problem.symbols) else ("t", "n")


def kept_side(words: Vocabulary, where: Internal, *, with_reason: bool = True) -> Text:
    keep = words.say(f"cut.keep-{_why_kept(where) if with_reason else 'plain'}", side=_side(words, where))
    if where.cut.joint:
        return keep
    edge, origin = where.segment.edge, origin_of(words.problem, where.segment)
    joint = joint_at(words.problem, edge, origin.at)
    if words.problem.kind == "beam":
        key = "cut.beam"
    elif edge.centre is None:
        key = "cut.member"
    else:
        key = "cut.arc" if joint else "cut.crown"
    variable, start = words.style.letter(name_of(edge.variable)), t.Name(joint or "")
    return run_on(words.say(key, variable=variable, joint=start), keep)


def _side(words: Vocabulary, where: Internal) -> Text:
    if words.problem.kind == "beam":
        return words.say("side.left" if where.cut.behind else "side.right")
    if not where.cut.joint:
        own = [joint for edge in words.problem.edges if edge.body == where.segment.edge.body for joint in edge.joints]
        tips = [joint for joint in own if own.count(joint) == 1 and joint in where.cut.body.parts]
        joint = tips[0] if len(tips) == 1 else where.cut.kept_end
        if joint in words.problem.shared_joints:  # the other pieces at that pin are not kept
            piece = next(body for body in words.problem.bodies if body.name == where.segment.edge.body)
            return words.say("side.of-piece", piece=t.Name("".join(piece.joints)), joint=t.Name(joint))
        return words.say("side.with", joints=[t.Name(joint)])
    return words.say("side.with", joints=[t.Name(j) for j in words.problem.joints if j in where.cut.body.parts][:3])


def _why_kept(where: Internal) -> Literal["free", "fewer", "plain"]:
    """The side needs no force that had to be found, or it has fewer forces than the other, or neither."""
    if not where.cut.needs:
        return "free"
    return "fewer" if where.cut.count < where.cut.rival else "plain"


def _slope_check(words: Vocabulary, where: Internal) -> list[Group]:
    problem, segment = words.problem, where.segment
    if problem.dimension == 3 or not where.forces["M"]:
        return []
    style, moment = local_style(words, where), words.internal("M")
    step: Math = t.Name("d" + style.letter(name_of(segment.variable)).base)
    if segment.edge.centre is not None:
        step = t.row(t.grouped(style.given(segment.edge.speed)), t.THIN, step)
    left = t.Fraction(t.Name("d" + moment.base, moment.sub), step)
    way = origin_of(problem, segment).way
    shear = t.signed_sum([(page_sign(problem, "V") * way, words.internal("V"))])
    test = t.row(t.equals(left, style.result(where.forces["V"] * way), shear), t.SPACE, t.Sign("✓"))
    return [(Paragraph(words.say("cut.slope", test=test)),)]
