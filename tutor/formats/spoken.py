"""Mathematics in words, for a screen reader."""

from tutor.notation import tree as t
from tutor.notation.tree import Math

_SIGNS = {
    **{"+": "plus", "−": "minus", "×": "times", "·": "dot", "/": "over", "Σ": "sum of", "|": "bar"},
    **{"=": "equals", "≈": "is about", "≠": "is not", "⇒": "so", "✓": "as it should"},
    **{"<": "is less than", ">": "is greater than", "≤": "is at most", "≥": "is at least"},
    **{"→": "right", "←": "left", "↑": "up", "↓": "down", "↺": "counter-clockwise", "↻": "clockwise"},
    **{"↗": "up and right", "↖": "up and left", "↘": "down and right", "↙": "down and left"},
    **{"⁺": "positive,", "⁻": "minus", "⟨": "open angle bracket", "⟩": "close angle bracket"},
}
_FUNCTIONS = {"sin": "sine", "cos": "cosine", "tan": "tangent", "abs": "the size of"}
_POWERS: dict[Math, str] = {t.Number("2"): "squared", t.Number("3"): "cubed"}


def spoken(node: Math) -> str:
    return " ".join(_words(node).split()).replace(" ,", ",").replace(" :", ":") or "blank"


def _words(node: Math) -> str:
    match node:
        case t.Number(digits, degrees):
            return f"{digits} degrees" if degrees else digits
        case t.Name(base, sub, sup):
            parts = (("", base), ("sub", sub), ("super", sup))
            return " ".join(f"{place} {_letters(text)}" for place, text in parts if text)
        case t.Words(text):
            return text
        case t.Sign(char):
            return _SIGNS.get(char, char)
        case t.Row(items):
            return " ".join(_in_row(before, item) for before, item in zip((None, *items), items, strict=False))
        case t.Fraction(top, bottom):
            return f"{_enclosed(top)} over {_enclosed(bottom)}"
        case t.Root(inside):
            return f"root {_enclosed(inside)}"
        case t.Power(base, exponent):
            return f"{_enclosed(base)} {_power(exponent)}"
        case t.Brackets(inside):
            return _enclosed(inside)
        case t.Function(name, argument, power):
            raised = "" if power == 1 else _power(t.Number(str(power)))
            return f"{_FUNCTIONS.get(name, name)} {raised} {_enclosed(argument)}"
        case t.Integral(lower, upper, body, variable):
            return f"the integral from {_words(lower)} to {_words(upper)} of {_enclosed(body)} d {_words(variable)}"


def _letters(text: str) -> str:
    """Capitals are spelled out, or member AD would be read as a word."""
    spelled = " ".join(text) if text.isalpha() and text.isupper() else text
    return spelled.replace("′", " prime").replace("'", " prime")


def _in_row(before: Math | None, item: Math) -> str:
    """The brackets of 15(6) are not heard, so the product is said."""
    is_product = not isinstance(before, t.Sign | t.Words | None) and not isinstance(item, t.Sign | t.Words)
    is_plain = isinstance(before, t.Number | t.Name) and isinstance(item, t.Name | t.Function | t.Root)
    return f"times {_words(item)}" if is_product and not is_plain else _words(item)


def _enclosed(node: Math) -> str:
    if isinstance(node, t.Number | t.Name | t.Brackets):
        return _words(node)
    return f"open bracket {_words(node)} close bracket"


def _power(exponent: Math) -> str:
    return _POWERS.get(exponent) or f"to the power {_enclosed(exponent)}"
