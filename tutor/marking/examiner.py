"""All that can be prepared for a problem before any work is seen."""

from pathlib import Path

from tutor.marking.diagnosis.candidates import Candidates
from tutor.marking.feedback import Feedback
from tutor.marking.judging.context import Context
from tutor.marking.judging.headings import Heading, heading_for
from tutor.marking.judging.notebook import Notebook
from tutor.marking.names.guesses import Guesses
from tutor.marking.names.lexicon import Lexicon
from tutor.marking.names.table import Names
from tutor.marking.reading.lines import statements_in
from tutor.marking.reading.statements import BodyHeading
from tutor.marking.truth import Truth
from tutor.model.problem import Problem
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary


class Examiner:
    """What marking needs of one problem. It keeps nothing of any student's, so one serves a whole class."""

    def __init__(self, problem: Problem, templates: Path | None = None) -> None:
        self.truth = Truth(problem)
        self.guesses = Guesses(Lexicon(self.truth))
        self.candidates = Candidates(self.truth)
        self.feedback = Feedback(Vocabulary(self.truth.system, Phrases(templates)), Phrases(templates, "feedback.yaml"))

    def blank_page(self) -> Context:
        notebook = Notebook(redraws=self.truth.problem.conventions.negatives == "redraw")
        return Context(self.truth, Names(self.guesses), notebook)

    def heading(self, line: str) -> Heading:
        """The free body that a line would take in hand."""
        bodies = [
            statement for statement in statements_in(line, Names(self.guesses)) if isinstance(statement, BodyHeading)
        ]
        return heading_for(bodies[0], self.truth) if bodies else Heading()
