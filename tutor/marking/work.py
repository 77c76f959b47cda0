"""Mark a whole piece of work, and say what is still to be found."""

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.errors import TutorError
from tutor.formats.plain import inline
from tutor.marking.answers import answers
from tutor.marking.examiner import Examiner
from tutor.marking.grading import grade
from tutor.marking.judging.findings import Verdict
from tutor.marking.judging.notebook import Notebook
from tutor.marking.marks import Mark, Report
from tutor.marking.tolerances import LOOK_BACK, MOST_LINES, SECOND_THOUGHTS
from tutor.marking.truth import Quantity
from tutor.marking.verdicts.work_pass import WorkPass
from tutor.marking.weights import USUAL_WEIGHTS, Weights
from tutor.narration.segments import span


@dataclass(frozen=True)
class Marked:
    report: Report
    notebook: Notebook
    wanted: tuple[Quantity, ...]  # the answers that are not yet right


def mark_work(examiner: Examiner, text: str, weights: Weights = USUAL_WEIGHTS) -> Marked:
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if len(lines) > MOST_LINES:
        raise TutorError(f"the work has more than {MOST_LINES:,} lines")
    marks, notebook = _with_second_thoughts(examiner, lines)
    given = list(answers(examiner.truth, notebook))
    wanted = tuple(answer.quantity for answer in given if not answer.is_found)
    missing = tuple(dict.fromkeys(_title(examiner, quantity) for quantity in wanted))
    earned = grade(given, examiner.truth, notebook, weights)
    return Marked(Report(tuple(marks), missing, earned), notebook, wanted)


def _with_second_thoughts(examiner: Examiner, lines: list[str]) -> tuple[list[Mark], Notebook]:
    """If what follows denies a sense that was inferred to make a line true, that line had a sign wrong after all."""
    strict, tried = frozenset[int](), set[int]()
    marks, notebook = _one_pass(examiner, lines, strict)
    for _ in range(SECOND_THOUGHTS):
        doubt = next((pair for pair in _doubts(marks) if pair[0] not in tried), None)
        if doubt is None:
            break
        inferred_on, denied_on = doubt
        tried.add(inferred_on)
        again, other = _one_pass(examiner, lines, strict | {inferred_on})
        # A result shows what the student believes; between two equations, the first is taken at its word.
        is_a_result = any(mark.line == denied_on and mark.outcome.is_a_result for mark in marks)
        saved = len(_wrong(marks)) - len(_wrong(again))
        if denied_on not in _wrong(again) and saved >= (0 if is_a_result else 1):
            marks, notebook, strict = again, other, strict | {inferred_on}
    return marks, notebook


def _one_pass(examiner: Examiner, lines: list[str], strict: frozenset[int]) -> tuple[list[Mark], Notebook]:
    work_pass = WorkPass(examiner, examiner.blank_page(), strict)
    marks = [work_pass.mark(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    return marks, work_pass.context.notebook


def _wrong(marks: list[Mark]) -> set[int]:
    return {mark.line for mark in marks if mark.outcome.verdict is Verdict.WRONG}


def _doubts(marks: list[Mark]) -> Iterator[tuple[int, int]]:
    """Each line with an inferred sense, and a later wrong line about the same force."""
    for index, later in enumerate(marks):
        for earlier in reversed(marks[max(0, index - LOOK_BACK) : index]):
            is_denied = later.outcome.verdict is Verdict.WRONG and earlier.outcome.quantities & later.outcome.quantities
            if earlier.outcome.inferred and is_denied:
                yield earlier.line, later.line


def _title(examiner: Examiner, quantity: Quantity) -> str:
    truth = examiner.truth
    if quantity.unknown or quantity.where is None:
        return quantity.unknown.name if quantity.unknown else inline(quantity.math)
    if quantity.at is not None and truth.problem.symbols:
        return examiner.feedback.say.word("report.at-section", force=quantity.key)
    if quantity.at is not None:
        return f"{quantity.key}({quantity.at(truth.worlds[0]):.6g})"
    path = "".join(quantity.where.segment.edge.path) + ", " if truth.problem.kind == "frame" else ""
    return f"{quantity.key} ({path}{inline(span(examiner.feedback.words, quantity.where))})"
