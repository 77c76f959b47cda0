"""The sides of a formula, each with its readings."""

from tutor.marking.names.table import Names
from tutor.marking.reading import descriptions
from tutor.marking.reading.expressions import Name, references
from tutor.marking.reading.formulas import Words
from tutor.marking.reading.grammar import read_side
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.statements import Side
from tutor.marking.reading.tokens import FUNCTIONS
from tutor.marking.reading.words import Sort, at, last_of, text_of
from tutor.marking.tolerances import WIDE_GAP

_NUMERALS = ("i", "ii", "iii", "iv", "v", "vi", "a", "b", "c", "d", "e", "f", *map(str, range(1, 100)))


def sides_of(parts: list[Words], names: Names, *, starts_the_line: bool = False) -> list[Side]:
    sides = [*(side_of(part, names) for part in parts[:-1]), _last_side(parts[-1], names)]
    dash, after = at(parts[0], 0), at(parts[0], 1)
    if starts_the_line and len(parts) > 1 and dash.is_sign("-") and after.gap and after.sort is Sort.NAME:
        sides[0] += side_of(parts[0][1:], names) if len(parts[0]) > 2 else ()  # it may be a list's bullet
    return sides


def side_of(words: Words, names: Names) -> Side:
    if any(word.text in ("∫", "±") for word in words):
        return ()
    if all(word.is_mathematics for word in words):
        return read_side(text_of(words), names)
    phrase = Phrase(words, names)
    is_one_term = not any(word.sort in (Sort.SIGN, Sort.NUMBER) for word in words)
    described = (descriptions.quantity_in(phrase) or descriptions.own_name_in(phrase)) if is_one_term else None
    return (described,) if described else ()


def _last_side(words: Words, names: Names) -> Side:
    """It may end with the number of the equation, as in "= 30 (2)"."""
    opening, numeral, closing = (at(words, len(words) - back) for back in (3, 2, 1))
    rest = words[:-3]
    is_bracketed = opening.is_sign("([") and closing.is_sign(")]")
    is_after_a_value = last_of(rest).ends_a_value and not text_of(rest).lower().endswith(FUNCTIONS)
    if not (numeral.text in _NUMERALS and is_bracketed and is_after_a_value):
        return side_of(words, names)
    is_letter = not numeral.text.isdigit() and not names.is_constant(numeral.text)
    if opening.gap >= WIDE_GAP or text_of(rest) == "0" or (is_letter and opening.gap):
        return side_of(rest, names)
    return side_of(words, names) + (side_of(rest, names) if opening.gap else ())


def has_unknowns(side: Side, names: Names) -> bool:
    """Whether it names anything but the problem's numbers and the running coordinate."""
    return any(
        not isinstance(node, Name) or not (names.is_constant(node.spelling) or names.is_coordinate(node.spelling))
        for node in references(*side[:1])
    )
