"""What a file's values take for granted about its symbols, noted as they are read."""

from dataclasses import dataclass, field, replace

from tutor.errors import TutorError
from tutor.exact import PI, Assumptions, Exact
from tutor.exact.calculus import linear_form
from tutor.exact.factoring import sympy_text
from tutor.files.nodes import Node


@dataclass(frozen=True)
class SampleRules:
    """What the symbols' sample values must suit. It is learnt by reading, so a file may be read more than once."""

    angles: frozenset[str] = frozenset()
    radicands: tuple[Exact, ...] = ()


@dataclass
class Premises:
    rules: SampleRules = field(default_factory=SampleRules)
    angles: set[str] = field(default_factory=set)
    radicands: list[Exact] = field(default_factory=list)
    signs: list[tuple[Node, Exact, str]] = field(default_factory=list)

    def note_angle(self, radians: Exact) -> None:
        """A symbol is an angle if it is used as one by itself, or in a sum such as 90 − θ or α + 2β."""
        if radians.symbolic and not radians.running and (form := linear_form(radians * 180 / PI)):
            self.angles.update(atom.name for atom in form[1])

    def note_radicand(self, radicand: Exact) -> None:
        if radicand.symbolic and not radicand.running:
            self.radicands.append(radicand)

    def rely_on_sign(self, number: Exact, node: Node, what: str) -> None:
        """The number was given the sign that it has at the sample point, which must be its sign everywhere."""
        if number.symbolic:
            self.signs.append((node, number, what))

    def forget_values(self) -> None:
        """When the sample moves, what was noted is in symbols that no longer exist."""
        self.radicands.clear()
        self.signs.clear()

    def better_rules(self) -> SampleRules | None:
        """Rules for another reading, if the sample did not suit what was met in this one."""
        known = {sympy_text(radicand) for radicand in self.rules.radicands}
        negative = [radicand for radicand in self.radicands if radicand.value < 0 and sympy_text(radicand) not in known]
        if self.angles <= self.rules.angles and not negative:
            return None
        return SampleRules(self.rules.angles | self.angles, (*self.rules.radicands, *negative))

    def proved(self, assumptions: Assumptions) -> Assumptions:
        """The assumptions, with all that is under a square root positive; or an error that says what to assume."""
        doubtful = dict.fromkeys(radicand for radicand in self.radicands if assumptions.sign(radicand) is None)
        assumptions = replace(assumptions, implied=(*assumptions.implied, *doubtful))
        for node, number, what in self.signs:
            try:
                assumptions.require(number, what)
            except TutorError as error:
                raise node.error(error.cause) from None
        return assumptions
