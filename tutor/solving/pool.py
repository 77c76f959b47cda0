"""The free bodies that a method may use, found as they are asked for."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from tutor.statics.cuts import Cutter, hinge_of, separating_line
from tutor.statics.forces import FreeBody, Part, Unknown
from tutor.statics.probes import Probe, probes
from tutor.statics.system import System

SMALL = 64  # with more unknowns than this, cuts are sought only near what is asked

# What a new free-body diagram costs, counted in terms of an equation.
NEW_BODY, CURVED_CUT, EXTRA_BAR, EACH_FORCE, AGAINST_METHOD = 4.0, 2.0, 0.75, 0.2, 12.0


class Bodies:
    """What every pool of one system shares."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.small = len(system.unknowns) <= SMALL
        self._probes: dict[FreeBody, list[Probe]] = {}
        self._cuts: dict[tuple[Unknown, int], list[FreeBody]] = {}
        self._prices: dict[FreeBody, float] = {}

    @cached_property
    def cutter(self) -> Cutter:
        return Cutter(self.system)

    def probes(self, body: FreeBody) -> list[Probe]:
        if body not in self._probes:
            self._probes[body] = probes(self.system, body)
        return self._probes[body]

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
            pins = [joint for joint in body.joints if joint in system.on]
            groups += [[part, pin] for pin in pins] + [[part, *pins]]
        return self._made(groups)

    @cached_property
    def halves(self) -> list[FreeBody]:
        system = self.system
        if system.pieces or len(system.of_kind("reaction")) <= 3 * (system.problem.dimension - 1):
            return []
        return [body for body in self._made(self.cutter.halves()) if body.kind == "section"]

    def _made(self, groups: Iterable[Iterable[Part]]) -> list[FreeBody]:
        return list(dict.fromkeys(map(self.system.free_body, groups)))

    def price(self, body: FreeBody) -> float:
        if body not in self._prices:
            self._prices[body] = NEW_BODY + EACH_FORCE * len(body.forces) + self._awkwardness(body)
        return self._prices[body]

    def _awkwardness(self, body: FreeBody) -> float:
        problem = self.system.problem
        if body.kind == "joint":
            return -2.0 if problem.bodies else AGAINST_METHOD if problem.method == "sections" else 0.0
        if body.kind == "part":
            return 2.5 * (len(body.parts) - 1)
        if body.kind == "whole" or hinge_of(self.system, body):
            return 0.0
        extra = EXTRA_BAR * max(0, len(body.cut_bars) - 3 * (problem.dimension - 1))
        if problem.dimension == 3:
            return extra
        near = problem.joints if self.small else [j for force in body.cut_bars for j in force.unknown.joints]  # type: ignore[union-attr]
        sides = ([complex(problem.joints[j]) for j in near if (j in body.parts) == inside] for inside in (True, False))
        line = separating_line(*sides)
        return extra + (CURVED_CUT if line is None else 0.0 if abs((line[0] ** 2).imag) < 1e-9 else CURVED_CUT / 2)


class Pool:
    """Some listed free bodies, and with `limit` every cut that exposes no more unknowns than that."""

    def __init__(self, bodies: Bodies, listed: Iterable[FreeBody], limit: int = 0) -> None:
        self.bodies, self.limit = bodies, limit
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
        bodies = self.bodies
        everywhere = unknown.kind == "reaction" and bodies.small
        for through in bodies.system.unknowns if everywhere else [unknown]:
            yield from (body for body in bodies.cuts(through, self.limit) if unknown in body.unknowns)

    def holding(self, unknown: Unknown) -> Iterator[Probe]:
        """Every sum in which the unknown appears."""
        for body in self.exposing(unknown):
            yield from (probe for probe in self.bodies.probes(body) if unknown.index in probe.coefficients)
