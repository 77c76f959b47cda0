"""The problem as it is set: its words and its figure."""

from collections.abc import Iterator, Sequence
from functools import partial

from tutor.composition.particulars import description, given_values, joint_table, particulars
from tutor.elements.element import Element
from tutor.elements.support import SupportElement
from tutor.figures.structure import problem_figure
from tutor.narration.document import Block, Figure, Panel, Paragraph, Text
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.questions.question import Question
from tutor.statics.forces import FreeBody


def statement(words: Vocabulary, *more: Block, cuts: Sequence[tuple[str, FreeBody]] = ()) -> Panel:
    """`cuts` are the sections to be shown on a truss, by their letters."""
    blocks: list[Block] = list(_paragraphs(words))
    if table := joint_table(words):
        blocks.append(table)
    draw = partial(problem_figure, words.system, words.style, cuts=cuts)
    figure = Figure(draw, description(words, in_full=True), essential=True, unsaid=description(words, in_full=False))
    return Panel(tuple((block,) for block in (*blocks, *more)), figure, text_first=True)


def _paragraphs(words: Vocabulary) -> Iterator[Paragraph]:
    """The author's statement and what it leaves out; or else one that is written from the data."""
    own = [" ".join(part.split()) for part in words.problem.statement.split("\n") if part.strip()]
    yield from (Paragraph((part,)) for part in own)
    if not own:
        yield Paragraph(run_on(_setting(words), particulars(words), _question(words), _shear_sign(words)))
    elif extra := run_on(given_values(words), particulars(words), _shear_sign(words)):
        yield Paragraph(extra)


def _shear_sign(words: Vocabulary) -> Text:
    problem = words.problem
    is_unusual = problem.conventions.shear == "up" and problem.dimension == 2
    return (
        words.say("statement.shear-up") if is_unusual and (problem.wanted.diagrams or problem.wanted.sections) else ()
    )


def _setting(words: Vocabulary) -> Text:
    problem, say = words.problem, words.say
    groups: dict[str, list[SupportElement]] = {}
    for support in problem.each(SupportElement):
        groups.setdefault(support.sentence(problem), []).append(support)
    # A support that has no word for it needs an "and" of its own, so it goes last.
    in_order = sorted(groups.values(), key=lambda alike: not alike[0].types)
    held = [clause for alike in in_order for clause in alike[0].holding(words, alike)]
    opening = say("statement.held" if held else "statement.loose", structure=words.noun, supports=held)
    return run_on(opening, *(element.setting(words) for element in problem.each(Element)))


def _question(words: Vocabulary) -> Text:
    if not words.problem.loaded:
        return words.say("question.classify")
    askings = [question.asking(words) for question in words.problem.each(Question)]
    things = [asking.thing for asking in sorted(askings, key=lambda asking: asking.place) if asking.thing]
    bars = [bar for asking in askings for bar in asking.members]
    find = words.say("question.find-senses" if bars else "question.find", items=things, members=bars)
    return run_on(find if things else (), *(asking.sentence for asking in askings))
