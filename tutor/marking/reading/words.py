"""Tell the mathematics in a line from the prose round it, a word at a time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import permutations

from tutor.marking.names.table import Familiarity, Names
from tutor.marking.reading.statements import Joints
from tutor.marking.reading.tokens import FUNCTIONS, is_unit
from tutor.marking.reading.vocabulary import AXIAL_SENSES, OPERATORS, ROLES, SENSES, SIDES, Role, SenseWord
from tutor.marking.tolerances import LONGEST_OWN_NAME, LONGEST_SYMBOL, WIDE_GAP

_LEXEME = re.compile(
    r"(\s*)(?:((?i:(?:counter|anti)[- ]?clockwise|i\.e\.?|e\.g\.?)|[^\W\d_][\w']*(?:(?<=\d)\.\d+)?)"
    r"|((?:\d+(?:[.,⁄]\d+)*(?:\.(?=[-+*/)]))?|\.\d+)(?:[eE][-+]?\d{1,3}(?!\d))?)|(\S))"
)
OPENING, CLOSING, ARITHMETIC = "([{⟨", ")]}⟩", "+-*/^"
_AXIAL = {word for word, sense in SENSES.items() if sense in AXIAL_SENSES}
_GLUED_ANGLES = tuple(
    function + angle for function in ("sin", "cos", "tan", "cot", "sec", "cosec") for angle in "θφαβγ"
)
_MISTYPED_FUNCTIONS = {
    "".join(letters): function for function in ("sin", "cos") for letters in list(permutations(function))[1:]
}
_SUBSCRIPTS = (
    "net", "tot", "total", "left", "right", "wall", "hinge", "pivot", "beam", "cable", "rope", "wire", "sign", "max",
    "min", "grav", "load", "floor", "ground", "norm", "ten", "app", "sup", "man", "per", "box", "boom", "plank",
    "board", "lad", "vert", "hor", "pin", "rod", "bar", "str", "up", "down", "react", "weight", "mass", "scale",
    "roll", "obj",
)  # fmt: skip
_SPELT_AS_A_FORCE = (Familiarity.FORCE, Familiarity.OTHER_CASE)
_LOCATORS = (Role.AT, Role.ABOUT, Role.JOINT, Role.POINT, Role.FROM, Role.BEFORE, Role.AFTER, Role.PIVOT)
_OWNERS = (Role.OF, Role.MEMBER, Role.PART, Role.SECTION, Role.ON, Role.CABLE, Role.REACTION)


class Sort(Enum):
    NUMBER = auto()
    NAME = auto()
    SIGN = auto()
    PROSE = auto()
    PLACE = auto()  # the position after "at"
    BREAK = auto()


@dataclass(frozen=True)
class Word:
    text: str
    gap: int  # the spaces before it
    sort: Sort
    joints: Joints = ()  # that it spells

    @property
    def key(self) -> str:
        return self.text.lower().replace("-", "").replace(" ", "")

    @property
    def role(self) -> Role | None:
        spoken = self.sort is Sort.PROSE and not self.joints
        return ROLES.get(self.key) if spoken or self.text in ("BM", "SF") else None

    @property
    def sense(self) -> SenseWord | None:
        return SENSES.get(self.key) if self.sort is Sort.PROSE else None

    @property
    def is_mathematics(self) -> bool:
        return self.sort in (Sort.NUMBER, Sort.NAME, Sort.SIGN)

    @property
    def ends_a_value(self) -> bool:
        return self.sort in (Sort.NUMBER, Sort.NAME) or self.is_sign(CLOSING + "°")

    def is_sign(self, among: str) -> bool:
        return self.sort is Sort.SIGN and self.text in among


END = Word("", 0, Sort.BREAK)


def text_of(words: Sequence[Word]) -> str:
    return "".join(" " * min(word.gap, 1) + word.text for word in words).strip()


def at(words: Sequence[Word], index: int) -> Word:
    return words[index] if 0 <= index < len(words) else END


def last_of(words: Sequence[Word]) -> Word:
    return words[-1] if words else END


def _with_neighbours(words: Sequence[Word], index: int) -> tuple[Word, Word, Word]:
    """The word, the one before it and the one after."""
    return words[index], at(words, index - 1), at(words, index + 1)


def words_of(text: str, names: Names) -> list[Word]:
    words = _with_compound_names(list(_lexemes(text)), names)
    for index in range(len(words)):
        if words[index].sort is Sort.NAME:
            words[index] = _letters(words, index, names)
    words = [_punctuated(words, index) for index in range(len(words))]
    return _with_zeros(_with_places(_with_remarks(_with_loose_signs(words, names)), names))


def _with_zeros(words: list[Word]) -> list[Word]:
    """Zero is a number after "is" or an equals sign, though not in "a zero-force member"."""
    numbered = []
    for index, word in enumerate(words):
        before, after = at(words, index - 1), at(words, index + 1)
        is_value = before.text == "=" or before.role is Role.IS or before.key == "to"
        is_number = word.key == "zero" and is_value and after.text != "-" and after.role is not Role.FORCE
        numbered.append(Word("0", word.gap, Sort.NUMBER) if is_number else word)
    return numbered


def _lexemes(text: str) -> Iterator[Word]:
    for spaces, letters, number, sign in _LEXEME.findall(text):
        if letters:
            yield Word(letters, len(spaces), Sort.NAME)
        elif number:
            yield Word(number, len(spaces), Sort.NUMBER)
        else:
            yield Word(sign, len(spaces), Sort.PROSE if sign in SENSES or sign in ROLES else Sort.SIGN)


def _with_compound_names(words: list[Word], names: Names) -> list[Word]:
    """Join "total load" once the student has named it, V_B left, F(CD), and the M (A) of a sum."""
    joined: list[Word] = []
    while words:
        length, spelling = _compound(words, names, after_sum=last_of(joined).key in ("∑", "sum"))
        joined.append(replace(words[0], text=spelling))
        words = words[length:]
    return joined


def _compound(words: list[Word], names: Names, *, after_sum: bool) -> tuple[int, str]:
    """How many of the first words make one name, and its spelling."""
    for length in range(min(LONGEST_OWN_NAME, len(words)), 1, -1):
        spelling = "_".join(word.text for word in words[:length])
        if all(word.sort is Sort.NAME for word in words[:length]) and names.is_phrase(spelling):
            return length, spelling
    if faced := _name_with_a_face(words, names):
        return faced
    if words[0].text in ("V", "M") and at(words, 1).sort is Sort.NUMBER and at(words, 2).text == "=":
        return 2, words[0].text + words[1].text
    return _name_with_a_bracketed_subscript(words, names, after_sum=after_sum) or (1, words[0].text)


def _name_with_a_face(words: list[Word], names: Names) -> tuple[int, str] | None:
    face = next((word.key for word in words[1:4] if word.text not in "()"), "")
    length = 4 if at(words, 1).text == "(" else 2
    if face in ("left", "right") and at(words, length).text == "=" and names.knows(words[0].text + face):
        return length, words[0].text + face
    return None


def _name_with_a_bracketed_subscript(words: list[Word], names: Names, *, after_sum: bool) -> tuple[int, str] | None:
    letter, opening, subscript, closing = (at(words, index) for index in range(4))
    is_bracketed = (opening.text, closing.text) == ("(", ")")
    if not (is_bracketed and letter.sort is subscript.sort is Sort.NAME and len(letter.text) == 1):
        return None
    spelling = f"{letter.text}_{subscript.text}"
    is_force = letter.text in "FTR" and names.is_force(spelling) and not names.knows(letter.text)
    is_a_label = letter.text in "MF" and at(words, 4).text == ":"
    return (4, spelling) if after_sum or is_a_label or (is_force and not opening.gap) else None


def _letters(words: Sequence[Word], index: int, names: Names) -> Word:
    word, before, after = _with_neighbours(words, index)
    if word.key in OPERATORS and before.ends_a_value and after.sort in (Sort.NUMBER, Sort.NAME):
        return Word(OPERATORS[word.key], word.gap, Sort.SIGN)
    if word.key in _MISTYPED_FUNCTIONS and before.is_mathematics and (after.sort is Sort.NUMBER or after.is_sign("(")):
        return replace(word, text=_MISTYPED_FUNCTIONS[word.key])
    joints = names.joints_in(word.text)
    if joints and _is_located(words, index, joints):
        return Word(word.text, word.gap, Sort.PROSE, joints)
    if _is_summed(words, index) or not _is_symbol(words, index, names):
        return replace(word, sort=Sort.PROSE)
    spelt_as_joints = word.text == "".join(joints) or word.text.isupper()
    return replace(word, joints=joints if spelt_as_joints else ())


def _is_located(words: Sequence[Word], index: int, joints: Joints) -> bool:
    """Whether joints are the object of the word before, as in "about A" and "in AB"."""
    word, before, after = _with_neighbours(words, index)
    if word.text.islower() and word.key in ROLES and after.sort is Sort.NAME and after.key.isalpha():
        return False  # "at a distance"
    if before.role in _LOCATORS or (before.key == "both" and at(words, index - 2).role is Role.AT):
        return before.key != "when" and (len(joints) == 1 or not after.is_sign(ARITHMETIC))
    beside = at(words, index - 2).key in SIDES or before.role is Role.REACTION
    spelt_out = word.key not in ROLES or word.text.isupper()
    return before.role in _OWNERS and spelt_out and not after.is_sign(ARITHMETIC) and (len(joints) > 1 or beside)


def _is_summed(words: Sequence[Word], index: int) -> bool:
    """Whether a word says what is summed, as do Fy in "sum of Fy" and both M and A in "∑ M A"."""
    before = [word for word in words[:index] if word.key not in ("of", "the", "all")]
    word, last = words[index], last_of(before)
    if last.key in ("∑", "sum", "sums", "summing", "summation"):
        return last.key == "∑" or word.key[0] in "fmtτvhxy"
    is_subscript = len(word.text) == 1 and at(words, index + 1).text in ("=", ":")
    return is_subscript and last.key in ("f", "m") and last.sort is Sort.PROSE


def _is_symbol(words: Sequence[Word], index: int, names: Names) -> bool:
    """Whether some letters are mathematics, and not English."""
    word, before = words[index], at(words, index - 1)
    if word.key in ("sfd", "bmd", "fbd", "udl", "ans"):  # whatever joints they may spell
        is_a_member = names.is_axial(word.text) and not word.text.isupper()
        return is_a_member or (_is_operand(words, index) and names.familiarity(word.text) in _SPELT_AS_A_FORCE)
    if before.text == "^" and not word.gap:
        return True
    if word.key == "sec":  # a secant, or short for a section
        return before.ends_a_value or before.is_sign(ARITHMETIC)
    if word.key == "in":
        return _is_inches(words, index, names)
    if word.key in ROLES or word.key in SENSES or word.key in SIDES:
        return _is_english_used_as_a_name(words, index, names)
    if names.knows(word.text) or word.key in (*FUNCTIONS, "pi") or names.is_greek(word.text):
        return True
    return _is_unlisted_symbol(words, index, names)


def _is_english_used_as_a_name(words: Sequence[Word], index: int, names: Names) -> bool:
    """As BE and "be" may be, in a truss with that member."""
    word, before, after = _with_neighbours(words, index)
    familiarity = names.familiarity(word.text)
    if _is_operand(words, index) and (len(word.text) == 1 or familiarity in (Familiarity.OWN, *_SPELT_AS_A_FORCE)):
        return True
    if len(word.text) == 1:
        return _is_lone_letter(word, after)
    if familiarity is not Familiarity.FORCE:
        return False
    has_a_verb = ROLES.get(after.key) is Role.IS or after.key in ("and", "acts", *SENSES)
    has_a_factor = after.sort is Sort.NUMBER or names.is_constant(after.text) or after.key.startswith(FUNCTIONS)
    return word.text.isupper() or has_a_verb or has_a_factor or after.key == "x" or before.ends_a_value


def _is_unlisted_symbol(words: Sequence[Word], index: int, names: Names) -> bool:
    """A unit, a product of the problem's letters, or a name of the student's own."""
    word, before, _ = _with_neighbours(words, index)
    operated = _is_operand(words, index)
    if is_unit(word.text, names):
        return before.ends_a_value or before.is_sign("*/-.") or operated or len(word.text) == 1
    if all(names.is_constant(letter) or names.is_coordinate(letter) for letter in word.text):
        return True
    return _looks_like_a_symbol(word.text, operated=operated or _is_a_factor(words, index))


def _is_a_factor(words: Sequence[Word], index: int) -> bool:
    """Whether it is multiplied with no sign, as in "3Fab" and "Fab sin 30"."""
    word, before, after = _with_neighbours(words, index)
    multiplies = after.key in FUNCTIONS or (after.is_sign(OPENING) and at(words, index + 2).sort is Sort.NUMBER)
    has_a_coefficient = before.sort is Sort.NUMBER and not word.gap
    return (multiplies and before.sort is not Sort.PROSE) or has_a_coefficient or word.key.startswith(_GLUED_ANGLES)


def _is_inches(words: Sequence[Word], index: int, names: Names) -> bool:
    before, after = at(words, index - 1), at(words, index + 1)
    if before.is_sign("*-./"):
        return is_unit(at(words, index - 2).text, names)
    follows_a_value = before.sort is Sort.NUMBER or before.is_sign(CLOSING) or is_unit(before.text, names)
    return follows_a_value and (
        after.sort is not Sort.NAME
        or after.key in ("lb", "lbs", "kip", "x", "from", "to", "and", *SENSES.keys() - _AXIAL)
    )


def _is_lone_letter(word: Word, after: Word) -> bool:
    """A and I are also English, but then a word follows."""
    follows = after.sort is Sort.NAME and after.text.islower() and ROLES.get(after.key) not in (Role.IS, Role.AND)
    return not follows and not (word.text == "A" and after.sort is Sort.NUMBER)


def _is_operand(words: Sequence[Word], index: int) -> bool:
    """Whether an operator stands next to a word, and is not a hyphen or the minus of a number that follows."""
    word, before, after = _with_neighbours(words, index)
    if _touches_a_bracket(word, before, after):
        return True
    if after.is_sign(ARITHMETIC + "="):
        starts_a_hyphen = after.text == "-" and not after.gap and at(words, index + 2).key in ROLES
        signs_a_number = after.text in "+-" and after.gap and not at(words, index + 2).gap
        if not starts_a_hyphen and not signs_a_number:
            return True
    ends_a_hyphen = before.text == "-" and not before.gap and not word.gap and at(words, index - 2).sort is Sort.PROSE
    return before.is_sign(ARITHMETIC + "=") and not ends_a_hyphen


def _touches_a_bracket(word: Word, before: Word, after: Word) -> bool:
    is_glued = (after.is_sign(OPENING) and not after.gap) or (before.is_sign(CLOSING) and not word.gap)
    is_enclosed = before.is_sign(OPENING) and after.is_sign(CLOSING)
    return is_glued or (is_enclosed and word.key not in SENSES and word.text.istitle())


def _looks_like_a_symbol(text: str, *, operated: bool) -> bool:
    is_short = len(text) <= LONGEST_SYMBOL
    if not text.isascii():
        return operated or is_short
    if len(text) == 1 or not text.replace("'", "").isalpha():
        return True
    if "'" in text[1:-1]:
        return False
    has_mixed_case = not (text.islower() or text.istitle() or text.isupper())
    if has_mixed_case or _has_a_worded_subscript(text, operated=operated):
        return True
    if not operated:
        return is_short and text.isupper()
    return is_short or (any(function in text.lower() for function in ("sin", "cos", "sqrt")) and "sing" not in text)


def _has_a_worded_subscript(text: str, *, operated: bool) -> bool:
    """As Fnet and Mwall have."""
    return text[0] in "FRMTNW" and (text[1:] in _SUBSCRIPTS or (operated and text[1:].startswith(_SUBSCRIPTS)))


def _punctuated(words: Sequence[Word], index: int) -> Word:
    """The word as a break or a hyphen, if that is what its sign is here."""
    word = words[index]
    if word.text == "→" and _is_an_implication(words, index):
        return replace(word, sort=Sort.BREAK)
    if word.sort is not Sort.SIGN:
        return word
    if word.text == "-" and _is_a_hyphen(words, index):
        return replace(word, sort=Sort.PROSE)
    if word.text == "." and _is_a_dot_product(words, index):
        return replace(word, text="*")
    return replace(word, sort=Sort.BREAK) if _is_a_stop(words, index) else word


def _is_an_implication(words: Sequence[Word], index: int) -> bool:
    """Whether an arrow leads on to the next formula, and does not say "to the right"."""
    _, before, after = _with_neighbours(words, index)
    if after.sort is Sort.BREAK or after.text in "+,;)" or before.text == "+" or after.role is Role.AND:
        return False
    return any(later.text == "=" for later in words[index:]) or after.sort is Sort.NUMBER


def _is_a_hyphen(words: Sequence[Word], index: int) -> bool:
    word, before, after = _with_neighbours(words, index)
    if word.gap or after.gap or before.sort is Sort.SIGN or before.joints:
        return False
    return after.sort is Sort.PROSE or (after.sort is Sort.NAME and before.sort is Sort.PROSE)


def _is_a_stop(words: Sequence[Word], index: int) -> bool:
    """The marks in kN.m, F_A,x and (3, 4) are not."""
    word, before, after = _with_neighbours(words, index)
    is_glued = not word.gap and not after.gap
    joins = is_glued and before.sort is after.sort is Sort.NAME and len(after.text) <= LONGEST_SYMBOL
    if word.text == ".":
        return not joins
    if word.text == ",":
        return not (joins and "_" in before.text) and _depth(words, index) <= 0
    return word.text in ";:⇒?!"


def _is_a_dot_product(words: Sequence[Word], index: int) -> bool:
    """As in w.x and 1/2 . x: a full stop with the same spacing on both sides, between two factors."""
    word, before, after = _with_neighbours(words, index)
    starts_a_factor = after.sort in (Sort.NAME, Sort.NUMBER) or after.is_sign(OPENING)
    starts_a_result = len(after.text) > 1 and at(words, index + 2).is_sign("=")
    return before.ends_a_value and starts_a_factor and bool(word.gap) == bool(after.gap) and not starts_a_result


def _depth(words: Sequence[Word], index: int) -> int:
    return sum(word.is_sign(OPENING) - word.is_sign(CLOSING) for word in words[:index])


def _with_loose_signs(words: list[Word], names: Names) -> list[Word]:
    """The plus of "↑+" and the dash of "9 kN - answer" are no part of a sum."""
    return [replace(word, sort=Sort.PROSE) if _is_loose(words, i, names) else word for i, word in enumerate(words)]


def _is_loose(words: Sequence[Word], index: int, names: Names) -> bool:
    word, before, after = _with_neighbours(words, index)
    if word.text == "+":
        ends_a_convention = before.sense and (not word.gap or not after.is_mathematics or after.text in "=)")
        return bool(ends_a_convention or after.sense or after.key == "∑")
    if word.text == "-":
        is_dash = after.role in (Role.REMARK, Role.SUM) or after.sense is not None
        return is_dash or (before is END and after.gap > 0 and _is_bullet(words, names))
    return False


def _is_bullet(words: Sequence[Word], names: Names) -> bool:
    """A dash before words, or before a result with its unit, starts an item of a list."""
    is_worded = any(word.sort is Sort.PROSE or is_unit(word.text, names) for word in words[2:])
    return at(words, 1).sort is Sort.PROSE or (at(words, 2).text == "=" and is_worded)


def _with_remarks(words: list[Word]) -> list[Word]:
    """Brackets round words or a whole relation are punctuation. Such a remark is lifted out of a formula."""
    opened: list[int] = []
    index = 0
    while index < len(words):
        if words[index].is_sign("([{"):
            opened.append(index)
        elif words[index].is_sign(")]}") and opened:
            start = opened.pop()
            words, index = _with_remark(words, start, index)
        index += 1
    return words


def _with_remark(words: list[Word], start: int, end: int) -> tuple[list[Word], int]:
    """The words with one pair of brackets dealt with, and the index that has been reached."""
    inside, before, after = words[start + 1 : end], at(words, start - 1), at(words, end + 1)
    relates = any(word.is_sign("=<>") for word in inside)
    if not relates and _is_arithmetic(inside, before, after):
        return words, end
    follows_a_number = Sort.NUMBER in (before.sort, at(words, start - 2).sort)
    inside = [replace(word, sort=Sort.BREAK) if word.is_sign(",") else word for word in inside]
    opening, closing = replace(words[start], text="(", sort=Sort.BREAK), replace(words[end], text=")", sort=Sort.BREAK)
    if not after.is_sign(ARITHMETIC + "=") or (follows_a_number and any(word.sense for word in inside)):
        return [*words[:start], opening, *inside, closing, *words[end + 1 :]], end
    if before.ends_a_value and relates:
        return [*words[: start - 1], opening, *inside, closing, before, *words[end + 1 :]], end
    kept = [] if before.ends_a_value else [replace(word, sort=Sort.PROSE) for word in inside]
    return [*words[:start], *kept, *words[end + 1 :]], start + len(kept) - 1


def _is_arithmetic(inside: list[Word], before: Word, after: Word) -> bool:
    """Whether brackets hold mathematics, or an operand in words."""
    if all(word.is_mathematics for word in inside) and text_of(inside) not in ("+", "-"):
        return True
    return before.is_sign(ARITHMETIC + "=") or (after.is_sign(ARITHMETIC) and not before.ends_a_value)


def _with_places(words: list[Word], names: Names) -> list[Word]:
    """Make one word of the position in "at 2 m" and "when x = L/2"."""
    placed: list[Word] = []
    index = 0
    while index < len(words):
        word, after = words[index], at(words, index + 1)
        placed.append(word)
        index += 1
        is_listed = word.key == "and" and at(placed, len(placed) - 2).sort is Sort.PLACE
        is_side = word.key == "of" and at(words, index - 2).key in SIDES
        may_lead_to_a_place = word.role in (Role.AT, Role.BEFORE, Role.AFTER) or word.key == "for"
        if not names.has_cuts or not (may_lead_to_a_place or is_side or is_listed):
            continue
        named = names.is_coordinate(after.text) and at(words, index + 1).text == "="
        bare = after.sort is Sort.NUMBER or names.is_constant(after.text)
        if named or (bare and word.key not in ("when", "for", "and")):
            start = index + 2 if named else index
            start, end = _place(words, start, names, whole_chain=named and _is_a_finding(placed))
            if end > start:
                placed.append(Word(text_of(words[start:end]), 1, Sort.PLACE))
                index = end
    return placed


def _is_a_finding(before: Sequence[Word]) -> bool:
    """Whether the position that follows is itself the result, as in "V = 0 at x = 9/4 = 2.25"."""
    for word in reversed(before):
        if word.sort is Sort.BREAK:
            break
        if word.text == "=" or word.role in (Role.ZERO, Role.OCCURS, Role.IS, Role.CONTRAFLEXURE):
            return True
    return False


def _place(words: Sequence[Word], start: int, names: Names, *, whole_chain: bool) -> tuple[int, int]:
    end, depth = start, 0
    while (word := at(words, end)).is_mathematics:
        depth += word.is_sign(OPENING) - word.is_sign(CLOSING)
        is_unit_or_symbol = word.sort is Sort.NAME and (is_unit(word.text, names) or names.is_constant(word.text))
        starts_anew = word.gap and word.sort is not Sort.SIGN and not is_unit_or_symbol
        if end > start and ((words[end - 1].ends_a_value and starts_anew) or word.gap >= WIDE_GAP or depth < 0):
            break
        if word.text == "=" and not whole_chain:
            break
        end += 1
        start = end if word.text == "=" else start
    return start, end
