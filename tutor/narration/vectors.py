"""The tables that a step in space works from: unit vectors, r × F, and their components along a sloping axis."""

from collections.abc import Callable, Sequence

from tutor.exact import Exact, Vec, tidy
from tutor.narration.document import Block, Paragraph, Table, Text
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import is_oblique
from tutor.notation.senses import Board, name, own_letter
from tutor.notation.tree import Math
from tutor.solving.steps import Step, StepKind
from tutor.statics.forces import Force
from tutor.statics.sums import Sum

_DOT = t.Sign("·")


def vector_table(words: Vocabulary, step: Step, board: Board, label: Callable[[Sum], str]) -> list[Block]:
    """`label` gives the subscript of a sum. The brief page gives r × F for a frame's reactions, or a sloping axis."""
    if words.problem.dimension == 2:
        return []
    used = {force for equation in step.equations for force in equation.terms}
    forces = [force for force in step.body.forces if force in used and force.vector and not board.is_zero(force)]
    sums = list(dict.fromkeys(equation.sum for equation in step.equations))
    sloping = {label(sum_): sum_ for sum_ in sums if sum_.about is None and is_oblique(sum_.axis)}
    blocks = _unit_vectors(words, forces, sloping, board)
    for about_one_point in _crossed(words, step, sums):
        blocks += _moments(words, forces, about_one_point, board, label)
    return blocks


def _crossed(words: Vocabulary, step: Step, sums: list[Sum]) -> list[list[Sum]]:
    """The sums of moments that are read from a table of r × F, grouped by their point."""
    is_wanted = bool(words.problem.bodies) and (not words.brief or step.kind not in (StepKind.CUT, StepKind.CHECK))
    by_point: dict[Vec, list[Sum]] = {}
    for sum_ in sums:
        if sum_.about is not None and (is_wanted or is_oblique(sum_.axis)):
            by_point.setdefault(sum_.about, []).append(sum_)
    return list(by_point.values())


def in_ijk(vector: Vec, written: Callable[[Exact], Math]) -> Math:
    terms = []
    for part, unit in zip(vector, "ijk", strict=True):
        if part := tidy(part):
            size = t.grouped(written(abs(part)))
            terms.append((part.sample_sign, t.row(*(() if size == t.UNITY else (size, t.THIN)), t.Words(unit))))
    return t.signed_sum(terms)


def _position(words: Vocabulary) -> Math:
    return own_letter(words.problem, "r", "ρ")


def _unit(words: Vocabulary, subscript: str = "") -> t.Name:
    letter = own_letter(words.problem, "u", "e")
    return t.Name(letter.base, letter.sub + subscript)


def _unit_vectors(words: Vocabulary, forces: list[Force], axes: dict[str, Sum], board: Board) -> list[Block]:
    """A row for each sloping force, or for every force if they are resolved along sloping `axes`."""
    style, rows = words.style, list[tuple[Text, ...]]()
    for force in forces:
        if not axes and not is_oblique(force.vector):
            continue
        sense = board.sense(force.unknown)
        along = force.vector * sense if force.far_joint else words.proportions(force.vector * sense)
        shares = ((style.given(sum_.coefficient(force) * sense),) for sum_ in axes.values())
        vectors = (in_ijk(along, style.given),), (style.given(along.length()),), (in_ijk(along.unit(), style.result),)
        rows.append((words.force(force), *vectors, *shares))
    dots = ((t.row(_unit(words), _DOT, t.Name(axis)),) for axis in axes)
    header = (words.say("table.force"), words.say("table.along"), words.say("table.length"), (_unit(words),), *dots)
    return [Table(header, tuple(rows), "l" + "c" * (len(header) - 1))] if rows else []


def _times(size: Math, vector: Math) -> Text:
    if vector == t.NOUGHT:
        return (t.NOUGHT,)
    return (t.row(t.grouped(size), *((t.THIN, vector) if isinstance(vector, t.Words) else (t.Brackets(vector),))),)


def _moments(
    words: Vocabulary, forces: list[Force], sums: Sequence[Sum], board: Board, label: Callable[[Sum], str]
) -> list[Block]:
    """Each force as its size times its unit vector, so that the last columns are the terms of the sums."""
    style, about, axes = words.style, sums[0].about, [sum_ for sum_ in sums if is_oblique(sum_.axis)]
    assert about is not None
    turning = (force for force in forces if (force.point - about).cross(force.vector))
    rows = [_moment_row(words, force, force.point - about, axes, board.sense(force.unknown)) for force in turning]
    r, f = _position(words), own_letter(words.problem, "F", "P")
    moment, units = t.row(r, t.TIMES, f), [_unit(words, label(sum_).removesuffix("u")) for sum_ in axes]
    header = ((r,), (f,), (moment,), *((t.row(unit, _DOT, t.Brackets(moment)),) for unit in units))
    lines: list[Math] = [
        t.equals(unit, in_ijk(sum_.axis.unit(), style.result)) for unit, sum_ in zip(units, axes, strict=True)
    ]
    origin = (t.Name(sums[0].names[0]),) if sums[0].names else words.say("word.the-cut")
    text = run_on(words.say("read.axes", units=lines) if lines else (), words.say("read.cross", r=r, point=origin))
    return [Paragraph(text), Table(header, tuple(rows), "c" * len(header))] if rows else []


def _moment_row(words: Vocabulary, force: Force, arm: Vec, axes: list[Sum], sense: int) -> tuple[Text, ...]:
    """r, F, r × F, and its share along each of the sloping axes."""
    style, way = words.style, force.direction * sense
    size = name(force.unknown) if force.unknown else style.given(force.size)
    if force.unknown or axes or force.size.symbolic:
        vectors = [_times(size, in_ijk(vector, style.result)) for vector in (way, arm.cross(way))]
    else:
        vectors = [(in_ijk(vector * force.size, style.in_full),) for vector in (way, arm.cross(way))]
    shares = (_times(size, style.given(sum_.coefficient(force) * sense)) for sum_ in axes)
    return (in_ijk(arm, style.given),), *vectors, *shares
