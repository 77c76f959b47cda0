"""How hard a route through a truss is to follow, counted in terms of an equation, and the easiest order of a route."""

from collections.abc import Collection
from dataclasses import dataclass

from tutor.solving.free_bodies import Catalogue, FreeBodies
from tutor.solving.moves import Visit
from tutor.solving.search import mask_of
from tutor.solving.sweep import cheapest, cost, visit_to
from tutor.statics.candidate_sums import CandidateSum, SumStyle
from tutor.statics.equilibrium import rigid_freedoms
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.system import System

# On top of the cost of a visit:
ROUTINE = -3.0  # the whole truss is where every reader expects to start
LARGER_SIDE = 0.8  # for each joint by which the side kept outnumbers the side thrown away
WIDE_CUT = 5.0  # for each bar cut beyond those that one free body can solve
UNFOUND_REACTION = 1.5  # drawn on a section, and dodged by the choice of sum
IN_DISGUISE = 10.0  # a reaction from all of the truss but one joint, which is only the whole truss again
BOTH_SIDES = 4.0  # of one cut
OUT_OF_TURN = 0.001  # to settle ties: the whole first, and then the smaller free body
SKEW = 1.0  # for each force whose angle to a turned axis must be worked out
ODDNESS = {SumStyle.FAR_JOINT: -1.5, SumStyle.IN_THE_AIR: 2.0, SumStyle.TURNED: 0.5, SumStyle.INVENTED: 3.0}

_WIDTH = 3  # part-finished orders that are kept for each number of unknowns found


@dataclass(frozen=True)
class Ordering:
    effort: float
    visits: tuple[Visit, ...]


def _oddness(candidate: CandidateSum) -> float:
    if candidate.style is SumStyle.FAR_JOINT and candidate.cut_bars > 1:
        return 0.0  # a far joint is worth going to only for a sum that stands alone
    return ODDNESS.get(candidate.style, 0.0) + (SKEW * candidate.sloping if candidate.style is SumStyle.TURNED else 0.0)


def _strain(candidate: CandidateSum) -> float:
    return candidate.cost + _oddness(candidate)


def _bulk(system: System, section: FreeBody) -> float:
    larger = max(0, 2 * len(section.parts) - len(system.on))
    solvable = rigid_freedoms(system.problem.dimension)
    return LARGER_SIDE * larger + WIDE_CUT * max(0, len(section.cut_bars) - solvable)


def plainest(catalogue: Catalogue, visit: Visit, complete: bool) -> tuple[float, ...]:
    """A ranking for a sweep: as `cheapest`, but shy of large sides, wide cuts and odd sums."""
    tier, each = cheapest(catalogue, visit, complete)
    if visit.body.kind is not FreeBodyKind.SECTION:
        return tier, each
    oddness = sum(_oddness(move.candidate) for move in visit.moves)
    return tier, each + (_bulk(catalogue.system, visit.body) + oddness) / len(visit.moves)


def _effort(free_bodies: FreeBodies, visit: Visit, known: Collection[int], earlier: tuple[Visit, ...]) -> float:
    body, system = visit.body, free_bodies.catalogue.system
    total = cost(free_bodies.catalogue, visit) + sum(_oddness(move.candidate) for move in visit.moves)
    if body.kind is FreeBodyKind.WHOLE:
        return total + ROUTINE + OUT_OF_TURN * len(earlier)
    total -= OUT_OF_TURN * len(earlier) * len(body.parts) / len(system.on)
    if body.kind is FreeBodyKind.SECTION:
        total += _bulk(system, body)
        finds_a_reaction = any(move.finds.kind is UnknownKind.REACTION for move in visit.moves)
        if finds_a_reaction and len(body.parts) == len(system.on) - 1:
            total += IN_DISGUISE
        total += UNFOUND_REACTION * sum(u.kind is UnknownKind.REACTION and u.index not in known for u in body.unknowns)
        if any(other.body.parts == system.on.keys() - body.parts for other in earlier):
            total += BOTH_SIDES
    return total


def easiest(free_bodies: FreeBodies, route: Collection[Unknown], known: frozenset[int]) -> Ordering | None:
    """A beam search over which free body to take next. None if the route cannot be finished."""
    wanted = sorted((unknown for unknown in route if unknown.index not in known), key=lambda unknown: unknown.index)
    indices = {unknown.index for unknown in wanted}
    useful = _useful(free_bodies, wanted, mask_of(known | indices))
    layers: list[dict[frozenset[int], Ordering]] = [{known: Ordering(0.0, ())}, *({} for _ in wanted)]
    for layer in layers[:-1]:
        for before, order in sorted(layer.items(), key=lambda item: item[1].effort)[:_WIDTH]:
            for body in useful:
                if not (visit := visit_to(free_bodies, body, before, route, _strain)).moves:
                    continue
                after = before.union(unknown.index for unknown in visit.found)
                longer = Ordering(
                    order.effort + _effort(free_bodies, visit, before, order.visits), (*order.visits, visit)
                )
                rivals = layers[len(after & indices)]
                if after not in rivals or longer.effort < rivals[after].effort:
                    rivals[after] = longer
    return min(layers[-1].values(), key=lambda order: order.effort, default=None)


def _useful(free_bodies: FreeBodies, wanted: list[Unknown], allowed: int) -> list[FreeBody]:
    """The free bodies with a sum that stays within the route."""
    sums = (candidate for unknown in wanted for candidate in free_bodies.holding(unknown))
    return list(dict.fromkeys(candidate.body for candidate in sums if not candidate.mask & ~allowed))
