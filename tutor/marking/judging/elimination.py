"""Whether a claim can be worked from the student's own earlier equations and values.

This elimination is not that of `statics/linear.py`, since here each number's own rounding says whether it is zero.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.marking.judging.algebra import Trigonometry
from tutor.marking.judging.claims import Claim, LinearEquation, Signs
from tutor.marking.judging.findings import Slips
from tutor.marking.judging.notebook import Entry, Notebook
from tutor.marking.judging.rounding import Rough
from tutor.marking.tolerances import CAP, CARRIED, MOST_SIMULTANEOUS, RECENT_EQUATIONS
from tutor.marking.truth import Quantity, World


@dataclass(frozen=True)
class Derivation:
    agrees: bool
    slips: Slips


def sources(notebook: Notebook, claim: Claim) -> Iterator[list[Entry]]:
    """Sets of earlier equations that a claim might have been worked from, the nearest and smallest first."""
    wanted, latest = set(claim.quantities), notebook.entries[::-1]
    related = [entry for entry in latest if wanted.intersection(entry.claim.quantities)][:RECENT_EQUATIONS]
    yield from ([entry] for entry in related)
    equations = [entry for entry in latest if not entry.claim.subject]
    recent = equations[:RECENT_EQUATIONS]
    if related and not claim.scope.setting:
        yield from (recent[:count] for count in range(2, len(recent) + 1))
        if len(equations) > len(recent) and notebook.mistakes_on:
            yield equations[:MOST_SIMULTANEOUS]
        yield from ([first, second] for i, first in enumerate(related) for second in related[i + 1 :])


def derivation(
    notebook: Notebook,
    claim: Claim,
    signs: Signs,
    source: Sequence[Entry],
    trigonometry: Trigonometry = Trigonometry.AS_WRITTEN,
) -> Derivation | None:
    """None if those equations do not decide it."""
    agrees, used = True, set[Quantity]()
    for world in claim.worlds:
        rows = [_as_source(entry, world, trigonometry) for entry in source]
        if (target := claim.row(world, signs)) is None or not all(rows):
            return None
        cap = CAP * abs(target[None].value) + claim.cap()
        if claim.subject is None and (left := _reduced(target, rows)) is not None:
            agrees = agrees and left.capped(cap).vanishes
            continue
        known = _to_put_in(notebook, claim, target, rows)
        target, *rows = (_with_values(notebook, row, known, world) for row in (target, *rows))
        if (left := _reduced(target, rows)) is None:
            return None
        agrees, used = agrees and left.capped(cap).vanishes, used | known
    return Derivation(agrees, notebook.slips(used).union(*(entry.slips for entry in source)))


def _to_put_in(notebook: Notebook, claim: Claim, target: LinearEquation, rows: list[LinearEquation]) -> set[Quantity]:
    """The forces that the student has values for, but for one of the claim's own, which is left to be decided."""
    known = {q for row in (target, *rows) for q in row if q and q is not claim.subject and notebook.belief(q)}
    if not claim.subject and all(q in known for q in target if q):
        known -= set(claim.quantities[:1])
    return known


def _as_source(entry: Entry, world: World, trigonometry: Trigonometry) -> LinearEquation:
    """A number that was stated is taken as exact, so that the allowance does not grow each time it is restated."""
    row = entry.claim.row(world, entry.signs, trigonometry) or {}
    if row and sum(term.quantity is None and bool(term.size.value) for term in entry.claim.terms(world) or ()) == 1:
        row[None] = row[None].capped(CARRIED * abs(row[None].value))
    return row


def _with_values(notebook: Notebook, row: LinearEquation, known: set[Quantity], world: World) -> LinearEquation:
    filled = {key: size for key, size in row.items() if key not in known}
    for quantity in known.intersection(row):
        value = notebook.believed(quantity, world)
        filled[None] = filled[None].plus(row[quantity].times(Rough(value, CARRIED * abs(value) / 2)))
    return filled


def _reduced(target: LinearEquation, rows: list[LinearEquation]) -> Rough | None:
    """The constant that is left of a row once the others have removed every force from it."""
    while rows:
        row, *rows = rows
        if live := [key for key, size in row.items() if key and not size.vanishes]:
            pivot = max(live, key=lambda key: abs(row[key].value))
            target, *rows = (_minus(other, row, pivot) for other in (target, *rows))
    return target[None] if all(size.vanishes for key, size in target.items() if key) else None


def _minus(target: LinearEquation, row: LinearEquation, pivot: Quantity) -> LinearEquation:
    if pivot not in target:
        return target
    share = target[pivot].times(row[pivot].through(lambda x: 1 / x))
    return {
        key: target.get(key, Rough(0.0)).plus(row.get(key, Rough(0.0)).times(share), -1)
        for key in target | row
        if key is not pivot
    }
