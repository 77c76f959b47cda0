"""The nodes of written mathematics. Brackets are nodes, so no printer has to decide on them."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any


@dataclass(frozen=True)
class Number:
    digits: str  # never signed
    degrees: bool = False

    @property
    def text(self) -> str:
        return f"{self.digits}°" if self.degrees else self.digits


@dataclass(frozen=True)
class Name:
    """An italic letter or joint, or a Greek letter by its character."""

    base: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True)
class Words:
    """Upright text: a unit or a remark."""

    text: str


@dataclass(frozen=True)
class Sign:
    """An operator, a relation, an arrow or a space, by its character."""

    char: str


@dataclass(frozen=True)
class Row:
    items: tuple[Math, ...]


@dataclass(frozen=True)
class Fraction:
    top: Math
    bottom: Math


@dataclass(frozen=True)
class Root:
    inside: Math


@dataclass(frozen=True)
class Power:
    base: Math
    exponent: Math


@dataclass(frozen=True)
class Brackets:
    inside: Math


@dataclass(frozen=True)
class Function:
    name: str
    argument: Math
    power: int = 1  # written on the name, as in cos²θ


@dataclass(frozen=True)
class Integral:
    lower: Math
    upper: Math
    body: Math
    variable: Name


Math = Number | Name | Words | Sign | Row | Fraction | Root | Power | Brackets | Function | Integral

PLUS, MINUS, EQUALS, TIMES, SPACE, THIN, SUM = (Sign(char) for char in "+−=× \u2009Σ")
COMMA, LESS, GREATER = Sign(","), Sign("<"), Sign(">")
NOUGHT, UNITY = Number("0"), Number("1")
RELATIONS = "=<>≤≥≈≠⇒"
ARROWS = "→←↑↓↗↖↘↙↺↻"


def row(*items: Math | None) -> Math:
    """Nested rows are flattened, and a row of one is that one."""
    flat = [part for item in items if item is not None for part in parts_of(item)]
    return flat[0] if len(flat) == 1 else Row(tuple(flat))


def parts_of(node: Math) -> tuple[Math, ...]:
    return node.items if isinstance(node, Row) else (node,)


def with_previous(items: tuple[Math, ...]) -> Iterable[tuple[Math | None, Math]]:
    """Each item of a row, after the one that stands before it."""
    return zip((None, *items), items, strict=False)


def joined(items: Iterable[Math], *between: Math) -> Math:
    return row(*(part for i, item in enumerate(items) for part in ((*between, item) if i else (item,))))


def equals(*sides: Math | None) -> Math:
    """A chain of equalities, in which no side repeats the one before."""
    present = [side for side in sides if side is not None]
    return joined((side for i, side in enumerate(present) if not i or side != present[i - 1]), EQUALS)


def signed_sum(terms: Iterable[tuple[int, Math]]) -> Math:
    """Terms that have no sign of their own, each with the sign that it is to take."""
    items: list[Math] = []
    for sign, term in terms:
        if sign < 0:
            items.append(MINUS)
        elif items:
            items.append(PLUS)
        items.append(term)
    return row(*items) if items else NOUGHT


def is_sum(node: Math) -> bool:
    return any(item in (PLUS, MINUS) for item in parts_of(node)[1:])


def has_sign(node: Math) -> bool:
    return any(item in (PLUS, MINUS) for item in parts_of(node))


def grouped(node: Math) -> Math:
    """Safe to put after a sign or before a factor."""
    return Brackets(node) if has_sign(node) or TIMES in parts_of(node) else node


def is_bracketed(node: Math) -> bool:
    """Whether it is brackets, or a power of them."""
    return isinstance(node.base if isinstance(node, Power) else node, Brackets)


def times(coefficient: Math, factor: Math) -> Math:
    """Side by side, but a coefficient of 1 is not written."""
    return factor if coefficient == UNITY else row(coefficient, factor)


def raised(node: Math, power: int) -> Math:
    if power == 1:
        return node
    if isinstance(node, Function) and not node.name.startswith("arc"):
        return replace(node, power=power)
    return Power(Brackets(node) if isinstance(node, Function | Root) else node, Number(str(power)))


def unwrapped(node: Math) -> Math:
    return node.inside if isinstance(node, Brackets) else node


def substituted(node: Math, old: Name, new: Math) -> Math:
    """With something else wherever a letter stands."""
    if node == old:
        return new
    if isinstance(node, Row):
        return Row(tuple(substituted(item, old, new) for item in node.items))
    if node == Brackets(old) and isinstance(new, Brackets):
        return new
    if node == Root(old) and isinstance(new, Brackets):
        return Root(new.inside)
    children: dict[str, Any] = {
        key: substituted(child, old, new) for key, child in vars(node).items() if isinstance(child, Math)
    }
    return replace(node, **children)


def with_value(node: Math, letter: Name, value: Math) -> Math:
    """5x² − (x − 1) becomes 5(2)² − (2 − 1): the value is in brackets unless it is a whole term."""
    if isinstance(node, Row):
        ends = [True, *(isinstance(item, Sign) for item in node.items), True]
        items = (
            value if item == letter and ends[i] and ends[i + 2] else with_value(item, letter, value)
            for i, item in enumerate(node.items)
        )
        return Row(tuple(items))
    if node == letter:
        return Brackets(unwrapped(value))
    children: dict[str, Any] = {
        key: with_value(child, letter, value) for key, child in vars(node).items() if isinstance(child, Math)
    }
    return replace(node, **children)


_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arctan": math.atan,
    "arccos": lambda cosine: math.acos(max(-1.0, min(cosine, 1.0))),
    "arcsin": lambda sine: math.asin(max(-1.0, min(sine, 1.0))),
}


def printed_value(node: Math, letters: Mapping[Name, float] | None = None) -> float:
    """What a reader would get from the digits as printed; NaN if there is a letter with no value."""
    match node:
        case Number(digits, degrees):
            return math.radians(float(digits)) if degrees else float(digits)
        case Name("π"):
            return math.pi
        case Name():
            return (letters or {}).get(node, math.nan)
        case Fraction(top, bottom):
            return printed_value(top, letters) / (printed_value(bottom, letters) or math.nan)
        case Root(inside):
            return math.sqrt(abs(printed_value(inside, letters)))
        case Power(base, exponent):
            return float(printed_value(base, letters) ** printed_value(exponent))
        case Brackets(inside):
            return printed_value(inside, letters)
        case Function(name, argument, power) if name in _FUNCTIONS:
            return float(_FUNCTIONS[name](printed_value(argument, letters)) ** power)
        case Row(items):
            result, term = 0.0, None
            for item in items:
                if item in (PLUS, MINUS):
                    result, term = result + (term or 0.0), 1.0 if item == PLUS else -1.0
                elif not isinstance(item, Sign):
                    term = (1.0 if term is None else term) * printed_value(item, letters)
            return result + (term or 0.0)
    return math.nan


def with_subscripts(name: Name) -> Math | None:
    """For print, S1 is S₁, S1S2 is S₁S₂, and the y component at S1 is S₁y. None if it has no numbered joint in it."""
    parts = re.findall(r"([A-Za-z])([0-9]*)", name.base)
    if "".join(map("".join, parts)) != name.base or not any(digits for _, digits in parts):
        return None
    *earlier, (letter, digits) = parts
    return row(*(Name(*part) for part in earlier), Name(letter, digits + name.sub, name.sup))
