"""A problem alone, as for an exam. Nothing is solved, so nothing can be given away."""

from tutor.composition.statement import statement
from tutor.model.problem import Problem
from tutor.narration.document import Document, Section
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary, noun_of
from tutor.statics.system import System


def problem_document(problem: Problem, say: Phrases) -> Document:
    title = " ".join(problem.title.split()) or say.word(f"title.{noun_of(problem)}")
    return Document(title, (Section((statement(Vocabulary(System(problem), say)),)),))
