"""The deflected shape, and for a truss the working of its largest movement."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from typing import ClassVar, Self

from tutor.elements.layout import Layout
from tutor.figures.movement import deflected_figure
from tutor.files.nodes import Node
from tutor.model.problem import Wanted
from tutor.narration.document import Figure, Group, Panel, Paragraph, Section, Table, Text
from tutor.narration.narrator import Narrator
from tutor.narration.outcomes import Outcome, solved
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.data import Json, joint_text
from tutor.notation.senses import own_letter
from tutor.notation.tree import Math
from tutor.questions.question import Asking, Question
from tutor.solving.deflection import SLENDERNESS, Deflection, UnitLoad, deflection, unit_load
from tutor.solving.solution import Solution
from tutor.statics.forces import UnknownKind

_EA, _EI = t.Name("EA"), t.Name("EI")
_VISIBLE = 0.02  # of the largest movement


class DeflectedShape(Question):
    words: ClassVar = {"deflected-shape": "deformed_shape"}

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        if layout.space.dimension == 3:
            raise items[0].error("'deflected-shape' is for plane structures")
        return cls()

    def wanted(self) -> Wanted:
        return Wanted(all_forces=True, formulas=True)

    def asking(self, words: Vocabulary) -> Asking:
        return Asking(sentence=words.say("question.deflected-shape"))

    def sections(self, narrator: Narrator, solution: Solution) -> Iterator[Section]:
        words, shape = narrator.words, shape_of(solution)
        groups: list[Group] = [(Paragraph(_remarks(words, solution, shape)),)]
        if load := unit_load(solution.system, solution.values, shape):
            groups += _by_unit_load(words, load)
        draw = partial(deflected_figure, words.system, words.style, shape, solution.values)
        yield Section(
            (Panel(tuple(groups), Figure(draw, words.say("describe.deflected"))),), words.say("title.deflected")
        )

    def data(self, solution: Solution) -> Json:
        problem, shape = solution.problem, shape_of(solution)
        joints = {joint_text(problem, joint): {"x": at.real, "y": at.imag} for joint, at in shape.joints.items()}
        symbols = {name: float(value) for name, value in problem.symbols.items()}
        stiffness = {"EA": shape.axial_stiffness, "EI": 1.0}
        return {"deflected_shape": stiffness | {"symbols": symbols, "largest": shape.largest, "joints": joints}}


@lru_cache(maxsize=1)
def shape_of(solution: Solution) -> Deflection:
    """The deflected shape. It is cached, since a page may be narrated twice."""
    return deflection(solution.system, solution.values, solution.segments)


def _remarks(words: Vocabulary, solution: Solution, shape: Deflection) -> Text:
    problem, say = words.problem, words.say
    size = own_letter(problem, "d", "D")
    ratio = t.equals(_EA, t.Fraction(t.row(t.Number(str(SLENDERNESS**2)), _EI), t.raised(size, 2)))
    sliding, idle = _sliding_rollers(solution, shape), _idle_bars(words, solution)
    hinges = [t.Name(joint) for joint in problem.shared_joints]
    return run_on(
        say("deflected.bodies" if problem.bodies else "deflected.truss", EA=_EA, EI=_EI, ratio=ratio, d=size),
        say("deflected.bars") if problem.members else (),
        say("deflected.idle", bars=idle) if idle else (),
        say("deflected.sliding", joints=sliding) if sliding else (),
        say("deflected.hinges", joints=hinges) if hinges else (),
        say("deflected.symbolic") if problem.symbols else (),
    )


def _sliding_rollers(solution: Solution, shape: Deflection) -> list[Math]:
    rollers = [support.joint for support in solution.problem.supports if len(support.lines) == 1]
    return [t.Name(joint) for joint in rollers if abs(shape.joints[joint]) > _VISIBLE * shape.largest]


def _idle_bars(words: Vocabulary, solution: Solution) -> list[Math]:
    bars = [unknown for unknown in solution.values if unknown.kind is UnknownKind.BAR and not unknown.body]
    return [words.bar(bar) for bar in bars if not solution.values[bar]]


def _by_unit_load(words: Vocabulary, load: UnitLoad) -> list[Group]:
    problem, say, style = words.problem, words.say, words.style
    real, unit, length = (own_letter(problem, *letters) for letters in ("FN", "fn", "Lℓ"))
    product, fine = t.row(real, unit, length), style.finer(1)
    units = (problem.units.force, "", problem.units.length, problem.units.of("moment"))
    names = zip((real, unit, length, product), units, strict=True)
    header = tuple((name, f" ({text})" if text and not problem.symbols else "") for name, text in names)
    rows = tuple(
        (
            (words.bar(row.bar),),
            *((fine.result(value),) for value in (row.force, row.unit_force, row.length, row.product)),
        )
        for row in load.rows
        if row.product
    )
    way = words.arrow(load.direction)
    text = say("deflected.unit-load", joint=t.Name(load.joint), way=way, f=unit, F=real)
    movement = own_letter(problem, "δ", "Δ")
    name: Math = t.Name(movement.base, load.joint)
    answer = t.row(t.equals(name, t.Fraction(style.quantity(load.total, "moment"), _EA)), t.SPACE, way)
    formula = t.equals(name, t.Fraction(t.row(t.SUM, product), _EA))
    table = Table((say("table.member"), *header), rows, "lrrrr")
    return [(Paragraph(text),), (table,), tuple(solved(words, formula, Outcome(answer)))]
