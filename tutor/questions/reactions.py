"""The reactions at the supports."""

from collections.abc import Iterable, Iterator, Sequence
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.exact import ORIGIN, PI, Assumptions, Exact, Vec, arctan, tidy
from tutor.files.nodes import Node
from tutor.model.problem import Problem
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.questions.answers import Answer, NamedAnswer
from tutor.questions.question import Asking, Question
from tutor.solving.solution import Solution
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.system import System


class Reactions(Question):
    words: ClassVar = {"reactions": "reaction support_reactions reaction_forces supports"}

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        return cls()

    @classmethod
    def by_default(cls, layout: Layout) -> Self:
        return cls()

    def unknowns(self, system: System) -> Iterable[Unknown]:
        return system.of_kind(UnknownKind.REACTION)

    def asking(self, words: Vocabulary) -> Asking:
        return Asking(words.say("question.reactions"))


def support_force_names(problem: Problem) -> list[str]:
    return [f"{word}_{support.joint}" for support in problem.supports for word in ("R", "angle")]


def support_forces(solution: Solution) -> Iterator[Answer]:
    """The size of each support's force that has been found, and in the plane its angle."""
    held: dict[str | None, list[tuple[Vec, Unknown]]] = {}
    for force in solution.system.whole.forces:
        if force.unknown and force.vector:
            held.setdefault(force.joint, []).append((force.vector, force.unknown))
    for joint, lines in held.items():
        if all(unknown in solution.values for _, unknown in lines):
            force_there = sum((line * solution.values[unknown] for line, unknown in lines), ORIGIN)
            yield from _size_and_angle(solution, str(joint), Vec(*map(tidy, force_there)))


def _size_and_angle(solution: Solution, joint: str, force: Vec) -> Iterator[Answer]:
    """In symbols, each is left out if its formula would depend on their values."""
    assumptions = solution.problem.assumptions
    is_an_unknown = f"R_{joint}" in solution.system.named  # of an inclined roller or link, signed along its line
    if not is_an_unknown and assumptions.sign(size := force.length()) is not None:
        yield NamedAnswer(name=f"R_{joint}", value=size, dimension="force", is_keyed=False, symbol=t.Name("R", joint))
    if solution.problem.dimension == 2 and (angle := _bearing(force, assumptions)) is not None:
        yield NamedAnswer(
            name=f"angle_{joint}", value=angle, dimension="angle", is_keyed=False, symbol=t.Name("θ", joint)
        )


def _bearing(force: Vec, assumptions: Assumptions) -> Exact | None:
    """In degrees from +x, from 0 up to 360. A zero force has none."""
    across, up = assumptions.sign(force.x), assumptions.sign(force.y)
    if across is None or up is None or not force:
        return None
    if not across:
        return Exact(90 if up > 0 else 270)
    acute = arctan(force.y * up, force.x * across) * 180 / PI
    upper = acute if across > 0 else 180 - acute
    return tidy(upper if up >= 0 else 360 - upper)
