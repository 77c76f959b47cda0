"""What every figure of a structure shares: its bars and bodies, joints, forces and slopes."""

import cmath
import math
from collections.abc import Collection, Iterable

from tutor.exact import AXES, Vec
from tutor.figures.arrows import LENGTH, Arrow, clear_arrow, draw_arrow, draw_couple, draw_key, mark_incline
from tutor.figures.scene import Box
from tutor.figures.sheet import SMALL_SIZE, Request, Sheet, Spot, unit
from tutor.figures.view import NARROW, View, fitted, outline, plain_view
from tutor.notation import tree as t
from tutor.notation.inclines import Incline
from tutor.notation.numbers import Style
from tutor.notation.tree import Math
from tutor.problem.model import Edge, Member, Problem, is_named
from tutor.statics.forces import Force

_TOO_DENSE = 5.0  # bars shorter than this on paper leave no room for names
_FEW_BARS = 20


def whole_view(problem: Problem, bar_length: float = 12.0, narrow: float = NARROW) -> View:
    view = plain_view(problem)
    bars = [abs(view.at(problem.joints[m.start]) - view.at(problem.joints[m.end])) for m in problem.members]
    busy = {load.joint for load in problem.forces} | {s.joint for s in problem.supports} | set(problem.shared_joints)
    if problem.bodies:
        places = [view.at(point) for name, point in problem.joints.items() if name in busy or len(problem.joints) < 12]
        bars = [min(abs(p - q) for q in places if q is not p) * 1.2 for p in places] if len(places) > 1 else []
    return fitted(view, outline(problem, view), bars, bar_length, narrow)


def is_dense(problem: Problem) -> bool:
    """Whether a figure of the whole structure leaves out most names."""
    if len(problem.members) <= _FEW_BARS:
        return False
    view, joints = whole_view(problem), problem.joints
    return _too_dense([abs(view.at(joints[m.start]) - view.at(joints[m.end])) for m in problem.members])


def _too_dense(lengths: list[float]) -> bool:
    return len(lengths) > _FEW_BARS and sorted(lengths)[len(lengths) // 2] < _TOO_DENSE


class Drawing:
    def __init__(self, problem: Problem, style: Style, view: View) -> None:
        self.problem, self.style, self.view, self.sheet = problem, style, view, Sheet()
        self.centre = Box.around([view.at(point) for point in problem.joints.values()]).centre
        self.dense = False
        self._slopes: list[tuple[Math, Arrow, Incline, bool]] = []

    def at(self, joint: str) -> complex:
        return self.view.at(self.problem.joints[joint])

    def bars(self, members: Iterable[Member], role: str) -> None:
        lengths = []
        for member in members:
            ends = self.at(member.start), self.at(member.end)
            self.sheet.line(ends, role, tag=f"bar:{member.name}")
            lengths.append(abs(ends[0] - ends[1]))
        self.dense |= _too_dense(lengths)

    def edges(self, edges: Iterable[Edge], role: str) -> None:
        for edge in edges:
            self.sheet.line(self.view.trace(edge, float(edge.start), float(edge.end)), role, tag=f"body:{edge.body}")

    def joints(self, names: Collection[str], important: Collection[str] = ()) -> None:
        """Pins are open circles; a named point on a body is a dot."""
        problem = self.problem
        on_bodies = {joint for body in problem.bodies for joint in body.joints} - set(problem.shared_joints)
        on_bodies -= {support.joint for support in problem.supports if not support.turns}
        crowded = self.dense or (problem.kind == "beam" and len(names) > 24)
        keep = {*important, *(support.joint for support in problem.supports), *problem.shared_joints}
        if crowded and problem.bodies:
            keep |= {load.joint for load in problem.forces[:24]}
        for name in names:
            at = self.sheet.joints[name] = self.at(name)
            if is_named(name) and (name in keep or not crowded):
                self.sheet.disc(
                    at,
                    *((0.45 + 0.45 * (name in important), "point") if name in on_bodies else (0.8, "pin")),
                    tag=f"joint:{name}",
                )
                self.name(name, at)

    def name(self, name: str, at: complex, role: str = "joint") -> None:
        """Into the widest gap between the lines that meet there, so it is called once they are drawn."""
        ways = [cmath.rect(1, k * math.pi / 8) for k in range(16)]
        blocked = [way for way in ways if self.sheet.roles_at(at + way * 3.0, 0.55)]
        outward = unit(at - self.centre + 0.01j)

        def room(way: complex) -> float:
            return min([1.0, *(abs(way - other) for other in blocked)]) + 0.12 * (way / outward).real + 0.05 * way.imag

        spot = Spot(at, max(ways, key=room), 1.3)
        self.sheet.label(Request(t.Name(name), role, [spot], priority=0 if role == "joint" else 3, tag=f"joint:{name}"))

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
        if pulling is None:
            outward = ((at - self.centre) / way).real
            pulling = outward > 1e-6 and (self.problem.kind != "beam" or abs(way.imag) < 1e-6)
        arrow = clear_arrow(self.sheet, at, way, length, pulling=pulling)
        draw_arrow(self.sheet, arrow, way, role, text, tag)
        return arrow

    def resultant(self, force: Force, text: Math | None, tag: str = "") -> Arrow:
        """Through its band, and onto the member even where the centroid is off an arc."""
        assert force.resultant is not None
        at, way, how = self.view.at(force.point), self.view.way(force.vector), force.resultant
        if how.run.edge.centre is not None:
            trace = self.view.trace(how.run.edge, self.view.number(how.start), self.view.number(how.end))
            at += way * ((min(trace, key=lambda point: abs(((point - at) / way).imag)) - at) / way).real
        arrow = clear_arrow(self.sheet, at, way, LENGTH + 2, pulling=way.imag > 0.7, insist=True)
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

    def slope(self, name: Math, arrow: Arrow, incline: Incline, *, from_centre: bool = False) -> None:
        self._slopes.append((name, arrow, incline, from_centre))

    def mark_slopes(self) -> list[tuple[Math, complex, Incline]]:
        """Returns those that must go in a key."""
        slopes, self._slopes = self._slopes, []
        return [
            (name, unit(arrow.far - arrow.near), incline)
            for name, arrow, incline, from_centre in slopes
            if not mark_incline(self.sheet, arrow, incline, from_centre=from_centre)
        ]

    def key(self, entries: list[tuple[Math, complex, Incline]]) -> None:
        if entries:
            self.sheet.place_labels()
            draw_key(self.sheet, entries, 76)

    def triad(self) -> None:
        """The axes of a figure in space."""
        if self.problem.dimension == 3:
            self.sheet.place_labels()
            box = self.sheet.bounds()
            corners = [complex(x, y) for y in (box.bottom + 8, box.top - 9) for x in (box.left + 9, box.right - 9)]
            origin = next(
                (c for c in corners if self.sheet.is_free(Box.around([c]).grown(9))),
                complex(box.left + 8, box.bottom - 11),
            )
            for name, axis in AXES.items():
                way = self.view.way(axis)
                self.sheet.line([origin, origin + way * 6], "axis", arrow=True)
                self.sheet.label(Request(t.Name(name), "dimension", [Spot(origin + way * 6, way)], SMALL_SIZE))
