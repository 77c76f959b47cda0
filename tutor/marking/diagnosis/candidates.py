"""The real sums that a student's equation might be an attempt at."""

from collections.abc import Iterator

from tutor.exact import AXES
from tutor.marking import tolerances as tol
from tutor.marking.diagnosis.sums import RealSum
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.headings import Heading
from tutor.marking.reading.statements import Label
from tutor.marking.tolerances import FitCost
from tutor.marking.truth import Truth
from tutor.statics.equilibrium import rigid_freedoms
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown
from tutor.statics.internal import exposed
from tutor.statics.sums import Sum

_CUTS_TRIED = 3  # of the forces that a line names


class Candidates:
    def __init__(self, truth: Truth) -> None:
        self.truth, self.problem = truth, truth.problem
        self._real: dict[tuple[FreeBody, Sum, object], RealSum] = {}
        self._sums: dict[tuple[FreeBody, Label | None], list[Sum]] = {}

    def sums(self, claim: Claim, bodies: list[tuple[float, FreeBody]]) -> Iterator[tuple[float, RealSum]]:
        """Each with a cost for how unlikely it is that the student meant it."""
        for cost, body in bodies:
            if (body, claim.label) not in self._sums:
                self._sums[body, claim.label] = list(dict.fromkeys(self._sums_on(body, claim.label)))
            for index, sum_ in enumerate(self._sums[body, claim.label]):
                yield cost + FitCost.LATER_SUM * min(index, tol.MOST_PROBES // 2), self.real(body, sum_, claim)

    def real(self, body: FreeBody, sum_: Sum, claim: Claim) -> RealSum:
        key = body, sum_, tuple(tuple(world.items()) for world in claim.worlds)
        if key not in self._real:
            self._real[key] = RealSum(self.truth, body, sum_, claim.worlds)
        return self._real[key]

    def bodies(self, claim: Claim, heading: Heading) -> list[tuple[float, FreeBody]]:
        """Those that the line might be about, each with a cost: the heading's first, then the likeliest others."""
        if (setting := claim.scope.setting) is not None:
            return [(FitCost.LATER_SUM * i, body) for i, body in enumerate(self.truth.cut_bodies(setting.where))]
        return [*((0.0, body) for body in heading.bodies), *self._other_bodies(claim, heading)[: tol.MOST_BODIES]]

    def _other_bodies(self, claim: Claim, heading: Heading) -> list[tuple[float, FreeBody]]:
        named = {quantity.source for quantity in claim.quantities if quantity.source}
        of_moments = claim.label is not None and claim.label.of_moments
        # Another body may lack one of the forces named, unless the one in hand has them all.
        is_at_home = heading.firm and any(named.issubset(body.unknowns) for body in heading.bodies)
        may_lack = 1 if len(named) > 1 and not is_at_home else 0
        others = []
        for body in self._bodies_near(named):
            if body in heading.bodies or (of_moments and body.kind is FreeBodyKind.JOINT):
                continue
            if len(named.difference(body.unknowns)) <= may_lack:
                others.append((_unlikeliness(body, named, heading), body))
        return sorted(others, key=lambda entry: entry[0])

    def _bodies_near(self, named: set[Unknown]) -> list[FreeBody]:
        system, bodies = self.truth.system, self.truth.bodies
        near = [system.whole, *(bodies.singles if bodies.small or not named else ()), *bodies.halves]
        widest = rigid_freedoms(self.problem.dimension)
        if bodies.small and self.problem.dimension == 2:
            widest += 1
        for unknown in sorted(named, key=lambda unknown: unknown.index)[:_CUTS_TRIED]:
            near += [system.free_body([system.holder[joint]]) for joint in unknown.joints]
            near += bodies.cuts(unknown, widest)
        return list(dict.fromkeys(near))

    def is_pinned_down(self, body: FreeBody, label: Label) -> bool:
        return bool(self.labelled(body, label)) or (body.kind is FreeBodyKind.CUT and self.problem.dimension == 2)

    def _sums_on(self, body: FreeBody, label: Label | None) -> Iterator[Sum]:
        if label is not None and (named := self.labelled(body, label)):
            yield from named
            if label.firm:
                return
        is_definite = label is not None and (label.firm or label.is_definite)
        for sum_ in self._any_sum(body):
            if label is None or not is_definite or (sum_.about is not None) == label.of_moments:
                yield sum_

    def _any_sum(self, body: FreeBody) -> Iterator[Sum]:
        problem, flat = self.problem, self.problem.dimension == 2
        yield from (Sum(axis) for axis in list(AXES.values())[: problem.dimension])
        if body.kind is FreeBodyKind.CUT:
            yield from (sum_ for _, _, sum_ in exposed(body))
        else:
            yield from (candidate.make() for candidate in self.truth.bodies.candidate_sums(body)[: tol.MOST_PROBES])
            yield from (Sum(force.vector) for force in body.forces if force.unknown and force.vector and flat)
        if body.kind is not FreeBodyKind.JOINT and flat:
            joints = dict.fromkeys([*(force.joint for force in body.forces if force.joint), *problem.joints])
            yield from (Sum(AXES["z"], problem.joints[j], (j,)) for j in list(joints)[: tol.MOST_MOMENT_POINTS])

    def labelled(self, body: FreeBody, label: Label) -> list[Sum]:
        """The sums that a label pins down."""
        flat, points = self.problem.dimension == 2, [self.problem.joints[joint] for joint in label.joints]
        if not label.of_moments:
            return [Sum(AXES[label.axis])] if label.axis and (flat or body.kind is not FreeBodyKind.CUT) else []
        if flat and points:
            # ΣM_c may be about the cut, even where there is a joint C.
            at_cut = [sum_ for _, _, sum_ in exposed(body) if sum_.about is not None and label.joints == ("C",)]
            return [Sum(AXES["z"], points[0], label.joints), *at_cut]
        if len(points) == 2 and points[0] != points[1]:
            return [Sum(points[1] - points[0], points[0], label.joints)]
        return [Sum(AXES[label.axis], points[0], label.joints)] if points and label.axis else []


def _unlikeliness(body: FreeBody, named: set[Unknown], heading: Heading) -> float:
    if heading.bars and {force.unknown for force in body.cut_bars} == set(heading.bars):
        return FitCost.OTHER_SIDE
    cost = FitCost.STRANGER * len(named.difference(body.unknowns))
    if heading.bodies and heading.firm:
        cost += FitCost.OFF_HEADING
    if body.kind is FreeBodyKind.SECTION:
        cost += FitCost.SECTION + FitCost.EACH_CUT_BAR * len(body.cut_bars)
    return cost
