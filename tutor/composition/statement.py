"""The problem as it is set: its words and its figure."""

from collections.abc import Sequence
from functools import partial

from tutor.composition.particulars import description, given_values, joint_table, particulars
from tutor.elements.element import Element
from tutor.elements.support import SupportElement
from tutor.figures.structure import problem_figure
from tutor.narration.document import Block, Figure, Panel, Paragraph, Text
from tutor.narration.phrases import run_on
from tutor.narration.vocabulary import Vocabulary
from tutor.notation.tree import Math
from tutor.statics.forces import FreeBody


def statement(words: Vocabulary, *more: Block, cuts: Sequence[tuple[str, FreeBody]] = ()) -> Panel:
    """`cuts` are the sections to be shown on a truss, by their letters."""
    problem, say = words.problem, words.say
    blocks: list[Block] = [
        Paragraph((" ".join(part.split()),)) for part in problem.statement.split("\n") if part.strip()
    ]
    facts = particulars(words)
    bends = problem.find.diagrams or problem.find.sections
    signs = say("statement.shear-up") if bends and problem.conventions.shear == "up" and problem.dimension == 2 else ()
    if not blocks:
        blocks = [Paragraph(run_on(_setting(words), facts, _question(words), signs))]
    elif extra := run_on(given_values(words), facts, signs):
        blocks.append(Paragraph(extra))
    if table := joint_table(words):
        blocks.append(table)
    draw = partial(problem_figure, words.system, words.style, cuts=cuts)
    figure = Figure(draw, description(words, in_full=True), essential=True, unsaid=description(words, in_full=False))
    return Panel(tuple((block,) for block in (*blocks, *more)), figure, text_first=True)


def _question(words: Vocabulary) -> Text:
    problem, say, find = words.problem, words.say, words.problem.find
    if not problem.loaded:
        return say("question.classify")
    bars: list[Math] = [words.bar(words.system.named[f"F_{member}"]) for member in find.members]
    wanted = [
        find.reactions and say("question.reactions"),
        find.zero_force and say("question.zero-force"),
        find.pins and problem.shared_joints and say("question.hinges" if problem.kind == "beam" else "question.pins"),
        bars and say("question.all-members" if find.everything and len(bars) > 2 else "question.members", members=bars),
        find.sections and say("question.sections", joints=[words.joint(joint) for joint in find.sections]),
    ]
    items = [item for item in wanted if isinstance(item, tuple) and item]
    method = (
        say(f"question.by-{problem.method}")
        if problem.method in ("joints", "sections") and bars and not problem.bodies
        else ()
    )
    return run_on(
        say("question.find-senses" if bars else "question.find", items=items, members=bars) if items else (),
        method,
        say("question.diagrams") if find.diagrams else (),
        say("question.deflected-shape") if find.deflected_shape else (),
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
