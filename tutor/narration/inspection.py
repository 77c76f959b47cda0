"""The steps that need no arithmetic: zero-force members, a beam's idle horizontal forces, and mirror images."""

from collections.abc import Sequence
from typing import Literal

from tutor.exact import Exact, tidy
from tutor.narration.document import Block, BoxedResult, Paragraph, SumRow, Text, sums
from tutor.narration.phrases import joined, run_on
from tutor.narration.reasons import member_or_force
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import Board, name
from tutor.notation.tree import Math
from tutor.solving.steps import Rule, Step
from tutor.statics.forces import FreeBodyKind, Unknown, UnknownKind


def found_zero(step: Step) -> list[Unknown]:
    return [equation.finds for equation in step.equations if equation.finds]


def zero_force_reason(words: Vocabulary, step: Step, board: Board, *, is_repeated: bool) -> Paragraph:
    """A rule that has been explained is only named."""
    say, joint, rule, zero = words.say, t.Name(step.body.joint), zero_force_rule(step), found_zero(step)
    sentences = []
    if idle := [words.bar(f.unknown) for f in step.body.forces if f.unknown and f.far_joint and board.is_zero(f)]:
        sentences.append(say("zero.without", bars=idle))
    others = [member_or_force(words, f) for f in step.body.forces if f.unknown != zero[0] and not board.is_zero(f)]
    key = f"again.{rule}" if is_repeated else f"zero.{rule}"
    sentences.append(say(key, others=others, joint=joint, bar=words.bar(zero[0])))
    if len(zero) > 1 and rule != "both":
        sentences.append(say("zero.rest", bars=[words.bar(unknown) for unknown in zero[1:]]))
    return Paragraph(run_on(*sentences), say("zero.lead", joint=joint))


def zero_force_rule(step: Step) -> Rule | Literal["both"]:
    """The step's rule, or "both" if it finds both members of a joint that has only two."""
    rule = step.equations[0].rule
    assert rule is not None
    return "both" if rule is Rule.TWO_BARS and len(found_zero(step)) == 2 else rule


def in_line_with(step: Step, board: Board) -> Unknown | None:
    """The known member, at a joint where it and the one that is found are alone and in line."""
    acting = [force for force in step.body.forces if not board.is_zero(force)]
    if step.body.kind is not FreeBodyKind.JOINT or len(step.found) != 1 or len(acting) != 2 or step.letters:
        return None
    if not all(force.far_joint for force in acting) or acting[0].vector.cross(acting[1].vector):
        return None
    source = next((force.unknown for force in acting if force.unknown in board.values), None)
    return source if board.problem.assumptions.sign(step.found[0][1]) else None


def same_size(board: Board, unknown: Unknown, value: Exact, source: Unknown) -> Math:
    """F_BC = F_CD, or B_x = −A_x, by the arrows as they are drawn."""
    sign = -1 if tidy(value * board.sense(unknown) - board.shown(source)) else 1
    return t.equals(name(unknown), t.signed_sum([(sign, name(source))]))


def all_zero(words: Vocabulary, unknowns: Sequence[Unknown]) -> Block:
    names = [name(unknown) for unknown in unknowns]
    if not words.brief:
        return BoxedResult(t.equals(*names, t.NOUGHT))
    return sums(*(SumRow(answer=t.equals(*names[i : i + 5], t.NOUGHT)) for i in range(0, len(names), 5)))


def no_axial_load(words: Vocabulary, unknowns: Sequence[Unknown]) -> list[Block]:
    principle = t.row(t.SUM, t.Name("F", "x"), t.EQUALS, t.NOUGHT)
    if words.brief:
        zeros = t.equals(*map(name, unknowns), t.NOUGHT)
        return [Paragraph(run_on(words.say("zero.axial", principle=principle), (zeros, ".")))]
    return [Paragraph(words.say("zero.axial", principle=principle)), all_zero(words, unknowns)]


def mirror_pairs(words: Vocabulary, step: Step) -> Paragraph:
    pairs = [(e.finds, e.mirror) for e in step.equations if e.finds and e.mirror]
    clauses = [words.say("symmetry.mirrors", image=name(image), source=name(source)) for image, source in pairs]
    return Paragraph((*words.say.listed(clauses), "."))


def mirror_images(words: Vocabulary, step: Step) -> Paragraph:
    results: list[Text] = []
    for equation in step.equations:
        assert equation.finds is not None and equation.mirror is not None
        is_same = equation.finds.kind is UnknownKind.BAR  # a mirrored reaction or pin force may point the other way
        value = words.stated(equation.finds, equation.result[None])
        results.append((t.equals(name(equation.finds), name(equation.mirror) if is_same else None, value),))
    return Paragraph(words.say("symmetry.rest", results=joined(results, ", ")))
