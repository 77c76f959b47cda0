"""How the forces outside a sloping segment are reduced to its end, so that each is resolved only once."""

import math

from tutor.exact import Exact, tidy
from tutor.figures.sketch import ShownSum
from tutor.narration.document import Text
from tutor.narration.phrases import run_on
from tutor.narration.reasons import how_to_read
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.accuracy import LAST_FIGURE, MOST_EXTRA
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board, dimension
from tutor.notation.terms import Writer
from tutor.notation.tree import Math
from tutor.notation.working import with_values
from tutor.solving.bending import Internal
from tutor.solving.members import Reduction
from tutor.statics.forces import Force
from tutor.statics.sums import Sum


def is_worth_reducing(where: Internal, board: Board) -> bool:
    """About a cut in a sloping member, a force that is off its line would have two arms that both move.

    Several forces at the kept end would each have to be resolved a second time.
    """
    problem, edge, forces = board.problem, where.segment.edge, where.cut.body.forces
    if problem.dimension == 3 or where.cut.joint or edge.centre is not None or not is_oblique(edge.tangent):
        return False
    end = problem.joints[where.cut.kept_end]
    turning = [f for f in forces if f.point == end and not board.is_zero(f) and f.vector.cross(edge.tangent)]
    return len(turning) > 1 or any(tidy((force.point - edge.point).cross(edge.tangent).z) for force in forces)


def reading_of(writer: Writer, reduction: Reduction) -> ShownSum:
    """What the figure must show for their moment about the end."""
    turning = [force for force in reduction.forces if reduction.about.of(force)]
    return ShownSum(reduction.about, writer.terms(reduction.about, turning), reduction.about.names[0])


def reduction_text(words: Vocabulary, writer: Writer, reduction: Reduction, reading: ShownSum) -> Text:
    """`writer` has the figures of the sum that follows."""
    about, couple = reduction.about, reduction.couple
    acting = [force for force in reduction.forces if not writer.board.is_zero(force)]
    is_loaded = any(force.resultant and force not in reduction.forces for force in reduction.step.body.forces)
    joint, size = t.Name(about.names[0]), _across(words, writer, reduction, is_worked=is_loaded)
    if all(force.point == about.about and force.vector for force in acting):
        return words.say(
            "reduce.at" if is_loaded else "reduce.at-as-for-shear", joint=joint, size=size, V=words.internal("V")
        )
    forces = words.force(acting[0]) if len(acting) == 1 else words.say("reduce.others")
    if not couple.size:
        return words.say("reduce.moved", forces=forces, joint=joint, size=size)
    turn = t.Sign("↺" if couple.couple == about.axis else "↻")
    moment = t.row(_worked(writer, about, reduction, couple), t.SPACE, turn)
    moved = words.say("reduce.moved-with-couple", forces=forces, joint=joint, size=size, couple=moment)
    return run_on(moved, *how_to_read(words, reading, reduction.step.body))


def _across(words: Vocabulary, writer: Writer, reduction: Reduction, *, is_worked: bool) -> Text:
    """On a segment with no load of its own, the sum for the shear has just worked it out."""
    force = reduction.across
    if not force.size:
        return words.say("reduce.nothing")
    size = (
        _worked(writer, Sum(force.vector), reduction, force)
        if is_worked
        else writer.style.quantity(force.size, "force")
    )
    return (t.row(size, t.SPACE, words.arrow(force.vector)),)


def _falls_short(writer: Writer, terms: Math, value: Exact) -> bool:
    """Whether a reader who adds up the printed terms would miss the printed value."""
    if value.symbolic:
        return False
    error = abs(t.printed_value(terms) - float(value))
    return not math.isnan(error) and error > LAST_FIGURE * writer.style.last_place(value.value)


def _worked(writer: Writer, sum_: Sum, reduction: Reduction, total: Force) -> Math:
    """The terms, positive in the sense of their total, and with figures enough to give it."""
    forces, value = [force for force in reduction.forces if sum_.of(force)], total.size
    sense = sum_.of(total).sample_sign * writer.turn(sum_)
    terms = with_values(writer, sum_, forces, sense)
    for extra in range(writer.style.extra + 1, MOST_EXTRA + 1):
        if not _falls_short(writer, terms, value):
            break
        terms = with_values(writer.finer(extra), sum_, forces, sense)
    result = writer.style.quantity(value, dimension(total))
    return result if terms == writer.style.result(value) else t.equals(terms, result)
