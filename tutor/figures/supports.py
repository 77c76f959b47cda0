"""What the symbols of supports are made from."""

from dataclasses import dataclass

from tutor.figures.drawing import Drawing
from tutor.figures.sheet import Sheet

SYMBOL_UNIT = 0.75  # in millimetres
SLOPING_LINK = 13.0  # in millimetres, long enough to have its slope marked on it
_MEMBERS = {"bar", "body", "faint", "ghost", "tension", "compression"}
_TOUCH = 0.3  # a support's tip is at the side of a member, not on its centre line


@dataclass(frozen=True)
class Mount:
    """From a symbol's own measures, across and away from the joint, to the paper."""

    at: complex
    away: complex  # its length is the millimetres to one of those measures

    def __call__(self, across: float, out: float) -> complex:
        return self.at + self.away * complex(out, across)

    @property
    def wheel(self) -> float:
        return 0.62 * abs(self.away)


def clearest_mount(drawing: Drawing, joint: str, ways: list[complex]) -> Mount:
    """On the first of some sides that fewest members cross."""
    sheet, at = drawing.sheet, drawing.at(joint)

    def hits(way: complex) -> int:
        stops = [at + way * complex(out, across) for out in (2.4, 3.6) for across in (-1.3, 0, 1.3)]
        return sum(bool(sheet.roles_at(stop, 0.6) & _MEMBERS) for stop in stops)

    away = min(ways, key=hits)
    return Mount(at + away * _TOUCH, away * SYMBOL_UNIT * drawing.symbol_size)


def anchor_side(sheet: Sheet, at: complex, line: complex) -> complex:
    """Upward if that is clear, since a link may stand for a rope."""

    def hits(way: complex) -> int:
        stops = ((0.4, 1.0), (0.7, 1.5), (1.05, 3.0))
        return sum(bool(sheet.roles_at(at + way * SLOPING_LINK * share, reach) & _MEMBERS) for share, reach in stops)

    return min(sorted((line, -line), key=lambda way: -way.imag), key=hits)


def draw_ground(sheet: Sheet, mount: Mount, out: float, half: float) -> None:
    sheet.line([mount(-half, out), mount(half, out)], "support")
    for i in range(count := round(2 * half / 1.15)):
        across = -half + 0.9 + (2 * half - 0.9) * i / (count - 1)
        sheet.line([mount(across, out), mount(across - 0.9, out + 1.0)], "hatch")
