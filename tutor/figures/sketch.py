"""What a free-body diagram is drawn from: the body, what is known, and the sums written beside it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.inclines import Incline, is_oblique
from tutor.notation.metrics import slashed, width
from tutor.notation.senses import Board, dimension, name
from tutor.notation.terms import Term, Writer
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, UnknownKind
from tutor.statics.sums import Sum
from tutor.statics.system import System

_LONGEST_FORMULA = 8.0  # in ems: a resultant with a longer one goes by its name


def goes_by_its_name(resultant: Math) -> bool:
    return width(slashed(resultant)) > _LONGEST_FORMULA


@dataclass(frozen=True)
class ShownSum:
    """A sum that is written beside the figure, whose angles and arms must be readable from it."""

    sum: Sum
    terms: Sequence[Term]
    label: str = ""  # of a moment point that is no joint, or of a turned axis


@dataclass(frozen=True)
class Sketch:
    system: System
    writer: Writer
    readings: Sequence[ShownSum] = ()
    cut_name: str = ""
    show_all_slopes: bool = False
    hidden: Collection[str] = ()  # the names of internal forces that are not drawn
    resultants: Mapping[Force, t.Name] = field(default_factory=dict)  # as the text beside the figure calls them

    @property
    def body(self) -> FreeBody:
        return self.writer.body

    @property
    def board(self) -> Board:
        return self.writer.board

    @property
    def is_cut(self) -> bool:
        return self.body.kind is FreeBodyKind.CUT

    @property
    def terms(self) -> list[Term]:
        return [term for reading in self.readings for term in reading.terms]

    @property
    def along_turned_axes(self) -> list[ShownSum]:
        return [reading for reading in self.readings if reading.sum.about is None and is_oblique(reading.sum.axis)]

    def role(self, force: Force) -> str:
        if force.unknown is None:
            return "load-resultant" if force.resultant else "load"
        return "known" if force.unknown in self.board.values else "unknown"

    def text(self, force: Force) -> Math:
        board, unknown = self.board, force.unknown
        if unknown is None:
            size = board.style.datum(force.size, dimension(force))
            return self.resultants.get(force, size) if goes_by_its_name(size) else size
        if unknown not in board.values:
            return name(unknown)
        value = board.shown(unknown)
        if value.weight >= 7 and value.symbolic:
            return name(unknown)
        text = t.equals(name(unknown), board.style.quantity(value, dimension(force)))
        is_redrawn = board.problem.conventions.negatives == "redraw"  # so that no sign tells its sense
        if unknown.kind is UnknownKind.BAR and is_redrawn and board.problem.assumptions.sign(value) == 1:
            return t.row(
                text,
                t.Words(" " + board.style.caption("mark.tension" if board.sense(unknown) > 0 else "mark.compression")),
            )
        return text

    def tag(self, force: Force) -> str:
        return f"force:{force.unknown.name if force.unknown else 'load' + str(self._places[force])}"

    @cached_property
    def _places(self) -> dict[Force, int]:
        return {force: i for i, force in enumerate(self.body.forces)}

    def slopes(self) -> dict[Force, Incline]:
        """Those that the sums use; and, except at a cut, that of any force which a turned axis is square to."""
        if self.board.problem.dimension == 3:
            return {}
        # An angle that the sums carry to different numbers of figures is shown with the most.
        used = [(term.force, term.incline) for term in self.terms if term.incline]
        found = dict(sorted(used, key=lambda pair: width(pair[1].angle) if pair[1].angle else 0))
        if self.is_cut:
            return found
        turned = [reading.sum.axis for reading in self.along_turned_axes]
        for force in self.body.forces:
            guides = any(not force.vector.dot(axis) for axis in turned)
            if is_oblique(force.vector) and (guides or (self.show_all_slopes and not self.board.is_zero(force))):
                found.setdefault(force, self.writer.incline(force.vector))
        return found


def has_arms_in_words(problem: Problem, reading: ShownSum) -> bool:
    """Plain arms are easier read in a sentence than among the bars of a space truss."""
    is_plain = all(term.arm and not term.factors and not is_oblique(term.force.vector) for term in reading.terms)
    return (
        problem.dimension == 3
        and not problem.bodies
        and bool(reading.terms)
        and is_plain
        and not is_oblique(reading.sum.axis)
    )
