"""Internal forces: which side of each cut to keep, the sums on it, and the values that a diagram must show."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.errors import TutorError
from tutor.exact import Assumptions, Exact, tidy
from tutor.exact.calculus import derivative, substitute
from tutor.problem.model import Problem, Question
from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner
from tutor.solving.roots import Root, Roots, roots
from tutor.solving.steps import Step
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import FreeBody, Unknown
from tutor.statics.internal import Cuts, Segment, exposed
from tutor.statics.system import System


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
    zeros: Mapping[str, Roots]
    peaks: Mapping[str, Roots]  # where each force stops rising or falling

    @property
    def segment(self) -> Segment:
        return self.cut.segment

    def value(self, name: str, at: Exact) -> Exact:
        return tidy(substitute(self.forces[name], self.segment.variable, at))


@dataclass(frozen=True)
class Ordinate:
    """A value on a diagram."""

    where: Internal
    at: Exact
    value: Exact
    exact: bool = True
    face: str = ""  # "before" or "after" a jump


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
    segment, zeros, peaks = cut.segment, {}, {}
    if cut.joint is None:
        _check_slope(forces, segment)
        span = segment.variable, segment.start, segment.end, problem.assumptions
        zeros = {name: roots(function, *span) for name, function in forces.items() if name[0] in "VM"}
        peaks = {name: roots(tidy(derivative(function, segment.variable)), *span) for name, function in forces.items()}
    return Internal(cut, Step("cut", cut.body, equations), forces, zeros, peaks)


def _check_slope(forces: Mapping[str, Exact], segment: Segment) -> None:
    """dM/ds = V, which the two sums on the cut do not share any working to ensure."""
    pairs = [("M", "V", 1)] if "M" in forces else [("Mz", "Vy", 1), ("My", "Vz", -1)]
    for moment, shear, sign in pairs:
        if tidy(derivative(forces[moment], segment.variable) - forces[shear] * segment.edge.speed * sign):
            raise TutorError("the solution failed its own check, dM/dx = V; please report this problem file")


def settled(found: Roots) -> list[Root]:
    return [root for root in found.found if not root.needs]


def ordinates(segments: Sequence[Internal], name: str) -> list[Ordinate]:
    """The values at both ends of each segment, and at each peak between."""
    found = []
    for where in segments:
        stops = [Root(where.segment.start), *settled(where.peaks[name]), Root(where.segment.end)]
        found += [Ordinate(where, stop.at, where.value(name, stop.at), stop.exact) for stop in stops]
    for i, (a, b) in enumerate(pairwise(found.copy())):
        if a.at == b.at and a.where.segment.edge.path == b.where.segment.edge.path and a.value != b.value:
            found[i : i + 2] = replace(a, face="before"), replace(b, face="after")
    return found


def extreme(segments: Sequence[Internal], name: str, sign: int, assumptions: Assumptions) -> list[Ordinate] | None:
    """The largest value (the smallest with `sign` −1), or those that could be. None if the symbols hide a peak."""
    peaks = [where.peaks[name] for where in segments]
    if any(not found.complete or len(settled(found)) < len(found.found) for found in peaks):
        return None
    best: list[Ordinate] = []
    for candidate in ordinates(segments, name):
        gaps = [assumptions.sign((candidate.value - other.value) * sign) for other in best]
        if all(gap in (1, None) for gap in gaps):
            best = [other for other, gap in zip(best, gaps, strict=True) if gap is None] + [candidate]
    return best


def contraflexure(segments: Sequence[Internal], assumptions: Assumptions) -> list[tuple[Internal, Root]]:
    """Where the moment passes through zero, inside a segment or at the joint between two."""
    found = []
    for i, where in enumerate(segments):
        before, start = segments[i - 1], where.segment.start
        joined = i and before.segment.edge.path == where.segment.edge.path and before.segment.end == start
        if joined and not before.value("M", start) and not where.value("M", start):
            slopes = [assumptions.sign(side.value("V", start)) for side in (before, where)]
            found += [(where, Root(start))] if slopes in ([1, 1], [-1, -1]) else []
        found += [(where, root) for root in where.zeros["M"].found if root.crosses]
    return found
