"""Sparse elimination at 90 digits: ranks, null spaces and plain solutions, with no planning."""

import heapq
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from tutor.exact import precise
from tutor.statics.forces import NOTHING

K = TypeVar("K", bound=Hashable)
_STURDY = Decimal("0.01")  # of the largest in its row: the least pivot that floating point can safely divide by


class Pivot(NamedTuple, Generic[K]):
    column: K
    row: dict[K, Decimal]  # as it stood when its turn came
    number: int  # of that row
    multiples: list[tuple[int, Decimal]]  # how much of it was taken from each later row


class Echelon(Generic[K]):
    """Rows reduced so that each has a pivot column which no later row holds.

    `last` is never a pivot, and if it is to be `sturdy`, nor is an entry that is small for its row.
    """

    def __init__(self, rows: Iterable[Mapping[K, Decimal]], last: K | None = None, *, sturdy: bool = False) -> None:
        self.pivots: list[Pivot[K]] = []
        self._last, self._sturdy = last, sturdy
        self._reduce([{key: value for key, value in row.items() if value} for row in rows])

    @property
    def rank(self) -> int:
        return len(self.pivots)

    @precise
    def _reduce(self, rows: list[dict[K, Decimal]]) -> None:
        holders: dict[K, set[int]] = {}
        for i, row in enumerate(rows):
            for key in row:
                holders.setdefault(key, set()).add(i)
        # Short rows and rare columns first keeps a long truss from filling in.
        queue = sorted((len(row), i) for i, row in enumerate(rows))
        while queue:
            size, i = heapq.heappop(queue)
            row = rows[i]
            if size != len(row) or not (columns := self._eligible(row)):
                continue
            column = min(columns, key=lambda key: len(holders[key]))
            rows[i] = {}
            for key in row:
                holders[key].discard(i)
            multiples = [(j, eliminate(rows[j], row, column)) for j in sorted(holders[column])]
            self.pivots.append(Pivot(column, row, i, multiples))
            for j, _ in multiples:
                for key in row:
                    if key not in rows[j]:
                        holders[key].discard(j)
                        continue
                    holders[key].add(j)
                    if self._sturdy:  # of equally good pivots, those that have been worked on least come first
                        rows[j][key] = rows[j].pop(key)
                heapq.heappush(queue, (len(rows[j]), j))

    def _eligible(self, row: dict[K, Decimal]) -> list[K]:
        columns = [key for key in row if key != self._last]
        if not self._sturdy or not columns:
            return columns
        floor = _STURDY * max(abs(row[key]) for key in columns)
        return [key for key in columns if abs(row[key]) >= floor]

    def free(self, columns: Iterable[K]) -> list[K]:
        taken = {pivot.column for pivot in self.pivots}
        return [column for column in columns if column not in taken]

    @precise
    def complete(self, chosen: Mapping[K, Decimal]) -> dict[K, Decimal]:
        """The solution of all rows with these free columns, and the others zero. Zeros are left out."""
        values = dict(chosen)
        for column, row, _, _ in reversed(self.pivots):
            terms = [value * values[key] for key, value in row.items() if key in values]
            if terms and abs(result := sum(terms, Decimal(0))) > NOTHING * max(abs(term) for term in terms):
                values[column] = -result / row[column]
        return values


def add_multiple(target: dict[K, Decimal], row: Mapping[K, Decimal], multiple: Decimal) -> None:
    """Entries that cancel are dropped."""
    for key, value in row.items():
        change = multiple * value
        result = target.get(key, 0) + change
        if abs(result) > NOTHING * abs(change):
            target[key] = result
        else:
            target.pop(key, None)


def eliminate(target: dict[K, Decimal], row: Mapping[K, Decimal], column: K) -> Decimal:
    """Take from `target` the multiple of `row` that clears a column, and return that multiple."""
    multiple = target[column] / row[column]
    add_multiple(target, row, -multiple)
    return multiple


def rank(vectors: Iterable[Iterable[Decimal]]) -> int:
    """Of a few dense vectors, whose entries may hold rounding where they should be zero."""
    rows = [list(vector) for vector in vectors]
    floor = max((abs(value) for row in rows for value in row), default=Decimal(0)) * NOTHING
    return Echelon({i: value for i, value in enumerate(row) if abs(value) > floor} for row in rows).rank


class Factors:
    """The sturdy echelon of a regular square matrix in floating point, to solve with it and its transpose often."""

    def __init__(self, echelon: Echelon[int]) -> None:
        self._places = [(number, column, float(row[column])) for column, row, number, _ in echelon.pivots]
        self._upper = {
            number: [(key, float(value)) for key, value in row.items() if key != column]
            for column, row, number, _ in echelon.pivots
        }
        self._lower = {
            pivot.number: [(later, float(multiple)) for later, multiple in pivot.multiples] for pivot in echelon.pivots
        }

    def solve(self, right: Sequence[float]) -> list[float]:
        right, solution = list(right), [0.0] * len(right)
        for row, _, _ in self._places:
            for later, multiple in self._lower[row]:
                right[later] -= multiple * right[row]
        for row, column, pivot in reversed(self._places):
            known = sum([value * solution[other] for other, value in self._upper[row]])
            solution[column] = (right[row] - known) / pivot
        return solution

    def solve_transposed(self, right: Sequence[float]) -> list[float]:
        right, solution = list(right), [0.0] * len(right)
        for row, column, pivot in self._places:
            solution[row] = right[column] / pivot
            for other, value in self._upper[row]:
                right[other] -= value * solution[row]
        for row, _, _ in reversed(self._places):
            solution[row] -= sum([multiple * solution[later] for later, multiple in self._lower[row]])
        return solution


def determinant_sign(echelon: Echelon[int], size: int) -> int:
    """Of the square matrix that was reduced: 0 if it is singular."""
    if echelon.rank < size:
        return 0
    flips = sum(pivot.row[pivot.column] < 0 for pivot in echelon.pivots)
    column_of = {pivot.number: pivot.column for pivot in echelon.pivots}
    while column_of:
        start, here = column_of.popitem()
        while here != start:
            here, flips = column_of.pop(here), flips + 1
    return -1 if flips % 2 else 1
