"""Sparse elimination at 90 digits: ranks, null spaces and plain solutions, with no planning."""

import heapq
from collections.abc import Hashable, Iterable, Mapping
from decimal import Decimal
from typing import Generic, TypeVar

from tutor.exact import precise
from tutor.statics.forces import NOTHING

K = TypeVar("K", bound=Hashable)


class Echelon(Generic[K]):
    """Rows reduced so that each has a pivot column which no later row holds. `last` is never a pivot."""

    def __init__(self, rows: Iterable[Mapping[K, Decimal]], last: K | None = None) -> None:
        self.pivots: list[tuple[K, dict[K, Decimal]]] = []
        self._reduce([{key: value for key, value in row.items() if value} for row in rows], last)

    @property
    def rank(self) -> int:
        return len(self.pivots)

    @precise
    def _reduce(self, rows: list[dict[K, Decimal]], last: K | None) -> None:
        holders: dict[K, set[int]] = {}
        for i, row in enumerate(rows):
            for key in row:
                holders.setdefault(key, set()).add(i)
        # Short rows and rare columns first keeps a long truss from filling in.
        queue = sorted((len(row), i) for i, row in enumerate(rows))
        while queue:
            size, i = heapq.heappop(queue)
            row = rows[i]
            if size != len(row) or not (keys := [key for key in row if key != last]):
                continue
            pivot = min(keys, key=lambda key: len(holders[key]))
            self.pivots.append((pivot, row))
            rows[i] = {}
            for key in row:
                holders[key].discard(i)
            for j in sorted(holders[pivot]):
                _subtract(rows[j], row, pivot)
                for key in row:
                    (holders[key].add if key in rows[j] else holders[key].discard)(j)
                heapq.heappush(queue, (len(rows[j]), j))

    def free(self, columns: Iterable[K]) -> list[K]:
        taken = {pivot for pivot, _ in self.pivots}
        return [column for column in columns if column not in taken]

    @precise
    def complete(self, chosen: Mapping[K, Decimal]) -> dict[K, Decimal]:
        """The solution of all rows with these free columns, and the others zero. Zeros are left out."""
        values = dict(chosen)
        for pivot, row in reversed(self.pivots):
            terms = [value * values[key] for key, value in row.items() if key in values]
            if terms and abs(result := sum(terms, Decimal(0))) > NOTHING * max(abs(term) for term in terms):
                values[pivot] = -result / row[pivot]
        return values


def _subtract(target: dict[K, Decimal], row: dict[K, Decimal], pivot: K) -> None:
    ratio = target[pivot] / row[pivot]
    for key, value in row.items():
        change = ratio * value
        result = target.get(key, 0) - change
        if abs(result) > NOTHING * abs(change):
            target[key] = result
        else:
            del target[key]


def rank(vectors: Iterable[Iterable[Decimal]]) -> int:
    """Of a few dense vectors, whose entries may hold rounding where they should be zero."""
    rows = [list(vector) for vector in vectors]
    floor = max((abs(value) for row in rows for value in row), default=Decimal(0)) * NOTHING
    return Echelon({i: value for i, value in enumerate(row) if abs(value) > floor} for row in rows).rank
