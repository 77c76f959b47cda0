"""Proof that some polynomial inequalities have no common solution in positive variables.

The system is split into cases until each holds a polynomial with no positive term. Every split covers all of the
region but a set of no volume, so a proof is sound; running out of steps only means that there is no proof.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import permutations, product
from math import comb

from tutor.exact.polynomial import NEGLIGIBLE, precise

Terms = dict[tuple[int, ...], Decimal]  # coefficients by their exponents; the inequality is "their sum > 0"
System = list[Terms]

_MOST_CASES = 400
_MOST_WORK = 400_000  # terms multiplied, in one proof
_MOST_PAIRS = 400  # of terms, when one inequality is set against another


class _OutOfWorkError(Exception):
    pass


@precise
def has_no_solution(system: System) -> bool:
    try:
        return _Proof().refutes(system)
    except _OutOfWorkError:
        return False


class _Proof:
    def __init__(self) -> None:
        self.work = 0

    def refutes(self, system: System) -> bool:
        open_cases = [(system, 0)]
        for _ in range(_MOST_CASES):
            if not open_cases:
                return True
            case, depth = open_cases.pop()
            if any(map(_never_positive, case)):
                continue
            case = _without_repeats([_reduced(terms) for terms in case if not _always_positive(terms)])
            if all(_value_at_ones(terms) > 0 for terms in case):
                return False
            if not self._two_conflict(case):
                open_cases += [(part, depth + 1) for part in self._split(case, depth)]
        return False

    def _split(self, system: System, depth: int) -> Iterator[System]:
        """Exactly, by solving for a variable, where one is of low degree; otherwise by halving a variable's range."""
        choices = [(_growth(system, i, v), i, v) for i, terms in enumerate(system) for v in _solvable(system, terms)]
        if not choices:
            return self._halved(_without_scaling(system), depth)
        _, index, variable = min(choices)
        others = system[:index] + system[index + 1 :]
        parts = _by_power(system[index], variable)
        if any(_degree(terms, variable) for terms in others):
            return self._solved_for(variable, parts[1], parts[0], others)
        return ([*others, *case] for case in self._somewhere_positive(parts))

    def _somewhere_positive(self, parts: list[Terms]) -> Iterator[System]:
        """When a linear or quadratic with these coefficients is positive for some positive value."""
        yield [parts[0]]
        yield [parts[-1]]
        if len(parts) == 3:
            c, b, a = parts
            yield [b, _negated(a), _negated(c), _added(self._times(b, b), self._times(a, c), -4)]

    def _solved_for(self, variable: int, slope: Terms, rest: Terms, others: System) -> Iterator[System]:
        """The cases of slope · v + rest > 0. In each, v is replaced by a new positive variable that keeps it true."""
        gap = _variable(variable, len(next(iter(slope))))
        yield [*others, slope, rest]
        if not _never_positive(slope) and not _always_positive(rest):
            above = _added(gap, rest, -1)
            yield [*(self._replaced(terms, variable, above, slope) for terms in others), slope, _negated(rest)]
        if not _always_positive(slope) and not _never_positive(rest):
            below = _added(self._times(_negated(slope), gap), slope, -1)
            yield [*(self._replaced(terms, variable, rest, below) for terms in others), _negated(slope), rest]

    def _halved(self, system: System, depth: int) -> Iterator[System]:
        count = len(next(iter(system[0])))
        present = [v for v in range(count) if any(_degree(terms, v) for terms in system)]
        variable = present[depth % len(present)]
        middle = _middle(next(terms for terms in system if _degree(terms, variable)), variable)
        one, constant = {(0,) * count: Decimal(1)}, {(0,) * count: middle}
        more = _added(one, _variable(variable, count))
        for top, bottom in ((self._times(constant, more), one), (constant, more)):
            yield [self._replaced(terms, variable, top, bottom) for terms in system]

    def _two_conflict(self, system: System) -> bool:
        """Whether one inequality plus a positive multiple of another has no positive term."""
        for first, second in permutations(system, 2):
            if len(first) * len(second) > _MOST_PAIRS:
                continue
            powers, size = next(item for item in first.items() if item[1] > 0)
            for other_powers, other_size in (item for item in second.items() if item[1] < 0):
                ratio = {tuple(p - q for p, q in zip(powers, other_powers, strict=True)): -size / other_size}
                if _never_positive(_added(first, self._times(ratio, second))):
                    return True
        return False

    def _replaced(self, terms: Terms, variable: int, top: Terms, bottom: Terms) -> Terms:
        """With top ÷ bottom for the variable, and multiplied through by a power of the positive `bottom`."""
        *lower, result = _by_power(terms, variable)
        scale = bottom
        for count, part in enumerate(reversed(lower)):
            scale = self._times(scale, bottom) if count else bottom
            result = _added(self._times(result, top), self._times(part, scale))
        return result

    def _times(self, left: Terms, right: Terms) -> Terms:
        self.work += len(left) * len(right)
        if self.work > _MOST_WORK:
            raise _OutOfWorkError
        result: Terms = {}
        for (p, a), (q, b) in product(left.items(), right.items()):
            _accumulate(result, tuple(map(int.__add__, p, q)), a * b)
        return result


def _accumulate(terms: Terms, powers: tuple[int, ...], size: Decimal) -> None:
    total = terms.pop(powers, 0) + size
    if abs(total) > abs(size) * NEGLIGIBLE:
        terms[powers] = total


def _added(left: Terms, right: Terms, multiple: int = 1) -> Terms:
    result = dict(left)
    for powers, size in right.items():
        _accumulate(result, powers, size * multiple)
    return result


def _negated(terms: Terms) -> Terms:
    return {powers: -size for powers, size in terms.items()}


def _variable(index: int, count: int) -> Terms:
    return {tuple(int(i == index) for i in range(count)): Decimal(1)}


def _never_positive(terms: Terms) -> bool:
    return all(size < 0 for size in terms.values())


def _always_positive(terms: Terms) -> bool:
    return bool(terms) and all(size > 0 for size in terms.values())


def _value_at_ones(terms: Terms) -> Decimal:
    """Less a margin for rounding, so that a point on the boundary is never taken for a solution."""
    return sum(terms.values(), -NEGLIGIBLE * max(map(abs, terms.values())))


def _degree(terms: Terms, variable: int) -> int:
    return max(powers[variable] for powers in terms)


def _reduced(terms: Terms) -> Terms:
    """Without a common monomial, and scaled so that equal inequalities look alike."""
    lowest = [min(column) for column in zip(*terms, strict=True)]
    scale = abs(terms[max(terms)])
    return {tuple(map(int.__sub__, powers, lowest)): size / scale for powers, size in terms.items()}


def _without_repeats(system: System) -> System:
    return [terms for i, terms in enumerate(system) if terms not in system[:i]]


def _by_power(terms: Terms, variable: int) -> list[Terms]:
    """The coefficient of each power of a variable, from the constant upward."""
    parts: list[Terms] = [{} for _ in range(_degree(terms, variable) + 1)]
    for powers, size in terms.items():
        parts[powers[variable]][(*powers[:variable], 0, *powers[variable + 1 :])] = size
    return parts


def _solvable(system: System, terms: Terms) -> Iterator[int]:
    """The variables in which an inequality is linear, or quadratic if no other has them."""
    for variable in range(len(next(iter(terms)))):
        degree = _degree(terms, variable)
        alone = sum(bool(_degree(other, variable)) for other in system) == 1
        if degree == 1 or (degree == 2 and alone):
            yield variable


def _growth(system: System, index: int, variable: int) -> int:
    """Roughly how many terms the cases would have, were this inequality solved for this variable."""
    own = system[index]
    parts = _by_power(own, variable)
    mixed = sum(not _always_positive(part) and not _never_positive(part) for part in parts)
    spread = len(own) + (2 if _never_positive(parts[-1]) else 1)
    size = len(own) ** (len(parts) - 1)
    for terms in system[:index] + system[index + 1 :]:
        degree = _degree(terms, variable)
        size += len(terms) * (comb(spread + degree - 1, degree) - 1)
    return int(size * 3**mixed)


def _without_scaling(system: System) -> System:
    """Each variable that a change of units could make 1 is set to 1, so that halving acts on pure ratios."""
    steps = [[p - q for p, q in zip(powers, min(terms), strict=True)] for terms in system for powers in terms]
    kept = _independent_columns(steps)
    return [
        {tuple(power if v in kept else 0 for v, power in enumerate(powers)): size for powers, size in terms.items()}
        for terms in system
    ]


def _independent_columns(matrix: Sequence[Sequence[int]]) -> set[int]:
    pivots: dict[int, list[Fraction]] = {}
    for whole in matrix:
        row = list(map(Fraction, whole))
        for column, pivot in pivots.items():
            if share := row[column] / pivot[column]:
                row = [a - share * b for a, b in zip(row, pivot, strict=True)]
        if any(row):
            pivots[next(column for column, entry in enumerate(row) if entry)] = row
        if len(pivots) == len(row):
            break
    return set(pivots)


def _middle(terms: Terms, variable: int) -> Decimal:
    """A power of two near the value at which the lowest and highest powers of a variable weigh the same."""
    parts = _by_power(terms, variable)
    low, high = (max(map(abs, part.values())) for part in (next(filter(None, parts)), parts[-1]))
    return Decimal(2) ** round((low / high).ln() / Decimal(2).ln() / (len(parts) - 1))
