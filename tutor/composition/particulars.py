"""A problem's data in words: what its figure cannot show, and all of it for a reader who cannot see the figure."""

import math
from collections.abc import Iterator
from itertools import combinations
from typing import Literal

from tutor.elements.element import Element
from tutor.exact import AXES, Vec
from tutor.exact.calculus import name_of
from tutor.figures.dimensions import gives_every_step, has_a_table_of_joints
from tutor.figures.drawing import is_dense
from tutor.figures.loads import has_a_formula
from tutor.figures.scene import crosses
from tutor.figures.symbol import Layer
from tutor.model.actions import DistributedLoad
from tutor.model.curves import Edge
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.narration.document import Table, Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.polar import polar_bars
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.digits import is_plain_length
from tutor.notation.inclines import is_oblique
from tutor.notation.numbers import letter
from tutor.notation.tree import Math
from tutor.questions.question import Question
from tutor.statics.naming import stated_givens

_Per = Literal["on-slope", "on-plan", "projected"]
_MOST_COMPARED = 100  # members, each with every other


def particulars(words: Vocabulary) -> Text:
    """With the figure, this is every number that the solution needs."""
    problem = words.problem
    return run_on(
        _joints(words) if _lists_joints(problem) and not joint_table(words) else (),
        *polar_bars(words),
        *_angles_on_arcs(words),
        words.say("statement.crossing") if _has_crossing_bars(problem) else (),
        *(text for element in problem.each(Element) for text in element.particulars(words)),
        *(text for question in problem.each(Question) for text in question.particulars(words)),
        _listed(words, Layer.LOADS) if _lists_loads(problem) else (),
        *_projections(words),
        *_origins(words),
        *_assumed(words),
    )


def description(words: Vocabulary, *, in_full: bool) -> Text:
    """All that the problem's figure shows; or, unless `in_full`, only what its particulars do not say."""
    problem = words.problem
    return run_on(
        _joints(words) if in_full or not _lists_joints(problem) else (),
        *(_listed(words, layer) for layer in (Layer.MEMBERS, Layer.BODIES, Layer.SUPPORTS)),
        _listed(words, Layer.LOADS) if in_full or not _lists_loads(problem) else (),
    )


def _listed(words: Vocabulary, layer: Layer) -> Text:
    elements = [element for element in words.problem.each(Element) if element.layer is layer]
    items, key = [text for element in elements for text in element.describe(words)], layer.name.lower()
    return words.say(f"describe.{key}", **{key: joined(items, "; " if layer is Layer.LOADS else ", ")}) if items else ()


def given_values(words: Vocabulary) -> Text:
    """The givens that the author's statement names. The figure shows the rest by value."""
    problem = words.problem
    values: list[Math] = [
        t.equals(letter(key), words.style.given(problem.given[key])) for key in stated_givens(problem)
    ]
    return words.say("statement.given", values=words.say.listed(values, in_full=True)) if values else ()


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

    joints = [
        words.say("describe.joint", joint=t.Name(joint), place=place(point))
        for joint, point in problem.joints.items()
        if is_named(joint)
    ]
    return words.say("describe.joints", unit=unit, joints=joined(joints, ", "))


def joint_table(words: Vocabulary) -> Table | None:
    problem = words.problem
    if not has_a_table_of_joints(problem):
        return None
    unit = f" ({problem.units.length})" if problem.units.length else ""
    rows = tuple(((t.Name(joint),), (words.vector(at),)) for joint, at in problem.joints.items() if is_named(joint))
    place = t.Brackets(t.joined(map(t.Name, AXES), t.COMMA))
    return Table((words.say("table.joint"), (place, unit)), rows, "ll")


def _angles_on_arcs(words: Vocabulary) -> Iterator[Text]:
    """Joints that were set by their angle round an arc."""
    for edge in (edge for edge in words.problem.edges if edge.centre is not None and not edge.end.symbolic):
        joint, degrees = edge.joints[1], math.degrees(float(edge.end))
        is_plain = all(is_plain_length(part) for part in words.problem.joints[joint])
        if abs(degrees - round(degrees, 1)) < 1e-9 and not is_plain and is_named(joint):
            angle = words.style.degrees(float(edge.end))
            yield words.say("statement.on-arc", joint=t.Name(joint), angle=angle, start=t.Name(edge.path[0]))


def _has_crossing_bars(problem: Problem) -> bool:
    if problem.dimension == 3 or len(problem.members) > _MOST_COMPARED:
        return False
    bars = [(complex(problem.joints[m.start]), complex(problem.joints[m.end])) for m in problem.members]
    return any(crosses(*one, *other) for one, other in combinations(bars, 2) if not set(one) & set(other))


def _projections(words: Vocabulary) -> Iterator[Text]:
    """What a sloping member's load is measured per. Loads that follow on from one another are spoken of together."""
    stretches: list[tuple[_Per, str, str]] = []
    for load in words.problem.distributed:
        if not load.is_lumped and (key := _measured_per(words.problem, load)):
            goes_on = bool(stretches) and (stretches[-1][0], stretches[-1][2]) == (key, load.start)
            stretches.append((key, stretches.pop()[1] if goes_on else load.start, load.end))
    for key, start, end in dict.fromkeys(stretches):
        yield words.say(f"statement.{key}", start=(words.joint(start),), end=(words.joint(end),))


def _measured_per(problem: Problem, load: DistributedLoad) -> _Per | None:
    """Which length the intensity is per; None where a reader would have no doubt."""
    slanted = [patch for patch in load.patches if patch.edge.tangent.dot(patch.direction)]
    if not slanted:
        return None
    if load.projected:
        return "projected" if load.patches[0].direction.cross(AXES[problem.vertical]) else "on-plan"
    return "on-slope" if any(is_oblique(patch.edge.tangent) for patch in slanted) and not load.normal else None


def _origins(words: Vocabulary) -> Iterator[Text]:
    """Where the coordinate in a load's formula is measured from; and x on a beam that does not start at 0."""
    problem = words.problem
    edges = {run.edge.path: run.edge for run in words.system.runs if has_a_formula(run)}
    if problem.kind == "beam" and (problem.edges[0].start or not all(map(is_named, problem.wanted.sections))):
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
