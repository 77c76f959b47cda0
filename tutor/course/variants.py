"""One student's numbers for a problem file.

A value depends on the seed, the student's ID, the names in the problem (of its joints and givens) and the list that it
is drawn from. It does not depend on the wording, the other values in the file, or the rest of the set or class.
"""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from tutor.course.stable_random import StableRandom
from tutor.course.writing import problem_text
from tutor.elements.kinds import ELEMENTS
from tutor.elements.load import Load
from tutor.errors import NotSolvableError, Place, TutorError
from tutor.files.names import choices, read_names
from tutor.files.nodes import Node
from tutor.model.problem import Problem
from tutor.problem.reader import Overrides, read_problem, read_units
from tutor.problem.schema import problem_entry
from tutor.problem.standard import parse_problem
from tutor.statics.determinacy import classify
from tutor.statics.system import System

_ATTEMPTS = 300
_SIZES = {field.key for kind in ELEMENTS if issubclass(kind, Load) for field in kind.entry.fields if field.is_a_size}
_FACTORS = ("0.5", "1.5", "2", "2.5", "3", "4")


@dataclass(frozen=True)
class Source:
    """A problem file whose givens may be lists and ranges."""

    text: str
    file: str

    @cached_property
    def root(self) -> Node:
        return parse_problem(self.text, self.file)

    @cached_property
    def top(self) -> dict[str, Node]:
        return problem_entry().read(self.root)

    @cached_property
    def options(self) -> dict[str, list[str]]:
        if "given" not in self.top:
            return {}
        units = read_units(self.top.get("units", Node("", self.root.place)))
        scope = read_names({key: node for key, node in self.top.items() if key != "assume"}, units, {}).scope
        return {name: choices(node, scope) for name, node in self.top["given"].entries("'given'").items()}

    @property
    def count(self) -> int:
        """How many variants there are, at most."""
        return math.prod(len(set(values)) for values in self.options.values())

    def first(self) -> str:
        return self._concrete({name: values[0] for name, values in self.options.items()})

    def draw(self, random: StableRandom) -> str:
        """A draw that is unstable, breaks an assumption or brings joints together is drawn again."""
        if self.count == 1:
            return self.first()
        random = random.about("given", sorted(self.top["joints"].entries("'joints'")), sorted(self.options))
        doubtful, failure = None, TutorError("")
        for attempt in range(_ATTEMPTS):
            values = {name: random.about(attempt).pick(name, options) for name, options in self.options.items()}
            try:
                if not sound(read_problem(self.root, Overrides(values))).warnings:
                    return self._concrete(values)
                doubtful = doubtful or values
            except TutorError as error:
                failure = error
            if doubtful and attempt >= 20:
                break  # the warning belongs to the problem, not to the draw
        if doubtful:
            return self._concrete(doubtful)
        raise type(failure)(f"{failure.cause} (for every choice of the given numbers that was tried)", failure.place)

    def similar(self, random: StableRandom) -> str:
        """For practice: a draw, or if nothing is given to vary, the same structure with other loads."""
        if self.count > 1:
            return self.draw(random)
        spec = self._spec({name: values[0] for name, values in self.options.items()})
        for i, load in enumerate(spec.get("loads") or []):
            for key in (key for key in load if key.lower() in _SIZES):
                load[key] = _scaled(load[key], random.pick(f"load {i}", _FACTORS))
        return problem_text({key: value for key, value in spec.items() if key not in ("statement", "source")})

    def _spec(self, values: dict[str, str]) -> dict[str, Any]:
        return {key: node.plain() for key, node in self.top.items()} | ({"given": values} if values else {})

    def _concrete(self, values: dict[str, str]) -> str:
        return problem_text(self._spec(values)) if values else self.text


def sound(problem: Problem) -> Problem:
    """With loads on it, a problem that statics cannot solve would have no key."""
    if problem.loaded and (verdict := classify(System(problem)).verdict) != "determinate":
        advice = "to ask only why, take its loads off"
        raise NotSolvableError(
            f"statics cannot solve this {problem.kind}, as it is {verdict}; {advice}", Place(problem.file)
        )
    return problem


def _scaled(size: str | list[str], factor: str) -> str | list[str]:
    if isinstance(size, list):
        return [str(_scaled(part, factor)) for part in size]
    try:
        return (
            f"{float(Fraction(size) * Fraction(factor)):.10g}" if len(size) < 12 and "e" not in size.lower() else size
        )
    except (ValueError, ZeroDivisionError):
        return f"{factor}*({size})"
