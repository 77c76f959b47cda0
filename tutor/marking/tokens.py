"""Split what a student typed into tokens, parting glued words by the problem's own names."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from tutor.errors import suggest
from tutor.marking.lexicon import Constant, InternalName, Lexicon, Meaning
from tutor.marking.truth import Quantity
from tutor.problem.units import FORCES, units_in
from tutor.problem.values import GREEK

FUNCTIONS = ("sqrt", "√", "asin", "acos", "atan", "sin", "cos", "tan", "abs")
_MOST_READINGS = 8
_RIVAL = 0.72  # a splitting is kept if it costs this little more than the best, which is less than one more piece
_NUMBER = re.compile(r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]{1,3}(?![0-9]))?")
_COMMA_NUMBER = re.compile(r"([0-9]+)((?:,[0-9]+)+)(\.[0-9]+|[eE][-+]?[0-9]{1,2})?")
_UNIT = re.compile(r"([A-Za-z]+)(?:\s?([-.*/ ])\s?([A-Za-z]+))?")
_FOREIGN_UNITS = ("kg", "g", "t", "Pa", "kPa", "MPa", "J", "kJ")


class UnreadableError(Exception):
    """`key` names the sentence that says why; `fields` fill it in."""

    def __init__(self, key: str, **fields: str) -> None:
        super().__init__(key)
        self.key, self.fields = key, fields


@dataclass(frozen=True)
class Token:
    kind: str  # n number, q name, f function, u unit, p π, or the operator itself
    text: str
    start: int
    meanings: tuple[Meaning, ...] = ()
    units: tuple[tuple[str, int], ...] = ()  # each with its power


def tokenise(text: str, lexicon: Lexicon, own_names: Collection[str]) -> list[tuple[Token, ...]]:
    """The likeliest ways to split a text, best first. Fewer and better-spelt pieces cost less."""
    paths: dict[int, list[tuple[float, tuple[Token, ...]]]] = {0: [(0.0, ())]}
    for start in range(len(text)):
        best = sorted(paths.get(start, []), key=lambda path: path[0])[:_MOST_READINGS]
        options = list(_pieces(text, start, lexicon, own_names)) if best else []
        for cost, tokens in best:
            for price, end, token in options:
                if token is None:
                    paths.setdefault(end, []).append((cost, tokens))
                elif _may_follow(tokens[-1] if tokens else None, token):
                    paths.setdefault(end, []).append((cost + price, (*tokens, token)))
    if not (done := sorted(paths.get(len(text), []), key=lambda path: path[0])):
        raise _stuck(text, max(paths), lexicon, own_names)
    return list(dict.fromkeys(tokens for cost, tokens in done if cost <= done[0][0] + _RIVAL))[:_MOST_READINGS]


def _may_follow(before: Token | None, token: Token) -> bool:
    kind = before.kind if before else ""
    if token.kind == "u":
        return kind in ("n", ")", "p") or (
            kind == "q" and before is not None and all(isinstance(m, Constant) for m in before.meanings)
        )
    if token.kind == "*" and token.text != "*":
        return kind in ("n", ")", "u", "q", "°", "p")
    if token.kind != "n" or before is None or kind not in "nq":
        return True
    # Ay6 can only be a product, but w2 is more likely a name that is not known, and x 2 a multiplication.
    is_force = len(before.text) > 1 and any(isinstance(meaning, Quantity) for meaning in before.meanings)
    spaced = before.start + len(before.text) < token.start
    if len(before.text) > 3 and before.text[-1] == "x":
        return False  # Fabx3 is F_AB times 3
    return kind == "q" and (is_force or (spaced and before.text not in "xX"))


def _stuck(text: str, at: int, lexicon: Lexicon, own_names: Collection[str]) -> UnreadableError:
    word = next(
        (
            m
            for m in re.finditer(r"[^\W\d][\w']*", text)
            if m.start() <= at < m.end() or (m.end() == at < len(text) and text[at].isdigit())
        ),
        None,
    )
    if word is None:
        key = (
            "two-numbers"
            if text[at].isdigit() or text[at] == "."
            else "character"
            if text[:at].strip()
            else "bad-start"
        )
        return UnreadableError(
            key, text=text[at : at + (12 if key == "two-numbers" else 1)].split()[0], before=text[:at].strip()[-20:]
        )
    names = [*own_names, *(unknown.name for unknown in lexicon.truth.unknowns), *lexicon.problem.symbols]
    hint = suggest(word[0], names[:400])
    return UnreadableError("name", text=word[0], hint="." if "one of" in hint or not hint else hint)


def _pieces(text: str, start: int, lexicon: Lexicon, own: Collection[str]) -> Iterator[tuple[float, int, Token | None]]:
    char, rest = text[start], text[start:]
    if char.isspace():
        yield 0.0, start + 1, None
    elif char in "+-*/^()°π":
        yield 1.0, start + 1, Token("p" if char == "π" else char, char, start)
    yield from _numbers(rest, start)
    for function in (function for function in FUNCTIONS if rest.lower().startswith(function)):
        yield 0.5, start + len(function), Token("f", function.replace("√", "sqrt"), start)
    if rest.lower().startswith("pi"):
        yield 1.1, start + 2, Token("p", "pi", start)
    if char in "xX" and re.match(r"\s*[-\w(√.]", rest[1:]):
        # Before a number it can only mean "times"; elsewhere on a beam it is more likely the position.
        sure = re.match(r"\s*[\d.]", rest[1:]) or not lexicon.problem.bodies
        yield 0.4 if sure else 1.6, start + 1, Token("*", "x", start)
    if char.isalpha():
        yield from _units(rest, start, lexicon)
    yield from _names(rest, start, lexicon, own)


def _numbers(rest: str, start: int) -> Iterator[tuple[float, int, Token]]:
    if match := _COMMA_NUMBER.match(rest):
        whole, groups, tail = match[1], match[2].split(",")[1:], match[3] or ""
        if len(groups) == 1 and not tail.startswith("."):
            yield 1.0, start + match.end(), Token("n", f"{whole}.{groups[0]}{tail}", start)
        if all(len(group) == 3 for group in groups) and len(whole) <= 3 and whole[0] != "0":
            yield 0.9, start + match.end(), Token("n", whole + "".join(groups) + tail, start)
    elif match := _NUMBER.match(rest):
        yield 1.0, start + match.end(), Token("n", match[0], start)


def _units(rest: str, start: int, lexicon: Lexicon) -> Iterator[tuple[float, int, Token]]:
    kilo = "kip" if lexicon.problem.units.force in ("kip", "lb") else "kN"

    def named(word: str) -> tuple[str, ...]:
        short = {"k": (kilo,), "kft": ("kip", "ft"), "mn": ("m", "N") if word == "mN" else ("MN",)}
        return short.get(word.lower()) or units_in(word)

    match = _UNIT.match(rest)
    if match is None:
        return
    for size in range(1, min(len(match[1]), 9) + 1):
        if first := named(word := match[1][:size]):
            yield (
                1.0 + 0.3 * (size == 1 and word not in "Nmk") - 0.1 * (not rest[size:].strip()),
                start + size,
                Token("u", word, start, units=tuple((u, 1) for u in first)),
            )
    if (
        match[1] in _FOREIGN_UNITS
        and not rest[len(match[1]) :].strip()
        and not any(same for same, _ in lexicon.lookup(match[1]))
    ):
        yield 2.6, start + len(match[1]), Token("u", match[1], start, units=((match[1], 1),))
    first = named(match[1])
    for size in range(1, len(match[3] or "") + 1) if len(first) == 1 else ():
        if len(second := named(match[3][:size])) == 1 and (first[0] in FORCES) != (second[0] in FORCES):
            end = match.start(3) + size
            yield (
                0.9,
                start + end,
                Token("u", rest[:end], start, units=((first[0], 1), (second[0], -1 if match[2] == "/" else 1))),
            )


def _names(rest: str, start: int, lexicon: Lexicon, own: Collection[str]) -> Iterator[tuple[float, int, Token]]:
    match = re.match(r"[^\W\d_][\w'^,-]*", rest)
    for end in range(1, min(match.end(), lexicon.longest + 24) + 1) if match else ():
        if rest[end - 1] in "_^,-" or rest[end : end + 1] == "_":
            continue
        word = re.sub("[_,]", "", rest[:end])
        if (mine := own_spelling(word)) in own:
            yield 0.9, start + end, Token("q", rest[:end], start, (Constant(mine),))
        found = sorted(lexicon.lookup(word), key=lambda entry: _price(*entry))
        constants = [entry for entry in found if isinstance(entry[1], Constant)]
        # An angle may be in degrees or in radians, and each is a reading of its own.
        for same_case, constant in constants[:1] + [entry for entry in constants[1:] if entry[0] and constants[0][0]]:
            yield _price(same_case, constant), start + end, Token("q", rest[:end], start, (constant,))
        if others := [entry for entry in found if not isinstance(entry[1], Constant)]:
            meanings = tuple(dict.fromkeys(meaning for _, meaning in others))
            yield _price(*others[0]), start + end, Token("q", rest[:end], start, meanings)


def own_spelling(word: str) -> str:
    word = re.sub("[_,]", "", word)
    return "".join(GREEK.get(char, char) for char in word) if word.lower() not in GREEK.values() else word.lower()


def _price(same_case: bool, meaning: Meaning) -> float:
    if isinstance(meaning, Constant):
        return 0.95 if same_case else 1.9
    unlikely = isinstance(meaning, Quantity) and meaning.kind in ("phantom", "length", "size")
    return (
        1.0
        + 0.3 * (not same_case)
        + (0.35 + 0.8 * (not same_case)) * unlikely
        + 0.05 * isinstance(meaning, InternalName)
    )
