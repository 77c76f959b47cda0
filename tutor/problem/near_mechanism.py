"""Whether a structure that statics can solve is within its typed rounding of a mechanism.

Its equilibrium matrix is linear in the coordinates and the supports' directions. Inverse iteration finds the movement
and the self-stress that rounding comes nearest to allowing, and so which way to shift each rounded number. If that
shift turns the determinant's sign over, a mechanism lies on the way, so a warning is never false.
"""

import random
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal

from tutor.exact import Vec, precise
from tutor.files.rounding import EXACT_VECTOR, VectorRounding
from tutor.files.space import Space
from tutor.model.problem import Problem
from tutor.problem.sparse import Factors, factorise

_ROUNDS = 6
_MARGIN = 1.001  # a number that was rounded from exactly half way still counts


@dataclass(frozen=True, eq=False)
class _Number:
    """A coordinate of a joint, or a component of a support's line."""

    value: Decimal
    error: float = 0.0
    joint: str = ""
    rounding: VectorRounding = EXACT_VECTOR


_ONE = _Number(Decimal(1))


@dataclass
class _Matrix:
    """A row for each freedom of each pin and body, and a column for each unknown. An entry is a sum of ± numbers."""

    rows: dict[tuple[str, str, int], int] = field(default_factory=dict)
    columns: int = 0
    terms: list[tuple[int, int, int, _Number]] = field(default_factory=list)

    def row(self, part: str, name: str, axis: int) -> int:
        return self.rows.setdefault((part, name, axis), len(self.rows))

    def add_unknown(self, terms: list[tuple[int, int, _Number]]) -> None:
        self.terms += [(row, self.columns, sign, number) for row, sign, number in terms]
        self.columns += 1

    @precise
    def factors(self, shifts: Mapping[_Number, float]) -> Factors | None:
        moved = {number: number.value + Decimal(shift) for number, shift in shifts.items()}
        rows: list[dict[int, Decimal]] = [{} for _ in self.rows]
        for row, column, sign, number in self.terms:
            term = sign * moved.get(number, number.value)
            if abs(entry := rows[row].pop(column, 0) + term) > abs(term).scaleb(-60):
                rows[row][column] = entry
        return factorise(rows)


def nearest_mechanism(problem: Problem, space: Space) -> list[tuple[str, VectorRounding]]:
    """The joints whose rounding could make it a mechanism, the most to blame first; empty if it could not."""
    matrix = _equilibrium(problem, space)
    if matrix.columns != len(matrix.rows) or not any(number.error for *_, number in matrix.terms):
        return []
    if (factors := matrix.factors({})) is None:
        return []
    for shifts in _worst_shifts(matrix, factors):
        shifted = matrix.factors(shifts)
        if shifted is None or shifted.sign != factors.sign:
            return [(number.joint, number.rounding) for number in shifts]
    return []


def _equilibrium(problem: Problem, space: Space) -> _Matrix:
    axes, matrix = range(problem.dimension), _Matrix()
    points = {name: _numbers(point, name, space.rounded_joints.get(name)) for name, point in problem.joints.items()}
    for member in problem.members:
        # The unknown is force ÷ length, which keeps the entries linear.
        ends = ((member.start, 1), (member.end, -1))
        matrix.add_unknown(
            [
                (matrix.row("pin", pin, axis), -side * sign, points[joint][axis])
                for pin, side in ends
                for joint, sign in ends
                for axis in axes
            ]
        )
    turns = range(3) if problem.dimension == 3 else [2]
    for body in problem.bodies:
        for joint in body.joints:
            for axis in axes:
                terms = [(matrix.row("pin", joint, axis), -1, _ONE), (matrix.row("force", body.name, axis), 1, _ONE)]
                for turn in (turn for turn in turns if turn != axis):
                    arm = 3 - turn - axis
                    sign = 1 if (arm - turn) % 3 == 1 else -1
                    terms.append((matrix.row("moment", body.name, turn), sign, points[joint][arm]))
                matrix.add_unknown(terms)
    for support in problem.supports:
        for line in support.lines:
            parts = _numbers(line, support.joint, space.rounded_lines.get(line))
            matrix.add_unknown([(matrix.row("pin", support.joint, axis), 1, parts[axis]) for axis in axes])
        for name in support.turns:
            matrix.add_unknown([(matrix.row("moment", support.body or "", "xyz".index(name)), 1, _ONE)])
    return matrix


def _numbers(vector: Vec, joint: str, rounding: VectorRounding | None) -> list[_Number]:
    rounding = rounding or EXACT_VECTOR
    return [_Number(part.value, doubt.error, joint, rounding) for part, doubt in zip(vector, rounding, strict=True)]


def _worst_shifts(matrix: _Matrix, factors: Factors) -> Iterator[dict[_Number, float]]:
    """Shifts within the rounding that are worth a trial, the numbers that matter most coming first in each."""
    terms = [term for term in matrix.terms if term[3].error]
    rng, size = random.Random(0), matrix.columns
    stress = factors.solve([rng.uniform(-1, 1) for _ in range(size)])
    movement = factors.solve_transposed([rng.uniform(-1, 1) for _ in range(size)])
    shifts = {number: number.error * rng.uniform(-1, 1) for *_, number in terms}
    effects: dict[_Number, float] = defaultdict(float)
    for _ in range(_ROUNDS):
        unbalanced, stretched = [0.0] * size, [0.0] * size
        for row, column, sign, number in terms:
            change = sign * shifts[number]
            unbalanced[row] += change * stress[column]
            stretched[column] += change * movement[row]
        unbalanced, stretched = _scaled(unbalanced), _scaled(stretched)
        stress, movement = factors.solve(unbalanced), factors.solve_transposed(stretched)
        work = sum(force * distance for force, distance in zip(unbalanced, movement, strict=True))
        effects.clear()
        for row, column, sign, number in terms:
            effects[number] += sign * movement[row] * stress[column] * number.error
        shifts = {n: n.error * _MARGIN * (-1 if effect * work > 0 else 1) for n, effect in effects.items()}
    ranked = sorted(effects, key=lambda number: -abs(effects[number]))
    if sum(map(abs, effects.values())) < abs(work) / 2:
        return
    # Two mechanisms passed together would leave the sign as it was, so the fewest numbers that suffice go first.
    removed, count = 0.0, 0
    while count < len(ranked) and removed < 1.3 * abs(work):
        removed, count = removed + abs(effects[ranked[count]]), count + 1
    share = min(1.0, 1.3 * abs(work) / removed) if removed else 1.0
    yield {number: shifts[number] * share for number in ranked[:count]}
    yield {number: shifts[number] for number in ranked[:count]}
    yield {number: shifts[number] for number in ranked}


def _scaled(vector: list[float]) -> list[float]:
    largest = max(map(abs, vector)) or 1.0
    return [part / largest for part in vector]
