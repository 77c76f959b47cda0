"""The diagrams of the internal forces, with their largest and smallest values."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.exact import PI, tidy
from tutor.exact.calculus import name_of
from tutor.files.nodes import Node
from tutor.model.curves import Edge
from tutor.model.problem import Problem, Wanted
from tutor.narration.diagrams import diagram_sections
from tutor.narration.document import Section, Text
from tutor.narration.landmarks import contender_text
from tutor.narration.narrator import Narrator
from tutor.narration.segments import force_dimension, internal_table, live_forces
from tutor.narration.vocabulary import Vocabulary
from tutor.questions.answers import Answer, InternalAnswer
from tutor.questions.question import Asking, Question, Recap
from tutor.solving.extremes import Contender, Reach
from tutor.solving.solution import Solution


class SegmentFormula(InternalAnswer):
    """Along one segment. It is a function, so the key and the JSON's `answers` have its extremes instead."""


@dataclass(frozen=True, eq=False, kw_only=True)
class ExtremeAnswer(InternalAnswer):
    contender: Contender
    sign: int  # 1 for the largest, in the default conventions

    def _on_the_page(self, problem: Problem) -> str:
        return "max" if self.sign * self.page_sign(problem) > 0 else "min"

    def title(self, words: Vocabulary) -> Text:
        symbol = words.internal(self.key)
        return (replace(symbol, sub=symbol.sub + self._on_the_page(words.problem)),)

    def shown(self, words: Vocabulary) -> Text:
        return contender_text(words, self.contender, self.key)

    def meaning(self, words: Vocabulary) -> Text:
        return words.say(f"course.quiz-{self._on_the_page(words.problem)}", force=words.internal(self.key))


@dataclass(frozen=True, eq=False, kw_only=True)
class PlaceAnswer(Answer):
    """Where an extreme is reached."""

    edge: Edge

    def sense(self, words: Vocabulary) -> Text:
        variable = name_of(self.edge.variable)
        if words.problem.kind != "frame":
            return (variable,)
        return words.say("answer.along", variable=variable, path="".join(self.edge.path))


class Diagrams(Question):
    words: ClassVar = {
        "diagrams": "diagram sfd bmd afd shear moment bending_moment shear_force shear_diagram moment_diagram "
        "shear_force_diagram bending_moment_diagram shear_and_moment shear_and_moment_diagrams internal_forces "
        "max_moment maximum_moment max_shear maximum_shear"
    }

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        if not layout.bodies:
            raise items[0].error("'diagrams' is for beams and frames; in a truss, ask for members")
        return cls()

    @classmethod
    def by_default(cls, layout: Layout) -> Self | None:
        return cls() if layout.bodies else None

    def wanted(self) -> Wanted:
        return Wanted(formulas=True, diagrams=True)

    def answers(self, solution: Solution) -> Iterator[Answer]:
        for where in solution.segments:
            for key, function in where.forces.items():
                if function:
                    yield SegmentFormula(
                        name=key,
                        value=function,
                        dimension=force_dimension(key),
                        is_keyed=False,
                        where=where,
                        key=key,
                    )

    def by_products(self, solution: Solution) -> Iterator[Answer]:
        for key in live_forces(solution.segments):
            if key[0] in "VM":
                yield from _extreme(solution, key, "max", 1)
                yield from _extreme(solution, key, "min", -1)

    def asking(self, words: Vocabulary) -> Asking:
        return Asking(sentence=words.say("question.diagrams"))

    def sections(self, narrator: Narrator, solution: Solution) -> Iterable[Section]:
        return diagram_sections(narrator, solution)

    def recap(self, words: Vocabulary, solution: Solution, *, in_a_line: bool) -> Recap:
        """On the brief page, each segment's step has boxed its formulas already."""
        if in_a_line or not live_forces(solution.segments):
            return Recap()
        return Recap(tables=(internal_table(words, solution.segments, "table.segment"),))


def _extreme(solution: Solution, key: str, word: str, sign: int) -> Iterator[Answer]:
    """Nothing, if the symbols leave it open."""
    if (best := solution.extreme(key, sign).certain) is None:
        return
    name, point = f"{key}_{word}", best.point
    yield ExtremeAnswer(
        name=name,
        value=point.value,
        dimension=force_dimension(key),
        is_exact=point.exact,
        where=point.where,
        key=key,
        contender=best,
        sign=sign,
    )
    for number, reach in enumerate(best.reaches, 1):
        yield from _places(reach, f"{name}_{number}" if number > 1 else name)


def _places(reach: Reach, name: str) -> Iterator[Answer]:
    """Where an extreme is first reached, and where a level stretch of it ends."""
    edge = reach.first.where.segment.edge
    for word, point in (("at", reach.first), ("end_at", reach.last)):
        if point is not None:
            place = PlaceAnswer(
                name=f"{name}_{word}", value=point.at, dimension="length", is_exact=point.exact, edge=edge
            )
            yield place if edge.centre is None else replace(place, value=tidy(point.at * 180 / PI), dimension="angle")
