"""The forces at the pins and hinges that join pieces."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.exact import AXES, Exact
from tutor.files.nodes import Node
from tutor.narration.document import Paragraph, Table, Text
from tutor.narration.phrases import Filling, run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.notation.tree import Math
from tutor.questions.answers import Answer
from tutor.questions.question import Asking, Question, Recap
from tutor.solving.results import PinForce, pin_forces
from tutor.solving.solution import Solution
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.naming import unknown_label
from tutor.statics.system import System


@dataclass(frozen=True, eq=False, kw_only=True)
class PinComponent(Answer):
    """At a pin that holds a two-force body, and so has no unknowns of its own."""

    pin: PinForce
    axis: str

    def title(self, words: Vocabulary) -> Text:
        symbol = t.Name(*unknown_label(words.problem, self.pin.joint, self.axis, self.pin.joint))
        return symbol, " ", *self.sense(words)

    def shown(self, words: Vocabulary) -> Text:
        return (words.style.quantity(self.value, "force"),)

    def sense(self, words: Vocabulary) -> Text:
        return words.say("mark.on", body=words.body(self.pin.body))

    def meaning(self, words: Vocabulary) -> Text:
        if words.problem.dimension == 3:
            way = words.say("way.along", axis=t.row(t.PLUS, t.Name(self.axis)))
        else:
            way = words.say("way.right" if self.axis == "x" else "way.up")
        return words.say("course.quiz-pin", way=way)


class PinForces(Question):
    words: ClassVar = {"pins": "pin_forces hinge_forces pin_reactions"}

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        if not layout.bodies:
            raise items[0].error("'pins' is for beams and frames; in a truss, ask for members")
        return cls()

    @classmethod
    def by_default(cls, layout: Layout) -> Self | None:
        return cls() if layout.bodies else None

    def unknowns(self, system: System) -> Iterable[Unknown]:
        shared = set(system.problem.shared_joints)
        bars = [bar for bar in system.of_kind(UnknownKind.BAR) if shared.intersection(bar.joints)]
        return system.of_kind(UnknownKind.PIN) + bars

    def by_products(self, solution: Solution) -> Iterator[Answer]:
        own = {unknown.joints[0] for unknown in solution.values if unknown.kind is UnknownKind.PIN}
        pins = {pin.joint: pin for pin in pin_forces(solution) if pin.joint not in own}
        for pin, axis in product(pins.values(), "xyz"[: solution.problem.dimension]):
            value = getattr(pin.force, axis)
            yield PinComponent(
                name=f"{pin.joint}_{axis}_{pin.body}", value=value, dimension="force", pin=pin, axis=axis
            )

    def asking(self, words: Vocabulary) -> Asking:
        if not words.problem.shared_joints:
            return Asking()
        return Asking(words.say("question.hinges" if words.problem.kind == "beam" else "question.pins"))

    def particulars(self, words: Vocabulary) -> Iterator[Text]:
        """The answers depend on whether a load acts on a pin or on one of its pieces."""
        loaded = {load.joint for load in words.problem.forces if load.size and not load.share_of}
        if joints := [t.Name(joint) for joint in words.problem.shared_joints if joint in loaded]:
            yield words.say("statement.on-the-pin", joints=joints)

    def recap(self, words: Vocabulary, solution: Solution, *, in_a_line: bool) -> Recap:
        """A beam's hinge forces are few enough for the line of answers."""
        rows = tuple(_row(words, pin) for pin in pin_forces(solution))
        if not rows or (in_a_line and words.problem.kind == "beam"):
            return Recap()
        say, components = words.say, [(t.Name("F", axis),) for axis in "xyz"[: words.problem.dimension]]
        header = (say("table.pin"), say("table.on"), *components, say("table.resultant"))
        table = Table(header, rows, "ll" + "r" * (len(components) + 1))
        return Recap(tables=(table,), heading=Paragraph(_about_pins(words), say("brief.pin-forces")))


def _row(words: Vocabulary, pin: PinForce) -> tuple[Text, ...]:
    size = pin.force.length()
    if words.problem.assumptions.sign(size) is None:
        resultant = t.row(t.Sign("|"), words.style.result(size), t.Sign("|"))
    else:
        resultant = words.style.quantity(size, "force")
    parts = ((_component(words, getattr(pin.force, axis), axis),) for axis in "xyz"[: words.problem.dimension])
    return (t.Name(pin.joint),), words.body(pin.body), *parts, (resultant,)


def _about_pins(words: Vocabulary) -> Text:
    """No step finds the force at a pin that joins only a piece and a two-force member."""
    problem, system = words.problem, words.system
    plain = {joint for joint in problem.shared_joints if joint not in system.on}
    bars = [name(bar) for bar in system.of_kind(UnknownKind.BAR) if plain.intersection(bar.joints)]
    fields: dict[str, Filling] = {"forces": words.say.listed(bars, "word.or"), "x": t.Name("x"), "y": t.Name("y")}
    is_due = bars and problem.dimension == 2
    return run_on(words.say("brief.pins"), words.say("brief.pins-of-bars", **fields) if is_due else ())


def _component(words: Vocabulary, value: Exact, axis: str) -> Math:
    sign = words.problem.assumptions.sign(value)
    if not sign or not words.brief or words.problem.dimension == 3:
        return words.style.quantity(value, "force")
    return t.row(words.style.quantity(value * sign, "force"), t.SPACE, words.arrow(AXES[axis] * sign))
