"""The surface that figures are drawn on. It knows what is where, so labels can be put where nothing is."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby, pairwise, product

from tutor.figures.scene import Box, Disc, Label, Scene, Stroke
from tutor.notation.metrics import POINT, height, slashed, width
from tutor.notation.tree import Math

LABEL_SIZE, SMALL_SIZE = 8.0, 7.0
ARROWHEAD = 2.0
UNDERLAY = "extension-soft"  # grid lines, which are cut away round the labels instead of being avoided
_CELL = 5.0
_CLEARANCE = 0.5  # between a label and the middle of a line
_LEADER_FROM = 4.0  # a label further than this from its place gets a thin line to it
_LAYERS = {"area": 0, "band": 0, "removed": 1, "extension": 1, "ghost": 2, "faint": 2, "guide": 3, "cut": 3}


@dataclass(frozen=True)
class Spot:
    """Where a label would like to be: `gap` from `anchor`, in the direction `toward`."""

    anchor: complex
    toward: complex
    gap: float = 0.7


@dataclass(frozen=True)
class Request:
    math: Math
    role: str
    spots: Sequence[Spot]
    size: float = LABEL_SIZE
    priority: int = 1  # lower goes first
    tag: str = ""


@cache
def _offsets() -> list[tuple[float, float, complex]]:
    """Cost, extra distance and turn of each place to try round a spot, best first."""
    found = []
    for distance in (0, 0.7, 1.5, 2.5, 3.7, 5.5, 7.5, 10, 13, 17, 22, 28, 36):
        for step in range(-11, 13):
            cost = distance + 4 * (distance > _LEADER_FROM) + 0.26 * abs(step) + 0.001 * step
            found.append((cost, distance, cmath.rect(1, step * math.pi / 12)))
    return sorted(found, key=lambda item: item[0])


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    rows = range(math.floor(box.bottom / _CELL), math.floor(box.top / _CELL) + 1)
    return product(range(math.floor(box.left / _CELL), math.floor(box.right / _CELL) + 1), rows)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 1j


class Sheet:
    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.discs: list[Disc] = []
        self.labels: list[Label] = []
        self.joints: dict[str, complex] = {}
        self._waiting: list[Request] = []
        self._lines: dict[tuple[int, int], list[tuple[complex, complex, str]]] = {}
        self._boxes: dict[tuple[int, int], list[tuple[Box, bool]]] = {}

    def line(
        self, points: Iterable[complex], role: str, *, closed: bool = False, arrow: bool = False, tag: str = ""
    ) -> None:
        stroke = Stroke(tuple(points), role, closed, arrow, tag)
        self.strokes.append(stroke)
        edges = list(stroke.segments) if role != UNDERLAY else []
        if arrow:
            tip = stroke.points[-1]
            back = unit(stroke.points[-2] - tip) * ARROWHEAD
            edges += [(tip, tip + back * complex(1, 0.4)), (tip, tip + back * complex(1, -0.4))]
        for a, b in edges:
            count = int(abs(b - a) / (2 * _CELL)) + 1
            for k in range(count):
                p, q = a + (b - a) * k / count, a + (b - a) * (k + 1) / count
                for cell in _cells(Box.around([p, q])):
                    self._lines.setdefault(cell, []).append((p, q, role))

    def disc(self, centre: complex, radius: float, role: str, tag: str = "") -> None:
        self.discs.append(disc := Disc(centre, radius, role, tag))
        self._block(disc.box.grown(-0.25 * radius), is_label=False)

    def _block(self, box: Box, *, is_label: bool) -> None:
        for cell in _cells(box):
            self._boxes.setdefault(cell, []).append((box, is_label))

    def roles_at(self, point: complex, reach: float) -> set[str]:
        """What is drawn near a point; a label counts as "label"."""
        box = Box(point.real - reach, point.imag - reach, point.real + reach, point.imag + reach)
        cells = list(_cells(box))
        roles = {role for cell in cells for a, b, role in self._lines.get(cell, ()) if box.cut_by(a, b)}
        return roles | {
            "label" for cell in cells for other, text in self._boxes.get(cell, ()) if text and box.meets(other)
        }

    def is_free(self, box: Box) -> bool:
        wide = box.grown(_CLEARANCE)
        for cell in _cells(wide):
            for other, _ in self._boxes.get(cell, ()):
                if wide.meets(other):
                    return False
            for a, b, _ in self._lines.get(cell, ()):
                if wide.cut_by(a, b):
                    return False
        return True

    def crosses_label(self, a: complex, b: complex) -> bool:
        boxes = (item for cell in _cells(Box.around([a, b]).grown(0.5)) for item in self._boxes.get(cell, ()))
        return any(is_label and box.grown(0.3).cut_by(a, b) for box, is_label in boxes)

    def label(self, request: Request) -> None:
        """Placed later, once every line is down."""
        self._waiting.append(request)

    def place_labels(self) -> None:
        waiting, self._waiting = sorted(self._waiting, key=lambda request: request.priority), []
        for request in waiting:
            self._place(request)

    def box_at(self, request: Request, spot: Spot, distance: float = 0.0, turn: complex = 1) -> Box:
        node, em = slashed(request.math), request.size * POINT
        half = complex(width(node) * 1.04, height(node)) * em / 2
        way = unit(spot.toward * turn)
        # The box's nearest edge or corner, not its middle, keeps the distance.
        lean = complex(max(-1, min(1, 2.2 * way.real)) * half.real, max(-1, min(1, 2.2 * way.imag)) * half.imag)
        centre = spot.anchor + way * (spot.gap + distance) + lean
        return Box(centre.real - half.real, centre.imag - half.imag, centre.real + half.real, centre.imag + half.imag)

    def put(self, request: Request, box: Box) -> None:
        self.labels.append(Label(box, slashed(request.math), request.role, request.size, request.tag))
        self._block(box, is_label=True)

    def _place(self, request: Request) -> None:
        for _, distance, turn in _offsets():
            for spot in request.spots:
                if self.is_free(box := self.box_at(request, spot, distance, turn)):
                    way = unit(spot.toward * turn)
                    leader = spot.anchor + way * min(spot.gap, 1.0), spot.anchor + way * (spot.gap + distance - 0.7)
                    if distance > _LEADER_FROM and self.crosses_label(*leader):
                        continue
                    self.put(request, box)
                    if distance > _LEADER_FROM:
                        self.line(leader, "leader")
                    return
        anchor = request.spots[0].anchor
        self.put(request, self.box_at(request, Spot(complex(anchor.real, self.bounds().top), 1j, 1.0)))

    def _clear_of_labels(self, stroke: Stroke) -> Iterator[Stroke]:
        if stroke.role != UNDERLAY:
            yield stroke
            return
        a, b = stroke.points
        stops = [a + (b - a) * i / 40 for i in range(41)]
        for blocked, run in groupby(pairwise(stops), key=lambda ends: self.crosses_label(*ends)):
            if not blocked:
                steps = list(run)
                yield Stroke((steps[0][0], steps[-1][1]), "extension")

    def bounds(self) -> Box:
        points = [point for stroke in self.strokes for point in stroke.points]
        points += [corner for item in (*self.discs, *self.labels) for corner in item.box.corners]  # type: ignore[attr-defined]
        return Box.around(points or [0j])

    def scene(self) -> Scene:
        self.place_labels()
        box = self.bounds().grown(1.0)
        origin = box.corners[0]
        whole = [part for stroke in self.strokes for part in self._clear_of_labels(stroke)]
        strokes = sorted(whole, key=lambda stroke: _LAYERS.get(stroke.role.split("-")[0], 5) + 2 * stroke.arrow)
        return Scene(
            box.width,
            box.height,
            tuple(replace(stroke, points=tuple(point - origin for point in stroke.points)) for stroke in strokes),
            tuple(replace(disc, centre=disc.centre - origin) for disc in self.discs),
            tuple(replace(label, box=Box.around([c - origin for c in label.box.corners])) for label in self.labels),
            {name: point - origin for name, point in self.joints.items()},
        )
