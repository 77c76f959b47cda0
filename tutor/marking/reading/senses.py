"""The senses in a line: of a result, of members named in a sentence, and as assumptions."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise, takewhile

from tutor.marking.reading.expressions import NOUGHT, Name
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.statements import (
    Along,
    Assumption,
    Equation,
    Inclination,
    SenseClaim,
    Senses,
    Statement,
    UnreadableError,
)
from tutor.marking.reading.vocabulary import AXIAL_SENSES, SENSE_LETTERS, Role, SenseWord, sense_meant
from tutor.marking.reading.words import Sort, Word, at, last_of, text_of

_LEADS_TO_A_SENSE = (
    Role.FILLER,
    Role.OF,
    Role.IS,
    Role.THAT_IS,
    Role.AND,
    Role.REMARK,
    Role.DIRECTION,
    Role.VERTICAL,
    Role.HORIZONTAL,
)
_BEFORE_A_SENSE = ("in", "is", "a", "under", "means", "indicates", "so", "being")
_FEW_WORDS = 3  # between one sense and the next
_OPPOSITE = {SenseWord.TENSION: SenseWord.COMPRESSION, SenseWord.COMPRESSION: SenseWord.TENSION}


def senses_after(tail: Phrase, *, is_strict: bool, is_negative: bool) -> tuple[Senses, Phrase]:
    """What the words after a value say of its sense, and the words that are left.

    With `is_strict`, an unknown word where a sense belongs is corrected or refused.
    """
    senses, used = _as_a_direction(tail) or _in_words(tail, is_strict=is_strict, is_negative=is_negative)
    rest = replace(tail, words=tail.words[used:])
    if not used or (found := _acting_on(senses, rest)) is None:
        return senses, rest
    senses, rest = found
    # As in "up on the pin, so down on AB".
    start = next((i for i, word in enumerate(rest.words[:_FEW_WORDS]) if word.sense), len(rest.words))
    if (sense := at(rest.words, start).sense) and at(rest.words, start + 1).role is Role.ON:
        other = _acting_on(Senses((sense,)), replace(rest, words=rest.words[start + 1 :]))
        if other is not None:
            return replace(senses, also=other[0]), other[1]
    return senses, rest


def _acting_on(senses: Senses, tail: Phrase) -> tuple[Senses, Phrase] | None:
    """With the piece or pin that the next words name, and the words after them."""
    clause = tail.split(",;.(")[0]
    clause = tail.split(",;.")[0] if not clause.has(Role.ON) else clause
    holder, rest = clause.after_last(Role.ON), replace(tail, words=tail.words[len(clause.words) :])
    if not clause.has(Role.ON) or not (holder.runs or holder.says("pin")):
        return None
    return replace(senses, on=holder.runs[0] if holder.runs else (), on_the_pin=not holder.runs), rest


def _in_words(tail: Phrase, *, is_strict: bool, is_negative: bool) -> tuple[Senses, int]:
    """The senses that open the words, and how many words they take up."""
    found: list[SenseWord] = []
    misspelt, used, denied = "", 0, False
    for index, word in enumerate(tail.words):
        after = at(tail.words, index + 1)
        if _ends_the_sentence(word, after) or (word.key == "negative" and not is_negative):
            break
        sense = _sense_of(word, tail.words[index + 1 :])
        if not sense and is_strict and not found and _is_unknown(word):
            sense, misspelt = _corrected(word, tail), word.text
        if word.role is Role.NOT:
            denied = True
        elif sense and (sense in _OPPOSITE or not denied):
            found.append(_OPPOSITE[sense] if denied else sense)
            used, denied = index + 1, False
        elif not _may_lead_to_a_sense(word):
            break
    of_all = any(word.key in ("both", "all", "each") for word in tail.words[:used])
    return Senses(tuple(dict.fromkeys(found)), misspelt=misspelt if found else "", of_all=of_all), used


def _ends_the_sentence(word: Word, after: Word) -> bool:
    points_at_a_sense = word.text in "⇒→" and after.sense
    return word.sort is Sort.BREAK and word.text in ";:⇒→.?" and not points_at_a_sense


def _may_lead_to_a_sense(word: Word) -> bool:
    return word.sort is Sort.BREAK or word.role in _LEADS_TO_A_SENSE or word.key in ("", "all")


def _corrected(word: Word, tail: Phrase) -> SenseWord | None:
    """One unknown word by itself cannot be passed over as a remark."""
    sense = sense_meant(word.key)
    if not sense and [each for each in tail.split(",;.:⇒")[0].spoken if each.key != "in"] == [word]:
        raise UnreadableError("sense", text=word.text)
    return sense


def _is_unknown(word: Word) -> bool:
    return word.sort is Sort.PROSE and word.text.isalpha() and not (word.role or word.sense or word.joints)


def _sense_of(word: Word, rest: tuple[Word, ...]) -> SenseWord | None:
    after = at(rest, 0)
    if word.key in SENSE_LETTERS and not after.is_mathematics and after.role is not Role.IS:
        return SENSE_LETTERS[word.key]
    return None if _has_another_use(word, rest) else word.sense


def _has_another_use(word: Word, rest: tuple[Word, ...]) -> bool:
    """As the sense words have in "← answer", "left of B", "up positive" and "tension in BC"."""
    after = at(rest, 0)
    ahead = list(takewhile(lambda later: later.sort is not Sort.BREAK, rest[:2]))
    points_at_a_remark = word.text == "←" and after.sort is Sort.PROSE and after.role is not Role.ON
    is_convention = after.text == "+" or any(later.role is Role.CONVENTION for later in ahead)
    is_a_place = after.role in (Role.POINT, Role.REACTION, Role.PART) or after.key in ("side", "hand", "of", "?")
    is_of_another = after.key == "in" and any(later.joints for later in ahead)
    return points_at_a_remark or is_convention or is_a_place or is_of_another


def _as_a_direction(tail: Phrase) -> tuple[Senses, int] | None:
    """As in "along −x", "about (1, 2, 2)", "in the positive x direction" and "at 30°"."""
    clause = tail.split(",;.:⇒")[0]
    words = [word for word in clause.words if word.sort is not Sort.BREAK and word.key not in ("the", "in", "acting")]
    signs = {"positive": "+", "negative": "-"}
    text = "".join(signs.get(word.key, word.text) for word in words if word.role is not Role.DIRECTION)
    if along := _along(text, is_called_a_direction=clause.has(Role.DIRECTION)):
        return Senses((along,)), clause.words.index(words[-1]) + 1
    size = next((word.text for word in words[1:4] if word.text[0].isdigit()), "").removesuffix("°").strip()
    if at(words, 0).key in ("at", "angle") and "°" in text and size.replace(".", "", 1).isdecimal():
        return Senses((Inclination(size),)), len(clause.words) if clause.names.problem.dimension == 2 else 0
    return None


def _along(text: str, *, is_called_a_direction: bool) -> Along | None:
    way = text.removeprefix("along").removeprefix("about").replace("x-", "x").replace("y-", "y")
    is_introduced = way != text
    if len(way) == 2 and way[0] in "+-" and way[1] in "xyz" and (is_introduced or is_called_a_direction):
        return Along(way, tuple(float(way[0] + "1") if axis == way[1] else 0.0 for axis in "xyz"))
    if not is_introduced or not way.startswith("(") or "," not in way or any(map(str.isalpha, way)):
        return None
    try:
        return Along(way, tuple(map(float, way.strip("()").split(","))))
    except ValueError:
        return Along(way, ())


def afterthought(tail: Phrase, *, is_negative: bool) -> tuple[SenseWord, ...]:
    """Tension or compression further on, as in "…, which tells us that it is in compression"."""
    first, *later = tail.split(";.")
    is_about_it = bool(later) and later[0].says("it", "it's", "this", "member", "sign")
    words = replace(tail, words=first.words + later[0].words) if is_about_it else first
    senses = {word.sense for word in words.words if word.sense and word.sense in AXIAL_SENSES}
    hedged = words.has(Role.DOUBT, Role.NOT, Role.ASSUME, Role.CONVENTION, Role.CABLE)
    is_a_rule = words.says("negative", "minus") and not is_negative
    said_of_it = any(
        word.sense in AXIAL_SENSES and before.key in _BEFORE_A_SENSE for before, word in pairwise(words.words)
    )
    return tuple(senses) if len(senses) == 1 and said_of_it and not (hedged or is_a_rule or words.runs) else ()


def claims_in(sentence: Phrase) -> Iterator[Statement]:
    """What a sentence with no equation says of forces that it names."""
    if sentence.has(Role.ASSUME):
        yield from _assumptions(sentence)
    elif not sentence.has(Role.DOUBT, Role.NOT) and last_of(sentence.words).text != "?":
        main = sentence if at(sentence.spoken, 0).role is Role.REASON else sentence.before_first(Role.REASON)
        yield from _zero_forces(main) or _sense_claims(main)


def _assumptions(sentence: Phrase) -> Iterator[Assumption]:
    waiting: list[Name] = []
    words = sentence.after_last(Role.ASSUME).spoken
    before = [Name(word.text) for word in sentence.before_first(Role.ASSUME).spoken if sentence.names_a_force(word)]
    for word in words:
        sense = word.sense or (SENSE_LETTERS.get(word.key) if waiting else None)
        if sense and (waiting or before or (sense in AXIAL_SENSES and not sentence.has(Role.CONVENTION))):
            yield Assumption(tuple(waiting or before), sense)
            waiting, before = [], []
        elif sentence.names_a_force(word):
            waiting.append(Name(word.text))
        elif len(word.joints) == 2 and word.text.isupper() and sentence.names.problem.members:
            raise UnreadableError("member", text=word.text)
        elif waiting and _is_unknown(word) and (meant := sense_meant(word.key)):
            yield Assumption(tuple(waiting), meant)
            waiting = []


def _zero_forces(sentence: Phrase) -> list[Equation]:
    words = sentence.spoken
    said = any(
        word.key.startswith("zfm") or (word.role is Role.ZERO and at(words, index + 1).role is Role.FORCE)
        for index, word in enumerate(words)
    )
    # In "AB and BC are in line, so BD is a zero-force member" only BD is meant.
    starts = [index for index, word in enumerate(sentence.words) if word.role is Role.AND and word.key != "and"]
    bars = [run for run in replace(sentence, words=sentence.words[max(starts, default=0) :]).runs if len(run) == 2]
    return [Equation(((Name("F_" + "".join(bar)),), (NOUGHT,))) for bar in bars] if said else []


def _sense_claims(sentence: Phrase) -> Iterator[SenseClaim]:
    """Each sense is said of the forces that were named since the last one."""
    waiting: list[Name] = []
    words = sentence.spoken
    for index, word in enumerate(words):
        after = at(words, index + 1)
        if sense := _claimed_sense(word, after, sentence, may_be_misspelt=bool(waiting)):
            yield from (SenseClaim(name, sense) for name in waiting)
            waiting = []
        elif sentence.names_a_force(word) and len(word.text) > 1:
            waiting.append(Name(word.text))
        elif _is_spelt_as_a_member(word, after) and not sentence.names.problem.bodies:
            waiting.append(Name("F_" + word.text))
        elif not _links_a_force_to_its_sense(word, at(words, index - 1)):
            waiting = []


def _claimed_sense(word: Word, after: Word, sentence: Phrase, *, may_be_misspelt: bool) -> SenseWord | None:
    is_bracketed = word.key in SENSE_LETTERS and f"({word.text})" in text_of(sentence.words)
    sense = SENSE_LETTERS[word.key] if is_bracketed else word.sense
    if not sense and may_be_misspelt and _is_unknown(word) and not after.text:
        sense = sense_meant(word.key)
    if sense in (None, SenseWord.REVERSED) or sentence.has(Role.SECTION):
        return None
    is_final = not after.text or after.role in (Role.AND, Role.REMARK, Role.MEMBER) or sentence.names_a_force(after)
    is_a_side = sense in (SenseWord.LEFT, SenseWord.RIGHT) and not sentence.has(Role.IS, Role.FILLER)
    return sense if is_final and not is_a_side else None


def _links_a_force_to_its_sense(word: Word, before: Word) -> bool:
    if word.key == "to":
        return before.role is Role.FILLER  # "acts to the left"
    return word.role in (Role.FILLER, Role.OF, Role.IS, Role.AND, Role.MEMBER)


def _is_spelt_as_a_member(word: Word, after: Word) -> bool:
    """Even with joints that the problem does not have."""
    is_a_subject = len(word.text) == 2 and word.role is None and after.role is Role.IS
    return word.text.isupper() and (len(word.joints) == 2 or is_a_subject)
