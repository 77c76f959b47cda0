"""A finished figure. Points are complex numbers, in millimetres on paper, with y up."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from tutor.notation.tree import Math


def foot_on(point: complex, a: complex, b: complex) -> complex:
    """The nearest point of a line segment."""
    return a + (b - a) * max(0.0, min(1.0, ((point - a) / (b - a)).real)) if b != a else a


def distance(point: complex, a: complex, b: complex) -> float:
    return abs(point - foot_on(point, a, b))


def crosses(p: complex, q: complex, a: complex, b: complex) -> bool:
    def side(u: complex, v: complex, w: complex) -> float:
        return ((v - u).conjugate() * (w - u)).imag

    return side(p, q, a) * side(p, q, b) < 0 and side(a, b, p) * side(a, b, q) < 0


def base_role(role: str) -> str:
    """The role that it is a variety of in templates/styles.yaml: "load" for "load-resultant"."""
    return role.partition("-")[0]


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @staticmethod
    def around(points: list[complex]) -> Box:
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> list[complex]:
        return [complex(self.left, self.bottom), complex(self.right, self.top)]

    def grown(self, by: float) -> Box:
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def widened(self, by: float) -> Box:
        return Box(self.left - by, self.bottom, self.right + by, self.top)

    def moved(self, by: complex) -> Box:
        return Box(self.left + by.real, self.bottom + by.imag, self.right + by.real, self.top + by.imag)

    def nearest(self, point: complex) -> complex:
        """Its own point that is nearest to another."""
        return complex(min(max(point.real, self.left), self.right), min(max(point.imag, self.bottom), self.top))

    def gap_to(self, a: complex, b: complex) -> float:
        """From a line segment that does not cross it."""
        corners = (complex(x, y) for x in (self.left, self.right) for y in (self.bottom, self.top))
        return min(abs(a - self.nearest(a)), abs(b - self.nearest(b)), *(distance(c, a, b) for c in corners))

    def holds(self, point: complex) -> bool:
        return self.left <= point.real <= self.right and self.bottom <= point.imag <= self.top

    def meets(self, other: Box) -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def cut_by(self, a: complex, b: complex) -> bool:
        """Whether a line segment enters the box."""
        left, bottom, right, top = self
        x, y, u, v = a.real, a.imag, b.real, b.imag
        if (x < left > u) or (x > right < u) or (y < bottom > v) or (y > top < v):
            return False
        enter, leave = 0.0, 1.0
        for start, end, low, high in ((x, u, left, right), (y, v, bottom, top)):
            if step := end - start:
                near, far = (low - start) / step, (high - start) / step
                enter, leave = max(enter, min(near, far)), min(leave, max(near, far))
        return enter <= leave


@dataclass(frozen=True)
class Stroke:
    """A line through some points. `tag` says what it stands for, such as "bar:AB"."""

    points: tuple[complex, ...]
    role: str
    closed: bool = False
    arrow: bool = False  # a head at the last point
    tag: str = ""

    @property
    def segments(self) -> Iterator[tuple[complex, complex]]:
        return pairwise(self.points + self.points[:1] if self.closed else self.points)

    def nearest(self, point: complex) -> complex:
        return min((foot_on(point, a, b) for a, b in self.segments), key=lambda foot: abs(foot - point))

    def encloses(self, point: complex) -> bool:
        across = ((a - point, b - point) for a, b in self.segments if (a.imag > point.imag) != (b.imag > point.imag))
        return sum(a.real > a.imag * (b - a).real / (b - a).imag for a, b in across) % 2 == 1


@dataclass(frozen=True)
class Disc:
    centre: complex
    radius: float
    role: str
    tag: str = ""

    @property
    def box(self) -> Box:
        return Box.around([self.centre]).grown(self.radius)


@dataclass(frozen=True)
class Label:
    box: Box
    math: Math
    role: str
    size: float  # in points
    tag: str = ""

    @property
    def centre(self) -> complex:
        return self.box.centre


@dataclass(frozen=True)
class Scene:
    """Drawn in this order: strokes, discs, labels. The origin is the bottom left corner."""

    width: float
    height: float
    strokes: tuple[Stroke, ...]
    discs: tuple[Disc, ...]
    labels: tuple[Label, ...]
    joints: Mapping[str, complex] = field(default_factory=dict)
