"""What a name can stand for."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from tutor.files.values import GREEK
from tutor.marking.tolerances import Strain
from tutor.marking.truth import Quantity, World
from tutor.notation import tree as t
from tutor.notation.numbers import letter
from tutor.notation.tree import Math
from tutor.statics.forces import Force


class ExtremeKind(StrEnum):
    """Each value is the subscript that spells it."""

    LARGEST = "max"  # in size or in value
    HIGHEST = "top"
    LOWEST = "min"


@dataclass(frozen=True)
class InternalName:
    """N, V or M, which becomes a quantity once it is known where the cut is."""

    key: str
    joint: str = ""
    side: int = 0  # of that joint
    along: tuple[str, ...] = ()  # the ends of a segment, as in V_AB
    number: str = ""  # in M2, the number of a segment or a position
    extreme: ExtremeKind | None = None
    needs_topic: bool = False  # F is the shear only under a heading that says so, or in a formula in x

    @property
    def is_bare(self) -> bool:
        return not (self.joint or self.along or self.extreme)

    def applies_under(self, topic: str) -> bool:
        return not self.needs_topic or topic == self.key

    @property
    def math(self) -> Math:
        extreme = ExtremeKind.LARGEST if self.extreme is ExtremeKind.HIGHEST else self.extreme
        place = self.joint or "".join(self.along) or self.number or extreme or ""
        return t.Name(self.key[0], self.key[1:] + place)


@dataclass(frozen=True, eq=False)
class Constant:
    """A symbol or given number of the problem, or the size of a load, a length or an angle that a student has named."""

    value: Callable[[World], float]
    dimension: Literal["force", "intensity", "gravity", "mass", "length", "angle"] | None = None  # if it is guessed
    in_radians: bool = False  # an angle that is in radians wherever it is not inside a sine, as in wrα
    slack: float = 0.0
    load: Force | None = None
    is_stated: bool = True  # false for a given that the reader of the problem never sees by name


@dataclass(frozen=True)
class Coordinate:
    """The running coordinate of a cut."""

    name: str


Meaning = Quantity | InternalName | Constant | Coordinate


@dataclass(frozen=True)
class Option:
    meaning: Meaning
    strain: float = Strain.NONE
    guessed: bool = False


def normal(spelling: str) -> str:
    """One spelling for F_1 and F1, and for θ and theta."""
    plain = spelling.replace("_", "").replace("′", "'")
    return plain.lower() if plain.lower() in GREEK.values() else "".join(GREEK.get(char, char) for char in plain)


def typeset(spelling: str) -> Math:
    base, _, subscript = spelling.partition("_")
    if len(base) == 2 and base.endswith("'"):
        return t.Name(base[0] + "′", subscript)
    if normal(base) in GREEK.values() or len(base) == 1:
        return t.Name(letter(normal(base)).base, subscript.replace("_", ""))
    if subscript and base.isalpha() and len(subscript) > 1:
        return t.Words(spelling.replace("_", " "))
    return letter(normal(spelling)) if normal(spelling).startswith(tuple(GREEK.values())) else _subscripted(spelling)


def _subscripted(spelling: str) -> Math:
    is_a_word = spelling.isalpha() and spelling.islower() and len(spelling) > len("fab")
    return t.Words(spelling) if is_a_word else t.Name(spelling[0], spelling[1:].replace("_", ""))
