"""A solution's answers as the rows of a key."""

from tutor.exact.factoring import decimal_text
from tutor.formats.plain import plain
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.data import exact
from tutor.questions.answers import Answer
from tutor.questions.solve import results_of
from tutor.solving.solution import Solution


def keyed(solution: Solution) -> list[Answer]:
    return [answer for answer in results_of(solution) if answer.is_keyed]


def key_row(words: Vocabulary, answer: Answer) -> list[str]:
    """Its name, number, unit and sense."""
    return [answer.name, _number(answer), answer.unit(words.problem), plain(answer.sense(words))]


def _number(answer: Answer) -> str:
    if not answer.value.symbolic:
        return f"{float(answer.value):.10g}"
    return exact(answer.value) if answer.is_exact else decimal_text(answer.value, 10)
