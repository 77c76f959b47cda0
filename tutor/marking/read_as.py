"""How a line was read, written back in the problem's own notation."""

from dataclasses import replace

from tutor.marking.judging.algebra import Binding
from tutor.marking.names.meanings import typeset
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.truth import Kind, Quantity
from tutor.notation import tree as t
from tutor.notation.tree import Math

_SIDE_MARKS = {-1: t.Sign("⁻"), 0: None, 1: t.Sign("⁺")}


def as_read(node: Expression, binding: Binding | None = None) -> Math:
    """Names in `binding` are spelt as the problem spells them, and any others as the student did."""
    match node:
        case e.Number(text):
            return _number(text)
        case e.Name():
            return _name(node, binding or {})
        case e.Defined(spelling, _):
            return typeset(spelling)
        case e.Unit(((first, _), *rest)):
            return t.row(t.THIN, t.Words(first + "".join(("/" if power < 0 else "·") + unit for unit, power in rest)))
        case e.Basis(axis):
            return t.Name("ijk"[axis])
        case e.At(name, position, side):
            return t.row(typeset(name.spelling), t.Brackets(t.row(as_read(position), _SIDE_MARKS[side])))
        case e.Group(inside):
            return t.Brackets(t.unwrapped(as_read(inside, binding)))
        case e.Macaulay(inside):
            return t.row(t.Sign("⟨"), as_read(inside, binding), t.Sign("⟩"))
        case e.Terms(items):
            return t.signed_sum((sign, _as_a_part(item, binding)) for sign, item in items)
        case e.Raised(base, exponent):
            below = as_read(base, binding)
            needs_brackets = isinstance(below, t.Function | t.Root | t.Row) and not isinstance(base, e.Macaulay)
            return t.Power(t.Brackets(below) if needs_brackets else below, t.unwrapped(as_read(exponent, binding)))
        case e.Call(function, argument):
            return _call(function, t.unwrapped(as_read(argument, binding)))
        case e.Product():
            return _product(node, binding)
    return t.Name("π")


def _as_a_part(node: Expression, binding: Binding | None) -> Math:
    return t.grouped(as_read(node, binding)) if isinstance(node, e.Terms) else as_read(node, binding)


def _number(text: str) -> Math:
    digits, _, power = text.lower().partition("e")
    number = t.Number("0" + digits if digits.startswith(".") else digits.rstrip("."))
    if not power:
        return number
    exponent = t.signed_sum([(int(power), t.Number(str(abs(int(power)))))])
    return t.row(number, t.TIMES, t.Power(t.Number("10"), exponent))


def _name(name: e.Name, binding: Binding) -> Math:
    meaning = binding.get(name)
    if isinstance(meaning, Quantity) and meaning.unsigned_of.kind is not Kind.INTERNAL:
        return meaning.math
    own = typeset(name.spelling)
    return t.row(t.Sign("|"), own, t.Sign("|")) if name.aspect is e.Aspect.SIZE else own


def _call(function: str, argument: Math) -> Math:
    if function == "sqrt":
        return t.Root(argument)
    if function not in e.RATIOS:
        return t.Function(function if function == "abs" else "arc" + function[1:], t.Brackets(argument))
    if isinstance(argument, t.Number):
        return t.Function(function, replace(argument, degrees=True))
    return t.Function(function, argument if isinstance(argument, t.Name) else t.Brackets(argument))


def _product(node: e.Product, binding: Binding | None) -> Math:
    top: list[Math] = []
    bottom: list[Math] = []
    for operator, factor in node.items:
        text = _as_a_part(factor, binding)
        if operator != "/" and bottom:
            top, bottom = [_fraction(top, bottom)], []
        side = bottom if operator == "/" else top
        first = t.parts_of(text)[0]
        is_numeric = isinstance(first.base if isinstance(first, t.Power) else first, t.Number)
        if side and not isinstance(factor, e.Unit) and (is_numeric or isinstance(side[-1], t.Function)):
            side.append(t.TIMES)
        side.append(text)
    return _fraction(top, bottom) if bottom else t.row(*top or [t.UNITY])


def _fraction(top: list[Math], bottom: list[Math]) -> Math:
    return t.Fraction(t.unwrapped(t.row(*top or [t.UNITY])), t.unwrapped(t.row(*bottom)))
