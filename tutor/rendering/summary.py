"""The closing tables, and the structure drawn with its forces."""

from collections.abc import Iterator
from functools import partial

from tutor.exact import Exact
from tutor.figures.diagrams import page_sign
from tutor.figures.structure import results_figure
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.rendering.bending import section_name
from tutor.rendering.document import Block, Figure, Panel, Paragraph, Section, Table, Text
from tutor.rendering.phrases import joined
from tutor.rendering.segments import force_dimension, live_forces, span, stretch_name
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.results import pin_forces
from tutor.solving.solution import Solution
from tutor.statics.forces import Unknown

_SENSES = {1: "T", -1: "C", 0: "0", None: ""}


def summary(words: Vocabulary, solution: Solution) -> Section:
    problem, say = words.problem, words.say
    blocks, figure = answer_blocks(words, solution), None
    if bars := [u for u in words.system.unknowns if u.kind == "bar" and u in solution.values and not problem.bodies]:
        senses = {bar: _SENSES[problem.assumptions.sign(solution.values[bar])] for bar in bars}
        draw = partial(results_figure, words.system, words.style, solution.values, senses)
        figure = Figure(draw, say("describe.results"))
        unit = problem.units.force if not words.style.symbolic else ""
        blocks.append(Paragraph(say("summary.legend-unit" if unit else "summary.legend", unit=unit)))
    blocks += [Paragraph(say("summary.source", source=problem.source))] if problem.source else []
    return Section((Panel(tuple((block,) for block in blocks), figure),), say("title.summary"))


def answer_blocks(words: Vocabulary, solution: Solution) -> list[Block]:
    say, values = words.say, solution.values
    found = [unknown for unknown in words.system.unknowns if unknown in values]
    reactions = [(t.equals(name(u), words.stated(u, values[u])),) for u in found if u.kind == "reaction"]
    blocks: list[Block] = [Paragraph((*joined(reactions, ",  "), "."), say("summary.reactions"))] if reactions else []
    asked = set(solution.asked)
    bars = [unknown for unknown in found if unknown.kind == "bar" and (unknown in asked or unknown.body)]
    if rows := tuple(((words.bar(bar),), *_force_and_sense(words, bar, values[bar])) for bar in bars):
        blocks.append(Table((say("table.member"), say("table.force"), say("table.sense")), rows, "lrl"))
    if words.problem.find.zero_force:
        idle = [words.bar(bar) for bar in bars if not values[bar]]
        blocks.append(Paragraph(say("summary.zero-force", bars=idle) if idle else say("summary.no-zero-force")))
    return [*blocks, *_pins(words, solution), *_internal(words, solution)]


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
        parts = ((style.quantity(getattr(pin.force, axis), "force"),) for axis in axes)
        rows.append(((t.Name(pin.joint),), words.body(pin.body), *parts, (resultant,)))
    if rows:
        header = (say("table.pin"), say("table.on"), *((t.Name("F", axis),) for axis in axes), say("table.resultant"))
        yield Table(header, tuple(rows), "ll" + "r" * (len(axes) + 1))


def _internal(words: Vocabulary, solution: Solution) -> Iterator[Block]:
    say, style, problem = words.say, words.style, words.problem
    for cuts, title in (
        (solution.sections, "table.section"),
        (solution.segments * problem.find.diagrams, "table.segment"),
    ):
        if not cuts or not (keys := list(cuts[0].forces) if cuts[0].cut.joint else live_forces(cuts)):
            continue
        rows = []
        for where in cuts:
            label = (
                section_name(words, where)
                if where.cut.joint
                else (*stretch_name(where), ": " * bool(stretch_name(where)), span(words, where))
            )
            along = words.style_along(where.cut.body.within)
            rows.append((label, *((along.result(where.forces[key] * page_sign(problem, key)),) for key in keys)))
        units = [problem.units.of(force_dimension(key)) * (not style.symbolic) for key in keys]
        header = ((words.internal(key), f" ({unit})" * bool(unit)) for key, unit in zip(keys, units, strict=True))
        yield Table((say(title), *header), tuple(rows), "l" + "c" * len(keys))
