"""Of the routes to some unknowns that the search offers, choose one and put it in order."""

from tutor.solving.draft import Draft
from tutor.solving.effort import Ordering, easiest
from tutor.solving.free_bodies import FreeBodies
from tutor.solving.inspection import inspect
from tutor.solving.moves import Visit
from tutor.solving.search import RouteSearch, bits, mask_of
from tutor.solving.sweep import cheapest, cost, sweep
from tutor.statics.forces import Unknown

DETOUR = 2  # how many more equations than the fewest a route may take: a pin's two reactions
DETOUR_BUDGET = 200  # sets of unknowns to try for each detour
LONGEST_WEIGHED = 16  # a route with more equations is put in order greedily
# In a large structure, the search keeps close to what is asked:
_MOST_ASKED, _MOST_EXTRA, _SHORT_BUDGET = 40, 4, 60


def best_route(draft: Draft, free_bodies: FreeBodies, wanted: set[Unknown]) -> list[Visit]:
    """The easiest of the routes with the fewest equations, and of the detours that are little longer. Or none."""
    search, targets = RouteSearch(free_bodies, draft.known), mask_of(unknown.index for unknown in wanted)
    routes = _shortest(search, targets)
    is_last_chance = not free_bodies.limit or draft.system.pieces or free_bodies is draft.with_cuts[-1]
    if not routes and not draft.catalogue.small and is_last_chance:
        free_bodies = draft.with_halves if free_bodies.limit else free_bodies
        if good := RouteSearch(free_bodies, draft.known).good(targets):
            routes = [good]
    if not routes:
        return []

    def greedy_cost(route: int) -> float:
        return _cost(draft, _in_greedy_order(draft, free_bodies, route))

    fewest = routes[0].bit_count()
    if draft.system.pieces or fewest > LONGEST_WEIGHED:
        orders = (_in_greedy_order(draft, free_bodies, route) for route in routes)
        return min(orders, key=lambda visits: _cost(draft, visits))
    routes = routes + _detours(draft, search, targets, fewest) if draft.detours else [min(routes, key=greedy_cost)]
    weighed = filter(None, (_in_easiest_order(draft, free_bodies, route) for route in dict.fromkeys(routes)))
    return list(min(weighed, key=lambda order: order.effort).visits)


def _shortest(search: RouteSearch, targets: int) -> list[int]:
    if search.free_bodies.catalogue.small:
        if (good := search.good(targets)) is None:
            return []
        return search.shortest(targets, good.bit_count()) or [good]
    if search.free_bodies.limit and targets.bit_count() <= _MOST_ASKED:
        return search.shortest(targets, targets.bit_count() + _MOST_EXTRA, _SHORT_BUDGET)
    return []


def _detours(draft: Draft, search: RouteSearch, targets: int, fewest: int) -> list[int]:
    """Routes by way of one support's reactions, which open the small side of a cut, or by plain cuts alone."""
    reactions = draft.unfound(draft.reactions)
    extras = [[u.index] for u in sorted(reactions, key=lambda unknown: unknown.index)]
    extras += [[u.index for u in reactions if u.joints[0] == support.joint] for support in draft.problem.supports]
    searches = [search]
    if draft.catalogue.small and search.free_bodies.limit:
        searches.append(RouteSearch(draft.with_cuts_of(3), draft.known))
    budget = DETOUR_BUDGET if draft.catalogue.small else DETOUR_BUDGET // 10
    starts = dict.fromkeys(targets | mask_of(extra) for extra in [[], *extras])
    return [
        route for each in searches for start in starts for route in each.shortest(start, fewest + DETOUR, budget)[:2]
    ]


def _zeros_on(draft: Draft, free_bodies: FreeBodies, route: int) -> tuple[set[Unknown], list[Visit], set[int]]:
    """A route's unknowns, the visits that show some to be idle at a glance, and all that is known after those."""
    wanted = {draft.system.unknowns[index] for index in bits(route)}
    zeros = inspect(draft.catalogue, wanted, draft.known) if draft.catalogue.small or not free_bodies.limit else []
    return wanted, zeros, draft.known.union(unknown.index for visit in zeros for unknown in visit.found)


def _in_greedy_order(draft: Draft, free_bodies: FreeBodies, route: int) -> list[Visit]:
    wanted, zeros, known = _zeros_on(draft, free_bodies, route)
    return zeros + sweep(free_bodies, wanted, known, cheapest)


def _in_easiest_order(draft: Draft, free_bodies: FreeBodies, route: int) -> Ordering | None:
    wanted, zeros, known = _zeros_on(draft, free_bodies, route)
    order = easiest(free_bodies, wanted, frozenset(known))
    return order and Ordering(order.effort + _cost(draft, zeros), (*zeros, *order.visits))


def _cost(draft: Draft, visits: list[Visit]) -> float:
    return sum(len(visit.moves) if visit.moves[0].rule else cost(draft.catalogue, visit) for visit in visits)
