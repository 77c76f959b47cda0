"""The tables that a step in space works from: position vectors, unit vectors and r × F."""

from tutor.exact import Vec, tidy
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board, name, own_letter
from tutor.notation.tree import Math
from tutor.rendering.document import Block, Paragraph, Table, Text
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.steps import Step
from tutor.statics.forces import Force


def vector_table(words: Vocabulary, step: Step, board: Board) -> list[Block]:
    if words.problem.dimension == 2:
        return []
    used = {force for equation in step.equations for force in equation.terms}
    forces = [force for force in step.body.forces if force in used and not board.is_zero(force)]
    listed = step.body.forces if step.body.kind == "joint" else forces
    blocks = _unit_vectors(
        words, [f for f in listed if f.vector and not board.is_zero(f) and (f.far_joint or is_oblique(f.vector))], board
    )
    crossed = [
        e.sum for e in step.equations if e.sum.about is not None and (words.problem.bodies or is_oblique(e.sum.axis))
    ]
    for about, point in {sum_.about: sum_.names[:1] for sum_ in crossed if sum_.about is not None}.items():
        blocks += _moments(words, [force for force in forces if force.vector], about, point, board)
    return blocks


def _position(words: Vocabulary) -> Math:
    return own_letter(words.problem, "r", "ρ")


def _decimals(words: Vocabulary, vector: Vec) -> Math:
    return t.Brackets(t.joined((words.style.result(tidy(part)) for part in vector), t.COMMA))


def _unit_vectors(words: Vocabulary, forces: list[Force], board: Board) -> list[Block]:
    rows: list[tuple[Text, ...]] = []
    for force in forces:
        sense = board.sense(force.unknown)
        span = (
            ((words.vector(force.vector * sense),), (words.style.given(force.vector.length()),))
            if force.far_joint
            else ((), ())
        )
        rows.append((words.force(force), *span, (_decimals(words, force.direction * sense),)))
    header = (
        words.say("table.force"),
        (_position(words),),
        words.say("table.length"),
        (own_letter(words.problem, "u", "e"),),
    )
    return [Table(header, tuple(rows), "lccc")] if rows else []


def _moments(words: Vocabulary, forces: list[Force], about: Vec, point: tuple[str, ...], board: Board) -> list[Block]:
    rows: list[tuple[Text, ...]] = []
    for force in forces:
        unknown, arm = force.unknown, force.point - about
        if not arm.cross(force.vector):
            continue
        vector = (
            force.direction
            * (force.size if not unknown else board.shown(unknown) if unknown in board.values else 1)
            * board.sense(unknown)
        )
        times = name(unknown) if unknown and unknown not in board.values else None
        label = (name(unknown),) if unknown else (words.style.datum(force.size, "force"),)
        rows.append(
            (label, (words.vector(arm),), *((t.row(times, _decimals(words, v)),) for v in (vector, arm.cross(vector))))
        )
    origin = (t.Name(point[0]),) if point else words.say("word.the-cut")
    r, f = _position(words), own_letter(words.problem, "F", "P")
    header = (words.say("table.force"), (r,), (f,), (t.row(r, t.TIMES, f),))
    return [Paragraph(words.say("read.cross", r=r, point=origin)), Table(header, tuple(rows), "lccc")] if rows else []
