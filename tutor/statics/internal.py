"""Cuts through a beam or body, and the free bodies that they leave."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from tutor.errors import TutorError
from tutor.exact import AXES, ORIGIN, ZERO, Exact, Vec, tidy
from tutor.exact.calculus import name_of
from tutor.model.actions import Body, DistributedLoad
from tutor.model.curves import Edge
from tutor.model.problem import Problem
from tutor.statics.distributed import resultants
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import Force, FreeBody, FreeBodyKind, Piece, Stretch, Unknown, UnknownKind
from tutor.statics.naming import internal_label
from tutor.statics.sums import Sum
from tutor.statics.system import System

PLANE_FORCES, SPACE_FORCES = ("N", "V", "M"), ("N", "Vy", "Vz", "T", "My", "Mz")
_ROOM_ON_AN_ARC = 0.5  # in radians


@dataclass(frozen=True, eq=False)
class Segment:
    """Neighbouring edges along which nothing changes, so that one formula serves for each internal force."""

    edges: tuple[Edge, ...]

    @property
    def edge(self) -> Edge:
        return self.edges[0]

    @property
    def variable(self) -> Exact:
        return self.edge.variable

    @property
    def start(self) -> Exact:
        return self.edge.start

    @property
    def end(self) -> Exact:
        return self.edges[-1].end

    @property
    def joints(self) -> tuple[str, str]:
        return self.edge.joints[0], self.edges[-1].joints[1]

    def holds(self, edge: Edge, at: Exact) -> bool:
        """Whether it reaches one end of an edge. It may have only a part of that edge."""
        return any(_same(edge, own) and at in (own.start, own.end) for own in self.edges)


def joint_at(problem: Problem, edge: Edge, at: Exact) -> str | None:
    """The joint at a place on an edge's path, if there is one. A segment of an arc may end between joints."""
    for other in problem.edge_ends.get(at, ()):
        if other.path == edge.path and other.variable == edge.variable:
            return other.joints[0] if at == other.start else other.joints[1]
    return None


def local_axes(problem: Problem, tangent: Vec) -> tuple[Vec, Vec, Vec]:
    """x along the path. In space, y is as near to the vertical as it can be (along −x for an upward member)."""
    if problem.dimension == 2:
        return tangent, tangent.left(), AXES["z"]
    up = AXES[problem.vertical]
    across = tangent.cross(up) or tangent.cross(-AXES["x"] * tangent.dot(up))
    z = across.unit()
    return tangent, Vec(*map(tidy, z.cross(tangent))), z


def at_joints(forces: Iterable[Force]) -> list[Force]:
    """Those that a cut keeps whole or not at all. It takes its share of the others from the runs."""
    found = [force for force in forces if not force.is_spread]
    if not all(force.joint for force in found):
        raise TutorError("a force acts neither at a joint nor along a body, so no cut can place it; please report this")
    return found


class Cuts:
    """The segments of a system's bodies, and the free body on either side of any cut."""

    def __init__(self, system: System) -> None:
        self.system, self.problem = system, system.problem

    def _frame_of(self, edge: Edge, whole_beam: bool) -> tuple[tuple[Edge, ...], list[Force]]:
        """The edges that a cut parts, and the forces at their joints. A beam's hinges may stay inside."""
        if whole_beam and self.problem.kind == "beam":
            return self.problem.edges, at_joints(self.system.whole.forces)
        body = self._body(edge)
        return body.edges, at_joints(self.system.on_body(body))

    @cached_property
    def idle(self) -> set[Unknown]:
        """The unknowns that come out as zero."""
        return set(zero_unknowns(self.system))

    def _body(self, edge: Edge) -> Body:
        return next(body for body in self.problem.bodies if body.name == edge.body)

    def changes_at(self, before: Edge, after: Edge) -> bool:
        """Whether an internal force can jump at the joint between two edges of a path."""
        joint, one_beam = before.joints[1], self.problem.kind == "beam"
        branches = sum(one_beam or edge.body == before.body for edge in self.problem.edges_at[joint]) > 2
        if one_beam:
            acted_on = joint in self._loaded_joints
        else:
            acted_on = any(force.joint == joint for force in self.system.on_body(self._body(before)))
        return branches or before.point != after.point or acted_on

    @cached_property
    def _loaded_joints(self) -> set[str | None]:
        return {force.joint for force in self.system.whole.forces}

    @cached_property
    def segments(self) -> list[Segment]:
        found: list[list[Edge]] = []
        one_beam, spread = self.problem.kind == "beam", self._spread()
        for _, group in groupby(self.problem.edges, key=lambda edge: one_beam or (edge.body, edge.path)):
            for i, edge in enumerate(edges := list(group)):
                if i and not self.changes_at(edges[i - 1], edge) and spread[edges[i - 1]] == spread[edge]:
                    found[-1].append(edge)
                else:
                    found.append([edge])
        return [part for edges in found for part in self._between_turns(Segment(tuple(edges)))]

    def _spread(self) -> dict[Edge, list[DistributedLoad]]:
        """The distributed loads on each edge."""
        found: dict[Edge, list[DistributedLoad]] = {edge: [] for edge in self.problem.edges}
        for load in self.problem.distributed:
            for patch in load.patches:
                found[patch.edge].append(load)
        return found

    def _between_turns(self, segment: Segment) -> list[Segment]:
        """A load per projection changes its formula where an arc turns back, which may be between joints."""
        if segment.edge.centre is None:
            return [segment]
        mine = [run for run in self.system.runs if run.edge.path == segment.edge.path and run.load.projected]
        stops = sorted(
            {run.end for run in mine if _within(run.end, segment.start, segment.end)}, key=lambda at: at.value
        )
        parts: list[list[Edge]] = [[]]
        for edge in segment.edges:
            for stop in (stop for stop in stops if _within(stop, edge.start, edge.end)):
                parts[-1].append(replace(edge, end=stop))
                parts.append([])
                edge = replace(edge, start=stop)
            parts[-1].append(edge)
            if edge.end in stops:
                parts.append([])
        return [Segment(tuple(part)) for part in parts]

    def free_body(self, segment: Segment, at: Exact, *, behind: bool, whole_beam: bool = True) -> FreeBody:
        """One side of a cut in a segment. `at` is a position in it, or its running coordinate."""
        edges, forces = self._frame_of(segment.edge, whole_beam)
        variable = at == segment.variable
        typical = _typical(self.problem, segment, behind) if variable else float(at)
        inside = [edge for edge in edges if any(_same(edge, own) for own in segment.edges)]
        near = inside[0].joints[0] if behind else inside[-1].joints[1]
        joints, kept = self._reached(near, set(edges).difference(inside))
        stub = Stretch(segment.edge, inside[0].start, at) if behind else Stretch(segment.edge, at, inside[-1].end)
        stretches = (*(Stretch(edge, edge.start, edge.end) for edge in kept), stub)
        acting = [force for force in forces if force.joint in joints] + self._resultants(stretches, typical)
        internal = self._exposed(segment.edge, at, behind)
        body = FreeBody(FreeBodyKind.CUT, frozenset(joints), (*acting, *internal), stretches)
        if not variable:
            return body
        within = Stretch(segment.edge, segment.start, segment.end)
        return replace(body, typical=((name_of(segment.variable), typical),), within=within)

    def _reached(self, start: str, edges: set[Edge]) -> tuple[set[str], list[Edge]]:
        """The joints, and those of the edges, that are joined to a joint."""
        joints, kept = [start], dict[Edge, None]()
        for joint in joints:
            for edge in self.problem.edges_at[joint]:
                if edge in edges and edge not in kept:
                    kept[edge] = None
                    joints.append(edge.other_end(joint))
        return set(joints), list(kept)

    def _resultants(self, stretches: tuple[Stretch, ...], typical: float) -> list[Force]:
        def place(at: Exact) -> float:
            return typical if at == stretches[-1].edge.variable else float(at)

        found = []
        for run in self.system.runs:
            mine = [stretch for stretch in stretches if stretch.edge.path == run.edge.path]
            if mine and (self.problem.kind == "beam" or mine[0].edge.body == run.edge.body):
                start = max(run.start, min((stretch.start for stretch in mine), key=place), key=place)
                end = min(run.end, max((stretch.end for stretch in mine), key=place), key=place)
                if place(start) < place(end):
                    found += resultants(run, start, end, Piece(run.edge.body), typical)
        return found

    def _exposed(self, edge: Edge, at: Exact, behind: bool) -> list[Force]:
        point, sign = Vec(*map(tidy, edge.point_at(at))), 1 if behind else -1
        x, y, z = local_axes(self.problem, Vec(*map(tidy, edge.tangent_at(at))))
        if self.problem.dimension == 2:
            actions = zip(PLANE_FORCES, (x, -y, z), strict=True)
        else:
            actions = zip(SPACE_FORCES, (x, -y, -z, x, y, z), strict=True)
        forces = []
        for i, (name, vector) in enumerate(actions):
            turns = name[0] in "MT"
            unknown = Unknown(name=name, kind=UnknownKind.INTERNAL, letter=name[0], subscript=name[1:], joints=())
            unknown = replace(unknown, index=-1 - i, is_moment=turns, label=internal_label(self.problem, name))
            vectors = (ORIGIN, vector * sign) if turns else (vector * sign, ORIGIN)
            forces.append(Force(Piece(edge.body), point, *vectors, unknown=unknown))
        return forces


def exposed(body: FreeBody) -> list[tuple[Unknown, Force, Sum]]:
    """Each internal force on a cut, with the sum that holds it alone: along a local axis, or about one."""
    found = []
    for force in body.forces:
        if force.unknown and force.unknown.kind is UnknownKind.INTERNAL:
            axis = force.vector or force.couple
            axis = next((unit for unit in AXES.values() if axis == -unit), axis)
            found.append((force.unknown, force, Sum(axis, force.point if force.unknown.is_moment else None)))
    return found


def _within(at: Exact, start: Exact, end: Exact) -> bool:
    return (at - start).value > 0 < (end - at).value


def _typical(problem: Problem, segment: Segment, behind: bool) -> float:
    """Where a cut that can move is drawn. On an arc it is at an acute angle if it can be, so that cos θ is a size."""
    start, end = float(segment.start), float(segment.end)
    first = segment.edge.tangent_at(ZERO)
    if segment.edge.centre is not None and not (first.x and first.y) and start + _ROOM_ON_AN_ARC < math.pi / 2 < end:
        return start + 0.6 * (math.pi / 2 - start)
    hinges = [float(edge.start) for edge in segment.edges[1:] if edge.joints[0] in problem.shared_joints]
    if hinges:  # past them all, so that the figure shows them
        start, end = (hinges[-1], end) if behind else (start, hinges[0])
    return start + (0.68 if behind else 0.32) * (end - start)


def _same(edge: Edge, other: Edge) -> bool:
    return (edge.body, edge.joints) == (other.body, other.joints)
