"""Whether a structure that statics can solve is within its typed rounding of a mechanism.

Its equilibrium matrix is linear in the coordinates and the supports' directions. Inverse iteration finds the movement
and the self-stress that rounding comes nearest to allowing, and so which way to shift each rounded number. If that
shift turns the determinant's sign over, a mechanism lies on the way, so a warning is never false.
"""

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal, NamedTuple

from tutor.exact import Vec, precise
from tutor.files.rounding import EXACT_VECTOR, VectorRounding
from tutor.files.space import Space
from tutor.model.actions import Member
from tutor.model.problem import Problem
from tutor.statics.linear import Echelon, Factors, add_multiple, determinant_sign
from tutor.statics.term import gains

_ROUNDS = 6
_MARGIN = 1.001  # a number that was rounded from exactly half way still counts
_OVERSHOOT = 1.3  # a trial shift goes this many times as far as the mechanism seems to be
_UNIT_AXES = ((1, 0, 0), (0, 1, 0), (0, 0, 1))


@dataclass(frozen=True, eq=False)
class _Number:
    """A coordinate of a joint, or a component of a support's line."""

    value: Decimal
    error: float = 0.0
    joint: str = ""
    rounding: VectorRounding = EXACT_VECTOR


_ONE = _Number(Decimal(1))
_ByNumber = dict[_Number, float]


class _Freedom(NamedTuple):
    sum: Literal["pin", "force", "moment"]  # of the forces on a pin, or of the forces or moments on a body
    name: str
    axis: int


_Term = tuple[_Freedom, float, _Number]  # in that sum, ± that number


@dataclass
class _Matrix:
    """A row for each freedom of each pin and body, and a column for each unknown. An entry is a sum of ± numbers."""

    rows: dict[_Freedom, int] = field(default_factory=dict)
    columns: int = 0
    terms: list[tuple[int, int, float, _Number]] = field(default_factory=list)  # row, column, sign and number

    def add_unknown(self, terms: Iterable[_Term]) -> None:
        for freedom, sign, number in terms:
            self.terms.append((self.rows.setdefault(freedom, len(self.rows)), self.columns, sign, number))
        self.columns += 1

    @precise
    def reduced(self, shifts: Mapping[_Number, float]) -> Echelon[int]:
        moved = {number: number.value + Decimal(shift) for number, shift in shifts.items()}
        rows: list[dict[int, Decimal]] = [{} for _ in self.rows]
        for row, column, sign, number in self.terms:
            add_multiple(rows[row], {column: moved.get(number, number.value)}, Decimal(sign))
        return Echelon(rows, sturdy=True)


def nearest_mechanism(problem: Problem, space: Space) -> list[tuple[str, VectorRounding]]:
    """The joints whose rounding could make it a mechanism, the most to blame first; empty if it could not."""
    matrix = _equilibrium(problem, space)
    if matrix.columns != len(matrix.rows) or not any(number.error for *_, number in matrix.terms):
        return []
    as_typed = matrix.reduced({})
    if not (sign := determinant_sign(as_typed, matrix.columns)):
        return []
    for shifts in _trials(*_worst_shifts(matrix, Factors(as_typed))):
        if determinant_sign(matrix.reduced(shifts), matrix.columns) != sign:
            return [(number.joint, number.rounding) for number in shifts]
    return []


def _equilibrium(problem: Problem, space: Space) -> _Matrix:
    axes, matrix = range(problem.dimension), _Matrix()
    points = {name: _numbers(point, name, space.rounded_joints.get(name)) for name, point in problem.joints.items()}
    for member in problem.members:
        matrix.add_unknown(_of_a_bar(member, points, axes))
    turns = range(3) if problem.dimension == 3 else [2]
    for body in problem.bodies:
        for joint in body.joints:
            for axis in axes:
                matrix.add_unknown(_of_a_pin(body.name, joint, points[joint], axis, turns))
    for support in problem.supports:
        for line in support.lines:
            parts = _numbers(line, support.joint, space.rounded_lines.get(line))
            matrix.add_unknown((_Freedom("pin", support.joint, axis), 1, parts[axis]) for axis in axes)
        for name in support.turns:
            matrix.add_unknown([(_Freedom("moment", support.body or "", "xyz".index(name)), 1, _ONE)])
    return matrix


def _of_a_bar(member: Member, points: Mapping[str, list[_Number]], axes: range) -> Iterator[_Term]:
    """It pulls each end towards the other. The unknown is force ÷ length, which keeps the entries linear."""
    ends = member.start, member.end
    for pin in ends:
        for joint in ends:
            for axis in axes:
                yield _Freedom("pin", pin, axis), -1 if joint == pin else 1, points[joint][axis]


def _of_a_pin(body: str, joint: str, point: list[_Number], axis: int, turns: Iterable[int]) -> Iterator[_Term]:
    """One component of the force of a pin on a body. Its moment is linear in the pin's coordinates."""
    yield _Freedom("pin", joint, axis), -1, _ONE
    yield _Freedom("force", body, axis), 1, _ONE
    for turn in turns:
        for unit_step, coordinate in zip(_UNIT_AXES, point, strict=True):
            if sign := gains(_UNIT_AXES[turn], (0, 0, 0), unit_step)[axis]:
                yield _Freedom("moment", body, turn), sign, coordinate


def _numbers(vector: Vec, joint: str, rounding: VectorRounding | None) -> list[_Number]:
    rounding = rounding or EXACT_VECTOR
    return [_Number(part.value, doubt.error, joint, rounding) for part, doubt in zip(vector, rounding, strict=True)]


def _worst_shifts(matrix: _Matrix, factors: Factors) -> tuple[_ByNumber, _ByNumber, float]:
    """The shift of each rounded number towards a mechanism, the effect of each, and the effect that would reach it."""
    terms = [term for term in matrix.terms if term[3].error]
    rng, size = random.Random(0), matrix.columns
    stress = factors.solve([rng.uniform(-1, 1) for _ in range(size)])
    movement = factors.solve_transposed([rng.uniform(-1, 1) for _ in range(size)])
    shifts = {number: number.error * rng.uniform(-1, 1) for *_, number in terms}
    effects: _ByNumber = defaultdict(float)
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
    return shifts, effects, abs(work)


def _trials(shifts: _ByNumber, effects: _ByNumber, needed: float) -> Iterator[_ByNumber]:
    """Shifts within the rounding that are worth a trial, the numbers that matter most coming first in each."""
    ranked = sorted(effects, key=lambda number: -abs(effects[number]))
    if sum(map(abs, effects.values())) < needed / 2:
        return
    # Two mechanisms passed together would leave the sign as it was, so the fewest numbers that suffice go first.
    removed, count = 0.0, 0
    while count < len(ranked) and removed < _OVERSHOOT * needed:
        removed, count = removed + abs(effects[ranked[count]]), count + 1
    share = min(1.0, _OVERSHOOT * needed / removed) if removed else 1.0
    yield {number: shifts[number] * share for number in ranked[:count]}
    yield {number: shifts[number] for number in ranked[:count]}
    yield {number: shifts[number] for number in ranked}


def _scaled(vector: list[float]) -> list[float]:
    largest = max(map(abs, vector)) or 1.0
    return [part / largest for part in vector]
