"""The next step from where a student's work stands, in rising levels of help."""

from dataclasses import dataclass, field

from tutor.errors import TutorError
from tutor.figures.sketch import ShownSum
from tutor.formats.plain import plain
from tutor.marking.answers import found_unknowns
from tutor.marking.examiner import Examiner
from tutor.marking.truth import Kind, Quantity, Truth
from tutor.marking.work import Marked
from tutor.narration import reasons
from tutor.narration.bending import kept_side, sum_label
from tutor.narration.document import Text
from tutor.narration.narrator import Narrator
from tutor.narration.phrases import run_on
from tutor.narration.segments import span, stretch_name
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.notation.terms import Writer, needs_angles
from tutor.notation.working import work
from tutor.solving.bending import Cut, Internal, choose_cuts, internal_forces
from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner
from tutor.solving.steps import Equation, Step
from tutor.statics.forces import FreeBody, Unknown, UnknownKind

LEVELS = 4  # the free body, the sum and why, the equation, the result


@dataclass(frozen=True)
class Hint:
    """`text` is the hint up to `level`; `done` says that nothing is left to find."""

    level: int
    done: bool
    parts: tuple[Text, ...] = field(repr=False)
    body: FreeBody | None = field(default=None, repr=False)

    @property
    def text(self) -> str:
        return "\n".join(map(plain, self.parts))

    def __str__(self) -> str:
        return self.text


def next_hint(examiner: Examiner, marked: Marked, level: int) -> Hint:
    if not 1 <= level <= LEVELS:
        raise TutorError(f"a hint's level is from 1 to {LEVELS}")
    truth, say, notebook = examiner.truth, examiner.feedback.say, marked.notebook
    if not marked.wanted:
        return Hint(level, True, (say("hint.done"),))
    if all(quantity.kind is Kind.NAMED for quantity in marked.wanted):
        return Hint(level, False, (*_warnings(examiner, marked), _about_a_named_answer(examiner, marked, level)))
    known = found_unknowns(truth, notebook)
    known |= {unknown for unknown in truth.evident if unknown.kind is not UnknownKind.BAR}
    ledger, narrator = Ledger(), Narrator(examiner.feedback.words)
    for unknown in known:
        ledger.take(unknown, truth.values[unknown])
    narrator.values.update(ledger.values)
    step, equation, where = _next_step(examiner, marked, known, ledger)
    parts = _levels(examiner, narrator, step, equation, where)[:level]
    return Hint(level, False, (*_warnings(examiner, marked), *parts), step.body)


def _about_a_named_answer(examiner: Examiner, marked: Marked, level: int) -> Text:
    """No one sum gives it, so there is only its name, and at the last level its value."""
    feedback = examiner.feedback
    answer = next(answer for answer, quantity in examiner.truth.named.items() if quantity is marked.wanted[0])
    key = "hint.named-value" if level == LEVELS else "hint.named"
    return feedback.say(key, name=answer.symbol, value=answer.shown(feedback.words))


def _warnings(examiner: Examiner, marked: Marked) -> list[Text]:
    """Why the hint may go back over something that the student thinks is done."""
    say, notebook = examiner.feedback.say, marked.notebook
    slips = {line for belief in notebook.beliefs.values() for line in belief.slips}
    slips.update(line for entry in notebook.entries for line in entry.slips)
    uncounted = [mark.line for mark in marked.report.lines if mark.outcome.uncounted]
    warnings = [say("hint.mend", line=min(slips))] if slips else []
    return [*warnings, say("hint.uncounted", lines=uncounted)] if uncounted else warnings


def _next_step(
    examiner: Examiner, marked: Marked, known: set[Unknown], ledger: Ledger
) -> tuple[Step, Equation, Internal | None]:
    """A cut is made only when all the forces that it needs are known."""
    truth, first = examiner.truth, next(quantity for quantity in marked.wanted if quantity.kind is not Kind.NAMED)
    targets = [quantity.unknown for quantity in marked.wanted if quantity.unknown]
    if not targets:
        cut = _cut_for(first, truth, known)
        targets = [unknown for unknown in cut.needs if unknown not in known]
        if not targets:
            internal = internal_forces(cut, ledger, truth.problem)
            equation = next(e for e in internal.step.equations if e.finds and e.finds.name == first.key)
            return internal.step, equation, internal
    planner = Planner(truth.system, (unknown.index for unknown in known), truth.bodies, symmetry=False)
    step = ledger.visit(planner.plan(_most_pressing(targets, truth, marked, known)).visits[0])
    return step, step.equations[0], None


def _cut_for(quantity: Quantity, truth: Truth, known: set[Unknown]) -> Cut:
    """The worked solution's cut in the segment of an internal force."""
    assert quantity.where is not None
    segment, cuts = quantity.where.segment, choose_cuts(truth.system, known, truth.problem.wanted)
    alike = (c for c in cuts if bool(c.joint) == bool(quantity.at) and c.segment.edge.path == segment.edge.path)
    return next((c for c in alike if segment.start.value <= c.segment.start.value < segment.end.value), cuts[0])


def _most_pressing(targets: list[Unknown], truth: Truth, marked: Marked, known: set[Unknown]) -> list[Unknown]:
    """The first force that the student has wrong comes before those that were asked for."""
    mistaken = next((q.unknown for q, belief in marked.notebook.beliefs.items() if belief.slips and q.unknown), None)
    if mistaken and mistaken not in known:
        return [mistaken]
    everything = truth.problem.wanted.everything and not truth.problem.bodies
    return list(truth.system.unknowns) if everything else targets


def _levels(
    examiner: Examiner, narrator: Narrator, step: Step, equation: Equation, where: Internal | None
) -> list[Text]:
    words, say, body, target = narrator.words, examiner.feedback.say, step.body, equation.finds
    assert target is not None
    board = narrator.board(body)
    writer = Writer(board, body, needs_angles(body, [equation.sum], board))
    working = work(writer, equation, {})
    if where is not None:
        label = sum_label(words, equation)
        stretch = run_on(stretch_name(where), (span(words, where),))
        place = (words.joint(where.cut.joint),) if where.cut.joint else stretch
        first = run_on(say("hint.cut-at" if where.cut.joint else "hint.cut-in", place=place), kept_side(words, where))
        why = say("hint.moment-at-cut" if target.is_moment else "hint.force-at-cut", force=name(target))
    else:
        label = narrator.label(equation.sum, step)
        letters = say("hint.letter", letters=[name(letter) for letter in step.letters]) if step.letters else ()
        first = run_on(say("hint.body", body=examiner.feedback.body(body)), letters)
        unknowns = [unknown for unknown in body.unknowns if unknown not in board.values and unknown not in step.letters]
        why = reasons.reason(words, equation, ShownSum(equation.sum, working.terms, label), unknowns, body)
    value = equation.result[None]
    stated = words.stated(target, value, body) if where is None else board.style.result(value * board.sense(target))
    result = working.result if len(equation.result) > 1 and working.result else t.equals(name(target), stated)
    return [first, why, (words.principle(equation.sum, label), " ", working.in_names), (result,)]
