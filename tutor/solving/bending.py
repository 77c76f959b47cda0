"""Internal forces: which side of each cut to keep, and the sums on it."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from tutor.errors import TutorError
from tutor.exact import Assumptions, Exact, tidy
from tutor.exact.calculus import derivative, substitute
from tutor.model.problem import Problem, Wanted
from tutor.solving.areas import forces_by_areas
from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner
from tutor.solving.roots import Interval, Roots, roots
from tutor.solving.steps import Step, StepKind
from tutor.statics.forces import FreeBody, Stretch, Unknown, UnknownKind
from tutor.statics.internal import Cuts, Segment, exposed
from tutor.statics.system import System

Face = Literal["before", "after"]  # a side of a joint, going along the path
_SLOPES = (("M", "V", 1), ("Mz", "Vy", 1), ("My", "Vz", -1))  # each moment's slope is a shear, with this sign
_MULTIPLYING_OUT = 1.5  # in forces


@dataclass(frozen=True, eq=False)
class Cut:
    """A cut and the side of it that is kept. Its free body is built when it is first asked for."""

    cuts: Cuts
    segment: Segment
    at: Exact
    behind: bool
    whole_beam: bool = True  # or else only as far as the next hinge
    joint: str | None = None  # of a section at one point
    face: Face | None = None  # of that joint, where the two differ

    @cached_property
    def body(self) -> FreeBody:
        return self.cuts.free_body(self.segment, self.at, behind=self.behind, whole_beam=self.whole_beam)

    @cached_property
    def count(self) -> int:
        """How many forces it carries."""
        unknowns = (force.unknown for force in self.body.forces)
        return sum(
            not (unknown and (unknown in self.cuts.idle or unknown.kind is UnknownKind.INTERNAL))
            for unknown in unknowns
        )

    @cached_property
    def rival(self) -> int:
        """How many forces the other side carries."""
        return replace(self, behind=not self.behind).count

    @property
    def within(self) -> Stretch | None:
        """How far it can move, unless it is at one point."""
        return None if self.joint else Stretch(self.segment.edge, self.segment.start, self.segment.end)

    @property
    def kept_end(self) -> str:
        """The joint at the end of the segment that is on the kept side."""
        return self.segment.joints[0 if self.behind else 1]

    @property
    def needs(self) -> list[Unknown]:
        return [unknown for unknown in self.body.unknowns if unknown.kind is not UnknownKind.INTERNAL]


@dataclass(frozen=True, eq=False)
class Internal:
    """The internal forces at a cut: functions along its segment, or values at a section."""

    cut: Cut
    forces: Mapping[str, Exact]
    assumptions: Assumptions
    working: Callable[[], Step]

    @cached_property
    def step(self) -> Step:
        """The sums on the cut. Where the forces came by areas, these are worked only now."""
        return self.working()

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
        if (name, at) not in self._values:
            self._values[name, at] = tidy(substitute(self.forces[name], self.segment.variable, at))
        return self._values[name, at]

    @cached_property
    def _values(self) -> dict[tuple[str, Exact], Exact]:
        """The extremes, the diagrams and the words all ask for the same few."""
        return {}

    def follows(self, other: "Internal") -> bool:
        """Whether it starts where another ends, on the same path."""
        return self.segment.edge.path == other.segment.edge.path and self.segment.start == other.segment.end


def choose_cuts(system: System, asked: Collection[Unknown], find: Wanted) -> list[Cut]:
    if not system.problem.bodies:
        return []
    cuts = Cuts(system)
    chosen = segment_cuts(cuts, asked) if find.formulas else []
    return section_cuts(cuts, [*asked, *(unknown for cut in chosen for unknown in cut.needs)], find.sections) + chosen


def segment_cuts(cuts: Cuts, asked: Collection[Unknown]) -> list[Cut]:
    """In each segment, a side that needs nothing more to be found, and then the one with fewer forces."""
    known, chosen = set(asked), []
    for segment in cuts.segments:
        options = [Cut(cuts, segment, segment.variable, behind) for behind in (True, False)]
        chosen.append(
            min(options, key=lambda cut: (not known.issuperset(cut.needs), _effort(cut), _corners(cut), _slanted(cut)))
        )
    return chosen


def _effort(cut: Cut) -> float:
    """To the right of a beam's cut, the arms are differences, which a spread load makes long to multiply out."""
    is_long = not cut.behind and cut.count > 1 and any(force.size.running for force in cut.body.forces)
    return cut.count + _MULTIPLYING_OUT if is_long and cut.cuts.problem.kind == "beam" else cut.count


def _corners(cut: Cut) -> int:
    return len({stretch.edge.tangent for stretch in cut.body.stretches}) - 1


def _slanted(cut: Cut) -> int:
    """How many of its forces must be resolved."""
    along, acting = cut.segment.edge.tangent, (f.vector for f in cut.body.forces if f.unknown not in cut.cuts.idle)
    return sum(bool(tidy(way.dot(along)) and way.cross(along)) for way in acting if cut.segment.edge.centre is None)


def section_cuts(cuts: Cuts, asked: Collection[Unknown], joints: Sequence[str]) -> list[Cut]:
    """At each joint, the side that takes the fewest further equations."""
    wanted, chosen = list(asked), []
    for joint in joints:
        for segment, at, face in _faces(cuts, joint):
            options = [
                Cut(cuts, segment, at, behind, whole_beam, joint, face)
                for whole_beam in (True, False)
                for behind in (True, False)
            ]
            chosen.append(min(options, key=lambda cut: (_equations(cuts.system, wanted, cut), cut.count)))
            wanted += chosen[-1].needs
    return chosen


def _equations(system: System, wanted: list[Unknown], cut: Cut) -> int:
    if len(set(wanted)) == len(system.unknowns):
        return len(system.unknowns)  # whichever side is kept
    return sum(len(visit.moves) for visit in Planner(system).plan(list(dict.fromkeys([*wanted, *cut.needs]))).visits)


def _faces(cuts: Cuts, joint: str) -> Iterator[tuple[Segment, Exact, Face | None]]:
    """One cut at a joint, or one on each side of it if something acts or turns there."""
    touching = cuts.problem.edges_at[joint]
    in_a_row = len(touching) == 2 and touching[0].path == touching[1].path and touching[0].joints[1] == joint
    if in_a_row and not cuts.changes_at(*touching):
        yield Segment((touching[0],)), touching[0].end, None
        return
    for edge in touching:
        if edge.joints[1] == joint:
            yield Segment((edge,)), edge.end, "before"
        else:
            yield Segment((edge,)), edge.start, "after"


def internal_forces(cut: Cut, ledger: Ledger, problem: Problem) -> Internal:
    step = _sums_on(cut, ledger)
    found = Internal(cut, {unknown.name: value for unknown, value in step.found}, problem.assumptions, lambda: step)
    if cut.joint is None:
        _check_slopes(found)
    return found


def internal_by_areas(cuts: Cuts, ledger: Ledger) -> list[Internal]:
    """Of every segment of a beam whose reactions are found. Each has the cut that keeps its left side."""
    found = []
    for segment, forces in zip(cuts.segments, forces_by_areas(cuts, ledger.values), strict=True):
        cut = Cut(cuts, segment, segment.variable, behind=True)
        found.append(Internal(cut, forces, cuts.problem.assumptions, partial(_sums_on, cut, ledger)))
    return found


def _sums_on(cut: Cut, ledger: Ledger) -> Step:
    equations = []
    for unknown, _, sum_ in exposed(cut.body):
        equations.append(ledger.solve(cut.body, sum_, unknown))
        del ledger.values[unknown]  # it belongs to this cut, and is no result of the structure
    return Step(StepKind.CUT, cut.body, tuple(equations))


def _check_slopes(where: Internal) -> None:
    """dM/ds = V, which the two sums on the cut do not share any working to ensure."""
    for moment in (moment for moment, _, _ in _SLOPES if moment in where.forces):
        if tidy(derivative(where.forces[moment], where.segment.variable) - where.slopes[moment]):
            raise TutorError("the solution failed its own check, dM/dx = V; please report this problem file")
