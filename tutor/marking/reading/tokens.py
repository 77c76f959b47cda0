"""Split one side of an equation into tokens, parting glued words by the names that are known."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from itertools import takewhile

from tutor.files.units import FORCES, units_in
from tutor.marking.names.table import Familiarity, Names
from tutor.marking.reading.expressions import Powers
from tutor.marking.reading.statements import UnreadableError
from tutor.marking.tolerances import MOST_SPLITTINGS, SplittingCost

FUNCTIONS = ("sqrt", "√", "asin", "acos", "atan", "sin", "cosec", "cos", "tan", "cot", "csc", "sec", "abs")
_SIGNS = {"[": "(", "]": ")", "{": "(", "}": ")"} | {sign: sign for sign in "+-*/^()°⟨⟩,"}
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3}(?![0-9]))?")
_COMMA_NUMBER = re.compile(r"([0-9]+)((?:,[0-9]+| [0-9]{3}(?![0-9/⁄]))+)(\.[0-9]+|[eE][-+]?[0-9]{1,2})?")
_FRACTION = re.compile(r"(?:([0-9]+) +)?([0-9]+)([/⁄])([0-9]+)(?![0-9.])")
_UNIT = re.compile(r"([A-Za-z]+)(?:\s?([-.*/ ])\s?([A-Za-z]+))?")
_GRAVITY = re.compile(r"m ?/ ?s(?:ec)?(?:\^?(?:2|\(2\))|/s|\b)|m ?s\^?(?:-2|\(-2\))|N ?/ ?kg")
_WORD = re.compile(r"[^\W\d_](?: (?=[^\W\d_]))?[\w'^,.-]*")
_STRANGE = re.compile(r"[^\W\d_](?:(?!sqrt|a?sin|a?cos|a?tan|cot)[\w'])*", re.IGNORECASE)
_SPACED_TIMES = re.compile(r"(?<=[\w)] )x(?= [\d(])")
_FOREIGN_UNITS = ("kg", "Kg", "KG", "g", "t", "Pa", "kPa", "MPa", "J", "kJ")
_PRICES = {
    Familiarity.OWN: SplittingCost.OWN_NAME,
    Familiarity.CONSTANT: SplittingCost.CONSTANT,
    Familiarity.FORCE: SplittingCost.PIECE,
    Familiarity.OTHER_CASE: SplittingCost.OTHER_CASE,
    Familiarity.RARE: SplittingCost.RARE_NAME,
    Familiarity.REMOTE: SplittingCost.REMOTE_NAME,
}


class TokenKind(StrEnum):
    """Each is the character that the grammar sees; a sign stands for itself."""

    NUMBER = "n"
    NAME = "q"
    FUNCTION = "f"
    UNIT = "u"
    PI = "p"
    BASIS = "b"


class GluedX(Enum):
    """What the x of 4x2 is. It is the same throughout a side."""

    TIMES = auto()
    ONLY_TIMES = auto()  # even before a bracket, as in 4 x (3 − 1)
    POWER = auto()  # 4x², as pasting leaves it
    NUMBERED = auto()  # the coordinate x₂


def uses_of_x(text: str, names: Names) -> list[GluedX]:
    """The likeliest first."""
    if text.count("x") == len(_SPACED_TIMES.findall(text)) > 0:
        return [GluedX.ONLY_TIMES, GluedX.TIMES]
    following = [after[:1] for after in text.split("x")[1:]]
    if not names.is_coordinate("x") or not any(map(str.isdigit, following)):
        return [GluedX.TIMES]
    if all(map(str.isdigit, following)):
        return [GluedX.TIMES, GluedX.NUMBERED, GluedX.POWER]
    return [GluedX.POWER, GluedX.TIMES, GluedX.NUMBERED]


@dataclass(frozen=True)
class Token:
    kind: str
    text: str
    start: int
    powers: Powers = ()  # of a unit


@dataclass(frozen=True)
class _TokenRun:
    cost: float
    length: int
    tokens: tuple[Token, ...]


Splitting = tuple[float, tuple[Token, ...]]


def splittings(text: str, names: Names, glued_x: GluedX) -> list[Splitting]:
    """The likeliest ways to split a text, each with its cost. Fewer and better-known pieces cost less."""
    paths: dict[int, list[Splitting]] = {0: [(0.0, ())]}
    for start in range(len(text)):
        if start not in paths:
            continue
        best = sorted(paths[start], key=lambda path: path[0])[:MOST_SPLITTINGS]
        for piece in _pieces(text[start:], start, names, glued_x):
            for cost, tokens in best:
                if not piece.tokens or _may_follow(tokens[-1] if tokens else None, piece.tokens[0], names):
                    paths.setdefault(start + piece.length, []).append((cost + piece.cost, tokens + piece.tokens))
    if len(text) not in paths:
        raise _stuck(text, max(paths))
    return sorted(paths[len(text)], key=lambda path: path[0])[:MOST_SPLITTINGS]


def _may_follow(before: Token | None, token: Token, names: Names) -> bool:
    is_times = (token.kind, token.text) == ("*", "x")
    if before is None:
        return token.kind != TokenKind.UNIT and not is_times
    ends_a_value = before.kind in (TokenKind.NUMBER, TokenKind.PI, ")", "⟩", "°")
    spaced = before.start + len(before.text) < token.start
    if token.kind == TokenKind.UNIT:
        return ends_a_value or (before.kind == TokenKind.NAME and spaced and not names.is_force(before.text))
    if token.kind == before.kind == TokenKind.NAME and not spaced:
        return not (_is_a_listed_force(before.text, names) and _is_a_listed_force(token.text, names))
    if is_times:
        return ends_a_value or before.kind in (TokenKind.UNIT, TokenKind.NAME)
    return token.kind != TokenKind.NUMBER or _may_precede_a_number(before, names, spaced=spaced)


def _may_precede_a_number(before: Token, names: Names, *, spaced: bool) -> bool:
    """Ay6 can only be a product, but w2 is a name, x 2 a multiplication, and Fabx3 is F_AB times 3."""
    if before.kind == TokenKind.UNIT:
        return spaced
    if before.kind != TokenKind.NAME:
        return before.kind != TokenKind.NUMBER
    if before.text[-1] in "xX" and len(before.text) != len("Ax"):
        return False
    return spaced or (len(before.text) > 1 and not before.text[-1].isdigit() and names.is_force(before.text))


def _is_a_listed_force(spelling: str, names: Names) -> bool:
    """No one multiplies two forces together, so letters that split that way are one name."""
    return names.knows(spelling) and names.is_force(spelling)


def _stuck(text: str, at: int) -> UnreadableError:
    before = text[:at].strip()[-20:]
    if text[at].isdigit() or text[at] == ".":
        return UnreadableError("two-numbers", text=text[at:].split()[0][:12], before=before)
    return UnreadableError("character" if before else "bad-start", text=text[at], before=before)


def _pieces(rest: str, start: int, names: Names, glued_x: GluedX) -> Iterator[_TokenRun]:
    char = rest[0]
    if char.isspace() or char == "⇀":
        yield _TokenRun(0.0, 1, ())
    elif char in _SIGNS:
        cost = SplittingCost.COMMA if char == "," else SplittingCost.PIECE
        yield _TokenRun(cost, 1, (Token(_SIGNS[char], char, start),))
    elif char.isdigit() or char == ".":
        yield from _numbers(rest, start)
    elif rest[:2] in ("x2", "x3", "x4") and glued_x is GluedX.POWER and not rest[2:3].isdigit():
        raised = Token(TokenKind.NAME, "x", start), Token("^", "^", start), Token(TokenKind.NUMBER, rest[1], start + 1)
        yield _TokenRun(SplittingCost.PIECE, 2, raised)
    elif rest[:2] in ("x1", "x2", "x3", "x4") and not rest[2:3].isdigit() and (glued_x is GluedX.NUMBERED or not start):
        yield from _known_names(rest, start, names)
        if not (names.has_cuts and names.is_coordinate(rest[:2])):
            yield from _strange_names(rest, start, names)
    elif char == "x" and rest[1:2].isdigit() and start:
        yield _TokenRun(SplittingCost.SURE_TIMES, 1, (Token("*", "x", start),))
    else:
        yield from _fixed_words(rest, start, names, glued_x)
        yield from _units(rest, start, names)
        yield from _known_names(rest, start, names)
        yield from _strange_names(rest, start, names)


def _fixed_words(rest: str, start: int, names: Names, glued_x: GluedX) -> Iterator[_TokenRun]:
    lowered, after = rest.lower(), rest[1:].lstrip()
    for function in FUNCTIONS:
        if lowered.startswith(function):
            token = Token(TokenKind.FUNCTION, function.replace("√", "sqrt"), start)
            yield _TokenRun(SplittingCost.FUNCTION, len(function), (token,))
    for spelling in ("π", "pi"):
        if lowered.startswith(spelling):
            yield _TokenRun(SplittingCost.PI, len(spelling), (Token(TokenKind.PI, "π", start),))
    if rest[0] in "ijk" and not rest[1:2].isalnum():
        is_usual = names.problem.dimension == 3 and names.problem.units.force != "kip"
        cost = SplittingCost.BASIS_IN_SPACE if is_usual else SplittingCost.BASIS
        yield _TokenRun(cost, 1, (Token(TokenKind.BASIS, rest[0], start),))
    if lowered[0] == "x" and after and (after[0].isalnum() or after[0] in "-([√."):
        # Before a number it can only mean "times"; elsewhere on a beam it is more likely the position.
        sure = after[0].isdigit() or after[0] == "." or not names.is_coordinate("x") or glued_x is GluedX.ONLY_TIMES
        yield _TokenRun(SplittingCost.SURE_TIMES if sure else SplittingCost.UNSURE_TIMES, 1, (Token("*", "x", start),))


def _numbers(rest: str, start: int) -> Iterator[_TokenRun]:
    def number(text: str, length: int, cost: float) -> _TokenRun:
        return _TokenRun(cost, length, (Token(TokenKind.NUMBER, text, start),))

    if match := _COMMA_NUMBER.match(rest):
        whole, groups, tail = match[1], match[2].replace(" ", ",").split(",")[1:], match[3] or ""
        if len(groups) == 1 and match[2][0] == "," and not tail.startswith("."):
            yield number(f"{whole}.{groups[0]}{tail}", match.end(), SplittingCost.PIECE)
        if all(len(group) == len("000") for group in groups) and len(whole) <= len("000") and whole[0] != "0":
            yield number(whole + "".join(groups) + tail, match.end(), SplittingCost.THOUSANDS)
    if match := _NUMBER.match(rest):
        yield number(match[0], match.end(), SplittingCost.PIECE)
    if match := _FRACTION.match(rest):
        yield from _fractions(match, start)


def _fractions(match: re.Match[str], start: int) -> Iterator[_TokenRun]:
    """A mixed number such as 26 2/3, or a fraction that was set as one, which after a whole number may multiply it."""
    whole, top, bar, bottom = match.groups()

    def bracketed(*texts: str) -> tuple[Token, ...]:
        return tuple(Token(TokenKind.NUMBER if text.isdigit() else text, text, start) for text in ("(", *texts, ")"))

    if whole and float(top) < float(bottom):
        yield _TokenRun(SplittingCost.MIXED_NUMBER, match.end(), bracketed(whole, "+", top, "/", bottom))
    if not whole and bar == "⁄":
        yield _TokenRun(SplittingCost.PIECE, match.end(), bracketed(top, "/", bottom))


def _units(rest: str, start: int, names: Names) -> Iterator[_TokenRun]:
    for length, cost, powers in _unit_spellings(rest, names):
        after = rest[length:]
        is_glued = after[:1].isalpha() and after[0] not in "xXijk" and not after.lower().startswith(FUNCTIONS)
        token = Token(TokenKind.UNIT, rest[:length], start, powers)
        yield _TokenRun(cost + SplittingCost.PIECE if is_glued else cost, length, (token,))


def _unit_spellings(rest: str, names: Names) -> Iterator[tuple[int, float, Powers]]:
    """Each unit that a text may start with: its length, its cost and what it is made of."""
    if gravity := _GRAVITY.match(rest):
        yield gravity.end(), SplittingCost.COMPOUND_UNIT, (("N", 1), ("kg", -1))
    if (match := _UNIT.match(rest)) is None:
        return
    letters = match[1]
    for size in range(1, min(len(letters), len("kilonewtons")) + 1):
        if parts := unit_parts(letters[:size], names):
            cost = SplittingCost.OTHER_CASE if size == 1 and letters[0] not in "Nmk" else SplittingCost.PIECE
            if not rest[size:].strip():
                cost -= SplittingCost.FINAL_UNIT_BONUS
            yield size, cost, tuple((part, 1) for part in parts)
    if letters in _FOREIGN_UNITS and not names.knows(letters):
        if letters.lower() == "kg":
            yield len(letters), SplittingCost.PIECE, (("kg", 1),)
        else:
            yield len(letters), SplittingCost.FOREIGN_UNIT, ((letters, 1),)
    yield from _compound_units(match, names)


def _compound_units(match: re.Match[str], names: Names) -> Iterator[tuple[int, float, Powers]]:
    """A force times a length, or over one: kN.m, lb/ft."""
    first, letters = unit_parts(match[1], names), match[3] or ""
    if len(first) != 1:
        return
    power = -1 if match[2] == "/" else 1
    for size in range(1, len(letters) + 1):
        second = unit_parts(letters[:size], names)
        is_whole = size == len(letters) or letters[size] in "xX"
        if is_whole and len(second) == 1 and (first[0] in FORCES) != (second[0] in FORCES):
            yield match.start(3) + size, SplittingCost.COMPOUND_UNIT, ((first[0], 1), (second[0], power))


def unit_parts(word: str, names: Names) -> tuple[str, ...]:
    """The units that a word is made of; none if it is not one."""
    kilo = "kip" if names.problem.units.force in ("kip", "lb") else "kN"
    short = {"k": (kilo,), "kft": ("kip", "ft"), "mn": ("m", "N") if word == "mN" else ("MN",)}
    return short.get(word.lower()) or units_in(word)


def is_unit(word: str, names: Names) -> bool:
    return bool(unit_parts(word, names)) or word in _FOREIGN_UNITS


def _known_names(rest: str, start: int, names: Names) -> Iterator[_TokenRun]:
    if (match := _WORD.match(rest)) is None:
        return
    for end in range(1, min(match.end(), names.longest) + 1):
        if rest[end - 1] in "_^,.- " or rest[end : end + 1] == "_":
            continue
        spelling = rest[:end].replace(",", "").replace(" ", "_")
        if (familiarity := names.familiarity(spelling)) is None:
            continue
        if " " in rest[:end] and familiarity not in (Familiarity.FORCE, Familiarity.OWN):
            continue
        cost = _PRICES[familiarity] + (SplittingCost.SPACED_NAME if " " in rest[:end] else 0.0)
        if spelling == "N" and familiarity is Familiarity.FORCE:
            cost += SplittingCost.NAME_OF_A_UNIT
        yield _TokenRun(cost, end, (Token(TokenKind.NAME, spelling, start),))


def _strange_names(rest: str, start: int, names: Names) -> Iterator[_TokenRun]:
    """Names that nothing has declared: a whole word, or its first letter with any number."""
    if (match := _STRANGE.match(rest)) is None:
        return
    word = match[0]
    if word[0] == "X" and word[1:2].isdigit() and start:
        return
    stem = word[:2] if word[1:2] == "_" else word[0]
    short = stem + "".join(takewhile(str.isdigit, word[len(stem) :]))
    before_times = word.partition("x")[0] if word.partition("x")[2][:1].isdigit() else word
    for spelling in dict.fromkeys([word, short, before_times]):
        is_new = spelling and names.familiarity(spelling) is None and not names.is_a_product(spelling)
        if is_new and not spelling.endswith("_"):
            yield _TokenRun(_strangeness(spelling), len(spelling), (Token(TokenKind.NAME, spelling, start),))


def _strangeness(spelling: str) -> float:
    letters = sum(char.isalpha() for char in spelling.partition("_")[0])
    if letters == 1:
        return SplittingCost.STRANGE_LETTER
    return min(SplittingCost.PIECE + SplittingCost.EACH_STRANGE_LETTER * letters, SplittingCost.STRANGE_WORD)
