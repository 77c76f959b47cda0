"""A sum with its result: one row on the brief page, and a line for each stage on the full one."""

from dataclasses import dataclass

from tutor.exact import AXES, Exact
from tutor.narration.document import Block, BoxedResult, Callout, Display, Line, Paragraph, SumRow, Text, sums
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary, as_math
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board, dimension, name
from tutor.notation.tree import Math
from tutor.notation.working import Working
from tutor.statics.forces import FreeBody, Unknown, UnknownKind, is_piece

IMPLIES = t.Sign("⇒")


@dataclass(frozen=True)
class Outcome:
    answer: Math
    flip: Math | None = None  # the negative value, if the force acts against its arrow
    meaning: Text = ()  # of that flip
    remark: Text = ()  # what its sense depends on, or what it asks of a support


def outcome_of(
    words: Vocabulary,
    unknown: Unknown,
    value: Exact,
    body: FreeBody | None,
    twin: Unknown | None = None,
    *,
    is_reversed: bool = False,
) -> Outcome:
    """`twin` has the same value by symmetry."""
    board, style = (
        Board(words.problem, words.style, {unknown: value}, frozenset([unknown] if is_reversed else [])),
        words.style,
    )
    sense, sign = board.sense(unknown), words.problem.assumptions.sign(value)
    names = t.equals(name(unknown), name(twin) if twin else None)
    signed = t.equals(names, style.quantity(value * sense, dimension(unknown)))
    if sign is None:
        ways = {"way": words.way(unknown, 1, body), "other": words.way(unknown, -1, body)}
        return Outcome(
            signed, remark=words.say("flip.open", force=name(unknown), condition=words.condition(value), **ways)
        )
    # A pin's force is defined by the piece that it acts on, so that is the sense to box.
    is_on_the_pin = unknown.kind is UnknownKind.PIN and not is_piece(words.line_of(unknown, body).on)
    answer = t.equals(names, words.stated(unknown, value, None if words.brief and is_on_the_pin else body))
    if words.brief and is_on_the_pin and sign and (mark := words.mark(unknown, sign, body)):
        answer = t.row(answer, t.SPACE, t.Brackets(as_math(words.say("mark.on-the-pin", mark=mark))))
    if not value and unknown.kind is UnknownKind.BAR and not words.brief:
        return Outcome(t.row(answer, t.SPACE, t.Words(words.say.word("mark.zero"))))
    remark = _on_its_support(words, unknown, sign)
    if sign * sense >= 0:
        return Outcome(answer, remark=remark)
    carried = style.carrying.result(value * sense)
    last = t.parts_of(carried)[-1]
    if isinstance(last, t.Number) and last.digits.endswith("5") and carried != style.result(value * sense):
        carried = style.finer(style.carrying.extra + 1).result(value * sense)  # −7.775 beside 7.77 looks a misprint
    flip = t.equals(name(unknown), carried)
    if words.brief and words.mark(unknown, sign, body) is None:  # in space, no arrow can give its sense
        size = style.quantity(value * sign, dimension(unknown))
        answer = t.equals(names, t.row(size, t.SPACE, as_math(words.way(unknown, sign, body))))
    return Outcome(answer, flip, _meaning(words, unknown, board.shown(unknown), sense, body), remark)


def _on_its_support(words: Vocabulary, unknown: Unknown, sign: int) -> Text:
    """A structure that only rested on a roller might lift off it, and a link that pushes cannot be a rope."""
    if unknown.kind is not UnknownKind.REACTION or not sign or words.problem.dimension == 3:
        return ()
    support = next(support for support in words.problem.supports if support.joint == unknown.joints[0])
    if support.is_roller and support.lines == (AXES["y"],) and sign < 0:
        return words.say("flip.uplift", joint=words.joint(support.joint), structure=words.noun)
    if support.is_link and words.problem.kind == "beam" and is_oblique(support.lines[0]):
        is_upward = words.line_of(unknown, None).vector.y.sample_sign == sign  # a sloping link is drawn above a beam
        return words.say("flip.link-pulls" if is_upward else "flip.link-pushes")
    return ()


def _meaning(words: Vocabulary, unknown: Unknown, shown: Exact, sense: int, body: FreeBody | None) -> Text:
    say = words.say
    ways = {"assumed": words.way(unknown, sense, body), "actual": words.way(unknown, -sense, body)}
    if unknown.kind is UnknownKind.BAR:
        meaning = say("flip.pushes" if sense > 0 else "flip.pulls", bar=words.bar(unknown), **ways)
    elif unknown.kind is UnknownKind.PIN:
        meaning = say("flip.pin", force=name(unknown), body=words.target(unknown, body), **ways)
    else:
        meaning = say("flip.reaction", force=name(unknown), **ways)
    redraw = words.problem.conventions.negatives == "redraw"
    carried = words.style.quantity(-shown if redraw else shown, dimension(unknown))
    return run_on(meaning, say("flip.redraw" if redraw else "flip.carry", value=carried))


def in_a_row(principle: Math | None, equation: Math | None, outcome: Outcome | None) -> list[Block]:
    if outcome is None:
        return [sums(SumRow(principle, equation))]
    row = SumRow(principle, equation, outcome.flip, outcome.answer)
    return [sums(row), Paragraph(outcome.remark)] if outcome.remark else [sums(row)]


def sum_in_a_row(principle: Math, working: Working, outcome: Outcome | None) -> list[Block]:
    """With the known values put in. An equation that only says "A_x = 0" is left to its answer."""
    equation = working.in_numbers or working.in_names
    if outcome is None:
        return in_a_row(principle, t.row(equation, IMPLIES, working.result) if working.result else equation, None)
    if working.division is not None:
        return [*in_a_row(principle, equation, None), *in_a_row(None, working.division, outcome)]
    first, *others = working.terms
    is_bare = not others and not first.factors and first.arm is None
    return in_a_row(principle, None if is_bare else equation, outcome)


def trial_in_a_row(principle: Math, working: Working, value: Math) -> list[Block]:
    """A value that is no answer has no box."""
    return in_a_row(principle, t.row(working.in_numbers or working.in_names, IMPLIES, value), None)


def in_full(words: Vocabulary, outcome: Outcome | None) -> list[Block]:
    if outcome is None:
        return []
    blocks: list[Block] = [Callout(outcome.meaning, words.say("flip.lead"))] if outcome.flip else []
    blocks.append(BoxedResult(outcome.answer))
    return [*blocks, Paragraph(outcome.remark)] if outcome.remark else blocks


def sum_in_full(principle: Math, working: Working, number: int, following: list[Block]) -> Display:
    """The result's line is left out if the box that follows says the same."""
    said = t.parts_of(working.result or t.NOUGHT)
    boxed = following and isinstance(following[0], BoxedResult) and t.parts_of(following[0].math)[: len(said)] == said
    rest = (Line(line) for line in (working.in_numbers, None if boxed else working.result) if line is not None)
    return Display((Line(principle), Line(working.in_names, number), *rest))


def solved(words: Vocabulary, equation: Math, outcome: Outcome) -> list[Block]:
    """A formula that is no sum of forces, with its result."""
    return in_a_row(None, equation, outcome) if words.brief else [worked_out(words, equation), *in_full(words, outcome)]


def worked_out(words: Vocabulary, *equations: Math) -> Block:
    """Lines that are not sums of forces, such as an integral for a load."""
    if words.brief:
        return sums(*(SumRow(equation=equation) for equation in equations))
    return Display(tuple(map(Line, equations)))
