"""A result with its name. The summary, the JSON, the key, the quiz and the checker all read these."""

from dataclasses import dataclass, replace
from typing import Literal

from tutor.exact import PI, Exact
from tutor.figures.plots import page_sign
from tutor.model.problem import Problem
from tutor.narration.document import Text
from tutor.narration.phrases import run_on
from tutor.narration.sign_rules import internal_signs
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import dimension, name
from tutor.solving.bending import Internal
from tutor.statics.forces import Unknown, UnknownKind

Dimension = Literal["force", "moment", "length", "angle", "number"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Answer:
    """`value` is signed and in the default conventions. An angle is in degrees."""

    name: str
    value: Exact
    dimension: Dimension
    is_exact: bool = True
    is_keyed: bool = True  # or else only the JSON has it

    def unit(self, problem: Problem) -> str:
        if self.dimension in ("angle", "number"):
            return "deg" if self.dimension == "angle" else ""
        return problem.units.of(self.dimension)

    def page_sign(self, problem: Problem) -> int:
        """What turns the value into the page's conventions."""
        return 1

    def title(self, words: Vocabulary) -> Text:
        """As the page names it. One that has no title is in neither the printed key nor a quiz."""
        return ()

    def shown(self, words: Vocabulary) -> Text:
        """The value as the page puts it."""
        return ()

    def sense(self, words: Vocabulary) -> Text:
        """For the key's table, what the sign means."""
        return ()

    def meaning(self, words: Vocabulary) -> Text:
        """For a quiz, what the title stands for, and which way is positive."""
        return ()

    def signs(self, words: Vocabulary) -> Text:
        """For a quiz, a rule of signs that it shares with others."""
        return ()


@dataclass(frozen=True, eq=False, kw_only=True)
class NamedAnswer(Answer):
    """A number that goes by a symbol. The summary prints it and the checker reads it, with no code of their own."""

    symbol: t.Name

    def title(self, words: Vocabulary) -> Text:
        return (self.symbol,)

    def shown(self, words: Vocabulary) -> Text:
        style = replace(words.style, rounded=not self.is_exact)
        if self.dimension == "angle":
            return (style.angle(self.value * PI / 180),)
        return (style.result(self.value) if self.dimension == "number" else style.quantity(self.value, self.dimension),)


@dataclass(frozen=True, eq=False, kw_only=True)
class ForceAnswer(Answer):
    """One of the solver's unknowns."""

    unknown: Unknown

    def title(self, words: Vocabulary) -> Text:
        if self.unknown.kind is not UnknownKind.PIN:
            return (name(self.unknown),)
        return name(self.unknown), " ", *words.say("mark.on", body=words.body(self.unknown.body))

    def shown(self, words: Vocabulary) -> Text:
        return (words.stated(self.unknown, self.value),)

    def sense(self, words: Vocabulary) -> Text:
        sign = words.problem.assumptions.sign(self.value)
        if not sign:
            return () if sign is None else words.say("answer.zero")
        way = words.way(self.unknown, sign)
        return (
            run_on(way, words.say("mark.on", body=self.unknown.body)) if self.unknown.kind is UnknownKind.PIN else way
        )

    def meaning(self, words: Vocabulary) -> Text:
        if self.unknown.kind is UnknownKind.BAR:
            return ()
        return words.say(f"course.quiz-{self.unknown.kind}", way=words.way(self.unknown, 1))

    def signs(self, words: Vocabulary) -> Text:
        return words.say("course.quiz-bars") if self.unknown.kind is UnknownKind.BAR else ()


def force_answer(unknown: Unknown, value: Exact, *, is_keyed: bool = True) -> ForceAnswer:
    return ForceAnswer(name=unknown.name, value=value, dimension=dimension(unknown), is_keyed=is_keyed, unknown=unknown)


@dataclass(frozen=True, eq=False, kw_only=True)
class InternalAnswer(Answer):
    """Of N, V, M or their like in space, in one segment or at one section."""

    where: Internal
    key: str

    def page_sign(self, problem: Problem) -> int:
        return page_sign(problem, self.key)

    def sense(self, words: Vocabulary) -> Text:
        return words.say("answer.opposite") if self.page_sign(words.problem) < 0 else ()

    def signs(self, words: Vocabulary) -> Text:
        return internal_signs(words)
