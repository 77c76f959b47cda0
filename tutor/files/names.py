"""`symbols`, `given` and `assume`: the names that a file's values may use."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise

from tutor.errors import Place, TutorError, suggest
from tutor.exact import Assumptions, Exact, symbol
from tutor.exact.calculus import symbols_in
from tutor.exact.region import Inequality, inner_point
from tutor.files.fields import VALUE, Field, FieldSet
from tutor.files.measures import Measure
from tutor.files.nodes import Node
from tutor.files.premises import Premises
from tutor.files.suspicions import about_commas
from tutor.files.units import Units
from tutor.files.values import FUNCTIONS, GREEK, Scope

MAX_SYMBOLS = 16
MAX_GIVEN = 100
MAX_CHOICES = 10_000
RANGE = FieldSet(
    "a range",
    (Field("from", VALUE, required=True), Field("to", VALUE, required=True), Field("step", VALUE)),
    example="{from: 10, to: 50, step: 5}",
)
_ANGLE_LIMITS = (90, 180, 360)
_CLEAR_OF_THE_LIMIT = 0.14  # as a relative gap: an acute angle is drawn at up to about 68°


@dataclass(frozen=True)
class Names:
    scope: Scope
    symbols: dict[str, Exact]
    given: dict[str, Exact]
    assumptions: Assumptions


def read_names(
    top: dict[str, Node], units: Units, values: Mapping[str, str], premises: Premises | None = None
) -> Names:
    """`values` replaces given numbers, or gives a symbol a number."""
    symbols = _symbol_names(top)
    given = _given(top, symbols, values)
    letters = [name for name in symbols if name not in given]
    rules = top["assume"].items("'assume'") if "assume" in top else []

    premises = premises or Premises()
    angles = sorted(premises.rules.angles)
    limits = [Inequality.of(radicand) for radicand in premises.rules.radicands]
    sample = inner_point(_first_sample(letters, top, angles), limits)
    if rules and letters:
        sample = inner_point(sample, _with_assumed(limits, rules, angles, _scope(sample, given, units, premises)))
        premises.forget_values()
    scope = _scope(sample, given, units, premises)
    facts = _facts(rules, scope)
    numbers = {name: measure.number for name, measure in scope.names.items()}
    for name in set(symbols) & set(given):
        if numbers[name].value <= 0:
            raise given[name].error(f"the symbol '{name}' must be positive")
    bounds = _angle_limits(angles, scope, facts)
    implied = tuple(gap for name, bound in bounds.items() if (gap := bound - numbers[name]).value > 0)
    assumptions = Assumptions(tuple(facts), implied, frozenset(angles))
    return Names(scope, {n: numbers[n] for n in letters}, {n: numbers[n] for n in given}, assumptions)


def _given(top: dict[str, Node], symbols: list[str], values: Mapping[str, str]) -> dict[str, Node]:
    """The file's givens, with `values` put in. A symbol that gets a number comes first, since givens may use it."""
    given = {_name(key, node): node for key, node in top["given"].entries("'given'").items()} if "given" in top else {}
    if len(given) > MAX_GIVEN:
        raise top["given"].error(f"there are more than {MAX_GIVEN} given numbers")
    for name in set(symbols) & set(given):
        raise given[name].error(f"'{name}' is under both 'symbols' and 'given'")
    for key, text in values.items():
        place = Place(f"--set {key}")
        if (name := GREEK.get(key, key)) not in (*symbols, *given):
            raise TutorError(f"the problem has no symbol or given '{key}'{suggest(key, [*symbols, *given])}", place)
        given = {name: Node(text, place)} | given if name in symbols else given | {name: Node(text, place)}
    return given


def _with_assumed(limits: list[Inequality], rules: list[Node], angles: list[str], scope: Scope) -> list[Inequality]:
    """The limits on the sample values, with the file's assumptions and each angle's range added."""
    limits = limits + [Inequality(*pair) for _, pair in _sides(rules, scope)]
    bounds = _angle_limits(angles, scope, [limit.larger - limit.smaller for limit in limits])
    return limits + [
        Inequality(scope.names[name].number, Exact(bound), _CLEAR_OF_THE_LIMIT) for name, bound in bounds.items()
    ]


def _facts(rules: list[Node], scope: Scope) -> list[Exact]:
    """The expressions in symbols that the assumptions make positive."""
    facts = []
    for rule, (small, large) in _sides(rules, scope):
        gap = large - small
        if gap.value < 0 or not (gap or re.search("[=≤≥]", rule.text("an assumption"))):
            cause = (
                "no positive values meet this with the other assumptions" if gap.symbolic else "the numbers break it"
            )
            raise rule.error(f"the assumption '{rule.content}' cannot hold: {cause}")
        if gap.symbolic:
            facts.append(gap)
    return facts


def _angle_limits(angles: list[str], scope: Scope, facts: list[Exact]) -> dict[str, int]:
    """An angle is acute, unless the file's own assumptions rule that out or give it a wider range."""
    limits: dict[str, int] = {}
    known = [fact for fact in facts if fact.symbolic]
    for name in angles:
        angle = scope.names[name].number
        own = [fact for fact in known if symbols_in(fact) == {name}]
        capped = Assumptions().excludes(*own, angle - _ANGLE_LIMITS[-1])
        for top in _ANGLE_LIMITS:
            wider = capped and not Assumptions().excludes(*own, angle - top)
            if not wider and not Assumptions().excludes(*known, top - angle):
                limits[name] = top
                known.append(top - angle)
                break
    return limits


def _name(word: str, node: Node) -> str:
    name = GREEK.get(word, word)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,23}", name):
        raise node.error(f"'{word}' cannot be a name: use a Latin or Greek letter, then letters, digits or _")
    if name.lower() in (*FUNCTIONS, "pi"):
        raise node.error(f"'{word}' cannot be a name: it already has a meaning in values")
    return name


def _symbol_names(top: dict[str, Node]) -> list[str]:
    names: list[str] = []
    nodes = top["symbols"].items("'symbols'") if "symbols" in top else []
    for node in nodes:
        if (name := _name(node.text("a symbol"), node)) in names:
            raise node.error(f"the symbol '{name}' is repeated")
        if len(names) == MAX_SYMBOLS:
            raise node.error(f"there are more than {MAX_SYMBOLS} symbols")
        names.append(name)
    return names


def _scope(sample: dict[str, float], given: dict[str, Node], units: Units, premises: Premises) -> Scope:
    scope = Scope(units, {name: Measure(symbol(name, value)) for name, value in sample.items()}, premises=premises)
    for name, node in given.items():
        options = choices(node, scope)
        scope.advise(node, about_commas(node))
        if node.is_mapping and len(options) == 1 and "step" not in node.entries("a range"):
            scope.advise(node, [f"this range has the one value {options[0]}, as its step is 1; add a 'step'"])
        if node.is_list:
            for option in options[1:]:
                scope.measure(Node(option, node.place), f"'{name}'", "given")
        scope.names[name] = scope.measure(Node(options[0], node.place), f"'{name}'", "given")
    return scope


def choices(node: Node, scope: Scope) -> list[str]:
    """The values that one given number can take, as text."""
    if node.is_text:
        return [node.text("a given number")]
    if node.is_list:
        if not 0 < len(items := node.items("a given list")) <= MAX_CHOICES:
            raise node.error(f"a given list needs from 1 to {MAX_CHOICES:,} values")
        return [item.text("a given number") for item in items]
    fields = RANGE.read(node)
    nodes = (fields["from"], fields["to"], fields.get("step", Node("1", node.place)))
    start, end, step = (scope.measure(part, "a range").number.rational for part in nodes)
    if start is None or end is None or step is None:
        raise node.error("a range needs plain numbers")
    if not step or (end - start) / step < 0:
        raise node.error("this range has no values: its step does not lead from 'from' to 'to'")
    if (count := (end - start) // step + 1) > MAX_CHOICES:
        raise node.error(f"this range has more than {MAX_CHOICES:,} values")
    return [_written(start + i * step) for i in range(count)]


def _written(number: Fraction) -> str:
    decimal = Decimal(number.numerator) / number.denominator
    return f"{decimal:f}" if Fraction(decimal) == number else str(number)


def _sides(rules: list[Node], scope: Scope) -> list[tuple[Node, tuple[Exact, Exact]]]:
    """Each inequality as (smaller, larger)."""
    found = []
    for rule in rules:
        parts = re.split(r"(<=?|>=?|[≤≥])", rule.text("an assumption"))
        if len(parts) < 3:
            raise rule.error(f"'{rule.content}' is not an inequality such as a < L")
        sides = [scope.measure(Node(part, rule.place), "a side of the inequality").number for part in parts[::2]]
        for relation, (left, right) in zip(parts[1::2], pairwise(sides), strict=True):
            found.append((rule, (left, right) if relation[0] in "<≤" else (right, left)))
    return found


def _first_sample(letters: list[str], top: dict[str, Node], angles: list[str]) -> dict[str, float]:
    """Values that draw well: acute angles, and lengths like the file's numerical ones."""
    places = [str(leaf.content) for key, leaf in top["joints"].walk() if key != "angle"] if "joints" in top else []
    sizes = sorted({float(text) for text in places if re.fullmatch(r"[0-9]{1,9}(\.[0-9]{1,9})?", text)} - {0})
    scale = sizes[len(sizes) // 2] if sizes else 4.0
    steps = {name: (0.382 * i + 0.5) % 1 for i, name in enumerate(letters)}
    return {n: 28 + 14 * step if n in angles else scale * (0.8 + 0.4 * step) for n, step in steps.items()}
