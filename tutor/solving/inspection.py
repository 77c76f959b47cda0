"""Zero-force members by inspection, repeated until none is left."""

from collections.abc import Collection

from tutor.solving.free_bodies import Catalogue
from tutor.solving.moves import Move, Visit
from tutor.solving.steps import Rule
from tutor.statics.forces import Force, FreeBody, Unknown, UnknownKind, is_piece


def inspect(catalogue: Catalogue, wanted: Collection[Unknown], known: Collection[int] = ()) -> list[Visit]:
    system = catalogue.system
    zero: set[int] = set()
    visits = []
    queue = [part for part in system.on if not is_piece(part)]
    for joint in queue:
        body, moves = system.free_body([joint]), []
        while move := _zero_at(catalogue, body, zero, wanted):
            zero.add(move.finds.index)
            if move.finds.index not in known:
                moves.append(move)
            queue += [end for end in move.finds.joints if end != joint and end in system.on]
        if moves:
            visits.append(Visit(body, tuple(moves)))
    return visits


def _zero_at(catalogue: Catalogue, body: FreeBody, zero: set[int], wanted: Collection[Unknown]) -> Move | None:
    """A bar that is alone in having a component along some direction."""
    system = catalogue.system
    live = [force for force in body.forces if not (force.unknown and force.unknown.index in zero)]
    for candidate in sorted(catalogue.candidate_sums(body), key=lambda candidate: candidate.penalty):
        left = [system.unknowns[index] for index in candidate.coefficients if index not in zero]
        if len(left) == 1 and left[0].kind is UnknownKind.BAR and left[0] in wanted and not candidate.loads:
            others = [force for force in live if force.unknown is not left[0]]
            return Move(candidate, left[0], _rule(others, system.problem.dimension))
    return None


def _rule(others: list[Force], dimension: int) -> Rule:
    """Why a bar is idle, from the other forces at its joint."""
    if not others:
        return Rule.ALONE
    if dimension == 3:
        return Rule.COPLANAR
    if not all(force.far_joint for force in others):
        return Rule.LOAD_IN_LINE
    return Rule.TWO_BARS if len(others) == 1 else Rule.COLLINEAR
