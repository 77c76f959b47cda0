"""Text and mathematics for a terminal."""

import re
from itertools import starmap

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
        case t.Number():
            return node.text
        case t.Name(base, sub, sup):
            return base + (f"_{sub}" if sub else "") + (f"^{sup}" if sup else "")
        case t.Words(text):
            return text
        case t.Sign(char):
            return _SIGNS.get(char, char)
        case t.Row(items):
            return "".join(starmap(_in_row, t.with_previous(items)))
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


def _in_row(before: Math | None, item: Math) -> str:
    text = _printed(item)
    if isinstance(item, t.Sign):
        if not _is_spaced(before, item):
            return text
        return f"{text} " if before is None else f" {text} "
    if before is None or isinstance(before, t.Sign):
        return text
    return f" {text}" if _would_run_together(before, item) else text


def _is_spaced(before: Math | None, sign: t.Sign) -> bool:
    """Relations and operators are, but not the sign of a number."""
    is_unary = before is None or (isinstance(before, t.Sign) and before.char in t.RELATIONS + ",×( ")
    return sign.char in (*t.RELATIONS, "×") or (sign in (t.PLUS, t.MINUS) and not is_unary)


def _would_run_together(before: Math, item: Math) -> bool:
    """Whether two factors need a space between them, as in "F_AB cos 30°" but not in "2x" or "15(6)"."""
    if isinstance(item, t.Function | t.Number) or (_is_a_long_name(item) and not isinstance(before, t.Words)):
        return True
    ends_open = isinstance(before, t.Root | t.Function) or _is_a_long_name(before)
    return ends_open and not isinstance(item, t.Brackets)


def _is_a_long_name(node: Math) -> bool:
    return isinstance(node, t.Name) and len(_printed(node)) > 1
