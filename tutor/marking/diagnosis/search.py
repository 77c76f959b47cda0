"""Find the real sum that an equation is nearest to."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from tutor.marking import tolerances as tol
from tutor.marking.diagnosis.candidates import Candidates
from tutor.marking.diagnosis.fitting import Comparison, Fit
from tutor.marking.diagnosis.sums import RealSum
from tutor.marking.diagnosis.terms import WrittenSum, written_sum
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.context import Context
from tutor.marking.tolerances import FitCost
from tutor.statics.forces import FreeBody


@dataclass
class Search:
    """For one equality, so that each reading of it is fitted once."""

    context: Context
    candidates: Candidates
    _fits: dict[Claim, Fit | None] = field(default_factory=dict)
    _written: dict[Claim, WrittenSum | None] = field(default_factory=dict)

    def form(self, claim: Claim) -> WrittenSum | None:
        if claim not in self._written:
            self._written[claim] = written_sum(claim)
        return self._written[claim]

    def fit(self, claim: Claim) -> Fit | None:
        if claim not in self._fits:
            self._fits[claim] = self._best_fit(claim)
        return self._fits[claim]

    def comparison(self, claim: Claim, written: WrittenSum, real: RealSum) -> Comparison:
        return Comparison(claim, written, real, self.context.notebook, self.context.may_infer)

    def _best_fit(self, claim: Claim) -> Fit | None:
        best = None
        most = tol.LIKELY_SUMS if claim.strain else tol.MOST_SUMS
        for index, (cost, comparison) in enumerate(islice(self._queue(claim), most)):
            if best is not None and best.rank <= cost:
                continue
            fit = comparison.best(rescaled=index < tol.LIKELY_SUMS)
            if fit is None or (claim.subject and not fit.repairs and not self.stands_on_known(claim, fit)):
                continue
            is_plain = not fit.repairs and fit.cost < 1
            fit = replace(fit, cost=fit.cost + cost)
            if best is not None and not self._may_overrule(claim, best, fit):
                continue
            if is_plain:
                return fit
            best = fit if best is None or fit.rank < best.rank else best
        return best

    def _queue(self, claim: Claim) -> Iterator[tuple[float, Comparison]]:
        """The sums worth a close look. Those on the body in hand come first, and are usually enough."""
        if (written := self.form(claim)) is None or not (written.named or claim.label):
            return
        heading = self.context.heading
        bodies = self.candidates.bodies(claim, heading)
        here = self._comparisons(claim, written, [entry for entry in bodies if entry[1] in heading.bodies])
        yield from _likeliest_first([entry for entry in here if not entry[1].strangers], allowed=0)
        elsewhere = self._comparisons(claim, written, [entry for entry in bodies if entry[1] not in heading.bodies])
        allowed = tol.MOST_REPAIRS if claim.label else int(len(written.named) > 1)
        yield from _likeliest_first([*(entry for entry in here if entry[1].strangers), *elsewhere], allowed)

    def _comparisons(
        self, claim: Claim, written: WrittenSum, bodies: list[tuple[float, FreeBody]]
    ) -> list[tuple[float, Comparison]]:
        return [(cost, self.comparison(claim, written, real)) for cost, real in self.candidates.sums(claim, bodies)]

    def _may_overrule(self, claim: Claim, best: Fit, fit: Fit) -> bool:
        """The heading may be left over from an earlier step, but it takes a clear match to overrule it."""
        heading = self.context.heading
        is_other_side = bool(heading.bars) and set(heading.bars) <= set(fit.real.body.unknowns) and fit.matched > 2
        if not heading.firm or best.real.body not in heading.bodies or fit.real.body in heading.bodies or is_other_side:
            return True
        is_fresh = claim.label is not None and not self.context.sums_done
        return not fit.lumped and fit.matched >= 2 and not is_fresh

    def stands_on_known(self, claim: Claim, fit: Fit) -> bool:
        """Whether the student had a value for every force that they did not name in a sum."""
        truth, notebook = self.context.truth, self.context.notebook
        acting = (force.unknown for force, levers in fit.real.levers.items() if levers[0].coefficient)
        others = (truth.unknowns[unknown] for unknown in acting if unknown is not None and unknown in truth.unknowns)
        named = {quantity.source for quantity in claim.quantities}
        return all(q.unknown in named or notebook.belief(q) or not q.value(claim.worlds[0]) for q in others)


def _likeliest_first(entries: list[tuple[float, Comparison]], allowed: int) -> list[tuple[float, Comparison]]:
    """Without those that lack more than `allowed` of the forces named."""

    def distance(entry: tuple[float, Comparison]) -> float:
        cost, comparison = entry
        return cost + len(comparison.strangers) + FitCost.UNLIKENESS * comparison.unlikeness

    return sorted((entry for entry in entries if len(entry[1].strangers) <= allowed), key=distance)
