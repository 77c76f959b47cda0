"""The grade: an equal share for each answer asked, weighted by how it was reached."""

from collections.abc import Iterable, Sequence

from tutor.marking.answers import Attempt
from tutor.marking.judging.claims import Claim
from tutor.marking.judging.findings import Slips, Verdict
from tutor.marking.judging.notebook import Entry, Notebook
from tutor.marking.reading.expressions import numbers_in
from tutor.marking.tolerances import INDEPENDENT, NOTHING
from tutor.marking.truth import Kind, Quantity, Truth
from tutor.marking.weights import Weights
from tutor.statics.forces import UnknownKind

Coefficients = dict[Quantity, float]
_DECIMALS = 4


def grade(answers: Sequence[Attempt], truth: Truth, notebook: Notebook, weights: Weights) -> float:
    backing = _Backing(truth, notebook)
    credits = [_credit(answer, backing, notebook, weights) for answer in answers]
    return round(sum(credits) / len(credits), _DECIMALS) if credits else 1.0


def _credit(answer: Attempt, backing: "_Backing", notebook: Notebook, weights: Weights) -> float:
    if not answer.beliefs:
        return 0.0
    slips = frozenset[int]().union(*(belief.slips for belief in answer.beliefs))
    is_backed = backing.backs(answer, slips)
    if answer.is_found:
        return weights.right if is_backed else weights.no_working
    has_one_slip = sum(notebook.mistakes_on.get(line, 1) for line in slips) == 1
    follows = all(belief.verdict is not Verdict.WRONG for belief in answer.beliefs)
    return weights.follows if follows and has_one_slip and is_backed else 0.0


def _is_a_formula(claim: Claim) -> bool:
    return len(claim.quantities) + len(numbers_in(claim.left, claim.right)) > 2


class _Backing:
    """Which of the stated values the student's equations settle."""

    def __init__(self, truth: Truth, notebook: Notebook) -> None:
        self.truth, self.notebook = truth, notebook
        self._settled: dict[Slips, set[Quantity]] = {}

    def backs(self, answer: Attempt, slips: Slips) -> bool:
        if answer.quantity.kind is Kind.NAMED:  # it is in no sum of the structure, so any formula for it counts
            claims = (entry.claim for entry in self.notebook.written if entry.slips <= slips)
            return any(answer.quantity in claim.quantities and _is_a_formula(claim) for claim in claims)
        settled = self.settled(slips)
        if answer.quantity.where is None:
            return all(part in settled for part in answer.given)
        if any(q.function is answer.quantity.function is not None or q in answer.given for q in self._worked(slips)):
            return True
        # A formula, or the values of a diagram, can be written straight down once the forces on one side are found.
        sides = self.truth.cut_bodies(answer.quantity.where) if answer.quantity.at is None else []
        needs = (
            [self.truth.unknowns[u] for u in body.unknowns if u.kind is not UnknownKind.INTERNAL] for body in sides
        )
        return any(all(self._is_in_hand(q, settled, slips) for q in side) for side in needs)

    def _is_in_hand(self, quantity: Quantity, settled: set[Quantity], slips: Slips) -> bool:
        return quantity in settled or bool(self.notebook.slips([quantity]) & slips)

    def _working(self, slips: Slips) -> list[Entry]:
        return [entry for entry in self.notebook.written if entry.finding.is_working and entry.slips <= slips]

    def _worked(self, slips: Slips) -> list[Quantity]:
        return [quantity for entry in self._working(slips) for quantity in entry.claim.forces]

    def settled(self, slips: Slips) -> set[Quantity]:
        """By equations that rest on no other slips. Each may use the values stated before it, and settles only one."""
        if slips not in self._settled:
            evident = {self.truth.unknowns[unknown] for unknown in self.truth.evident}
            span = _Span([*({quantity: 1.0} for quantity in evident), *map(self._coefficients, self._working(slips))])
            self._settled[slips] = evident
            for stated in self.notebook.beliefs:
                whole, _ = self._whole(stated)
                if not span.add({whole: 1.0}):
                    evident.update((stated, whole))
        return self._settled[slips]

    def _whole(self, quantity: Quantity) -> tuple[Quantity, float]:
        """The force that a component belongs to, and the component's share of it."""
        if quantity.of is None or quantity.of.unknown is None:
            return quantity, 1.0
        return self.truth.unknowns[quantity.of.unknown], float(getattr(quantity.of.direction, quantity.key))

    def _coefficients(self, entry: Entry) -> Coefficients:
        found: Coefficients = {}
        for quantity, size in (entry.claim.row(entry.claim.worlds[0], entry.signs) or {}).items():
            if quantity is not None:
                whole, share = self._whole(quantity)
                found[whole] = found.get(whole, 0.0) + size.value * share
        return found


class _Span:
    """Equations in echelon form, so that a repeat or a combination of earlier ones adds nothing."""

    def __init__(self, rows: Iterable[Coefficients]) -> None:
        self._rows: list[tuple[Quantity, Coefficients]] = []
        for row in rows:
            self.add(row)

    def add(self, row: Coefficients) -> bool:
        """Whether it was new."""
        largest = max(map(abs, row.values()), default=0.0)
        for pivot, other in self._rows:
            if share := row.get(pivot, 0.0) / other[pivot]:
                row = {key: row.get(key, 0.0) - share * other.get(key, 0.0) for key in row | other if key is not pivot}
        row = {key: size for key, size in row.items() if abs(size) > INDEPENDENT * largest + NOTHING}
        if row:
            self._rows.append((max(row, key=lambda key: abs(row[key])), row))
        return bool(row)
