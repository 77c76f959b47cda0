"""Zero-force members by inspection, repeated until none is left."""

from collections.abc import Collection

from tutor.solving.moves import Move, Visit
from tutor.solving.pool import Bodies
from tutor.statics.forces import FreeBody, Unknown, is_piece


def inspect(bodies: Bodies, wanted: Collection[Unknown], known: Collection[int] = ()) -> list[Visit]:
    system = bodies.system
    zero: set[int] = set()
    visits = []
    queue = [part for part in system.on if not is_piece(part)]
    for joint in queue:
        body, moves = system.free_body([joint]), []
        while move := _zero_at(bodies, body, zero, wanted):
            zero.add(move.finds.index)
            moves += [move] if move.finds.index not in known else []
            queue += [end for end in move.finds.joints if end != joint and end in system.on]
        if moves:
            visits.append(Visit(body, tuple(moves)))
    return visits


def _zero_at(bodies: Bodies, body: FreeBody, zero: set[int], wanted: Collection[Unknown]) -> Move | None:
    """A bar that is alone in having a component along some direction."""
    system = bodies.system
    live = [force for force in body.forces if not (force.unknown and force.unknown.index in zero)]
    for probe in sorted(bodies.probes(body), key=lambda probe: probe.penalty):
        left = [system.unknowns[index] for index in probe.coefficients if index not in zero]
        if len(left) == 1 and left[0].kind == "bar" and left[0] in wanted and not probe.loads:
            others = [force for force in live if force.unknown is not left[0]]
            if not others:
                rule = "alone"
            elif system.problem.dimension == 3:
                rule = "coplanar"
            elif not all(force.far_joint for force in others):
                rule = "load-in-line"
            else:
                rule = "two-bars" if len(others) == 1 else "collinear"
            return Move(probe, left[0], rule)
    return None
