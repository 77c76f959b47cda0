"""All that an element can do to a structure."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from tutor.exact import Exact, Vec, tidy
from tutor.model.curves import Edge


@dataclass(frozen=True)
class Member:
    """An unknown force along the line between two joints."""

    name: str
    start: str
    end: str

    @property
    def joints(self) -> tuple[str, str]:
        return self.start, self.end


@dataclass(frozen=True)
class Body:
    """Joints held rigidly together, along curves that can be cut."""

    name: str
    edges: tuple[Edge, ...]

    @cached_property
    def joints(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(joint for edge in self.edges for joint in edge.joints))


@dataclass(frozen=True)
class Support:
    """Unknown forces and moments from the ground."""

    joint: str
    lines: tuple[Vec, ...]  # unit vectors of the forces that it can give
    turns: tuple[str, ...] = ()  # axes of the moments that it can give
    body: str | None = None  # the piece that those moments act on
    is_link: bool = False  # its one force comes through a bar or rope, and so may be called a tension

    @property
    def is_roller(self) -> bool:
        return len(self.lines) == 1 and not self.turns and not self.is_link


@dataclass(frozen=True)
class PointLoad:
    """A known force on a joint."""

    joint: str
    size: Exact
    direction: Vec
    share_of: tuple[str, ...] = ()  # the members on which it really acts, if it is only their share at this end


@dataclass(frozen=True)
class Couple:
    """A known moment on a body, at one of its joints."""

    joint: str
    size: Exact
    axis: Vec
    body: str


@dataclass(frozen=True)
class Patch:
    """The part of a distributed load that lies on one edge."""

    edge: Edge
    intensity: Exact  # in the edge's coordinate
    direction: Vec


@dataclass(frozen=True)
class GivenUnit:
    """What a load is stated in, where that is no force per length."""

    name: str
    worth: Exact  # the intensity of one of it


@dataclass(frozen=True)
class DistributedLoad:
    """A known force per length, along some edges."""

    start: str
    end: str
    patches: tuple[Patch, ...]
    normal: bool = False
    projected: bool = False
    is_lumped: bool = False  # uncut, its body bears it as one force at its centroid, with no resultant to work out
    given_in: GivenUnit | None = None


@dataclass(frozen=True)
class Gravity:
    """What the problem's masses were weighed with. It loads nothing, but a student may write g or a mass."""

    g: Exact  # in m/s²
    newton: Exact  # in the file's unit of force
    masses: tuple[Exact, ...] = ()  # in kg

    def weight_of(self, mass: Exact) -> Exact:
        """Letters carry their own units."""
        return tidy(mass * self.g * (1 if mass.symbolic and self.g.symbolic else self.newton))


Action = Member | Body | Support | PointLoad | Couple | DistributedLoad | Gravity
T = TypeVar("T")


def of_type(items: Iterable[object], kind: type[T]) -> tuple[T, ...]:
    return tuple(item for item in items if isinstance(item, kind))


def joints_of(parts: Iterable[Member | Body]) -> set[str]:
    return {joint for part in parts for joint in part.joints}


def edges_by_joint(joints: Iterable[str], bodies: Iterable[Body]) -> dict[str, list[Edge]]:
    found: dict[str, list[Edge]] = {joint: [] for joint in joints}
    for edge in (edge for body in bodies for edge in body.edges):
        for joint in edge.joints:
            found[joint].append(edge)
    return found


def bodies_by_joint(joints: Iterable[str], bodies: Iterable[Body]) -> dict[str, list[Body]]:
    found: dict[str, list[Body]] = {joint: [] for joint in joints}
    for body in bodies:
        for joint in body.joints:
            found[joint].append(body)
    return found
