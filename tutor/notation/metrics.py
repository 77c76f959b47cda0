"""How much room mathematics takes in Computer Modern, which both PDF engines use. Sizes are in ems, and err large."""

from functools import lru_cache
from itertools import pairwise

from tutor.notation import tree as t
from tutor.notation.tree import Math

_LONGEST_WHOLE, _LONGEST_BRACKETS = 12.0, 16.0
POINT = 25.4 / 72  # in mm
_SCRIPT = 0.8  # small sizes are drawn wider than a plain scaling would make them
_OTHER_SCRIPTS = "\u0500"
_UNARY = 0.44  # the space that a minus does not take when nothing stands before it

_ITALIC = {char: width for chars, width in (("ijlt'′-", 0.42), ("Irscefgoqz", 0.56), ("JS", 0.68)) for char in chars}
_ITALIC |= dict.fromkeys("0123456789", 0.5) | dict.fromkeys("HKNXDwm", 0.93) | dict.fromkeys("MW", 1.09)
_UPRIGHT = dict.fromkeys(" .,:;il'·", 0.3) | dict.fromkeys("()ftrjI-", 0.4) | dict.fromkeys("mMW", 0.95)
_SIGNS = dict.fromkeys("+−×", 1.23) | dict.fromkeys(t.RELATIONS, 1.35) | dict.fromkeys("←→↗↖↘↙↺↻", 1.05)
_SIGNS |= {
    "": 0.0,
    " ": 0.34,
    "\u2009": 0.18,
    ",": 0.46,
    "Σ": 1.65,
    "↑": 0.55,
    "↓": 0.55,
    "·": 0.75,
    ":": 0.85,
    "/": 0.5,
    "⇒": 1.6,
    "⁺": 0.78,
}
_CLOSE_SIGNS = {"Σ": 1.25, ":": 0.56, "↺": 0.9, "↻": 0.9, "→": 1.0, "←": 1.0}
_ROMAN = {
    char: width
    for chars, width in (
        (".,:;il'’![]·", 0.28),
        (" fj-", 0.33),
        ("()rstI", 0.39),
        ("cez", 0.445),
        ("0123456789ago/–", 0.5),
        ("bdhknpquvxyJS", 0.555),
        ("BCEFLPTZw", 0.7),
        ("m", 0.84),
        ("MW", 1.0),
    )
    for char in chars
}


def _text_width(text: str, listed: dict[str, float], capital: float, small: float) -> float:
    """A letter that is not listed has the width of its case, or a whole em beyond Latin, Greek and Cyrillic."""

    def unlisted(char: str) -> float:
        if char.isupper():
            return capital
        return small if char < _OTHER_SCRIPTS else 1.0

    return sum(listed.get(char) or unlisted(char) for char in text)


def _italic(text: str) -> float:
    return _text_width(text, _ITALIC, capital=0.83, small=0.62)


@lru_cache(maxsize=4096)
def upright_width(text: str) -> float:
    return _text_width(text, _UPRIGHT, capital=0.78, small=0.54)


@lru_cache(maxsize=4096)
def width(node: Math) -> float:
    match node:
        case t.Number(digits, degrees):
            return 0.5 * len(digits) - (0.22 if "." in digits else 0) + (0.46 if degrees else 0)
        case t.Name(base, sub, sup):
            return _italic(base) + (_SCRIPT * max(_italic(sub), _italic(sup)) + 0.03 if sub or sup else 0)
        case t.Words(text):
            return upright_width(text)
        case t.Sign(char):
            return _SIGNS.get(char, 1.0)
        case t.Row(items):
            return sum(map(width, items)) - (_UNARY if items[:1] == (t.MINUS,) else 0)
        case t.Fraction(top, bottom):
            return max(width(top), width(bottom)) + 0.28
        case t.Root(inside):
            return width(inside) + 0.9
        case t.Power(base, exponent):
            return width(base) + _SCRIPT * width(exponent) + 0.05
        case t.Brackets(inside):
            return width(inside) + (1.65 if is_tall(inside) else 0.82)
        case t.Function(name, argument, power):
            return upright_width(name) + width(argument) + (0.3 if power == 1 else 0.8)
        case t.Integral(lower, upper, body, variable):
            return 1.3 + _SCRIPT * max(width(lower), width(upper)) + width(body) + width(variable) + 0.8


def is_tall(node: Math) -> bool:
    match node:
        case t.Row(items):
            return any(map(is_tall, items))
        case t.Root(inside) | t.Brackets(inside) | t.Power(inside, _) | t.Function(_, inside):
            return is_tall(inside)
    return isinstance(node, t.Fraction | t.Integral)


def needs_display(node: Math) -> bool:
    """Whether it is too intricate for the small stacked fractions of a row of working."""
    match node:
        case t.Row(items):
            return any(map(needs_display, items))
        case t.Root(inside) | t.Brackets(inside) | t.Power(inside, _) | t.Function(_, inside):
            return needs_display(inside)
        case t.Fraction(top, bottom):
            return not all(isinstance(part, t.Number) or _is_a_surd(part) for part in (top, bottom))
    return isinstance(node, t.Integral)


def _is_a_surd(node: Math) -> bool:
    *factors, last = t.parts_of(node)
    return isinstance(last, t.Root) and all(isinstance(part, t.Number) for part in (*factors, last.inside))


def is_kept_whole(node: Math) -> bool:
    """Whether a formula in a sentence is one that a line could break, but too short to be worth breaking."""
    return any(isinstance(part, t.Sign) for part in t.parts_of(node)) and width(slashed(node)) < _LONGEST_WHOLE


def is_operator(item: Math) -> bool:
    return isinstance(item, t.Sign) and item.char in "+−×" + t.RELATIONS


def is_unbroken(brackets: Math) -> bool:
    """Whether brackets in a sentence are kept on one line. Longer ones might not fit a column."""
    return width(brackets) < _LONGEST_BRACKETS


@lru_cache(maxsize=4096)
def row_width(node: Math) -> float:
    """In a row of working, where simple fractions and their brackets are small. It is closer than `width`."""
    return _close_width(node, small=not needs_display(node))


def _close_width(node: Math, small: bool) -> float:
    match node:
        case t.Row(items):
            signs = sum(b == t.MINUS and a != t.Sign("") and is_operator(a) for a, b in pairwise((t.EQUALS, *items)))
            return sum(_close_width(item, small) for item in items) - _UNARY * signs
        case t.Sign(char) if char in _CLOSE_SIGNS:
            return _CLOSE_SIGNS[char]
        case t.Name(base, sub, "") if sub.isupper():
            overhang = 0.1 if base == "F" else 0
            return width(node) - 0.06 * len(sub) - overhang
        case t.Brackets(inside) if not is_tall(inside):
            return _close_width(inside, small) + (1.05 if any(map(_is_a_surd, t.parts_of(inside))) else 0.79)
        case t.Brackets(inside) if small:
            return _close_width(inside, small) + 1.15
        case t.Fraction() if small:
            return _SCRIPT * width(node)
    return width(node)


@lru_cache(maxsize=4096)
def prose_width(text: str) -> float:
    return sum(_ROMAN.get(char, 0.78 if char < _OTHER_SCRIPTS else 1.0) for char in text)


@lru_cache(maxsize=4096)
def height(node: Math) -> float:
    """Of a node with no stacked fraction in it."""
    match node:
        case t.Row(items):
            has_subscript = any(isinstance(item, t.Name) and item.sub for item in items)
            return max(map(height, items), default=0.0) + (0.12 if has_subscript else 0)
        case t.Name() if (parted := t.with_subscripts(node)) is not None:
            return height(parted) + 0.15
        case t.Name(base, sub, sup):
            letter = 0.92 if set(base) & set("gjpqyfQ") else 0.75
            return (1.1 if sub else letter) + (0.3 if sup else 0)
        case t.Root(inside) | t.Power(inside, _):
            return height(inside) + 0.3
        case t.Function(_, inside, power) if power != 1:
            return max(1.25, height(inside))
        case t.Brackets(inside) | t.Function(_, inside):
            return max(1.05, height(inside))
        case t.Words(text):
            return 1.0 if set(text) & set("gjpqy()/") else 0.75
    return 1.0 if node == t.Sign("/") else 0.75


@lru_cache(maxsize=4096)
def slashed(node: Math) -> Math:
    """On one line, for a label or for plain text: wL²/8."""
    match node:
        case t.Fraction(top, bottom):
            top, bottom = slashed(top), slashed(bottom)
            # cos α/2 could be cos(α/2), but cos α/sin(α + β) can be read only one way.
            closed_call = isinstance(bottom, t.Function) and not _ends_open(bottom)
            runs_on = _ends_open(top) and not closed_call
            above = t.Brackets(top) if t.is_sum(top) or runs_on or t.Sign("/") in t.parts_of(top) else top
            below = t.Brackets(bottom) if isinstance(bottom, t.Row) or _ends_open(bottom) else bottom
            return t.row(above, t.Sign("/"), below)
        case t.Row(items):
            return t.row(
                *(_beside(item, items[max(i - 1, 0) : i] + items[i + 1 : i + 2]) for i, item in enumerate(items))
            )
        case t.Root(inside):
            return t.Root(slashed(inside))
        case t.Brackets(inside):
            return t.Brackets(slashed(inside))
        case t.Power(base, exponent):
            return t.Power(slashed(base), exponent)
        case t.Function(name, argument, power):
            return t.Function(name, _beside(argument, (node,)), power)
        case t.Integral(lower, upper, body, variable):
            return t.Integral(slashed(lower), slashed(upper), _beside(body, (variable,)), variable)
    return node


def _ends_open(node: Math) -> bool:
    last = t.parts_of(node)[-1]
    return isinstance(last, t.Function) and not isinstance(last.argument, t.Brackets)


def _beside(item: Math, neighbours: tuple[Math, ...]) -> Math:
    """A fraction that touches a factor needs brackets once it is written with a slash."""
    touches = any(not isinstance(other, t.Sign) for other in neighbours)
    return t.Brackets(slashed(item)) if isinstance(item, t.Fraction) and touches else slashed(item)
