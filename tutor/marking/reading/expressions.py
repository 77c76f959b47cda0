"""The tree of one side of an equation. Its names are spellings, to which judging gives meanings."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

Powers = tuple[tuple[str, int], ...]  # the units that make up a unit, as kN and m do kN/m
RATIOS = ("sin", "cos", "tan")


class Aspect(Enum):
    """What the words round a name say that it is."""

    ANY = auto()
    INTERNAL = auto()
    REACTION = auto()
    SIZE = auto()


@dataclass(frozen=True)
class Number:
    text: str
    degrees: bool = False


@dataclass(frozen=True)
class Name:
    spelling: str
    aspect: Aspect = Aspect.ANY


@dataclass(frozen=True)
class Unit:
    powers: Powers


@dataclass(frozen=True)
class Pi:
    pass


@dataclass(frozen=True)
class Basis:
    """i, j or k."""

    axis: int


@dataclass(frozen=True)
class Terms:
    items: tuple[tuple[int, Expression], ...]  # each with its sign


@dataclass(frozen=True)
class Product:
    items: tuple[tuple[str, Expression], ...]  # each factor after "*", "/", or "" if it is only put beside


@dataclass(frozen=True)
class Raised:
    base: Expression
    exponent: Expression


@dataclass(frozen=True)
class Call:
    function: str
    argument: Expression


@dataclass(frozen=True)
class Group:
    inside: Expression


@dataclass(frozen=True)
class Macaulay:
    """Macaulay's bracket, which is nothing until its inside is positive."""

    inside: Expression


@dataclass(frozen=True)
class At:
    """An internal force at a position or a joint, as in V(6-)."""

    name: Name
    position: Expression
    side: int = 0  # −1 just before, 1 just after


@dataclass(frozen=True)
class Defined:
    """A student's own name, with the expression that they gave it."""

    spelling: str
    inside: Expression


Expression = Number | Name | Unit | Pi | Basis | Terms | Product | Raised | Call | Group | Macaulay | At | Defined
Reference = Name | At

NOUGHT = Number("0")


def children(node: Expression) -> tuple[Expression, ...]:
    match node:
        case Terms(items) | Product(items):
            return tuple(child for _, child in items)
        case Raised(base, exponent):
            return base, exponent
        case Call(_, inside) | Group(inside) | Macaulay(inside) | Defined(_, inside):
            return (inside,)
    return ()


def walk(node: Expression) -> Iterator[Expression]:
    yield node
    for child in children(node):
        yield from walk(child)


def rebuilt(node: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """With `change` applied to every node, from the leaves up."""
    match node:
        case Terms(terms):
            node = Terms(tuple((sign, rebuilt(term, change)) for sign, term in terms))
        case Product(factors):
            node = Product(tuple((operator, rebuilt(factor, change)) for operator, factor in factors))
        case Raised(base, exponent):
            node = Raised(rebuilt(base, change), rebuilt(exponent, change))
        case Call(function, argument):
            node = Call(function, rebuilt(argument, change))
        case Group() | Macaulay() | Defined():
            node = replace(node, inside=rebuilt(node.inside, change))
        case At():
            node = replace(node, position=rebuilt(node.position, change))
    return change(node)


def references(*nodes: Expression) -> list[Reference]:
    return list(dict.fromkeys(part for node in nodes for part in walk(node) if isinstance(part, Name | At)))


def spellings(*nodes: Expression) -> list[str]:
    return [name.spelling for name in references(*nodes) if isinstance(name, Name)]


def numbers_in(*nodes: Expression) -> list[Number]:
    return [part for node in nodes for part in walk(node) if isinstance(part, Number)]


def units_in(*nodes: Expression) -> list[Unit]:
    return [part for node in nodes for part in walk(node) if isinstance(part, Unit)]


def has(kind: type, *nodes: Expression) -> bool:
    return any(isinstance(part, kind) for node in nodes for part in walk(node))


def negated(node: Expression) -> Expression:
    if isinstance(node, Terms) and len(node.items) == 1 and node.items[0][0] < 0:
        return node.items[0][1]
    return Terms(((-1, Group(node) if isinstance(node, Terms) else node),))


def signed_number(node: Expression) -> tuple[int, Number] | None:
    """The sign and digits of a side that is just a number, with or without its unit."""
    match node:
        case Number():
            return 1, node
        case Group(inside) | Product(((_, inside), (_, Unit()))):
            return signed_number(inside)
        case Terms(((sign, inside),)) if found := signed_number(inside):
            return sign * found[0], found[1]
    return None


def is_nought(node: Expression) -> bool:
    found = signed_number(node)
    return found is not None and not float(found[1].text)


def split_unit(node: Expression) -> tuple[Expression, Unit | None]:
    """A unit that ends a value, and is its only one, belongs to the whole of it."""
    if len(units_in(node)) == 1:
        if isinstance(node, Product) and isinstance(unit := node.items[-1][1], Unit):
            rest = node.items[:-1]
            return (Product(rest) if len(rest) > 1 else rest[0][1]), unit
        if isinstance(node, Terms):
            last, final = split_unit(node.items[-1][1])
            return Terms((*node.items[:-1], (node.items[-1][0], last))), final
    return node, None
