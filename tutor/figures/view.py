"""From the model to the paper: a scale, and for structures in space a direction to look from."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import combinations, product

from tutor.exact import Exact, Vec
from tutor.exact.calculus import evaluate, name_of
from tutor.figures.scene import distance
from tutor.model.curves import Edge
from tutor.model.problem import Problem

Axes = tuple[complex, complex, complex]
FLAT: Axes = (1, 1j, 0)


@dataclass(frozen=True)
class View:
    axes: Axes = FLAT
    scale: float = 1.0
    values: Mapping[str, float] = field(default_factory=dict)  # of a running coordinate

    def number(self, number: Exact) -> float:
        return evaluate(number, self.values) if self.values else float(number)

    def of(self, parts: Iterable[float]) -> complex:
        return sum((axis * part for axis, part in zip(self.axes, parts, strict=False)), 0j) * self.scale

    def at(self, point: Vec) -> complex:
        return self.of(map(self.number, point))

    def way(self, vector: Vec) -> complex:
        """A unit direction on paper."""
        flat = self.at(vector)
        return flat / abs(flat) if abs(flat) > 1e-12 else complex(-0.6, -0.8)

    def on_edge(self, edge: Edge, vector: Vec, at: float) -> complex:
        return self.of(evaluate(part, {name_of(edge.variable): at}) for part in vector)

    def trace(self, edge: Edge, start: float, end: float) -> list[complex]:
        count = 1 if edge.centre is None else max(2, round(abs(end - start) / 0.06))
        return [self.on_edge(edge, edge.point, start + (end - start) * i / count) for i in range(count + 1)]


def outline(problem: Problem, view: View) -> list[complex]:
    arcs = [edge for edge in problem.edges if edge.centre is not None]
    return [
        *map(view.at, problem.joints.values()),
        *(p for e in arcs for p in view.trace(e, float(e.start), float(e.end))),
    ]


def plain_view(problem: Problem) -> View:
    return View(FLAT if problem.dimension == 2 else _axonometric(problem))


def axes_from(azimuth: float, elevation: float, vertical: str) -> Axes:
    """Azimuth 0 looks along the second level axis, with x to the right."""
    turn, tilt = math.radians(azimuth), math.radians(elevation)
    x = complex(math.cos(turn), -math.sin(turn) * math.sin(tilt))
    toward = complex(-math.sin(turn), -math.cos(turn) * math.sin(tilt))
    up = 1j * math.cos(tilt)
    return (x, up, toward) if vertical == "y" else (x, -toward, up)


@lru_cache(maxsize=8)
def _axonometric(problem: Problem) -> Axes:
    """The view in which joints stay furthest from other bars, and bars and axes are least foreshortened."""
    if problem.view is not None:
        return axes_from(*problem.view, problem.vertical)
    places = {name: [float(part) / problem.size for part in point] for name, point in problem.joints.items()}
    bars = ([(member.start, member.end) for member in problem.members] + [edge.joints for edge in problem.edges])[:60]
    ends = list(dict.fromkeys(joint for bar in bars for joint in bar))

    def clarity(angles: tuple[int, int]) -> float:
        view = View(axes_from(*angles, problem.vertical))
        flat = {name: view.of(places[name]) for name in ends}
        spread = min(abs((u * v.conjugate()).imag) for u, v in combinations(view.axes, 2))
        return -_crowding(flat, bars) - 0.8 / (spread + 0.02)

    azimuth, elevation = max(product((*range(15, 80, 5), *range(105, 170, 10)), range(15, 40, 5)), key=clarity)
    return axes_from(azimuth, elevation, problem.vertical)


def _crowding(joints: Mapping[str, complex], bars: Sequence[tuple[str, str]]) -> float:
    """It grows as joints come near other bars on paper, and as bars are seen end on."""
    gaps = [distance(at, joints[a], joints[b]) for a, b in bars for joint, at in joints.items() if joint not in (a, b)]
    gaps += [abs(joints[a] - joints[b]) / 3 for a, b in bars]
    return sum(0.01 / (gap + 0.004) ** 2 for gap in gaps if gap < 0.15) / len(joints)
