"""Why a structure is unstable, and how it moves."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import combinations
from typing import Literal

from tutor.exact import Vec, precise
from tutor.model.problem import Problem
from tutor.statics.assembly import neighbours_of
from tutor.statics.equilibrium import LOADS, Freedom, freedoms
from tutor.statics.forces import NOTHING, Force, Numbers, Part, Piece, numbers
from tutor.statics.linear import Echelon, rank
from tutor.statics.system import System
from tutor.statics.term import cross

Motion = Mapping[Part, tuple[float, ...]]  # each part's shift at the origin, then its rotation
_OfSupports = Literal["unsupported", "free-to-turn", "free-to-slide", "parallel", "concurrent"]
_OfTruss = Literal["loose-joint", "flat-joint", "critical", "panel", "too-few-bars", "misplaced-bars"]
_OfFrame = Literal["hinges-in-line", "folds"]


@dataclass(frozen=True)
class Instability:
    reason: _OfSupports | _OfTruss | _OfFrame
    motion: Motion
    joints: tuple[str, ...] = ()
    point: Vec | None = None  # where concurrent reactions meet
    is_driven: bool = False  # the loads do work in this motion


def displacement(motion: tuple[float, ...], point: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(shift + swing for shift, swing in zip(motion[:3], cross(motion[3:], point), strict=True))


def instability(system: System, rows: Mapping[Freedom, Mapping[int, Decimal]]) -> Instability:
    found = _badly_supported(system) or _mechanism(system, rows)
    way = _sign_of_work(system, found.motion)
    motion = {part: tuple(shift * (way or 1) for shift in shifts) for part, shifts in found.motion.items()}
    return replace(found, motion=motion, is_driven=bool(way))


def _sign_of_work(system: System, motion: Motion) -> int:
    loads = [force for force in system.forces if not force.unknown]
    pairs = [
        (float(load.size) * float(part), shift)
        for load in loads
        for part, shift in zip(load.wrench, motion[load.on], strict=True)
    ]
    largest = max((abs(shift) for shifts in motion.values() for shift in shifts), default=0.0)
    work, least = sum(force * shift for force, shift in pairs), 1e-9 * largest * sum(abs(force) for force, _ in pairs)
    return (work > least) - (work < -least)


def _mechanism(system: System, rows: Mapping[Freedom, Mapping[int, Decimal]]) -> Instability:
    columns: dict[int, dict[Freedom, Decimal]] = {}
    for freedom, row in rows.items():
        for column in row.keys() - {LOADS}:
            columns.setdefault(column, {})[freedom] = row[column]
    echelon = Echelon(columns[column] for column in sorted(columns))
    mode = echelon.complete({echelon.free(rows)[0]: Decimal(1)})
    largest = max(map(abs, mode.values()))
    motion = {part: tuple(float(mode.get((part, i), 0) / largest) for i in range(6)) for part in system.on}
    lacks_unknowns = len(system.unknowns) < len(rows)
    explain = _folding if system.problem.bodies else _racking
    reason, joints = explain(system, motion, lacks_unknowns)
    return Instability(reason, motion, joints)


@precise
def _badly_supported(system: System) -> Instability | None:
    """The supports let the whole move as one rigid body."""
    problem = system.problem
    held = [force for force in system.whole.forces if force.unknown]
    indices = freedoms(Piece(""), problem.dimension)
    if rank(force.wrench for force in held) == len(indices):
        return None
    motion = _rigid_motion(system, held, indices)
    if not held:
        return Instability("unsupported", motion)
    lines = [force for force in held if force.vector]
    can_slide = rank(force.wrench[:3] for force in lines) < problem.dimension
    if problem.dimension == 3:
        return Instability("free-to-slide" if can_slide else "free-to-turn", motion)
    if can_slide:
        return Instability("parallel" if len(lines) > 1 else "free-to-slide", motion)
    point = next(met for a, b in combinations(lines, 2) if (met := meeting_point(a, b)) is not None)
    return Instability("concurrent", motion, tuple(j for j, at in problem.joints.items() if at == point), point)


def _rigid_motion(system: System, held: list[Force], indices: tuple[int, ...]) -> Motion:
    """One in which no reaction does work."""
    echelon = Echelon({i: round(force.wrench[i], 50) for i in indices} for force in held)
    mode = echelon.complete({echelon.free(indices)[0]: Decimal(1)})
    rigid = tuple(float(mode.get(i, 0)) for i in range(6))
    motion = dict.fromkeys(system.on, rigid)
    for pin in system.pins:
        motion[pin] = (*displacement(rigid, tuple(map(float, system.problem.joints[pin]))), 0, 0, 0)
    return motion


def meeting_point(a: Force, b: Force) -> Vec | None:
    """Where two lines of action in the plane cross."""
    turn = a.vector.cross(b.vector).z
    return a.point + a.vector * ((b.point - a.point).cross(b.vector).z / turn) if turn else None


def _racking(system: System, motion: Motion, lacks_unknowns: bool) -> tuple[_OfTruss, tuple[str, ...]]:
    """Why a well supported truss moves, and the joints that show it."""
    dimension = system.problem.dimension
    for joint in system.pins:
        lines = [force.wrench[:3] for force in system.on[joint] if force.unknown]
        if rank(lines) < dimension and any(motion[joint]):
            return "loose-joint" if len(lines) < dimension else "flat-joint", (joint,)
    if not lacks_unknowns and _stable_in_general(system):
        return "critical", ()
    if dimension == 2 and (panel := _shearing_panel(system.problem, motion)):
        return "panel", panel
    return "too-few-bars" if lacks_unknowns else "misplaced-bars", ()


def _shearing_panel(problem: Problem, motion: Motion) -> tuple[str, ...]:
    """Four joints on a ring of bars whose diagonals both change in length, if there are any."""
    places = {name: tuple(map(float, point)) for name, point in problem.joints.items()}

    def stretches(a: str, b: str) -> bool:
        rate = sum((motion[a][i] - motion[b][i]) * (places[a][i] - places[b][i]) for i in range(3))
        return abs(rate) > 1e-9 * problem.size

    neighbours = neighbours_of(problem.members)
    panels: list[tuple[str, ...]] = [
        (a, b, c, d)
        for a in neighbours
        for b, d in combinations(sorted(neighbours[a]), 2)
        for c in sorted(neighbours[b] & neighbours[d] - {a})
        if stretches(a, c) and stretches(b, d)
    ]
    return min(panels, key=lambda panel: _twisted([complex(*places[joint][:2]) for joint in panel]), default=())


def _twisted(corners: list[complex]) -> bool:
    sides = [corners[i] - corners[i - 1] for i in range(4)]
    return len({(sides[i] / sides[i - 1]).imag > 0 for i in range(4)}) > 1


@precise
def _stable_in_general(system: System) -> bool:
    """Whether the same bars and supports would stand with the joints moved a little."""
    dimension = system.problem.dimension
    nudged = {
        name: tuple(part + Decimal(7 + 3 * i + axis).ln() % Decimal("0.01") for axis, part in enumerate(numbers(point)))
        for i, (name, point) in enumerate(system.problem.joints.items())
    }
    rows = []
    for joint in system.pins:
        lines = {
            force.unknown.index: _between(nudged[joint], nudged[far]) if (far := force.far_joint) else force.wrench
            for force in system.on[joint]
            if force.unknown
        }
        rows += [{column: line[axis] for column, line in lines.items()} for axis in range(dimension)]
    return Echelon(rows).rank == len(rows)


def _between(a: Numbers, b: Numbers) -> Numbers:
    return tuple(q - p for p, q in zip(a, b, strict=True))


@precise
def _folding(system: System, motion: Motion, lacks_unknowns: bool) -> tuple[_OfFrame, tuple[str, ...]]:
    """Why a well supported beam or frame moves, and the hinges that turn."""
    problem = system.problem
    hinges = []
    for joint in problem.shared_joints:
        turns = [motion[Piece(body.name)][3:] for body in problem.bodies_at[joint]]
        if len(turns) == 1 or any(max(abs(a - b) for a, b in zip(t, turns[0], strict=True)) > 1e-9 for t in turns):
            hinges.append(joint)
    if not lacks_unknowns and problem.kind == "frame":
        pins = list(problem.pinned_joints)
        for trio in combinations(dict.fromkeys(hinges + pins), 3):
            a, b, c = (numbers(problem.joints[joint]) for joint in trio)
            if set(trio) & set(hinges) and max(map(abs, cross(_between(a, b), _between(a, c)))) < NOTHING:
                return "hinges-in-line", tuple(sorted(trio, key=lambda joint: numbers(problem.joints[joint])))
    return "folds", tuple(hinges)
