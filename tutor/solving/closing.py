"""Choose the closing check: a short, natural sum that the solution has not used, in forces that it has found."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal

from tutor.exact import Exact, precise
from tutor.solving.planner import Plan
from tutor.statics.candidate_sums import CandidateSum, SumStyle
from tutor.statics.forces import NOTHING, FreeBody, FreeBodyKind, Numbers, Unknown, UnknownKind
from tutor.statics.linear import eliminate, rank

_NATURAL = (SumStyle.AXIS, SumStyle.JOINT, SumStyle.FAR_JOINT, SumStyle.LINE)
_MOST_TRACED = 24  # free bodies
# Counted in terms of an equation:
_CREDIT_EACH = 2  # for each earlier result that it leans on
_MOST_CREDIT = 8.0  # for leaning on them all
_IMPLIED = 2.5  # a sum that follows from those used on its free body, and so tests only the arithmetic
_IMPLIED_ON_A_PIECE = 7.0  # where another piece, or the whole, would test the pins between them
_TRIVIAL = 9.0  # one force against another on a piece or the whole, which would pass with a load left out
_OFF_THE_FIGURE = 3.0  # a point that is not on the free body
_RESOLVED = 2.0  # for each sloping force in the moments on a section
_LEVEL = 5.0  # the horizontal sum on the whole, which leaves out most loads and reactions
_UNTESTED = 5.0  # a hinged beam's reaction is left in no sum but its own
_UNUSED_JOINT = -1.5  # the check that a reader expects

_Shape = tuple[tuple[int, float], ...]
_Twins = Mapping[int, tuple[int, int]]  # for a force found by symmetry, the one that it was taken from, and the sign


@precise
def closing_check(plan: Plan, values: Mapping[Unknown, Exact]) -> CandidateSum | None:
    """Best is one that leans on the most earlier results, for the fewest terms."""
    nonzero = {unknown.index for unknown, value in values.items() if value}
    twins, sources = _twins(plan), dict[int, int]()
    used: dict[FreeBody, list[CandidateSum]] = {}
    for move in plan.moves:
        used.setdefault(move.candidate.body, []).append(move.candidate)
        sources[move.finds.index] = _sources(move.candidate.coefficients, sources, twins) | 1 << move.finds.index
    # Moments do test a pair that symmetry gave, so they may repeat the shape of its force sum.
    shapes = {(_shape(move.candidate, nonzero, twins), bool(move.candidate.pair)) for move in plan.moves}
    worked, best = len(sources), []
    for candidate in _natural_sums(plan, values, used):
        shape = _shape(candidate, nonzero, twins)
        if not shape or (shape, False) in shapes or (shape, candidate.is_force_sum) in shapes:
            continue
        reach = _tested(candidate, plan, twins) or _sources((i for i, _ in shape), sources, twins).bit_count()
        credit = min(_CREDIT_EACH, _MOST_CREDIT / worked) * reach
        effort = _effort(plan, candidate, [earlier.gains for earlier in used.get(candidate.body, [])])
        if _leaves_out_a_reaction(plan, candidate, nonzero):
            effort += _UNTESTED
        best.append(((reach < worked / 2, effort - credit), candidate))
    return min(best, key=lambda item: item[0], default=(None, None))[1]


def _natural_sums(
    plan: Plan, values: Mapping[Unknown, Exact], used: Mapping[FreeBody, list[CandidateSum]]
) -> Iterator[CandidateSum]:
    """Those in known forces only, and not at a joint whose sums are all spent."""
    known = {unknown.index for unknown in values}
    for body in _free_bodies(plan, values):
        if body.kind is FreeBodyKind.JOINT and len(used.get(body, [])) == plan.catalogue.system.problem.dimension:
            continue
        for candidate in plan.catalogue.promising(body):
            if candidate.style in _NATURAL and known.issuperset(candidate.coefficients):
                yield candidate


def _leaves_out_a_reaction(plan: Plan, candidate: CandidateSum, nonzero: set[int]) -> bool:
    """On a hinged beam, one that no other sum has used either, so that a slip in it would never show."""
    system = plan.catalogue.system
    if system.problem.kind != "beam" or len(system.pieces) < 2:
        return False
    used = {index for move in plan.moves for index in move.candidate.coefficients if index != move.finds.index}
    reactions = {unknown.index for unknown in system.of_kind(UnknownKind.REACTION) if not unknown.is_moment}
    return bool((reactions & nonzero) - used - candidate.coefficients.keys())


def _tested(candidate: CandidateSum, plan: Plan, twins: _Twins) -> int | None:
    """In how many earlier sums a slip would show. None if some were solved together, or there are very many.

    The check is a combination of those sums, found by taking them out of it from the last to the first.
    """
    if len(plan.visits) > _MOST_TRACED or any(visit.letters for visit in plan.visits):
        return None
    rest, count = _folded(candidate, twins), 0
    for move in reversed(plan.moves):
        if abs(rest.get(move.finds.index, Decimal(0))) > NOTHING:
            eliminate(rest, _folded(move.candidate, twins), move.finds.index)
            count += 1
    return count


def _folded(candidate: CandidateSum, twins: _Twins) -> dict[int, Decimal]:
    """Its coefficients, with each force that symmetry gave put in terms of the one that it was taken from."""
    shares: dict[int, Decimal] = {}
    for index, value in candidate.coefficients.items():
        source, sign = twins.get(index, (index, 1))
        shares[source] = shares.get(source, 0) + sign * value
    return shares


def _effort(plan: Plan, candidate: CandidateSum, used: list[Numbers]) -> float:
    """`used` are the sums already taken on its free body."""
    system, kind = plan.catalogue.system, candidate.body.kind
    effort = candidate.cost + 2 * candidate.penalty
    is_of_note = system.pieces or kind is FreeBodyKind.WHOLE
    if is_of_note and candidate.is_force_sum and len(candidate.coefficients) + candidate.loads <= 2:
        effort += _TRIVIAL
    if kind is FreeBodyKind.SECTION and not candidate.is_force_sum and system.problem.dimension == 2:
        effort += _RESOLVED * candidate.sloping
    if kind is FreeBodyKind.WHOLE and candidate.is_along("x") and not used and not system.pieces:
        effort += _LEVEL
    if candidate.style is SumStyle.FAR_JOINT:
        effort += _OFF_THE_FIGURE
    if not used:
        is_truss_joint = kind is FreeBodyKind.JOINT and not system.pieces
        return effort + (_UNUSED_JOINT if is_truss_joint else plan.catalogue.price(candidate.body))
    if rank([*used, candidate.gains]) > len(used):
        return effort
    return effort + (_IMPLIED_ON_A_PIECE if kind is FreeBodyKind.PART else _IMPLIED)


def _twins(plan: Plan) -> _Twins:
    pairs = (move.candidate.pair for move in plan.moves if move.candidate.pair)
    images = (image for visit in plan.visits for image in visit.images)
    twins = {twin.index: (found.index, 1) for found, twin in pairs}
    return twins | {image.unknown.index: (image.source.index, image.sign) for image in images}


def _sources(indices: Iterable[int], sources: Mapping[int, int], twins: _Twins) -> int:
    """The results that these forces lean on, as a bit mask."""
    mask = 0
    for index in indices:
        mask |= sources.get(twins[index][0] if index in twins else index, 0)
    return mask


def _shape(candidate: CandidateSum, counted: set[int], twins: _Twins) -> _Shape:
    """The same for two sums that say the same thing about the forces, and empty for one that symmetry alone meets."""
    terms = sorted(item for item in _folded(candidate, twins).items() if item[0] in counted and abs(item[1]) > NOTHING)
    return tuple((index, float(value / terms[0][1])) for index, value in terms)


def _free_bodies(plan: Plan, values: Mapping[Unknown, Exact]) -> Iterator[FreeBody]:
    """The free bodies used, the whole, each joint or piece, and the other side of each cut."""
    system = plan.catalogue.system
    visited = [visit.body for visit in plan.visits]
    listed = [*visited, system.whole, *(body for body in plan.catalogue.singles if len(body.parts) == 1)]
    if plan.catalogue.small:
        listed += [
            system.free_body(system.on.keys() - body.parts) for body in visited if body.kind is FreeBodyKind.SECTION
        ]
    return (body for body in dict.fromkeys(listed) if any(unknown in values for unknown in body.unknowns))
