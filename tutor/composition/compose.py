"""From a `Solution` to a `Document`."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from tutor.composition.statement import statement
from tutor.composition.summary import summary
from tutor.elements.element import Element
from tutor.exact import Exact
from tutor.figures.diagrams import beam_diagrams
from tutor.figures.exploded import exploded_figure
from tutor.narration.bending import bending_sections, convention_text
from tutor.narration.checking import with_check, with_other_side
from tutor.narration.descriptions import exploded_description
from tutor.narration.determinacy import brief_determinacy, determinacy, verdict_box, why_not
from tutor.narration.document import Block, Document, Figure, Panel, Paragraph, Section, text_panel
from tutor.narration.geometry import is_rounded_angle, slope_geometry, slopes_by_angle
from tutor.narration.narrator import Narrator
from tutor.narration.phrases import Phrases, run_on
from tutor.narration.plan import plan, signs
from tutor.narration.resultants import resultant_panel
from tutor.narration.vocabulary import Vocabulary, noun_of
from tutor.narration.zero_load import zero_load_sections
from tutor.notation.digits import has_long_surds, terminates
from tutor.notation.inclines import is_oblique
from tutor.questions.question import Question
from tutor.solving.other_side import other_side
from tutor.solving.solution import Solution
from tutor.solving.steps import StepKind
from tutor.solving.zero_load import zero_load_test

_MOST_REWORKED = 60  # steps


def solution_document(solution: Solution, say: Phrases) -> Document:
    return Document(title_of(solution, say), tuple(solution_sections(solution, say)))


def title_of(solution: Solution, say: Phrases) -> str:
    return " ".join(solution.problem.title.split()) or say.word(f"title.{noun_of(solution.problem)}")


def solution_sections(solution: Solution, say: Phrases) -> Iterator[Section]:
    in_decimals = any(map(has_long_surds, _results(solution)))
    words, found = Vocabulary(solution.system, say, in_decimals), solution.classification
    if not solution.is_worked:
        test = zero_load_test(solution.system, found)
        count = determinacy(words, found, with_verdict=test is None)
        yield Section((statement(words, Paragraph(count, say("title.determinacy"))),))
        if test is not None:
            yield from zero_load_sections(words, test)
        if solution.verdict != "determinate":
            yield why_not(words, found)
        if words.brief:
            yield Section((text_panel(verdict_box(words, found)),))
        return
    narrator = Narrator(words)
    steps = list(_steps(narrator, solution))  # first, since the opening speaks of their flips and shows their cuts
    angles = slopes_by_angle(words, narrator.measures)
    carried = narrator.carries_figures or int(any(map(is_rounded_angle, narrator.measures.slopes)))
    if words.brief and (carried or angles) and len(steps) <= _MOST_REWORKED:
        # One precision, and one way of giving each slope, read better than the best for each line.
        words = replace(words, carried=carried, by_angle=angles)
        words = words.carrying if solution.segments else words  # the formulas' figures, in every box
        narrator = Narrator(words)
        steps = list(_steps(narrator, solution))
    yield Section((statement(words, *_introduction(narrator, solution), cuts=tuple(narrator.cuts.items())),))
    if _is_taken_apart(solution):
        yield _exploded(words)
    yield from _with_ending(steps, summary(words, solution))


def _with_ending(steps: list[Section], ending: Section) -> list[Section]:
    """The steps and their summary. A line of answers goes beside a beam's tall diagrams, where there is room."""
    last = steps[-1].panels[-1] if steps else None
    if ending.title or last is None or last.figure is None or not _is_of_diagrams(last.figure):
        return [*steps, ending]
    groups = (*last.groups, *(group for panel in ending.panels for group in panel.groups))
    return [*steps[:-1], replace(steps[-1], panels=(*steps[-1].panels[:-1], replace(last, groups=groups)))]


def _is_of_diagrams(figure: Figure) -> bool:
    return isinstance(figure.draw, partial) and figure.draw.func is beam_diagrams


def _results(solution: Solution) -> Iterator[Exact]:
    yield from solution.values.values()
    if not solution.by_areas:
        yield from (force for where in solution.segments for force in where.forces.values())


def _introduction(narrator: Narrator, solution: Solution) -> list[Block]:
    words, say = narrator.words, narrator.say
    is_loaded_along = any(is_oblique(run.edge.tangent) and not run.load.projected for run in words.system.runs)
    geometry = slope_geometry(words, narrator.measures, with_lengths=is_loaded_along or bool(solution.segments))
    workings = [block for element in solution.problem.each(Element) for block in element.working(words)]
    if words.brief:
        return [*_brief_plan_and_signs(narrator, solution), *geometry, *workings]
    count = Paragraph(determinacy(words, solution.classification), say("title.determinacy"))
    return [count, Paragraph(plan(words, solution), say("title.plan")), *geometry, *workings]


def _brief_plan_and_signs(narrator: Narrator, solution: Solution) -> Iterator[Paragraph]:
    words, say = narrator.words, narrator.say
    is_rounded = not words.style.exact and any(not v.symbolic and not terminates(v) for v in solution.values.values())
    figures = say("brief.more-figures") if narrator.carries_figures or words.carried or is_rounded else ()
    count = brief_determinacy(words, solution.classification)
    yield Paragraph(run_on(count, plan(words, solution), figures), say("title.plan"))
    internal = convention_text(words, solution) if solution.sections or solution.segments else ()
    lines = say("brief.about-lines") if narrator.has_named_axes else ()
    if text := run_on(signs(words, solution, has_flips=narrator.flips > 0), lines, internal):
        yield Paragraph(text, say("brief.signs"))


def _is_taken_apart(solution: Solution) -> bool:
    problem = solution.problem
    has_pieces = len(problem.bodies) > 1 and any(step.kind is StepKind.PART for step in solution.steps)
    return problem.kind == "frame" and problem.dimension == 2 and has_pieces


def _exploded(words: Vocabulary) -> Section:
    figure = Figure(partial(exploded_figure, words.system, words.style), exploded_description(words))
    alone = dict.fromkeys(unknown.joints[0] for unknown in words.system.unknowns if unknown.superscript)
    why = words.say("apart.why-pins", joints=[words.joint(j) for j in alone]) if alone else words.say("apart.why")
    return Section((Panel(((Paragraph(why),),), figure),), words.say("apart.title"))


def _steps(narrator: Narrator, solution: Solution) -> Iterator[Section]:
    words = narrator.words
    if not words.brief and any(force.resultant for step in solution.steps for force in step.body.forces):
        yield narrator.numbered(words.say("title.resultants"), [resultant_panel(words)])
    steps = narrator.named_axes(solution.steps)
    sections = narrator.sections([step for step in steps if step.kind is not StepKind.CHECK])
    if steps and steps[-1].kind is StepKind.CHECK:
        sections = with_check(narrator, sections, steps[-1])
    elif words.brief and (other := other_side(solution)):
        sections = with_other_side(narrator, sections, other)
    yield from sections
    yield from bending_sections(narrator, solution)
    for question in solution.problem.each(Question):
        yield from question.sections(narrator, solution)
