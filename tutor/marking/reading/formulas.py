"""Find where each formula in a line starts and ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from tutor.marking.names.table import Names
from tutor.marking.reading.tokens import is_unit
from tutor.marking.reading.vocabulary import SENSE_LETTERS, Role
from tutor.marking.reading.words import ARITHMETIC, CLOSING, OPENING, Sort, Word, at, last_of
from tutor.marking.tolerances import LONGEST_OWN_NAME, WIDE_GAP

Words = tuple[Word, ...]
_NOUNS = (Role.DIRECTION, Role.FORCE, Role.REACTION, Role.MOMENT, Role.OTHER_THING)
_HEDGES = ("to", "about", "approx", "approximately", "just", "then", "simply", "therefore", "also")
_LEADS_IN = (Role.FILLER, Role.AND, Role.IS, Role.THAT_IS, Role.REASON, Role.REMARK, Role.TAKING, Role.NAMING)


@dataclass(frozen=True)
class Formula:
    """A relation, or a value that "is" or a colon ties to the words before it."""

    lead: Words
    words: Words
    linked: bool = False
    place_in_list: int = 0  # of a later value in "are 5 kN and 15 kN"

    @property
    def sides(self) -> list[Words]:
        return self.parts("=")

    def parts(self, signs: str) -> list[Words]:
        parts: list[list[Word]] = [[]]
        for word in self.words:
            if word.is_sign(signs):
                parts.append([])
            else:
                parts[-1].append(word)
        return [tuple(part) for part in parts]

    @property
    def is_range(self) -> bool:
        return any(word.is_sign("<>") for word in self.words)


def formulas_in(words: Sequence[Word], names: Names) -> tuple[list[Formula], Words]:
    """Each formula with the prose before it, and the prose after the last."""
    runs = [(is_formula, tuple(run)) for is_formula, run in groupby(words, key=lambda word: word.is_mathematics)]
    found: list[Formula] = []
    lead: Words = ()
    while runs:
        is_formula, run = runs.pop(0)
        if is_formula:
            run, runs = _with_words_inside(run, runs)
            run, lead = _with_words_before(run, lead)
        run, link = _as_a_row(run, names) if is_formula else (run, ())
        lead += link
        place = _place_in_list(found, lead, run, names) if is_formula else 0
        linked = is_formula and (bool(place) or _is_linked(lead, run, names))
        if not is_formula or not (linked or _relates(run)):
            lead += run
            continue
        for part in _run_ons(run, names):
            part, letter = _without_sense_letter(part, names)
            found.append(Formula(lead, part, linked and bool(lead), place))
            lead = letter
    return found, lead


def _relates(words: Sequence[Word]) -> bool:
    return any(word.is_sign("=<>") for word in words)


Runs = list[tuple[bool, Words]]


def _with_words_inside(run: Words, runs: Runs) -> tuple[Words, Runs]:
    """Words that stand between operators are operands, as in "V_B = V_A + area of load"."""
    while runs and _relates(run) and [word.text for word in run[-2:]] != ["=", "0"]:
        prose, rest = runs[0][1], runs[1:]
        stop = next((i for i, word in enumerate(prose) if word.sort is Sort.BREAK or word.role is Role.AND), None)
        if stop is not None or not rest:
            if not _awaits_words(run, prose):
                break
            return run + prose[:stop], ([] if stop is None else [(False, prose[stop:]), *rest])
        after = rest[0][1]
        if not _awaits_words(run, prose) and not _bridges(run, prose, after):
            break
        run, runs = run + prose + after, rest[1:]
        if runs and len(after) == 1 and not after[0].is_sign(ARITHMETIC + "=<>"):
            run = (*run[:-1], replace(run[-1], sort=Sort.PROSE))
    return run, runs


def _awaits_words(run: Words, prose: Words) -> bool:
    """It ends in an operator; or as in "T_x = x component of the force", in the first of the words."""
    ends_here = prose[0].sort is Sort.BREAK or prose[0].role is Role.AND
    if run[-1].is_sign(ARITHMETIC + "=" + OPENING):
        return not ends_here
    is_a_lone_letter = run[-1].sort is Sort.NAME and len(run[-1].text) == 1 and at(run, len(run) - 2).is_sign("=")
    return is_a_lone_letter and prose[0].role in _NOUNS


def _bridges(run: Words, prose: Words, after: Words) -> bool:
    """A few words before an operator are part of the formula, as is the unknown word in "3 sinh 2"."""
    if len(prose) <= LONGEST_OWN_NAME and _starts_with_an_operator(prose, after):
        return True
    is_unknown = len(prose) == 1 and not (prose[0].role or prose[0].sense)
    return is_unknown and run[-1].sort is after[0].sort is Sort.NUMBER and run[-1].text != "0"


def _starts_with_an_operator(prose: Words, run: Words) -> bool:
    last, first = prose[-1], run[0]
    if first.is_sign("*/^" + CLOSING):
        return True
    if last.role in _LEADS_IN or last.joints or last.key in ("along", "about") or last.sort is Sort.PLACE:
        return False
    if first.is_sign(OPENING):
        return not first.gap and last.text.isalpha()
    signs_a_number = first.text == "-" and first.gap and len(run) > 1 and not run[1].gap
    return first.is_sign("+-") and not signs_a_number


def _with_words_before(run: Words, lead: Words) -> tuple[Words, Words]:
    """The first term may be in words too, as in "upward forces - 10 = 0"."""
    start = max((i + 1 for i, word in enumerate(lead) if word.sort is Sort.BREAK), default=0)
    clause = lead[start:]
    if not clause or not _relates(run) or any(word.role is Role.SUM for word in clause):
        return run, lead
    after_an_operator = any(word.is_sign("+*/") for word in clause) or any(
        w.is_sign("-") for w in clause[-LONGEST_OWN_NAME:]
    )
    if _starts_with_an_operator(clause, run) or (run[0].is_sign("=") and after_an_operator):
        return clause + run, lead[:start]
    return run, lead


def _is_a_value(run: Words, names: Names, *, with_unit: bool = False) -> bool:
    """A number, with perhaps its sign, its unit and a T or C."""
    number, *rest = run[1:] if run[0].is_sign("+-") and len(run) > 1 else run
    units = [word for word in rest if _is_a_unit(word, names)]
    others = [word for word in rest if word not in units and word.key not in SENSE_LETTERS and word.text not in "()*-."]
    return number.sort is Sort.NUMBER and not others and (bool(units) or not with_unit)


def _as_a_row(run: Words, names: Names) -> tuple[Words, Words]:
    """A row of a table or a list, such as "AB 3.13 kN" or "AB - 3.13 kN", is a name linked to a value."""
    is_dashed = at(run, 1).is_sign("-") and bool(at(run, 2).gap)
    value = run[2:] if is_dashed else run[1:]
    is_a_force = run[0].sort is Sort.NAME and len(run[0].text) > 1 and names.is_force(run[0].text)
    if is_a_force and value and value[0].gap and _is_a_value(value, names, with_unit=is_dashed):
        return value, (run[0], Word(":", 0, Sort.BREAK))
    return run, ()


def _is_linked(lead: Words, run: Words, names: Names) -> bool:
    if not any(word.sort is Sort.NUMBER for word in run):
        return False
    before = [word for word in lead if word.key not in _HEDGES]
    last = last_of(before)
    if last.text in (":", "⇒", "→") or last.role in (Role.IS, Role.THAT_IS):
        return True
    is_a_subject = last.role in (Role.REACTION, Role.SHEAR, Role.MOMENT) or (last.sort is Sort.PROSE and last.joints)
    return bool(is_a_subject) and _is_a_value(run, names, with_unit=True) and not _relates(run)


def _place_in_list(found: list[Formula], lead: Words, run: Words, names: Names) -> int:
    follows_a_value = bool(found) and found[-1].linked and not _relates(found[-1].words)
    is_joined = last_of(lead).key in ("and", ",") and len(lead) <= LONGEST_OWN_NAME
    return found[-1].place_in_list + 1 if follows_a_value and is_joined and _is_a_value(run, names) else 0


def _run_ons(run: Words, names: Names) -> Iterator[Words]:
    """Relations that follow one another with no mark between."""
    start = depth = 0
    for index, word in enumerate(run):
        before, after = run[start:index], run[index:]
        if not depth and _relates(before) and _relates(after) and _starts_anew(before, after, names):
            yield before
            start = index
        depth += word.is_sign(OPENING) - word.is_sign(CLOSING)
    yield run[start:]


def _starts_anew(before: Words, after: Words, names: Names) -> bool:
    last, word = before[-1], after[0]
    if not last.ends_a_value or not _may_start_a_relation(after, names):
        return False
    ends_in_a_unit = _is_a_unit(last, names) and (last.text, word.text) != ("m", "g")
    if word.gap >= WIDE_GAP and (word.sort is not Sort.SIGN or not at(after, 1).gap or ends_in_a_unit):
        return True
    if last.text == "0" and at(before, len(before) - 2).is_sign("="):
        return word.sort is not Sort.SIGN or word.is_sign(OPENING)
    if word.sort is Sort.NUMBER:
        return at(after, 1).is_sign("<>")
    return _starts_a_result(after, names) and (ends_in_a_unit or _is_finished(before))


def _may_start_a_relation(words: Words, names: Names) -> bool:
    first = words[0]
    is_a_unit = _is_a_unit(first, names) and not at(words, 1).is_sign("=") and first.text != "M"
    return first.gap > 0 and not first.is_sign("=<>*/^" + CLOSING) and not is_a_unit


def _starts_a_result(words: Words, names: Names) -> bool:
    return words[0].sort is Sort.NAME and (at(words, 1).is_sign("=") or names.is_function(words[0].text))


def _is_finished(relation: Words) -> bool:
    """It ends in its sense, or is a range."""
    return _sense_letter(relation) is not None or not any(word.is_sign("=") for word in relation)


def _is_a_unit(word: Word, names: Names) -> bool:
    return word.sort is Sort.NAME and is_unit(word.text, names)


def _sense_letter(words: Words) -> int | None:
    """Where a final T or (C) starts."""
    bracketed = last_of(words).text == ")" and at(words, len(words) - 3).text == "("
    letter, start = (len(words) - 2, len(words) - 3) if bracketed else (len(words) - 1, len(words) - 1)
    return start if at(words, letter).key in SENSE_LETTERS and at(words, start - 1).ends_a_value else None


def _without_sense_letter(words: Words, names: Names) -> tuple[Words, Words]:
    """In "F_AB = 5 T" the T is tension; in "Ax = 0.8 T" it is a force."""
    if (start := _sense_letter(words)) is None:
        return words, ()
    letter, before = next(word for word in words[start:] if word.sort is Sort.NAME), words[start - 1]
    set_apart = words[start].text == "(" and bool(words[start].gap)
    is_a_result = len(Formula((), words).sides[0]) == 1 or not _relates(words)
    is_axial = not _relates(words) or words[0].text == "=" or names.is_axial(words[0].text)
    is_free = not names.is_constant(letter.text) and not names.is_own(letter.text)
    if _is_a_unit(before, names) or set_apart or (is_a_result and is_axial and is_free):
        return words[:start], (Word(letter.text, 1, Sort.PROSE),)
    return words, ()
