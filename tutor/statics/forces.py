"""The records that every equation, figure and check is made from: unknowns, forces and free bodies."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum, auto
from functools import cached_property

from tutor.exact import AXES, ONE, ORIGIN, Exact, Vec, precise
from tutor.model.actions import DistributedLoad
from tutor.model.curves import Edge
from tutor.statics.runs import Resultant
from tutor.statics.term import gains, term

Numbers = tuple[Decimal, ...]
NOTHING = Decimal("1e-40")  # what 90-digit arithmetic may leave of a true zero


@dataclass(frozen=True)
class Piece:
    """A rigid body, taken by itself."""

    body: str

    def __str__(self) -> str:
        """As in the tags of a figure's arrows, where it must differ from a joint of the same name."""
        return f"#{self.body}"


Part = Piece | str  # or else a pin, which goes by its joint


def is_piece(part: Part) -> bool:
    return isinstance(part, Piece)


def part_order(part: Part) -> tuple[int, str]:
    """Pieces before pins, and each by name."""
    return (0, part.body) if isinstance(part, Piece) else (1, part)


class UnknownKind(StrEnum):
    BAR = auto()  # the tension in a two-force member
    REACTION = auto()
    PIN = auto()
    INTERNAL = auto()  # on the face of a cut through a body


class FreeBodyKind(StrEnum):
    WHOLE = auto()
    JOINT = auto()
    SECTION = auto()  # several joints of a truss
    PART = auto()  # one or more pieces
    CUT = auto()  # one side of a cut through a body


@dataclass(frozen=True, eq=False, kw_only=True)
class Unknown:
    """A force or moment to be found.

    Equations are solved for the unknown divided by `scale` (for a bar, force ÷ length), so that square roots enter
    only at the end.
    """

    index: int = 0  # its place in its system; negative for one on a cut
    name: str
    kind: UnknownKind
    letter: str
    subscript: str
    joints: tuple[str, ...]  # a bar's ends, or the one joint where it acts
    body: str = ""  # the piece that a pin force pushes in its positive sense, or the piece that acts as a bar
    superscript: str = ""
    is_moment: bool = False
    span: Vec | None = None
    label: tuple[str, str] | None = None  # its letter and subscript on the page, if the file has taken the usual ones

    @cached_property
    def scale(self) -> Exact:
        return ONE if self.span is None else self.span.length()


@dataclass(frozen=True, eq=False)
class Force:
    """A force and/or couple on one part: `size` (a load) or the unknown's value ÷ scale, times the vectors."""

    on: Part
    point: Vec
    vector: Vec = ORIGIN
    couple: Vec = ORIGIN
    joint: str | None = None
    unknown: Unknown | None = None
    size: Exact = ONE
    by: Part | None = None  # the part that exerts it; None for loads and supports
    resultant: Resultant | None = None
    lumped: DistributedLoad | None = None  # the load that it is the whole of, acting at its centroid
    is_worked_out: bool = False  # it stands for several, so its size is printed as a result and not as a datum

    @cached_property
    def direction(self) -> Vec:
        return self.vector if self.unknown is None else self.vector / self.unknown.scale

    @property
    def is_spread(self) -> bool:
        """Whether it stands for a distributed load, of which a cut keeps only a part."""
        return self.resultant is not None or self.lumped is not None

    @property
    def far_joint(self) -> str | None:
        """The other end of a bar."""
        if self.unknown is None or self.unknown.kind is not UnknownKind.BAR:
            return None
        start, end = self.unknown.joints
        return end if self.joint == start else start

    @cached_property
    @precise
    def wrench(self) -> Numbers:
        """Force, then moment about the origin, at the sample point."""
        point, force = numbers(self.point), numbers(self.vector)
        components = (*force, *numbers(self.couple))
        return (*force, *[term(gains(axis, ZEROS, point), components) for axis in UNIT_AXES.values()])


def numbers(vector: Vec) -> Numbers:
    return vector.x.value, vector.y.value, vector.z.value


ZEROS = numbers(ORIGIN)
UNIT_AXES = {name: numbers(axis) for name, axis in AXES.items()}


@dataclass(frozen=True)
class Stretch:
    edge: Edge
    start: Exact
    end: Exact


@dataclass(frozen=True, eq=False)
class FreeBody:
    kind: FreeBodyKind
    parts: frozenset[Part]
    forces: tuple[Force, ...]
    stretches: tuple[Stretch, ...] = ()  # what is kept of a body that has been cut
    typical: tuple[tuple[str, float], ...] = ()  # where to draw a cut whose position is a running coordinate
    within: Stretch | None = None  # and how far that cut can move

    @cached_property
    def unknowns(self) -> tuple[Unknown, ...]:
        return tuple(dict.fromkeys(force.unknown for force in self.forces if force.unknown))

    @cached_property
    def cut_bars(self) -> tuple[Force, ...]:
        return tuple(force for force in self.forces if force.far_joint)

    @cached_property
    def pins(self) -> frozenset[str]:
        """For a cut, all the joints that it keeps."""
        return frozenset(part for part in self.parts if isinstance(part, str))

    @property
    def joint(self) -> str:
        """The pin of a free body that is one joint."""
        return min(self.pins, default="")
