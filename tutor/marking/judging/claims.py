"""One equality from a student's line, with every name given one meaning."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.files import units as un
from tutor.marking.judging.algebra import (
    LinearTerm,
    NonlinearError,
    Scope,
    Trigonometry,
    terms_of,
    true_value,
    unit_ratio,
    value_of,
)
from tutor.marking.judging.rounding import Rough, carried, literal
from tutor.marking.names.meanings import Coordinate, Option
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.statements import Label
from tutor.marking.tolerances import CAP, CARRIED, LARGEST_TERMS, NEGLIGIBLE, NOTHING
from tutor.marking.truth import Kind, Quantity, World

Signs = Mapping[Quantity, int]  # −1 where a name stands for the opposite of the default sense
Values = Callable[[Quantity, World], float]
LinearEquation = dict[Quantity | None, Rough]  # the coefficient of each force, and under None the constant
_AS_WRITTEN = Trigonometry.AS_WRITTEN


@dataclass(frozen=True, eq=False)
class Claim:
    left: Expression
    right: Expression
    scope: Scope
    worlds: tuple[World, ...]
    typical: Mapping[str, float]  # the size of the problem's forces and moments
    label: Label | None = None
    way: int = 0  # what a sense word says of the first force: 1 its default sense, −1 the opposite
    unit: e.Unit | None = None  # of the whole right side
    scale: float = 1.0  # the file's force units in one of the student's
    guesses: Mapping[str, Option] = field(default_factory=dict)  # for its undeclared names

    @cached_property
    def strain(self) -> float:
        return sum(option.strain for option in self.guesses.values())

    def _quantities(self, *sides: Expression) -> list[Quantity]:
        meanings = (self.scope.binding[name] for name in e.references(*sides))
        return list(dict.fromkeys(meaning for meaning in meanings if isinstance(meaning, Quantity)))

    @cached_property
    def quantities(self) -> list[Quantity]:
        return self._quantities(self.left, self.right)

    @cached_property
    def forces(self) -> list[Quantity]:
        return [quantity for quantity in self.quantities if quantity.kind is not Kind.LENGTH]

    @cached_property
    def lone(self) -> Quantity | None:
        """The quantity that stands by itself on the left."""
        meaning = self.scope.binding[self.left] if isinstance(self.left, e.Name | e.At) else None
        return meaning if isinstance(meaning, Quantity) else None

    @cached_property
    def subject(self) -> Quantity | None:
        """The quantity that a result gives a value to."""
        others = self._quantities(self.right)
        return self.lone if all(q.kind is Kind.LENGTH and q is not self.lone for q in others) else None

    @cached_property
    def named(self) -> list[Quantity]:
        """Those whose sign depends on which way the student drew them."""
        return [q for q in self.quantities if q.has_a_sense and not (self.way and q is self.lone)]

    @property
    def is_a_bare_value(self) -> bool:
        """Whether it is a result with no working, as A_y = 15 kN is."""
        return self.subject is not None and e.signed_number(self.right) is not None

    @property
    def names_its_sum(self) -> bool:
        return self.label is not None and self.label.is_definite

    @property
    def is_in_x(self) -> bool:
        return any(isinstance(meaning, Coordinate) for meaning in self.scope.binding.values())

    @property
    def resolves(self) -> bool:
        """Whether it ties a force to its own component. T_y = T sin θ is no sum, under whatever heading."""
        if len(self.quantities) != 2 or not isinstance(self.left, e.Name):
            return False
        first, second = self.quantities
        return first.source is second.source and (first.of is None) != (second.of is None)

    def sign(self, quantity: Quantity, signs: Signs) -> int:
        return self.way if self.way and quantity is self.lone else signs.get(quantity, 1)

    # Its two sides

    def _in(self, world: World, signs: Signs, values: Values) -> Scope:
        def force(quantity: Quantity, world: World) -> float:
            scale = 1.0 if quantity.kind is Kind.LENGTH else self.scale
            return values(quantity, world) * self.sign(quantity, signs) / scale

        return replace(self.scope, world=world, force=force)

    @property
    def _ratio(self) -> float:
        return unit_ratio(self.unit, self.scope.units) if self.unit else 1.0

    @cached_property
    def _final(self) -> Rough | None:
        """A right side that is just a number, which may be rounded further than one in the working."""
        number = e.signed_number(self.right)
        if number is None or e.units_in(self.right) or (self.quantities and not self.subject):
            return None
        return literal(number[1].text, final=True, coarse=self.scope.coarse).times(Rough(number[0]))

    def _right(self, scope: Scope) -> Rough:
        return (self._final or value_of(self.right, scope)).times(Rough(self._ratio))

    def stated(self, world: World, signs: Signs) -> Rough:
        """The subject's value in the default conventions."""
        assert self.subject is not None
        in_default = Rough(self.sign(self.subject, signs) * self.scale)
        return self._right(self._in(world, signs, true_value)).times(in_default)

    @cached_property
    def computable(self) -> bool:
        def never_zero(quantity: Quantity, world: World) -> float:
            return quantity.value(world) or 1 / math.e

        try:
            scopes = [self._in(world, {}, never_zero) for world in self.worlds]
            return all(math.isfinite(sum(value_of(side, s))) for s in scopes for side in (self.left, self.right))
        except (ArithmeticError, ValueError):
            return False

    # Whether it holds

    def gap(self, world: World, signs: Signs, values: Values = true_value) -> Rough:
        """The left side less the right."""
        if (row := self.row(world, signs)) is None:
            scope = self._in(world, signs, values)
            return value_of(self.left, scope).plus(self._right(scope), -1)
        total = row[None]
        for quantity in self.forces:
            total = total.plus(row[quantity].times(carried(values(quantity, world))))
        return total

    def cap(self, values: Values = true_value) -> float:
        """The most that rounding can excuse: a share of the true size of what the line is about."""
        if values not in self._caps:
            self._caps[values] = max(self._cap_in(world, values) for world in self.worlds) + NOTHING
        return self._caps[values]

    @cached_property
    def _caps(self) -> dict[Values, float]:
        return {}

    def _cap_in(self, world: World, values: Values) -> float:
        row, numbers = self.row(world, {}), [abs(t.size.value) for t in self.terms(world) or () if not t.quantity]
        if row is None or not self.forces:
            left = abs(value_of(self.left, self._in(world, {}, values)).value)
            return CAP * max([left, *([] if self.quantities else numbers)])
        shares = {quantity: abs(row[quantity].value) for quantity in self.forces}
        size = sum(share * abs(values(quantity, world)) for quantity, share in shares.items())
        around = sum(share * self.typical[quantity.dimension] for quantity, share in shares.items())
        if size < NOTHING * around:
            return NEGLIGIBLE * around
        # In a sum, a small force stands beside large terms that were fairly rounded.
        fair = 0.0 if self.subject else sum(number for number in numbers if number < LARGEST_TERMS * around)
        return max(CAP * size, CARRIED * fair)

    def holds(self, signs: Signs, values: Values = true_value) -> bool:
        try:
            return all(self.gap(w, signs, values).vanishes for w in self.worlds) and self.is_near(signs, values)
        except (ArithmeticError, ValueError):
            return False

    def is_near(self, signs: Signs, values: Values = true_value) -> bool:
        cap = math.inf if self.scope.coarse and self._final else self.cap(values)
        return all(abs(self.gap(world, signs, values).value) <= cap for world in self.worlds)

    @cached_property
    def is_empty(self) -> bool:
        """Whether it would hold whatever the forces were, as do 1 = 1 and EF = EF."""
        if not self.forces:
            same = self.left == self.right or all(map(e.signed_number, (self.left, self.right)))
            return same and self.holds({})
        rows = [self.row(world, {}) for world in self.worlds]
        if None in rows:
            return self.left == self.right or self.holds({}, lambda q, w: math.pi * (1 + self.forces.index(q)) ** 2)
        return all(size.vanishes for row in rows if row for size in row.values())

    # Its terms

    def terms(self, world: World, trigonometry: Trigonometry = _AS_WRITTEN) -> list[LinearTerm] | None:
        """All on the left, with each name in the student's own sense. None if it is not linear in the forces."""
        key = tuple(world.items()), trigonometry
        if key not in self._terms:
            self._terms[key] = self._expanded(replace(self.scope, world=world, trigonometry=trigonometry))
        return self._terms[key]

    @cached_property
    def _terms(self) -> dict[object, list[LinearTerm] | None]:
        return {}

    def _expanded(self, scope: Scope) -> list[LinearTerm] | None:
        try:
            right = terms_of(self.right, scope)
            right = [right[0]._replace(size=self._final)] if self._final else right
            moved = [term._replace(size=term.size.times(Rough(-self._ratio))) for term in right]
            terms = terms_of(self.left, scope) + moved
        except (NonlinearError, ArithmeticError, ValueError):
            return None
        return [term if term.quantity else term._replace(size=term.size.times(Rough(self.scale))) for term in terms]

    def row(self, world: World, signs: Signs, trigonometry: Trigonometry = _AS_WRITTEN) -> LinearEquation | None:
        """In the default conventions."""
        if (terms := self.terms(world, trigonometry)) is None:
            return None
        row: LinearEquation = {None: Rough(0.0)}
        for term in terms:
            sign = self.sign(term.quantity, signs) if term.quantity else 1
            row[term.quantity] = row.get(term.quantity, Rough(0.0)).plus(term.size, sign)
        return row

    @cached_property
    def has_wrong_unit(self) -> bool:
        """Whether its unit is one that its subject cannot have."""
        if self.unit is None or self.subject is None or not any(map(self.subject.value, self.worlds)):
            return False
        if any(unit not in un.FORCES and unit not in un.LENGTHS for unit, _ in self.unit.powers):
            return bool(self.scope.units.force)
        powers = tuple(sum(un.dimension_of(unit)[i] * power for unit, power in self.unit.powers) for i in range(2))
        return powers != un.DIMENSIONS[self.subject.dimension]
