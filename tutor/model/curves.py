"""The centre lines of bodies, straight or circular, each as a function of a running coordinate."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from tutor.errors import TutorError
from tutor.exact import ONE, PI, ZERO, Assumptions, Exact, Vec, arctan, cos, sin, symbol, tidy
from tutor.exact.calculus import substitute

# The running coordinate of a beam, of a frame's path, and of an arc.
X, S, THETA = (symbol(name, 0.73, running=True) for name in ("x", "s", "theta"))


@dataclass(frozen=True)
class Edge:
    """A body's centre line between two neighbouring joints, as a function of its path's running coordinate."""

    body: str
    path: tuple[str, ...]
    joints: tuple[str, str]
    variable: Exact
    start: Exact
    end: Exact
    point: Vec
    tangent: Vec
    speed: Exact  # length per unit of the coordinate: 1, or an arc's radius
    centre: Vec | None = None

    def __hash__(self) -> int:
        """Without the path, which is as long as the beam."""
        return hash((self.body, self.joints))

    @property
    def length(self) -> Exact:
        return (self.end - self.start) * self.speed

    def other_end(self, joint: str) -> str:
        return self.joints[1] if joint == self.joints[0] else self.joints[0]

    def point_at(self, at: Exact) -> Vec:
        return Vec(*(substitute(part, self.variable, at) for part in self.point))

    def tangent_at(self, at: Exact) -> Vec:
        return Vec(*(substitute(part, self.variable, at) for part in self.tangent))


def straight_edges(body: str, path: tuple[str, ...], joints: Mapping[str, Vec]) -> list[Edge]:
    edges, start = [], ZERO
    for a, b in pairwise(path):
        length = (joints[b] - joints[a]).length()
        tangent = (joints[b] - joints[a]) / length
        point = joints[a] + tangent * (S - start)
        edges.append(Edge(body, path, (a, b), S, start, start + length, point, tangent, ONE))
        start += length
    return edges


def beam_edge(body: str, path: tuple[str, ...], ends: tuple[str, str], joints: Mapping[str, Vec]) -> Edge:
    return Edge(body, path, ends, X, joints[ends[0]].x, joints[ends[1]].x, Vec(X), Vec(ONE), ONE)


def arc_edges(
    body: str, path: tuple[str, ...], joints: Mapping[str, Vec], centre: Vec, assumptions: Assumptions
) -> list[Edge]:
    spokes = {name: joints[name] - centre for name in path}
    first, radius = spokes[path[0]], spokes[path[0]].length()
    for name, spoke in spokes.items():
        if spoke.dot(spoke) != first.dot(first):
            raise TutorError(
                f"{name} is {float(spoke.length()):.6g} from the arc's centre and {path[0]} is {float(radius):.6g}; "
                "give the joints exactly, as in [r*cos(30), r*sin(30)]"
            )
    for a, b in pairwise(path):
        if not spokes[a].cross(spokes[b]):
            raise TutorError(f"{a} and {b} are opposite, so neither arc is the shorter; name a joint between them")
    assumptions.require(radius, "the arc's radius")
    for a, b in pairwise(path):
        assumptions.require(tidy(spokes[a].cross(spokes[b]).z), f"which way the arc turns from {a} to {b}")
    normal = first.cross(spokes[path[1]])
    across = normal.unit().cross(first)
    point, tangent = (
        centre + first * cos(THETA) + across * sin(THETA),
        (across * cos(THETA) - first * sin(THETA)) / radius,
    )
    edges, start = [], ZERO
    for a, b in pairwise(path):
        end = _bearing(tidy(spokes[b].dot(across)), tidy(spokes[b].dot(first)), assumptions)
        end += PI * 2 if end.value <= 0 else ZERO
        if spokes[a].cross(spokes[b]).dot(normal).value < 0 or spokes[b].dot(normal) or end.value <= start.value:
            raise TutorError(f"the arc turns back on itself, or leaves its circle, between {a} and {b}")
        edges.append(Edge(body, path, (a, b), THETA, start, end, point, tangent, radius, centre))
        start = end
    return edges


def _bearing(rise: Exact, run: Exact, assumptions: Assumptions) -> Exact:
    """The angle of a direction, by a formula that holds whatever the symbols are."""
    angle = arctan(rise, run)
    if not any(atom.kind == "atan" for atom in angle.atoms) or assumptions.sign(run) is not None:
        return angle
    side = assumptions.require(rise, "how far round the arc goes")
    return PI * side / 2 - arctan(run * side, rise * side)


def projection_turns(edge: Edge, direction: Vec) -> list[Exact]:
    """The angles on an arc's circle at which it runs along a load, so that its projection doubles back."""
    slant = edge.tangent.cross(direction).z
    at_zero, at_quarter = (substitute(slant, edge.variable, at) for at in (ZERO, PI / 2))
    return [arctan(-at_zero, at_quarter) + PI * k for k in range(-1, 4)]


def lies_inside(point: Vec, start: Vec, end: Vec) -> bool:
    """On the straight line between two points, and at neither."""
    return not (point - start).cross(end - start) and (point - start).dot(end - point).value > 0
