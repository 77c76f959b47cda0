"""Text and mathematics as Typst."""

import re
from dataclasses import replace
from itertools import pairwise

from tutor.formats.spoken import Speaker
from tutor.notation import tree as t
from tutor.notation.metrics import is_kept_whole, is_unbroken, slashed
from tutor.notation.tree import Math

# Weak spaces, because Typst would add a typed space to them beside a string.
_SIGNS = {
    " ": "#h(0.33em, weak: true)",
    "\u2009": "#h(0.2em, weak: true)",
    "": '""',
    "Σ": "inline(sum)",
    "⁺": 'class("normal", +)',
    ",": r"\,",
    "/": r"\/",
}
_SIGNS |= {
    "⁻": 'class("normal", -)',
    ":": 'thick class("normal", :)',
    "−": "-",
    "|": r'class("normal", \|)',
    "·": "dot.op",
}
_SIGNS |= {arrow: f'class("normal", {arrow})' for arrow in t.ARROWS}


def string(text: str) -> str:
    plain = "".join(" " if char.isspace() or ord(char) < 32 else char for char in text)
    return '"' + plain.replace("\\", "\\\\").replace('"', '\\"') + '"'


def escape(text: str) -> str:
    """Anything but plain words goes in a string, where no character is markup."""
    if len(factors := re.split(r"(?<=\w)·(?=\w)", text)) > 1:
        return "#h(-0.25em);·#h(-0.25em);".join(map(escape, factors))  # the text font's dot is too wide for kN·m
    if re.fullmatch(r"[A-Za-z0-9 ,;:().·]*", text) and not re.search(r"^\s*\d+\.|\.\.", text):
        return text
    return "#h(0.8em, weak: true);".join(f"#{string(part)};" for part in text.replace("'", "’").split("\u2003"))


def _word(text: str) -> str:
    if re.fullmatch("[a-z]{3,}", text):
        return string(text)
    if "-" in text:  # in pieces, it would be spaced like a subtraction
        return string(text) if text.replace("-", "").isdigit() else f"italic({string(text)})"
    return " ".join(map(_letter, text)).replace(" '", "'")


def _letter(char: str) -> str:
    if char in "'′":
        return "'"
    return char if re.fullmatch("[A-Za-z0-9α-ωΑ-Ω]", char) else f"italic({string(char)})"


def math(node: Math) -> str:
    match node:
        case t.Number(digits, degrees):
            return f"{digits} degree" if degrees else digits
        case t.Name() if (parted := t.with_subscripts(node)) is not None:
            return math(parted)
        case t.Name(base, sub, sup):
            if not sub and not sup:
                return _word(base)
            if not sup and re.fullmatch("[A-Za-z]", base):
                return f"{base}_({_script(sub)})"
            scripts = "".join(f", {place}: {_script(text)}" for place, text in (("br", sub), ("tr", sup)) if text)
            return f"attach({_word(base)}{scripts})"
        case t.Words(text):
            return f"upright({string(text)})"
        case t.Sign(char):
            return _SIGNS.get(char, char)
        case t.Row(items):
            # Weak spaces side by side would collapse into one.
            pairs = pairwise((t.NOUGHT, *items))
            return " ".join("#h(0.33em)" if pair == (t.SPACE, t.SPACE) else math(pair[1]) for pair in pairs)
        case t.Fraction(top, bottom):
            return f"frac({math(top)}, {math(bottom)})"
        case t.Root(inside):
            return f"sqrt({math(inside)})"
        case t.Power(base, exponent):
            return f"attach({math(base)}, tr: {math(exponent)})"
        case t.Brackets(inside):
            return f"({math(inside)})"
        case t.Function(name, argument, power):
            operator = 'op("abs")' if name == "abs" else name
            return (operator if power == 1 else f"attach({operator}, tr: {power})") + f" {math(argument)}"
        case t.Integral(lower, upper, body, variable):
            return f"integral_({math(lower)})^({math(upper)}) {math(body)} dif {math(variable)}"


def _script(text: str) -> str:
    """A joint S1 is S₁ in a subscript too."""
    parted = t.with_subscripts(t.Name(text))
    return _word(text) if parted is None else math(parted)


def inline(node: Math) -> str:
    return f"${math(slashed(node))}$"


def equation(speaker: Speaker, node: Math, display: bool = False) -> str:
    """Code for a formula that has a text alternative."""
    body = f"display({math(node)})" if display else math(node)
    return f"math.equation(alt: {string(speaker.spoken(node))}, ${body}$.body)"


def in_text(speaker: Speaker, node: Math) -> str:
    node = slashed(node)
    if is_kept_whole(node):
        return f"#box({equation(speaker, node)});"
    return f"#math.equation(alt: {string(speaker.spoken(node))}, ${_unbroken(node, '×·')}$.body);"


def _unbroken(node: Math, signs: str) -> str:
    """Typst may break a line after any operator, even in brackets, so `signs` are set as ordinary and spaced here."""
    match node:
        case t.Row(items):
            glued = (
                f'med class("normal", {math(item)}) med'
                if isinstance(item, t.Sign) and item.char in tuple(signs) and not isinstance(before, t.Sign)
                else _unbroken(item, signs)
                for before, item in pairwise((t.SPACE, *items))
            )
            return " ".join(glued)
        case t.Brackets(inside) if is_unbroken(node):
            return f"({_unbroken(inside, '+−×·' + t.RELATIONS)})"
        case t.Function(_, argument):
            return math(replace(node, argument=t.row())) + _unbroken(argument, signs)
    return math(node)
