"""Whether a plane structure and its loads are their own mirror image in a vertical line, and which forces pair off."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal

from tutor.exact import ONE, ZERO, Exact, Vec, precise
from tutor.exact.calculus import coefficients, substitute
from tutor.model.actions import Body
from tutor.model.curves import Edge
from tutor.statics.forces import NOTHING, Force, Part, Piece, Unknown
from tutor.statics.runs import Run
from tutor.statics.system import System

_STATIONS = tuple(ONE * sixths / 6 for sixths in range(7))  # at which a curved load is compared with its image
_Pair = tuple[Decimal, Decimal]


@dataclass(frozen=True)
class Image:
    """`unknown` has the size of `source`, and `sign` times its value."""

    unknown: Unknown
    source: Unknown
    sign: int


@dataclass(frozen=True)
class Symmetry:
    axis: Exact  # the x of the mirror line
    images: Mapping[Unknown, Image]  # by their source; a force that is its own image is left out
    right: frozenset[Unknown]  # of each pair, the one on the right


@precise
def symmetry_of(system: System) -> Symmetry | None:
    """A determinate structure has one solution, so if the structure and loads are symmetric, so are the forces."""
    problem = system.problem
    if problem.dimension == 3 or not problem.supports:
        return None
    held = sorted((problem.joints[support.joint].x for support in problem.supports), key=lambda x: x.value)
    axis = (held[0] + held[-1]) / 2
    plain, mirrored = _View(system, axis, 1), _View(system, axis, -1)
    if plain.point_loads() != mirrored.point_loads() or plain.shapes() != mirrored.shapes():
        return None
    if plain.spread_loads() != mirrored.spread_loads() or (images := _images(system, plain, mirrored)) is None:
        return None
    offsets: dict[Unknown, Decimal] = {}
    for force in system.forces:
        if force.unknown:
            offsets[force.unknown] = offsets.get(force.unknown, 0) + plain.offset(force)
    right = (u for u, image in images.items() if (offsets[u], u.index) > (offsets[image.unknown], image.unknown.index))
    return Symmetry(axis, images, frozenset(right))


def _images(system: System, plain: "_View", mirrored: "_View") -> dict[Unknown, Image] | None:
    forces = [force for force in system.forces if force.unknown]
    sideways = [force for force in forces if force.by is None and force.vector.x]
    if len(sideways) == 1 and not sideways[0].vector.y:
        forces.remove(sideways[0])  # a pin facing rollers: symmetric loads leave it nothing to hold sideways
    actions = {plain.action(force, 1): force.unknown for force in forces}
    if len(actions) < len(forces):
        return None
    images = {}
    for force in forces:
        sign = 1 if mirrored.action(force, 1) in actions else -1
        if force.unknown is None or (other := actions.get(mirrored.action(force, sign))) is None:
            return None
        if other is not force.unknown:
            images[force.unknown] = Image(other, force.unknown, sign)
    return images


def _rounded(value: Decimal) -> Decimal:
    return (value / NOTHING).to_integral_value()


class _View:
    """The structure as keys that can be compared: as it stands (`way` 1), or in the mirror (-1)."""

    def __init__(self, system: System, axis: Exact, way: int) -> None:
        self.system, self.axis, self.way = system, axis.value, way
        self._parts: dict[Part | None, Hashable] = {None: None}

    def point(self, point: Vec) -> _Pair:
        return _rounded(self.way * (point.x.value - self.axis)), _rounded(point.y.value)

    def vector(self, vector: Vec, size: Decimal | int = 1) -> _Pair:
        return _rounded(self.way * vector.x.value * size), _rounded(vector.y.value * size)

    def offset(self, force: Force) -> Decimal:
        """How far to the right a force acts, or at the axis, how far to the right its piece lies."""
        body = self.system.pieces.get(force.on)
        if (across := self.point(force.point)[0]) or body is None:
            return across
        return sum((self.point(self.system.problem.joints[joint])[0] for joint in body.joints), Decimal(0))

    def part(self, part: Part | None) -> Hashable:
        if part is not None and part not in self._parts:
            if isinstance(part, Piece):
                self._parts[part] = self._shape(self.system.pieces[part])
            else:
                self._parts[part] = self.point(self.system.problem.joints[part])
        return self._parts[part]

    def action(self, force: Force, sign: int) -> Hashable:
        turn = _rounded(self.way * sign * force.couple.z.value)
        return self.part(force.on), self.part(force.by), self.point(force.point), self.vector(force.vector, sign), turn

    def shapes(self) -> Counter[Hashable]:
        return Counter(map(self._shape, self.system.problem.bodies))

    def _shape(self, body: Body) -> Hashable:
        """Its ends and corners. A joint that only marks a place along it does not count."""
        ends: set[Hashable] = set()
        for edge in body.edges:
            centre = None if edge.centre is None else self.point(edge.centre)
            for joint, at, inward in zip(edge.joints, (edge.start, edge.end), (1, -1), strict=True):
                point, tangent = self.point(self.system.problem.joints[joint]), edge.tangent_at(at)
                if (onward := (point, self.vector(tangent, -inward), centre)) in ends:
                    ends.remove(onward)
                else:
                    ends.add((point, self.vector(tangent, inward), centre))
        return frozenset(ends)

    def point_loads(self) -> dict[Hashable, tuple[Decimal, ...]]:
        totals: dict[Hashable, list[Decimal]] = {}
        for force in self.system.forces:
            if not force.unknown and not force.resultant:
                total = totals.setdefault((self.part(force.on), self.point(force.point)), [Decimal(0)] * 3)
                parts = self.way * force.vector.x.value, force.vector.y.value, self.way * force.couple.z.value
                for i, part in enumerate(parts):
                    total[i] += part * force.size.value
        return {place: tuple(map(_rounded, total)) for place, total in totals.items()}

    def spread_loads(self) -> Counter[Hashable]:
        return Counter((run.load.projected, frozenset(self._profile(run))) for run in self.system.runs)

    def _profile(self, run: Run) -> Iterable[Hashable]:
        terms = coefficients(run.intensity, run.edge.variable)
        is_linear = run.edge.centre is None and terms is not None and len(terms) <= 2
        for fraction in (ZERO, ONE) if is_linear else _STATIONS:
            at = run.start + (run.end - run.start) * fraction
            point, direction, intensity = run.edge.point, run.direction, Vec(run.intensity)
            place, way, size = (_along(vector, run.edge, at) for vector in (point, direction, intensity))
            yield self.point(place), self.vector(way, size.x.value)


def _along(vector: Vec, edge: Edge, at: Exact) -> Vec:
    return Vec(*(substitute(part, edge.variable, at) for part in vector))
