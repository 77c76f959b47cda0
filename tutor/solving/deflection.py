"""How a plane structure moves under its load, from the solved forces and one stiffness for all its parts.

Each body is bent by integrating its curvature. The pins, bars and supports then fix how the bent bodies and the joints
must move to fit together: the same equations as equilibrium, read the other way.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from tutor.exact import AXES, ONE, Exact, Vec, precise, tidy, total
from tutor.exact.calculus import evaluate, name_of
from tutor.model.actions import Body, PointLoad
from tutor.model.curves import Edge
from tutor.solving.bending import Internal
from tutor.solving.solution import solve_for
from tutor.statics.forces import Part, Piece, Unknown, UnknownKind, is_piece
from tutor.statics.linear import Echelon
from tutor.statics.system import System

SLENDERNESS = 40  # the structure's size over the radius of gyration, which relates EA to EI
_STEPS = 16
_GAUSS = ((0.5 - 0.15**0.5, 5 / 18), (0.5, 4 / 9), (0.5 + 0.15**0.5, 5 / 18))
_X, _Y, _TURN = 0, 1, 5  # places in a force's wrench
_MISFIT = ("", 0)
_LEVEL = 1 - 1e-9  # movements this near are equal, so that rounding does not choose between twins
_Along = dict[tuple[str, tuple[str, str]], list[Internal]]  # the segments on each edge, by its body and joints


@dataclass(frozen=True)
class Station:
    point: complex
    shift: complex
    turn: float

    def moved(self, shift: complex, turn: float, about: complex) -> "Station":
        return Station(self.point, self.shift + shift + 1j * turn * (self.point - about), self.turn + turn)


_Bent = dict[Part, list[tuple[Edge, list[Station]]]]


@dataclass(frozen=True)
class Deflection:
    """For EI = 1, and in a truss EA = 1. Symbols have their sample values."""

    axial_stiffness: float
    joints: Mapping[str, complex]
    edges: Sequence[Sequence[Station]]

    @cached_property
    def largest(self) -> float:
        return max(map(abs, [*self.joints.values(), *(station.shift for edge in self.edges for station in edge)]))


@dataclass(frozen=True)
class MemberWork:
    """A row of the unit-load table. Tension is positive."""

    bar: Unknown
    force: Exact  # F, under the real loads
    unit_force: Exact  # f, under the unit load alone
    length: Exact

    @cached_property
    def product(self) -> Exact:
        return tidy(self.force * self.unit_force * self.length)


@dataclass(frozen=True)
class UnitLoad:
    """How far a truss's joint moves in one direction, by virtual work."""

    joint: str
    direction: Vec  # along x or y, the way that the joint moves
    rows: tuple[MemberWork, ...]

    @cached_property
    def total(self) -> Exact:
        """Σ F f L, which is the movement times EA."""
        return tidy(total(row.product for row in self.rows))


def unit_load(solved: System, values: Mapping[Unknown, Exact], shape: Deflection) -> UnitLoad | None:
    """For the joint of a truss that moves most, along the larger part of its movement. None if nothing moves."""
    bars = solved.of_kind(UnknownKind.BAR)
    if solved.problem.bodies or not any(values[bar] for bar in bars):
        return None
    joint = next(joint for joint, shift in shape.joints.items() if abs(shift) >= shape.largest * _LEVEL)
    shift = shape.joints[joint]
    axis, part = ("y", shift.imag) if abs(shift.imag) >= abs(shift.real) * _LEVEL else ("x", shift.real)
    direction = AXES[axis] if part > 0 else -AXES[axis]
    system = System(solved.problem.under(PointLoad(joint, ONE, direction)))
    unit = solve_for(system, system.unknowns).values
    rows = (MemberWork(bar, values[bar], unit[system.named[bar.name]], bar.scale) for bar in bars)
    return UnitLoad(joint, direction, tuple(rows))


@precise
def deflection(solved: System, values: Mapping[Unknown, Exact], segments: Sequence[Internal]) -> Deflection:
    problem = solved.problem
    stiffness = (SLENDERNESS / problem.size) ** 2 if problem.bodies else 1.0
    along: _Along = {}
    for where in segments:
        for edge in where.segment.edges:
            along.setdefault((edge.body, edge.joints), []).append(where)
    bent: _Bent = {Piece(body.name): _bent(body, along, stiffness) for body in problem.bodies}
    motion = _fitted_motion(solved, values, bent, stiffness)

    def slide(part: Part) -> complex:
        return complex(motion.get((part, _X), 0), motion.get((part, _Y), 0))

    joints = {joint: slide(joint) for joint in problem.joints}
    lines = []
    for part, edges in bent.items():
        for edge, line in edges:
            lines.append([station.moved(slide(part), motion.get((part, _TURN), 0), 0) for station in line])
            joints |= dict(zip(edge.joints, (lines[-1][0].shift, lines[-1][-1].shift), strict=True))
    return Deflection(stiffness, joints, lines)


def _fitted_motion(
    solved: System, values: Mapping[Unknown, Exact], bent: _Bent, stiffness: float
) -> dict[tuple[Part, int], float]:
    """How far each part slides and turns so that the bent bodies and stretched bars fit together."""
    system = System(solved.problem, links=False)
    strained = {
        (part, joint): end
        for part, edges in bent.items()
        for edge, line in edges
        for joint, end in zip(edge.joints, (line[0], line[-1]), strict=True)
    }
    rows: dict[Unknown, dict[tuple[Part, int], Decimal]] = {
        unknown: {_MISFIT: Decimal(0)} for unknown in system.unknowns
    }
    for force in system.forces:
        if force.unknown is None:
            continue
        row = rows[force.unknown]
        freedoms = (_X, _Y, _TURN) if is_piece(force.on) else (_X, _Y)
        for i in freedoms:
            row[force.on, i] = row.get((force.on, i), Decimal(0)) + round(force.wrench[i], 60)
        if end := strained.get((force.on, force.joint or "")):
            row[_MISFIT] += Decimal(
                (complex(force.vector).conjugate() * end.shift).real + float(force.couple.z) * end.turn
            )
    for bar in system.of_kind(UnknownKind.BAR):
        rows[bar][_MISFIT] += Decimal(float(values[solved.named[bar.name]]) * float(bar.scale) ** 2 / stiffness)
    return {key: float(value) for key, value in Echelon(rows.values(), _MISFIT).complete({_MISFIT: Decimal(1)}).items()}


def _bent(body: Body, along: _Along, stiffness: float) -> list[tuple[Edge, list[Station]]]:
    """The body strained, with its first joint held."""
    held = {body.joints[0]: Station(0, 0, 0)}
    waiting, done = list(body.edges), []
    while waiting:
        edge = next(edge for edge in waiting if held.keys() & set(edge.joints))
        waiting.remove(edge)
        line = _cantilevered(edge, along[edge.body, edge.joints], stiffness)
        joint, end = (edge.joints[0], line[0]) if edge.joints[0] in held else (edge.joints[1], line[-1])
        line = [
            station.moved(held[joint].shift - end.shift, held[joint].turn - end.turn, end.point) for station in line
        ]
        held |= {edge.joints[0]: line[0], edge.joints[1]: line[-1]}
        done.append((edge, line))
    return done


def _cantilevered(edge: Edge, segments: Sequence[Internal], stiffness: float) -> list[Station]:
    name, start, end = name_of(edge.variable), float(edge.start), float(edge.end)

    def at(parts: Sequence[Exact], place: float) -> complex:
        return complex(*(evaluate(part, {name: place}) for part in parts))

    point, tangent = (edge.point.x, edge.point.y), (edge.tangent.x, edge.tangent.y)
    line = [Station(at(point, start), 0, 0)]
    for low, high in pairwise(start + (end - start) * i / _STEPS for i in range(_STEPS + 1)):
        here = at(point, high)
        station = Station(here, line[-1].shift + 1j * line[-1].turn * (here - line[-1].point), line[-1].turn)
        for share, weight in _GAUSS:
            place, length = low + (high - low) * share, weight * (high - low) * float(edge.speed)
            forces = next((where for where in segments if place <= float(where.segment.end)), segments[-1]).forces
            normal, moment = (evaluate(forces[key], {name: place}) for key in "NM")
            station = station.moved(at(tangent, place) * normal * length / stiffness, moment * length, at(point, place))
        line.append(station)
    return line
