"""One equality from a student's line, with every name given one meaning."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.marking.algebra import NonlinearError, Rough, Scope, Term, literal, terms_of, unit_ratio, value_of
from tutor.marking.grammar import At, Group, Leaf, Node, Terms, references
from tutor.marking.statements import Label
from tutor.marking.tokens import Token
from tutor.marking.truth import Quantity, World

Signs = Mapping[Quantity, int]  # −1 where a name stands for the opposite of the default sense
Values = Callable[[Quantity, World], float]


def true_value(quantity: Quantity, world: World) -> float:
    return quantity.value(world)


@dataclass(frozen=True, eq=False)
class Claim:
    left: Node
    right: Node
    scope: Scope
    worlds: tuple[World, ...]
    label: Label | None = None
    way: int = 0  # what a sense word says of the subject: 1 its default sense, −1 the opposite
    unit: Token | None = None  # of the whole right side
    scale: float = 1.0  # the file's force units in one of the student's

    @cached_property
    def quantities(self) -> list[Quantity]:
        return list(
            dict.fromkeys(self.scope.binding[node] for side in (self.left, self.right) for node in references(side))
        )

    @cached_property
    def subject(self) -> Quantity | None:
        """The force that a result gives a value to."""
        lone = isinstance(self.left, Leaf | At) and self.left in self.scope.binding
        return self.quantities[0] if lone and not references(self.right) else None

    @cached_property
    def named(self) -> list[Quantity]:
        """Those whose sign depends on which way the student drew them."""
        return [
            q
            for q in self.quantities
            if q.kind not in ("size", "length") and not (self.way and q is self.quantities[0])
        ]

    def _in(self, world: World, signs: Signs, values: Values, slip: str = "") -> Scope:
        def force(quantity: Quantity, world: World) -> float:
            return values(quantity, world) * self._sign(quantity, signs) / self.scale

        return replace(self.scope, world=world, force=force, slip=slip)

    def _sign(self, quantity: Quantity, signs: Signs) -> int:
        return self.way if self.way and quantity is self.quantities[0] else signs.get(quantity, 1)

    def _right(self, scope: Scope) -> Rough:
        sign, node = (
            self.right.items[0] if isinstance(self.right, Terms) and len(self.right.items) == 1 else (1, self.right)
        )
        final = self.subject and isinstance(node, Leaf) and node.token.kind == "n"
        value = (
            literal(node.token.text, final=True, coarse=scope.coarse).times(Rough(sign))
            if final and isinstance(node, Leaf)
            else value_of(self.right, scope)
        )
        return value.times(Rough(self._ratio))

    @property
    def _ratio(self) -> float:
        return unit_ratio(self.unit, self.scope.units) if self.unit else 1.0

    def stated(self, world: World, signs: Signs) -> Rough:
        """The subject's value in the default conventions."""
        assert self.subject is not None
        return self._right(self._in(world, signs, true_value)).times(
            Rough(self._sign(self.subject, signs) * self.scale)
        )

    def holds(self, signs: Signs, values: Values = true_value, slip: str = "") -> bool:
        try:
            scopes = (self._in(world, signs, values, slip) for world in self.worlds)
            return all(value_of(self.left, scope).plus(self._right(scope), -1).vanishes for scope in scopes)
        except (ArithmeticError, ValueError):
            return False

    @cached_property
    def computable(self) -> bool:
        try:
            scopes = [self._in(world, {}, lambda q, w: q.value(w) or 0.37) for world in self.worlds]
            return all(
                math.isfinite(sum(value_of(side, scope))) for scope in scopes for side in (self.left, self.right)
            )
        except (ArithmeticError, ValueError):
            return False

    def terms(self, world: World, slip: str = "") -> list[Term] | None:
        """All on the left, with each name in the student's own sense. None if it is not linear in the forces."""
        key = tuple(world.items()), slip
        if key not in self._terms:
            self._terms[key] = self._expanded(replace(self.scope, world=world, slip=slip))
        return self._terms[key]

    @cached_property
    def _terms(self) -> dict[object, list[Term] | None]:
        return {}

    def _expanded(self, scope: Scope) -> list[Term] | None:
        try:
            right = [term._replace(size=term.size.times(Rough(-self._ratio))) for term in terms_of(self.right, scope)]
            terms = terms_of(self.left, scope) + right
        except (NonlinearError, ArithmeticError, ValueError, KeyError):
            return None
        return [term if term.quantity else term._replace(size=term.size.times(Rough(self.scale))) for term in terms]

    def row(self, world: World, signs: Signs, slip: str = "") -> dict[Quantity | None, Rough] | None:
        """The coefficient of each force in the default conventions, and under None the constant."""
        if (terms := self.terms(world, slip)) is None:
            return None
        row: dict[Quantity | None, Rough] = {None: Rough(0.0)}
        for term in terms:
            sign = self._sign(term.quantity, signs) if term.quantity else 1
            row[term.quantity] = row.get(term.quantity, Rough(0.0)).plus(term.size, sign)
        if self.subject:
            row[None] = Rough(row[None].value, self.stated(world, signs).slack)
        return row

    def with_size_only(self) -> Iterator[Claim]:
        """In −7.07 kN (C) the minus and the (C) say the same thing."""
        try:
            negative = self.way and self.subject and all(self.stated(w, {}).value * self.way < 0 for w in self.worlds)
        except (ArithmeticError, ValueError):
            negative = False
        if negative:
            yield replace(self, right=Terms(((-1, Group(self.right)),)))
        if not negative or self.quantities[0].kind != "bar":
            yield self
