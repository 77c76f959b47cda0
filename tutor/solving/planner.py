"""The teaching priorities: what to look at first, and what to fall back on."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.errors import TutorError
from tutor.model.problem import Question
from tutor.solving.effort import Order, easiest, plainest
from tutor.solving.free_bodies import AlongAxes, Catalogue, FreeBodies, catalogue_of
from tutor.solving.inspection import inspect
from tutor.solving.moves import Visit, joined, only_for
from tutor.solving.search import Search, bits, mask_of
from tutor.solving.simultaneous import along_axes, carry_letters
from tutor.solving.steps import Rule
from tutor.solving.sweep import cheapest, cost, is_turned, sweep, walk
from tutor.statics.assembly import linked_parts
from tutor.statics.equilibrium import zero_unknowns
from tutor.statics.forces import FreeBody, Unknown, UnknownKind
from tutor.statics.symmetry import Symmetry
from tutor.statics.system import System

DETOUR = 2  # how many more equations than the fewest a route may take: a pin's two reactions
DETOUR_BUDGET = 200  # sets of unknowns to try for each detour
LONGEST_WEIGHED = 16  # a route with more equations is put in order greedily


@dataclass(frozen=True)
class Plan:
    visits: tuple[Visit, ...]
    catalogue: Catalogue


def asked_for(system: System, find: Question) -> list[Unknown]:
    """The unknowns that the question names."""
    if find.everything:
        return list(system.unknowns)
    asked = [system.named[f"F_{name}"] for name in find.members]
    if find.reactions:
        asked += system.of_kind(UnknownKind.REACTION)
    if find.zero_force:
        asked += [unknown for unknown in zero_unknowns(system) if unknown.kind is UnknownKind.BAR and not unknown.body]
    if find.pins:
        shared = set(system.problem.shared_joints)
        asked += system.of_kind(UnknownKind.PIN) + [
            bar for bar in system.of_kind(UnknownKind.BAR) if shared.intersection(bar.joints)
        ]
    return list(system.unknowns) if find.deflected_shape else list(dict.fromkeys(asked))


def _by_inspection(visit: Visit, rule: Rule) -> Visit:
    return replace(visit, moves=tuple(replace(move, rule=rule) for move in visit.moves))


class Planner:
    """With `symmetry`, a symmetric structure is solved by halves. With `detours`, a route may find more than it must,
    where that makes it easier to follow; without, it has the fewest equations."""

    def __init__(
        self,
        system: System,
        known: Iterable[int] = (),
        catalogue: Catalogue | None = None,
        *,
        symmetry: bool = True,
        detours: bool = True,
    ) -> None:
        self.system, self.catalogue = system, catalogue or catalogue_of(system)
        self.symmetry = self.catalogue.symmetry if symmetry else None
        self.detours = detours
        self.known = set(known)
        self.visits: list[Visit] = []

    # The pools, from narrow to wide.

    def _free_bodies(self, listed: Iterable[FreeBody], limit: int = 0) -> FreeBodies:
        return FreeBodies(self.catalogue, listed, limit, self.symmetry)

    @cached_property
    def joints(self) -> FreeBodies:
        return self._free_bodies(self.catalogue.singles)

    @cached_property
    def outer(self) -> FreeBodies:
        """Where reactions come from: the whole, and the halves of a three-hinged truss."""
        return self._free_bodies([self.system.whole, *self.catalogue.halves])

    @cached_property
    def uncut(self) -> FreeBodies:
        return self._free_bodies([self.system.whole, *self.catalogue.singles])

    @cached_property
    def with_halves(self) -> FreeBodies:
        return self._free_bodies([self.system.whole, *self.catalogue.halves, *self.catalogue.singles])

    @cached_property
    def with_cuts(self) -> list[FreeBodies]:
        limits = (6,) if self.system.problem.dimension == 3 else (5,) if self.catalogue.small else (3, 4)
        return [
            self._free_bodies([self.system.whole, *self.catalogue.halves, *self.catalogue.singles], n) for n in limits
        ]

    def plan(self, targets: Collection[Unknown]) -> Plan:
        system, problem, given = self.system, self.system.problem, frozenset(self.known)
        everything = len(set(targets)) == len(system.unknowns)
        all_reactions = (
            set(targets).issuperset(system.of_kind(UnknownKind.REACTION)) and not everything and not system.pieces
        )
        if targets and problem.kind == "beam" and len(system.pieces) > 1:
            self._along_a_beam()
        settled = len(self.visits)
        if problem.conventions.reactions == "first" or all_reactions:
            self._reactions()
        if everything or problem.find.zero_force:
            self._take(inspect(self.catalogue, set(system.unknowns), self.known))
        if everything and not system.pieces:
            self._all_of_a_truss()
        else:
            self._shortest(self._one_half(targets))
            self._mirror(targets)
        if settled and not self.visits[0].moves[0].rule:
            shown = {*targets, *(unknown for visit in self.visits[settled:] for unknown in visit.body.unknowns)}
            self.visits[:settled] = only_for(shown, self.visits[:settled])
        visits = along_axes(self.catalogue, self.visits, given, self.detours) if problem.dimension == 3 else self.visits
        return Plan(joined(visits), self.catalogue)

    def _along_a_beam(self) -> None:
        """Settle a hinged beam's horizontal forces first, so that none turns up unexplained on a later free body.

        Those that an inclined roller governs must wait for it.
        """
        along = [force for force in self.system.forces if force.vector.x]
        level = {force.unknown for force in along if force.unknown and not force.vector.y}
        whole = AlongAxes(self.catalogue, [self.system.whole], "x")
        parts = AlongAxes(self.catalogue, [body for body in self.catalogue.singles if len(body.parts) == 1], "x")
        visits = sweep(whole, level, self.known) + sweep(parts, level, self.known)
        if all(force.unknown in level for force in along):  # nothing pushes along it, and one remark settles them all
            visits = [_by_inspection(visit, Rule.NO_AXIAL_LOAD) for visit in visits]
        self._take(visits)

    def _one_half(self, targets: Collection[Unknown]) -> set[Unknown]:
        """The targets, with only one of each mirrored pair: on the side where the others lie, or else the left."""
        wanted = self._open(targets)
        if self.symmetry is None:
            return wanted
        images, right = self.symmetry.images, self.symmetry.right
        paired = {unknown for unknown in wanted if unknown in images}
        free = {unknown for unknown in paired if images[unknown].unknown.index in self.known}
        doubled = {unknown for unknown in paired if images[unknown].unknown in wanted}
        alone = paired - free - doubled
        return wanted - free - (doubled - right if len(alone & right) > len(alone - right) else doubled & right)

    def _mirror(self, targets: Collection[Unknown]) -> None:
        """Take from the other half every target whose image is known."""
        if self.symmetry:
            wanted = self._open(targets)
            images = [i for i in self.symmetry.images.values() if i.unknown in wanted and i.source.index in self.known]
            self._take([Visit(self.system.whole, (), images=tuple(images))] if images else [])

    def _take(self, visits: list[Visit]) -> bool:
        self.visits += visits
        self.known.update(unknown.index for visit in visits for unknown in visit.found)
        return bool(visits)

    def _open(self, unknowns: Iterable[Unknown]) -> set[Unknown]:
        return {unknown for unknown in unknowns if unknown.index not in self.known}

    def _reactions(self) -> None:
        reactions = self.system.of_kind(UnknownKind.REACTION)
        if not self.system.pieces:
            self._reactions_from_outside()
        self._shortest(reactions)

    def _reactions_from_outside(self) -> None:
        reactions = self.system.of_kind(UnknownKind.REACTION)
        self._take(sweep(self.outer, self._open(reactions), self.known))
        if self._open(reactions) and (self.catalogue.halves or len(reactions) <= 6):
            self._take(carry_letters(self.outer, self.known, reactions))
            self._take(sweep(self.outer, self._open(reactions), self.known))

    def _all_of_a_truss(self) -> None:
        unknowns = self.system.unknowns
        if not (from_the_tip := self._from_the_tip()):
            self._reactions_from_outside()
        elif self.system.problem.method != "sections" and not self.symmetry:
            self._take(from_the_tip)
        if self.symmetry:
            self._half_of_a_truss(self.symmetry)
        while wanted := self._open(unknowns):
            self._advance(wanted)

    def _half_of_a_truss(self, symmetry: Symmetry) -> None:
        unknowns = self.system.unknowns
        while not (half := self._one_half(unknowns)).isdisjoint(symmetry.images):
            visits = self._walk(half)
            # A member on the axis waits for the other half, sooner than turn the axes to do without it.
            while len(visits) > 1 and is_turned(visits[-1]) and symmetry.images.keys().isdisjoint(visits[-1].found):
                visits.pop()
            if not self._take(visits) and not self._one_cut(half):
                self._advance(self._open(unknowns))
        self._mirror(unknowns)

    def _advance(self, wanted: set[Unknown]) -> None:
        visits = self._walk(wanted)
        if not self._take(self._through_the_links(visits) or visits) and not self._one_cut(wanted):
            self._letters()

    def _through_the_links(self, joints: list[Visit]) -> list[Visit]:
        """A compound truss is cut through its three links, sooner than entered at a joint with three unknowns."""
        problem = self.system.problem
        is_free_to = self.detours and problem.method == "auto" and self.catalogue.small and problem.dimension == 2
        if not is_free_to or not joints or len(self._open(joints[0].body.unknowns)) <= 2:
            return []
        cuts = self._free_bodies([self.system.free_body(part) for part in linked_parts(problem)])
        visits = sweep(cuts, self._open(self.system.of_kind(UnknownKind.BAR)), set(self.known), plainest)[:1]
        return [visit for visit in visits if len(visit.moves) == len(visit.body.cut_bars) == 3]

    def _walk(self, wanted: set[Unknown]) -> list[Visit]:
        if self.system.problem.method == "sections" and self.catalogue.small:
            return sweep(self.with_cuts[0], wanted, set(self.known), plainest)
        return walk(self.uncut, wanted, self.known)

    def _from_the_tip(self) -> list[Visit]:
        """The joints of a truss that stands out from its supports, if they can be solved in turn with no reaction."""
        problem = self.system.problem
        held = [[float(part) for part in problem.joints[support.joint]] for support in problem.supports]
        spread = max(max(axis) - min(axis) for axis in zip(*held, strict=True))
        overhangs = spread < 0.7 * problem.size or len({place[0] for place in held}) == 1
        if not overhangs and len(self.system.of_kind(UnknownKind.REACTION)) <= 3 * (problem.dimension - 1):
            return []
        wanted = self._open(self.system.unknowns)
        visits = walk(self.joints, wanted, self.known)
        has_plain_reactions = len(self.system.of_kind(UnknownKind.REACTION)) == 3 and problem.dimension == 2
        if self.detours and has_plain_reactions and any(map(is_turned, visits)):
            return []  # they are wanted anyway, and may spare the turned axis
        return visits if sum(len(visit.found) for visit in visits) == len(wanted) else []

    def _one_cut(self, wanted: set[Unknown]) -> bool:
        """Where the joints are stuck, as in a compound truss."""
        frontier = {
            u
            for body in self.catalogue.singles
            if len(self._open(body.unknowns)) < len(body.unknowns)
            for u in body.unknowns
        }
        near = wanted if self.catalogue.small else set(sorted(wanted & frontier, key=lambda u: u.index)[:24])
        ranking = plainest if self.detours else cheapest
        return any(self._take(sweep(free_bodies, near, set(self.known), ranking)[:1]) for free_bodies in self.with_cuts)

    def _letters(self) -> None:
        free_bodies = self.with_cuts[0] if self.system.pieces and self.catalogue.small else self.with_halves
        if not self._take(carry_letters(free_bodies, self.known, self.system.unknowns)):
            raise TutorError("this structure is too close to a critical form to solve")

    def _shortest(self, targets: Collection[Unknown]) -> None:
        by_joints = self.system.problem.method == "joints" and not self.system.pieces
        if self.system.pieces and not self.catalogue.small:
            self._piece_by_piece(targets)
        while wanted := self._open(targets):
            if by_joints and self._route(self.uncut, wanted):
                return
            if by_joints and (self._reactions_by_parts() or self._route(self.with_cuts[0], wanted)):
                continue
            if not any(self._route(free_bodies, wanted) for free_bodies in self.with_cuts):
                self._unblock(wanted)

    def _piece_by_piece(self, targets: Collection[Unknown]) -> None:
        """For a long chain of pieces, which is too much to search: solve them in turn, and keep what is needed."""
        parts = self._free_bodies(body for body in self.catalogue.singles if len(body.parts) == 1)
        visits = sweep(parts, self._open(self.system.unknowns), set(self.known))
        self._take(only_for(targets, visits))

    def _reactions_by_parts(self) -> bool:
        before = len(self.known)
        if self.catalogue.halves:
            self._reactions_from_outside()
        return len(self.known) > before

    def _unblock(self, wanted: set[Unknown]) -> None:
        """Find what can be found, then carry a letter, and keep just the equations that the letter's chain needs."""
        if self._reactions_by_parts():
            return
        trial = Planner(self.system, self.known, self.catalogue, symmetry=False, detours=self.detours)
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
        used = {index for visit in chain for move in visit.moves for index in move.candidate.coefficients}
        first = self._open(self.system.unknowns[index] for index in used) - set(chain[0].together)
        if first and not self._route(self.with_cuts[-1], first):
            self._take(trial.visits[:before])
        self._take(chain)

    def _route(self, free_bodies: FreeBodies, wanted: set[Unknown]) -> bool:
        """The easiest of the routes with the fewest equations, and of the detours that are little longer."""
        search, targets = Search(free_bodies, self.known), mask_of(unknown.index for unknown in wanted)
        if self.catalogue.small:
            if (good := search.good(targets)) is None:
                return False
            routes = search.shortest(targets, good.bit_count()) or [good]
        else:
            routes = search.shortest(targets, len(wanted) + 4, 60) if free_bodies.limit and len(wanted) <= 40 else []
            if not routes and (free_bodies is self.with_cuts[-1] or not free_bodies.limit or self.system.pieces):
                free_bodies = self.with_halves if free_bodies.limit else free_bodies
                routes = list(filter(None, [Search(free_bodies, self.known).good(targets)]))
        if not routes:
            return False
        if self.system.pieces or routes[0].bit_count() > LONGEST_WEIGHED:
            return self._take(min((self._ordered(free_bodies, route) for route in routes), key=self._cost))
        if self.detours:
            routes += self._detours(search, targets, routes[0].bit_count())
        else:
            routes = [min(routes, key=lambda route: self._cost(self._ordered(free_bodies, route)))]
        orders = filter(None, (self._easiest(free_bodies, route) for route in dict.fromkeys(routes)))
        return self._take(list(min(orders, key=lambda order: order.effort).visits))

    def _detours(self, search: Search, targets: int, fewest: int) -> list[int]:
        """Routes by way of one support's reactions, which open the small side of a cut, or by plain cuts alone."""
        reactions = self._open(self.system.of_kind(UnknownKind.REACTION))
        supports = self.system.problem.supports
        extras = [[u.index] for u in sorted(reactions, key=lambda unknown: unknown.index)]
        extras += [[u.index for u in reactions if u.joints[0] == support.joint] for support in supports]
        searches = [search]
        if self.catalogue.small and search.free_bodies.limit:
            plain = self._free_bodies([self.system.whole, *self.catalogue.halves, *self.catalogue.singles], 3)
            searches.append(Search(plain, self.known))
        budget = DETOUR_BUDGET if self.catalogue.small else DETOUR_BUDGET // 10
        starts = dict.fromkeys(targets | mask_of(extra) for extra in [[], *extras])
        return [
            route
            for each in searches
            for start in starts
            for route in each.shortest(start, fewest + DETOUR, budget)[:2]
        ]

    def _zeros_on(self, free_bodies: FreeBodies, route: set[Unknown]) -> tuple[list[Visit], set[int]]:
        """The members of a route that are seen to be idle, and all that is known after them."""
        zeros = inspect(self.catalogue, route, self.known) if self.catalogue.small or not free_bodies.limit else []
        return zeros, self.known.union(unknown.index for visit in zeros for unknown in visit.found)

    def _unknowns(self, route: int) -> set[Unknown]:
        return {self.system.unknowns[index] for index in bits(route)}

    def _ordered(self, free_bodies: FreeBodies, route: int) -> list[Visit]:
        zeros, known = self._zeros_on(free_bodies, wanted := self._unknowns(route))
        return zeros + sweep(free_bodies, wanted, known, cheapest)

    def _easiest(self, free_bodies: FreeBodies, route: int) -> Order | None:
        zeros, known = self._zeros_on(free_bodies, wanted := self._unknowns(route))
        order = easiest(free_bodies, wanted, frozenset(known))
        return order and Order(order.effort + self._cost(zeros), (*zeros, *order.visits))

    def _cost(self, visits: list[Visit]) -> float:
        return sum(len(visit.moves) if visit.moves[0].rule else cost(self.catalogue, visit) for visit in visits)
