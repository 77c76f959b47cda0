"""Centre lines of bodies, and which joints lie on which bars."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from tutor.errors import TutorError
from tutor.exact import ONE, PI, ZERO, Assumptions, Exact, Vec, arctan, cos, sin, tidy
from tutor.exact.calculus import substitute
from tutor.problem.model import THETA, Edge, Member, S, X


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


def joints_on_bars(members: Sequence[Member], joints: Mapping[str, Vec]) -> Iterator[tuple[Member, str]]:
    """Joints that a bar runs through."""
    for member, name in joints_near_bars(members, joints, 0.0):
        if lies_inside(joints[name], joints[member.start], joints[member.end]):
            yield member, name


def joints_near_bars(
    members: Sequence[Member], joints: Mapping[str, Vec], reach: float
) -> Iterator[tuple[Member, str]]:
    """At least the joints within `reach` of a bar. Sorting along each axis keeps this quick for thousands of bars."""
    places = {name: [float(part) for part in point] for name, point in joints.items()}
    orders = [sorted((place[axis], name) for name, place in places.items()) for axis in range(3)]
    for member in members:
        a, b = places[member.start], places[member.end]
        margin = reach + 1e-9 * (1 + max(map(abs, a)))
        box = [(min(p, q) - margin, max(p, q) + margin) for p, q in zip(a, b, strict=True)]
        windows = [
            (order, bisect_left(order, (low,)), bisect_right(order, (high,)))
            for order, (low, high) in zip(orders, box, strict=True)
        ]
        order, first, last = min(windows, key=lambda window: window[2] - window[1])
        for _, name in order[first:last]:
            inside = all(low <= p <= high for p, (low, high) in zip(places[name], box, strict=True))
            if inside and name not in (member.start, member.end) and _nearly_in_line(a, b, places[name], reach):
                yield member, name


def _nearly_in_line(a: list[float], b: list[float], c: list[float], reach: float) -> bool:
    u, v = [q - p for p, q in zip(a, b, strict=True)], [q - p for p, q in zip(a, c, strict=True)]
    length = math.hypot(*u)
    return all(abs(u[i] * v[i - 1] - u[i - 1] * v[i]) <= (1e-6 * length + 2 * reach) * length for i in range(3))
