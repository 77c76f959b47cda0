"""Where along a member a cut is, and where the student measures it from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from tutor.exact.calculus import evaluate, name_of
from tutor.marking.tolerances import NEAR_AN_END, SAMPLES
from tutor.marking.truth import Position, Truth, World, placed
from tutor.solving.bending import Internal
from tutor.statics.internal import joint_at
from tutor.statics.origins import origin_of


def start_of_path(world: World) -> float:
    return 0.0


@dataclass(frozen=True, eq=False)
class Setting:
    """A cut in a segment. The student's coordinate is `way` × (the path's coordinate − `origin`)."""

    where: Internal
    low: Position
    high: Position
    origin: Position = start_of_path
    way: int = 1

    @property
    def fixed(self) -> bool:
        return self.low is self.high

    def worlds(self, truth: Truth) -> list[World]:
        def at(share: float, world: World) -> float:
            return self.low(world) + share * (self.high(world) - self.low(world))

        worlds = truth.worlds
        shares = SAMPLES[: len(worlds)] if self.fixed else SAMPLES
        return [placed(worlds[i % len(worlds)], self.where, partial(at, share)) for i, share in enumerate(shares)]

    def coordinate(self, world: World) -> float:
        """A cut at a fixed place is there in any world. Raises ValueError for a world that has no cut."""
        at = self.low(world) if self.fixed else world.get(name_of(self.where.segment.variable))
        if at is None:
            raise ValueError("this world has no cut")
        return self.way * (at - self.origin(world))

    def at(self, truth: Truth, distance: Position) -> list["Setting"]:
        """The cut at a value of the student's coordinate, if that is in this segment."""
        spots = at_position(truth, partial(moved, self.origin, self.way, distance), among=[self.where])
        return [replace(spot, origin=self.origin, way=self.way) for spot in spots]


def moved(origin: Position, way: int, distance: Position, world: World) -> float:
    return origin(world) + way * distance(world)


def ends(where: Internal) -> tuple[Position, Position]:
    return partial(evaluate, where.segment.start), partial(evaluate, where.segment.end)


def end_of_path(truth: Truth, where: Internal) -> Position:
    return ends([other for other in truth.segments if other.segment.edge.path == where.segment.edge.path][-1])[1]


def whole_segments(truth: Truth) -> list[Setting]:
    return [Setting(where, *ends(where)) for where in truth.segments]


def from_the_free_end(truth: Truth) -> list[Setting]:
    """A cantilever that is built in on the left is commonly measured from the right."""
    problem = truth.problem
    if problem.kind != "beam" or [support.joint for support in problem.supports] != [next(iter(problem.joints))]:
        return []
    return [replace(s, origin=end_of_path(truth, s.where), way=-1) for s in whole_segments(truth)]


def as_on_the_page(truth: Truth, where: Internal) -> tuple[Position, int]:
    """The origin and the way of the worked solution's coordinate, which on an arc may be at no joint."""
    origin = origin_of(truth.problem, where.segment)
    return partial(evaluate, origin.at), origin.way


def from_the_crown(truth: Truth) -> list[Setting]:
    arcs = (where for where in truth.segments if where.segment.edge.centre is not None)
    return [Setting(where, *ends(where), *as_on_the_page(truth, where)) for where in arcs]


def _covers(truth: Truth, where: Internal, *positions: Position) -> bool:
    start, end = ends(where)
    slack = [(world, NEAR_AN_END * (end(world) - start(world) + 2 * abs(end(world)))) for world in truth.worlds]
    return all(start(world) - near <= at(world) <= end(world) + near for at in positions for world, near in slack)


def _on_side(settings: list[Setting], side: int) -> list[Setting]:
    """`side` −1 is just before the position and 1 just after; 0 allows either."""
    if not side:
        return settings
    return settings[:1] if side < 0 else settings[-1:]


def at_position(truth: Truth, at: Position, side: int = 0, among: Sequence[Internal] = ()) -> list[Setting]:
    return _on_side([Setting(where, at, at) for where in among or truth.segments if _covers(truth, where, at)], side)


def at_joint(truth: Truth, joint: str, side: int = 0) -> list[Setting]:
    found: dict[Internal, Setting] = {}
    for where in truth.segments:
        for edge in (edge for edge in where.segment.edges if joint in edge.joints):
            place = edge.start if edge.joints[0] == joint else edge.end
            if joint_at(truth.problem, edge, place) == joint:
                found.setdefault(where, Setting(where, at := partial(evaluate, place), at))
    return _on_side(list(found.values()), side)


def joints_between(truth: Truth, joints: Sequence[str]) -> set[str]:
    """The joints named, and those that lie between them on one path."""
    problem, found = truth.problem, set(joints)
    paths = {tuple(problem.joints)} if problem.kind == "beam" else {edge.path for edge in problem.edges}
    for path in paths:
        if indices := [i for i, joint in enumerate(path) if joint in joints]:
            found.update(path[indices[0] : indices[-1] + 1])
    return found


def along(truth: Truth, joints: Sequence[str]) -> Iterator[Setting]:
    """The cuts between some joints. Distance may be measured along the path, or from the joint that is named first."""
    between = joints_between(truth, joints)
    for setting in [*whole_segments(truth), *from_the_free_end(truth), *from_the_crown(truth)]:
        inside = [edge for edge in setting.where.segment.edges if between.issuperset(edge.joints)]
        if not inside:
            continue
        yield setting
        if setting.origin is not start_of_path:
            continue
        start, end = partial(evaluate, inside[0].start), partial(evaluate, inside[-1].end)
        if inside[-1].joints[1] == joints[0]:
            yield replace(setting, origin=end, way=-1)
            yield replace(setting, origin=end_of_path(truth, setting.where), way=-1)
        else:
            yield replace(setting, origin=start)


def in_range(
    truth: Truth, low: Position, high: Position, among: Sequence[Internal], *, backward: bool, own_name: bool
) -> list[Setting]:
    """The segments that a range can mean. It is read from another origin only if it says so, or fits no other way."""
    segments = among or truth.segments
    direct = [Setting(where, low, high) for where in segments if _covers(truth, where, low, high)]
    others = [setting for where in segments for setting in _from_other_origins(truth, where, low, high)]
    if backward:
        return [setting for setting in others if setting.way < 0] or direct
    if own_name or truth.problem.kind == "frame":
        return direct + others
    from_free_end = [setting for setting in others if setting.way < 0] if from_the_free_end(truth) else []
    return direct + from_free_end[:1] if direct else others


def _from_other_origins(truth: Truth, where: Internal, low: Position, high: Position) -> Iterator[Setting]:
    start, end = ends(where)
    for origin, way in ((end_of_path(truth, where), -1), (end, -1), (start, 1), as_on_the_page(truth, where)):
        near, far = (partial(moved, origin, way, limit) for limit in (low, high))
        shares = (abs(far(world) - near(world)) / (end(world) - start(world)) for world in truth.worlds)
        if all(abs(share - 1) < 2 * NEAR_AN_END for share in shares) and _covers(truth, where, near, far):
            yield Setting(where, near, far, origin, way)
