"""The steps of the zero-load test."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from tutor.exact import ONE
from tutor.figures.sketch import ShownSum
from tutor.narration.document import Panel, Paragraph, Section, SumRow, Text, sums, text_panel
from tutor.narration.narrator import Narrator
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t
from tutor.notation.senses import name
from tutor.notation.terms import Writer
from tutor.notation.working import with_values
from tutor.solving.zero_load import Balance, ZeroLoadTest


def zero_load_sections(words: Vocabulary, test: ZeroLoadTest) -> Iterator[Section]:
    say, narrator = words.say, Narrator(words, is_a_trial=True)
    narrator.values[test.bar] = ONE
    steps = narrator.sections(test.steps)
    taken = [step.body for step in test.steps]
    for body, group in groupby(test.balances, key=lambda balance: balance.body):
        panel = _balances(narrator, list(group))
        if body in taken:
            steps[taken.index(body)] = _continued(steps[taken.index(body)], panel)
        else:
            steps.append(narrator.numbered(say("title.joint", joint=t.Name(body.joint)), [panel]))
    start = t.equals(name(test.bar), words.stated(test.bar, ONE))
    signs = say("zero-load.signs", way=say(f"way.{words.problem.conventions.assume}"))
    why = run_on(say("zero-load.why", start=start), signs if words.brief else ())
    yield Section((text_panel(Paragraph(why)),), say("zero-load.title"))
    yield from steps
    yield Section((text_panel(Paragraph(_verdict(words, test), say("zero-load.lead"))),))


def _verdict(words: Vocabulary, test: ZeroLoadTest) -> Text:
    say = words.say
    if test.is_critical:
        return say("zero-load.critical")
    return run_on(
        say("zero-load.fails", joint=t.Name(test.balances[0].body.joint), force=name(test.bar)),
        say("zero-load.rest", joints=[t.Name(joint) for joint in test.remaining]) if test.remaining else (),
        say("zero-load.stable"),
    )


def _continued(step: Section, more: Panel) -> Section:
    """Under the figure that the step has already."""
    *earlier, last = step.panels
    return replace(
        step, panels=(*earlier, replace(last, groups=(*last.groups, *more.groups), figure=last.figure or more.figure))
    )


def _balances(narrator: Narrator, balances: list[Balance]) -> Panel:
    """The sums at one joint that are left over once its forces are known."""
    words, body = narrator.words, balances[0].body
    writer, rows, readings = Writer(narrator.board(body), body), list[SumRow](), list[ShownSum]()
    for balance in balances:
        forces = [force for force in body.forces if balance.sum.of(force)]
        terms = with_values(writer.finer(1), balance.sum, forces)
        ending = t.row(t.Sign("≠"), t.NOUGHT) if balance.rest else t.row(t.SPACE, t.Sign("✓"))
        principle = words.sum_of(balance.sum, balance.sum.axis_name or "")
        rows.append(
            SumRow(t.row(principle, t.Sign(":")), t.row(t.equals(terms, words.style.result(balance.rest)), ending))
        )
        readings.append(ShownSum(balance.sum, writer.terms(balance.sum, forces)))
    return Panel(((Paragraph(words.say("zero-load.known")), sums(*rows)),), narrator.figure(writer, readings))
