"""A solution's steps, as data. Values are in the default conventions; the page applies the problem's own."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum, auto

from tutor.exact import Exact
from tutor.statics.forces import Force, FreeBody, Unknown
from tutor.statics.sums import Sum

LinearForm = Mapping[Unknown | None, Exact]  # so much of each carried letter, and under None a constant


class StepKind(StrEnum):
    """The first five are named for their free body."""

    WHOLE = auto()
    JOINT = auto()
    SECTION = auto()
    PART = auto()
    CUT = auto()
    ZERO_FORCE = "zero-force"
    SYMMETRY = auto()
    CHECK = auto()


class Rule(StrEnum):
    """What gives a result at a glance."""

    ALONE = auto()  # no other force acts at the joint
    TWO_BARS = "two-bars"
    COLLINEAR = auto()
    COPLANAR = auto()
    LOAD_IN_LINE = "load-in-line"
    NO_AXIAL_LOAD = "no-axial-load"
    SYMMETRY = auto()


@dataclass(frozen=True)
class Equation:
    sum: Sum
    terms: tuple[Force, ...]  # the forces that appear in it
    finds: Unknown | None  # None for a check
    result: LinearForm
    together: tuple[Unknown, ...] = ()  # the unknowns that are solved along with it
    released: tuple[tuple[Unknown, LinearForm], ...] = ()  # earlier results, now that a letter in them is found
    rule: Rule | None = None
    mirror: Unknown | None = None  # whose size it shares by symmetry

    @property
    def solves(self) -> tuple[Unknown, ...]:
        return self.together or ((self.finds,) if self.finds else ())


@dataclass(frozen=True)
class Step:
    kind: StepKind
    body: FreeBody
    equations: tuple[Equation, ...]
    letters: tuple[Unknown, ...] = ()

    @property
    def found(self) -> list[tuple[Unknown, Exact]]:
        """What has a value for the first time."""
        results = [(e.finds, e.result) for e in self.equations if e.finds]
        results += [item for equation in self.equations for item in equation.released]
        return [(unknown, form[None]) for unknown, form in results if len(form) == 1]
