"""A problem's data in words: what its figure cannot show, and all of it for a reader who cannot see the figure."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations

from tutor.exact import AXES, Vec
from tutor.exact.calculus import name_of
from tutor.figures.dimensions import gives_every_step, has_a_table_of_joints
from tutor.figures.drawing import is_dense
from tutor.figures.loads import has_a_formula, load_formula
from tutor.figures.scene import crosses
from tutor.model.actions import DistributedLoad, Support
from tutor.model.curves import Edge
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.narration.document import Table, Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.resultants import station
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.digits import is_plain_length
from tutor.notation.inclines import is_oblique
from tutor.notation.numbers import letter
from tutor.notation.tree import Math
from tutor.statics.distributed import Run
from tutor.statics.naming import stated_givens

_MOST_COMPARED = 100  # members, each with every other
_MOST_POLAR = 12  # joints, in a structure whose bars are still given by length and angle


def particulars(words: Vocabulary) -> Text:
    """With the figure, this is every number that the solution needs."""
    problem = words.problem
    return run_on(
        _joints(words) if _lists_joints(problem) and not joint_table(words) else (),
        *_polar_bars(words),
        *_angles_on_arcs(words),
        words.say("statement.crossing") if _has_crossing_bars(problem) else (),
        *_joining(words),
        *_support_lines(words),
        _loads(words) if _lists_loads(problem) else (),
        *_projections(words),
        *_origins(words),
        *_assumed(words),
    )


def description(words: Vocabulary, *, in_full: bool) -> Text:
    """All that the problem's figure shows; or, unless `in_full`, only what its particulars do not say."""
    problem, say = words.problem, words.say
    parts = [_joints(words)] if in_full or not _lists_joints(problem) else []
    if problem.members:
        parts.append(say("describe.members", members=_commas([(t.Name(member.name),) for member in problem.members])))
    if problem.kind == "frame":
        parts.append(say("describe.bodies", bodies=_commas([words.body(body.name) for body in problem.bodies])))
    supports = [_support(words, support) for support in problem.supports]
    parts += [say("describe.supports", supports=_commas(supports))] if supports else []
    return run_on(*parts, _loads(words) if in_full or not _lists_loads(problem) else ())


def given_values(words: Vocabulary) -> Text:
    """The givens that the author's statement names. The figure shows the rest by value."""
    problem = words.problem
    values: list[Math] = [
        t.equals(letter(key), words.style.given(problem.given[key])) for key in stated_givens(problem)
    ]
    return words.say("statement.given", values=words.say.listed(values, in_full=True)) if values else ()


def restraint(words: Vocabulary, support: Support) -> Text:
    return words.say("support.restraint", joints=t.Name(support.joint), movements=_movements(words, support))


def _movements(words: Vocabulary, support: Support) -> list[Text]:
    held = {"moving": [axis for axis, line in AXES.items() if line in support.lines], "turning": list(support.turns)}
    return [words.say(f"support.{key}", axes=[t.Name(a) for a in axes]) for key, axes in held.items() if axes]


def _lists_joints(problem: Problem) -> bool:
    return problem.dimension == 3 or _lists_loads(problem) or not gives_every_step(list(problem.joints.values()))


def _lists_loads(problem: Problem) -> bool:
    """An arrow in space does not show its own direction, and a dense figure labels like loads only once."""
    kinds = {(load.size, load.direction) for load in problem.forces if load.size}
    crowded = problem.kind == "beam" and not gives_every_step(list(problem.joints.values()))
    return problem.dimension == 3 or crowded or (len(kinds) > 1 and is_dense(problem))


def _joints(words: Vocabulary) -> Text:
    problem = words.problem
    unit = (f" ({problem.units.length})",) if problem.units.length else ()

    def place(point: Vec) -> Math:
        return words.style.given(point.x) if problem.kind == "beam" else words.vector(point)

    joints = [(t.Name(joint), " at ", place(point)) for joint, point in problem.joints.items() if is_named(joint)]
    return words.say("describe.joints", unit=unit, joints=_commas(joints))


def joint_table(words: Vocabulary) -> Table | None:
    problem = words.problem
    if not has_a_table_of_joints(problem):
        return None
    unit = f" ({problem.units.length})" if problem.units.length else ""
    rows = tuple(((t.Name(joint),), (words.vector(at),)) for joint, at in problem.joints.items() if is_named(joint))
    place = t.Brackets(t.joined(map(t.Name, AXES), t.COMMA))
    return Table((words.say("table.joint"), (place, unit)), rows, "ll")


def _polar_bars(words: Vocabulary) -> Iterator[Text]:
    """Bars that were set by length and angle, which dimensions along the axes give only roughly."""
    problem = words.problem
    if problem.dimension == 3 or len(problem.joints) > _MOST_POLAR:
        return
    ends = [*((m.start, m.end) for m in problem.members), *(e.joints for e in problem.edges if e.centre is None)]
    spans = {t.Name(f"{a}-{b}" if b[0].isdigit() else a + b): problem.joints[b] - problem.joints[a] for a, b in ends}
    alike: dict[tuple[Math, Math], list[Math]] = {}
    for member, span in spans.items():
        if (setting := _length_and_angle(words, span)) is not None:
            alike.setdefault(setting, []).append(member)
    unitless = "" if problem.units.length else "-unitless"
    for (length, angle), members in alike.items():
        if len(members) == 1:
            yield words.say(f"statement.polar{unitless}", member=members[0], length=length, angle=angle)
        elif len(alike) == 1 and len({span.length() for span in spans.values()}) == 1:
            yield words.say(f"statement.all-alike{unitless}", length=length, angle=angle)
        else:
            listed = words.say.listed(members, in_full=True)
            yield words.say(f"statement.alike{unitless}", members=listed, length=length, angle=angle)


def _angles_on_arcs(words: Vocabulary) -> Iterator[Text]:
    """Joints that were set by their angle round an arc."""
    for edge in (edge for edge in words.problem.edges if edge.centre is not None and not edge.end.symbolic):
        joint, degrees = edge.joints[1], math.degrees(float(edge.end))
        is_plain = all(is_plain_length(part) for part in words.problem.joints[joint])
        if abs(degrees - round(degrees, 1)) < 1e-9 and not is_plain and is_named(joint):
            angle = words.style.degrees(float(edge.end))
            yield words.say("statement.on-arc", joint=t.Name(joint), angle=angle, start=t.Name(edge.path[0]))


def is_set_by_its_angle(words: Vocabulary, span: Vec) -> bool:
    return len(words.problem.joints) <= _MOST_POLAR and _length_and_angle(words, span) is not None


def _length_and_angle(words: Vocabulary, span: Vec) -> tuple[Math, Math] | None:
    if not is_oblique(span) or (span.x.rational is not None and span.y.rational is not None):
        return None
    angle = math.atan2(abs(float(span.y)), abs(float(span.x)))
    is_tidy = abs(math.degrees(angle) - round(math.degrees(angle), 1)) < 1e-9
    if not is_tidy or (length := span.length()).rational is None:
        return None
    return words.style.datum(length, "length"), words.style.degrees(angle)


def _has_crossing_bars(problem: Problem) -> bool:
    if problem.dimension == 3 or len(problem.members) > _MOST_COMPARED:
        return False
    bars = [(complex(problem.joints[m.start]), complex(problem.joints[m.end])) for m in problem.members]
    return any(crosses(*one, *other) for one, other in combinations(bars, 2) if not set(one) & set(other))


def _joining(words: Vocabulary) -> Iterator[Text]:
    """At a pin, a figure cannot show which piece runs through, or which a moment or a force acts on."""
    problem, say = words.problem, words.say
    pins, superscripts = problem.shared_joints, {unknown.superscript for unknown in words.system.unknowns}
    for body in problem.bodies:
        if body.name in superscripts and words.body(body.name) != (t.Name(body.name),):
            yield say("statement.called", body=_by_joints(words, body.name), name=body.name)
        through = [joint for joint in pins if sum(joint in edge.joints for edge in body.edges) > 1]
        if through:
            yield say(
                "statement.continuous", body=_by_joints(words, body.name), joints=[t.Name(joint) for joint in through]
            )
    crowded = [joint for joint in pins if sum(joint in body.joints for body in problem.bodies) > 1]
    for couple in (couple for couple in problem.couples if couple.joint in crowded):
        size, on = words.style.datum(couple.size, "moment"), _by_joints(words, couple.body)
        yield say("statement.couple-on", size=size, joint=t.Name(couple.joint), body=on)
    for support in problem.supports:
        if support.body and support.joint in crowded:
            yield say("statement.support-on", joint=t.Name(support.joint), body=_by_joints(words, support.body))
    loaded = [joint for joint in pins if any(load.joint == joint and load.size for load in problem.forces)]
    if loaded and problem.find.pins:
        yield say("statement.on-the-pin", joints=[t.Name(joint) for joint in loaded])


def _by_joints(words: Vocabulary, title: str) -> Math:
    """A body's own name is not on the figure."""
    body = next(body for body in words.problem.bodies if body.name == title)
    return t.Name("".join(filter(is_named, body.joints)))


def _support_lines(words: Vocabulary) -> Iterator[Text]:
    """No symbol shows a list of restraints, or a line in space. A statement of our own has given the first."""
    problem = words.problem
    for support in problem.supports:
        if support.kind == "restraint" and problem.statement.strip():
            yield words.say("statement.held", structure=words.noun, supports=restraint(words, support))
        elif support.kind != "restraint" and problem.dimension == 3 and len(support.lines) == 1:
            yield words.say("statement.line", joint=t.Name(support.joint), axis=words.heading(support.lines[0]))


def _projections(words: Vocabulary) -> Iterator[Text]:
    """What a sloping member's load is measured per. Loads that follow on from one another are spoken of together."""
    stretches: list[tuple[str, str, str]] = []
    for load in words.problem.distributed:
        if key := _measure(words.problem, load):
            goes_on = bool(stretches) and (stretches[-1][0], stretches[-1][2]) == (key, load.start)
            stretches.append((key, stretches.pop()[1] if goes_on else load.start, load.end))
    for key, start, end in dict.fromkeys(stretches):
        yield words.say(f"statement.{key}", start=(words.joint(start),), end=(words.joint(end),))


def _measure(problem: Problem, load: DistributedLoad) -> str:
    slanted = [patch for patch in load.patches if patch.edge.tangent.dot(patch.direction)]
    if not load.projected:
        return "on-slope" if any(is_oblique(patch.edge.tangent) for patch in slanted) and not load.normal else ""
    is_upright = not load.patches[0].direction.cross(AXES[problem.vertical])
    return "" if not slanted else "on-plan" if is_upright else "projected"


def _origins(words: Vocabulary) -> Iterator[Text]:
    """Where the coordinate in a load's formula is measured from; and x on a beam that does not start at 0."""
    problem = words.problem
    edges = {run.edge.path: run.edge for run in words.system.runs if has_a_formula(run)}
    if problem.kind == "beam" and (problem.edges[0].start or not all(map(is_named, problem.find.sections))):
        edges[problem.edges[0].path] = problem.edges[0]
    return (_origin(words, edge) for edge in edges.values())


def _origin(words: Vocabulary, edge: Edge) -> Text:
    problem, first = words.problem, edge.path[0]
    fields = {"variable": words.style.letter(name_of(edge.variable)), "joint": t.Name(first)}
    if problem.kind != "beam":
        key = "statement.along-path" if edge.centre is None else "statement.round-arc"
        return words.say(key, path=t.Name("".join(edge.path)), **fields)
    if start := problem.joints[first].x:
        return words.say("statement.along-beam", start=words.style.datum(start, "length"), **fields)
    return words.say("statement.from-end", **fields)


def _assumed(words: Vocabulary) -> Iterator[Text]:
    problem = words.problem
    assumptions = problem.assumptions
    acute = [name for name in problem.symbols if name in assumptions.angles]
    acute = [name for name in acute if 90 - problem.symbols[name] in assumptions.implied]
    if acute:
        yield words.say("statement.acute", angles=[letter(name) for name in acute])
    if facts := [words.inequality(fact) for fact in assumptions.positive]:
        yield words.say("statement.assume", facts=words.say.listed(facts, in_full=True))


def _support(words: Vocabulary, support: Support) -> Text:
    if support.kind == "restraint":
        return run_on((t.Name(support.joint),), words.say("describe.against", movements=_movements(words, support)))
    line = _along(words, support.lines[0]) if len(support.lines) == 1 else ()
    return t.Name(support.joint), f" {support.kind}", *line


def _commas(items: Sequence[Text]) -> Text:
    return joined(items, ", ")


def _along(words: Vocabulary, direction: Vec) -> Text:
    if words.problem.dimension == 2 and not is_oblique(direction):
        return " ", words.arrow(direction)
    return " ", *words.say("way.along", axis=words.heading(direction))


def _loads(words: Vocabulary) -> Text:
    loads = [*_point_loads(words), *(_spread(words, run) for run in words.system.runs)]
    return words.say("describe.loads", loads=joined(loads, "; ")) if loads else ()


def _point_loads(words: Vocabulary) -> Iterator[Text]:
    problem, say, style = words.problem, words.say, words.style
    for load in problem.forces:
        size = (style.datum(load.size, "force"), *_along(words, load.direction))
        yield say("describe.at", load=size, joint=words.joint(load.joint))
    for couple in problem.couples:
        turn: Text = (t.Sign("↺" if couple.axis == AXES["z"] else "↻"),)
        turn = turn if problem.dimension == 2 else say("way.about", axis=words.heading(couple.axis))
        yield say("describe.at", load=(style.datum(couple.size, "moment"), " ", *turn), joint=words.joint(couple.joint))


def _spread(words: Vocabulary, run: Run) -> Text:
    say = words.say
    if has_a_formula(run):
        sizes: Text = (load_formula(words.style, run),)
    else:
        values = dict.fromkeys([run.intensity_at(run.start), run.intensity_at(run.end)])
        sizes = say.listed([words.style.datum(value, "intensity") for value in values], "word.to")
    way = (" ", *say("describe.normal")) if run.load.normal else _along(words, run.direction)
    key = "describe.projected" if run.load.projected else "describe.spread"
    start, end = (station(words, run.edge, at) for at in (run.start, run.end))
    return say(key, load=(*sizes, *way), start=start, end=end)
