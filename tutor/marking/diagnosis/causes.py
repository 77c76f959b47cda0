"""The likeliest cause of a wrong line."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from tutor.marking.diagnosis.fitting import Fit
from tutor.marking.diagnosis.search import Search
from tutor.marking.judging.algebra import Trigonometry, unit_ratio
from tutor.marking.judging.claims import Claim, LinearEquation, Signs
from tutor.marking.judging.elimination import derivation, sources
from tutor.marking.judging.findings import Finding, Repair, Verdict
from tutor.marking.judging.notebook import Entry, Notebook
from tutor.marking.judging.rounding import Rough, carried
from tutor.marking.judging.signs import drawings
from tutor.marking.reading.expressions import numbers_in, signed_number
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import CAP, CARRIED, UNIT_SLIPS, FitCost
from tutor.marking.truth import Kind, Quantity, World
from tutor.statics.forces import FreeBodyKind

_InSolving = Literal["rounding", "radians", "arithmetic", "restated"]


def diagnosis(claim: Claim, search: Search) -> tuple[float, Finding]:
    """With how far-fetched the explanation is, so that readings of the line can be compared."""
    notebook = search.context.notebook
    options = list(drawings(claim, notebook, may_infer=search.context.may_infer))
    wrong = Finding(Verdict.WRONG, claim, options[0])
    if phantom := next((quantity for quantity in claim.quantities if quantity.kind is Kind.PHANTOM), None):
        return FitCost.NO_SUCH_FORCE, replace(
            wrong, repairs=(Repair(SlipKind.EXTRA_FORCE, phantom.key, quantity=phantom),)
        )
    if claim.subject and (repair := _in_a_result(claim, options, notebook)):
        return 0.0, replace(wrong, repairs=(repair,))
    if claim.resolves:
        if not any(_holds_if_swapped(claim, signs) for signs in options):
            return FitCost.UNEXPLAINED, wrong
        whole = next(quantity for quantity in claim.quantities if quantity.of is None)
        return 0.0, replace(wrong, repairs=(Repair(SlipKind.SIN_COS, quantity=whole),))
    return _in_the_working(wrong, search)


def _in_the_working(wrong: Finding, search: Search) -> tuple[float, Finding]:
    """A slip in setting up a sum, or else in the student's own algebra."""
    claim, fit = wrong.claim, search.fit(wrong.claim)
    is_labelled = claim.label and claim.label.firm
    own_algebra = None if is_labelled else _against_own_work(claim, wrong.signs, search.context.notebook)
    if fit and _is_believable(claim, fit, search) and not (own_algebra and (claim.subject or fit.matched < 2)):
        drawn = {quantity: fit.signs.get(quantity, sign) for quantity, sign in wrong.signs.items()}
        body, sum_ = fit.real.body, fit.real.sum
        found = replace(wrong, signs=drawn, repairs=fit.repairs, slips=fit.slips, body=body, sum=sum_, is_working=True)
        return fit.cost, found
    if own_algebra:
        return FitCost.OWN_ALGEBRA, replace(
            wrong, repairs=(Repair(SlipKind.SOLVING, own_algebra, quantity=claim.subject),)
        )
    if not claim.quantities and not claim.label:
        return FitCost.BARE_ARITHMETIC, replace(wrong, repairs=(Repair(SlipKind.SOLVING),))
    return FitCost.UNEXPLAINED, wrong


def _holds_if_swapped(claim: Claim, signs: Signs) -> bool:
    world = claim.worlds[0]
    row = claim.row(world, signs, Trigonometry.SWAPPED) or {}
    terms = [size.value * (quantity.value(world) if quantity else 1) for quantity, size in row.items()]
    return abs(sum(terms)) < CARRIED * max(map(abs, terms), default=0)


def _is_believable(claim: Claim, fit: Fit, search: Search) -> bool:
    """A bare value can be explained by almost any sum, unless it is an internal force and the sum is its own."""
    written = search.form(claim)
    if written is None or not fit.repairs or fit.cost > FitCost.BELIEVABLE:
        return False
    has_numbers = written.constants or numbers_in(claim.left)
    if not (claim.label or has_numbers or fit.real.body.kind is FreeBodyKind.JOINT):
        return False  # RA = RB is a guess, and not a sum with its loads left out
    has_working = (
        any(len(term.factors) > 1 for term in written.constants) and fit.repairs[0].kind != SlipKind.MISSING_FORCE
    )
    if written.length > 2 or (claim.label and claim.label.firm) or claim.subject is None or has_working:
        return True
    is_own_sum = (claim.subject.dimension == "moment") == (fit.real.sum.about is not None)
    return claim.scope.setting is not None and is_own_sum


def _in_a_result(claim: Claim, options: list[Signs], notebook: Notebook) -> Repair | None:
    """The number is right, but not its unit or its sense."""
    repairs = [_unit_or_sense(claim, signs, notebook) for signs in options]
    return next((repair for repair in repairs if repair and repair.kind == SlipKind.UNITS), repairs[0])


def _unit_or_sense(claim: Claim, signs: Signs, notebook: Notebook) -> Repair | None:
    subject = claim.subject
    assert subject is not None
    expected = list(_expected(claim, subject, notebook))

    def is_expected(version: Claim, factor: float = 1.0) -> bool:
        stated = [version.stated(world, signs).times(Rough(factor)) for world in claim.worlds]
        return any(
            all(
                mine.plus(carried(value), -1).capped(CAP * abs(value)).vanishes
                for mine, value in zip(stated, series, strict=True)
            )
            for series in expected
        )

    is_converted = claim.unit is not None and unit_ratio(claim.unit, claim.scope.units) != 1
    is_only_mislabelled = claim.has_wrong_unit and (is_expected(claim) or is_expected(claim, -1))
    if is_only_mislabelled or (is_converted and is_expected(replace(claim, unit=None))):
        return Repair(SlipKind.UNITS, "kind" if claim.has_wrong_unit else "size", quantity=subject)
    if is_expected(claim, -1):
        if subject.kind is Kind.INTERNAL and not claim.way:
            return Repair(SlipKind.SIGN, "internal", quantity=subject)
        return Repair(SlipKind.SENSE, "result", quantity=subject)
    return (
        Repair(SlipKind.UNITS, "size", quantity=subject) if any(is_expected(claim, k) for k in UNIT_SLIPS[:2]) else None
    )


def _expected(claim: Claim, subject: Quantity, notebook: Notebook) -> Iterator[list[float]]:
    """The true value, and the one that the student's last equation for it gives."""
    yield [subject.value(world) for world in claim.worlds]
    for entry in next(sources(notebook, claim), []):
        if entry.claim.scope.setting and entry.claim.subject is not subject and not claim.scope.setting:
            continue
        rows = [entry.claim.row(world, entry.signs) or {} for world in claim.worlds]
        if all(_gives(row, subject, notebook) for row in rows):
            yield [_solved(row, subject, world, notebook) for row, world in zip(rows, claim.worlds, strict=True)]


def _gives(row: LinearEquation, subject: Quantity, notebook: Notebook) -> bool:
    others = (quantity for quantity in row if quantity is not None and quantity is not subject)
    return subject in row and bool(row[subject].value) and all(map(notebook.belief, others))


def _solved(row: LinearEquation, subject: Quantity, world: World, notebook: Notebook) -> float:
    rest = (size.value * (notebook.believed(q, world) if q else 1) for q, size in row.items() if q is not subject)
    return -sum(rest) / row[subject].value


def _against_own_work(claim: Claim, signs: Signs, notebook: Notebook) -> _InSolving | None:
    """Why a line disagrees with the student's own equations, if they are enough to settle it."""
    if not claim.quantities:
        return None
    for source in sources(notebook, claim):
        if _bears_on(source, claim) and (derived := derivation(notebook, claim, signs, source)):
            return "rounding" if derived.agrees else _how_it_went_wrong(claim, signs, source, notebook)
    subject = claim.subject
    return "arithmetic" if subject and subject.function and notebook.belief(subject.function) else None


def _has_equations(source: list[Entry]) -> bool:
    return not all(entry.claim.subject for entry in source)


def _bears_on(source: list[Entry], claim: Claim) -> bool:
    """A value may come from any lines, but an equation only from equations that name all its forces."""
    theirs = {quantity for entry in source for quantity in entry.claim.quantities}
    return claim.subject is not None or (_has_equations(source) and theirs >= set(claim.quantities))


def _how_it_went_wrong(claim: Claim, signs: Signs, source: list[Entry], notebook: Notebook) -> _InSolving | None:
    opposite = replace(claim, way=-claim.way), {quantity: -sign for quantity, sign in signs.items()}
    in_radians = (derivation(notebook, *each, source, Trigonometry.RADIANS) for each in ((claim, signs), opposite))
    if any(version and version.agrees for version in in_radians):
        return "radians"
    if _has_equations(source) or not signed_number(source[0].claim.right):
        return "arithmetic"
    return "restated" if signed_number(claim.right) else None
