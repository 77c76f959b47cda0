"""Evaluate a student's expression, allowing for its rounding, and break it into terms."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from tutor.exact.calculus import evaluate
from tutor.marking.grammar import At, Call, Group, Leaf, Node, Product, Raised, Terms, references
from tutor.marking.lexicon import Constant
from tutor.marking.places import Setting
from tutor.marking.tokens import Token
from tutor.marking.truth import Quantity, World
from tutor.problem import units as un
from tutor.problem.model import Units

CARRIED = 0.004  # how far a force may drift when three figures are carried from line to line
_SWAPPED = {"sin": "cos", "cos": "sin"}


class Rough(NamedTuple):
    """A value, and how far rounding could have moved it."""

    value: float
    slack: float = 0.0

    def plus(self, other: Rough, sign: int = 1) -> Rough:
        return Rough(self.value + sign * other.value, self.slack + other.slack + 1e-12 * abs(other.value))

    def times(self, other: Rough) -> Rough:
        return Rough(self.value * other.value, abs(self.value) * other.slack + abs(other.value) * self.slack)

    def through(self, function: Callable[[float], float]) -> Rough:
        value = function(self.value)
        return Rough(value, abs(function(self.value - math.copysign(self.slack, self.value)) - value) + 1e-15)

    @property
    def vanishes(self) -> bool:
        return abs(self.value) <= self.slack + 1e-12 and math.isfinite(self.slack)


class Term(NamedTuple):
    quantity: Quantity | None
    size: Rough
    factors: tuple[float, ...] = ()  # the numbers that were multiplied, by which a load can be recognised


class NonlinearError(Exception):
    pass


Definition = Callable[["Scope"], Rough]


@dataclass(frozen=True)
class Scope:
    units: Units
    world: World
    binding: Mapping[Leaf | At, Quantity] = field(default_factory=dict)
    own: Mapping[str, Definition] = field(default_factory=dict)
    setting: Setting | None = None
    force: Callable[[Quantity, World], float] = lambda quantity, world: quantity.value(world)
    slip: str = ""  # "swap" or "radians": evaluate as if that mistake had been made or mended
    in_angle: bool = False
    coarse: bool = False


def literal(text: str, *, in_angle: bool = False, final: bool = False, coarse: bool = False) -> Rough:
    """Small whole numbers are exact. A final result may be rounded further than a number in the working.

    `coarse` is for a problem that asks for one or two figures.
    """
    value = float(text)
    digits, _, exponent = text.lower().partition("e")
    whole, point, decimals = digits.partition(".")
    figures = len((whole + decimals).lstrip("0"))
    place = 10.0 ** (int(exponent or 0) - len(decimals))
    if in_angle:
        return Rough(value, place / 2 if point or value % 5 else 0.0)
    if not point and figures > 3:
        place *= 10 ** min(len(whole) - len(whole.rstrip("0")), figures - 3)
    if figures >= 3 and not coarse:
        return Rough(value, min(place, (0.01 if point else 0.005) * value))
    if coarse:
        return Rough(
            value,
            place / 2 * (1 if point else 10 ** (len(whole) - len(whole.rstrip("0")) - (value == 0))) * bool(value),
        )
    if figures == 2 and (final or (point and not decimals.endswith("5"))):
        return Rough(value, min(place / 2, 0.026 * value))
    return Rough(value, min(place / 2, 0.008 * value) if point or exponent else 0.0)


def unit_ratio(token: Token, units: Units) -> float:
    known = [(unit, power) for unit, power in token.units if unit in un.FORCES or unit in un.LENGTHS]
    return math.prod(float(un.ratio(unit, units) or 1) ** power for unit, power in known)


def value_of(node: Node, scope: Scope) -> Rough:
    """May raise ArithmeticError or ValueError, as for 1/0."""
    match node:
        case Leaf() | At() if node in scope.binding:
            value = scope.force(scope.binding[node], scope.world)
            return Rough(value, CARRIED * abs(value))
        case Leaf(token):
            return _leaf(token, scope)
        case Group(inside):
            return value_of(inside, scope)
        case Terms(items):
            total = Rough(0.0)
            for sign, term in items:
                total = total.plus(value_of(term, scope), sign)
            return total
        case Product(factors):
            result = Rough(1.0)
            for operator, factor in factors:
                part = value_of(factor, scope)
                result = result.times(part.through(lambda x: 1 / x) if operator == "/" else part)
            return result
        case Raised(base, exponent):
            power = value_of(exponent, replace(scope, in_angle=False)).value
            return value_of(base, scope).through(lambda x: math.pow(x, power))
        case Call(function, argument):
            return _call(function, argument, scope)
    raise ValueError("a position is needed")


def _leaf(token: Token, scope: Scope) -> Rough:
    if token.kind == "n":
        return literal(token.text, in_angle=scope.in_angle)
    if token.kind == "u":
        return Rough(unit_ratio(token, scope.units))
    if token.kind == "p":
        return Rough(180.0 if scope.in_angle else math.pi)
    meaning = token.meanings[0]
    if not isinstance(meaning, Constant):
        raise ValueError("a force cannot stand here")
    if meaning.name in scope.own:
        return scope.own[meaning.name](scope)
    if meaning.value is not None:
        return Rough(evaluate(meaning.value, scope.world))
    if scope.setting is None:
        raise ValueError("there is no cut for the coordinate to belong to")
    at = scope.setting.coordinate(scope.world)
    return Rough(math.degrees(at) if scope.in_angle and meaning.name == "theta" else at)


def _call(function: str, argument: Node, scope: Scope) -> Rough:
    if function in ("sin", "cos", "tan"):
        trig = getattr(math, _SWAPPED.get(function, function) if scope.slip == "swap" else function)
        angle = value_of(argument, replace(scope, in_angle=True))
        return angle.through(lambda x: float(trig(x if scope.slip == "radians" else math.radians(x))))
    inside = value_of(argument, replace(scope, in_angle=False))
    if function in ("sqrt", "abs"):
        return inside.through(math.sqrt if function == "sqrt" else abs)
    return inside.through(lambda x: math.degrees(getattr(math, function)(x)))


def terms_of(node: Node, scope: Scope, sign: int = 1) -> list[Term]:
    """Brackets are multiplied out only where they hold a force's name."""
    if isinstance(node, Leaf | At) and _holds_a_force(node, scope):
        return [Term(scope.binding[node], Rough(sign))]
    if isinstance(node, Group):
        return terms_of(node.inside, scope, sign)
    if isinstance(node, Terms):
        return [term for inner, item in node.items for term in terms_of(item, scope, sign * inner)]
    factors = node.items if isinstance(node, Product) else (("*", node),)
    named = [(operator, factor) for operator, factor in factors if _holds_a_force(factor, scope)]
    if len(named) > 1 or (named and (named[0][0] == "/" or named[0][1] is node)):
        raise NonlinearError
    plain = Product(tuple(item for item in factors if item not in named))
    scale, sizes = value_of(plain, scope).times(Rough(sign)), _factors(plain, scope)
    if not named:
        return [Term(None, scale, sizes)]
    return [Term(term.quantity, term.size.times(scale), term.factors + sizes) for term in terms_of(named[0][1], scope)]


def _holds_a_force(node: Node, scope: Scope) -> bool:
    return any(scope.binding[name].kind != "length" for name in references(node))


def _factors(node: Node, scope: Scope) -> tuple[float, ...]:
    if isinstance(node, Group):
        return _factors(node.inside, scope)
    if isinstance(node, Terms) and len(node.items) == 1:
        return _factors(node.items[0][1], scope)
    if not isinstance(node, Product):
        return (abs(value_of(node, scope).value),)
    sizes: list[float] = []
    for operator, factor in node.items:
        if operator == "u":
            sizes[-1:] = [size * value_of(factor, scope).value for size in sizes[-1:]]
        elif operator != "/":
            sizes += _factors(factor, scope)
    return tuple(sizes)
