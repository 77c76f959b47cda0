"""A problem alone as JSON: its statement, and its figure in words."""

from tutor.composition.particulars import joint_table
from tutor.composition.statement import statement
from tutor.formats.json_data import dumps, heading
from tutor.formats.plain import plain
from tutor.model.problem import Problem
from tutor.narration.document import Paragraph
from tutor.narration.phrases import Phrases
from tutor.narration.vocabulary import Vocabulary
from tutor.statics.system import System


def problem_json(problem: Problem, say: Phrases) -> str:
    words = Vocabulary(System(problem), say)
    panel = statement(words)
    paragraphs = [plain(block.text) for group in panel.groups for block in group if isinstance(block, Paragraph)]
    if table := joint_table(words):
        paragraphs += [plain(say("describe.joint", joint=joint, place=place)) for joint, place in table.rows]
    figure = plain(panel.figure.description) if panel.figure else ""
    return dumps(heading(problem) | {"statement": "\n".join(paragraphs), "figure": figure})
