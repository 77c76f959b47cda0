"""What the words before a formula say that it is about."""

from dataclasses import replace

from tutor.marking.reading import descriptions, headings, labels
from tutor.marking.reading.expressions import Expression, Name, is_nought, signed_number
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.sides import has_unknowns
from tutor.marking.reading.statements import Equation, Label, Naming, Senses, Statement
from tutor.marking.reading.vocabulary import SENSES, Role, SenseWord
from tutor.marking.reading.words import Sort, Word, at, last_of
from tutor.marking.tolerances import LONGEST_HEADING, SHORT_HEADING

Read = tuple[list[Statement], Phrase]  # with the part of the lead that is left
_SENSES_OF_A_SUBJECT = ("compression", "compressive", "thrust", "strut", "tie", "hogging")


def with_subject(equation: Equation, lead: Phrase, *, is_open: bool, place_in_list: int = 0) -> Read:
    """A formula with no first side is about what the words before it describe."""
    clause, rest = lead.last_clause()
    if (label := _label_of(clause, equation)) is not None:
        return _under_a_label(equation, label, lead)
    if listed := _listed_subjects(lead, equation):
        is_unclear = place_in_list >= len(listed) > 1
        return ([] if is_unclear else [_about(listed[min(place_in_list, len(listed) - 1)], equation)]), rest
    if subject := _subject(clause):
        return ([_described(subject, equation, clause)] if any(equation.sides) else []), rest
    if _goes_on_from_the_last(lead, clause, is_open=is_open):
        return [replace(equation, continues=True)], rest
    return _without_a_known_subject(equation, lead, is_open=is_open)


def _under_a_label(equation: Equation, label: Label, lead: Phrase) -> Read:
    """A value after "moment at A", with no word of a sum, is the moment there."""
    clause, rest = lead.last_clause()
    if label.joints and not clause.has(Role.SUM, Role.ABOUT, Role.TAKING) and _ends_in_a_value(equation):
        return [_about(Name(f"M_{label.joints[0]}"), equation)], rest
    is_bare = len(equation.sides) == 1 and any(map(is_nought, equation.sides[0]))
    return ([] if is_bare else [replace(equation, label=label, in_prose=False)]), lead


def _goes_on_from_the_last(lead: Phrase, clause: Phrase, *, is_open: bool) -> bool:
    only_joins = all(word.role in (Role.REMARK, Role.AND) for word in clause.spoken)
    says_it_again = any(word.role is Role.THAT_IS for word in lead.words[-2:]) and len(clause.spoken) <= 2
    return (is_open and only_joins) or says_it_again


def _without_a_known_subject(equation: Equation, lead: Phrase, *, is_open: bool) -> Read:
    """The words may still give a place, or be a name of the student's own."""
    clause, rest = lead.last_clause()
    station = headings.station_in(clause) if len(clause.spoken) <= LONGEST_HEADING else None
    if station and not clause.has(Role.OTHER_THING, Role.MOMENT, Role.FORCE):
        return [replace(equation, station=station, in_prose=True)], rest
    if is_open and (own := descriptions.own_name_in(clause)) and lead.names.is_free(own.spelling):
        return [_about(own, equation)], rest
    if is_open and not clause.has(Role.OTHER_THING, Role.LENGTH):
        return [replace(equation, sides=((), *equation.sides))], lead
    return ([equation] if len(equation.sides) > 1 else []), lead


def with_described_name(equation: Equation, name: Word, lead: Phrase) -> list[Statement] | None:
    """The words before a lone name may say what it is: "max BM", "length AB", "the reaction at B, R"."""
    names, clause = lead.names, lead.last_clause()[0]
    values = replace(equation, sides=equation.sides[1:])
    is_an_extreme = clause.has(Role.LARGEST, Role.SMALLEST) and len(clause.spoken) <= SHORT_HEADING
    if is_an_extreme and names.is_function(name.text):
        whole = replace(clause, words=(*clause.words, replace(name, text=names.internal_key(name.text), joints=())))
        subject = descriptions.quantity_in(whole)
        return [_described(subject, values, whole)] if subject else None
    if len(name.joints) == 2 and _introduces_a_length(clause):
        return [_about(Name("L_" + name.text), values)]
    is_no_force = last_of(clause.words).key in ("angle", "area", "load", "triangle")
    if is_no_force and (name.joints or not names.is_free(name.text)):
        return None if names.is_constant(name.text) else []
    meaning = _force_introduced(clause) if names.familiarity(name.text) is None else None
    return [Naming(name.text, meaning), equation] if isinstance(meaning, Name) else None


def _introduces_a_length(clause: Phrase) -> bool:
    last = last_of(clause.words)
    if last.role is Role.IS:
        return clause.has(Role.LENGTH) or clause.says("arm")
    return last.role is Role.LENGTH or last.key == "distance"


def _force_introduced(clause: Phrase) -> Expression | None:
    if len(clause.spoken) > LONGEST_HEADING or last_of(clause.words).text == ":" or clause.internal_key:
        return None
    is_located = (clause.joints or clause.runs) and not clause.has(Role.LENGTH, Role.FROM, Role.JOINT)
    return descriptions.quantity_in(clause) if is_located else None


def _about(subject: Expression, equation: Equation) -> Equation:
    return replace(equation, sides=((subject,), *equation.sides))


def _described(subject: Expression, equation: Equation, clause: Phrase) -> Equation:
    """With the sense and the place in "compression in AB" and "the shear at 2 m"."""
    senses = [SENSES[word.key] for word in clause.words if word.key in _SENSES_OF_A_SUBJECT]
    if clause.internal_key == "M" and clause.has(Role.LARGEST) and clause.says("negative"):
        senses = [SenseWord.HOGGING]
    if senses and not equation.senses.words:
        equation = replace(equation, senses=Senses((senses[0],)))
    if equation.station is None and isinstance(subject, Name) and clause.internal_key:
        equation = replace(equation, station=headings.station_in(clause))
    return _about(subject, equation)


def _label_of(clause: Phrase, equation: Equation) -> Label | None:
    """Also "moment at A = 6By − 72 = 0", which no bending moment is written as."""
    label = labels.label_in(clause)
    is_balance = len(equation.sides) > 1 and any(is_nought(side[0]) for side in equation.sides if side)
    if label:
        is_one_way = clause.has(Role.MOMENT) and clause.says_a_turn and not clause.has(Role.CONVENTION)
        return None if is_one_way and not is_balance else label  # only the clockwise part of a sum is no sum
    of_moments = (clause.has(Role.MOMENT) or at(clause.spoken, 0).text == "M") and not clause.has(Role.BENDING)
    if of_moments and is_balance and any(has_unknowns(side, clause.names) for side in equation.sides):
        return Label(True, joints=tuple(clause.joints[:1]))
    return None


def _ends_in_a_value(equation: Equation) -> bool:
    return any(signed_number(reading) and not is_nought(reading) for reading in equation.sides[-1])


def _listed_subjects(lead: Phrase, equation: Equation) -> list[Name]:
    """Of "the forces in AB and BC are 5 and 15 kN" and "the reactions are 23 kN at A and 21 kN at B"."""
    sentence = lead.split(";:")[-1] if last_of(lead.words).text != ":" else lead
    if not sentence.says("are", "were") or sentence.has(Role.OTHER_THING, Role.LENGTH):
        return []
    if sentence.has(Role.REACTION) and equation.station and equation.station.distance is None:
        return [Name(f"R_{equation.station.joint}")]
    if sentence.has(Role.REACTION) and len(sentence.joints) > 1 and not sentence.has(Role.MOMENT):
        return [Name(f"R_{joint}") for joint in sentence.joints]
    forces = [Name(word.text) for word in sentence.words if sentence.names_a_force(word) and len(word.text) > 1]
    return forces if len(forces) > 1 else []


def _subject(clause: Phrase) -> Expression | None:
    words = [word for word in clause.spoken if word.role not in (Role.IS, Role.FILLER, Role.THAT_IS, Role.REMARK)]
    last = last_of(words)
    is_a_name = last.sort is Sort.NAME and clause.names.is_force(last.text) and len(last.joints) != 1
    is_qualified = clause.has(Role.LENGTH, Role.OTHER_THING, Role.DOUBT, Role.NOT, Role.LARGEST, Role.SMALLEST)
    if is_a_name and not is_qualified:
        return Name(last.text)
    return descriptions.quantity_in(clause) if len(clause.spoken) <= LONGEST_HEADING else None
