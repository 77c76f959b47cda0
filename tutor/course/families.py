"""New structures with tidy numbers, as the data of a problem file. Difficulty runs from 1 to 3.

A seed must give the same problem in every release, so a family's choices are never edited: add a new family instead.
"""

from collections.abc import Callable
from functools import partial
from string import ascii_uppercase
from typing import Any

from tutor.course.stable_random import StableRandom

Spec = dict[str, Any]
Point = tuple[float, float]
_PANELS = ((4, 3), (3, 4), (2, 1.5), (6, 4.5), (3, 3), (4, 4))  # sides of a 3-4-5 triangle, or a square


def _number(value: float) -> float:
    return int(value) if value == int(value) else value


def _truss(title: str, bars: list[tuple[Point, Point]], held: dict[Point, str], loads: dict[Point, Spec]) -> Spec:
    """Joints are lettered along the bottom, and then along each level above."""
    points = sorted({end for bar in bars for end in bar}, key=lambda point: point[::-1])
    names = dict(zip(points, ascii_uppercase, strict=False))
    return {
        "title": title,
        "joints": {name: [_number(x), _number(y)] for (x, y), name in names.items()},
        "members": ["".join(sorted(names[end] for end in bar)) for bar in bars],
        "supports": {names[point]: kind for point, kind in held.items()},
        "loads": [{"at": names[point], **load} for point, load in loads.items()],
    }


def _loads(
    random: StableRandom, points: list[Point], step: int, difficulty: int, windward: Point | None
) -> dict[Point, Spec]:
    """Multiples of the number of panels, so that the reactions come out whole."""
    chosen = random.some("loaded", points, min(len(points), random.pick("count", (difficulty, difficulty + 1))))
    loads: dict[Point, Spec] = {
        point: {"force": step * random.pick(f"load {i}", range(2, 10)), "direction": "down"}
        for i, point in enumerate(chosen)
    }
    if difficulty == 3 and windward is not None and windward not in loads:
        loads[windward] = {"force": step * random.pick("wind", range(2, 5)), "direction": "right"}
    return loads


def _chord(points: list[Point]) -> list[tuple[Point, Point]]:
    return [(points[i - 1], points[i]) for i in range(1, len(points))]


def _posts(title: str, falling: bool, random: StableRandom, difficulty: int) -> Spec:
    (a, h), n = random.pick("panel", _PANELS), random.pick("panels", ((4,), (4, 6), (6, 8))[difficulty - 1])
    low: list[Point] = [(a * i, 0) for i in range(n + 1)]
    high: list[Point] = [low[0], *((a * i, h) for i in range(1, n)), low[n]]
    bars = [*_chord(low), *_chord(high), *((low[i], high[i]) for i in range(1, n))]
    bars += [(high[i], low[i + 1]) if (i < n / 2) == falling else (low[i], high[i + 1]) for i in range(1, n - 1)]
    return _truss(title, bars, {low[0]: "pin", low[n]: "roller"}, _loads(random, low[1:n], n, difficulty, high[1]))


def _warren(random: StableRandom, difficulty: int) -> Spec:
    (a, h), n = random.pick("panel", _PANELS), difficulty + random.pick("panels", (1, 2))
    zigzag: list[Point] = [(a * i, h * (i % 2)) for i in range(2 * n + 1)]
    bars = [*_chord(zigzag[::2]), *_chord(zigzag[1::2]), *_chord(zigzag)]
    loads = _loads(random, zigzag[2:-1:2] if difficulty == 1 else zigzag[1:-1], 2 * n, difficulty, zigzag[1])
    return _truss("Warren truss", bars, {zigzag[0]: "pin", zigzag[-1]: "roller"}, loads)


def _k(random: StableRandom, difficulty: int) -> Spec:
    (a, h), n = random.pick("panel", ((4, 3), (2, 1.5), (3, 3), (2, 2))), (2, 4, 6)[difficulty - 1]
    low, middle, high = ([(a * i, h * level) for i in range(n + 1)] for level in range(3))
    bars: list[tuple[Point, Point]] = [*_chord(list(low)), *_chord(list(high)), (low[n // 2], high[n // 2])]
    for i in (i for i in range(n + 1) if i != n // 2):
        inward = i + (1 if i < n / 2 else -1)
        bars += [(middle[i], end) for end in (low[i], high[i], low[inward], high[inward])]
    return _truss(
        "K truss", bars, {low[0]: "pin", low[n]: "roller"}, _loads(random, list(low[1:n]), n, difficulty, high[0])
    )


def _fink(random: StableRandom, difficulty: int) -> Spec:
    k = random.pick("size", (1, 2, 3))
    half: list[tuple[Point, Point]] = [
        *_chord([(0, 0), (4, 2), (8, 4)]),
        *_chord([(0, 0), (5, 0), (8, 4)]),
        ((4, 2), (5, 0)),
    ]
    if difficulty == 3:
        half = [
            *_chord([(0, 0), (2, 1), (4, 2), (6, 3), (8, 4)]),
            *_chord([(0, 0), (2.5, 0), (5, 0), (6.5, 2), (8, 4)]),
        ]
        half += [*_chord([(2, 1), (2.5, 0), (4, 2), (6.5, 2), (6, 3)]), ((4, 2), (5, 0))]
    bars = [*half, *(((16 - p[0], p[1]), (16 - q[0], q[1])) for p, q in half), ((5, 0), (11, 0))]
    bars = [((p[0] * k, p[1] * k), (q[0] * k, q[1] * k)) for p, q in bars]
    roof = sorted({end for bar in bars for end in bar if end[1] and end[1] * 2 == min(end[0], 16 * k - end[0])})
    return _truss(
        "Fink roof truss", bars, {(0, 0): "pin", (16 * k, 0): "roller"}, _loads(random, roof, 4, difficulty, None)
    )


def _cantilever(random: StableRandom, difficulty: int) -> Spec:
    (a, h), n = random.pick("panel", _PANELS), difficulty + 1
    high: list[Point] = [(a * i, h) for i in range(n + 1)]
    low: list[Point] = [*((a * i, 0) for i in range(n)), high[n]]
    bars = [*_chord(high), *_chord(low), *((low[i], high[i]) for i in range(1, n))]
    bars += [random.pick(f"diagonal {i}", ((high[i], low[i + 1]), (low[i], high[i + 1]))) for i in range(n - 1)]
    loads = _loads(random, high[1:n], 3, difficulty, None) | {
        high[n]: {"force": 3 * random.pick("tip", range(1, 7)), "direction": "down"}
    }
    return _truss("Cantilever truss", bars, {low[0]: "pin", high[0]: "pin"}, loads)


def _beam(
    title: str, at: list[float], supports: dict[str, str], random: StableRandom, difficulty: int, step: int
) -> Spec:
    """A point load at B, then a distributed one, then a couple or a triangle."""
    joints = dict(zip(ascii_uppercase, map(_number, at), strict=False))
    last = list(joints)[-1]
    loads: list[Spec] = [{"at": "B", "force": step * random.pick("force", range(2, 7)), "direction": "down"}]
    if difficulty > 1:
        w = random.pick("intensity", (2, 4, 6, 8))
        shape = [0, 3 * w // 2] if difficulty == 3 and random.pick("triangle", (False, True)) else w
        loads.append({"from": random.pick("from", "AB"), "to": last, "distributed": shape, "direction": "down"})
    if difficulty == 3:
        loads.append(
            {
                "at": last,
                "moment": step * random.pick("couple", range(2, 6)),
                "direction": random.pick("turn", ("cw", "ccw")),
            }
        )
    return {"title": title, "joints": joints, "supports": supports, "loads": loads}


def _simple_beam(random: StableRandom, difficulty: int) -> Spec:
    span = random.pick("span", (4, 5, 6, 8, 10))
    return _beam(
        "Simply supported beam",
        [0, random.pick("at", range(1, span)), span],
        {"A": "pin", "C": "roller"},
        random,
        difficulty,
        span,
    )


def _overhanging_beam(random: StableRandom, difficulty: int) -> Spec:
    span = random.pick("span", (4, 5, 6, 8))
    at: list[float] = [0, random.pick("at", range(1, span)), span, span + random.pick("overhang", (1, 2, 3))]
    spec = _beam("Overhanging beam", at, {"A": "pin", "C": "roller"}, random, difficulty, span)
    if difficulty == 1:
        spec["loads"].append({"at": "D", "force": span * random.pick("tip", (1, 2, 3)), "direction": "down"})
    return spec


def _hinged_beam(random: StableRandom, difficulty: int) -> Spec:
    span = random.pick("span", (4, 5, 6))
    at: list[float] = [0, random.pick("at", range(1, span)), span, span + random.pick("beyond", (2, 3, 4))]
    spec = _beam("Beam with a hinge", at, {"A": "roller", "D": "fixed"}, random, min(difficulty, 2), span)
    if difficulty == 3:
        spec["joints"]["E"], spec["supports"] = at[3] + span, {"A": "roller", "D": "roller", "E": "pin"}
        spec["loads"][-1]["to"] = "E"
    return spec | {"hinges": ["C"]}


def _three_hinged_frame(random: StableRandom, difficulty: int) -> Spec:
    half, high, rise = random.pick("half", (4, 4, 3, 5)), random.pick("high", (3, 4, 5)), 0
    if difficulty == 3:  # a gable of 3-4-5 triangles
        half, rise = 4, 3
    joints = {"A": [0, 0], "B": [0, high], "C": [half, high + rise], "D": [2 * half, high], "E": [2 * half, 0]}
    loads: list[Spec] = [{"at": "B", "force": 2 * half * random.pick("wind", (1, 2, 3)), "direction": "right"}]
    snow = {
        "from": "B",
        "to": random.pick("to", "CD"),
        "distributed": random.pick("snow", (2, 4, 6, 8)),
        "direction": "down",
        "per": "projection",
    }
    loads.append(
        snow
        if difficulty > 1
        else {"at": "C", "force": 2 * high * random.pick("crown", (1, 2, 3)), "direction": "down"}
    )
    return {
        "title": "Three-hinged frame",
        "joints": joints,
        "bodies": [list("ABC"), list("CDE")],
        "supports": {"A": "pin", "E": "pin"},
        "loads": loads,
    }


FAMILIES: dict[str, Callable[[StableRandom, int], Spec]] = {
    "pratt": partial(_posts, "Pratt truss", True),
    "howe": partial(_posts, "Howe truss", False),
    "warren": _warren,
    "k": _k,
    "fink": _fink,
    "cantilever": _cantilever,
    "simple-beam": _simple_beam,
    "overhanging-beam": _overhanging_beam,
    "hinged-beam": _hinged_beam,
    "three-hinged-frame": _three_hinged_frame,
}
