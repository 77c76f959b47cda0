"""What the words after a formula say of it: its sense, its place, its stretch and its origin."""

from dataclasses import dataclass, replace

from tutor.marking.reading import headings
from tutor.marking.reading.formulas import Formula, Words
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.senses import afterthought, senses_after
from tutor.marking.reading.statements import Joints, MeasuredFrom, Senses, Station
from tutor.marking.reading.vocabulary import Role
from tutor.marking.reading.words import Sort, Word, at, last_of

_PASSED_OVER = (Role.FILLER, Role.OCCURS, Role.AND, Role.IS, Role.REMARK)
_CLAUSE_ENDS = ",;.:⇒)"


@dataclass(frozen=True)
class Tail:
    senses: Senses
    stations: tuple[Station, ...]
    stretch: Joints
    origin: MeasuredFrom | None
    rest: Phrase  # which may lead into the next formula


def tail_of(formula: Formula, words: Phrase, *, goes_on: bool) -> Tail:
    """`goes_on` says that another formula follows these words."""
    is_result, is_negative = len(formula.sides[0]) <= 1, at(formula.sides[-1], 0).is_sign("-")
    only_leads_on = goes_on and not any(word.sort is Sort.BREAK for word in words.words)
    subject = at(formula.sides[0], 0).text
    is_strict = (
        is_result and (not subject or words.names.is_force(subject)) and not formula.linked and not only_leads_on
    )
    senses, rest = senses_after(words, is_strict=is_strict, is_negative=is_negative)
    own = _without_last_clause(rest) if goes_on else rest
    if is_result:
        senses = replace(senses, words=tuple(dict.fromkeys(senses.words + afterthought(own, is_negative=is_negative))))
    origin = headings.origin_in(own.split(";.")[0])
    clause, after = _first_clause(rest, goes_on=goes_on)
    if origin is None and (stretch := _stretch(clause)):
        return Tail(senses, (), stretch, None, after)
    if origin is None and (stations := _stations(clause)):
        return Tail(senses, stations, (), None, after)
    return Tail(senses, (), (), origin, rest)


def _without_last_clause(words: Phrase) -> Phrase:
    return replace(words, words=words.words[: len(words.words) - len(words.split(",;.:⇒(")[-1].words)])


def _first_clause(words: Phrase, *, goes_on: bool) -> tuple[Phrase, Phrase]:
    """The clause that belongs to the formula before it, if there is one, and what follows that."""
    opening = at(words.words, 0).text
    start = 1 if opening == "(" or (opening == "," and not goes_on) else 0
    clause = replace(words, words=words.words[start:]).split(_CLAUSE_ENDS)[0].words
    leads_on = goes_on and (at(clause, 0).role is Role.AND or last_of(clause).text == ":")
    ends = (index for index in range(1, len(clause)) if _starts_a_statement(clause, index, goes_on=goes_on))
    length = 0 if leads_on else next(ends, len(clause))
    return replace(words, words=clause[:length]), replace(words, words=words.words[start + length :])


def _starts_a_statement(clause: Words, index: int, *, goes_on: bool) -> bool:
    """The "and" of "at C and D" lists two places, but in "at C and the moment is" another statement has begun."""
    word, rest = clause[index], clause[index + 1 :]
    if word.role is not Role.AND or clause[index - 1].role in _PASSED_OVER:
        return False
    if word.key != "and" or any(map(_is_beyond_a_list_of_places, rest)):
        return True
    return goes_on and not any(later.joints or later.sort is Sort.PLACE for later in rest)


def _is_beyond_a_list_of_places(word: Word) -> bool:
    return word.sort is Sort.PROSE and not word.joints and word.role not in (Role.AT, Role.AND, Role.POINT, Role.FILLER)


def _stretch(clause: Phrase) -> Joints:
    """Of "from C to D", "between C and D" and "in segment CD"."""
    first = next((word for word in clause.spoken if word.role not in _PASSED_OVER or word.key == "for"), None)
    if first is None or not (first.role in (Role.FROM, Role.OF, Role.PART) or first.key in ("for", "along", "over")):
        return ()
    joints = clause.runs[0] if len(clause.runs) == 1 else tuple(clause.joints)
    return joints if clause.names.has_cuts and len(joints) == 2 else ()


def _stations(clause: Phrase) -> tuple[Station, ...]:
    first = next((word for word in clause.spoken if word.role not in _PASSED_OVER), None)
    if first is None:
        return ()
    is_a_distance = first.sort in (Sort.NUMBER, Sort.PLACE) and (clause.has(Role.FROM) or first.sort is Sort.PLACE)
    is_a_preposition = first.role in (Role.AT, Role.FROM, Role.BEFORE, Role.AFTER) or first.key in ("left", "right")
    if not is_a_distance and not is_a_preposition:
        return ()
    if clause.words[0].role is Role.AND or not clause.has(Role.AND):
        return tuple(filter(None, [headings.station_in(clause)]))
    one, others = headings.station_in(clause.before_first(Role.AND)), clause.after_last(Role.AND)
    return tuple(filter(None, [one, headings.station_in(others) or next(map(Station, others.joints), None)]))
