"""Reasons not to tick a line that comes out true."""

from dataclasses import replace

from tutor.marking.diagnosis.causes import diagnosis
from tutor.marking.diagnosis.fitting import Comparison, Fit
from tutor.marking.diagnosis.search import Search
from tutor.marking.diagnosis.terms import WrittenSum
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.findings import Finding, Repair, Verdict
from tutor.marking.reading.statements import BodyKind
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import NOTHING, FitCost
from tutor.marking.truth import Kind, Quantity
from tutor.statics.forces import FreeBody, FreeBodyKind, UnknownKind


def doubt_about(right: Finding, plainest: Claim, search: Search) -> Finding | None:
    return _mislabelled(right, search) or _luck(right, search) or _coincidence(right, plainest, search)


def _mislabelled(right: Finding, search: Search) -> Finding | None:
    """A labelled equation must be that sum, on the body in hand."""
    claim, label, written = right.claim, right.claim.label, search.form(right.claim)
    if label is None or not label.firm or not label.is_definite or written is None or not written.named:
        return None
    if any(map(_is_in_no_candidate, written.named)):
        return None
    candidates = search.candidates
    reals = [candidates.real(b, sum_, claim) for b in _bodies(claim, search) for sum_ in candidates.labelled(b, label)]
    comparisons = [search.comparison(claim, written, real) for real in reals]
    if not comparisons:
        return None
    if any(_could_be(each, written, search) for each in comparisons) and not _is_another(claim, search):
        return None
    nearest = min(comparisons, key=lambda comparison: len(comparison.strangers))
    repair = Repair(SlipKind.OTHER, "label", quantity=next(iter(nearest.strangers), None))
    return Finding(Verdict.WRONG, claim, right.signs, repairs=(repair,), body=nearest.real.body, sum=nearest.real.sum)


def _is_in_no_candidate(quantity: Quantity) -> bool:
    """A two-force body stands in the model as a bar, so the sums on it alone are not among the candidates."""
    source = quantity.source
    return quantity.kind in (Kind.SIZE, Kind.PHANTOM) or bool(source and source.kind is UnknownKind.BAR and source.body)


def _bodies(claim: Claim, search: Search) -> list[FreeBody]:
    """A heading binds until its sums are done: both of a joint's, and the first of any other body's."""
    context, heading = search.context, search.context.heading
    everywhere = [body for _, body in search.candidates.bodies(claim, heading)] or [context.truth.system.whole]
    assert claim.label is not None
    if heading.kind is BodyKind.JOINT:
        done = context.sums_done
        binds = not claim.label.of_moments and claim.label not in done and len(done) < context.truth.problem.dimension
    else:
        binds = not context.sums_done
    if not (binds and heading.firm and heading.bodies) or claim.scope.setting:
        return everywhere
    other_side = [body for body in everywhere if heading.bars and set(heading.bars) <= set(body.unknowns)]
    return [*heading.bodies, *other_side]


def _could_be(comparison: Comparison, written: WrittenSum, search: Search) -> bool:
    """A force from outside the sum may have come in with an earlier equation for one that belongs."""
    absent = {term.quantity for term in comparison.wanted if term.quantity}
    equations = [set(entry.claim.quantities) for entry in search.context.notebook.entries if not entry.claim.subject]

    def came_in(stranger: Quantity) -> bool:
        is_idle = abs(stranger.value(comparison.real.worlds[0])) < NOTHING and stranger in comparison.slots
        return is_idle or any(stranger in named and not named.isdisjoint(absent) for named in equations)

    return all(map(came_in, comparison.strangers)) and (len(comparison.strangers) < len(written.named) or bool(absent))


def _is_another(claim: Claim, search: Search) -> bool:
    """Whether it is, term for term, a sum of the other kind or about another point."""
    own = search.fit(claim)
    if own and not own.repairs and (not own.lumped or own.slips or own.matched > 2):
        return False
    other = search.fit(replace(claim, label=None))
    if other is None or other.repairs or other.lumped or other.rescaled or other.matched < 3:
        return False
    assert claim.label is not None
    is_a_turned_axis = not claim.label.of_moments and other.real.sum.about is None
    return not is_a_turned_axis and other.real.sum not in search.candidates.labelled(other.real.body, claim.label)


def _luck(right: Finding, search: Search) -> Finding | None:
    """A labelled sum that balances, but only because its mistakes happen not to matter."""
    claim, written = right.claim, search.form(right.claim)
    if claim.label is None or not claim.label.firm or claim.subject or written is None or written.repeats:
        return None
    fit = search.fit(claim)
    if fit is None or not fit.repairs or not fit.matched or fit.slips or fit.cost > FitCost.BELIEVABLE:
        return None
    if _may_mean_another_sum(claim, written, fit, search) or _may_be_no_slip(right, fit, search):
        return None
    body, sum_ = fit.real.body, fit.real.sum
    return Finding(Verdict.WRONG, claim, right.signs, repairs=fit.repairs, body=body, sum=sum_, lucky=True)


def _may_mean_another_sum(claim: Claim, written: WrittenSum, fit: Fit, search: Search) -> bool:
    body, heading = fit.real.body, search.context.heading
    assert claim.label is not None
    if not search.candidates.is_pinned_down(body, claim.label):
        return True
    if any(quantity.kind is Kind.SIZE for quantity in written.named):
        return True
    if body.kind is FreeBodyKind.CUT:
        return any(force.resultant for force in body.forces)
    return bool(heading.bodies) and body not in heading.bodies


def _may_be_no_slip(right: Finding, fit: Fit, search: Search) -> bool:
    """Whether the repairs may only show that the student wrote the sum another way."""
    claim, repairs = right.claim, fit.repairs
    extras = [repair.quantity for repair in repairs if repair.kind == SlipKind.EXTRA_FORCE and repair.quantity]
    if any(abs(quantity.value(claim.worlds[0])) > NOTHING for quantity in extras):
        return True
    if len(repairs) > 1:
        # One term that stands for two forces, as by symmetry, looks like a wrong term and a missing one.
        kinds = {repair.kind for repair in repairs} - {SlipKind.SIGN, SlipKind.SENSE}
        return SlipKind.MISSING_FORCE in kinds and len(kinds) > 1
    is_of_an_unknown = repairs[0].force and repairs[0].force.unknown
    if not is_of_an_unknown and not extras:
        return True
    # One slip with other arrows is no proof, unless the sum leaves out a force that has not been found.
    return not claim.holds({**right.signs, **fit.signs}) and search.stands_on_known(claim, fit)


def _coincidence(right: Finding, plainest: Claim, search: Search) -> Finding | None:
    """A line that is true only on a stretched reading, when read plainly it is a real sum with one clear slip."""
    claim, arrows = right.claim, search.context.notebook.arrows
    is_plain = claim is plainest and arrows.loose.issuperset(right.reversed)
    if claim.subject or is_plain or claim.scope.setting is not plainest.scope.setting or plainest.strain:
        return None
    own = search.fit(claim)
    is_named_plainly = not claim.strain or claim.label is not None
    if own and own.is_exact and is_named_plainly:
        return None
    plain = search.fit(plainest)
    if not is_named_plainly:
        return diagnosis(plainest, search)[1]
    if plain is None or len(plain.repairs) != 1:
        return None
    is_clear = plain.matched >= (2 if claim.label else 3) and plain.cost < FitCost.CLEAR
    return diagnosis(plainest, search)[1] if is_clear else None
