"""Values: numbers, expressions and units, read by a grammar of our own and never run as code."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from tutor.errors import TutorError, suggest
from tutor.exact import PI, Exact, Vec, sqrt, tidy
from tutor.files import suspicions
from tutor.files import units as un
from tutor.files.arithmetic import parser
from tutor.files.corrections import advice_on_unit, advice_on_value
from tutor.files.measures import Measure, as_radians, call, checked, combine, in_radians, literal
from tutor.files.nodes import DASHES, Node
from tutor.files.premises import Premises
from tutor.files.rounding import EXACT, EXACT_VECTOR, Rounding, VectorRounding, rounding_of
from tutor.files.spellings import DEGREES, in_grammar
from tutor.files.units import Units

MAX_LENGTH = 400

FUNCTIONS = ("sqrt", "sin", "cos", "tan")
GREEK = dict(
    zip(
        "αβγδεζηθκλμνξρστφχψω",
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega".split(),  # noqa: SIM905
        strict=True,
    )
)

_TERMINALS = r"""
FUNCTION.2: /(sqrt|sin|cos|tan)(?!\w)|a(sin|cos|tan)(?=\s*\()/i
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
NAME: /[^\W\d]\w*/
%ignore /\s+/
"""
_RADIANS = re.compile(r"(?i)(.*[\d)iπ]) ?rad(?:s|ians?)?")
_PLAIN = re.compile(r"[-+]?[0-9]{1,15}(\.[0-9]{1,15})?")


@lru_cache(maxsize=4096)
def _tree(text: str) -> Any:
    from lark import UnexpectedInput

    try:
        return parser(_TERMINALS).parse(text)
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        found = text[error.pos_in_stream or 0] if token is None else str(token)
        cause = f"'{found}' is out of place" if found else "it ends too early"
        if text.count("(") != text.count(")"):
            cause = "its brackets do not match"
        elif re.search(r"(sqrt|sin|cos|tan)(?!\s*\()", text):
            cause = "a function needs brackets, as in cos(30)"
        raise TutorError(cause) from None


@dataclass(frozen=True)
class Scope:
    """The names and units that a file's values may use."""

    units: Units
    names: dict[str, Measure] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    advice: dict[str, None] = field(default_factory=dict)  # warnings of what is probably not meant, in order
    premises: Premises = field(default_factory=Premises)

    def including(self, name: str, value: Exact) -> Scope:
        return replace(self, names=self.names | {name: Measure(value)})

    def warn(self, node: Node, message: str) -> None:
        if (warning := f"{node.place}: {message}") not in self.warnings:
            self.warnings.append(warning)

    def advise(self, node: Node, messages: Iterable[str]) -> None:
        self.advice.update(dict.fromkeys(f"{node.place}: {message}" for message in messages))

    def value(self, node: Node, kind: str) -> Exact:
        """A length, force, moment, intensity or plain number in the file's units, or a mass (per length) in kg."""
        measure = self.measure(node, f"a {kind}" if kind != "intensity" else "a distributed load", kind)
        has_a_unit = measure.dimension is not None or measure.mass
        wrong_mass = has_a_unit and measure.mass != (1 if kind in un.OF_MASS else 0)
        if wrong_mass or measure.dimension not in (None, un.DIMENSIONS[kind]):
            raise node.error(f"'{node.content}' has the wrong unit: {self._needed(node, kind, measure)}")
        return measure.number

    def _needed(self, node: Node, kind: str, measure: Measure) -> str:
        unit = {"number": "", "mass": "kg", "mass per length": "kg/m"}.get(kind, self.units.of(kind))
        wanted = {"intensity": "a force per length", "number": "a plain number"}.get(kind, f"a {kind}")
        hint = f", such as {unit}" if unit else ""
        for word in sorted(set(re.findall(r"[A-Za-z]+", str(node.content))) & set(self.names)):
            hint += f" ({word} is this file's own name here, not the unit)" if un.unit_named(word) else ""
        return f"{wanted} is needed here{hint}" + (
            "; this is a mass, so write 'mass' for its key" if measure.mass and kind == "force" else ""
        )

    def angle(self, node: Node) -> Exact:
        """Degrees, as radians."""
        text = node.text("an angle")
        if "rad" not in self.names and (match := _RADIANS.fullmatch(text)):
            return self.value(node.holding(match[1]), "number")
        degrees = self.value(node.holding(re.sub(r"(?i)(?<=[\d\s)])deg(rees?)?$", "", text)), "number")
        if in_radians(degrees):
            raise node.error(f"angles are in degrees, and '{text}' looks like radians; if so, write {text} rad")
        self.advise(node, suspicions.about_an_angle(text))
        self.premises.note_angle(radians := degrees * PI / 180)
        return radians

    def rounding(self, node: Node) -> Rounding:
        """Of a value that has been read."""
        text = node.text("a value")
        if _PLAIN.fullmatch(text):
            return rounding_of(text)
        if "." not in text and not any(measure.rounding.typed for measure in self.names.values()):
            return EXACT
        if "rad" not in self.names and (match := _RADIANS.fullmatch(text)):
            return self.rounding(node.holding(match[1])).times(180 / float(PI))
        return replace(self, warnings=[], advice={}).measure(node, "a value").rounding

    def vector_rounding(self, node: Node) -> VectorRounding:
        return (*map(self.rounding, node.items("a vector")), *EXACT_VECTOR)[:3]

    def vector(self, node: Node, kind: str, dimension: int) -> Vec:
        parts = node.items(f"a {kind} vector" if kind != "number" else "a direction")
        if len(parts) != dimension:
            form = "[x, y]" if dimension == 2 else "[x, y, z]"
            comma = " (write decimals with a point, and no commas between thousands)" if len(parts) > dimension else ""
            comma = next((f"; {doubt}" for doubt in suspicions.about_commas(node)), comma)
            raise node.error(f"expected {form} here, but found {len(parts)} values{comma}")
        if kind != "length" or dimension == 3:
            self.advise(node, suspicions.about_commas(node))
        return Vec(*(self.value(part, kind) for part in parts))

    def measure(self, node: Node, what: str, kind: str = "number") -> Measure:
        text = node.text(what).translate(DASHES)
        if _PLAIN.fullmatch(text):
            return Measure(Exact(Fraction(text)), None, rounding_of(text))
        if not text:
            raise node.error(f"{what} is missing here")
        if len(text) > MAX_LENGTH:
            raise node.error(f"this value is longer than {MAX_LENGTH} characters")
        if text in self.names:
            return self.names[text]
        try:
            spelt = in_grammar(text, self.names, self.units)
            self._check_angles(text, spelt, kind)
            measure = self._evaluate(_tree(spelt), node)
            self.advise(node, suspicions.about_a_value(text, kind, self.names, self.units))
            return replace(measure, number=tidy(measure.number))
        except TutorError as error:
            raise node.error(f"cannot read '{text}': {advice_on_value(text) or error.cause}") from None
        except RecursionError:
            raise node.error(f"cannot read '{text[:20]}…': it is nested too deeply") from None

    def _check_angles(self, text: str, spelt: str, kind: str) -> None:
        if re.search(r"(?i)a(sin|cos|tan) ?\(", spelt) and re.search(r"(?i)(?<![a-z_])pi\b", spelt):
            raise TutorError("asin, acos and atan give degrees; leave out pi, or write 180 for it")
        word = re.fullmatch(rf"(?i)[^(]*?({DEGREES})", text)
        if word and word[1] not in ("°", *self.names) and kind not in ("number", "given") and "(" not in spelt:
            raise TutorError("an angle does not belong here; write it under 'angle', as in 'force: 10, angle: 30'")

    def _evaluate(self, tree: Any, node: Node) -> Measure:
        rule, children = tree.data, tree.children
        if rule == "number":
            return literal(str(children[0]))
        if rule == "name":
            return self._name(str(children[0]))
        if rule == "call":
            function, argument = children[0].lower(), self._evaluate(children[1], node)
            self._note_premises(function, argument.number, node)
            return checked(call(function, argument))
        operands = [self._evaluate(child, node) for child in children]
        if rule == "power" and (operands[1].number.rational or 1).denominator == 2:
            self._note_premises("sqrt", operands[0].number, node)
        if rule == "beside":
            self._check_glued(children, operands[1], node)
        if len(operands) == 1:
            return operands[0] if rule == "group" else replace(operands[0], number=-operands[0].number)
        return checked(combine(rule, *operands))

    def _note_premises(self, function: str, argument: Exact, node: Node) -> None:
        if not argument.symbolic or function == "atan":
            return
        if function in ("sin", "cos", "tan"):
            self.premises.note_angle(as_radians(argument))
            return
        self.premises.note_radicand(radicand := argument if function == "sqrt" else 1 - argument**2)
        if radicand.running or radicand.value > 0:
            self.premises.rely_on_sign(sqrt(radicand), node, f"the root in '{node.content}'")

    def _check_glued(self, children: list[Any], right: Measure, node: Node) -> None:
        if children[0].data == "divide" and right.dimension is None:
            self.warn(node, f"in '{node.content}' only the first factor after '/' divides; add brackets to be sure")
        word = str(children[1].children[0]) if children[1].data == "name" else ""
        if word in self.names and word in (*un.FORCES, *un.LENGTHS) and re.search(rf"\d\s+{word}\b", str(node.content)):
            raise TutorError(f"'{word}' is both a unit and one of this file's names; write *{word} for the name")

    def _name(self, word: str) -> Measure:
        if (name := GREEK.get(word, word)) in self.names:
            return replace(self.names[name], dimension=None)
        if word.lower() == "pi":
            return Measure(PI)
        is_a_product = {letter.casefold() for letter in word} <= {known.casefold() for known in self.names}
        if word in un.MASSES and not is_a_product:
            return Measure(Exact(un.MASSES[word]), un.DIMENSIONS["mass"], mass=1)
        # A lone letter in the wrong case is more likely a mistyped name than a unit.
        mistyped = any(word.casefold() == known.casefold() for known in self.names) and word not in ("m", "N")
        if mistyped or not (parts := un.units_in(word)):
            raise TutorError(self._unknown(word))
        measure = Measure(Exact(1))
        for unit in parts:
            if (ratio := un.ratio(unit, self.units)) is None:
                kind = "force" if unit in un.FORCES else "length"
                raise TutorError(f"to convert {unit}, the file must say its own unit, as in units: {{{kind}: {unit}}}")
            measure = combine("multiply", measure, Measure(Exact(ratio), un.dimension_of(unit)))
        return measure

    def _unknown(self, word: str) -> str:
        if len(word) > 1 and all(letter in self.names for letter in word):
            return f"unknown name '{word}'; did you mean '{'*'.join(word)}'?"
        if match := re.fullmatch(r"(sqrt|sin|cos|tan)(\w+)", word):
            return f"unknown name '{word}'; did you mean '{match[1]}({match[2]})'?"
        if (advice := advice_on_unit(word)) and word.swapcase() not in self.names:
            return f"unknown name or unit '{word}'; {advice}. (A letter must be listed under 'symbols' or 'given'.)"
        if len(word) == 1 and word.swapcase() not in (*self.names, "m", "N"):
            forms = f"as in 'symbols: [{word}]', or under 'given', as in 'given: {{{word}: 6}}'"
            return f"unknown name '{word}'; a letter must be listed under 'symbols', {forms}"
        hint = suggest(word, [*self.names, *un.FORCES, *un.LENGTHS]).rstrip("?")
        return f"unknown name or unit '{word}'{hint}? (A letter must be listed under 'symbols' or 'given'.)"
