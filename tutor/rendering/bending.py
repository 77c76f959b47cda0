"""The part of a solution that finds internal forces, their extremes and their diagrams."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from tutor.exact import Exact, tidy
from tutor.exact.calculus import derivative, name_of
from tutor.figures.diagrams import beam_diagrams, convention_figure, frame_diagram, page_sign
from tutor.figures.freebody import Reading
from tutor.notation import tree as t
from tutor.notation.numbers import letter
from tutor.notation.senses import dimension, name
from tutor.notation.terms import Writer
from tutor.notation.tree import Math
from tutor.notation.working import work
from tutor.problem.model import is_named
from tutor.rendering.document import Answer, Block, Figure, Gallery, Group, Panel, Paragraph, Section, Text, display
from tutor.rendering.narration import Narrator
from tutor.rendering.phrases import run_on
from tutor.rendering.resultants import coordinate, position, resultant_groups
from tutor.rendering.vectors import vector_table
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.bending import Internal, Ordinate, contraflexure, extreme
from tutor.solving.roots import Root
from tutor.solving.solution import Solution
from tutor.solving.steps import Equation
from tutor.statics.internal import local_axes


def force_name(key: str) -> t.Name:
    return t.Name(key[0], key[1:])


def force_dimension(key: str) -> str:
    return "moment" if key[0] in "MT" else "force"


def live_forces(cuts: Sequence[Internal]) -> list[str]:
    """The internal forces that are not zero everywhere."""
    return [key for key in cuts[0].forces if any(where.forces[key] for where in cuts)]


def bending_sections(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    words, cuts = narrator.words, (*solution.sections, *solution.segments)
    if not cuts:
        return
    skip_normal = solution.problem.kind == "beam" and "N" not in live_forces(cuts) and not solution.sections
    yield _convention(words, skip_normal)
    for where in cuts:
        yield _cut(narrator, where, skip_normal)
    if solution.segments and solution.problem.find.diagrams:
        zeros = list(_zeros(words, solution.segments))
        if groups := [*_peaks(words, solution.segments), *_extremes(words, solution.segments), *zeros]:
            yield narrator.numbered(words.say("title.extremes" if zeros else "title.largest"), [Panel(tuple(groups))])
        yield _diagrams(words, solution)


def _convention(words: Vocabulary, skip_normal: bool) -> Section:
    problem, say = words.problem, words.say
    letters = {key: t.Name(key) for key in "NVMT"}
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


def span(words: Vocabulary, where: Internal) -> Math:
    segment = where.segment
    start, end = (coordinate(words.style, segment.edge, at) for at in (segment.start, segment.end))
    bare = t.parts_of(start)[:-2] if isinstance(t.parts_of(start)[-1], t.Words) else (start,)
    return t.row(*bare, t.LESS, letter(name_of(segment.variable)), t.LESS, end)


def stretch_name(where: Internal) -> Text:
    joints = where.segment.joints
    return (t.Name("".join(joints)),) if all(map(is_named, joints)) else ()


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
    groups += resultant_groups(words, [f for f in cut.body.forces if f.resultant and (f.size, f.point) not in known])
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
        answer = Answer(t.equals(name(equation.finds), words.style.quantity(value, dimension(equation.finds))))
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
    return narrator.numbered(title, [Panel(tuple(groups), narrator.figure(writer, readings, "N" * skip_normal))])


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
        variable=letter(name_of(edge.variable)),
        joint=t.Name(edge.path[0]),
        path=t.Name("".join(edge.path)),
    )
    why = "free" if not cut.needs else "fewer" if cut.count < cut.rival else "plain"
    return run_on(() if cut.joint else at, say(f"cut.keep-{why}", side=side))


def _slope_check(words: Vocabulary, where: Internal) -> list[Group]:
    problem, segment = words.problem, where.segment
    if problem.dimension == 3 or not where.forces["M"]:
        return []
    step = t.Name("d" + letter(name_of(segment.variable)).base)
    slope = tidy(derivative(where.forces["M"], segment.variable) / segment.edge.speed)
    left = t.Fraction(t.Name("dM"), step if segment.edge.centre is None else t.row(t.Name("r"), t.THIN, step))
    shear = t.signed_sum([(page_sign(problem, "V"), t.Name("V"))])
    return [
        (
            Paragraph(
                words.say(
                    "cut.slope", test=t.row(t.equals(left, words.style.result(slope), shear), t.SPACE, t.Sign("✓"))
                )
            ),
        )
    ]


def located(words: Vocabulary, where: Internal, at: Exact, exact: bool = True) -> Text:
    """A place along a body: by its joint if it has one, and by its coordinate."""
    edge, beam = where.segment.edge, words.problem.kind == "beam"
    joints = [
        j
        for e in where.segment.edges
        for j, there in zip(e.joints, (e.start, e.end), strict=True)
        if there == at and is_named(j)
    ]
    place = position(words, edge, at, replace(words.style, rounded=not exact))
    if joints:
        return words.say("cut.joint-at", joint=t.Name(joints[0]), place=place) if beam else (t.Name(joints[0]),)
    return (place,) if beam else words.say("cut.place-in", place=place, member=stretch_name(where))


def _peaks(words: Vocabulary, segments: Sequence[Internal]) -> Iterator[Group]:
    """Each turning point of a moment, from V = 0."""
    say = words.say
    pairs = [("M", "V")] if words.problem.dimension == 2 else [("Mz", "Vy"), ("My", "Vz")]
    for where in segments:
        for moment, shear in pairs:
            within = {"span": _stretch(words, where), "V": (force_name(shear),), "M": (force_name(moment),)}
            if not where.peaks[moment].complete:
                yield (Paragraph(say("extreme.hidden", **within)),)
            for root in where.peaks[moment].found:
                style = replace(words.style, rounded=not root.exact)
                function = style.expression(where.forces[shear] * page_sign(words.problem, shear))
                solved = t.row(
                    t.equals(force_name(shear), function, t.NOUGHT),
                    t.Sign("⇒"),
                    position(words, where.segment.edge, root.at, style),
                )
                value = t.equals(force_name(moment), style.quantity(where.value(moment, root.at), "moment"))
                yield Paragraph(run_on(say("extreme.peak", **within), _only_if(words, root))), display(solved, value)


def _stretch(words: Vocabulary, where: Internal) -> Text:
    """On a frame, two paths can have the same range."""
    member = stretch_name(where) if words.problem.kind == "frame" else ()
    return (*member, " (", span(words, where), ")") if member else (span(words, where),)


def _only_if(words: Vocabulary, root: Root) -> Text:
    return words.say("extreme.only-if", conditions=[words.condition(gap) for gap in root.needs]) if root.needs else ()


def ordinate_text(words: Vocabulary, point: Ordinate, key: str) -> Text:
    style = replace(words.style, rounded=not point.exact)
    value = style.quantity(point.value * page_sign(words.problem, key), force_dimension(key))
    place = located(words, point.where, point.at, point.exact)
    if words.problem.kind == "beam":
        return words.say(f"extreme.{point.face or 'at'}", value=value, place=place)
    at_a_joint = point.at in (point.where.segment.start, point.where.segment.end)
    key = "at-end" if at_a_joint and stretch_name(point.where) and len(words.problem.edges) > 1 else "at"
    return words.say(f"extreme.{key}", value=value, place=place, member=stretch_name(point.where))


def _extremes(words: Vocabulary, segments: Sequence[Internal]) -> Iterator[Group]:
    problem, say = words.problem, words.say
    for key in (key for key in live_forces(segments) if key[0] in "VMT"):
        sentences = []
        for sign, word in ((1, "largest"), (-1, "smallest")):
            found = extreme(segments, key, sign * page_sign(problem, key), problem.assumptions)
            found = [
                point
                for point in found or []
                if problem.assumptions.sign(point.value * sign * page_sign(problem, key)) in (1, None)
            ]
            word += "-sagging" if key == "M" and problem.kind == "beam" else ""
            if len(found) == 1 and problem.assumptions.sign(found[0].value) is not None:
                sentences.append(
                    say(f"extreme.{word}", force=force_name(key), value=ordinate_text(words, found[0], key))
                )
            elif found:
                options = say.listed([ordinate_text(words, point, key) for point in found], "word.or")
                sentences.append(
                    say(
                        "extreme.one-of"
                        if any(problem.assumptions.sign(p.value) for p in found)
                        else "extreme.depends",
                        which=say(f"extreme.word-{word.split('-')[0]}"),
                        force=force_name(key),
                        values=options,
                    )
                )
        if sentences:
            lead = say("extreme.lead-moment" if key[0] == "M" else "extreme.lead-shear")
            yield (Paragraph(run_on(*sentences), lead if problem.dimension == 2 else (force_name(key), ".")),)


def _zeros(words: Vocabulary, segments: Sequence[Internal]) -> Iterator[Group]:
    problem, say = words.problem, words.say
    if problem.dimension == 3:
        return
    blocks: list[Block] = []
    for (where, _), group in groupby(
        contraflexure(segments, problem.assumptions), key=lambda item: (item[0], item[1].needs)
    ):
        found = [root for _, root in group]
        equation = t.equals(t.Name("M"), words.style.expression(where.forces["M"]), t.NOUGHT)
        places = [located(words, where, root.at, root.exact) for root in found]
        text = run_on(say("extreme.contraflexure", equation=equation, places=places), _only_if(words, found[0]))
        blocks.append(Paragraph(text, () if blocks else say("extreme.lead-zero")))
    blocks += [
        Paragraph(say("extreme.hidden-zero", span=_stretch(words, w))) for w in segments if not w.zeros["M"].complete
    ]
    yield from ((block,) for block in blocks)


def _diagrams(words: Vocabulary, solution: Solution) -> Section:
    problem, say, segments = words.problem, words.say, solution.segments
    keys = live_forces(segments)
    if not keys:
        figures = []
    elif problem.kind == "beam":
        drawn = partial(beam_diagrams, words.system, words.style, segments, keys)
        figures = [Figure(drawn, say("describe.diagram", forces=[force_name(key) for key in keys]))]
    else:
        figures = [
            Figure(
                partial(frame_diagram, words.system, words.style, segments, key),
                say("describe.diagram", forces=[force_name(key)]),
            )
            for key in keys
        ]
    idle = [force_name(key) for key in segments[0].forces if key not in keys]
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
                    say("diagram.check", joints=free, test=t.equals(t.Name("M"), t.NOUGHT)), say("diagram.lead-check")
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
        for where in segments:
            for edge in (edge for edge in where.segment.edges if edge.body == body.name):
                for joint, at in zip(edge.joints, (edge.start, edge.end), strict=True):
                    if joint in ends and (joint, body.name) not in turned and not where.value("M", at):
                        found.append(joint)
    return [t.Name(joint) for joint in dict.fromkeys(found)]
