"""A check for a truss whose route leaves no sum to spare: its last cut, taken from the other side."""

from dataclasses import dataclass

from tutor.solving.execute import Ledger
from tutor.solving.free_bodies import FreeBodies, catalogue_of
from tutor.solving.moves import only_for
from tutor.solving.solution import Solution
from tutor.solving.steps import Step, StepKind
from tutor.solving.sweep import sweep, visit_to
from tutor.statics.candidate_sums import CandidateSum
from tutor.statics.forces import UnknownKind

_MOST_EXTRA = 4  # equations: a check should not be longer than the solution


@dataclass(frozen=True)
class OtherSide:
    reactions: Step  # those that only the check needs, from the whole truss
    check: Step


def other_side(solution: Solution) -> OtherSide | None:
    system, values, catalogue = solution.system, solution.values, catalogue_of(solution.system)
    if not solution.steps or solution.steps[-1].kind is not StepKind.SECTION or system.pieces or not catalogue.small:
        return None
    last = solution.steps[-1]
    body, sum_ = system.free_body(system.on.keys() - last.body.parts), last.equations[-1].sum
    missing = {f.unknown for f in body.forces if f.unknown and f.unknown not in values and sum_.of(f)}
    free_bodies, known = FreeBodies(catalogue, [system.whole]), {unknown.index for unknown in values}
    visits = [visit_to(free_bodies, system.whole, known, missing, _cost_to_explain)]
    if not missing or not missing.issubset(visits[0].found):  # then by way of other reactions
        visits = only_for(missing, sweep(free_bodies, system.of_kind(UnknownKind.REACTION), known))
    if len(visits) != 1 or not missing.issubset(visits[0].found) or len(visits[0].moves) > _MOST_EXTRA:
        return None
    ledger = Ledger()
    for unknown, value in values.items():
        ledger.take(unknown, value)
    return OtherSide(ledger.visit(visits[0]), Step(StepKind.CHECK, body, (ledger.check(body, sum_),)))


def _cost_to_explain(candidate: CandidateSum) -> float:
    """A sum of forces needs no axis explained, so it is taken wherever it will do."""
    return 0 if candidate.is_force_sum else candidate.cost
