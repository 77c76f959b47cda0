"""How a line was read, written back in the problem's own notation."""

from collections.abc import Mapping
from dataclasses import replace

from tutor.marking import grammar as g
from tutor.marking.grammar import At, Group, Leaf, Node, Terms
from tutor.marking.lexicon import Constant
from tutor.marking.tokens import Token
from tutor.marking.truth import Quantity
from tutor.notation import tree as t
from tutor.notation.tree import Math


def written(node: Node, binding: Mapping[Leaf | At, Quantity]) -> Math:
    match node:
        case Leaf(token):
            return _leaf(token, binding.get(node))
        case At(token, position, side):
            mark = {-1: t.Sign("⁻"), 0: None, 1: t.Sign("⁺")}[side]
            return t.row(
                binding[node].math if node in binding else token.meanings[0].math,
                t.Brackets(t.row(written(position, binding), mark)),
            )
        case Group(inside):
            text = written(inside, binding)
            return text if isinstance(text, t.Brackets) else t.Brackets(text)
        case Terms(items):
            parts = [(sign, written(item, binding), item) for sign, item in items]
            return t.signed_sum(
                (sign, t.grouped(text) if isinstance(item, Terms) else text) for sign, text, item in parts
            )
        case g.Raised(base, exponent):
            below = written(base, binding)
            return t.Power(
                t.Brackets(below) if isinstance(below, t.Function | t.Root | t.Row) else below,
                _bare(written(exponent, binding)),
            )
        case g.Call("sqrt", argument):
            return t.Root(_bare(written(argument, binding)))
        case g.Call(function, argument):
            inside_text = _bare(written(argument, binding))
            if isinstance(inside_text, t.Number) and function in ("sin", "cos", "tan"):
                return t.Function(function, replace(inside_text, degrees=True))
            simple = isinstance(inside_text, t.Name) and function in ("sin", "cos", "tan")
            name = function if function in ("sin", "cos", "tan", "abs") else "arc" + function[1:]
            return t.Function(name, inside_text if simple else t.Brackets(inside_text))
    return _product(node, binding)


def _bare(node: Math) -> Math:
    return node.inside if isinstance(node, t.Brackets) else node


def _leaf(token: Token, quantity: Quantity | None) -> Math:
    if token.kind == "n":
        digits, _, power = token.text.lower().partition("e")
        number = t.Number("0" * digits.startswith(".") + digits.rstrip("."))
        exponent = t.signed_sum([(int(power or 0), t.Number(str(abs(int(power or 0)))))])
        return t.row(number, t.TIMES, t.Power(t.Number("10"), exponent)) if power else number
    if token.kind == "u":
        (first, _), *rest = token.units
        return t.row(t.THIN, t.Words(first + "".join(("/" if power < 0 else "·") + unit for unit, power in rest)))
    if token.kind == "p":
        return t.Name("π")
    meaning = token.meanings[0]
    if quantity is not None and quantity.kind == "internal":
        meaning = next(m for m in token.meanings if not isinstance(m, Quantity | Constant))
    return quantity.math if quantity and quantity.kind != "internal" else meaning.math


def _product(node: g.Product, binding: Mapping[Leaf | At, Quantity]) -> Math:
    top: list[Math] = []
    bottom: list[Math] = []
    for operator, factor in node.items:
        text = written(factor, binding)
        text = t.grouped(text) if isinstance(factor, Terms) else text
        if operator != "/" and bottom:
            top, bottom = [t.Fraction(_bare(t.row(*top)), _bare(t.row(*bottom)))], []
        side = bottom if operator == "/" else top
        first = t.parts_of(text)[0]
        numeric = isinstance(first.base if isinstance(first, t.Power) else first, t.Number)
        side += [t.TIMES] * bool(side and operator != "u" and (numeric or isinstance(side[-1], t.Function))) + [text]
    return t.Fraction(_bare(t.row(*top)), _bare(t.row(*bottom))) if bottom else t.row(*top)
