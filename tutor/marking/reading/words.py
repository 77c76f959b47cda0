"""Tell the mathematics in a line from the prose round it, a word at a time."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import permutations

from tutor.marking.names.table import Familiarity, Names
from tutor.marking.reading.statements import Joints
from tutor.marking.reading.tokens import FUNCTIONS, is_unit
from tutor.marking.reading.vocabulary import AXIAL_SENSES, OPERATORS, ROLES, SENSES, SIDES, Role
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
    def sense(self) -> str:
        return SENSES.get(self.key, "") if self.sort is Sort.PROSE else ""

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
        is_word = sign in SENSES or sign in ROLES
        sort = Sort.NAME if letters else Sort.NUMBER if number else Sort.PROSE if is_word else Sort.SIGN
        yield Word(letters or number or sign, len(spaces), sort)


def _with_compound_names(words: list[Word], names: Names) -> list[Word]:
    """Join "total load" once the student has named it, V_B left, F(CD), and the M (A) of a sum."""
    joined: list[Word] = []
    while words:
        length, spelling = _compound(words, names, after_sum=at(joined, len(joined) - 1).key in ("∑", "sum"))
        joined.append(replace(words[0], text=spelling))
        words = words[length:]
    return joined


def _compound(words: list[Word], names: Names, *, after_sum: bool) -> tuple[int, str]:
    for length in range(min(LONGEST_OWN_NAME, len(words)), 1, -1):
        spelling = "_".join(word.text for word in words[:length])
        if all(word.sort is Sort.NAME for word in words[:length]) and names.is_phrase(spelling):
            return length, spelling
    face = [word for word in words[1:4] if word.text not in "()"][:1]
    length = 4 if at(words, 1).text == "(" else 2
    if (
        face
        and face[0].key in ("left", "right")
        and at(words, length).text == "="
        and names.knows(words[0].text + face[0].key)
    ):
        return length, words[0].text + face[0].key
    if words[0].text in ("V", "M") and at(words, 1).sort is Sort.NUMBER and at(words, 2).text == "=":
        return 2, words[0].text + words[1].text
    letter, opening, subscript, closing = (at(words, index) for index in range(4))
    if letter.sort is subscript.sort is Sort.NAME and (opening.text, closing.text) == ("(", ")"):
        spelling = f"{letter.text}_{subscript.text}"
        is_force = letter.text in "FTR" and names.is_force(spelling) and not names.knows(letter.text)
        is_a_label = letter.text in "MF" and at(words, 4).text == ":"
        if len(letter.text) == 1 and (after_sum or is_a_label or (is_force and not opening.gap)):
            return 4, spelling
    return 1, letter.text


def _letters(words: Sequence[Word], index: int, names: Names) -> Word:
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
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
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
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
    word, last = words[index], at(before, len(before) - 1)
    if last.key in ("∑", "sum", "sums", "summing", "summation"):
        return last.key == "∑" or word.key[0] in "fmtτvhxy"
    is_subscript = len(word.text) == 1 and at(words, index + 1).text in ("=", ":")
    return is_subscript and last.key in ("f", "m") and last.sort is Sort.PROSE


def _is_symbol(words: Sequence[Word], index: int, names: Names) -> bool:
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
    operated = _is_operand(words, index)
    familiarity = names.familiarity(word.text)
    if word.key in ("sfd", "bmd", "fbd", "udl", "ans"):  # whatever joints they may spell
        is_a_member = names.is_axial(word.text) and not word.text.isupper()
        return is_a_member or (operated and familiarity in (Familiarity.FORCE, Familiarity.OTHER_CASE))
    if before.text == "^" and not word.gap:
        return True
    if word.key == "sec":  # a secant, or short for a section
        return before.ends_a_value or before.is_sign(ARITHMETIC)
    if word.key == "in":
        return _is_inches(words, index, names)
    if word.key in ROLES or word.key in SENSES or word.key in SIDES:
        if familiarity is Familiarity.OWN and operated:
            return True
        if len(word.text) == 1:
            return operated or _is_lone_letter(word, after)
        well_spelt = familiarity is Familiarity.FORCE
        spelt = well_spelt or familiarity is Familiarity.OTHER_CASE
        beside_a_verb = ROLES.get(after.key) is Role.IS or after.key in ("and", "acts", *SENSES)
        operated = operated or (
            well_spelt
            and (
                after.sort is Sort.NUMBER
                or names.is_constant(after.text)
                or after.key == "x"
                or after.key.startswith(FUNCTIONS)
            )
        )
        return (spelt and operated) or (well_spelt and (word.text.isupper() or beside_a_verb or before.ends_a_value))
    if familiarity not in (None, Familiarity.REMOTE) or word.key in (*FUNCTIONS, "pi") or names.is_greek(word.text):
        return True
    if is_unit(word.text, names):
        return before.ends_a_value or before.is_sign("*/-.") or operated or len(word.text) == 1
    if all(names.is_constant(letter) or names.is_coordinate(letter) for letter in word.text):
        return True
    multiplies = after.key in FUNCTIONS or (after.is_sign(OPENING) and at(words, index + 2).sort is Sort.NUMBER)
    operated = operated or (multiplies and before.sort is not Sort.PROSE) or word.key.startswith(_GLUED_ANGLES)
    return _looks_like_a_symbol(word.text, operated=operated or (before.sort is Sort.NUMBER and not word.gap))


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
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
    hyphenated = after.text == "-" and not after.gap and at(words, index + 2).key in ROLES
    negative = after.text in "+-" and after.gap and not at(words, index + 2).gap
    ends_a_hyphen = before.text == "-" and not before.gap and not word.gap and at(words, index - 2).sort is Sort.PROSE
    glued = (after.is_sign(OPENING) and not after.gap) or (before.is_sign(CLOSING) and not word.gap)
    glued = glued or (
        before.is_sign(OPENING) and after.is_sign(CLOSING) and word.key not in SENSES and word.text.istitle()
    )
    leads = after.is_sign(ARITHMETIC + "=") and not hyphenated and not negative
    return glued or leads or (before.is_sign(ARITHMETIC + "=") and not ends_a_hyphen)


def _looks_like_a_symbol(text: str, *, operated: bool) -> bool:
    if len(text) == 1 or not text.replace("'", "").isalpha() or not text.isascii():
        return text.isascii() or operated or len(text) <= LONGEST_SYMBOL
    if "'" in text[1:-1]:
        return False
    mixed_case = not (text.islower() or text.istitle() or text.isupper())
    short = len(text) <= LONGEST_SYMBOL
    subscripted = text[0] in "FRMTNW" and (text[1:] in _SUBSCRIPTS or (operated and text[1:].startswith(_SUBSCRIPTS)))
    glued = any(function in text.lower() for function in ("sin", "cos", "sqrt", "tanθ")) and "sing" not in text
    return mixed_case or subscripted or (short and (operated or text.isupper())) or (glued and operated)


def _punctuated(words: Sequence[Word], index: int) -> Word:
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
    if word.text == "→" and after.sort is not Sort.BREAK and after.text not in "+,;)" and before.text != "+":
        leads_on = any(later.text == "=" for later in words[index:]) or after.sort is Sort.NUMBER
        return replace(word, sort=Sort.BREAK) if leads_on and after.role is not Role.AND else word
    if word.sort is not Sort.SIGN:
        return word
    glued = not word.gap and not after.gap and after is not END
    if word.text == "-" and glued and Sort.PROSE in (before.sort, after.sort) and before.sort is not Sort.SIGN:
        return replace(word, sort=Sort.PROSE) if after.sort in (Sort.PROSE, Sort.NAME) and not before.joints else word
    if word.text == "." and _is_a_dot_product(words, index):
        return replace(word, text="*")
    joins = glued and before.sort is after.sort is Sort.NAME and len(after.text) <= LONGEST_SYMBOL
    if word.text in ";:⇒?!" or (word.text == "." and not joins):
        return replace(word, sort=Sort.BREAK)
    if word.text == "," and not (joins and "_" in before.text) and _depth(words, index) <= 0:
        return replace(word, sort=Sort.BREAK)
    return word


def _is_a_dot_product(words: Sequence[Word], index: int) -> bool:
    """As in w.x and 1/2 . x: a full stop with the same spacing on both sides, between two factors."""
    word, before, after = words[index], at(words, index - 1), at(words, index + 1)
    starts_a_factor = after.sort in (Sort.NAME, Sort.NUMBER) or after.is_sign(OPENING)
    starts_a_result = len(after.text) > 1 and at(words, index + 2).is_sign("=")
    return before.ends_a_value and starts_a_factor and bool(word.gap) == bool(after.gap) and not starts_a_result


def _depth(words: Sequence[Word], index: int) -> int:
    return sum(word.is_sign(OPENING) - word.is_sign(CLOSING) for word in words[:index])


def _with_loose_signs(words: list[Word], names: Names) -> list[Word]:
    """The plus of "↑+" and the dash of "9 kN - answer" are no part of a sum."""
    loosened = []
    for index, word in enumerate(words):
        before, after = at(words, index - 1), at(words, index + 1)
        after_a_sense = before.sense and (not word.gap or not after.is_mathematics or after.text in "=)")
        is_convention = word.text == "+" and (after_a_sense or after.sense or after.key == "∑")
        is_dash = word.text == "-" and (after.role in (Role.REMARK, Role.SUM) or bool(after.sense))
        is_bullet = word.text == "-" and before is END and after.gap and _is_bullet(words, names)
        loosened.append(replace(word, sort=Sort.PROSE) if is_convention or is_dash or is_bullet else word)
    return loosened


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
    inside, before, after = words[start + 1 : end], at(words, start - 1), at(words, end + 1)
    relates = any(word.is_sign("=<>") for word in inside)
    if not relates and all(word.is_mathematics for word in inside) and text_of(inside) not in ("+", "-"):
        return words, end
    if not relates and (before.is_sign(ARITHMETIC + "=") or (after.is_sign(ARITHMETIC) and not before.ends_a_value)):
        return words, end  # an operand in words
    follows_a_number = Sort.NUMBER in (before.sort, at(words, start - 2).sort)
    inside = [replace(word, sort=Sort.BREAK) if word.is_sign(",") else word for word in inside]
    remark = [replace(words[start], text="(", sort=Sort.BREAK), *inside, replace(words[end], text=")", sort=Sort.BREAK)]
    if not after.is_sign(ARITHMETIC + "=") or (follows_a_number and any(word.sense for word in inside)):
        return [*words[:start], *remark, *words[end + 1 :]], end
    if before.ends_a_value and relates:
        return [*words[: start - 1], *remark, before, *words[end + 1 :]], end
    kept = [] if before.ends_a_value else [replace(word, sort=Sort.PROSE) for word in inside]
    return [*words[:start], *kept, *words[end + 1 :]], start + len(kept) - 1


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
        if not names.has_cuts or not (
            word.role in (Role.AT, Role.BEFORE, Role.AFTER) or is_side or word.key == "for" or is_listed
        ):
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
