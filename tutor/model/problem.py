"""The frozen `Problem`: what a file says, checked, in the file's own units."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeVar

from tutor.exact import Assumptions, Exact, Vec
from tutor.files.units import Units
from tutor.model.actions import (
    Action,
    Body,
    Couple,
    DistributedLoad,
    Gravity,
    Member,
    PointLoad,
    Support,
    bodies_by_joint,
    edges_by_joint,
    of_type,
)
from tutor.model.curves import Edge

Kind = Literal["truss", "beam", "frame"]  # plain text, since the library and the JSON give it out
T = TypeVar("T")
Method = Literal["auto", "joints", "sections", "area"]


@dataclass(frozen=True)
class Conventions:
    assume: Literal["tension", "compression"] = "tension"
    negatives: Literal["carry", "redraw"] = "carry"
    reactions: Literal["needed", "first"] = "needed"
    moments: Literal["ccw", "cw"] = "ccw"
    shear: Literal["down", "up"] = "down"
    moment_diagram: Literal["positive-up", "tension-side"] = "positive-up"
    figures: int | Literal["exact"] | None = None
    detail: Literal["", "brief", "full"] = ""  # if neither is asked, the brief page wherever the templates suit it


@dataclass(frozen=True)
class Wanted:
    """What the questions need of the solver and the figures, all told."""

    everything: bool = False  # the file does not say what to find
    all_forces: bool = False
    members: tuple[str, ...] = ()
    zero_force: bool = False  # the route starts with the members that are seen to be idle
    sections: tuple[str, ...] = ()  # the joints at which a body is cut
    formulas: bool = False  # for the internal forces, in every segment
    diagrams: bool = False  # of those formulas

    def __or__(self, other: "Wanted") -> "Wanted":
        return Wanted(
            everything=self.everything or other.everything,
            all_forces=self.all_forces or other.all_forces,
            members=tuple(dict.fromkeys(self.members + other.members)),
            zero_force=self.zero_force or other.zero_force,
            sections=tuple(dict.fromkeys(self.sections + other.sections)),
            formulas=self.formulas or other.formulas,
            diagrams=self.diagrams or other.diagrams,
        )


@dataclass(frozen=True, eq=False)
class Problem:
    file: str
    kind: Kind
    dimension: int
    joints: Mapping[str, Vec]  # on a beam, some are an `UnnamedJoint`
    actions: tuple[Action, ...]
    sources: tuple[object, ...]  # its elements and questions, whose types lie in the layers above
    wanted: Wanted
    title: str = ""
    statement: str = ""
    source: str = ""
    units: Units = field(default_factory=Units)
    symbols: Mapping[str, Exact] = field(default_factory=dict)
    given: Mapping[str, Exact] = field(default_factory=dict)
    assumptions: Assumptions = field(default_factory=Assumptions)
    method: Method = "auto"
    conventions: Conventions = Conventions()
    vertical: str = "y"
    view: tuple[float, float] | None = None  # azimuth and elevation, in degrees
    warnings: tuple[str, ...] = ()

    def under(self, *loads: PointLoad | Couple | DistributedLoad) -> "Problem":
        """The same structure with other loads, for the solver. Its elements still describe the real ones."""
        actions: tuple[Action, ...] = (*self.members, *self.bodies, *self.supports, *loads)
        return replace(self, actions=actions, method="auto")

    def each(self, role: type[T]) -> tuple[T, ...]:
        """The elements or questions that play a role, as in `problem.each(Symbol)`."""
        return of_type(self.sources, role)

    @cached_property
    def members(self) -> tuple[Member, ...]:
        return of_type(self.actions, Member)

    @cached_property
    def bodies(self) -> tuple[Body, ...]:
        return of_type(self.actions, Body)

    @cached_property
    def supports(self) -> tuple[Support, ...]:
        return of_type(self.actions, Support)

    @cached_property
    def forces(self) -> tuple[PointLoad, ...]:
        return of_type(self.actions, PointLoad)

    @cached_property
    def couples(self) -> tuple[Couple, ...]:
        return of_type(self.actions, Couple)

    @cached_property
    def distributed(self) -> tuple[DistributedLoad, ...]:
        return of_type(self.actions, DistributedLoad)

    @cached_property
    def gravity(self) -> Gravity | None:
        return next(iter(of_type(self.actions, Gravity)), None)

    @cached_property
    def heavy_members(self) -> tuple[Member, ...]:
        """Those that are two-force members only once their loads are shared out to their ends."""
        names = {name for load in self.forces for name in load.share_of}
        return tuple(member for member in self.members if member.name in names)

    def is_heavy(self, ends: Iterable[str]) -> bool:
        return set(ends) in (set(member.joints) for member in self.heavy_members)

    @cached_property
    def pinned_joints(self) -> tuple[str, ...]:
        """Where a support stops all movement, and no turning."""
        return tuple(s.joint for s in self.supports if len(s.lines) == self.dimension and not s.turns)

    @property
    def loaded(self) -> bool:
        return bool(self.forces or self.couples or self.distributed)

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        return tuple(edge for body in self.bodies for edge in body.edges)

    @cached_property
    def edge_order(self) -> Mapping[Edge, int]:
        return {edge: i for i, edge in enumerate(self.edges)}

    @cached_property
    def shared_joints(self) -> tuple[str, ...]:
        """Where a body is pinned to another body or to a member."""
        ends = {joint for member in self.members for joint in (member.start, member.end)}
        return tuple(joint for joint, bodies in self.bodies_at.items() if len(bodies) > 1 or (bodies and joint in ends))

    @cached_property
    def edges_at(self) -> Mapping[str, Sequence[Edge]]:
        """The edges that meet at each joint."""
        return edges_by_joint(self.joints, self.bodies)

    @cached_property
    def bodies_at(self) -> Mapping[str, Sequence[Body]]:
        return bodies_by_joint(self.joints, self.bodies)

    @cached_property
    def edge_ends(self) -> Mapping[Exact, Sequence[Edge]]:
        """The edges that start or end at each value of a running coordinate."""
        found: dict[Exact, list[Edge]] = {}
        for edge in self.edges:
            for at in (edge.start, edge.end):
                found.setdefault(at, []).append(edge)
        return found

    @cached_property
    def size(self) -> float:
        """The largest extent along an axis."""
        spans = ([float(part) for part in axis] for axis in zip(*self.joints.values(), strict=True))
        return max(max(span) - min(span) for span in spans) or 1.0
