"""The ways to find some unknowns, in the order in which they are tried. The lists are at the end."""

from collections.abc import Callable, Collection, Sequence

from tutor.errors import TutorError
from tutor.solving.draft import Draft
from tutor.solving.effort import plainest
from tutor.solving.moves import Visit, only_for
from tutor.solving.routes import best_route
from tutor.solving.simultaneous import carry_letters
from tutor.solving.sweep import cheapest, is_turned, sweep, walk
from tutor.statics.assembly import linked_parts
from tutor.statics.forces import Unknown, UnknownKind

# When it may be tried, and the way itself, which adds visits to the draft and says whether it found anything.
FallBack = tuple[Callable[[Draft], bool], Callable[[Draft, set[Unknown]], bool]]

_MOST_NEAR = 24  # unknowns of a large truss through which a cut is sought
_MOST_REACTIONS_TOGETHER = 6


def advance(draft: Draft, wanted: set[Unknown], ways: Sequence[FallBack]) -> bool:
    """Go one stage towards the wanted unknowns, by the first way that finds anything."""
    return any(applies(draft) and way(draft, wanted) for applies, way in ways)


def find_a_few(draft: Draft, targets: Collection[Unknown]) -> None:
    if draft.system.pieces and not draft.catalogue.small:
        _piece_by_piece(draft, targets)
    while wanted := draft.unfound(targets):
        advance(draft, wanted, FOR_A_FEW)


def reactions_from_outside(draft: Draft) -> bool:
    """From the whole, and from the halves of a three-hinged truss."""
    before, reactions = len(draft.known), draft.reactions
    draft.take(sweep(draft.outer, draft.unfound(reactions), draft.known))
    if draft.unfound(reactions) and (draft.catalogue.halves or len(reactions) <= _MOST_REACTIONS_TOGETHER):
        draft.take(carry_letters(draft.outer, draft.known, reactions))
        draft.take(sweep(draft.outer, draft.unfound(reactions), draft.known))
    return len(draft.known) > before


def _piece_by_piece(draft: Draft, targets: Collection[Unknown]) -> None:
    """For a long chain of pieces, which is too much to search: solve them in turn, and keep what is needed."""
    parts = draft.among(body for body in draft.catalogue.singles if len(body.parts) == 1)
    draft.take(only_for(targets, sweep(parts, draft.unfound(draft.system.unknowns), set(draft.known))))


# Conditions


def _always(draft: Draft) -> bool:
    return True


def _is_by_joints(draft: Draft) -> bool:
    return draft.problem.method == "joints" and not draft.system.pieces


def _has_halves(draft: Draft) -> bool:
    return bool(draft.catalogue.halves)


def _is_by_joints_and_has_halves(draft: Draft) -> bool:
    return _is_by_joints(draft) and _has_halves(draft)


# Ways to a few unknowns


def _route_with_no_cut(draft: Draft, wanted: set[Unknown]) -> bool:
    return draft.take(best_route(draft, draft.uncut, wanted))


def _route_with_cuts(draft: Draft, wanted: set[Unknown]) -> bool:
    return any(draft.take(best_route(draft, free_bodies, wanted)) for free_bodies in draft.with_cuts)


def _reactions_by_halves(draft: Draft, wanted: set[Unknown]) -> bool:
    return reactions_from_outside(draft)


def _all_in_reach_then_a_letter(draft: Draft, wanted: set[Unknown]) -> bool:
    """Find what can be found, then carry a letter, and keep just the equations that the letter's chain needs."""
    trial, unknowns = Draft(draft.catalogue, draft.known, detours=draft.detours), draft.system.unknowns
    while trial.take(sweep(draft.uncut, trial.unfound(unknowns), trial.known)) or (
        trial.unfound(wanted) and _one_cut(trial, trial.unfound(unknowns))
    ):
        pass
    if not trial.unfound(wanted):
        return draft.take(trial.visits)
    chain = _chain_of_letters(trial)
    used = {unknowns[index] for visit in chain for move in visit.moves for index in move.candidate.coefficients}
    if first := draft.unfound(used) - set(chain[0].together):
        draft.take(best_route(draft, draft.with_cuts[-1], first) or trial.visits)
    return draft.take(chain)


# Ways through a whole truss


def _joints_in_turn(draft: Draft, wanted: set[Unknown]) -> bool:
    visits = _walk(draft, wanted)
    return draft.take(_through_the_links(draft, visits) or visits)


def _joints_of_one_half(draft: Draft, half: set[Unknown]) -> bool:
    """A member on the axis waits for the other half, sooner than turn the axes to do without it."""
    assert draft.symmetry is not None
    visits = _walk(draft, half)
    while len(visits) > 1 and is_turned(visits[-1]) and draft.symmetry.images.keys().isdisjoint(visits[-1].found):
        visits.pop()
    return draft.take(visits)


def _walk(draft: Draft, wanted: set[Unknown]) -> list[Visit]:
    if draft.problem.method == "sections" and draft.catalogue.small:
        return sweep(draft.with_cuts[0], wanted, set(draft.known), plainest)
    return walk(draft.uncut, wanted, draft.known)


def _through_the_links(draft: Draft, joints: list[Visit]) -> list[Visit]:
    """A compound truss is cut through its three links, sooner than entered at a joint with three unknowns."""
    problem = draft.problem
    is_free_to = draft.detours and problem.method == "auto" and draft.catalogue.small and problem.dimension == 2
    if not is_free_to or not joints or len(draft.unfound(joints[0].body.unknowns)) <= 2:
        return []
    cuts = draft.among(map(draft.system.free_body, linked_parts(problem)))
    visits = sweep(cuts, draft.unfound(draft.system.of_kind(UnknownKind.BAR)), set(draft.known), plainest)[:1]
    return [visit for visit in visits if len(visit.moves) == len(visit.body.cut_bars) == 3]


def _one_cut(draft: Draft, wanted: set[Unknown]) -> bool:
    """Where the joints are stuck, as in a compound truss."""
    if not draft.catalogue.small:
        begun = (body for body in draft.catalogue.singles if len(draft.unfound(body.unknowns)) < len(body.unknowns))
        frontier = {unknown for body in begun for unknown in body.unknowns}
        wanted = set(sorted(wanted & frontier, key=lambda unknown: unknown.index)[:_MOST_NEAR])
    ranking = plainest if draft.detours else cheapest
    return any(draft.take(sweep(cuts, wanted, set(draft.known), ranking)[:1]) for cuts in draft.with_cuts)


def _carry_a_letter(draft: Draft, wanted: set[Unknown]) -> bool:
    return draft.take(_chain_of_letters(draft))


def _chain_of_letters(draft: Draft) -> list[Visit]:
    """The last resort, so it is an error if there is none."""
    free_bodies = draft.with_cuts[0] if draft.system.pieces and draft.catalogue.small else draft.with_halves
    if not (chain := carry_letters(free_bodies, draft.known, draft.system.unknowns)):
        raise TutorError("this structure is too close to a critical form to solve")
    return chain


def _either_half(draft: Draft, half: set[Unknown]) -> bool:
    return advance(draft, draft.unfound(draft.system.unknowns), FOR_ALL)


FOR_A_FEW: tuple[FallBack, ...] = (
    (_is_by_joints, _route_with_no_cut),
    (_is_by_joints_and_has_halves, _reactions_by_halves),
    (_always, _route_with_cuts),
    (_has_halves, _reactions_by_halves),
    (_always, _all_in_reach_then_a_letter),
)
FOR_ALL: tuple[FallBack, ...] = (
    (_always, _joints_in_turn),
    (_always, _one_cut),
    (_always, _carry_a_letter),
)
FOR_ONE_HALF: tuple[FallBack, ...] = (
    (_always, _joints_of_one_half),
    (_always, _one_cut),
    (_always, _either_half),
)
