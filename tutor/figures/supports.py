"""Support symbols."""

from dataclasses import dataclass

from tutor.exact import AXES
from tutor.figures.sheet import Sheet, unit
from tutor.figures.view import View
from tutor.model.actions import Support
from tutor.model.problem import Problem

_SIZE = 0.75  # millimetres to a unit of the symbols below
SLOPING_LINK = 13.0  # in millimetres, long enough to have its slope marked on it
_MEMBERS = {"bar", "body", "faint", "ghost", "tension", "compression"}
_TOUCH = 0.3  # a support's tip is at the side of a member, not on its centre line


@dataclass(frozen=True)
class _Place:
    """From a symbol's own measures, across and away from the joint, to the paper."""

    at: complex
    away: complex  # its length is the millimetres to one of those measures

    def __call__(self, across: float, out: float) -> complex:
        return self.at + self.away * complex(out, across)

    @property
    def wheel(self) -> float:
        return 0.62 * abs(self.away)


def draw_support(sheet: Sheet, view: View, problem: Problem, support: Support, size: float = 1.0) -> None:
    at = view.at(problem.joints[support.joint])
    lines = [view.way(line) for line in support.lines]
    is_pin = len(lines) == problem.dimension

    def toward(ways: list[complex]) -> _Place:
        away = _clearest(sheet, at, ways)
        return _Place(at + away * _TOUCH, away * _SIZE * size)

    if support.turns and (is_pin or not lines):
        _wall(sheet, _Place(at, _away(view, problem, support) * _SIZE))
    elif support.turns and problem.dimension == 2:
        _slider(sheet, toward([-lines[0], lines[0]]))
    elif is_pin:
        down = -view.way(AXES[problem.vertical])
        _pin(sheet, toward([down] if problem.kind == "beam" else _wall_side(problem, support) or [down, -1, 1, -down]))
    elif support.kind == "link" or problem.dimension == 3:
        for line in lines:
            if problem.dimension == 2 and min(abs(line.real), abs(line.imag)) > 1e-9:
                _link(sheet, _Place(at, anchor_side(sheet, at, line) * _SIZE), SLOPING_LINK / _SIZE)
            else:
                _link(sheet, toward([-line, line]), 5.6)
    else:
        _roller(sheet, toward([-lines[0], lines[0]]))


def _away(view: View, problem: Problem, support: Support) -> complex:
    """Straight out from the end of the body."""
    ways = []
    for edge in problem.edges:
        if support.joint in edge.joints and edge.body == support.body:
            first = edge.joints[0] == support.joint
            ways.append(view.way(edge.tangent_at(edge.start if first else edge.end)) * (-1 if first else 1))
    return unit(sum(ways)) if abs(sum(ways)) > 0.1 else -1j


def _wall_side(problem: Problem, support: Support) -> list[complex]:
    """A pin that stands above or below another support is on a wall."""
    here = problem.joints[support.joint]
    if problem.dimension == 3 or all(s is support or problem.joints[s.joint].x != here.x for s in problem.supports):
        return []
    middle = sum(float(point.x) for point in problem.joints.values()) / len(problem.joints)
    return [-1, -1j, 1, 1j] if float(here.x) < middle else [1, -1j, -1, 1j]


def _clearest(sheet: Sheet, at: complex, ways: list[complex]) -> complex:
    def hits(way: complex) -> int:
        stops = [at + way * complex(out, across) for out in (2.4, 3.6) for across in (-1.3, 0, 1.3)]
        return sum(bool(sheet.roles_at(stop, 0.6) & _MEMBERS) for stop in stops)

    return min(ways, key=hits)


def anchor_side(sheet: Sheet, at: complex, line: complex) -> complex:
    """Upward if that is clear, since a link may stand for a rope."""

    def hits(way: complex) -> int:
        stops = ((0.4, 1.0), (0.7, 1.5), (1.05, 3.0))
        return sum(bool(sheet.roles_at(at + way * SLOPING_LINK * share, reach) & _MEMBERS) for share, reach in stops)

    return min(sorted((line, -line), key=lambda way: -way.imag), key=hits)


def _ground(sheet: Sheet, place: _Place, out: float, half: float) -> None:
    sheet.line([place(-half, out), place(half, out)], "support")
    for i in range(count := round(2 * half / 1.15)):
        across = -half + 0.9 + (2 * half - 0.9) * i / (count - 1)
        sheet.line([place(across, out), place(across - 0.9, out + 1.0)], "hatch")


def _pin(sheet: Sheet, place: _Place) -> None:
    sheet.line([place(0, 0), place(-2.2, 3.8), place(2.2, 3.8)], "support", closed=True)
    _ground(sheet, place, 3.8, 3.5)


def _roller(sheet: Sheet, place: _Place) -> None:
    sheet.line([place(0, 0), place(-2.1, 3.2), place(2.1, 3.2)], "support", closed=True)
    for across in (-1.2, 1.2):
        sheet.disc(place(across, 3.85), place.wheel, "wheel")
    _ground(sheet, place, 4.5, 3.5)


def _link(sheet: Sheet, place: _Place, length: float) -> None:
    sheet.line([place(0, 0), place(0, length)], "support")
    sheet.disc(place(0, length), place.wheel, "wheel")
    _ground(sheet, place, length + 0.65, 2.4)


def _wall(sheet: Sheet, place: _Place) -> None:
    _ground(sheet, place, 0, 4.6)


def _slider(sheet: Sheet, place: _Place) -> None:
    sheet.line([place(-3.2, 0), place(3.2, 0)], "body")
    for across in (-1.8, 1.8):
        sheet.disc(place(across, 1.05), place.wheel, "wheel")
    _ground(sheet, place, 1.7, 4.4)
