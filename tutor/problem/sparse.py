"""A square sparse matrix in triangular factors, for solving with it and its transpose many times."""

import heapq
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from tutor.exact import precise
from tutor.exact.polynomial import NEGLIGIBLE


@dataclass(frozen=True)
class _Step:
    """One pivot: its row as it then stood, and the multiple of that row taken from each later one."""

    row: int
    column: int
    pivot: float
    others: tuple[tuple[int, float], ...]
    multiples: tuple[tuple[int, float], ...]


@dataclass(frozen=True)
class Factors:
    steps: tuple[_Step, ...]

    def solve(self, right: Sequence[float]) -> list[float]:
        right, solution = list(right), [0.0] * len(right)
        for step in self.steps:
            for row, multiple in step.multiples:
                right[row] -= multiple * right[step.row]
        for step in reversed(self.steps):
            known = sum([value * solution[column] for column, value in step.others])
            solution[step.column] = (right[step.row] - known) / step.pivot
        return solution

    def solve_transposed(self, right: Sequence[float]) -> list[float]:
        right, solution = list(right), [0.0] * len(right)
        for step in self.steps:
            solution[step.row] = right[step.column] / step.pivot
            for column, value in step.others:
                right[column] -= value * solution[step.row]
        for step in reversed(self.steps):
            solution[step.row] -= sum([multiple * solution[row] for row, multiple in step.multiples])
        return solution

    @property
    def sign(self) -> int:
        """Of the determinant."""
        swaps = sum(step.pivot < 0 for step in self.steps)
        column_of = {step.row: step.column for step in self.steps}
        while column_of:
            start, here = column_of.popitem()
            while here != start:
                here, swaps = column_of.pop(here), swaps + 1
        return -1 if swaps % 2 else 1


@precise
def factorise(rows: list[dict[int, Decimal]]) -> Factors | None:
    """None if the matrix is singular, which is decided at full precision. The rows are used up."""
    holders: dict[int, set[int]] = {}
    for i, row in enumerate(rows):
        for column in row:
            holders.setdefault(column, set()).add(i)
    steps, done = [], set()
    # Short rows and rare columns first keeps a long truss from filling in.
    queue = sorted((len(row), i) for i, row in enumerate(rows))
    while queue:
        size, i = heapq.heappop(queue)
        if i in done or size != len(row := rows[i]):
            continue
        if not row:
            return None
        done.add(i)
        # The factors are used in floating point, so a pivot must not be tiny.
        floor = max(map(abs, row.values())) / 100
        column = min((key for key in row if abs(row[key]) >= floor), key=lambda key: len(holders[key]))
        for key in row:
            holders[key].discard(i)
        multiples = []
        for j in sorted(holders[column]):
            multiples.append((j, float(multiple := rows[j][column] / row[column])))
            for key, value in row.items():
                result = rows[j].pop(key, 0) - multiple * value
                holders[key].discard(j)
                if abs(result) > NEGLIGIBLE * abs(multiple * value):
                    rows[j][key] = result
                    holders[key].add(j)
            heapq.heappush(queue, (len(rows[j]), j))
        others = tuple((key, float(value)) for key, value in row.items() if key != column)
        steps.append(_Step(i, column, float(row[column]), others, tuple(multiples)))
    return Factors(tuple(steps))
