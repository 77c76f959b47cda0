"""The verdict on one claim, and the slips that explain it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto

from tutor.marking.judging.claims import Claim, Signs
from tutor.marking.names.meanings import Option
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import SLIP_COSTS
from tutor.marking.truth import Quantity
from tutor.statics.forces import Force, FreeBody
from tutor.statics.sums import Sum

Slips = frozenset[int]  # the lines of the mistakes that something rests on


class Verdict(StrEnum):
    """A line takes the first that any part of it earns."""

    WRONG = auto()
    UNREADABLE = auto()
    FOLLOWS = auto()
    CORRECT = auto()
    NOTE = auto()


@dataclass(frozen=True)
class Repair:
    """One slip. `kind` and `detail` together are the key of its message."""

    kind: SlipKind
    detail: str = ""
    force: Force | None = None
    quantity: Quantity | None = None

    @property
    def cost(self) -> float:
        return SLIP_COSTS[self.kind]


@dataclass(frozen=True)
class Finding:
    verdict: Verdict
    claim: Claim
    signs: Signs = field(default_factory=dict)
    possible: tuple[Signs, ...] = ()  # every way of drawing the arrows under which it holds
    reversed: tuple[Quantity, ...] = ()  # taken to be drawn against the usual sense
    repairs: tuple[Repair, ...] = ()
    slips: Slips = frozenset()
    body: FreeBody | None = None  # with `sum`, what it is an attempt at
    sum: Sum | None = None
    lucky: bool = False
    is_condition: bool = False  # such as V = 0, written to find a position
    drifted: bool = False  # right only by way of the student's own rounded numbers
    is_working: bool = False  # it is a sum of the structure, and not a value said another way
    open_names: Mapping[str, tuple[Option, ...]] = field(default_factory=dict)  # what its undeclared names may be
