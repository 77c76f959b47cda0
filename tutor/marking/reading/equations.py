"""A formula and the words round it, as an equation or a range."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from tutor.marking.names.table import Names
from tutor.marking.reading import headings, labels
from tutor.marking.reading.expressions import NOUGHT, Name, is_nought
from tutor.marking.reading.formulas import Formula
from tutor.marking.reading.grammar import read_side
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.sides import has_unknowns, side_of, sides_of
from tutor.marking.reading.statements import (
    Equation,
    Label,
    Landmark,
    Location,
    Naming,
    Range,
    Senses,
    Side,
    Statement,
    Station,
    UnreadableError,
)
from tutor.marking.reading.subjects import with_described_name, with_subject
from tutor.marking.reading.tails import Tail
from tutor.marking.reading.vocabulary import Role
from tutor.marking.reading.words import Sort, text_of
from tutor.marking.tolerances import SHORT_HEADING

_ZEROS = {"V": Landmark.ZERO_SHEAR, "M": Landmark.ZERO_MOMENT}
_TOTALS = ("net", "tot", "torque", "moment")


def range_in(formula: Formula, lead: Phrase, tail: Phrase) -> Iterator[Range]:
    """Of 0 < x < 6 or x > 6. Any other inequality is not marked."""
    names, signs = lead.names, {word.text for word in formula.words if word.is_sign("<>=")}
    texts = [text_of(part) for part in formula.parts("<>")]
    texts = texts[::-1] if ">" in signs else texts
    indices = [index for index, text in enumerate(texts) if names.is_coordinate(text) or text in ("θ", "φ", "theta")]
    if not names.has_cuts or len(indices) != 1 or len(signs) > 1:
        return
    before, after = texts[: indices[0]], texts[indices[0] + 1 :]
    low, high = (read_side(limits[0], names)[0] if limits else None for limits in (before, after))
    backward = any(headings.runs_backward(phrase) for phrase in (lead, tail.split(":;")[0]))
    yield Range(low, texts[indices[0]], high, backward)


def equation_in(
    formula: Formula, lead: Phrase, tail: Tail, *, is_first: bool, of_the_data: bool
) -> tuple[list[Statement], Phrase]:
    """The statements that a formula makes, and the part of its lead that may still hold a heading."""
    names, parts = lead.names, formula.sides
    is_open, in_prose = not parts[0], len(parts) == 1
    runs_on = not parts[-1] and len(lead.spoken) > SHORT_HEADING  # a sentence that runs on to the next line
    is_unfinished = not parts[-1] and len(parts) > 2
    parts = parts[:-1] if is_unfinished or (runs_on and parts[0]) else parts
    try:
        sides = sides_of(parts[1:] if is_open else parts, names, starts_the_line=is_first and not lead.words)
    except UnreadableError:
        if in_prose:
            return [], lead
        raise
    equation = Equation(
        tuple(sides),
        senses=tail.senses,
        station=next(iter(tail.stations), None),
        stretch=tail.stretch,
        in_prose=in_prose,
        declared=lead.split(",;:")[-1].has(Role.NAMING),
        of_the_data=of_the_data,
        of_vectors=any(word.text == "⇀" for word in formula.words),
    )
    if is_open or (formula.linked and not any(has_unknowns(side, names) for side in sides)):
        found, unused = with_subject(equation, lead, is_open=is_open, place_in_list=formula.place_in_list)
    else:
        found, unused = _as_written(equation, formula, lead), lead
    return [each for statement in found for each in _at_each_place(statement, tail, lead)], unused


def _as_written(equation: Equation, formula: Formula, lead: Phrase) -> list[Statement]:
    names, first = lead.names, formula.sides[0]
    if equation.in_prose:  # after a label and a colon, the "= 0" may be left off
        label = labels.label_in(lead.last_clause()[0])
        return [replace(equation, label=label, in_prose=False)] if label and label.is_definite else []
    if len(first) == 1 and len(equation.sides) == 2 and any(word.sort is Sort.PROSE for word in formula.sides[1]):
        meaning = next(iter(equation.sides[1]), None)
        if isinstance(meaning, Name) and not names.is_own(meaning.spelling):
            is_a_naming = (
                names.is_free(first[0].text) and names.is_force(meaning.spelling) and first[0].text != meaning.spelling
            )
            return [Naming(first[0].text, meaning)] if is_a_naming else []
    if len(first) == 1 and equation.sides[0] and (found := with_described_name(equation, first[0], lead)) is not None:
        return found
    if label := _own_label(equation, names):
        return [replace(equation, sides=equation.sides[1:], label=label) if len(equation.sides) > 2 else label]
    return [replace(equation, apart=_apart(formula, equation.senses, names))]


def _own_label(equation: Equation, names: Names) -> Label | None:
    """In "Fy = Ay + By − 24 = 0" the first side only names the sum."""
    first, *rest = equation.sides
    spelling = next((reading.spelling for reading in first if isinstance(reading, Name)), "")
    if not spelling or not any(is_nought(side[0]) for side in rest if side):
        return None
    has_a_sum = len(rest) > 1 and any(has_unknowns(side, names) and not _is_a_moment(side, names) for side in rest)
    return _label_spelt(spelling, names, has_a_sum=has_a_sum)


def _label_spelt(spelling: str, names: Names, *, has_a_sum: bool) -> Label | None:
    """A name that the problem uses is a label only if it spells one and a sum follows. A free one needs less."""
    is_free = names.is_free(spelling) and not names.is_own(spelling) and not names.is_function(spelling)
    summed = spelling[1:] if is_free and spelling[0] in "ES" else spelling  # E and S are typed for Σ
    label = labels.label_named(summed, names) if len(summed) > 1 else None
    is_definite = label is not None and label.is_definite and not names.is_axial(spelling)
    if not is_free:
        return label if has_a_sum and is_definite else None
    if has_a_sum or is_definite or any(word in spelling.lower() for word in _TOTALS):
        return label or Label(False, firm=False)
    return None


def _is_a_moment(side: Side, names: Names) -> bool:
    """M_A = M_C = 0 gives two bending moments."""
    return any(isinstance(reading, Name) and names.internal_key(reading.spelling) == "M" for reading in side[:1])


def _apart(formula: Formula, senses: Senses, names: Names) -> tuple[Equation, ...]:
    """In "RA = 6.67 RB = 3.33" the middle is a product, or else the end of one result and the start of another."""
    first, *middle, last = formula.sides
    if not middle or not all(len(side) > 1 and side[-1].sort is Sort.NAME and side[-1].gap for side in middle):
        return ()
    subjects, values = [first, *(side[-1:] for side in middle)], [*(side[:-1] for side in middle), last]
    if all(len(subject) == 1 and names.is_force(subject[0].text) for subject in subjects):
        with suppress(UnreadableError):
            pairs = [
                (side_of(name, names), side_of(value, names)) for name, value in zip(subjects, values, strict=True)
            ]
            return (*(Equation(pair) for pair in pairs[:-1]), Equation(pairs[-1], senses=senses))
    return ()


def _at_each_place(statement: Statement, tail: Tail, lead: Phrase) -> Iterator[Statement]:
    if not isinstance(statement, Equation):
        yield statement
        return
    stations = tail.stations if statement.station in tail.stations else (statement.station,)
    for station in stations:
        yield from _with_location(replace(statement, station=station), lead)


def _with_location(equation: Equation, lead: Phrase) -> Iterator[Statement]:
    """In "V = 0 at x = 2" and "Mmax = 5 at x = 2" the position is itself a claim."""
    first, station, names = equation.sides[0], equation.station, lead.names
    spelling = first[0].spelling if first and isinstance(first[0], Name) else ""
    key = names.internal_key(spelling)
    if station and key in _ZEROS and names.is_extreme(spelling):
        yield replace(equation, station=None)
        yield Location(Landmark.PEAK if key == "M" else Landmark.PEAK_SHEAR, station)
    elif station and key in _ZEROS and equation.sides[1:] == ((NOUGHT,),):
        yield Location(_ZEROS[key], station)
    elif names.is_coordinate(spelling) and (landmark := headings.landmark_in(lead)) and equation.sides[-1]:
        yield Location(landmark, replace(station or Station(), distance=equation.sides[-1][0]))
    else:
        yield equation
