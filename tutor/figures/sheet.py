"""The surface that figures are drawn on. It knows what is where, so labels can be put where nothing is."""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache
from itertools import groupby, pairwise, product

from tutor.figures.scene import Box, Disc, Label, Scene, Stroke, base_role, crosses, distance
from tutor.notation.metrics import POINT, height, slashed, width
from tutor.notation.tree import Math

LABEL_SIZE, SMALL_SIZE = 8.0, 7.0
ARROWHEAD = 1.7
UNDERLAY = "extension-soft"  # grid lines, which are cut away round the labels instead of being avoided
_CELL = 5.0
_CLEARANCE = 0.45  # between a label and the middle of a line
_WORD_SPACE = 0.9  # more between two labels on a line, which would otherwise read as one
_LINE_SPACE = 0.35  # more round the name of a joint, which could pass for part of a force's label
_LEADER_FROM = 2.6  # a label further than this from its place gets a thin line to it
_ADRIFT = 1.9  # a label further than this from its ordinate, arrow or bar is tied to it by a thin line
_IN_LINE = 4.5  # how far beyond its ends an arrow seems to point at a label
_NEARER = 0.6  # by how much a label must be nearer its own arrow or bar than any other
_TURNS = (0, -1, 1, -2, 2, -3, 3, -4, 4, -6, 6, -8, 8, -10, 10, 12)  # from where a label would like to be, in 15° steps
_BORDER = 0.6
_FAR_FLAW, _TIE_FLAW = 0.3, 0.2  # of a label as far off as it may be without a leader, and of one that is tied
_STRUCTURE = ("bar", "body", "faint", "tension", "compression", "zero", "baseline")
_VALUED = ("tension", "compression")  # bars that have a force written beside them
_SOLID = (*_STRUCTURE, "load", "load-resultant", "known", "unknown", "halo")  # what a leader should not cross
_LAYERS = {"area": 0, "band": 0, "halo": 0, "removed": 1, "extension": 1, "ghost": 2, "faint": 2, "guide": 3, "cut": 3}
_LAYERS |= {"support": 4, "hatch": 4}


@dataclass(frozen=True)
class Spot:
    """Where a label would like to be: `gap` from `anchor`, in the direction `toward`."""

    anchor: complex
    toward: complex
    gap: float = 0.7


@dataclass(frozen=True)
class Side:
    """All that lies beyond a line through `point`, in the unit direction `way`."""

    point: complex
    way: complex

    def depth(self, point: complex) -> float:
        return ((point - self.point) / self.way).real

    def holds(self, box: Box) -> bool:
        """The corners of a label are blank, so they may reach a little over a sloping line."""
        return self.depth(box.centre) >= abs(complex(self.way.real * box.width, self.way.imag * box.height)) / 2


@dataclass(frozen=True)
class Request:
    math: Math
    role: str
    spots: Sequence[Spot]
    size: float = LABEL_SIZE
    priority: int = 1  # lower goes first
    tag: str = ""  # if an arrow or a bar has it too, the label must be plainly that one's
    optional: bool = False  # left out if there is no room close by
    side: Side | None = None  # which it must keep to, as a value does at a jump


class _Family(Enum):
    """Things that are alike enough for one's label to be taken for another's."""

    ARROW = "arrow"
    BAR = "bar"
    BAND = "band"
    VALUE = "value"


_TAGGED = {family.value: family for family in (_Family.BAR, _Family.BAND, _Family.VALUE)}


def _family_of_tag(tag: str) -> _Family | None:
    """A tag is printed in the SVG for the browser to read, as the sort of thing and its name: "bar:AB"."""
    return _TAGGED.get(tag.partition(":")[0])


def _family(stroke: Stroke) -> _Family | None:
    if not stroke.tag:
        return None
    is_a_force = stroke.arrow or stroke.role == "zero"
    return _family_of_tag(stroke.tag) or (_Family.ARROW if is_a_force else None)


def _leader_end(box: Box, start: complex, tag: str) -> complex:
    """Level with a value and to its left, a leader would pass for a minus sign."""
    end = box.nearest(start)
    if _family_of_tag(tag) is _Family.VALUE and start.real < box.left and box.bottom < end.imag < box.top:
        return complex(box.left, box.top if start.imag > box.centre.imag else box.bottom)
    return end


@cache
def _offsets(*, with_leader: bool) -> list[tuple[float, complex]]:
    """Extra distance and turn of each place to try round a spot, best first."""
    distances = (2.7, 4, 5.5, 7.5, 10, 13, 17, 22, 28, 36) if with_leader else (0, 0.6, 1.3, _LEADER_FROM)
    places = sorted(
        product(distances, range(-10, 13, 2) if with_leader else _TURNS),
        key=lambda p: p[0] + 0.26 * abs(p[1]) + 0.001 * p[1],
    )
    return [(extra, cmath.rect(1, step * math.pi / 12)) for extra, step in places]


def _layer(stroke: Stroke) -> int:
    """Higher ones are drawn later. An arrow lies over the plain lines of its role."""
    layer = _LAYERS.get(base_role(stroke.role), 5)
    return layer + 2 if stroke.arrow else layer


def _cells(box: Box) -> Iterator[tuple[int, int]]:
    rows = range(math.floor(box.bottom / _CELL), math.floor(box.top / _CELL) + 1)
    return product(range(math.floor(box.left / _CELL), math.floor(box.right / _CELL) + 1), rows)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else 1j


def _half_size(request: Request) -> complex:
    node = slashed(request.math)
    return complex(width(node) * 1.04, height(node)) * request.size * POINT / 2


def _lean(component: float) -> float:
    return 2.2 * component if abs(2.2 * component) < 1 else math.copysign(1, component)


def _box_at(half: complex, spot: Spot, extra: float, turn: complex) -> Box:
    way = unit(spot.toward * turn)
    # The box's nearest edge or corner, not its middle, keeps the distance.
    lean = complex(_lean(way.real) * half.real, _lean(way.imag) * half.imag)
    centre = spot.anchor + way * (spot.gap + extra) + lean
    return Box(centre.real - half.real, centre.imag - half.imag, centre.real + half.real, centre.imag + half.imag)


class Sheet:
    def __init__(self) -> None:
        self.strokes: list[Stroke] = []
        self.discs: list[Disc] = []
        self.labels: list[Label] = []
        self.joints: dict[str, complex] = {}
        self.named: dict[str, complex] = {}  # the points that have a name beside them, by its tag
        self.flaws = 0.0  # how much is not where it should be; a leader counts 1
        self.leaders_left = math.inf  # once they are spent, a label with no room is left out
        self._waiting: list[Request] = []
        self._last_in_the_way: tuple[complex, complex] | None = None  # likely to block the next place tried too
        self._tinted: list[tuple[Box, Stroke]] = []
        self._owners: dict[str, Stroke] = {}
        self._lines: dict[tuple[int, int], list[tuple[complex, complex, Stroke]]] = {}
        self._boxes: dict[tuple[int, int], list[tuple[Box, bool]]] = {}

    def line(
        self, points: Iterable[complex], role: str, *, closed: bool = False, arrow: bool = False, tag: str = ""
    ) -> None:
        stroke = Stroke(tuple(points), role, closed, arrow, tag)
        if role == "arm" and any(s.role == role and s.points[::-1] == stroke.points for s in self.strokes):
            return  # drawn from both ends, its dashes would fill each other's gaps
        self.strokes.append(stroke)
        self._index(stroke)
        if closed and base_role(role) in ("band", "area"):
            self._tinted.append((Box.around(list(stroke.points)), stroke))

    def claim(self, points: Iterable[complex], tag: str) -> None:
        """A part of what is already drawn, such as the top of an ordinate, that a label will belong to."""
        self._index(Stroke(tuple(points), "", tag=tag))

    def _index(self, stroke: Stroke) -> None:
        if _family(stroke):
            self._owners.setdefault(stroke.tag, stroke)
        edges = list(stroke.segments) if stroke.role != UNDERLAY else []
        if stroke.arrow:
            tip = stroke.points[-1]
            back = unit(stroke.points[-2] - tip) * ARROWHEAD
            edges += [(tip, tip + back * complex(1, 0.4)), (tip, tip + back * complex(1, -0.4))]
        for a, b in edges:
            count = int(abs(b - a) / (2 * _CELL)) + 1
            for k in range(count):
                p, q = a + (b - a) * k / count, a + (b - a) * (k + 1) / count
                for cell in _cells(Box.around([p, q])):
                    self._lines.setdefault(cell, []).append((p, q, stroke))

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
        roles = {line.role for cell in cells for a, b, line in self._lines.get(cell, ()) if box.cut_by(a, b)}
        return roles | {
            "label" for cell in cells for other, text in self._boxes.get(cell, ()) if text and box.meets(other)
        }

    def is_tinted(self, point: complex, role: str = "") -> bool:
        """Whether it is inside a load's band or a diagram's area; or only one of them, if its `role` is given."""
        near = (stroke for box, stroke in self._tinted if box.holds(point))
        return any(stroke.encloses(point) for stroke in near if not role or base_role(stroke.role) == role)

    def strokes_in(self, box: Box) -> Iterator[tuple[complex, complex, Stroke]]:
        return (line for cell in _cells(box) for line in self._lines.get(cell, ()) if box.cut_by(line[0], line[1]))

    def is_free(self, box: Box) -> bool:
        wide = box.grown(_CLEARANCE)
        if self._last_in_the_way and wide.cut_by(*self._last_in_the_way):
            return False
        spaced = wide.widened(_WORD_SPACE)
        for cell in _cells(spaced):
            for other, is_label in self._boxes.get(cell, ()):
                if (spaced if is_label else wide).meets(other):
                    return False
            for a, b, _ in self._lines.get(cell, ()):
                if wide.cut_by(a, b):
                    self._last_in_the_way = a, b
                    return False
        return True

    def crosses_label(self, a: complex, b: complex) -> bool:
        boxes = (item for cell in _cells(Box.around([a, b]).grown(0.5)) for item in self._boxes.get(cell, ()))
        return any(is_label and box.grown(0.3).cut_by(a, b) for box, is_label in boxes)

    def label(self, request: Request) -> None:
        """Placed later, once every line is down."""
        self._waiting.append(request)

    def place_labels(self, most_flaws: float = math.inf) -> None:
        """Past `most_flaws` the rest are left waiting, since a crowded label takes long to place."""
        self._waiting.sort(key=lambda request: request.priority)
        while self._waiting and self.flaws <= most_flaws:
            self._place(self._waiting.pop(0))

    @property
    def is_finished(self) -> bool:
        return not self._waiting

    def box_at(self, request: Request, spot: Spot, extra: float = 0.0, turn: complex = 1) -> Box:
        return _box_at(_half_size(request), spot, extra, turn)

    def put(self, request: Request, box: Box) -> None:
        self.labels.append(Label(box, slashed(request.math), request.role, request.size, request.tag))
        self._block(box, is_label=True)

    def _place(self, request: Request) -> None:
        if not self._place_close(request) and not request.optional and self.leaders_left > 0:
            self.point_out(request)

    def point_out(self, request: Request) -> None:
        """A label some way off, with a leader."""
        self.flaws += 1
        self.leaders_left -= 1
        if not any(self._place_with_leader(request, crossings) for crossings in (0, 1, 99)):
            anchor = request.spots[0].anchor
            self.put(request, box := self.box_at(request, Spot(complex(anchor.real, self.bounds().top), 1j, 1.0)))
            self.line([anchor, box.grown(0.4).nearest(anchor)], UNDERLAY, tag=request.tag)

    def _place_close(self, request: Request) -> bool:
        half = _half_size(request)
        offsets, may_be_left_out = _offsets(with_leader=False), request.optional or self.leaders_left <= 0
        for extra, turn in offsets[:6] if may_be_left_out else offsets:
            for spot in request.spots:
                if self._suits(request, box := _box_at(half, spot, extra, turn)) and self._is_plain(box, request):
                    self.put(request, box)
                    margin = _LINE_SPACE if request.role == "joint" else 0.0
                    self._block(box.widened(_WORD_SPACE - margin).grown(margin), is_label=False)
                    if extra >= _LEADER_FROM:
                        self.flaws += _FAR_FLAW
                    self._tie(box, request.tag)
                    return True
        return False

    def _suits(self, request: Request, box: Box) -> bool:
        is_on_its_side = request.side is None or request.side.holds(box)
        return is_on_its_side and self.is_free(box) and not self.is_tinted(box.centre, "band")

    def _tie(self, box: Box, tag: str) -> None:
        owner = self._owners.get(tag)
        if owner is None or min(box.gap_to(a, b) for a, b in owner.segments) <= _ADRIFT:
            return
        anchor = owner.nearest(box.centre)
        end = _leader_end(box.grown(0.3), anchor, tag)
        if not self.crosses_label(anchor, (anchor + end) / 2):
            self.line([anchor, end], "leader", tag=f"leader:{tag}")
            self.flaws += _TIE_FLAW

    def _is_plain(self, box: Box, request: Request) -> bool:
        """Whether a label will be taken for that of its own joint, arrow or bar, and for no other's."""
        if (joint := self.named.get(request.tag)) is not None:
            return self._is_nearest_joint(box, joint) and not self.crossings(joint, box.centre, ["cut"])
        if (owner := self._owners.get(request.tag)) is None:
            return True
        if self._has_nearer_rival(box, owner, request.side):
            return False
        if _family(owner) in (_Family.ARROW, _Family.BAR) and self._is_pointed_at(box, owner):
            return False
        foot = owner.nearest(box.centre)
        return not self.crossings(foot, box.nearest(foot), _STRUCTURE, owner.tag)

    def _is_nearest_joint(self, box: Box, joint: complex) -> bool:
        reach = abs(joint - box.centre) + _NEARER
        return not any(abs(at - box.centre) < reach for at in self.named.values() if abs(at - joint) > _NEARER)

    def _has_nearer_rival(self, box: Box, owner: Stroke, side: Side | None) -> bool:
        """Whether something like its owner is about as near to a label, from its edge or from its middle."""
        centre, family = box.centre, _family(owner)
        from_edge = min(box.gap_to(a, b) for a, b in owner.segments) + _NEARER
        from_centre = min(distance(centre, a, b) for a, b in owner.segments) + _NEARER
        for a, b, other in self.strokes_in(box.grown(max(from_edge, from_centre - box.height / 2))):
            is_alike = _family(other) is family or (family is _Family.ARROW and other.role in _VALUED)
            if other.tag == owner.tag or not is_alike:
                continue
            # Across a jump, the side of the line already says much of whose it is.
            slack = 2 * _NEARER if side and max(side.depth(a), side.depth(b)) < _CLEARANCE else 0.0
            if distance(centre, a, b) + slack < from_centre or box.gap_to(a, b) + slack < from_edge:
                return True
        return False

    def _is_pointed_at(self, box: Box, owner: Stroke) -> bool:
        """Whether it lies in line with another arrow, where that one's label is looked for."""
        near = {id(s): s for *_, s in self.strokes_in(box.grown(_IN_LINE)) if s.tag != owner.tag}
        shafts = [other.points for other in near.values() if _family(other) is _Family.ARROW and len(other.points) == 2]
        if owner.arrow:  # between arrows that run side by side, nearness decides
            way = unit(owner.points[-1] - owner.points[0])
            shafts = [(a, b) for a, b in shafts if abs((unit(b - a) / way).imag) > 0.1]
        return any(box.cut_by(a - unit(b - a) * _IN_LINE, b + unit(b - a) * _IN_LINE) for a, b in shafts)

    def crossings(self, a: complex, b: complex, roles: Sequence[str], own: str | None = None) -> int:
        """How many lines of some roles lie across a segment, apart from those with the tag `own`."""
        near = self.strokes_in(Box.around([a, b]).grown(0.01))
        return len({id(s) for p, q, s in near if s.role in roles and s.tag != own and crosses(a, b, p, q)})

    def _place_with_leader(self, request: Request, most_crossings: int) -> bool:
        owner, half = self._owners.get(request.tag), _half_size(request)
        for extra, turn in _offsets(with_leader=True)[: None if most_crossings > 1 else 48]:
            for spot in request.spots:
                if not self._suits(request, box := _box_at(half, spot, extra, turn)):
                    continue
                start, end = spot.anchor, _leader_end(box.grown(0.4), spot.anchor, request.tag)
                if owner is None:
                    start += unit(end - start) * min(spot.gap, 1.0)
                else:
                    start = owner.nearest(start)
                if (
                    not self.crosses_label(start, end)
                    and (most_crossings > 1 or not self._passes_a_joint(start, end))
                    and self.crossings(start, end, _SOLID, request.tag or None) <= most_crossings
                ):
                    self.put(request, box)
                    self.line([start, end], "leader", tag=request.tag and f"leader:{request.tag}")
                    return True
        return False

    def _passes_a_joint(self, start: complex, end: complex) -> bool:
        """A leader that did would seem to come from there."""
        return any(distance(at, start, end) < 0.8 < abs(at - start) - 0.3 for at in self.named.values())

    def vacancy(self, wanted: Box, near: complex) -> complex:
        """How far to move a box so that it is clear of all else, adds least to the figure, and is near a point."""
        self.place_labels()
        box = self.bounds()
        step = max(2.0, (box.width + box.height) / 60)
        across = int((box.width + wanted.width) / step) + 3
        up = int((box.height + wanted.height) / step) + 3
        corner = box.corners[0] - wanted.corners[1] - complex(1.5, 1.5)

        def cost(shift: complex) -> float:
            both = Box.around([*box.corners, *wanted.moved(shift).corners])
            return 0.6 * both.width + 1.5 * both.height + 0.12 * abs(wanted.centre + shift - near)

        shifts = sorted((corner + complex(i, j) * step for i in range(across) for j in range(up)), key=cost)
        return next(shift for shift in shifts if self.is_free(wanted.moved(shift).grown(0.8)))

    def paste(self, other: "Sheet", shift: complex) -> None:
        other.place_labels()
        for stroke in other.strokes:
            points = (point + shift for point in stroke.points)
            self.line(points, stroke.role, closed=stroke.closed, arrow=stroke.arrow, tag=stroke.tag)
        for disc in other.discs:
            self.disc(disc.centre + shift, disc.radius, disc.role, disc.tag)
        for label in other.labels:
            self.labels.append(replace(label, box=label.box.moved(shift)))
            self._block(self.labels[-1].box, is_label=True)
        self.flaws += other.flaws

    def inset(self, other: "Sheet", near: complex) -> None:
        """A small drawing of its own, such as a pair of axes, wherever there is room for it."""
        other.place_labels()
        self.paste(other, self.vacancy(other.bounds(), near))

    def _clear_of_labels(self, stroke: Stroke) -> Iterator[Stroke]:
        if stroke.role != UNDERLAY:
            yield stroke
            return
        a, b = stroke.points
        count = int(abs(b - a) / 0.8) + 1
        stops = [a + (b - a) * i / count for i in range(count + 1)]
        for blocked, run in groupby(pairwise(stops), key=lambda ends: self.crosses_label(*ends)):
            steps = list(run)
            if not blocked and len(steps) > 1:
                yield Stroke((steps[0][0], steps[-1][1]), "extension")

    def bounds(self) -> Box:
        points = [point for stroke in self.strokes for point in stroke.points]
        points += [corner for item in (*self.discs, *self.labels) for corner in item.box.corners]  # type: ignore[attr-defined]
        return Box.around(points or [0j])

    def frame(self) -> Box:
        return self.bounds().grown(_BORDER)

    def scene(self) -> Scene:
        self.place_labels()
        box = self.frame()
        origin = box.corners[0]
        whole = [part for stroke in self.strokes for part in self._clear_of_labels(stroke)]
        strokes = sorted(whole, key=_layer)
        return Scene(
            box.width,
            box.height,
            tuple(replace(stroke, points=tuple(point - origin for point in stroke.points)) for stroke in strokes),
            tuple(replace(disc, centre=disc.centre - origin) for disc in self.discs),
            tuple(replace(label, box=label.box.moved(-origin)) for label in self.labels),
            {name: point - origin for name, point in self.joints.items()},
        )
