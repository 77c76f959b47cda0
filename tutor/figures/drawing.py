"""What every figure of a structure shares: its bars and bodies, joints, forces and slopes."""

import cmath
import math
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import pairwise

from tutor.exact import AXES, Vec
from tutor.figures.arrows import (
    LENGTH,
    SLOPED_LENGTH,
    Arrow,
    axes_key,
    clear_arrow,
    draw_arrow,
    draw_couple,
    label_arrow,
    mark_incline,
    slope_key,
    tie_to_point,
)
from tutor.figures.cutline import Bar
from tutor.figures.dimensions import legible_scale
from tutor.figures.fitting import LARGEST, Room, least_scale
from tutor.figures.joints import HINGE, PIN, End, draw_moment_point, draw_pinned_through
from tutor.figures.scene import Box
from tutor.figures.sheet import Request, Sheet, Spot, unit
from tutor.figures.view import View, outline, plain_view
from tutor.model.actions import Member
from tutor.model.curves import Edge
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.notation import tree as t
from tutor.notation.inclines import Incline, incline, is_oblique
from tutor.notation.numbers import Style
from tutor.notation.senses import style_of
from tutor.notation.tree import Math
from tutor.statics.forces import Force, FreeBody

_TOO_DENSE = 5.0  # bars shorter than this on paper leave no room for names
_FEW_MEMBERS, _FEW_BARS = 6, 20
_FEW_JOINTS = 24  # on a beam
_NAME_ROOM = 9.0  # along a beam
_LEAST_PITCH = 3.0
_FEW_LEADERS = 4
_SHORT_ARROW = 4.0  # of a load on a dense truss
_STRUCTURE = Room(60.0, 38.0)  # in the problem's figure, without its arrows, labels and dimensions
_ROOMY = Room(70.0, 76.0)  # one short member among a few is not worth more
_LOADED, _FEW_BANDS = Room(76.0, 60.0), 3  # each band on a frame needs a stretch of its own for its label
_LOW = Room(LARGEST.width, 42.0)  # and long labels are not worth more height


@lru_cache(maxsize=8)
def whole_view(problem: Problem) -> View:
    """The view of the problem's own figure, which can be known without drawing it."""
    view = plain_view(problem)
    extent = Box.around(outline(problem, view))
    is_busy = len(problem.members) > _FEW_MEMBERS or len(problem.edges) > 2 * _FEW_MEMBERS
    for_bars = min(least_scale(spacings(problem, view), 9.0), (LARGEST if is_busy else _ROOMY).scale_for(extent))
    for_names = _NAME_ROOM * sum(map(is_named, problem.joints)) / extent.width if problem.kind == "beam" else 0.0
    for_labels = min(max(for_names, legible_scale(problem, style_of(problem))), _LOW.scale_for(extent))
    room = _LOADED if problem.kind == "frame" and len(problem.distributed) > _FEW_BANDS else _STRUCTURE
    return replace(view, scale=max(room.scale_for(extent), for_bars, for_labels))


def spacings(problem: Problem, view: View) -> list[float]:
    """The lengths of the bars and edges, made less where they need more room to be told apart."""
    bars = [abs(view.at(problem.joints[m.start]) - view.at(problem.joints[m.end])) for m in problem.members]
    ends = ([view.at(problem.joints[joint]) for joint in edge.joints] for edge in problem.edges)
    lengths = bars + [1.4 * abs(b - a) for a, b in ends]
    return lengths if problem.dimension == 2 else [length / 1.5 for length in lengths]


def is_crowded_beam(problem: Problem) -> bool:
    """Whether its figures leave out the labels that have no room, of loads as well as joints."""
    return problem.kind == "beam" and len(problem.joints) > _FEW_JOINTS


def is_dense(problem: Problem) -> bool:
    """Whether a figure of the whole structure leaves out most names."""
    if is_crowded_beam(problem):
        return True
    if len(problem.members) <= _FEW_BARS:
        return False
    view, joints = whole_view(problem), problem.joints
    return _too_dense([abs(view.at(joints[m.start]) - view.at(joints[m.end])) for m in problem.members])


def _too_dense(lengths: list[float]) -> bool:
    return len(lengths) > _FEW_BARS and sorted(lengths)[len(lengths) // 2] < _TOO_DENSE


class Drawing:
    def __init__(
        self, problem: Problem, style: Style, view: View, *, is_whole: bool = True, as_posed: bool = False
    ) -> None:
        self.as_posed = as_posed  # it shows the data as they were given, and not the forces worked out from them
        self._tags = Counter[str]()
        self.problem, self.style, self.view, self.sheet = problem, style, view, Sheet()
        self.centre = Box.around([view.at(point) for point in problem.joints.values()]).centre
        self.dense = self.crowded = is_whole and is_crowded_beam(problem)
        if self.crowded:
            self.sheet.leaders_left = _FEW_LEADERS
        self._labelled: set[tuple[Math, Vec]] = set()
        self.moment_points: list[complex] = []
        self._ends: dict[str, list[End]] = {}
        self.axes: list[Sheet] = []  # turned axes, which wait for a place until all else is drawn
        self._slopes: list[tuple[Math, Sequence[Arrow], Incline, bool]] = []

    def at(self, joint: str) -> complex:
        return self.view.at(self.problem.joints[joint])

    def parted(self, section: FreeBody) -> tuple[list[Bar], list[Bar]]:
        """The bars that a section cuts, each from its kept end, and those on both sides that it leaves whole."""
        cut = [(self.at(force.joint or ""), self.at(force.far_joint or "")) for force in section.cut_bars]
        whole = [m for m in self.problem.members if (m.start in section.parts) == (m.end in section.parts)]
        return cut, [(self.at(member.start), self.at(member.end)) for member in whole]

    def bars(self, members: Sequence[Member], role: str) -> None:
        for member in members:
            self.bar(member, role)
        self.note_density(members)

    def bar(self, member: Member, role: str) -> None:
        ends = self.at(member.start), self.at(member.end)
        self.sheet.line(ends, role, tag=f"bar:{member.name}")
        self._note_end(member.start, "", ends[1] - ends[0])
        self._note_end(member.end, "", ends[0] - ends[1])

    def note_density(self, members: Sequence[Member]) -> None:
        self.dense |= _too_dense([abs(self.at(member.start) - self.at(member.end)) for member in members])

    def edges(self, edges: Iterable[Edge], role: str) -> None:
        for edge in edges:
            self.stretch(edge, float(edge.start), float(edge.end), role)

    def stretch(self, edge: Edge, start: float, end: float, role: str) -> None:
        points = self.view.trace(edge, start, end)
        self.sheet.line(points, role, tag=f"body:{edge.body}")
        if start == float(edge.start):
            self._note_end(edge.joints[0], edge.body, points[1] - points[0])
        if end == float(edge.end):
            self._note_end(edge.joints[1], edge.body, points[-2] - points[-1])

    def _note_end(self, joint: str, body: str, way: complex) -> None:
        self._ends.setdefault(joint, []).append(End(body, unit(way)))

    def joints(self, names: Collection[str], important: Collection[str] = ()) -> None:
        """Pins are open circles; a named point on a body is a dot."""
        important = set(important)
        kept_when_dense = {*important, *(support.joint for support in self.problem.supports), *self._shared_joints}
        for name in names:
            at = self.sheet.joints[name] = self.at(name)
            if not is_named(name) and name in important:
                self.sheet.line([at - 1.3j, at + 1.3j], "face")
            if not is_named(name) or (self.dense and name not in kept_when_dense):
                continue
            ends = self._ends.get(name, [])
            self._mark_joint(name, at, ends, is_important=name in important)
            if self.symbol_size == 1 or len(ends) == 1:  # between close supports a name could be any one's
                self.name(name, at)
        for at in dict.fromkeys(self.moment_points):
            draw_moment_point(self.sheet, at)

    def _mark_joint(self, name: str, at: complex, ends: Sequence[End], *, is_important: bool) -> None:
        tag, edges = f"joint:{name}", Counter(edge.body for edge in self.problem.edges_at.get(name, ()))
        through = {end.body for end in ends if edges[end.body] > 1}
        if not edges:
            self.sheet.disc(at, PIN * self.symbol_size, "pin", tag)
        elif through and name in self._shared_joints:
            draw_pinned_through(self.sheet, at, ends, through, tag)
        elif not through and name in self._hinged_joints:
            self.sheet.disc(at, HINGE * self.symbol_size, "pin", tag)
        else:
            self.sheet.disc(at, 0.65 if is_important else 0.5, "point", tag)

    @cached_property
    def _shared_joints(self) -> set[str]:
        return set(self.problem.shared_joints)

    @cached_property
    def _hinged_joints(self) -> set[str]:
        """Where a body that ends there is drawn with an open circle."""
        if self.problem.kind == "beam":  # a support's own symbol says that it turns; a circle would pass for a hinge
            return self._shared_joints
        return self._shared_joints | {support.joint for support in self.problem.supports if not support.turns}

    @cached_property
    def symbol_size(self) -> float:
        """Below 1 where a beam's supports stand too close together for their usual size."""
        if not self.crowded:
            return 1.0
        places = sorted(self.at(support.joint).real for support in self.problem.supports)
        gaps = sorted(b - a for a, b in pairwise(places))
        return max(0.5, min(1.0, gaps[len(gaps) // 2] / 6)) if gaps else 1.0

    def name(self, name: str, at: complex) -> None:
        """Into the widest gap between the lines that meet there, so it is called once they are drawn."""
        ways = [cmath.rect(1, k * math.pi / 8) for k in range(16)]
        blocked = [way for way in ways if self.sheet.roles_at(p := at + way * 2.6, 0.5) or self.sheet.is_tinted(p)]
        outward = unit(at - self.centre + 0.01j)

        def room(way: complex) -> float:
            return min([1.0, *(abs(way - other) for other in blocked)]) + 0.12 * (way / outward).real + 0.05 * way.imag

        spots = [Spot(at, max(ways, key=room), 2.0 if at in self.moment_points else 1.1)]
        is_inside_a_beam = self.problem.kind == "beam" and len(self._ends.get(name, ())) > 1
        if is_inside_a_beam and "support" in self.sheet.roles_at(at - 2j, 1.0):
            spots.append(Spot(at - 4.6j * self.symbol_size, -1j, 0.5))
        if not self.crowded:
            self.sheet.named[f"joint:{name}"] = at
        self.sheet.label(Request(t.Name(name), "joint", spots, priority=0, tag=f"joint:{name}", optional=self.crowded))

    def force(
        self,
        at: complex,
        vector: Vec,
        role: str,
        text: Math | None,
        tag: str = "",
        *,
        pulling: bool | None = None,
        length: float = LENGTH,
    ) -> Arrow:
        way = self.view.way(vector)
        if self.crowded and role.startswith("load") and abs(way.imag) > 0.3:
            return self._among_many(at, way, role, text, tag)
        if pulling is None:
            outward = ((at - self.centre) / way).real
            pulling = outward > 1e-6 and (self.problem.kind != "beam" or abs(way.imag) < 1e-6)
        arrow = clear_arrow(self.sheet, at, way, length, pulling=pulling)
        tie_to_point(self.sheet, arrow, at)
        draw_arrow(self.sheet, arrow, way, role, text, tag)
        return arrow

    def load(self, at: complex, direction: Vec, text: Math) -> None:
        """A point load on the whole structure, with its slope."""
        oblique = is_oblique(direction) and self.problem.dimension == 2
        label, length = self.once(text, direction), SLOPED_LENGTH if oblique else LENGTH
        if self.dense and not self.crowded:
            length = _SHORT_ARROW
        arrow = self.force(at, direction, "load", label, self.next_tag("load"), length=length)
        if oblique and label is not None:
            self.slope(text, [arrow], incline(direction, self.style), from_centre=abs(arrow.near - at) < 1)

    def at_centroid(self, at: complex, direction: Vec, text: Math | None, tag: str) -> Arrow:
        """A load that hangs from a centroid, which is marked, as it may lie off its body."""
        self.sheet.disc(at, 0.6, "pivot")
        arrow = clear_arrow(self.sheet, at, way := self.view.way(direction), LENGTH, pulling=True, insist=True)
        tie_to_point(self.sheet, arrow, at)
        draw_arrow(self.sheet, arrow, way, "load", text, tag)
        return arrow

    def next_tag(self, kind: str) -> str:
        self._tags[kind] += 1
        return f"{kind}:{self._tags[kind] - 1}"

    def mark_line(self, joint: str, line: Vec, drawn_length: float = 0.0) -> None:
        """The slope of an oblique line through a joint: on a guide, or on the length of it that is drawn already."""
        if self.problem.dimension == 3 or not is_oblique(line):
            return
        at, way = self.at(joint), self.view.way(line)
        if not {"support", "band"} & self.sheet.roles_at(at + way * 2.6, 1.2):
            way = -way
        start, end = (1.0, drawn_length - 1.0) if drawn_length else (5.0, 11.5)
        arrow = Arrow(at + way * start, at + way * end)
        if not drawn_length:
            self.sheet.line([arrow.near, arrow.far], "guide")
        self.slope(t.Name(joint.lstrip("@")), [arrow], incline(line, self.style), from_centre=bool(drawn_length))

    def _among_many(self, at: complex, way: complex, role: str, text: Math | None, tag: str) -> Arrow:
        """Above a crowded beam, where to move it aside would put it on another point."""
        out = way if way.imag > 0 else -way
        arrow = Arrow(at + out * 0.6, at + out * (LENGTH + 0.6))
        draw_arrow(self.sheet, arrow, way, role, None, tag)
        stands_for_all = role == "load" and self._loads_are_alike
        pitch = self.view.scale * self.problem.size / (len(self.problem.forces) + len(self.problem.distributed))
        # Among arrows that are packed close, the one or two labels that fit would pass for those of all.
        if text is not None and (stands_for_all or pitch > _LEAST_PITCH):
            label_arrow(self.sheet, arrow, role, text, tag, optional=not stands_for_all)
        return arrow

    @cached_property
    def _loads_are_alike(self) -> bool:
        return len({(load.size, load.direction) for load in self.problem.forces if load.size}) == 1

    def once(self, text: Math, direction: Vec) -> Math | None:
        """The label of a load. A dense truss gives each kind once, and so does a crowded beam with only one kind."""
        is_repeat = (text, direction) in self._labelled
        self._labelled.add((text, direction))
        return None if is_repeat and (self._loads_are_alike if self.crowded else self.dense) else text

    def resultant(self, force: Force, text: Math | None, tag: str = "", length: float = LENGTH) -> Arrow:
        """Through its band, and onto the member even where the centroid is off an arc."""
        assert force.resultant is not None
        at, way, how = self.view.at(force.point), self.view.way(force.vector), force.resultant
        if self.crowded and abs(way.imag) > 0.3:
            return self._among_many(at, way, "load-resultant", text, tag)
        if how.run.edge.centre is not None:
            trace = self.view.trace(how.run.edge, self.view.number(how.start), self.view.number(how.end))
            at += way * ((min(trace, key=lambda point: abs(((point - at) / way).imag)) - at) / way).real
        behind, ahead = (self.sheet.is_tinted(at + way * step, "band") for step in (-1.2, 1.2))
        pulling = not behind and (ahead or way.imag > 0.7)
        arrow = clear_arrow(self.sheet, at, way, length, pulling=pulling, insist=True)
        tie_to_point(self.sheet, arrow, at)
        draw_arrow(self.sheet, arrow, way, "load-resultant", text, tag)
        return arrow

    def couple(self, at: complex, axis: Vec, role: str, text: Math | None, tag: str = "") -> None:
        if self.problem.dimension == 2:
            draw_couple(self.sheet, at, self.view.number(axis.z), role, text, tag)
            return
        way = self.view.way(axis)
        draw_arrow(
            self.sheet, clear_arrow(self.sheet, at, way, LENGTH + 3, pulling=True), way, role, text, tag, double=True
        )

    def slope(self, name: Math, lines: Sequence[Arrow], slope: Incline, *, from_centre: bool = False) -> None:
        """To be marked on the first of some parallel lines that has room."""
        self._slopes.append((name, lines, slope, from_centre))

    def mark_slopes(self) -> list[tuple[Math, Arrow, Incline]]:
        """Returns those that must go in a key."""
        slopes, self._slopes = self._slopes, []
        return [
            (name, lines[0], slope)
            for name, lines, slope, from_centre in slopes
            if not any(mark_incline(self.sheet, line, slope, from_centre=from_centre) for line in lines)
        ]

    def key(self, entries: list[tuple[Math, Arrow, Incline]]) -> None:
        for name, arrow, slope in entries:
            self.sheet.inset(slope_key(name, unit(arrow.far - arrow.near), slope), arrow.far)
            self.sheet.flaws += 1.5

    def triad(self) -> None:
        """Any turned axes, and those of a figure in space."""
        for turned in self.axes:
            self.sheet.inset(turned, self.sheet.bounds().corners[1])
        if self.problem.dimension == 3:
            axes = {name: self.view.way(axis) for name, axis in AXES.items()}
            self.sheet.inset(axes_key(axes, "axis"), self.sheet.bounds().corners[0])
