"""Which joints lie on which bars."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

from tutor.exact import Vec
from tutor.model.actions import Member
from tutor.model.curves import lies_inside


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
