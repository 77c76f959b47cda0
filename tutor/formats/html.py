"""Text as HTML, mathematics as MathML, and a figure's labels as SVG text."""

import re
from html import escape as _escape
from itertools import starmap

from tutor.notation import tree as t
from tutor.notation.metrics import is_tall, slashed
from tutor.notation.tree import Math

_SIGNS = {" ": '<mspace width="0.33em"/>', "\u2009": '<mspace width="0.2em"/>', "": "<mrow></mrow>"}
_SIGNS |= {"⁺": "<mtext>+</mtext>", "⁻": "<mtext>−</mtext>", "Σ": '<mi mathvariant="normal">Σ</mi>'}
_SIGNS |= {char: f"<mtext>{char}</mtext>" for char in t.ARROWS + "✓/|"}
_SPACED = {char: f" {char} " for char in "+−×" + t.RELATIONS} | {"⁺": "+", "⁻": "−", ",": ", "}


def escape(text: str) -> str:
    """Braces too, so that the quiz export can tell an author's from its own."""
    plain = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", " ", text)
    return _escape(plain).replace("{", "&#123;").replace("}", "&#125;")


def _letters(text: str) -> str:
    if re.fullmatch("[a-z]{3,}", text):
        return f"<mi>{text}</mi>"
    return "<mrow>" + "".join(f"<mn>{c}</mn>" if c.isdigit() else f"<mi>{escape(c)}</mi>" for c in text) + "</mrow>"


def math(node: Math) -> str:
    match node:
        case t.Number():
            return f"<mn>{node.text}</mn>"
        case t.Name() if (parted := t.with_subscripts(node)) is not None:
            return math(parted)
        case t.Name(base, sub, sup):
            tag = "m" + ("sub" if sub else "") + ("sup" if sup else "")
            parts = "".join(_letters(part) for part in (base, sub, sup) if part)
            return f"<{tag}>{parts}</{tag}>" if sub or sup else parts
        case t.Words(text):
            return f"<mtext>{escape(text)}</mtext>"
        case t.Sign(char):
            return _SIGNS[char] if char in _SIGNS else f"<mo>{escape(char)}</mo>"
        case t.Row(items):
            return f"<mrow>{''.join(starmap(_in_row, t.with_previous(items)))}</mrow>"
        case t.Fraction(top, bottom):
            return f"<mfrac>{math(top)}{math(bottom)}</mfrac>"
        case t.Root(inside):
            return f"<msqrt>{math(inside)}</msqrt>"
        case t.Power(base, exponent):
            return f"<msup>{math(base)}{math(exponent)}</msup>"
        case t.Brackets(inside):
            fence = "<mo>" if is_tall(inside) else '<mo stretchy="false">'
            return f"<mrow>{fence}(</mo>{math(inside)}{fence})</mo></mrow>"
        case t.Function(name, argument, power):
            gap = '<mspace width="0.17em"/>'
            operator = f"<mi>{name}</mi>" if power == 1 else f"<msup><mi>{name}</mi><mn>{power}</mn></msup>"
            return f"<mrow>{gap}{operator}{gap}{math(argument)}</mrow>"
        case t.Integral(lower, upper, body, variable):
            sign = f"<msubsup><mo>∫</mo>{math(lower)}{math(upper)}</msubsup>"
            return f'<mrow>{sign}{math(body)}<mspace width="0.17em"/><mtext>d</mtext>{math(variable)}</mrow>'


def _in_row(before: Math | None, item: Math) -> str:
    unary = item == t.MINUS and isinstance(before, t.Sign) and before.char != "" and before.char in t.RELATIONS + ",: "
    return '<mo form="prefix">−</mo>' if unary else math(item)


def inline(node: Math) -> str:
    return f"<math>{math(slashed(node))}</math>"


def label(node: Math) -> str:
    """The content of an SVG text element."""
    match node:
        case t.Number():
            return node.text
        case t.Name() if (parted := t.with_subscripts(node)) is not None:
            return label(parted)
        case t.Name(base, sub, sup):
            scripts = "".join(_script(escape(text), shift) for text, shift in ((sub, 0.3), (sup, -0.5)) if text)
            return f'<tspan font-style="italic">{escape(base)}{scripts}</tspan>'
        case t.Words(text):
            return escape(text)
        case t.Sign(char):
            return escape(_SPACED.get(char, char))
        case t.Row(items):
            return "".join(starmap(_in_label, t.with_previous(items)))
        case t.Root(inside):
            return f'√<tspan text-decoration="overline">{label(inside)}</tspan>'
        case t.Power(base, exponent):
            return label(base) + _script(label(exponent), -0.5)
        case t.Brackets(inside):
            return f"({label(inside)})"
        case t.Function(name, argument, power):
            operator = name if power == 1 else name + _script(str(power), -0.5)
            return f"\u2009{operator}\u2009{label(argument)}"
    return label(slashed(node)) if isinstance(node, t.Fraction) else "∫"


def _in_label(before: Math | None, item: Math) -> str:
    is_unary = item == t.MINUS and isinstance(before, t.Sign | None)
    return "−" if is_unary else label(item)


def _script(text: str, shift: float) -> str:
    return f'<tspan font-size="72%"><tspan dy="{shift}em">{text}</tspan><tspan dy="{-shift}em">\u200b</tspan></tspan>'
