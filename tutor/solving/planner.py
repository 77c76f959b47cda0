"""The teaching priorities, which `PRIORITIES` at the end lists in order. `fall_backs.py` has what they fall back on."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.solving.draft import Draft
from tutor.solving.fall_backs import FOR_ALL, FOR_ONE_HALF, advance, find_a_few, reactions_from_outside
from tutor.solving.free_bodies import AlongAxes, Catalogue, catalogue_of
from tutor.solving.inspection import inspect
from tutor.solving.moves import Move, Visit, joined, only_for
from tutor.solving.simultaneous import along_axes
from tutor.solving.steps import Rule
from tutor.solving.sweep import is_turned, sweep, walk
from tutor.statics.equilibrium import rigid_freedoms
from tutor.statics.forces import Unknown
from tutor.statics.system import System

Targets = Collection[Unknown]
Priority = tuple[Callable[[Draft, Targets], bool], Callable[[Draft, Targets], None]]  # when, and what to do then

_NARROW_BASE = 0.7  # of its size: a truss whose supports are closer together than this stands out from them


@dataclass(frozen=True)
class Plan:
    visits: tuple[Visit, ...]
    catalogue: Catalogue

    @cached_property
    def moves(self) -> list[Move]:
        return [move for visit in self.visits for move in visit.moves]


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
        self.known, self.catalogue, self.detours = frozenset(known), catalogue or catalogue_of(system), detours
        self.symmetry = self.catalogue.symmetry if symmetry else None

    def plan(self, targets: Targets) -> Plan:
        draft = Draft(self.catalogue, self.known, self.symmetry, detours=self.detours)
        for applies, tactic in PRIORITIES:
            if applies(draft, targets):
                tactic(draft, targets)
        return Plan(joined(draft.visits), self.catalogue)


# Conditions


def _is_a_hinged_beam(draft: Draft, targets: Targets) -> bool:
    return bool(targets) and draft.problem.kind == "beam" and len(draft.system.pieces) > 1


def _is_everything(draft: Draft, targets: Targets) -> bool:
    return len(set(targets)) == len(draft.system.unknowns)


def _are_reactions_first(draft: Draft, targets: Targets) -> bool:
    """By the problem's convention, or because a question on a few members of a truss asks for them all anyway."""
    is_part_of_a_truss = not draft.system.pieces and not _is_everything(draft, targets)
    are_all_asked = set(targets).issuperset(draft.reactions)
    return draft.problem.conventions.reactions == "first" or (is_part_of_a_truss and are_all_asked)


def _are_all_zeros_wanted(draft: Draft, targets: Targets) -> bool:
    return _is_everything(draft, targets) or draft.problem.wanted.zero_force


def _is_a_whole_truss(draft: Draft, targets: Targets) -> bool:
    return _is_everything(draft, targets) and not draft.system.pieces


def _is_a_whole_symmetric_truss(draft: Draft, targets: Targets) -> bool:
    return _is_a_whole_truss(draft, targets) and _is_symmetric(draft, targets)


def _is_no_whole_truss(draft: Draft, targets: Targets) -> bool:
    return not _is_a_whole_truss(draft, targets)


def _is_symmetric(draft: Draft, targets: Targets) -> bool:
    return draft.symmetry is not None


def _has_provisional_visits(draft: Draft, targets: Targets) -> bool:
    return draft.provisional > 0


def _is_in_space(draft: Draft, targets: Targets) -> bool:
    return draft.problem.dimension == 3


# Tactics


def _settle_horizontal_forces(draft: Draft, targets: Targets) -> None:
    """So that none turns up unexplained on a later free body. Those that an inclined roller governs must wait."""
    along = [force for force in draft.system.forces if force.vector.x]
    level = {force.unknown for force in along if force.unknown and not force.vector.y}
    whole = AlongAxes(draft.catalogue, [draft.system.whole], "x")
    parts = AlongAxes(draft.catalogue, [body for body in draft.catalogue.singles if len(body.parts) == 1], "x")
    visits = sweep(whole, level, draft.known) + sweep(parts, level, draft.known)
    if all(force.unknown in level for force in along):  # nothing pushes along it, and one remark settles them all
        visits = [_by_inspection(visit, Rule.NO_AXIAL_LOAD) for visit in visits]
    else:
        draft.provisional = len(visits)
    draft.take(visits)


def _by_inspection(visit: Visit, rule: Rule) -> Visit:
    return replace(visit, moves=tuple(replace(move, rule=rule) for move in visit.moves))


def _find_reactions(draft: Draft, targets: Targets) -> None:
    if not draft.system.pieces:
        reactions_from_outside(draft)
    find_a_few(draft, draft.reactions)


def _spot_zero_force_members(draft: Draft, targets: Targets) -> None:
    draft.take(inspect(draft.catalogue, set(draft.system.unknowns), draft.known))


def _start_at_the_tip_or_supports(draft: Draft, targets: Targets) -> None:
    if not (from_the_tip := _from_the_tip(draft)):
        reactions_from_outside(draft)
    elif draft.problem.method != "sections" and not draft.symmetry:
        draft.take(from_the_tip)


def _from_the_tip(draft: Draft) -> list[Visit]:
    """The joints of a truss that stands out from its supports, if they can be solved in turn with no reaction."""
    problem = draft.problem
    held = [[float(part) for part in problem.joints[support.joint]] for support in problem.supports]
    spread = max(max(axis) - min(axis) for axis in zip(*held, strict=True))
    overhangs = spread < _NARROW_BASE * problem.size or len({place[0] for place in held}) == 1
    if not overhangs and len(draft.reactions) <= rigid_freedoms(problem.dimension):
        return []
    wanted = draft.unfound(draft.system.unknowns)
    visits = walk(draft.among(draft.catalogue.singles), wanted, draft.known)
    has_plain_reactions = len(draft.reactions) == 3 and problem.dimension == 2
    if draft.detours and has_plain_reactions and any(map(is_turned, visits)):
        return []  # they are wanted anyway, and may spare the turned axis
    return visits if sum(len(visit.found) for visit in visits) == len(wanted) else []


def _walk_one_half(draft: Draft, targets: Targets) -> None:
    assert draft.symmetry is not None
    while not (half := _one_half(draft, targets)).isdisjoint(draft.symmetry.images):
        advance(draft, half, FOR_ONE_HALF)


def _take_the_shortest_route(draft: Draft, targets: Targets) -> None:
    find_a_few(draft, _one_half(draft, targets))


def _one_half(draft: Draft, targets: Targets) -> set[Unknown]:
    """The targets, with only one of each mirrored pair: on the side where the others lie, or else the left."""
    wanted = draft.unfound(targets)
    if draft.symmetry is None:
        return wanted
    images, right = draft.symmetry.images, draft.symmetry.right
    paired = {unknown for unknown in wanted if unknown in images}
    free = {unknown for unknown in paired if images[unknown].unknown.index in draft.known}
    doubled = {unknown for unknown in paired if images[unknown].unknown in wanted}
    alone = paired - free - doubled
    return wanted - free - (doubled - right if len(alone & right) > len(alone - right) else doubled & right)


def _mirror_the_other_half(draft: Draft, targets: Targets) -> None:
    assert draft.symmetry is not None
    wanted = draft.unfound(targets)
    if images := [i for i in draft.symmetry.images.values() if i.unknown in wanted and i.source.index in draft.known]:
        draft.take([Visit(draft.system.whole, (), images=tuple(images))])


def _walk_the_rest(draft: Draft, targets: Targets) -> None:
    while wanted := draft.unfound(targets):
        advance(draft, wanted, FOR_ALL)


def _drop_what_nothing_needs(draft: Draft, targets: Targets) -> None:
    provisional, later = draft.visits[: draft.provisional], draft.visits[draft.provisional :]
    shown = {*targets, *(unknown for visit in later for unknown in visit.body.unknowns)}
    draft.visits = only_for(shown, provisional) + later


def _prefer_sums_along_the_axes(draft: Draft, targets: Targets) -> None:
    draft.visits = along_axes(draft.catalogue, draft.visits, draft.given, draft.detours)


PRIORITIES: tuple[Priority, ...] = (
    (_is_a_hinged_beam, _settle_horizontal_forces),
    (_are_reactions_first, _find_reactions),
    (_are_all_zeros_wanted, _spot_zero_force_members),
    (_is_a_whole_truss, _start_at_the_tip_or_supports),
    (_is_a_whole_symmetric_truss, _walk_one_half),
    (_is_no_whole_truss, _take_the_shortest_route),
    (_is_symmetric, _mirror_the_other_half),
    (_is_a_whole_truss, _walk_the_rest),
    (_has_provisional_visits, _drop_what_nothing_needs),
    (_is_in_space, _prefer_sums_along_the_axes),
)
