"""Headings: which free body, or which stretch of a beam, the next lines are about."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations

from tutor.exact.calculus import evaluate, name_of
from tutor.marking.tokens import UnreadableError
from tutor.marking.truth import Truth, World, placed
from tutor.problem.model import is_named
from tutor.solving.bending import Internal
from tutor.statics.forces import FreeBody, Unknown, is_piece
from tutor.statics.internal import joint_at

Position = Callable[[World], float]
_SPREAD = (0.13, 0.41, 0.66, 0.92)
_NEAR = 2e-3  # of a segment's length: positions may be rounded

RANGE = re.compile(
    r"(?i)(?:\bfor\s+)?(?P<low>[^\s<:,;=]+(?:\s*[-+*/]\s*[^\s<:,;=]+)*(?:\s(?:m|cm|mm|ft|in))?)\s*<\s*(?P<name>[xsθφ][\d']?|theta|phi)\s*<\s*(?P<high>[^\s<:,;=]+(?:\s*[-+*/]\s*[^\s<:,;=]+)*(?:\s(?:m|cm|mm|ft|in)\b)?)"
)
_WHOLE = re.compile(r"(?i)\b(whole|entire|overall|global|complete|reactions?)\b")
_JOINT = re.compile(r"(?i)\b(?:joint|node|pin)\s+(?:at\s+)?(\w+'*)")
_SIDES = {
    "left": -1,
    "lhs": -1,
    "right": 1,
    "rhs": 1,
    "upper": 1j,
    "top": 1j,
    "above": 1j,
    "lower": -1j,
    "bottom": -1j,
    "below": -1j,
}


@dataclass(frozen=True, eq=False)
class Setting:
    """A cut in a segment. The student's coordinate is `way` × (the path's coordinate − `origin`)."""

    where: Internal
    low: Position
    high: Position
    origin: Position = lambda _: 0.0
    way: int = 1

    @property
    def fixed(self) -> bool:
        return self.low is self.high

    def worlds(self, truth: Truth) -> list[World]:
        def at(share: float, world: World) -> float:
            return self.low(world) + share * (self.high(world) - self.low(world))

        worlds = truth.worlds
        return [placed(worlds[i % len(worlds)], self.where, partial(at, share)) for i, share in enumerate(_SPREAD)]

    def coordinate(self, world: World) -> float:
        return self.way * (world[name_of(self.where.segment.variable)] - self.origin(world))


@dataclass(frozen=True)
class Heading:
    kind: str = ""  # whole, joint, section, part, segment or point
    bodies: tuple[FreeBody, ...] = ()
    settings: tuple[Setting, ...] = ()
    joints: tuple[str, ...] = ()
    bars: tuple[Unknown, ...] = ()
    uncut: tuple[Unknown, ...] = ()  # bars that the cut would also have to cross
    fault: str = ""


def ends(where: Internal) -> tuple[Position, Position]:
    return partial(evaluate, where.segment.start), partial(evaluate, where.segment.end)


def whole_segments(truth: Truth) -> list[Setting]:
    return [Setting(where, *ends(where)) for where in truth.segments]


def _covers(truth: Truth, where: Internal, *positions: Position) -> bool:
    start, end = ends(where)
    slack = [(world, _NEAR * (end(world) - start(world) + 2 * abs(end(world)))) for world in truth.worlds]
    return all(start(world) - near <= at(world) <= end(world) + near for at in positions for world, near in slack)


def at_position(truth: Truth, at: Position, side: int = 0, among: Sequence[Internal] = ()) -> list[Setting]:
    """`side` −1 is just before the position and 1 just after; 0 allows either."""
    found = [Setting(where, at, at) for where in among or truth.segments if _covers(truth, where, at)]
    return found[:1] if side < 0 else found[-1:] if side > 0 else found


def at_joint(truth: Truth, joint: str, side: int = 0) -> list[Setting]:
    found: dict[Internal, Setting] = {}
    for where in truth.segments:
        for edge in (edge for edge in where.segment.edges if joint in edge.joints):
            place = edge.start if edge.joints[0] == joint else edge.end
            if joint_at(truth.problem, edge, place) == joint:
                found.setdefault(where, Setting(where, at := partial(evaluate, place), at))
    settings = list(found.values())
    return settings[:1] if side < 0 else settings[-1:] if side > 0 else settings


def in_range(
    truth: Truth, low: Position, high: Position, among: Sequence[Internal], *, backward: bool, own_name: bool
) -> list[Setting]:
    """The segments that a range can mean. It is read from another origin only if it says so, or fits no other way."""
    segments = among or truth.segments
    direct = [Setting(where, low, high) for where in segments if _covers(truth, where, low, high)]
    others = []
    for where in segments:
        start, end = ends(where)
        last = ends([other for other in truth.segments if other.segment.edge.path == where.segment.edge.path][-1])[1]
        for origin, way in ((last, -1), (end, -1), (start, 1)):
            near, far = (partial(_moved, origin, way, limit) for limit in (low, high))
            whole = all(abs(abs(far(w) - near(w)) / (end(w) - start(w)) - 1) < 2 * _NEAR for w in truth.worlds)
            if whole and _covers(truth, where, near, far):
                others.append(Setting(where, near, far, origin, way))
    if backward:
        return [setting for setting in others if setting.way < 0] or direct
    return direct + others if own_name or truth.problem.kind == "frame" else direct or others


def _moved(origin: Position, way: int, distance: Position, world: World) -> float:
    return origin(world) + way * distance(world)


class Headings:
    def __init__(self, truth: Truth) -> None:
        self.truth, self.problem, self.system = truth, truth.problem, truth.system
        names = [joint for joint in self.problem.joints if is_named(joint)]
        self._joints = {joint.casefold(): joint for joint in names} | {joint: joint for joint in names}
        self._bars = {frozenset(unknown.joints): unknown for unknown in self.system.of_kind("bar")}

    def joint(self, word: str) -> str | None:
        return self._joints.get(word) or self._joints.get(word.casefold())

    def run_of_joints(self, word: str) -> list[str]:
        """ABC, or A-B, as joints."""
        word = word.replace("-", "").replace("_", "")[:40]
        for size in range(min(len(word), 16), 0, -1):
            if (first := self.joint(word[:size])) and (size == len(word) or (rest := self.run_of_joints(word[size:]))):
                return [first] if size == len(word) else [first, *rest]
        return []

    def bar(self, word: str) -> Unknown | None:
        runs = (self.run_of_joints(word), self.run_of_joints(word[1:]) if word[:1] in "FTft" else [])
        return next(
            (self._bars[frozenset(run)] for run in runs if len(run) == 2 and frozenset(run) in self._bars), None
        )

    def read(self, text: str) -> Heading | None:
        words = re.findall(r"\w[\w'-]*", re.sub(r"(?i)^step\s*\d+|\b([a-z\d])-\1\b", "", text))
        lowered = {word.lower() for word in words}
        if len(words) > 22:
            return None
        if lowered & {"section", "cut", "cutting"} and (found := self._section(words)):
            return found
        if lowered & {
            "part",
            "piece",
            "pieces",
            "member",
            "body",
            "beam",
            "segment",
            "span",
            "portion",
            "fbd",
            "section",
            "cut",
            "forces",
        } and (found := self._point(text) or self._part(words, lowered)):
            return found
        if match := _JOINT.search(text):
            if (joint := self.joint(match[1])) in self.system.holder and joint:
                return Heading("joint", (self.system.free_body([self.system.holder[joint]]),), joints=(joint,))
            if len(words) == 2 and joint is None:
                raise UnreadableError("joint", text=match[1])
        return Heading("whole", (self.system.whole,)) if _WHOLE.search(text) and len(words) <= 8 else None

    def _point(self, text: str) -> Heading | None:
        match = re.search(r"(?i)\b(at|left of|right of|before|after)\s+(?:point\s+|joint\s+)?(\w+'*)\s*$", text)
        if (
            not self.truth.segments
            or not match
            or (joint := self.joint(match[2])) is None
            or re.search(r"(?i)\bpins?\b", text)
        ):
            return None
        side = {"l": -1, "b": -1, "r": 1}.get(match[1][0].lower(), int(match[1].lower() == "after"))
        return Heading("point", settings=tuple(at_joint(self.truth, joint, side)), joints=(joint,))

    def _part(self, words: list[str], lowered: set[str]) -> Heading | None:
        named = [body for body in self.problem.bodies if body.name.casefold() in lowered]
        runs = [self.run_of_joints(word) for word in words if word.isupper() or word[-1].isdigit() or len(words) <= 3]
        joints = list(
            dict.fromkeys(
                [*(joint for run in runs for joint in run), *(j for b in named for j in b.joints if is_named(j))]
            )
        )
        if len(joints) < 2:
            return None
        if not self.problem.bodies:
            return (
                None if "member" in lowered else Heading("part", (self.system.free_body(joints),), joints=tuple(joints))
            )
        between = self._between(joints)
        bodies = named or [body for body in self.problem.bodies if len(between.intersection(body.joints)) > 1]
        pieces = [part for part, body in self.system.pieces.items() if body in bodies]
        pins = [part for part in self.system.on if not is_piece(part) and any(part in body.joints for body in bodies)][
            :4
        ]
        choices = (
            [[*pieces, *some] for size in range(len(pins) + 1) for some in combinations(pins, size)] if pieces else []
        )
        return Heading(
            "part", tuple(map(self.system.free_body, choices)), tuple(self._along(joints, between)), tuple(joints)
        )

    def _between(self, joints: list[str]) -> set[str]:
        """The joints named, and those that lie between them on one path."""
        found = set(joints)
        paths = (
            [tuple(self.problem.joints)] if self.problem.kind == "beam" else {edge.path for edge in self.problem.edges}
        )
        for path in paths:
            if places := [i for i, joint in enumerate(path) if joint in joints]:
                found.update(path[places[0] : places[-1] + 1])
        return found

    def _along(self, joints: list[str], between: set[str]) -> Iterator[Setting]:
        """Distance may be measured along the path or from either end of the segment."""
        for setting in whole_segments(self.truth):
            if any(between.issuperset(edge.joints) for edge in setting.where.segment.edges):
                yield setting
                local = [replace(setting, origin=setting.low), replace(setting, origin=setting.high, way=-1)]
                yield local[setting.where.segment.joints[1] == joints[0]]

    def _section(self, words: list[str]) -> Heading | None:
        if self.problem.bodies:
            return None
        candidates = [word for word in words if word.isupper() or any(map(str.isdigit, word)) or len(words) < 9]
        bars = list(dict.fromkeys(bar for word in candidates if word.lower() not in _SIDES and (bar := self.bar(word))))
        for word in (
            word for word in words if word.isupper() and not self.bar(word) and len(self.run_of_joints(word)) == 2
        ):
            raise UnreadableError("member", text=word)
        if not bars:
            return None
        sides, uncut = self._sides(bars), tuple[Unknown, ...]()
        if not sides:
            wider = (body for body in self.truth.bodies.cuts(bars[0], len(bars) + 2) if set(bars) <= set(body.unknowns))
            if nearest := min(wider, key=lambda body: len(body.cut_bars), default=None):
                uncut = tuple(
                    force.unknown for force in nearest.cut_bars if force.unknown and force.unknown not in bars
                )
            return Heading(
                "section",
                tuple(self._chosen(self._sides([*bars, *uncut]), words)),
                bars=tuple(bars),
                uncut=uncut,
                fault="not-separated",
            )
        return Heading("section", tuple(self._chosen(sides, words)), bars=tuple(bars))

    def _sides(self, bars: list[Unknown]) -> list[FreeBody]:
        """The groups of joints that the cut leaves, each with all the cut bars on it."""
        cut, neighbours = {frozenset(bar.joints) for bar in bars}, self.truth.bodies.cutter.neighbours
        groups: list[list[str]] = []
        for start in (joint for bar in bars for joint in bar.joints):
            if not any(start in group for group in groups):
                group, seen = [start], {start}
                for here in group:
                    group += (new := [j for j in neighbours[here] if j not in seen and frozenset((here, j)) not in cut])
                    seen.update(new)
                groups.append(group)
        parts = [
            *groups,
            *([joint for joint in neighbours if joint not in group] for group in groups if len(groups) > 2),
        ]
        bodies = dict.fromkeys(self.system.free_body(group) for group in parts)
        return [body for body in bodies if set(bars) <= set(body.unknowns)]

    def _chosen(self, sides: list[FreeBody], words: list[str]) -> list[FreeBody]:
        toward = next((_SIDES[key] for word in words if (key := word.lower().split("-")[0]) in _SIDES), 0)
        held = [joint for word in words if word.isupper() and (joint := self._joints.get(word))]

        def lean(body: FreeBody) -> float:
            return -sum((complex(force.direction) / toward).real for force in body.cut_bars)

        if toward and len(sides) > 1:
            return [max(sides, key=lean)]
        return [body for body in sides if body.parts.issuperset(held)] or sides
