"""The teaching priorities: what to look at first, and what to fall back on."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.errors import TutorError
from tutor.problem.model import Question
from tutor.solving.inspection import inspect
from tutor.solving.letters import carry_letters
from tutor.solving.moves import Visit
from tutor.solving.pool import Bodies, Pool
from tutor.solving.search import Search, bits, mask_of
from tutor.solving.sweep import cheapest, cost, sweep, walking
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import Unknown
from tutor.statics.system import System


@dataclass(frozen=True)
class Plan:
    visits: tuple[Visit, ...]
    bodies: Bodies


def asked_for(system: System, find: Question) -> list[Unknown]:
    """The unknowns that the question names."""
    if find.everything:
        return list(system.unknowns)
    asked = [system.named[f"F_{name}"] for name in find.members]
    if find.reactions:
        asked += system.of_kind("reaction")
    if find.zero_force:
        asked += [unknown for unknown in zero_unknowns(system) if unknown.kind == "bar" and not unknown.body]
    if find.pins:
        shared = set(system.problem.shared_joints)
        asked += system.of_kind("pin") + [bar for bar in system.of_kind("bar") if shared.intersection(bar.joints)]
    return list(system.unknowns) if find.deflected_shape else list(dict.fromkeys(asked))


def _by_inspection(visit: Visit, rule: str) -> Visit:
    return replace(visit, moves=tuple(replace(move, rule=rule) for move in visit.moves))


class Planner:
    def __init__(self, system: System, known: Iterable[int] = (), bodies: Bodies | None = None) -> None:
        self.system, self.bodies = system, bodies or Bodies(system)
        self.known = set(known)
        self.visits: list[Visit] = []

    # The pools, from narrow to wide.

    @cached_property
    def joints(self) -> Pool:
        return Pool(self.bodies, self.bodies.singles)

    @cached_property
    def outer(self) -> Pool:
        """Where reactions come from: the whole, and the halves of a three-hinged truss."""
        return Pool(self.bodies, [self.system.whole, *self.bodies.halves])

    @cached_property
    def uncut(self) -> Pool:
        return Pool(self.bodies, [self.system.whole, *self.bodies.singles])

    @cached_property
    def with_halves(self) -> Pool:
        return Pool(self.bodies, [self.system.whole, *self.bodies.halves, *self.bodies.singles])

    @cached_property
    def with_cuts(self) -> list[Pool]:
        limits = (6,) if self.system.problem.dimension == 3 else (5,) if self.bodies.small else (3, 4)
        return [Pool(self.bodies, [self.system.whole, *self.bodies.halves, *self.bodies.singles], n) for n in limits]

    def plan(self, targets: Collection[Unknown]) -> Plan:
        system, problem = self.system, self.system.problem
        everything = len(set(targets)) == len(system.unknowns)
        all_reactions = set(targets).issuperset(system.of_kind("reaction")) and not everything and not system.pieces
        if problem.conventions.reactions == "first" or all_reactions:
            self._reactions()
        if everything or problem.find.zero_force:
            self._take(inspect(self.bodies, set(system.unknowns), self.known))
        if everything and not system.pieces:
            self._all_of_a_truss()
        elif idle := self._idle_along_a_beam():
            # They come first, so that no later free body has arrows that its count of unknowns leaves out.
            before = len(self.visits)
            self._shortest(idle if targets else ())
            self.visits[before:] = [_by_inspection(visit, "no-axial-load") for visit in self.visits[before:]]
            self._shortest(set(targets) - idle)
        else:
            self._shortest(targets)
        return Plan(tuple(self.visits), self.bodies)

    def _idle_along_a_beam(self) -> set[Unknown]:
        """The horizontal unknowns of a hinged beam that nothing pushes along: one remark settles them all."""
        system = self.system
        along = [force for force in system.forces if force.vector.x]
        if system.problem.kind != "beam" or len(system.pieces) < 2 or any(f.vector.y or not f.unknown for f in along):
            return set()
        return {force.unknown for force in along if force.unknown}

    def _take(self, visits: list[Visit]) -> bool:
        self.visits += visits
        self.known.update(unknown.index for visit in visits for unknown in visit.found)
        return bool(visits)

    def _open(self, unknowns: Iterable[Unknown]) -> set[Unknown]:
        return {unknown for unknown in unknowns if unknown.index not in self.known}

    def _reactions(self) -> None:
        reactions = self.system.of_kind("reaction")
        if not self.system.pieces:
            self._reactions_from_outside()
        self._shortest(reactions)

    def _reactions_from_outside(self) -> None:
        reactions = self.system.of_kind("reaction")
        self._take(sweep(self.outer, self._open(reactions), self.known))
        if self._open(reactions) and (self.bodies.halves or len(reactions) <= 6):
            self._take(carry_letters(self.outer, self.known, reactions))
            self._take(sweep(self.outer, self._open(reactions), self.known))

    def _all_of_a_truss(self) -> None:
        unknowns, by_sections = self.system.unknowns, self.system.problem.method == "sections"
        if not (from_the_tip := self._from_the_tip()):
            self._reactions_from_outside()
        elif not by_sections:
            self._take(from_the_tip)
        while wanted := self._open(unknowns):
            if by_sections and self.bodies.small:
                progress = self._take(sweep(self.with_cuts[0], wanted, self.known))
            else:
                progress = self._take(sweep(self.uncut, wanted, self.known, walking))
            if not progress and not self._one_cut(wanted):
                self._letters()

    def _from_the_tip(self) -> list[Visit]:
        """The joints of a truss that stands out from its supports, if they can be solved in turn with no reaction."""
        problem, reach = self.system.problem, set(self.known)
        held = [[float(part) for part in problem.joints[support.joint]] for support in problem.supports]
        spread = max(max(axis) - min(axis) for axis in zip(*held, strict=True))
        overhangs = spread < 0.7 * problem.size or len({place[0] for place in held}) == 1
        if not overhangs and len(self.system.of_kind("reaction")) <= 3 * (problem.dimension - 1):
            return []
        visits = sweep(self.joints, self._open(self.system.unknowns), reach, walking)
        return visits if len(reach) == len(self.system.unknowns) else []

    def _one_cut(self, wanted: set[Unknown]) -> bool:
        """Where the joints are stuck, as in a compound truss."""
        frontier = {
            u
            for body in self.bodies.singles
            if len(self._open(body.unknowns)) < len(body.unknowns)
            for u in body.unknowns
        }
        near = wanted if self.bodies.small else set(sorted(wanted & frontier, key=lambda u: u.index)[:24])
        return any(self._take(sweep(pool, near, set(self.known))[:1]) for pool in self.with_cuts)

    def _letters(self) -> None:
        pool = self.with_cuts[0] if self.system.pieces and self.bodies.small else self.with_halves
        if not self._take(carry_letters(pool, self.known, self.system.unknowns)):
            raise TutorError("this structure is too close to a critical form to solve")

    def _shortest(self, targets: Collection[Unknown]) -> None:
        by_joints = self.system.problem.method == "joints" and not self.system.pieces
        while wanted := self._open(targets):
            if by_joints and self._route(self.uncut, wanted):
                return
            if by_joints and (self._reactions_by_parts() or self._route(self.with_cuts[0], wanted)):
                continue
            if not any(self._route(pool, wanted) for pool in self.with_cuts):
                self._unblock(wanted)

    def _reactions_by_parts(self) -> bool:
        before = len(self.known)
        if self.bodies.halves:
            self._reactions_from_outside()
        return len(self.known) > before

    def _unblock(self, wanted: set[Unknown]) -> None:
        """Find what can be found, then carry a letter, and keep just the equations that the letter's chain needs."""
        if self._reactions_by_parts():
            return
        trial = Planner(self.system, self.known, self.bodies)
        while trial._take(sweep(self.uncut, trial._open(self.system.unknowns), trial.known)) or (
            trial._open(wanted) and trial._one_cut(trial._open(self.system.unknowns))
        ):
            pass
        if not trial._open(wanted):
            self._take(trial.visits)
            return
        before = len(trial.visits)
        trial._letters()
        chain = trial.visits[before:]
        used = {index for visit in chain for move in visit.moves for index in move.probe.coefficients}
        first = self._open(self.system.unknowns[index] for index in used) - set(chain[0].together)
        if first and not self._route(self.with_cuts[-1], first):
            self._take(trial.visits[:before])
        self._take(chain)

    def _route(self, pool: Pool, wanted: set[Unknown]) -> bool:
        """The fewest equations that give what is wanted, and of equally short routes the simplest."""
        search, targets = Search(pool, self.known), mask_of(unknown.index for unknown in wanted)
        if self.bodies.small:
            if (good := search.good(targets)) is None:
                return False
            routes = search.shortest(targets, good.bit_count()) or [good]
        else:
            routes = search.shortest(targets, len(wanted) + 4, 60) if pool.limit and len(wanted) <= 40 else []
            if not routes and (pool is self.with_cuts[-1] or not pool.limit or self.system.pieces):
                pool = self.with_halves if pool.limit else pool
                routes = list(filter(None, [Search(pool, self.known).good(targets)]))
        options = [self._ordered(pool, {self.system.unknowns[index] for index in bits(route)}) for route in routes]
        return self._take(min(options, key=self._effort, default=[]))

    def _ordered(self, pool: Pool, route: set[Unknown]) -> list[Visit]:
        zeros = inspect(self.bodies, route, self.known) if self.bodies.small or not pool.limit else []
        known = self.known.union(unknown.index for visit in zeros for unknown in visit.found)
        return zeros + sweep(pool, route, known, cheapest)

    def _effort(self, visits: list[Visit]) -> float:
        return sum(len(visit.moves) if visit.moves[0].rule else cost(self.bodies, visit) for visit in visits)
