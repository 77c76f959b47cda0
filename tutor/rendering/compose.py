"""From a `Solution` to a `Document`."""

from collections.abc import Iterator

from tutor.rendering import opening
from tutor.rendering.bending import bending_sections
from tutor.rendering.deflected import deflected_section
from tutor.rendering.document import Document, Paragraph, Section
from tutor.rendering.narration import Narrator
from tutor.rendering.phrases import Phrases
from tutor.rendering.resultants import resultant_panel
from tutor.rendering.summary import summary
from tutor.rendering.vocabulary import Vocabulary
from tutor.solving.solution import Solution


def solution_document(solution: Solution, say: Phrases) -> Document:
    return Document(title_of(solution, say), tuple(solution_sections(solution, say)))


def title_of(solution: Solution, say: Phrases) -> str:
    return " ".join(solution.problem.title.split()) or say.word(f"title.{solution.problem.kind}")


def solution_sections(solution: Solution, say: Phrases) -> Iterator[Section]:
    words, found = Vocabulary(solution.system, say), solution.classification
    solved = solution.verdict == "determinate" and solution.problem.loaded
    argument = opening.determinacy(words, found)
    paragraphs = [Paragraph(argument, say("title.determinacy"))]
    paragraphs += [Paragraph(opening.plan(words, solution), say("title.plan"))] if solved else []
    yield Section((opening.statement(words, *paragraphs),))
    if solution.verdict != "determinate":
        yield opening.why_not(words, found)
    if not solved:
        return
    narrator = Narrator(words)
    if any(force.resultant for step in solution.steps for force in step.body.forces):
        yield narrator.numbered(say("title.resultants"), [resultant_panel(words)])
    yield from narrator.sections(solution.steps)
    yield from bending_sections(narrator, solution)
    if solution.deflection is not None:
        yield deflected_section(words, solution, solution.deflection)
    yield summary(words, solution)
