"""The finding on one equality: about forces, about a position, or about nothing but its own numbers."""

from dataclasses import replace

from tutor.marking.diagnosis.candidates import Candidates
from tutor.marking.diagnosis.search import Search
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.context import Context
from tutor.marking.judging.equality import Equality
from tutor.marking.judging.findings import Finding, Repair, Verdict
from tutor.marking.judging.headings import CutKind
from tutor.marking.judging.interpretation import OpenNameError, claims_of
from tutor.marking.judging.locations import has_a_zero, solved_by_a_zero
from tutor.marking.judging.rounding import alike
from tutor.marking.reading import expressions as e
from tutor.marking.reading.statements import Senses, UnreadableError
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.truth import Kind, Truth
from tutor.marking.verdicts.chooser import VerdictChooser


def finding_on(equality: Equality, context: Context, candidates: Candidates) -> Finding:
    claims, search = claims_of(equality, context), Search(context, candidates)
    if not claims:
        return _meaningless(equality, context)
    if not (usable := [claim for claim in claims if claim.strain or claim.computable]):
        raise UnreadableError("value")
    plainest = usable[0]
    if not plainest.strain and plainest.is_empty:
        return Finding(Verdict.NOTE, plainest)
    if not plainest.strain and not plainest.quantities:
        arithmetic = [claim for claim in usable if not claim.quantities and not claim.strain]
        return _without_forces(arithmetic, equality, search)
    usable = [claim for claim in usable if claim.quantities and claim.computable]
    if not usable or (finding := VerdictChooser(usable, search).finding()) is None:
        raise OpenNameError(max(plainest.guesses, key=lambda name: plainest.guesses[name].strain, default=""))
    if finding.verdict is not Verdict.WRONG:
        return finding
    return _as_a_condition(usable, context) or _after_a_bad_cut(finding, context)


def _meaningless(equality: Equality, context: Context) -> Finding:
    """Its sense is one that the force cannot have, or its place is not on the structure."""
    claims = claims_of(replace(equality, senses=Senses()), context) if equality.senses.words else []
    if claims and claims[0].lone and not claims[0].strain:
        signs = next(context.notebook.arrows.options(claims[0].named))
        repair = Repair(SlipKind.SENSE, "direction", quantity=claims[0].lone)
        return Finding(Verdict.WRONG, claims[0], signs, repairs=(repair,))
    names = e.references(equality.left[0], equality.right[0])
    spellings = [name.spelling for name in names if isinstance(name, e.Name)]
    if equality.station or len(spellings) < len(names) or not spellings:
        raise UnreadableError("off-structure")
    raise OpenNameError(next((name for name in spellings if not context.names.is_force(name)), spellings[0]))


def _without_forces(claims: list[Claim], equality: Equality, search: Search) -> Finding:
    """Arithmetic earns a tick only as a real sum, as a real value, or as the equation for a position."""
    plainest, context = claims[0], search.context
    true = next((claim for claim in claims if claim.holds({})), None)
    if true is None and plainest.is_in_x:
        return _for_a_position(claims, context)
    if plainest.label and equality.is_balance and (finding := VerdictChooser(claims, search).finding()):
        fit = search.fit(finding.claim)
        is_a_real_sum = fit is not None and fit.matched > 0 and not fit.rescaled
        return finding if is_a_real_sum or finding.verdict is not Verdict.CORRECT else Finding(Verdict.NOTE, plainest)
    if true is not None:
        is_after_a_slip = any(entry.slips for entry in context.notebook.entries[-1:])  # so it may be real by luck
        is_real = _gives_a_real_value(true, context.truth) and not is_after_a_slip
        return Finding(Verdict.CORRECT if is_real else Verdict.NOTE, true)
    if any(replace(claim, right=e.split_unit(claim.right)[0], unit=None).holds({}) for claim in claims):
        return Finding(Verdict.NOTE, plainest)
    return Finding(Verdict.WRONG, plainest, repairs=(Repair(SlipKind.SOLVING),))


def _gives_a_real_value(claim: Claim, truth: Truth) -> bool:
    """Whether true arithmetic comes to a force of the structure, its whole load, or its count of unknowns."""
    world, quantities = claim.worlds[0], truth.unknowns.values()
    size = 0.0 if claim.scope.binding else abs(replace(claim, right=e.NOUGHT, unit=None).gap(world, {}).value)
    upright = sum(q.value(world) for q in quantities if q.kind is Kind.REACTION and q.line and q.line.y)
    real = (*(abs(quantity.value(world)) for quantity in quantities), upright, len(quantities))
    return bool(size) and any(alike(size, value) for value in real)


def _for_a_position(claims: list[Claim], context: Context) -> Finding:
    for claim in {(claim.left, claim.right): claim for claim in claims}.values():
        if found := solved_by_a_zero(context, claim):
            context.sought, context.is_solved = found.spots, False
            return Finding(Verdict.FOLLOWS if found.slips else Verdict.CORRECT, claim, slips=found.slips)
    if not context.sought:
        return Finding(Verdict.NOTE, claims[0])
    return Finding(Verdict.WRONG, claims[0], repairs=(Repair(SlipKind.SOLVING, "condition"),))


def _as_a_condition(claims: list[Claim], context: Context) -> Finding | None:
    """V = 0, written to find where the shear vanishes rather than to say that it always does."""
    zeros = [claim for claim in claims if claim.subject and claim.subject.is_a_function and e.is_nought(claim.right)]
    if not zeros:
        return None
    sought = [claim for claim in zeros if claim.subject and has_a_zero(context, claim.subject)]
    if not sought:
        return None if _is_said_of_this_place(zeros, context) else Finding(Verdict.NOTE, zeros[0])
    context.is_solved = False
    context.sought = tuple(claim.scope.setting for claim in sought if claim.scope.setting)
    has_a_formula = any(claim.subject in context.notebook.beliefs for claim in sought)
    return Finding(Verdict.CORRECT if has_a_formula else Verdict.NOTE, sought[0], is_condition=True)


def _is_said_of_this_place(zeros: list[Claim], context: Context) -> bool:
    heading = context.heading
    is_placed = (heading.firm and bool(heading.settings)) or heading.kind is CutKind.POINT
    return is_placed and not any(_has_its_zero_elsewhere(claim, context) for claim in zeros)


def _has_its_zero_elsewhere(claim: Claim, context: Context) -> bool:
    """The segment in hand already has its formula, so the student has gone back to an earlier one."""
    beliefs, subject = context.notebook.beliefs, claim.subject
    same_key = (other for other in beliefs if subject and other.is_a_function and other.key == subject.key)
    return subject in beliefs and any(has_a_zero(context, other) for other in same_key)


def _after_a_bad_cut(finding: Finding, context: Context) -> Finding:
    """A sum that leaves out just the members that the heading forgot follows from the heading."""
    left_out = {r.force.unknown for r in finding.repairs if r.force and r.kind is SlipKind.MISSING_FORCE}
    if finding.repairs and len(left_out) == len(finding.repairs) and left_out <= set(context.heading.uncut):
        return replace(finding, verdict=Verdict.FOLLOWS, repairs=(), slips=frozenset([context.heading_line]))
    return finding
