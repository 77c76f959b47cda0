"""Evaluate a student's expression, and break it into terms."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from tutor.files import units as un
from tutor.files.units import Units
from tutor.marking.judging.places import Setting
from tutor.marking.judging.rounding import Rough, angle_literal, carried, literal
from tutor.marking.names.meanings import Constant, Coordinate
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression, Reference
from tutor.marking.tolerances import NOTHING
from tutor.marking.truth import Kind, Quantity, World

Binding = Mapping[Reference, Quantity | Constant | Coordinate]
Factor = tuple[str, Expression]  # after its operator
_SWAPPED = {"sin": "cos", "cos": "sin"}
_HALF_TURN = 180.0


class Trigonometry(Enum):
    AS_WRITTEN = auto()
    SWAPPED = auto()  # with sine for cosine, to see whether that was the slip
    RADIANS = auto()


class LinearTerm(NamedTuple):
    quantity: Quantity | None
    size: Rough
    factors: tuple[float, ...] = ()  # the numbers that were multiplied, by which a load can be recognised


class NonlinearError(Exception):
    pass


def true_value(quantity: Quantity, world: World) -> float:
    return quantity.value(world)


@dataclass(frozen=True)
class Scope:
    units: Units
    world: World = field(default_factory=dict)
    binding: Binding = field(default_factory=dict)
    setting: Setting | None = None
    force: Callable[[Quantity, World], float] = true_value
    trigonometry: Trigonometry = Trigonometry.AS_WRITTEN
    in_angle: bool = False
    coarse: bool = False


def unit_ratio(unit: e.Unit, units: Units) -> float:
    known = [(name, power) for name, power in unit.powers if name in un.FORCES or name in un.LENGTHS]
    return math.prod(float(un.ratio(name, units) or 1) ** power for name, power in known)


def value_of(node: Expression, scope: Scope) -> Rough:
    """May raise ArithmeticError or ValueError, as for 1/0."""
    match node:
        case e.Number(text):
            return angle_literal(text) if scope.in_angle else literal(text)
        case e.Name() | e.At() if node in scope.binding:
            return _named(scope.binding[node], scope)
        case e.Product(factors):
            return _product(factors, scope)
        case e.Terms(terms):
            total = Rough(0.0)
            for sign, term in terms:
                total = total.plus(value_of(term, scope), sign)
            return total
        case e.Group(inside) | e.Defined(_, inside):
            return value_of(inside, scope)
        case e.Unit():
            return Rough(unit_ratio(node, scope.units))
        case e.Pi():
            return Rough(_HALF_TURN if scope.in_angle else math.pi)
        case e.Call(function, argument):
            return _call(function, argument, scope)
        case e.Raised(base, exponent):
            return _raised(base, value_of(exponent, replace(scope, in_angle=False)).value, scope)
        case e.Macaulay():
            return _raised(node, 1, scope)
    raise ValueError("it has no value")


def _named(meaning: Quantity | Constant | Coordinate, scope: Scope) -> Rough:
    if isinstance(meaning, Quantity):
        return carried(scope.force(meaning, scope.world))
    if isinstance(meaning, Constant):
        value = meaning.value(scope.world)
        return Rough(math.radians(value) if meaning.in_radians and not scope.in_angle else value, meaning.slack)
    if scope.setting is None:
        raise ValueError("there is no cut for the coordinate to belong to")
    at = scope.setting.coordinate(scope.world)
    return Rough(math.degrees(at) if scope.in_angle and meaning.name == "theta" else at)


def _product(factors: tuple[Factor, ...], scope: Scope) -> Rough:
    result = Rough(1.0)
    for operator, factor in factors:
        part = value_of(factor, scope)
        result = result.times(part.through(lambda x: 1 / x) if operator == "/" else part)
    return result


def _raised(base: Expression, power: float, scope: Scope) -> Rough:
    value = value_of(base.inside if isinstance(base, e.Macaulay) else base, scope)
    if isinstance(base, e.Macaulay) and (value.value <= NOTHING or power < 0):
        return Rough(0.0)
    return value.through(lambda x: math.pow(x, power))


def _call(function: str, argument: Expression, scope: Scope) -> Rough:
    if function in e.RATIOS:
        swapped = scope.trigonometry is Trigonometry.SWAPPED
        trig = getattr(math, _SWAPPED.get(function, function) if swapped else function)
        angle = value_of(argument, replace(scope, in_angle=True))
        return angle.through(
            lambda x: float(trig(x if scope.trigonometry is Trigonometry.RADIANS else math.radians(x)))
        )
    inside = value_of(argument, replace(scope, in_angle=False))
    if function in ("sqrt", "abs"):
        return inside.through(math.sqrt if function == "sqrt" else abs)
    return inside.through(lambda x: math.degrees(getattr(math, function)(x)))


def terms_of(node: Expression, scope: Scope, sign: int = 1) -> list[LinearTerm]:
    """A bracket is multiplied out where it holds a force's name, or a whole sum of products."""
    if isinstance(node, e.Name | e.At) and (force := _force(node, scope)):
        return [LinearTerm(force, Rough(sign))]
    if isinstance(node, e.Group | e.Defined):
        return terms_of(node.inside, scope, sign)
    if isinstance(node, e.Terms):
        return [term for inner, item in node.items for term in terms_of(item, scope, sign * inner)]
    factors = node.items if isinstance(node, e.Product) else (("*", node),)
    opened = _factor_with_a_force(node, factors, scope) or _numerator(factors)
    rest = e.Product(tuple(item for item in factors if item is not opened))
    scale, sizes = value_of(rest, scope).times(Rough(sign)), _factors(rest, scope)
    if opened is None:
        return [LinearTerm(None, scale, sizes)]
    inner_terms = terms_of(opened[1], scope)
    return [LinearTerm(term.quantity, term.size.times(scale), term.factors + sizes) for term in inner_terms]


def _factor_with_a_force(node: Expression, factors: tuple[Factor, ...], scope: Scope) -> Factor | None:
    """Raises NonlinearError if forces are multiplied together, divided by, or inside a function."""
    found = [item for item in factors if any(_force(name, scope) for name in e.references(item[1]))]
    if len(found) > 1 or any(operator == "/" or factor is node for operator, factor in found):
        raise NonlinearError
    return found[0] if found else None


def _numerator(factors: tuple[Factor, ...]) -> Factor | None:
    """The sum in (24*3 + 9*8)/6."""
    top = factors[0][1] if factors else None
    while isinstance(top, e.Group):
        top = top.inside
    divided = len(factors) > 1 and all(operator == "/" for operator, _ in factors[1:])
    return factors[0] if divided and isinstance(top, e.Terms) and e.has(e.Product, top) else None


def _force(node: Reference, scope: Scope) -> Quantity | None:
    meaning = scope.binding[node]
    return meaning if isinstance(meaning, Quantity) and meaning.kind is not Kind.LENGTH else None


def _factors(node: Expression, scope: Scope) -> tuple[float, ...]:
    match node:
        case e.Group(inside) | e.Terms(((_, inside),)):
            return _factors(inside, scope)
        case e.Product(items):
            sizes: list[float] = []
            for operator, factor in items:
                if isinstance(factor, e.Unit):
                    sizes[-1:] = [size * unit_ratio(factor, scope.units) for size in sizes[-1:]]
                elif operator != "/":
                    sizes += _factors(factor, scope)
            return tuple(sizes)
    return (abs(value_of(node, scope).value),)
