"""The free bodies that a method may use, found as they are asked for."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, lru_cache

from tutor.exact import precise
from tutor.statics.candidate_sums import CandidateSum, candidate_sums
from tutor.statics.cuts import Cutter, hinge_of, separating_line
from tutor.statics.equilibrium import rigid_freedoms, zero_unknowns
from tutor.statics.forces import NOTHING, FreeBody, FreeBodyKind, Part, Unknown, UnknownKind
from tutor.statics.symmetry import Symmetry, symmetry_of
from tutor.statics.system import System

SMALL = 64  # with more unknowns than this, cuts are sought only near what is asked
CROWDED = 24  # with more unknowns than this on one free body of a large structure, its moments lead nowhere

# What a new free-body diagram costs, counted in terms of an equation.
NEW_BODY = 4.0
EACH_FORCE = 0.2
EXTRA_BAR = 0.75  # cut beyond those that one free body can solve
EXTRA_PART = 2.5  # taken together with a piece
SLOPING_CUT, CURVED_CUT = 1.0, 2.0
PIN_OF_A_FRAME = -2.0
AGAINST_METHOD = 12.0  # a joint, where sections are asked for


class Catalogue:
    """The free bodies of one system, with their sums and prices, each worked out once."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.small = len(system.unknowns) <= SMALL
        self._candidate_sums: dict[FreeBody, list[CandidateSum]] = {}
        self._force_sums: dict[FreeBody, list[CandidateSum]] = {}
        self._cuts: dict[tuple[Unknown, int], list[FreeBody]] = {}
        self._prices: dict[FreeBody, float] = {}

    @cached_property
    def cutter(self) -> Cutter:
        return Cutter(self.system)

    def candidate_sums(self, body: FreeBody) -> list[CandidateSum]:
        if body not in self._candidate_sums:
            self._candidate_sums[body] = candidate_sums(self.system, body)
        return self._candidate_sums[body]

    def promising(self, body: FreeBody) -> list[CandidateSum]:
        """The sums that a route may use. A long hinged beam has one as long as itself for each support."""
        if self.small or len(body.unknowns) <= CROWDED or not self.system.pieces:
            return self.candidate_sums(body)
        if body not in self._force_sums:
            self._force_sums[body] = candidate_sums(self.system, body, self.system.problem.dimension)
        return self._force_sums[body]

    @cached_property
    def symmetry(self) -> Symmetry | None:
        """Not sought in a large structure, whose working no one reads line by line."""
        return symmetry_of(self.system) if self.small else None

    @cached_property
    def idle(self) -> frozenset[Unknown]:
        """The unknowns that will come out as zero."""
        return frozenset(zero_unknowns(self.system))

    def cuts(self, unknown: Unknown, limit: int) -> list[FreeBody]:
        if (unknown, limit) not in self._cuts:
            self._cuts[unknown, limit] = self._made(self.cutter.through(unknown, limit))
        return self._cuts[unknown, limit]

    @cached_property
    def singles(self) -> list[FreeBody]:
        """Each pin and each piece, and each piece with its pins left in."""
        system = self.system
        groups: list[Iterable[Part]] = [[part] for part in system.on]
        for part, body in system.pieces.items():
            pins: list[Part] = [joint for joint in body.joints if joint in system.on]
            groups += [[part, pin] for pin in pins] + [[part, *pins]]
        return self._made(groups)

    @cached_property
    def halves(self) -> list[FreeBody]:
        """Of a three-hinged truss, which has more reactions than the whole can give."""
        system = self.system
        if system.pieces or len(system.of_kind(UnknownKind.REACTION)) <= rigid_freedoms(system.problem.dimension):
            return []
        return [body for body in self._made(self.cutter.halves()) if body.kind is FreeBodyKind.SECTION]

    def _made(self, groups: Iterable[Iterable[Part]]) -> list[FreeBody]:
        return list(dict.fromkeys(map(self.system.free_body, groups)))

    def price(self, body: FreeBody) -> float:
        if body not in self._prices:
            self._prices[body] = NEW_BODY + EACH_FORCE * len(body.forces) + self._awkwardness(body)
        return self._prices[body]

    def _awkwardness(self, body: FreeBody) -> float:
        problem = self.system.problem
        if body.kind is FreeBodyKind.JOINT:
            if problem.bodies:
                return PIN_OF_A_FRAME
            return AGAINST_METHOD if problem.method == "sections" else 0.0
        if body.kind is FreeBodyKind.PART:
            return EXTRA_PART * (len(body.parts) - 1)
        if body.kind is FreeBodyKind.WHOLE or hinge_of(self.system, body):
            return 0.0
        extra = EXTRA_BAR * max(0, len(body.cut_bars) - rigid_freedoms(problem.dimension))
        return extra if problem.dimension == 3 else extra + self._crookedness(body)

    def _crookedness(self, section: FreeBody) -> float:
        """Of the line that parts a section from the rest of a plane truss."""
        joints = self.system.problem.joints
        ends = (joint for force in section.cut_bars if force.unknown for joint in force.unknown.joints)
        inside, outside = list[complex](), list[complex]()
        for joint in joints if self.small else ends:
            side = inside if joint in section.parts else outside
            side.append(complex(joints[joint]))
        if (line := separating_line(inside, outside)) is None:
            return CURVED_CUT
        is_upright_or_level = abs((line[0] ** 2).imag) < 1e-9
        return 0.0 if is_upright_or_level else SLOPING_CUT


@lru_cache(maxsize=1)
def catalogue_of(system: System) -> Catalogue:
    """One system is often planned several times running."""
    return Catalogue(system)


class FreeBodies:
    """Some listed free bodies, and with `limit` every cut that exposes no more unknowns than that."""

    def __init__(
        self, catalogue: Catalogue, listed: Iterable[FreeBody], limit: int = 0, symmetry: Symmetry | None = None
    ) -> None:
        self.catalogue, self.limit, self.symmetry = catalogue, limit, symmetry
        self._sums: dict[FreeBody, list[CandidateSum]] = {}
        self._listed: dict[Unknown, list[FreeBody]] = {}
        for body in dict.fromkeys(listed):
            for unknown in body.unknowns:
                self._listed.setdefault(unknown, []).append(body)
        self._exposing: dict[Unknown, list[FreeBody]] = {}

    def exposing(self, unknown: Unknown) -> list[FreeBody]:
        if not self.limit:
            return self._listed.get(unknown, [])
        if unknown not in self._exposing:
            self._exposing[unknown] = list(dict.fromkeys([*self._listed.get(unknown, []), *self._cuts(unknown)]))
        return self._exposing[unknown]

    def _cuts(self, unknown: Unknown) -> Iterator[FreeBody]:
        catalogue = self.catalogue
        everywhere = unknown.kind is UnknownKind.REACTION and catalogue.small
        for through in catalogue.system.unknowns if everywhere else [unknown]:
            yield from (body for body in catalogue.cuts(through, self.limit) if unknown in body.unknowns)

    def sums(self, body: FreeBody) -> list[CandidateSum]:
        if self.symmetry is None:
            return self.catalogue.promising(body)
        if body not in self._sums:
            sums = self.catalogue.promising(body)
            self._sums[body] = [*sums, *(folded for candidate in sums for folded in self._folded(candidate))]
        return self._sums[body]

    @precise
    def _folded(self, candidate: CandidateSum) -> list[CandidateSum]:
        """A vertical sum in which one of a mirrored pair stands for both."""
        body, shares, found = candidate.body, candidate.coefficients, []
        if not self.symmetry or not candidate.is_along("y") or body.kind is FreeBodyKind.SECTION:
            return []
        for unknown in sorted(body.unknowns, key=self.symmetry.right.__contains__):
            image = self.symmetry.images.get(unknown)
            if image and image.sign > 0 and (share := shares.get(unknown.index)):
                twin = image.unknown
                if abs(shares.get(twin.index, 0) - share) <= NOTHING:
                    rest = {index: value for index, value in shares.items() if index != twin.index}
                    found.append(
                        replace(candidate, coefficients=rest | {unknown.index: 2 * share}, pair=(unknown, twin))
                    )
        return found

    def holding(self, unknown: Unknown) -> Iterator[CandidateSum]:
        """Every sum that can give the unknown."""
        for body in self.exposing(unknown):
            for candidate in self.sums(body):
                if unknown.index in candidate.coefficients and (not candidate.pair or candidate.pair[0] is unknown):
                    yield candidate


class AlongAxes(FreeBodies):
    """Only the force sums along some of x, y and z."""

    def __init__(self, catalogue: Catalogue, listed: Iterable[FreeBody], axes: str) -> None:
        super().__init__(catalogue, listed)
        self.axes = axes

    def sums(self, body: FreeBody) -> list[CandidateSum]:
        return [candidate for candidate in super().sums(body) if any(map(candidate.is_along, self.axes))]
