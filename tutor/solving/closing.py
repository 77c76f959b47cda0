"""Choose the closing check: an equation that the solution has not used, in forces that it has found."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from tutor.exact import Exact, precise
from tutor.solving.planner import Plan
from tutor.statics.forces import FreeBody, Unknown
from tutor.statics.linear import rank
from tutor.statics.probes import Probe

_WIDEST_CUT = 4


@precise
def closing_check(plan: Plan, values: Mapping[Unknown, Exact]) -> Probe | None:
    """Best is one that leans on the most earlier results, and that its own free body's equations do not imply."""
    nonzero = {unknown.index for unknown, value in values.items() if value}
    known = {unknown.index for unknown in values}
    sources: dict[int, int] = {}
    used: dict[FreeBody, list[Probe]] = {}
    for visit in plan.visits:
        for move in visit.moves:
            used.setdefault(visit.body, []).append(move.probe)
            sources[move.finds.index] = _sources(move.probe, sources) | 1 << move.finds.index
    shapes = {_shape(probe, nonzero) for probes in used.values() for probe in probes}
    system, best = plan.bodies.system, []
    for body in _candidates(plan, values):
        if body.kind == "joint" and len(used.get(body, ())) == system.problem.dimension:
            continue
        for probe in plan.bodies.probes(body):
            live = nonzero.intersection(probe.coefficients)
            if live and known.issuperset(probe.coefficients) and _shape(probe, nonzero) not in shapes:
                mine = [other.motion for other in used.get(body, [])]
                fresh = rank([*mine, probe.motion]) > len(mine)
                reach = _sources(probe, {index: sources[index] for index in live}).bit_count()
                effort = probe.cost + 2 * probe.penalty + (0 if body in used else plan.bodies.price(body))
                best.append(((reach < len(known) / 2, not fresh, effort - 2 * reach), probe))
    return min(best, key=lambda item: item[0], default=(None, None))[1]


def _sources(probe: Probe, sources: Mapping[int, int]) -> int:
    mask = 0
    for index in probe.coefficients:
        mask |= sources.get(index, 0)
    return mask


def _shape(probe: Probe, nonzero: set[int]) -> tuple[tuple[int, float], ...]:
    """The same for two sums that say the same thing about the forces."""
    terms: list[tuple[int, Decimal]] = sorted(item for item in probe.coefficients.items() if item[0] in nonzero)
    return tuple((index, float(value / terms[0][1])) for index, value in terms)


def _candidates(plan: Plan, values: Mapping[Unknown, Exact]) -> Iterator[FreeBody]:
    bodies = plan.bodies
    listed = [*(visit.body for visit in plan.visits), bodies.system.whole, *bodies.singles]
    if bodies.small and len(values) < len(bodies.system.unknowns) and bodies.system.problem.method != "joints":
        listed += [body for unknown in values for body in bodies.cuts(unknown, _WIDEST_CUT)]
    return (body for body in dict.fromkeys(listed) if any(unknown in values for unknown in body.unknowns))
