"""Text and mathematics for a terminal."""

import re

from tutor.narration.document import Text
from tutor.notation import tree as t
from tutor.notation.metrics import slashed
from tutor.notation.tree import Math

_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SIGNS = {"\u2009": " ", ",": ", ", "⁺": "+", "⁻": "−"}


def escape(text: str) -> str:
    """Control characters could drive the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text)


def inline(node: Math) -> str:
    return escape(_printed(slashed(node)))


math = inline


def plain(text: Text) -> str:
    return "".join(escape(run) if isinstance(run, str) else inline(run) for run in text)


def _printed(node: Math) -> str:
    match node:
        case t.Number(digits, degrees):
            return digits + "°" * degrees
        case t.Name(base, sub, sup):
            return base + f"_{sub}" * bool(sub) + f"^{sup}" * bool(sup)
        case t.Words(text):
            return text
        case t.Sign(char):
            return _SIGNS.get(char, char)
        case t.Row(items):
            return "".join(_item(items[i - 1] if i else None, item) for i, item in enumerate(items))
        case t.Root(inside):
            return "√" + _printed(inside if isinstance(inside, t.Number | t.Brackets) else t.Brackets(inside))
        case t.Power(base, exponent):
            power = _printed(exponent)
            return _printed(base) + (power.translate(_RAISED) if re.fullmatch(r"−?\d+", power) else f"^({power})")
        case t.Brackets(inside):
            return f"({_printed(inside)})"
        case t.Function(name, argument, power):
            operator = name if power == 1 else name + str(power).translate(_RAISED)
            touches = isinstance(argument, t.Brackets) or (power != 1 and isinstance(argument, t.Name))
            return operator + ("" if touches else " ") + _printed(argument)
        case t.Integral(lower, upper, body, variable):
            return f"∫[{_printed(lower)}, {_printed(upper)}] {_printed(body)} d{_printed(variable)}"
        case t.Fraction():
            return _printed(slashed(node))


def _item(before: Math | None, item: Math) -> str:
    text = _printed(item)
    if isinstance(item, t.Sign):
        unary = before is None or (isinstance(before, t.Sign) and before.char in t.RELATIONS + ",×( ")
        if item.char and (item.char in t.RELATIONS + "×" or (item.char in "+−" and not unary)):
            return f"{' ' * (before is not None)}{text} "
        return text
    if before is None or isinstance(before, t.Sign):
        return text
    open_ended = isinstance(before, t.Root | t.Function) or (isinstance(before, t.Name) and len(_printed(before)) > 1)
    long_name = isinstance(item, t.Name) and len(text) > 1 and not isinstance(before, t.Words)
    wordy = (
        isinstance(item, t.Function | t.Number)
        or (long_name and not isinstance(before, t.Number))
        or (open_ended and not isinstance(item, t.Brackets))
    )
    return " " * (wordy or long_name) + text
