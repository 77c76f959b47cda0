"""What a line of work says. These records are all that judging sees, whether they were typed or made another way."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import Literal

from tutor.marking.reading.expressions import Expression, Name
from tutor.marking.reading.vocabulary import SenseWord

Side = tuple[Expression, ...]  # its readings, the plainest first; none if it is in words or is an integral
Joints = tuple[str, ...]
WhyUnreadable = Literal[
    "assumption", "bad-start", "bracket", "character", "empty-side", "ends-early", "joint", "member", "misplaced",
    "no-equals", "off-structure", "position", "sense", "too-long", "two-numbers", "value",
]  # fmt: skip


class UnreadableError(Exception):
    """`key` names the sentence that says why; `fields` fill it in."""

    def __init__(self, key: WhyUnreadable, **fields: str) -> None:
        super().__init__(key)
        self.key, self.fields = key, fields


@dataclass(frozen=True)
class Unreadable:
    error: UnreadableError


@dataclass(frozen=True)
class Label:
    """Which sum an equation is. Moments are about `joints`: one, or two on an axis."""

    of_moments: bool
    axis: str = ""
    joints: Joints = ()
    firm: bool = True  # false if it was picked out of prose, and may be about something else

    @property
    def is_definite(self) -> bool:
        return bool(self.joints if self.of_moments else self.axis)


class BodyKind(Enum):
    WHOLE = auto()
    JOINT = auto()
    SECTION = auto()
    PART = auto()
    UNSTATED = auto()  # another body is in hand, but the words do not say which


@dataclass(frozen=True)
class BodyHeading:
    """The free body, or the stretch of a member, that the next lines are about."""

    kind: BodyKind
    joints: Joints = ()  # for a section, those on the side that is kept
    bars: tuple[Joints, ...] = ()
    side: complex = 0
    firm: bool = True


@dataclass(frozen=True)
class Range:
    """A missing limit is the end of the segment."""

    low: Expression | None
    coordinate: str
    high: Expression | None
    backward: bool = False


@dataclass(frozen=True)
class Station:
    """A place along a member: a joint, a distance (from `joint` if there is one), or with neither the middle."""

    joint: str = ""
    distance: Expression | None = None
    side: int = 0  # −1 just before, 1 just after
    backward: bool = False  # measured from the right


@dataclass(frozen=True)
class MeasuredFrom:
    """The end that x is measured from, from here on."""

    backward: bool


@dataclass(frozen=True)
class Topic:
    """The next lines are about the shear (V) or the bending moment (M)."""

    key: str


@dataclass(frozen=True)
class Inclination:
    """A sense such as "at 30°"."""

    degrees: str

    def __str__(self) -> str:
        return f"∠{self.degrees}°"


@dataclass(frozen=True)
class Along:
    """A sense such as "along −x" or "about (1, 2, 2)"."""

    text: str
    vector: tuple[float, ...]

    def __str__(self) -> str:
        return self.text


Sense = SenseWord | Inclination | Along


@dataclass(frozen=True)
class Senses:
    """What is said of the way that a result acts."""

    words: tuple[Sense, ...] = ()
    on: Joints = ()  # the piece that it acts on
    on_the_pin: bool = False
    also: Senses | None = None  # the way that it acts on something else
    misspelt: str = ""
    of_all: bool = False  # "both in compression" is of the results before it too


@dataclass(frozen=True)
class Equation:
    sides: tuple[Side, ...]
    label: Label | None = None
    senses: Senses = Senses()
    station: Station | None = None
    stretch: Joints = ()  # all along which it is said to hold
    continues: bool = False  # its first side is that of the equation before
    in_prose: bool = False  # it was put together from words, with no equals sign
    declared: bool = False  # after "let"
    of_the_data: bool = False  # its sentence speaks of what is given or applied
    of_vectors: bool = False
    apart: tuple[Equation, ...] = ()  # the same text as two results with nothing between them


@dataclass(frozen=True)
class Subject:
    """What a line that starts with "=" will be about."""

    quantity: Expression


@dataclass(frozen=True)
class TableColumns:
    """The heading of a table: a place, and then these internal forces. A second column of places has no key."""

    keys: tuple[str, ...]


@dataclass(frozen=True)
class TableRow:
    station: Station
    cells: tuple[tuple[Side, ...], ...]  # each has two values where a diagram jumps


class Landmark(StrEnum):
    """Each value is the key of the sentence for a claim that puts it in the wrong place."""

    ZERO_SHEAR = "zero-shear"
    ZERO_MOMENT = "zero-moment"
    PEAK = "peak"
    PEAK_SHEAR = "peak-shear"
    ANY = "position"


@dataclass(frozen=True)
class Location:
    """A claim about where something happens along a member."""

    landmark: Landmark
    station: Station


@dataclass(frozen=True)
class SenseClaim:
    name: Name
    sense: SenseWord


@dataclass(frozen=True)
class Assumption:
    """With no names, it is of every member."""

    names: tuple[Name, ...]
    sense: SenseWord


@dataclass(frozen=True)
class Naming:
    spelling: str
    meaning: Expression


Statement = (
    Unreadable
    | Label
    | BodyHeading
    | Range
    | Station
    | MeasuredFrom
    | Topic
    | Equation
    | Subject
    | TableColumns
    | TableRow
    | Location
    | SenseClaim
    | Assumption
    | Naming
)
