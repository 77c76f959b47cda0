"""The answers that a problem asks for, and what a student has given for each."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from tutor.exact.calculus import evaluate
from tutor.marking.judging.notebook import Belief, Notebook
from tutor.marking.judging.places import at_joint, ends
from tutor.marking.judging.rounding import alike
from tutor.marking.tolerances import NOTHING, ROUNDED_POSITION
from tutor.marking.truth import Kind, Quantity, Truth
from tutor.questions.answers import Answer, ForceAnswer, NamedAnswer
from tutor.questions.diagrams import SegmentFormula
from tutor.questions.sections import SectionAnswer
from tutor.solving.extremes import ordinates
from tutor.statics.forces import Unknown, UnknownKind

Given = tuple[Quantity, ...]


@dataclass(frozen=True)
class Attempt:
    """What a student has given for one answer."""

    quantity: Quantity
    given: Given  # the stated values that together make it; none if it has not been given
    beliefs: tuple[Belief, ...]

    @property
    def is_found(self) -> bool:
        return bool(self.beliefs) and all(belief.right for belief in self.beliefs)


def is_found(notebook: Notebook, quantity: Quantity) -> bool:
    return quantity in notebook.beliefs and notebook.beliefs[quantity].right


def answers(truth: Truth, notebook: Notebook) -> Iterator[Attempt]:
    """For each answer that the questions ask. One that is given in several places, such as a pin force, counts once."""
    seen = set[Hashable]()
    for answer in truth.answers:
        if (place := _place(answer)) in seen:
            continue
        seen.add(place)
        match answer:
            case ForceAnswer():
                yield from _for_a_force(truth, notebook, answer.unknown)
            case SectionAnswer():
                yield from _at_a_section(truth, notebook, answer.where.cut.joint or "")
            case NamedAnswer():
                yield _best(notebook, truth.named[answer], [(truth.named[answer],)])
            case SegmentFormula():
                function = truth.internal(answer.where, answer.key)
                yield _best(notebook, function, [(function,), _key_values(truth, notebook, function)])


def _place(answer: Answer) -> Hashable:
    if isinstance(answer, ForceAnswer) and answer.unknown.kind is UnknownKind.PIN:
        return answer.unknown.joints, answer.unknown.subscript
    return answer.where.cut.joint if isinstance(answer, SectionAnswer) else answer


def _for_a_force(truth: Truth, notebook: Notebook, unknown: Unknown) -> Iterator[Attempt]:
    """A reaction that is plainly zero need not be written, and one piece's force serves for a pin."""
    if unknown.kind is not UnknownKind.BAR and unknown in truth.evident:
        return
    twins = [unknown]
    if unknown.kind is UnknownKind.PIN:
        pins = truth.system.of_kind(UnknownKind.PIN)
        twins = [u for u in pins if (u.joints, u.subscript) == (unknown.joints, unknown.subscript)]
    yield _best(notebook, truth.unknowns[unknown], [way for twin in twins for way in _ways(truth, notebook, twin)])


def found_unknowns(truth: Truth, notebook: Notebook) -> set[Unknown]:
    return {
        u for u, quantity in truth.unknowns.items() if _best(notebook, quantity, _ways(truth, notebook, u)).is_found
    }


def _best(notebook: Notebook, quantity: Quantity, ways: Sequence[Given]) -> Attempt:
    given = [way for way in ways if way and all(part in notebook.beliefs for part in way)]
    found = [Attempt(quantity, way, tuple(notebook.beliefs[part] for part in way)) for way in given]
    return next((answer for answer in found if answer.is_found), found[0] if found else Attempt(quantity, (), ()))


def _ways(truth: Truth, notebook: Notebook, unknown: Unknown) -> list[Given]:
    """Its own value, or else all its components if it is oblique."""
    own = truth.unknowns[unknown]
    parts = {q.key: q for q in notebook.beliefs if q.kind is Kind.COMPONENT and q.source is unknown}
    by_parts = len(parts) == truth.problem.dimension and (
        unknown.kind is not UnknownKind.BAR or bool(truth.problem.bodies)
    )
    return [(own,), tuple(parts.values())] if by_parts and own not in notebook.beliefs else [(own,)]


def _at_a_section(truth: Truth, notebook: Notebook, joint: str) -> Iterator[Attempt]:
    """Where a force does not jump, a value on either side serves for both."""
    world, spots = truth.worlds[0], at_joint(truth, joint)
    for key in spots[0].where.forces if spots else ():
        sides = [truth.internal(spot.where, key, spot.low) for spot in spots]
        for index, quantity in enumerate(sides):
            same = [side for side in sides if abs(side.value(world) - quantity.value(world)) < NOTHING]
            if abs(quantity.value(world)) > NOTHING and same[0] is sides[index]:
                yield _best(notebook, quantity, [(side,) for side in same])


def _key_values(truth: Truth, notebook: Notebook, function: Quantity) -> Given:
    """By the area method, a diagram is given by its values at the ends of a segment and at any peak between."""
    where, key, world = function.where, function.key, truth.worlds[0]
    assert where is not None
    stated = [q for q in reversed(notebook.beliefs) if q.unsigned_of.key == key and q.unsigned_of.at]
    points = [truth.internal(where, key, partial(evaluate, p.at)) for p in ordinates([where], key) if not p.needs]
    if len(points) == 2 and alike(points[1].value(world), points[0].value(world)):
        return _anywhere_along(truth, stated, points)
    given = []
    for point in points:
        found = _stated_at(truth, notebook, stated, point, is_peak=point not in (points[0], points[-1]))
        if not found and abs(point.value(world)) > NOTHING and not _is_a_found_reaction(truth, notebook, point):
            return ()
        given += found[:1]
    return tuple(given)


def _anywhere_along(truth: Truth, stated: Sequence[Quantity], points: Sequence[Quantity]) -> Given:
    """One value gives a level stretch."""
    for quantity in stated:
        if quantity.unsigned_of.where is points[0].where or any(_gives(truth, quantity, end) for end in points):
            return (quantity,)
    return ()


def _stated_at(
    truth: Truth, notebook: Notebook, stated: Sequence[Quantity], point: Quantity, *, is_peak: bool
) -> list[Quantity]:
    """A peak that was worked out wrongly is still an attempt at it."""
    return [
        q for q in stated if _gives(truth, q, point) or (is_peak and q.unsigned_of.is_extreme and notebook.slips([q]))
    ]


def _is_a_found_reaction(truth: Truth, notebook: Notebook, point: Quantity) -> bool:
    """V_A and M_A at the end of a beam are read as the reactions, which are the same in size."""
    world = truth.worlds[0]
    found = [q for q in notebook.beliefs if q.kind is Kind.REACTION and q.dimension == point.dimension]
    at_ends = [q for q in found if [s.where for s in at_joint(truth, q.joint)] == [point.where]]
    return any(alike(abs(reaction.value(world)), abs(point.value(world))) for reaction in at_ends)


def _gives(truth: Truth, stated: Quantity, point: Quantity) -> bool:
    """Whether a stated value is at that place, on its own side of any jump."""
    world, stated = truth.worlds[0], stated.unsigned_of
    assert stated.at and point.at and stated.where and point.where
    length = ends(point.where)[1](world) - ends(point.where)[0](world)
    on_one_path = stated.where.segment.edge.path == point.where.segment.edge.path
    is_there = on_one_path and abs(stated.at(world) - point.at(world)) <= ROUNDED_POSITION * length
    return is_there and alike(stated.value(world), point.value(world))
