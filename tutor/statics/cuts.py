"""The ways to cut a structure in two."""

import cmath
import math
from collections.abc import Iterator, Sequence

from tutor.statics.equilibrium import rigid_freedoms
from tutor.statics.forces import FreeBody, FreeBodyKind, Part, Piece, Unknown, UnknownKind, part_order
from tutor.statics.system import System

_GROUND = Piece("")  # no body is without a name
_FAVOUR = {0: 3, 90: 2}  # by the angle of its normal, how much wider an upright or a level cut's gap counts
Link = tuple[Part, Part]


class Cutter:
    """Finds cuts through a given connection, looking no further from it than it must."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.links: dict[Unknown, Link] = {}
        self.size: dict[Link, int] = {}
        self.neighbours: dict[Part, list[Part]] = {part: [] for part in system.on}
        for force in system.forces:
            if force.unknown and force.by is not None and part_order(force.on) < part_order(force.by):
                link = self.links[force.unknown] = force.on, force.by
                self.size[link] = self.size.get(link, 0) + 1
        for a, b in self.size:
            self.neighbours[a].append(b)
            self.neighbours[b].append(a)
        held = list(dict.fromkeys(force.on for force in system.whole.forces if force.unknown))
        self.graphs = [self.neighbours]
        if len(system.of_kind(UnknownKind.REACTION)) > rigid_freedoms(system.problem.dimension):
            # The far side of a cut may hang together only through the ground, as at a wall.
            grounded = {
                part: [*others, _GROUND] if part in held else others for part, others in self.neighbours.items()
            }
            self.graphs.append(grounded | {_GROUND: held})

    def through(self, unknown: Unknown, limit: int) -> Iterator[frozenset[Part]]:
        """Both sides of each cut that exposes this unknown and at most `limit` in all."""
        if link := self.links.get(unknown):
            for graph in self.graphs:
                yield from self._sever(graph, link, [link], set(), limit - self.size[link])

    def _sever(
        self, graph: dict[Part, list[Part]], ends: Link, cut: list[Link], spared: set[Link], room: int
    ) -> Iterator[frozenset[Part]]:
        """Any route left between the two ends must lose one of its links."""
        reached = _explore(graph, ends[0], ends[1], cut)
        if ends[1] not in reached:
            other = _explore(graph, ends[1], ends[0], cut)
            if all((a in reached and b in other) or (b in reached and a in other) for a, b in cut):
                yield from (frozenset(side) for side in (reached, other) if _GROUND not in side)
            return
        spared, here = set(spared), ends[1]
        while (before := reached[here]) is not None:
            link = (before, here) if part_order(before) < part_order(here) else (here, before)
            if link not in spared and self.size.get(link, room + 1) <= room:
                yield from self._sever(graph, ends, [*cut, link], spared, room - self.size[link])
            spared.add(link)
            here = before

    def halves(self) -> Iterator[frozenset[Part]]:
        """The parts of a truss on each side of a joint that alone holds them together, without that joint."""
        for hinge in _articulations(self.neighbours):
            cut = [(hinge, other) for other in self.neighbours[hinge]]
            yield from dict.fromkeys(frozenset(_explore(self.neighbours, start, hinge, cut)) for _, start in cut)


def _explore(graph: dict[Part, list[Part]], start: Part, goal: Part, cut: list[Link]) -> dict[Part, Part | None]:
    """Breadth first, as far as the goal: each part reached, with the one before it."""
    blocked = {*cut, *((b, a) for a, b in cut)}
    reached: dict[Part, Part | None] = {start: None}
    queue = [start]
    for here in queue:
        for there in graph[here]:
            if there not in reached and (here, there) not in blocked:
                reached[there] = here
                queue.append(there)
        if goal in reached:
            break
    return reached


def _articulations(graph: dict[Part, list[Part]]) -> list[Part]:
    """The parts without which the graph falls apart: by Tarjan's low points, without recursion."""
    root = next(iter(graph))
    depth, low = {root: 0}, {root: 0}
    splits: dict[Part, int] = {root: -1}
    stack = [(root, iter(graph[root]))]
    while stack:
        here, rest = stack[-1]
        if (there := next(rest, None)) is None:
            stack.pop()
            if stack:
                parent = stack[-1][0]
                low[parent] = min(low[parent], low[here])
                if low[here] >= depth[parent]:
                    splits[parent] = splits.get(parent, 0) + 1
        elif there in depth:
            low[here] = min(low[here], depth[there])
        else:
            depth[there] = low[there] = len(stack)
            stack.append((there, iter(graph[there])))
    return [part for part in graph if splits.get(part, 0) > 0]


def hinge_of(system: System, body: FreeBody) -> str | None:
    """The joint at which a section parts a truss, if its cut bars all end there and nothing else joins the sides."""
    far = {force.far_joint for force in body.cut_bars}
    if body.kind is not FreeBodyKind.SECTION or len(far) != 1 or len(body.parts) >= len(system.on) - 1:
        return None
    return far.pop()


def separating_line(inside: Sequence[complex], outside: Sequence[complex]) -> tuple[complex, float, float] | None:
    """A straight cut, as a unit normal and the limits between which it lies. Upright and level ones are favoured."""
    best, widest = None, 0.0
    for degrees in range(0, 360, 5):
        turn = cmath.rect(1, -math.radians(degrees))
        near = max((point * turn).real for point in inside)
        gap = min((point * turn).real for point in outside) - near
        if (score := gap * _FAVOUR.get(degrees % 180, 1)) > widest + 1e-9:
            best, widest = (turn.conjugate(), near, near + gap), score
    return best
