"""The step that draws the diagrams, with their landmarks and checks."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise

from tutor.exact import Exact, tidy, total
from tutor.figures.diagrams import beam_diagrams
from tutor.figures.frame_diagrams import MOST_TIES, frame_diagram, is_drawn_apart
from tutor.figures.plots import drawn_side, plotting_axis
from tutor.narration.descriptions import diagram_description
from tutor.narration.document import Figure, Gallery, Group, Panel, Paragraph, Section, Text
from tutor.narration.integration import is_integrated
from tutor.narration.landmarks import landmarks
from tutor.narration.narrator import Narrator
from tutor.narration.phrases import joined, run_on
from tutor.narration.segments import live_forces
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.solving.members import mirrored_segments
from tutor.solving.solution import Solution
from tutor.statics.forces import Piece, Unknown, UnknownKind
from tutor.statics.internal import exposed


def diagram_sections(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    words = narrator.words.carrying
    title, marks = landmarks(words, solution)
    figures, notes = _figures(words, solution), _notes(words, solution)
    checks = _checks(words, solution)
    gallery: list[Group] = [(Gallery(figures),)] if figures else []
    if not words.brief:
        if marks:
            yield narrator.numbered(title, [Panel(tuple(marks))])
        yield Section((Panel((*gallery, *notes, *checks)),), words.say("title.diagrams"))
    elif len(figures) == 1:
        yield narrator.numbered(words.say("title.diagrams"), [Panel((*notes, *marks, *checks), figures[0])])
    else:
        yield narrator.numbered(words.say("title.diagrams"), [Panel((*gallery, *notes, *marks, *checks))])


def _figures(words: Vocabulary, solution: Solution) -> tuple[Figure, ...]:
    segments = solution.segments
    keys, given = live_forces(segments), (words.system, words.style, segments)
    if keys and words.problem.kind == "beam":
        return (Figure(partial(beam_diagrams, *given, keys), diagram_description(words, segments, keys)),)
    ties = tuple((bar.joints, solution.values[bar]) for bar in _ties(words, solution))
    return tuple(
        Figure(partial(frame_diagram, *given, key, ties=ties), diagram_description(words, segments, [key]))
        for key in keys
    )


def _ties(words: Vocabulary, solution: Solution) -> list[Unknown]:
    """The two-force members whose forces have been found."""
    return [bar for bar in words.system.of_kind(UnknownKind.BAR) if bar in solution.values and not bar.body]


def _notes(words: Vocabulary, solution: Solution) -> list[Group]:
    """How to read the diagrams."""
    problem, segments = words.problem, solution.segments
    keys = live_forces(segments)
    is_apart = problem.kind == "frame" and bool(keys) and is_drawn_apart(problem, words.style, segments)
    notes = [_idle_forces(words, segments[0].forces, keys)]
    if keys:
        notes.append(_sides(words, keys, is_apart=is_apart))
    notes += _axial_only(words, solution)
    if "N" in keys and not is_apart and 0 < len(_ties(words, solution)) <= MOST_TIES:
        notes.append(words.say("diagram.astride"))
    if problem.symbols and keys and (not words.brief or _shape_may_change(words, segments)):
        notes.append(words.say("diagram.symbolic"))
    return [(Paragraph(text),)] if (text := run_on(*notes)) else []


def _idle_forces(words: Vocabulary, every: Iterable[str], drawn: list[str]) -> Text:
    """Those that are zero throughout. On the brief page, a beam's lack of N goes without saying."""
    idle = [words.internal(key) for key in every if key not in drawn]
    is_plain_beam = words.brief and words.problem.kind == "beam" and drawn == ["V", "M"]
    return words.say("diagram.idle", forces=idle) if idle and not is_plain_beam else ()


def _sides(words: Vocabulary, keys: Sequence[str], *, is_apart: bool) -> Text:
    """On which side of a member the values are drawn, and whether the members are drawn apart."""
    say, problem = words.say, words.problem
    apart = say("diagram.apart") if is_apart else ()
    if problem.dimension == 3:
        return run_on(apart, _sides_in_space(words, keys))
    if problem.kind != "frame":
        return ()
    notes = [() if words.brief else say("diagram.sides"), apart, say("diagram.fibre", M=words.internal("M"))]
    if "M" in keys and problem.conventions.moment_diagram != "tension-side":
        notes.append(say("diagram.compression-side", M=words.internal("M")))
    return run_on(*notes)


def _sides_in_space(words: Vocabulary, keys: Sequence[str]) -> Text:
    """Toward which of a member's own axes the positive values are drawn."""
    sides: dict[Math, list[Math]] = {}
    for key in keys:
        way = t.PLUS if drawn_side(words.problem, key) > 0 else t.MINUS
        sides.setdefault(t.row(way, t.Name("xyz"[plotting_axis(key)] + "′")), []).append(words.internal(key))
    ways = [words.say("diagram.toward", axis=axis, forces=forces) for axis, forces in sides.items()]
    return words.say("diagram.in-space", ways=joined(ways, "; "))


def _shape_may_change(words: Vocabulary, segments: Sequence[Internal]) -> bool:
    """Whether other values of the symbols could put an ordinate on the other side of the axis."""
    ends = ((where, at) for where in segments for at in (where.segment.start, where.segment.end))
    values = (where.value(key, at) for where, at in ends for key in where.forces)
    return any(words.problem.assumptions.sign(value) is None for value in values)


def _checks(words: Vocabulary, solution: Solution) -> list[Group]:
    segments = solution.segments
    meeting = _from_both_sides(words, solution)
    # An end that was worked from its own side has M = 0 whatever the reactions are, and so tests nothing.
    ends = () if meeting and not words.problem.shared_joints else _ends_at_zero(words, segments)
    check = run_on(meeting, _meets_the_wall(words, solution) or ends, _junction(words, segments))
    return [(Paragraph(check, words.say("diagram.lead-check")),)] if check else []


def _from_both_sides(words: Vocabulary, solution: Solution) -> Text:
    """Where the working from one end meets that from the other."""
    if words.problem.dimension == 3 or solution.by_areas or not words.brief:
        return ()
    mirrored = mirrored_segments(words.system, solution.segments)
    for before, after in pairwise(solution.segments):
        at, joint = after.segment.start, after.segment.joints[0]
        meet = after.follows(before) and before.cut.behind and not after.cut.behind and after not in mirrored
        is_plain = meet and len(words.problem.edges_at[joint]) == 2 and not is_integrated(words, after)
        if is_plain and (text := _agreement(words, before.value("M", at), after.value("M", at), joint)):
            return text
    return ()


def _agreement(words: Vocabulary, arriving: Exact, leaving: Exact, joint: str) -> Text:
    style, place = words.style.finer(1), words.joint(joint)
    if not (jump := tidy(leaving - arriving)):
        value = t.equals(words.internal("M"), words.style.quantity(leaving, "moment"))
        return words.say("diagram.both-sides", value=value, place=place) if leaving else ()
    forms = (
        t.row(write(leaving), t.MINUS, t.grouped(write(arriving))) for write in (words.style.result, style.in_full)
    )
    rounded, in_full = forms
    sides = rounded if math.isclose(t.printed_value(rounded), float(jump)) else in_full
    working = t.equals(sides, words.style.quantity(jump, "moment"))
    return words.say("diagram.jump", M=words.internal("M"), place=place, jump=working)


def _axial_only(words: Vocabulary, solution: Solution) -> Iterator[Text]:
    for bar in _ties(words, solution):
        force = t.equals(words.internal("N"), words.style.quantity(solution.values[bar], "force"))
        yield words.say("diagram.axial-only", bar=words.bar(bar), force=force)


def _meets_the_wall(words: Vocabulary, solution: Solution) -> Text:
    """Of a cantilever that was worked from its free end, where M = 0 at that end would test nothing."""
    problem, couples = words.problem, [u for u in solution.values if u.kind is UnknownKind.REACTION and u.is_moment]
    if len(problem.supports) > 1 or not couples:
        return ()
    couple, wall = couples[0], problem.supports[0].joint
    touching = [where for where in solution.segments if wall in where.segment.joints]
    if len(touching) != 1 or touching[0].cut.needs:
        return ()
    segment = touching[0].segment
    at = segment.start if segment.joints[0] == wall else segment.end
    if problem.dimension == 3:
        return _meets_the_wall_in_space(words, solution, touching[0], at)
    moment = touching[0].value("M", at)
    if not moment or (tidy(moment - solution.values[couple]) and tidy(moment + solution.values[couple])):
        return ()
    value = t.equals(words.internal("M"), words.style.quantity(moment, "moment"))
    return words.say("diagram.wall", value=value, joint=words.joint(wall), reaction=name(couple))


def _meets_the_wall_in_space(words: Vocabulary, solution: Solution, where: Internal, at: Exact) -> Text:
    """Where the member lies along an axis, each of its internal forces there is the size of one reaction."""
    reactions = {(force.vector, force.couple): force.unknown for force in words.system.whole.forces if force.unknown}
    pairs = []
    for unknown, force, _ in exposed(where.cut.body):
        value = where.value(unknown.name, at)
        reaction = reactions.get((force.vector, force.couple)) or reactions.get((-force.vector, -force.couple))
        if reaction is None or reaction not in solution.values or tidy(abs(value) - abs(solution.values[reaction])):
            return ()
        if value:
            pairs.append(words.say("diagram.pair", force=name(unknown), reaction=name(reaction)))
    joint = words.joint(words.problem.supports[0].joint)
    return words.say("diagram.wall-in-space", joint=joint, pairs=pairs) if pairs else ()


def _junction(words: Vocabulary, segments: Sequence[Internal]) -> Text:
    """Where three or more members of one plane piece meet, their end moments balance."""
    problem = words.problem
    if problem.dimension == 3:
        return ()
    turned = {force.joint for force in words.system.forces if force.couple}
    for joint, edges in problem.edges_at.items():
        if len(edges) < 3 or joint in turned or len({edge.body for edge in edges}) > 1:
            continue
        ends = [(w, w.segment.joints[0] == joint) for w in segments if joint in w.segment.joints]
        moments = [w.value("M", w.segment.start) if starts else -w.value("M", w.segment.end) for w, starts in ends]
        if any(moments) and not tidy(total(moments)):
            terms = [(m.sample_sign, t.grouped(words.style.result(abs(m)))) for m in moments if m]
            balance = t.row(t.signed_sum(terms), t.EQUALS, t.NOUGHT, t.SPACE, t.Sign("✓"))
            return words.say("diagram.junction", joint=words.joint(joint), balance=balance)
    return ()


def _ends_at_zero(words: Vocabulary, segments: Sequence[Internal]) -> Text:
    free, key = _moment_free(words, segments), "brief.moment-check" if words.brief else "diagram.check"
    if words.brief and not words.problem.shared_joints:
        key = "brief.end-check"
    return words.say(key, joints=free, test=t.equals(words.internal("M"), t.NOUGHT)) if free else ()


def _moment_free(words: Vocabulary, segments: Sequence[Internal]) -> list[Math]:
    """Hinges and ends with no couple on them, where the formulas do give M = 0."""
    problem = words.problem
    if problem.dimension == 3:
        return []
    turned = {(force.joint, force.on) for force in words.system.forces if force.couple and force.joint}
    meetings = Counter((joint, edge.body) for edge in problem.edges for joint in edge.joints)
    whole_edges = {(edge.body, edge.joints): edge for edge in problem.edges}
    found = []
    for where in segments:
        for edge in where.segment.edges:
            whole = whole_edges[edge.body, edge.joints]
            for joint, at, own in zip(edge.joints, (whole.start, whole.end), (edge.start, edge.end), strict=True):
                is_an_end = at == own and meetings[joint, edge.body] == 1
                if is_an_end and (joint, Piece(edge.body)) not in turned and not where.value("M", at):
                    found.append(joint)
    return [words.joint(joint) for joint in dict.fromkeys(found)]
