"""The statements in sentences that have no formula: claims, namings, locations and headings."""

from collections.abc import Iterator
from dataclasses import replace

from tutor.marking.names.table import Names
from tutor.marking.reading import descriptions, headings, labels
from tutor.marking.reading.expressions import Name
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.senses import claims_in
from tutor.marking.reading.statements import (
    BodyHeading,
    BodyKind,
    Label,
    Location,
    Naming,
    Statement,
    Station,
    Subject,
    Topic,
)
from tutor.marking.reading.vocabulary import Role
from tutor.marking.reading.words import Sort, Word
from tutor.marking.tolerances import LONGEST_HEADING, SHORT_HEADING


def statements_in_prose(prose: Phrase, *, may_set_a_place: bool = False, leads_on: bool = False) -> Iterator[Statement]:
    """Words that lead on to a formula make no claim of their own."""
    for sentence in prose.split(";.?!"):
        if not sentence.spoken:
            continue
        said: list[Statement] = []
        if not leads_on or sentence.has(Role.ASSUME):
            said = [*claims_in(sentence)] or [*_namings(sentence)] or [*_locations(sentence)]
        yield from said or _headings(sentence, may_set_a_place=may_set_a_place)


def subject_in(prose: Phrase) -> list[Statement]:
    """A short line such as "Bending moment at B" may have its value on the next."""
    quantity = descriptions.quantity_in(prose) if 0 < len(prose.spoken) <= LONGEST_HEADING else None
    return [Subject(quantity)] if quantity else []


def _namings(sentence: Phrase) -> Iterator[Naming]:
    """As in "let F1 be the force in EC" and "call the force in AB S2"."""
    if not sentence.has(Role.NAMING, Role.IS):
        return
    for clause in sentence.split(","):
        own = [word for word in clause.words if _may_be_given_a_meaning(word, sentence.names)]
        if len(own) == 1 and (naming := _naming(own[0], clause, is_declared=sentence.has(Role.NAMING))):
            yield naming


def _may_be_given_a_meaning(word: Word, names: Names) -> bool:
    return word.sort is Sort.NAME and names.is_free(word.text) and not word.joints and word.text not in ("x", "y", "z")


def _naming(own: Word, clause: Phrase, *, is_declared: bool) -> Naming | None:
    rest = replace(clause, words=tuple(word for word in clause.words if word != own))
    has_a_number = any(word.sort is Sort.NUMBER for word in clause.words)
    if len(clause.spoken) > LONGEST_HEADING or rest.internal_key or has_a_number:
        return None
    meaning = descriptions.quantity_in(rest)
    if not isinstance(meaning, Name) or meaning.spelling == own.text:
        return None
    # "N is positive in tension" does not make N the force in a cable.
    is_of_signs = clause.names.is_function(own.text) and not rest.has(Role.CABLE, Role.FORCE, Role.REACTION)
    return Naming(own.text, meaning) if is_declared or not is_of_signs else None


def _locations(sentence: Phrase) -> Iterator[Location]:
    """As in "zero shear at x = 2.25 m" and "the maximum moment occurs at B"."""
    if sentence.has(Role.DOUBT, Role.NOT) or len(sentence.spoken) > 2 * LONGEST_HEADING:
        return
    if (landmark := headings.landmark_in(sentence)) and (station := headings.station_in(sentence)):
        yield Location(landmark, station)


def _headings(sentence: Phrase, *, may_set_a_place: bool) -> Iterator[Statement]:
    sums = [label for clause in sentence.split(",:⇒(") if (label := labels.label_in(clause))]
    is_short = len(sentence.spoken) <= LONGEST_HEADING and not sums
    if is_short and sentence.internal_key in ("V", "M") and sentence.has(Role.SHEAR, Role.BENDING, Role.DIAGRAM):
        yield Topic(sentence.internal_key)
    if origin := headings.origin_in(sentence):
        yield origin
    is_a_place = may_set_a_place and is_short and not sentence.has(Role.REACTION, Role.OTHER_THING, Role.JOINT)
    station = headings.station_in(sentence) if is_a_place else None
    if body := _body(sentence, station, has_a_sum=bool(sums)):
        yield body
    if station:
        yield station
    if sums:
        yield _most_definite(sums)


def _body(sentence: Phrase, station: Station | None, *, has_a_sum: bool) -> BodyHeading | None:
    """A few words with a joint in them have moved on to some other body, even if they do not say which."""
    if body := headings.body_in(sentence):
        is_only_a_place = station and station.distance is None and body.kind is BodyKind.PART and not sentence.runs
        return None if is_only_a_place else body
    moves_on = not station and not has_a_sum and sentence.joints and len(sentence.spoken) <= SHORT_HEADING
    return BodyHeading(BodyKind.UNSTATED) if moves_on else None


def _most_definite(sums: list[Label]) -> Label:
    definite = list(dict.fromkeys(label for label in sums if label.is_definite)) or sums
    return replace(definite[-1], firm=definite[-1].firm and len(definite) == 1)
