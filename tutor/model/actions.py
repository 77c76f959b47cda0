"""All that an element can do to a structure."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from tutor.exact import Exact, Vec
from tutor.model.curves import Edge


@dataclass(frozen=True)
class Member:
    name: str
    start: str
    end: str


@dataclass(frozen=True)
class Body:
    name: str
    edges: tuple[Edge, ...]

    @cached_property
    def joints(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(joint for edge in self.edges for joint in edge.joints))


@dataclass(frozen=True)
class Support:
    joint: str
    kind: str  # pin, roller, link, fixed, slider or restraint
    lines: tuple[Vec, ...]  # unit vectors of the forces that it can give
    turns: tuple[str, ...] = ()  # axes of the moments that it can give
    body: str | None = None  # the piece that those moments act on


@dataclass(frozen=True)
class PointLoad:
    joint: str
    size: Exact
    direction: Vec


@dataclass(frozen=True)
class Couple:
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
class DistributedLoad:
    start: str
    end: str
    patches: tuple[Patch, ...]
    normal: bool = False
    projected: bool = False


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
