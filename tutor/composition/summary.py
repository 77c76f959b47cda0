"""The closing tables, and the structure drawn with its forces."""

from collections.abc import Mapping, Sequence
from functools import partial

from tutor.exact import Exact
from tutor.figures.structure import results_figure
from tutor.narration.descriptions import results_description
from tutor.narration.document import Block, Figure, Group, Panel, Paragraph, Section, Table, Text
from tutor.narration.phrases import joined, run_on
from tutor.narration.vocabulary import Vocabulary, as_math
from tutor.notation import tree as t
from tutor.notation.inclines import incline, is_oblique
from tutor.notation.senses import name
from tutor.questions.answers import Answer, ForceAnswer, NamedAnswer
from tutor.questions.question import Question, Recap
from tutor.questions.solve import answers_of
from tutor.solving.solution import Solution
from tutor.solving.steps import StepKind
from tutor.statics.forces import FreeBody, Unknown, UnknownKind

_MOST_IN_A_LINE = 6  # members; more are given in a table and on the truss
_FEW_HINGES = 2  # with more, the answers leave out their idle horizontal forces


def summary(words: Vocabulary, solution: Solution) -> Section:
    problem, say = words.problem, words.say
    bars = [] if problem.bodies else [bar for bar in words.system.of_kind(UnknownKind.BAR) if bar in solution.values]
    source: list[Group] = [(Paragraph(say("summary.source", source=problem.source)),)] if problem.source else []
    if words.brief and len(set(bars) & set(solution.asked)) <= _MOST_IN_A_LINE:
        return Section((Panel((*_in_a_line(words, solution), *source)),))
    blocks, figure = _in_blocks(words, solution), None
    if bars:
        signs = {bar: problem.assumptions.sign(solution.values[bar]) for bar in bars}
        draw = partial(results_figure, words.system, words.style, solution.values, signs)
        figure = Figure(draw, results_description(words, solution.values, bars))
        blocks.append(Paragraph(_legend(words, signs)))
    title = say("brief.answers-title" if words.brief else "title.summary")
    return Section((Panel((*((block,) for block in blocks), *source), figure),), title)


def _legend(words: Vocabulary, signs: Mapping[Unknown, int | None]) -> Text:
    say, group = words.say, "brief" if words.brief else "summary"
    unit = "" if words.style.symbolic else words.problem.units.force
    return run_on(
        say(f"{group}.legend-unit" if unit else f"{group}.legend", unit=unit),
        say("summary.dashed") if 0 in signs.values() else (),
        say("summary.unfound") if len(signs) < len(words.problem.members) else (),
    )


def _recaps(words: Vocabulary, solution: Solution, *, in_a_line: bool) -> list[Recap]:
    return [question.recap(words, solution, in_a_line=in_a_line) for question in solution.problem.each(Question)]


def _named(words: Vocabulary, answers: Sequence[Answer]) -> list[Text]:
    return [(t.equals(a.symbol, as_math(a.shown(words))),) for a in answers if isinstance(a, NamedAnswer)]


def _in_a_line(words: Vocabulary, solution: Solution) -> list[Group]:
    """What was asked, without the formulas that each segment's step has boxed."""
    say, answers, recaps = words.say, answers_of(solution), _recaps(words, solution, in_a_line=True)
    forces, named = _forces_in_a_line(solution, answers), _named(words, answers)
    hinges = [unknown for unknown in forces if unknown.kind is UnknownKind.PIN]
    tables, apart = list[Block](), list[Group]()
    for recap in recaps:
        if recap.heading:
            apart.append((recap.heading, *recap.tables))
        else:
            tables += recap.tables
    remarks = run_on(*(recap.remark for recap in recaps))
    if hinges and len(forces) > _MOST_IN_A_LINE:
        others = _in_a_row([*_results(words, solution, [u for u in forces if u not in hinges]), *named])
        at_hinges = Paragraph(_in_a_row(_results(words, solution, hinges)), say("brief.hinge-forces"))
        reactions: list[Group] = [(Paragraph(run_on(others, remarks), say("summary.reactions")),)] if others else []
        return [*reactions, (at_hinges, *tables), *apart]
    text = run_on(_in_a_row([*_results(words, solution, forces), *named]), remarks)
    if not text and not tables:
        return apart
    lead = _lead(solution, forces, has_more=bool(named or tables), has_notes=bool(remarks or apart))
    return [(Paragraph(text, say(lead)), *tables), *apart]


def _forces_in_a_line(solution: Solution, answers: Sequence[Answer]) -> list[Unknown]:
    """Reactions, then members in the order asked, then a beam's hinge forces. A frame's pins have a table."""
    problem, asked = solution.problem, {answer.unknown for answer in answers if isinstance(answer, ForceAnswer)}
    order = {f"F_{member}": i for i, member in enumerate(problem.wanted.members, 1)}
    bars = sorted(solution.bars_of_note, key=lambda bar: order.get(bar.name, 0))
    reactions = [unknown for unknown in solution.system.of_kind(UnknownKind.REACTION) if unknown in asked]
    hinges = [unknown for unknown in solution.system.of_kind(UnknownKind.PIN) if unknown in asked]
    if len(problem.shared_joints) > _FEW_HINGES:
        hinges = [unknown for unknown in hinges if solution.values[unknown] or unknown.subscript != "x"]
    return [*reactions, *bars, *hinges] if problem.kind == "beam" else [*reactions, *bars]


def _lead(solution: Solution, forces: Sequence[Unknown], *, has_more: bool, has_notes: bool) -> str:
    are_reactions = bool(forces) and all(unknown.kind is UnknownKind.REACTION for unknown in forces)
    if solution.segments and are_reactions and not has_more:  # beside diagrams, these are not all the answers
        return "summary.reactions"
    return "brief.answer" if len(forces) == 1 and not (has_more or has_notes) else "brief.answers"


def _in_a_row(results: Sequence[Text], gap: str = "\u2003") -> Text:
    return (*joined(results, "," + gap), ".") if results else ()


def _in_blocks(words: Vocabulary, solution: Solution) -> list[Block]:
    say, values, blocks = words.say, solution.values, list[Block]()
    found = [unknown for unknown in words.system.of_kind(UnknownKind.REACTION) if unknown in values]
    if reactions := [_answer(words, unknown, values[unknown]) for unknown in found]:
        blocks.append(Paragraph(_in_a_row(reactions, "  "), say("summary.reactions")))
    if rows := tuple(((words.bar(bar),), *_force_and_sense(words, bar, values[bar])) for bar in solution.bars_of_note):
        table = Table((say("table.member"), say("table.force"), say("table.sense")), rows, "lrl")
        blocks.append(_narrow_table(words, solution) or table)
    if named := _named(words, answers_of(solution)):
        blocks.append(Paragraph(_in_a_row(named)))
    for recap in _recaps(words, solution, in_a_line=False):
        blocks += [Paragraph(recap.remark), *recap.tables] if recap.remark else recap.tables
    return blocks


def _results(words: Vocabulary, solution: Solution, forces: Sequence[Unknown]) -> list[Text]:
    """A hinge force is given on the piece that it was found from, as it was in its box."""
    bodies = {unknown: step.body for step in solution.steps if step.kind is StepKind.PART for unknown, _ in step.found}
    bodies = {unknown: body for unknown, body in bodies.items() if not unknown.superscript}
    return [_answer(words, u, solution.values[u], bodies.get(u)) for u in forces]


def _answer(words: Vocabulary, unknown: Unknown, value: Exact, body: FreeBody | None = None) -> Text:
    """A sloping reaction comes with its angle."""
    line, stated = words.line_of(unknown).vector, (t.equals(name(unknown), words.stated(unknown, value, body)),)
    if unknown.kind is not UnknownKind.REACTION or not value or words.problem.dimension == 3 or not is_oblique(line):
        return stated
    if words.mark(unknown, 1, None) is None:  # which way it leans depends on the symbols
        return stated
    angle = incline(line, words.style, as_angle=True).angle
    return run_on(stated, words.say("mark.at-an-angle", angle=angle) if angle else ())


def _narrow_table(words: Vocabulary, solution: Solution) -> Table | None:
    """A table with (T) or (C) beside each force, so that several columns of members fit beside the figure."""
    values = {bar: solution.values[bar] for bar in solution.bars_of_note}
    if not words.brief or any(words.problem.assumptions.sign(value) is None for value in values.values()):
        return None
    rows = tuple(((words.bar(bar),), (words.stated(bar, value),)) for bar, value in values.items())
    return Table((words.say("table.member"), words.say("table.force")), rows, "lr")


def _force_and_sense(words: Vocabulary, bar: Unknown, value: Exact) -> tuple[Text, Text]:
    sign = words.problem.assumptions.sign(value)
    size = (words.style.quantity(value * (sign or 1), "force"),)
    if sign is None:
        return size, words.say("summary.tension-if", condition=words.condition(value))
    return size, words.say({1: "summary.tension", -1: "summary.compression", 0: "summary.zero"}[sign])
