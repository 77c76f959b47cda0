"""The closing tables, and the structure drawn with its forces."""

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.exact import AXES, Exact
from tutor.figures.structure import results_figure
from tutor.narration.descriptions import results_description
from tutor.narration.document import Block, Figure, Group, Panel, Paragraph, Section, Table, Text
from tutor.narration.phrases import Field, joined, run_on
from tutor.narration.segments import internal_table, live_forces
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.inclines import incline, is_oblique
from tutor.notation.senses import name
from tutor.notation.tree import Math
from tutor.solving.bending import Internal
from tutor.solving.results import pin_forces
from tutor.solving.solution import Solution
from tutor.solving.steps import StepKind
from tutor.statics.forces import FreeBody, Unknown, UnknownKind

_MOST_IN_A_LINE = 6  # members; more are given in a table and on the truss
_FEW_HINGES = 2  # with more, the answers leave out their idle horizontal forces
_SENSES = {1: "T", -1: "C", 0: "0", None: ""}


def summary(words: Vocabulary, solution: Solution) -> Section:
    problem, say = words.problem, words.say
    bars = [
        u for u in words.system.unknowns if u.kind is UnknownKind.BAR and u in solution.values and not problem.bodies
    ]
    source: list[Block] = [Paragraph(say("summary.source", source=problem.source))] if problem.source else []
    if words.brief and len(set(bars) & set(solution.asked)) <= _MOST_IN_A_LINE:
        return Section((Panel((*_in_a_line(words, solution), *((block,) for block in source))),))
    blocks, figure = answer_blocks(words, solution), None
    if bars:
        senses = {bar: _SENSES[problem.assumptions.sign(solution.values[bar])] for bar in bars}
        draw = partial(results_figure, words.system, words.style, solution.values, senses)
        figure = Figure(draw, results_description(words, solution.values, bars))
        unit = problem.units.force if not words.style.symbolic else ""
        group = "brief" if words.brief else "summary"
        legend = say(f"{group}.legend-unit" if unit else f"{group}.legend", unit=unit)
        unfound = say("summary.unfound") if len(bars) < len(problem.members) else ()
        blocks.append(Paragraph(run_on(legend, say("summary.dashed") if "0" in senses.values() else (), unfound)))
    title = say("brief.answers-title" if words.brief else "title.summary")
    return Section((Panel(tuple((block,) for block in (*blocks, *source)), figure),), title)


def _in_a_line(words: Vocabulary, solution: Solution) -> list[Group]:
    """What was asked, without the formulas that each segment's step has boxed."""
    say, values, asked = words.say, solution.values, set(solution.asked)
    is_a_beam = words.problem.kind == "beam"
    wanted = [
        u for u in words.system.unknowns if u in values and (u in asked or (u.kind is UnknownKind.BAR and u.body))
    ]
    is_short = len(words.problem.shared_joints) <= _FEW_HINGES
    pinned = [
        u for u in wanted if u.kind is UnknownKind.PIN and is_a_beam and (is_short or values[u] or u.subscript != "x")
    ]
    order = {f"F_{member}": i for i, member in enumerate(words.problem.find.members, 1)}
    forces = [*(u for u in wanted if u.kind is not UnknownKind.PIN), *pinned]
    forces.sort(
        key=lambda unknown: (
            unknown.kind is not UnknownKind.REACTION,
            unknown.kind is UnknownKind.PIN,
            order.get(unknown.name, 0),
        )
    )
    pins = () if is_a_beam else tuple(_pins(words, solution))
    sections = _internal(words, solution.sections, "table.section")
    if pinned and len(forces) > _MOST_IN_A_LINE:
        reactions = Paragraph(
            _results(words, solution, [u for u in forces if u not in pinned]), say("summary.reactions")
        )
        hinges = Paragraph(_results(words, solution, pinned), say("brief.hinge-forces"))
        return [*([(reactions,)] if reactions.text else []), (hinges, *sections)]
    zero = _zero_force(words, solution)
    text = run_on(_results(words, solution, forces), zero)
    lead = "brief.answer" if len(forces) == 1 and not (zero or pins or sections) else "brief.answers"
    # Beside diagrams, the reactions are not all the answers.
    if (
        solution.segments
        and forces
        and not sections
        and all(unknown.kind is UnknownKind.REACTION for unknown in forces)
    ):
        lead = "summary.reactions"
    opening: list[Group] = [(Paragraph(text, say(lead)), *sections)] if text or sections else []
    pin_table: list[Group] = [(Paragraph(_about_pins(words), say("brief.pin-forces")), *pins)] if pins else []
    return [*opening, *pin_table]


def _about_pins(words: Vocabulary) -> Text:
    """No step finds the force at a pin that joins only a piece and a two-force member."""
    problem, system = words.problem, words.system
    plain = {joint for joint in problem.shared_joints if joint not in system.on}
    bars = [name(bar) for bar in system.of_kind(UnknownKind.BAR) if plain.intersection(bar.joints)]
    fields: dict[str, Field] = {"forces": words.say.listed(bars, "word.or"), "x": t.Name("x"), "y": t.Name("y")}
    is_due = bars and problem.dimension == 2
    return run_on(words.say("brief.pins"), words.say("brief.pins-of-bars", **fields) if is_due else ())


def _results(words: Vocabulary, solution: Solution, forces: Sequence[Unknown]) -> Text:
    """A hinge force is given on the piece that it was found from, as it was in its box."""
    bodies = {unknown: step.body for step in solution.steps if step.kind is StepKind.PART for unknown, _ in step.found}
    bodies = {unknown: body for unknown, body in bodies.items() if not unknown.superscript}
    results: list[Text] = [_answer(words, u, solution.values[u], bodies.get(u)) for u in forces]
    return (*joined(results, ",\u2003"), ".") if results else ()


def _answer(words: Vocabulary, unknown: Unknown, value: Exact, body: FreeBody | None = None) -> Text:
    """A sloping reaction comes with its angle."""
    line, stated = words.line_of(unknown).vector, (t.equals(name(unknown), words.stated(unknown, value, body)),)
    if unknown.kind is not UnknownKind.REACTION or not value or words.problem.dimension == 3 or not is_oblique(line):
        return stated
    if words.mark(unknown, 1, None) is None:  # which way it leans depends on the symbols
        return stated
    angle = incline(line, words.style, as_angle=True).angle
    return run_on(stated, words.say("mark.at-an-angle", angle=angle) if angle else ())


def _zero_force(words: Vocabulary, solution: Solution) -> Text:
    if not words.problem.find.zero_force:
        return ()
    idle = [words.bar(bar) for bar in _bars(words, solution) if not solution.values[bar]]
    return words.say("summary.zero-force", bars=idle) if idle else words.say("summary.no-zero-force")


def _bars(words: Vocabulary, solution: Solution) -> list[Unknown]:
    asked = set(solution.asked)
    return [
        u
        for u in words.system.unknowns
        if u in solution.values and u.kind is UnknownKind.BAR and (u in asked or u.body)
    ]


def answer_blocks(words: Vocabulary, solution: Solution) -> list[Block]:
    say, values = words.say, solution.values
    found = [unknown for unknown in words.system.unknowns if unknown in values]
    reactions = [_answer(words, u, values[u]) for u in found if u.kind is UnknownKind.REACTION]
    blocks: list[Block] = [Paragraph((*joined(reactions, ",  "), "."), say("summary.reactions"))] if reactions else []
    if rows := tuple(((words.bar(bar),), *_force_and_sense(words, bar, values[bar])) for bar in _bars(words, solution)):
        table = Table((say("table.member"), say("table.force"), say("table.sense")), rows, "lrl")
        blocks.append(_narrow(words, solution) or table)
    if text := _zero_force(words, solution):
        blocks.append(Paragraph(text))
    segments = solution.segments if words.problem.find.diagrams else ()
    internal = [*_internal(words, solution.sections, "table.section"), *_internal(words, segments, "table.segment")]
    return [*blocks, *_pins(words, solution), *internal]


def _narrow(words: Vocabulary, solution: Solution) -> Table | None:
    """With (T) or (C) beside each force, so that several columns of members fit beside the figure."""
    values = {bar: solution.values[bar] for bar in _bars(words, solution)}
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


def _pins(words: Vocabulary, solution: Solution) -> Iterator[Block]:
    say, style, axes = words.say, words.style, "xyz"[: words.problem.dimension]
    rows = []
    for pin in pin_forces(solution) if words.problem.find.pins else []:
        size = pin.force.length()
        sure = words.problem.assumptions.sign(size) is not None
        resultant = style.quantity(size, "force") if sure else t.row(t.Sign("|"), style.result(size), t.Sign("|"))
        parts = ((_component(words, getattr(pin.force, axis), axis),) for axis in axes)
        rows.append(((t.Name(pin.joint),), words.body(pin.body), *parts, (resultant,)))
    if rows:
        header = (say("table.pin"), say("table.on"), *((t.Name("F", axis),) for axis in axes), say("table.resultant"))
        yield Table(header, tuple(rows), "ll" + "r" * (len(axes) + 1))


def _component(words: Vocabulary, value: Exact, axis: str) -> Math:
    sign = words.problem.assumptions.sign(value)
    if not sign or not words.brief or words.problem.dimension == 3:
        return words.style.quantity(value, "force")
    return t.row(words.style.quantity(value * sign, "force"), t.SPACE, words.arrow(AXES[axis] * sign))


def _internal(words: Vocabulary, cuts: Sequence[Internal], title: str) -> list[Block]:
    return [internal_table(words, cuts, title)] if cuts and (cuts[0].cut.joint or live_forces(cuts)) else []
