"""A line of work as statements, in the order that they are to be taken."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from tutor.marking.names.table import Names
from tutor.marking.reading.equations import equation_in, range_in
from tutor.marking.reading.formulas import Formula, formulas_in
from tutor.marking.reading.markup import plain_text
from tutor.marking.reading.phrases import Phrase
from tutor.marking.reading.prose import statements_in_prose, subject_in
from tutor.marking.reading.statements import Equation, Statement, Station, Topic, Unreadable, UnreadableError
from tutor.marking.reading.tables import table_line
from tutor.marking.reading.tails import tail_of
from tutor.marking.reading.words import Sort, Word, at, last_of, words_of
from tutor.marking.tolerances import LONGEST_FORMULA, LONGEST_LINE


def statements_in(line: str, names: Names) -> list[Statement]:
    if len(line) > LONGEST_LINE:
        return [Unreadable(UnreadableError("too-long"))]
    text = plain_text(line, names.problem)
    if row := table_line(text, names):
        return [row]
    words = words_of(text.replace("¦", "    "), names)
    formulas, ending = formulas_in(words, names)
    found = _Reader(formulas, [Phrase(lead, names) for lead in (*(each.lead for each in formulas), ending)]).read()
    if not formulas and not found and _lacks_an_equals_sign(words):
        return [Unreadable(UnreadableError("no-equals"))]
    return found


def _lacks_an_equals_sign(words: list[Word]) -> bool:
    """A sum with a force in it is not passed over as prose."""
    is_a_sum = any(word.is_sign("+-") and before.ends_a_value for before, word in pairwise(words))
    sorts = {word.sort for word in words}
    return is_a_sum and Sort.PROSE not in sorts and {Sort.NUMBER, Sort.NAME} <= sorts


def _search_in(lead: Phrase, formula: Formula) -> list[Topic]:
    """The words "where V = 0" are about the whole diagram, and not the place in hand."""
    words = [*lead.spoken[-3:], *formula.words]
    if last_of(words).text not in ("0", "zero"):
        return []
    asked = (after for word, after in pairwise(words) if word.key in ("where", "wherever", "when"))
    return [Topic(key) for word in asked if (key := lead.names.internal_key(word.text)) in ("V", "M")]


@dataclass
class _Reader:
    formulas: list[Formula]
    prose: list[Phrase]  # before each formula, and after the last
    found: list[Statement] = field(default_factory=list)
    last_start: int = 0  # of the last formula's statements
    list_lead: Phrase | None = None  # that introduced a list of values

    def read(self) -> list[Statement]:
        for index in range(len(self.prose)):
            try:
                self._take(index)
            except UnreadableError as error:
                self.found.append(Unreadable(error))
        return self.found

    def _take(self, index: int) -> None:
        if index == len(self.formulas):
            self.found += statements_in_prose(self.prose[index], may_set_a_place=not self.formulas)
            if not self.formulas:
                self.found += subject_in(self.prose[index])
        elif len(self.formulas[index].words) > LONGEST_FORMULA:
            raise UnreadableError("too-long")
        elif self.formulas[index].is_range:
            self._range(index)
        else:
            self._equation(index)

    def _range(self, index: int) -> None:
        """In "M = 5x for 0 < x < 2" the range comes after what it is about."""
        lead, tail = self.prose[index : index + 2]
        marks = {word.text for word in lead.words if word.sort is Sort.BREAK}
        introduces = at(tail.words, 0).text == ":" or not tail.words or ("," in marks and at(tail.words, 0).text != ";")
        trails = index > 0 and marks.isdisjoint(";.") and (index == len(self.formulas) - 1 or not introduces)
        place = self.last_start if trails else len(self.found)
        self.found[place:place] = [*statements_in_prose(lead), *range_in(self.formulas[index], lead, tail)]

    def _equation(self, index: int) -> None:
        formula, lead = self.formulas[index], self.prose[index]
        tail = tail_of(formula, self.prose[index + 1], goes_on=index + 1 < len(self.formulas))
        self.prose[index + 1] = tail.rest
        tail = replace(tail, stations=tail.stations or self._shared_stations(index))
        *earlier, sentence = lead.split(";.?!") if last_of(lead.words).text != ";" else [lead]
        self.list_lead = self.list_lead if formula.place_in_list else sentence
        of_the_data = any(words.says("given", "applied", "known", "data") for words in self.prose[: index + 1])
        read, unused = equation_in(
            formula, self.list_lead or sentence, tail, is_first=index == 0, of_the_data=of_the_data
        )
        if tail.senses.of_all:
            self.found = list(self._with_senses(read))
        self.last_start = len(self.found)
        self.found += [statement for before in earlier for statement in statements_in_prose(before)]
        if not formula.place_in_list:
            self.found += statements_in_prose(unused, may_set_a_place=True, leads_on=True)
        self.found += _search_in(lead, formula)
        self.found += [tail.origin, *read] if tail.origin else read

    def _shared_stations(self, index: int) -> tuple[Station, ...]:
        """In "N = 2, V = 5 and M = 0 at A" the place is that of each value."""
        keys = [self._value_of(self.formulas[index])]
        for later, formula in enumerate(self.formulas[index + 1 :], index + 1):
            keys.append(self._value_of(formula))
            is_listed = all(word.key in ("and", ",") for word in self.prose[later].words)
            if not is_listed or not all(keys) or len(set(keys)) < len(keys):
                break
            if stations := tail_of(formula, self.prose[later + 1], goes_on=later + 1 < len(self.formulas)).stations:
                return stations
        return ()

    def _value_of(self, formula: Formula) -> str:
        """The internal force to which a formula gives one value, if it does."""
        names, (first, *rest) = self.prose[0].names, formula.sides
        is_fixed = not any(names.is_coordinate(word.text[-1:]) or word.text in "θφ" for side in rest for word in side)
        is_bare = len(first) == 1 and names.is_function(first[0].text)
        return names.internal_key(first[0].text) if is_bare and rest and is_fixed else ""

    def _with_senses(self, read: list[Statement]) -> Iterator[Statement]:
        """As in "AB = 5 kN, BC = 15 kN, both in compression"."""
        senses = next((statement.senses for statement in read if isinstance(statement, Equation)), None)
        for statement in self.found:
            if senses and isinstance(statement, Equation) and not statement.senses.words:
                yield replace(statement, senses=senses)
            else:
                yield statement
