"""Tell a roster's students from its titles, totals and test accounts."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

from tutor.course.roster.columns import ADDRESS
from tutor.course.roster.headings import FILLERS, HEADING_WORDS, ColumnRole, role_of, roles_in, vocabulary, words_of
from tutor.course.roster.tables import SheetRow

_AVERAGES = vocabulary("""
    average averages avg mean median minimum maximum stdev deviation durchschnitt mittelwert gesamtdurchschnitt moyenne
    promedio média gemiddelde średnia průměr keskiarvo genomsnitt gjennomsnitt ortalama среднее 平均 平均分 평균
""")
_SUMMARIES = _AVERAGES | vocabulary("""
    total totals subtotal sum count max min points date possible gesamt insgesamt summe gesamtsumme anzahl punkte datum
    totaux somme totale totales suma soma somma puntos pontos punti fecha totaal punten summa totalt razem celkem
    yhteensä összesen toplam jumlah итого всего разом σύνολο المجموع 合计 总计 合計 總計 합계
""")
_QUALIFIERS = FILLERS | vocabulary("""
    class course section group overall grand sub running number no enrolled due score scores grade grades marks std
    standard row rows records all possibles posibles possíveis possibili mögliche mogelijke général classe clase
    étudiants alumnos estudiantes studierende teilnehmer participants
""")
_FIRST_NAMES = vocabulary("max min")
_TESTS = vocabulary("test demo preview sample dummy prueba prova teste testowy zzdemo тестовый")
_TESTED = vocabulary("""
    student user learner account étudiant estudiante alumno aluno estudante studente teilnehmer zzstudent студент
""")
_TEST_WORDS = vocabulary("teststudent testuser demostudent testteilnehmer testcursist testelev 测试学生")
_PREVIEW_USER = re.compile(r"(?i)_previewuser\b")
_TITLES = vocabulary("""
    class classlist roster course section semester term register attendance enrolment enrollment gradebook statics
    mechanics engineering homework exported printed generated updated instructor lecturer liste lista listado lijst
    teilnehmerliste klassenliste namensliste studentenliste kurs statik cours classe statique curso clase turma corso
    mechanik college university universität department faculty elenco seznam список 名单 名簿 명단
""")
_ALSO_SURNAMES = vocabulary("class course register roster term liste lista kurs cours classe clase turma corso")
_TITLE_COMPANY = FILLERS | vocabulary("list fall autumn winter spring summer enrolled registered for in on my our all")
_NEAR = 100  # how far outside the others' range a student's ID may lie, besides the width of that range


@dataclass(frozen=True)
class Candidate:
    """A row that may be a student. `id` is None where the list has no IDs."""

    row: SheetRow
    id: str | None
    name: str

    @cached_property
    def words(self) -> list[str]:
        return words_of(self.name)

    @property
    def number(self) -> int | None:
        return int(self.id) if self.id and re.fullmatch(r"[0-9]{1,30}", self.id) else None


@dataclass(frozen=True)
class Screening:
    """A student has no `reason`, unless there is a doubt that the user should hear of."""

    is_student: bool
    reason: str = ""


def screen(candidates: list[Candidate]) -> Iterator[Screening]:
    roll = _Roll(candidates)
    is_leading = True
    for candidate in candidates:
        verdict = roll.verdict(candidate, is_leading=is_leading)
        is_leading = is_leading and not verdict.is_student
        yield verdict


def is_heading(text: str) -> bool:
    """Whether a line of a plain list is a header, such as "Students" or "Last,First"."""
    parts = [part for part in re.split(r"[,;|]", text) if part.strip()]
    roles, known = roles_in(parts), sum(bool(role_of(part)) for part in parts)
    return bool(roles_in([text]) or roles - {ColumnRole.NAME} or (roles and known > 1))


def is_title(text: str) -> bool:
    return _has_only_title_words(text) or _is_dated(text) or _is_coded(text)


def _has_only_title_words(text: str) -> bool:
    """As in "List of students" or "Section B". "Student 7" and "J. Student" name somebody."""
    words = words_of(text)
    long = {word for word in words if not word.isdigit() and (len(word) > 1 or not word.isascii())}
    if long == {"student"} or not long <= _TITLES | HEADING_WORDS | _TITLE_COMPANY:
        return False
    return bool(long & (_TITLES | HEADING_WORDS)) or not words


def _is_dated(text: str) -> bool:
    """As in "Exported on 3 May", "Fall 2026" or "Room: B12"."""
    has_title_word = bool((_TITLES | _SUMMARIES - _FIRST_NAMES | _TITLE_COMPANY - FILLERS) & {*words_of(text)})
    return ":" in text or bool(re.search(r"\d+[-/.]\d+[-/.]\d+", text) or (has_title_word and re.search(r"\d\d", text)))


def _is_coded(text: str) -> bool:
    """As in "ME201" or "Baustatik WS 26", which are titles at the top of a list."""
    has_title_word = bool((_TITLES if _has_digit(text) else _TITLES - _ALSO_SURNAMES).intersection(words_of(text)))
    return has_title_word or bool(re.search(r"^[A-Z]{2,5}-?\d{2,4}\b|\s.*\d\d|\d\d.*\s", text))


def _has_digit(text: str) -> bool:
    return any(char.isdigit() for char in text)


def _is_summary(text: str) -> bool:
    words = {word for word in words_of(text) if not word.isdigit()}
    return bool(words & _SUMMARIES) and words <= _SUMMARIES | _QUALIFIERS


def _is_test_account(candidate: Candidate) -> bool:
    words = {word for word in candidate.words if word not in ("de", "di")}
    is_named_so = len(words) == 2 and words & _TESTS and words & _TESTED
    is_preview = _PREVIEW_USER.search(f"{candidate.id} {candidate.name}")
    return bool(is_named_so or is_preview or "".join(candidate.words) in _TEST_WORDS)


def _is_header(candidate: Candidate) -> bool:
    if candidate.id is None:
        return is_heading(candidate.row.text)
    return bool(role_of(candidate.id)) and (not candidate.name or len(roles_in(candidate.row.cells)) > 1)


def _is_labelled_as_summary(candidate: Candidate) -> bool:
    """A name in letters settles it; otherwise the label may be in any column."""
    if any(char.isalpha() for char in candidate.name) and not re.match(r"\d+ ", candidate.name):
        return _is_summary(candidate.name)
    return any(map(_is_summary, candidate.row.cells))


class _Roll:
    """Judges a row beside the others, since the same words can be a label in one list and a name in another."""

    def __init__(self, candidates: list[Candidate]) -> None:
        self.candidates = candidates
        self.ordinary = [c for c in candidates if not (_is_labelled_as_summary(c) or _is_header(c))]
        self._counts: dict[Callable[[str], bool], int] = {}

    def verdict(self, candidate: Candidate, *, is_leading: bool) -> Screening:
        if not (candidate.id or candidate.name):
            return Screening(False, "it has no name or ID")
        if _is_test_account(candidate):
            return Screening(False, "a test account")
        if _is_header(candidate):
            return Screening(False, "a header")
        if _is_labelled_as_summary(candidate):
            return self._summary_or_namesake(candidate)
        if self._is_unlabelled_total(candidate):
            return Screening(False, "its ID is the sum of the others")
        if self._is_note(candidate, is_leading=is_leading):
            return Screening(False, "a title or note")
        if is_leading and candidate.id is None and self._is_shorter_than_the_rest(candidate):
            return Screening(True, f"if it is a header, give --name-column '{candidate.name}'")
        return Screening(True)

    def _summary_or_namesake(self, candidate: Candidate) -> Screening:
        if any(map(ADDRESS.fullmatch, candidate.row.cells)):
            return Screening(True)
        is_namesake = self._could_be_listed(candidate) if candidate.id is None else self._has_own_id(candidate)
        if is_namesake:
            return Screening(True, "if it is a total or the like, delete the row")
        return Screening(False, "a total, average, date or points row")

    def _could_be_listed(self, candidate: Candidate) -> bool:
        """In a list without IDs: Max Points could, and so could Total among other surnames."""
        if _has_digit(candidate.name):
            return False
        surnames = sum(len(other.words) == 1 for other in self.ordinary)
        among_surnames = len(candidate.words) == 1 and 2 * surnames >= len(self.ordinary)
        closes_the_list = candidate is self.candidates[-1] and candidate.words not in (["points"], ["date"])
        return _has_first_name(candidate) or (among_surnames and not closes_the_list)

    def _has_own_id(self, candidate: Candidate) -> bool:
        identity, number = candidate.id or "", candidate.number
        if number is None:
            is_username = re.fullmatch(r"#?\w[\w.'-]*", identity) and not re.fullmatch(r"[\d.]+", identity)
            return bool(is_username) and (_has_digit(identity) or not _is_summary(identity))
        numbers = self._numbers_besides(candidate)
        if number in numbers or _AVERAGES.intersection(candidate.words):
            return False
        if not numbers or (_has_first_name(candidate) and len(candidate.words) > 1):
            return bool(numbers) or not self.ordinary
        is_next = number == max(numbers) + 1
        return is_next or (_is_near(number, numbers) and number not in (sum(numbers), len(numbers)))

    def _numbers_besides(self, candidate: Candidate) -> list[int]:
        return [other.number for other in self.ordinary if other is not candidate and other.number is not None]

    def _is_unlabelled_total(self, candidate: Candidate) -> bool:
        """A last row with no label, or one in a language that is not known here."""
        if candidate is not self.candidates[-1] or not self._is_shorter_than_the_rest(candidate):
            return False
        numbers = self._numbers_besides(candidate)
        return len(numbers) > 1 and candidate.number == sum(numbers) and not _is_near(sum(numbers), numbers)

    def _is_shorter_than_the_rest(self, candidate: Candidate) -> bool:
        others = [len(other.words) for other in self.ordinary if other is not candidate]
        return len(candidate.words) <= 1 and len(candidate.words) < min(others, default=0)

    def _is_note(self, candidate: Candidate, *, is_leading: bool) -> bool:
        if candidate.id and candidate.name:
            is_label = candidate.id.endswith(":") or (_is_dated(candidate.name) and not _has_digit(candidate.id))
            return is_label and is_title(candidate.row.text)
        text = candidate.id or candidate.name
        if any(rule(text) and self._is_rare(rule, text) for rule in (_has_only_title_words, _is_dated)):
            return True
        heads_a_list = is_leading and candidate.id is None
        if heads_a_list and self._is_above_ids(candidate):
            return True
        may_be_title = heads_a_list or candidate.id == ""
        return may_be_title and _is_coded(text) and (not _has_digit(text) or self._is_rare(_has_digit, text))

    def _is_above_ids(self, candidate: Candidate) -> bool:
        """Whether this is words, and all the rest are numbers or addresses."""
        are_ids = [bool(re.fullmatch(r"\D?\d+|\S+@\S+", other.name)) for other in self.candidates]
        start = self.candidates.index(candidate)
        return not are_ids[start] and len(are_ids) > start + 2 and all(are_ids[start + 1 :])

    def _is_rare(self, rule: Callable[[str], bool], text: str) -> bool:
        """Where most other rows are like it too, they are all meant, as in a list of Section 1, Section 2, …"""
        if rule not in self._counts:
            self._counts[rule] = sum(rule(other.id or other.name) for other in self.ordinary)
        others_like_it = self._counts[rule] - 1 if rule(text) else self._counts[rule]
        return 2 * others_like_it <= len(self.ordinary) - 1


def _has_first_name(candidate: Candidate) -> bool:
    return len(candidate.words) <= 2 and bool(_FIRST_NAMES.intersection(candidate.words))


def _is_near(number: int, numbers: list[int]) -> bool:
    margin = max(numbers) - min(numbers) + _NEAR
    return min(numbers) - margin <= number <= max(numbers) + margin
