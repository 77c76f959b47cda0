"""Text and mathematics as LaTeX that pdflatex can set."""

import re
import unicodedata
from dataclasses import replace
from itertools import pairwise

from tutor.files.values import GREEK
from tutor.notation import tree as t
from tutor.notation.metrics import is_kept_whole, is_tall, is_unbroken, slashed
from tutor.notation.tree import Math

_LETTERS = {char: "\\" + name for char, name in GREEK.items()} | {
    "π": r"\pi",
    "ι": r"\iota",
    "ο": "o",
    "υ": r"\upsilon",
    "ς": r"\varsigma",
    "Υ": r"\Upsilon",
}
_LETTERS |= {
    char: "\\" + unicodedata.name(char).split()[-1].title().replace("Lamda", "Lambda") for char in "ΓΔΘΛΞΠΣΦΨΩ"
}
_LETTERS |= {char: rf"\mathrm{{{latin}}}" for char, latin in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)}
_ACCENTS = {"\u0301": r"\acute", "\u0308": r"\ddot"}
for _char in "άέήίόύώϊϋΐΰΆΈΉΊΌΎΏΪΫ":
    _base, *_marks = list(unicodedata.normalize("NFD", _char))
    _LETTERS[_char] = "".join(_ACCENTS[mark] + "{" for mark in _marks[::-1]) + _LETTERS[_base] + "}" * len(_marks)
# The preamble sets these from the AMS fonts, which every TeX installation has.
CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїјљњђћџѕ"
_SIGNS = {
    **{"−": "-", "×": r"\times", "·": r"\cdot", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "∞": r"\infty"},
    **{"⇒": r"\Rightarrow", "✓": r"\checkmark", "✗": r"\times", "√": r"\surd", "∑": r"\Sigma", "Ʃ": r"\Sigma"},
    **{"′": "'", "⟨": r"\langle", "⟩": r"\rangle", "∠": r"\angle"},
    **{"→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow", "↗": r"\nearrow"},
    **{"↖": r"\nwarrow", "↘": r"\searrow", "↙": r"\swarrow", "↺": r"\circlearrowleft", "↻": r"\circlearrowright"},
}
_SPACING = {" ": r"\ ", "\u2009": r"\,", "": "{}", "Σ": r"{\textstyle\sum} ", "⁺": r"{+}", "⁻": r"{-}", ":": r"\;{:}"}
_SPACING |= {arrow: f"{{{_SIGNS[arrow]}}}" for arrow in t.ARROWS}  # in braces, or TeX would space them as relations
_PLAIN = {
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
}
_PLAIN |= {"·": r"\ensuremath{{\cdot}}", "°": r"\textdegree{}", "–": "--", "—": "---", "\u2009": r"\,", "\u00a0": "~"}
_PLAIN["\u2003"] = r"\hspace{0.8em}"
_ALSO_KNOWN = "‘’“”„…€•ȘșȚț" + CYRILLIC + CYRILLIC.upper()
_NOT_IN_T1 = "ĦħĸĿŀŉŦŧſ"


def can_set(char: str) -> bool:
    latin = (" " <= char < "\x7f" or "\u00a0" <= char < "\u0180") and char not in _NOT_IN_T1
    return latin or char in _LETTERS or char in _SIGNS or char in _PLAIN or char in _ALSO_KNOWN or char.isspace()


def escape(text: str) -> str:
    from pylatex.utils import escape_latex

    def one(match: re.Match[str]) -> str:
        char = match[0]
        if char in _PLAIN:
            return _PLAIN[char]
        if char in _LETTERS or char in _SIGNS:
            return rf"\ensuremath{{{_LETTERS.get(char) or _SIGNS[char]}}}"
        if char == "-" and "--" not in text:
            return char
        if char.isspace():
            return " "
        return str(escape_latex(char)) if can_set(char) else rf"\missing{{{ord(char):04X}}}"

    return re.sub(r"[^A-Za-z0-9 .,;:()/=+'!?*@]", one, text).replace(",,", ",{},")


def _letters(text: str) -> str:
    def one(char: str) -> str:
        if char.isascii() and char.isalnum():
            return char
        if char in "'′":
            return "'"
        return _LETTERS[char] + " " if char in _LETTERS else rf"\textit{{{escape(char)}}}"

    return "".join(map(one, text))


def _word(text: str) -> str:
    """Several letters are set as one word, without the gaps of a product."""
    if not re.fullmatch(r"[A-Za-z0-9]{2,}", text):
        return _letters(text) if not text.startswith(("'", "′")) else "{}" + _letters(text)
    return rf"\mathrm{{{text}}}" if re.fullmatch("[a-z]{3,}", text) else text


def math(node: Math) -> str:
    match node:
        case t.Number(digits, degrees):
            return rf"{digits}^\circ" if degrees else digits
        case t.Name() if (parted := t.with_subscripts(node)) is not None:
            return math(parted)
        case t.Name():
            return _name(node)
        case t.Words(text):
            return rf"\text{{{escape(text)}}}"
        case t.Sign(char):
            return _SPACING.get(char) or _SIGNS.get(char, char)
        case t.Row(items):
            # After a word and a space, as in "along −x", TeX would space a minus like a subtraction.
            pairs = pairwise((t.NOUGHT, *items))
            return " ".join("{-}" if pair == (t.SPACE, t.MINUS) else math(pair[1]) for pair in pairs)
        case t.Fraction(top, bottom):
            return rf"\frac{{{math(top)}}}{{{math(bottom)}}}"
        case t.Root(inside):
            return rf"\sqrt{{{math(inside)}}}"
        case t.Power(base, exponent):
            stem = math(base) if _takes_a_power(base) else f"{{{math(base)}}}"
            return f"{stem}^{{{math(exponent)}}}"
        case t.Brackets(inside):
            return (
                rf"\mathopen{{}}\left({math(inside)}\right)\mathclose{{}}" if is_tall(inside) else f"({math(inside)})"
            )
        case t.Function(name, argument, power):
            operator = r"\operatorname{abs}" if name == "abs" else "\\" + name
            return (operator if power == 1 else f"{operator}^{{{power}}}") + f" {math(argument)}"
        case t.Integral(lower, upper, body, variable):
            return rf"\int_{{{math(lower)}}}^{{{math(upper)}}} {math(body)} \,\mathrm{{d}}{math(variable)}"


def _takes_a_power(base: Math) -> bool:
    """Whether it needs no braces to be raised."""
    return isinstance(base, t.Brackets) or (isinstance(base, t.Name) and len(base.base) == 1 and not base.sup)


def _name(name: t.Name) -> str:
    scripts = "".join(f"{mark}{{{_script(text)}}}" for mark, text in (("_", name.sub), ("^", name.sup)) if text)
    stem = _word(name.base)
    return f"{{{stem}}}{scripts}" if scripts and len(name.base) > 1 else stem + scripts


def _script(text: str) -> str:
    """A joint S1 is S₁ in a subscript too."""
    parted = t.with_subscripts(t.Name(text))
    return _word(text) if parted is None else math(parted)


def inline(node: Math) -> str:
    return f"${math(slashed(node))}$"


def in_text(node: Math) -> str:
    """TeX does not break a line inside braces."""
    node = slashed(node)
    return f"${{{math(node)}}}$" if is_kept_whole(node) else f"${' '.join(map(_unbroken, t.parts_of(node)))}$"


def _unbroken(part: Math) -> str:
    if isinstance(part, t.Function):
        return math(replace(part, argument=t.row())) + _unbroken(part.argument)
    if part in (t.TIMES, t.Sign("·")):
        return math(part) + r"\nobreak"
    return rf"\mathopen{{}}{{{math(part)}}}" if t.is_bracketed(part) and is_unbroken(part) else math(part)
