"""Values: numbers, expressions and units, read by a grammar of our own and never run as code."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from tutor.errors import TutorError, suggest
from tutor.exact import PI, Exact, Vec, cos, sin, sqrt, tidy
from tutor.problem import units as un
from tutor.problem.model import Units
from tutor.problem.source import DASHES, Node

MAX_LENGTH = 400
MAX_EXPONENT = 24
MAX_MAGNITUDE = 18  # as a power of ten, either way
_MAX_WEIGHT = 400

FUNCTIONS = ("sqrt", "sin", "cos", "tan")
GREEK = dict(
    zip(
        "αβγδεζηθκλμνξρστφχψω",
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".split(),  # noqa: SIM905
        strict=True,
    )
)

_GRAMMAR = r"""
?sum: product | sum "+" product -> add | sum "-" product -> subtract
?product: signed | product "*" signed -> multiply | product "/" signed -> divide | product glued -> beside
?signed: power | "-" signed -> negate | "+" signed
?power: atom | atom "^" signed -> power
?glued: word | word "^" signed -> power
?atom: NUMBER -> number | word
?word: NAME -> name | FUNCTION "(" sum ")" -> call | "(" sum ")" -> group
FUNCTION.2: /(sqrt|sin|cos|tan)(?!\w)/i
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""
_PLAIN = re.compile(r"[-+]?[0-9]{1,15}(\.[0-9]{1,15})?")
_SIGNS = str.maketrans({"×": "*", "·": "*", "⋅": "*", "÷": "/", "²": "^2", "³": "^3", "π": " pi ", "°": "", "º": ""})
_JOINED_UNITS = re.compile(r"(?<![A-Za-z_])([A-Za-z]+)[-.]([A-Za-z]+)(?!\w)")


@cache
def _parser() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, start="sum", parser="lalr", lexer="basic")


@lru_cache(maxsize=4096)
def _tree(text: str) -> Any:
    from lark import UnexpectedInput

    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        found = text[error.pos_in_stream or 0] if token is None else str(token)
        cause = f"'{found}' is out of place" if found else "it ends too early"
        if text.count("(") != text.count(")"):
            cause = "its brackets do not match"
        elif re.search(r"\d,\d", text):
            cause = "write decimals with a point, and no commas between thousands"
        elif re.search(r"(sqrt|sin|cos|tan)(?!\s*\()", text):
            cause = "a function needs brackets, as in cos(30)"
        raise TutorError(cause) from None


@dataclass(frozen=True)
class Measure:
    number: Exact
    dimension: un.Dimension | None = None  # None when no unit was written


@dataclass(frozen=True)
class Scope:
    """The names and units that a file's values may use."""

    units: Units
    names: dict[str, Measure] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def including(self, name: str, value: Exact) -> Scope:
        return Scope(self.units, self.names | {name: Measure(value)}, self.warnings)

    def warn(self, node: Node, message: str) -> None:
        if (warning := f"{node.place}: {message}") not in self.warnings:
            self.warnings.append(warning)

    def value(self, node: Node, kind: str) -> Exact:
        """A length, force, moment, intensity or plain number, in the file's units."""
        measure = self.measure(node, f"a {kind}" if kind != "intensity" else "a distributed load")
        if measure.dimension not in (None, un.DIMENSIONS[kind]):
            unit = self.units.of(kind) if kind != "number" else ""
            wanted = {"intensity": "a force per length", "number": "a plain number"}.get(kind, f"a {kind}")
            raise node.error(
                f"'{node.content}' has the wrong unit: {wanted} is needed here{unit and f', such as {unit}'}"
            )
        return measure.number

    def angle(self, node: Node) -> Exact:
        """Degrees, as radians."""
        bare = Node(re.sub(r"(?i)(?<=[\d\s)])deg(rees?)?$", "", node.text("an angle")), node.place)
        degrees = self.value(bare, "number")
        if PI.atoms & degrees.atoms:
            raise node.error(f"angles are in degrees, and '{node.content}' looks like radians")
        return degrees * PI / 180

    def vector(self, node: Node, kind: str, dimension: int) -> Vec:
        parts = node.items(f"a {kind} vector" if kind != "number" else "a direction")
        if len(parts) != dimension:
            form = "[x, y]" if dimension == 2 else "[x, y, z]"
            comma = " (write decimals with a point)" if len(parts) > dimension else ""
            raise node.error(f"expected {form} here, but found {len(parts)} values{comma}")
        return Vec(*(self.value(part, kind) for part in parts))

    def measure(self, node: Node, what: str) -> Measure:
        text = node.text(what).translate(DASHES)
        if _PLAIN.fullmatch(text):
            return Measure(Exact(Fraction(text)))
        if not text:
            raise node.error(f"{what} is missing here")
        if len(text) > MAX_LENGTH:
            raise node.error(f"this value is longer than {MAX_LENGTH} characters")
        if text in self.names:
            return self.names[text]
        try:
            measure = self._evaluate(_tree(self._normalised(text)), node)
            return Measure(tidy(measure.number), measure.dimension)
        except TutorError as error:
            raise node.error(f"cannot read '{text}': {error.cause}") from None
        except RecursionError:
            raise node.error(f"cannot read '{text[:20]}…': it is nested too deeply") from None

    def _normalised(self, text: str) -> str:
        def product(match: re.Match[str]) -> str:
            both = all(un.unit_named(word) and word not in self.names for word in match.groups())
            return f"{match[1]} {match[2]}" if both else match[0]

        text = re.sub(r"√\s*([\w.]+)", r"sqrt(\1)", text.translate(_SIGNS)).replace("√", "sqrt").replace("**", "^")
        return _JOINED_UNITS.sub(product, text)

    def _evaluate(self, tree: Any, node: Node) -> Measure:
        rule, children = tree.data, tree.children
        if rule == "number":
            return _checked(Measure(_number(str(children[0]))))
        if rule == "name":
            return self._name(str(children[0]))
        if rule == "call":
            return _checked(_call(children[0].lower(), self._evaluate(children[1], node)))
        operands = [self._evaluate(child, node) for child in children]
        if rule == "beside":
            self._check_glued(children, operands[1], node)
        if len(operands) == 1:
            return operands[0] if rule == "group" else Measure(-operands[0].number, operands[0].dimension)
        return _checked(_combine(rule, *operands))

    def _check_glued(self, children: list[Any], right: Measure, node: Node) -> None:
        if children[0].data == "divide" and right.dimension is None:
            self.warn(node, f"in '{node.content}' only the first factor after '/' divides; add brackets to be sure")
        word = str(children[1].children[0]) if children[1].data == "name" else ""
        if word in self.names and word in (*un.FORCES, *un.LENGTHS) and re.search(rf"\d\s+{word}\b", str(node.content)):
            raise TutorError(f"'{word}' is both a unit and one of this file's names; write *{word} for the name")

    def _name(self, word: str) -> Measure:
        if (name := GREEK.get(word, word)) in self.names:
            return Measure(self.names[name].number)
        if word.lower() == "pi":
            return Measure(PI)
        # A lone letter in the wrong case is more likely a mistyped name than a unit.
        mistyped = any(word.casefold() == known.casefold() for known in self.names) and word not in ("m", "N")
        if mistyped or not (parts := un.units_in(word)):
            raise TutorError(self._unknown(word))
        measure = Measure(Exact(1))
        for unit in parts:
            if (ratio := un.ratio(unit, self.units)) is None:
                kind = "force" if unit in un.FORCES else "length"
                raise TutorError(f"to convert {unit}, the file must say its own unit, as in units: {{{kind}: {unit}}}")
            measure = _combine("multiply", measure, Measure(Exact(ratio), un.dimension_of(unit)))
        return measure

    def _unknown(self, word: str) -> str:
        if len(word) > 1 and all(letter in self.names for letter in word):
            return f"unknown name '{word}'; did you mean '{'*'.join(word)}'?"
        if match := re.fullmatch(r"(sqrt|sin|cos|tan)(\w+)", word):
            return f"unknown name '{word}'; did you mean '{match[1]}({match[2]})'?"
        hint = suggest(word, [*self.names, *un.FORCES, *un.LENGTHS]).rstrip("?")
        return f"unknown name or unit '{word}'{hint}? (A letter must be listed under 'symbols' or 'given'.)"


def _number(text: str) -> Exact:
    _, _, exponent = text.lower().partition("e")
    if len(exponent) > 3 or len(text) > 60:
        raise TutorError("the number is too large or too long")
    return Exact(Fraction(text))


def _checked(measure: Measure) -> Measure:
    number = measure.number
    if number and not number.symbolic and abs(number.value.adjusted()) > MAX_MAGNITUDE:
        raise TutorError(f"numbers must lie between 1e-{MAX_MAGNITUDE} and 1e{MAX_MAGNITUDE} in size")
    degree = max((abs(power) for _, powers in number.num for _, power in powers), default=0)
    digits = max((max(abs(c.numerator), c.denominator).bit_length() for c in number.num.values()), default=0)
    if (
        max(degree, *(count for _, count in number.den), 0) > MAX_EXPONENT
        or digits > 600
        or number.weight > _MAX_WEIGHT
    ):
        raise TutorError("it is too large to keep exact")
    return measure


def _combine(rule: str, left: Measure, right: Measure) -> Measure:
    if rule == "power":
        return _power(left, right)
    if rule in ("add", "subtract"):
        if None not in (left.dimension, right.dimension) and left.dimension != right.dimension:
            raise TutorError("it adds quantities of different kinds")
        number = left.number + right.number if rule == "add" else left.number - right.number
        return Measure(number, left.dimension or right.dimension)
    if rule == "divide" and not right.number:
        raise TutorError("it divides by zero")
    sign = -1 if rule == "divide" else 1
    (f, n), (g, m) = left.dimension or (0, 0), right.dimension or (0, 0)
    dimension = (f + sign * g, n + sign * m) if left.dimension or right.dimension else None
    return Measure(left.number / right.number if sign < 0 else left.number * right.number, dimension)


def _power(base: Measure, exponent: Measure) -> Measure:
    count = exponent.number.rational
    if count is None or count.denominator > 2 or abs(count) > MAX_EXPONENT:
        raise TutorError(f"an exponent must be a whole number or a half, from -{MAX_EXPONENT} to {MAX_EXPONENT}")
    base = _call("sqrt", base) if count.denominator == 2 else base
    result = Measure(Exact(1))
    for _ in range(abs(count.numerator)):
        result = _checked(_combine("multiply" if count > 0 else "divide", result, base))
    return result


def _call(function: str, argument: Measure) -> Measure:
    number = argument.number
    if function == "sqrt":
        if number.value < 0:
            hint = " (say under 'assume' which symbol is larger)" if number.symbolic else ""
            raise TutorError(f"it takes the square root of a negative number{hint}")
        dimension = argument.dimension
        return Measure(sqrt(number), dimension and (dimension[0] // 2, dimension[1] // 2))
    if argument.dimension not in (None, (0, 0)):
        raise TutorError(f"{function} needs an angle")
    angle = number if PI.atoms & number.atoms else number * PI / 180
    if function == "tan":
        return _combine("divide", Measure(sin(angle)), Measure(cos(angle)))
    return Measure(sin(angle) if function == "sin" else cos(angle))
