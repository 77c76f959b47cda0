"""Find a set of unknowns greedily: always visit the best free body that gives one of them."""

import heapq
from collections import Counter
from collections.abc import Callable, Collection
from itertools import count

from tutor.solving.free_bodies import Catalogue, FreeBodies
from tutor.solving.moves import Move, Visit
from tutor.statics.candidate_sums import CandidateSum, SumStyle
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind

# For a moment sum that holds a force just found. On a piece it settles a tie; on a section a force sum is plainer.
LEANING = {FreeBodyKind.PART: 0.1, FreeBodyKind.SECTION: 2.0}

Ranking = Callable[[Catalogue, Visit, bool], tuple[float, ...]]


def cost(catalogue: Catalogue, visit: Visit) -> float:
    return catalogue.price(visit.body) + sum(move.candidate.cost for move in visit.moves)


def cheapest(catalogue: Catalogue, visit: Visit, complete: bool) -> tuple[float, ...]:
    """For a truss, the whole first. For pieces, one that can be solved completely. Then the least work per result."""
    tier = not complete if catalogue.system.pieces else visit.body.kind is not FreeBodyKind.WHOLE
    return tier, cost(catalogue, visit) / len(visit.moves)


def is_turned(visit: Visit) -> bool:
    return any(move.candidate.style in (SumStyle.TURNED, SumStyle.INVENTED) for move in visit.moves)


def walking(catalogue: Catalogue, visit: Visit, complete: bool) -> tuple[float, ...]:
    """Joints from left to right, putting off those that need a turned axis or leave something unknown."""
    place = visit.body.forces[0].point
    only_reactions = all(move.finds.kind is UnknownKind.REACTION for move in visit.moves)
    awkward = visit.body.kind is FreeBodyKind.WHOLE, only_reactions, not complete, is_turned(visit)
    return *awkward, not _passes_a_force_on(catalogue, visit), float(place.x), float(place.y)


def _passes_a_force_on(catalogue: Catalogue, visit: Visit) -> bool:
    """Whether it is an unloaded joint at which one member is in line with the next, and no other carries a force."""
    if len(visit.moves) > 1 or not catalogue.small or not all(force.far_joint for force in visit.body.forces):
        return False
    return len(set(visit.body.unknowns) - catalogue.idle) == 2


def walk(free_bodies: FreeBodies, wanted: Collection[Unknown], known: Collection[int]) -> list[Visit]:
    """A sweep of the joints, which takes none twice if putting off its first visit would do."""

    def putting_off(late: Collection[FreeBody]) -> list[Visit]:
        def ranking(catalogue: Catalogue, visit: Visit, complete: bool) -> tuple[float, ...]:
            return not complete and visit.body in late, *walking(catalogue, visit, complete)

        return sweep(free_bodies, wanted, set(known), ranking)

    best, late = putting_off(()), list[FreeBody]()
    counts = Counter(visit.body for visit in best)
    for body in (body for body, times in counts.items() if times > 1 and free_bodies.catalogue.small):
        if len(trial := putting_off([*late, body])) < len(best):
            best, late = trial, [*late, body]
    return best


def visit_to(
    free_bodies: FreeBodies,
    body: FreeBody,
    known: Collection[int],
    wanted: Collection[Unknown],
    strain: Callable[[CandidateSum], float] = lambda candidate: candidate.cost,
) -> Visit:
    """All that one free body can give, the simplest equation first."""
    unknowns = free_bodies.catalogue.system.unknowns
    missing = {unknown.index for unknown in body.unknowns if unknown.index not in known}
    moves: list[Move] = []

    def effort(move: Move) -> float:
        return strain(move.candidate) + _leaning(move.candidate, moves) + _resolving(move.candidate, moves)

    while missing:
        options = [
            Move(candidate, unknowns[left.pop()])
            for candidate in free_bodies.sums(body)
            if len(left := missing.intersection(candidate.coefficients)) == 1
            and all(unknown.index in missing for unknown in candidate.pair or ())
        ]
        if not (options := [move for move in options if move.finds in wanted]):
            break
        moves.append(min(options, key=effort))
        missing.difference_update(unknown.index for unknown in moves[-1].found)
    return Visit(body, tuple(moves))


def _leaning(candidate: CandidateSum, earlier: list[Move]) -> float:
    """On a piece, moments are taken about the hinge, and not about a support with the hinge's force put in."""
    if candidate.is_force_sum or not any(move.finds.index in candidate.coefficients for move in earlier):
        return 0.0
    return LEANING.get(candidate.body.kind, 0.0)


def _resolving(candidate: CandidateSum, earlier: list[Move]) -> float:
    """A second moment sum for the reactions is not worth two terms for each sloping load."""
    if candidate.body.kind is not FreeBodyKind.WHOLE or candidate.is_force_sum:
        return 0.0
    if all(move.candidate.is_force_sum for move in earlier):
        return 0.0
    return sum(not force.unknown and bool(force.vector.x and force.vector.y) for force in candidate.body.forces)


def sweep(
    free_bodies: FreeBodies, wanted: Collection[Unknown], known: set[int], ranking: Ranking = cheapest
) -> list[Visit]:
    """Goes as far as it can, and adds what it finds to `known`."""
    catalogue, visits = free_bodies.catalogue, []
    queue: list[tuple[tuple[float, ...], int, Visit]] = []
    latest: dict[FreeBody, int] = {}
    tickets = count()

    def consider(unknowns: Collection[Unknown]) -> None:
        for body in dict.fromkeys(body for unknown in unknowns for body in free_bodies.exposing(unknown)):
            latest[body] = next(tickets)
            if (visit := visit_to(free_bodies, body, known, wanted)).moves:
                complete = all(u.index in known or u not in wanted or u in visit.found for u in body.unknowns)
                heapq.heappush(queue, (ranking(catalogue, visit, complete), latest[body], visit))

    consider(sorted((unknown for unknown in wanted if unknown.index not in known), key=lambda unknown: unknown.index))
    while queue:
        _, ticket, visit = heapq.heappop(queue)
        if latest[visit.body] == ticket and known.isdisjoint(unknown.index for unknown in visit.found):
            visits.append(visit)
            known.update(unknown.index for unknown in visit.found)
            consider(visit.found)
    return visits
