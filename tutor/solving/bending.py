"""Internal forces: which side of each cut to keep, and the sums on it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from tutor.errors import TutorError
from tutor.exact import Assumptions, Exact, tidy
from tutor.exact.calculus import derivative, substitute
from tutor.problem.model import Problem, Question
from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner
from tutor.solving.roots import Interval, Roots, roots
from tutor.solving.steps import Step
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import FreeBody, Unknown
from tutor.statics.internal import Cuts, Segment, exposed
from tutor.statics.system import System

_SLOPES = (("M", "V", 1), ("Mz", "Vy", 1), ("My", "Vz", -1))  # each moment's slope is a shear, with this sign


@dataclass(frozen=True, eq=False)
class Cut:
    """A cut and the side of it that is kept."""

    segment: Segment
    body: FreeBody
    behind: bool
    count: int  # how many forces it carries
    rival: int  # and how many the other side does
    joint: str | None = None  # of a section at one point
    face: str = ""  # "before" or "after" that joint, where the two differ

    @property
    def needs(self) -> list[Unknown]:
        return [unknown for unknown in self.body.unknowns if unknown.kind != "internal"]


@dataclass(frozen=True, eq=False)
class Internal:
    """The internal forces at a cut: functions along its segment, or values at a section."""

    cut: Cut
    step: Step
    forces: Mapping[str, Exact]
    assumptions: Assumptions

    @property
    def segment(self) -> Segment:
        return self.cut.segment

    @property
    def interval(self) -> Interval:
        return Interval(self.segment.variable, self.segment.start, self.segment.end, self.assumptions)

    @cached_property
    def slopes(self) -> Mapping[str, Exact]:
        """Per unit of the running coordinate. A moment's is taken from its shear, which is the tidier."""
        segment = self.segment
        moments = {m: self.forces[v] * segment.edge.speed * sign for m, v, sign in _SLOPES if m in self.forces}
        others = (name for name in self.forces if name not in moments)
        return moments | {name: tidy(derivative(self.forces[name], segment.variable)) for name in others}

    @cached_property
    def zeros(self) -> Mapping[str, Roots]:
        return {name: roots(function, self.interval) for name, function in self.forces.items() if name[0] in "VM"}

    @cached_property
    def peaks(self) -> Mapping[str, Roots]:
        """Where each force stops rising or falling."""
        of_moments = {moment: self.zeros[shear] for moment, shear, _ in _SLOPES if moment in self.forces}
        others = (name for name in self.forces if name not in of_moments)
        return of_moments | {name: roots(self.slopes[name], self.interval) for name in others}

    def curvature(self, name: str) -> Exact:
        return tidy(derivative(self.slopes[name], self.segment.variable))

    def value(self, name: str, at: Exact) -> Exact:
        return tidy(substitute(self.forces[name], self.segment.variable, at))

    def follows(self, other: "Internal") -> bool:
        """Whether it starts where another ends, on the same path."""
        return self.segment.edge.path == other.segment.edge.path and self.segment.start == other.segment.end


def choose_cuts(system: System, asked: Collection[Unknown], find: Question) -> list[Cut]:
    if not system.problem.bodies:
        return []
    cuts, idle = Cuts(system), set(zero_unknowns(system))

    def count(body: FreeBody) -> int:
        return sum(not (f.unknown and (f.unknown in idle or f.unknown.kind == "internal")) for f in body.forces)

    chosen = []
    for segment in cuts.segments if find.diagrams or find.deflected_shape else []:
        behind, ahead = (cuts.free_body(segment, segment.variable, behind=side) for side in (True, False))
        counts = count(behind), count(ahead)
        options = [Cut(segment, behind, True, *counts), Cut(segment, ahead, False, *counts[::-1])]
        chosen.append(min(options, key=lambda cut: (not set(asked) >= set(cut.needs), cut.count)))
    sections: list[Cut] = []
    for joint in find.sections:
        for segment, at, face in _faces(cuts, joint):
            sides = [
                (side, cuts.free_body(segment, at, behind=side, whole_beam=w))
                for w in (True, False)
                for side in (True, False)
            ]
            options = [
                Cut(segment, body, side, count(body), count(sides[i ^ 1][1]), joint, face)
                for i, (side, body) in enumerate(sides)
            ]
            wanted = [*asked, *(unknown for cut in chosen + sections for unknown in cut.needs)]
            sections.append(min(options, key=lambda cut: (_equations(system, [*wanted, *cut.needs]), cut.count)))
    return sections + chosen


def _equations(system: System, targets: list[Unknown]) -> int:
    return sum(len(visit.moves) for visit in Planner(system).plan(list(dict.fromkeys(targets))).visits)


def _faces(cuts: Cuts, joint: str) -> Iterator[tuple[Segment, Exact, str]]:
    """One cut at a joint, or one on each side of it if something acts or turns there."""
    touching = [edge for edge in cuts.problem.edges if joint in edge.joints]
    in_a_row = len(touching) == 2 and touching[0].path == touching[1].path and touching[0].joints[1] == joint
    smooth = in_a_row and not cuts.changes_at(*touching)
    for edge in touching[:1] if smooth else touching:
        before = edge.joints[1] == joint
        yield Segment((edge,)), edge.end if before else edge.start, "" if smooth else "before" if before else "after"


def internal_forces(cut: Cut, ledger: Ledger, problem: Problem) -> Internal:
    equations = tuple(ledger.solve(cut.body, sum_, unknown) for unknown, _, sum_ in exposed(cut.body))
    forces = {e.finds.name: ledger.values.pop(e.finds) for e in equations if e.finds}
    found = Internal(cut, Step("cut", cut.body, equations), forces, problem.assumptions)
    if cut.joint is None:
        _check_slopes(found)
    return found


def _check_slopes(where: Internal) -> None:
    """dM/ds = V, which the two sums on the cut do not share any working to ensure."""
    for moment in (moment for moment, _, _ in _SLOPES if moment in where.forces):
        if tidy(derivative(where.forces[moment], where.segment.variable) - where.slopes[moment]):
            raise TutorError("the solution failed its own check, dM/dx = V; please report this problem file")
