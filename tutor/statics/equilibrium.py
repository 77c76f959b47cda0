"""The equilibrium matrix of a whole system."""

from collections.abc import Iterator
from decimal import Decimal

from tutor.exact import precise
from tutor.statics.forces import NOTHING, Numbers, Part, Unknown, is_piece, numbers
from tutor.statics.linear import Echelon
from tutor.statics.system import System

LOADS = -1  # the column of the constants
Freedom = tuple[Part, int]  # a part, and an index into a wrench


def freedoms(part: Part, dimension: int) -> tuple[int, ...]:
    if dimension == 3:
        return (0, 1, 2, 3, 4, 5) if is_piece(part) else (0, 1, 2)
    return (0, 1, 5) if is_piece(part) else (0, 1)


def rigid_freedoms(dimension: int) -> int:
    """How many ways one rigid body can move, and so how many unknowns its sums can find."""
    return 3 * (dimension - 1)


@precise
def matrix(system: System) -> dict[Freedom, dict[int, Decimal]]:
    """A row for each freedom of each part, and a column for each unknown ÷ its scale."""
    return {(part, i): row for part in system.on for i, row in _rows(system, part)}


def _rows(system: System, part: Part) -> Iterator[tuple[int, dict[int, Decimal]]]:
    entries: list[tuple[int, Numbers]] = []
    for force in system.on[part]:
        wrench = force.wrench if is_piece(part) else numbers(force.vector)
        floor = max(map(abs, wrench)) * NOTHING
        cleaned = tuple(force.size.value * value if abs(value) > floor else Decimal(0) for value in wrench)
        entries.append((force.unknown.index if force.unknown else LOADS, cleaned))
    for i in freedoms(part, system.problem.dimension):
        row: dict[int, Decimal] = {}
        for column, wrench in entries:
            value = row.pop(column, 0) + wrench[i]
            if abs(value) > abs(wrench[i]) * NOTHING:
                row[column] = value
        yield i, row


def zero_unknowns(system: System) -> list[Unknown]:
    """The unknowns of a determinate system that come out as zero."""
    values = Echelon(matrix(system).values(), LOADS).complete({LOADS: Decimal(1)})
    return [unknown for unknown in system.unknowns if unknown.index not in values]
