"""A solution's results, gathered as people ask for them."""

from dataclasses import dataclass

from tutor.exact import AXES, ORIGIN, Exact, Vec, tidy
from tutor.solving.solution import Solution


@dataclass(frozen=True)
class PinForce:
    """What the pin at a joint does to one body."""

    joint: str
    body: str
    force: Vec


def reactions(solution: Solution) -> dict[str, dict[str, Exact]]:
    """By joint and axis: x, y, z, and m in the plane or mx, my, mz in space."""
    found: dict[str, dict[str, Exact]] = {}
    for force in solution.system.whole.forces:
        if force.unknown is not None and force.unknown in solution.values:
            parts = found.setdefault(force.joint or "", {})
            for axis, part in zip(AXES, force.vector or force.couple, strict=True):
                if part:
                    couple_key = f"m{axis}" if solution.problem.dimension == 3 else "m"
                    parts[axis if force.vector else couple_key] = tidy(solution.values[force.unknown] * part)
    return found


def member_forces(solution: Solution) -> dict[str, Exact]:
    unknowns = {member.name: solution.system.named[f"F_{member.name}"] for member in solution.problem.members}
    return {name: solution.values[unknown] for name, unknown in unknowns.items() if unknown in solution.values}


def pin_forces(solution: Solution) -> list[PinForce]:
    found = []
    for joint in solution.problem.shared_joints:
        for body in solution.problem.bodies_at[joint]:
            parts = [(f.direction, f.unknown) for f in solution.system.on_body(body) if f.joint == joint and f.by]
            values = [
                direction * solution.values[u] for direction, u in parts if u is not None and u in solution.values
            ]
            if values and len(values) == len(parts):
                found.append(PinForce(joint, body.name, Vec(*map(tidy, sum(values, ORIGIN)))))
    return found
