"""The part of a solution that finds internal forces and draws their diagrams."""

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.exact.calculus import name_of
from tutor.figures.diagrams import beam_diagrams, convention_figure, frame_diagram, page_sign
from tutor.figures.freebody import Reading
from tutor.notation import tree as t
from tutor.notation.senses import dimension, name
from tutor.notation.terms import Writer
from tutor.notation.tree import Math
from tutor.notation.working import work
from tutor.rendering.document import Answer, Figure, Gallery, Group, Panel, Paragraph, Section, Text
from tutor.rendering.landmarks import landmark_section
from tutor.rendering.narration import Narrator
from tutor.rendering.phrases import run_on
from tutor.rendering.resultants import resultant_groups
from tutor.rendering.segments import live_forces, span, stretch_name
from tutor.rendering.vectors import vector_table
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.bending import Internal
from tutor.solving.solution import Solution
from tutor.solving.steps import Equation
from tutor.statics.internal import local_axes


def bending_sections(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    words, cuts = narrator.words, (*solution.sections, *solution.segments)
    if not cuts:
        return
    skip_normal = solution.problem.kind == "beam" and "N" not in live_forces(cuts) and not solution.sections
    yield _convention(words, skip_normal)
    for where in cuts:
        yield _cut(narrator, where, skip_normal)
    if solution.segments and solution.problem.find.diagrams:
        yield from landmark_section(narrator, solution.segments)
        yield _diagrams(words, solution)


def _convention(words: Vocabulary, skip_normal: bool) -> Section:
    problem, say = words.problem, words.say
    letters = {key: words.internal(key) for key in "NVMT"}
    if problem.dimension == 3:
        axes = {axis: t.Name(axis + "′") for axis in "xyz"}
        text = say(f"convention.space-{problem.conventions.shear}", **letters, **axes)
        return Section((Panel(((Paragraph(text),),)),), say("title.convention"))
    text = run_on(
        say("convention.walk") if problem.kind == "frame" else (),
        say("convention.no-normal" if skip_normal else "convention.normal", **letters),
        say(f"convention.shear-{problem.conventions.shear}", **letters),
        say("convention.moment", **letters),
        say(f"convention.{problem.conventions.moment_diagram}", **letters) if problem.find.diagrams else (),
    )
    figure = Figure(partial(convention_figure, problem, with_normal=not skip_normal), say("describe.convention"))
    return Section((Panel(((Paragraph(text),),), figure),), say("title.convention"))


def section_name(words: Vocabulary, where: Internal) -> Text:
    cut, beam = where.cut, words.problem.kind == "beam"
    key = "at" if not cut.face else cut.face if beam else "end"
    return words.say(f"cut.{key}", joint=words.joint(cut.joint or ""), member=stretch_name(where))


def _cut(narrator: Narrator, where: Internal, skip_normal: bool) -> Section:
    words, say, cut = narrator.words, narrator.say, where.cut
    board = narrator.board(cut.body)
    writer = Writer(board, cut.body)
    groups: list[Group] = [
        (Paragraph(run_on(kept_side(words, where), _axes(words, where))), *vector_table(words, where.step, board))
    ]
    known = {(force.size, force.point) for force in words.system.forces} if narrator.values else set()
    fresh = [f for f in cut.body.forces if f.resultant and (f.size, f.point) not in known]
    groups += resultant_groups(words, fresh, board.style)
    readings, idle = [], []
    for equation in where.step.equations:
        assert equation.finds is not None
        if equation.finds.name == "N" and skip_normal:
            continue
        label = sum_label(words, equation)
        working = work(writer, equation, {})
        if len(working.terms) == 1:
            idle.append(name(equation.finds))
            continue
        readings.append(Reading(equation.sum, working.terms, label))
        value = equation.result[None] * board.sense(equation.finds)
        answer = Answer(t.equals(name(equation.finds), board.style.quantity(value, dimension(equation.finds))))
        groups.append((narrator.lines(words.principle(equation.sum, label), working, [answer]), answer))
    if idle:
        groups.append((Paragraph(say("cut.idle", forces=idle)), Answer(t.equals(*idle, t.NOUGHT))))
    if cut.joint:
        title = say("title.internal", where=section_name(words, where))
    else:
        groups += _slope_check(words, where)
        title = say(
            "title.segment" if stretch_name(where) else "title.stretch",
            member=stretch_name(where),
            span=span(words, where),
        )
    return narrator.numbered(title, [Panel(tuple(groups), narrator.figure(writer, readings, "N" * skip_normal, fresh))])


def _axes(words: Vocabulary, where: Internal) -> Text:
    if words.problem.dimension == 2:
        return ()
    axes = zip("xyz", local_axes(words.problem, where.segment.edge.tangent), strict=True)
    return words.say("cut.axes", axes=[t.equals(t.Name(axis + "′"), words.vector(way)) for axis, way in axes])


def sum_label(words: Vocabulary, equation: Equation) -> str:
    key = equation.finds.name if equation.finds else ""
    if words.problem.dimension == 3:
        return (key[1:] or "x") + "′"
    return words.say.word("word.cut") if key == "M" else equation.sum.axis_name or {"N": "t", "V": "n"}[key]


def kept_side(words: Vocabulary, where: Internal) -> Text:
    say, cut, edge = words.say, where.cut, where.segment.edge
    if words.problem.kind == "beam":
        side = say("side.left" if cut.behind else "side.right")
    else:
        side = say("side.with", joints=[t.Name(joint) for joint in words.problem.joints if joint in cut.body.parts][:3])
    origin = "beam" if words.problem.kind == "beam" else "path" if edge.centre is None else "arc"
    at = say(
        f"cut.{origin}",
        variable=words.style.letter(name_of(edge.variable)),
        joint=t.Name(edge.path[0]),
        path=t.Name("".join(edge.path)),
    )
    why = "free" if not cut.needs else "fewer" if cut.count < cut.rival else "plain"
    return run_on(() if cut.joint else at, say(f"cut.keep-{why}", side=side))


def _slope_check(words: Vocabulary, where: Internal) -> list[Group]:
    problem, segment = words.problem, where.segment
    if problem.dimension == 3 or not where.forces["M"]:
        return []
    style, moment = words.style_along(segment), words.internal("M")
    step: Math = t.Name("d" + style.letter(name_of(segment.variable)).base)
    if segment.edge.centre is not None:
        step = t.row(t.grouped(style.given(segment.edge.speed)), t.THIN, step)
    left = t.Fraction(t.Name("d" + moment.base, moment.sub), step)
    shear = t.signed_sum([(page_sign(problem, "V"), words.internal("V"))])
    test = t.row(t.equals(left, style.result(where.forces["V"]), shear), t.SPACE, t.Sign("✓"))
    return [(Paragraph(words.say("cut.slope", test=test)),)]


def _diagrams(words: Vocabulary, solution: Solution) -> Section:
    problem, say, segments = words.problem, words.say, solution.segments
    keys = live_forces(segments)
    if not keys:
        figures = []
    elif problem.kind == "beam":
        drawn = partial(beam_diagrams, words.system, words.style, segments, keys)
        figures = [Figure(drawn, say("describe.diagram", forces=[words.internal(key) for key in keys]))]
    else:
        figures = [
            Figure(
                partial(frame_diagram, words.system, words.style, segments, key),
                say("describe.diagram", forces=[words.internal(key)]),
            )
            for key in keys
        ]
    idle = [words.internal(key) for key in segments[0].forces if key not in keys]
    notes = run_on(
        say("diagram.idle", forces=idle) if idle else (),
        say("diagram.sides") if problem.kind == "frame" and problem.dimension == 2 and keys else (),
        say("diagram.symbolic") if problem.symbols and keys else (),
    )
    groups: list[Group] = [(Gallery(tuple(figures)),)] if figures else []
    groups += [(Paragraph(notes),)] if notes else []
    if free := _moment_free(words, segments):
        groups.append(
            (
                Paragraph(
                    say("diagram.check", joints=free, test=t.equals(words.internal("M"), t.NOUGHT)),
                    say("diagram.lead-check"),
                ),
            )
        )
    return Section((Panel(tuple(groups)),), say("title.diagrams"))


def _moment_free(words: Vocabulary, segments: Sequence[Internal]) -> list[Math]:
    """Hinges and ends with no couple on them, where the formulas do give M = 0."""
    problem, found = words.problem, []
    turned = {(force.joint, force.on[1:]) for force in words.system.forces if force.couple and force.joint}
    for body in problem.bodies if problem.dimension == 2 else ():
        ends = [joint for joint in body.joints if sum(joint in edge.joints for edge in body.edges) == 1]
        for edge in body.edges:
            for joint, at in zip(edge.joints, (edge.start, edge.end), strict=True):
                here = (where for where in segments if where.segment.holds(edge, at))
                if joint in ends and (joint, body.name) not in turned and not next(here).value("M", at):
                    found.append(joint)
    return [t.Name(joint) for joint in dict.fromkeys(found)]
