"""Mark a whole piece of work, and say what is still to be found."""

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.errors import TutorError
from tutor.marking.marker import Examiner, Marker
from tutor.marking.marks import Mark, Report
from tutor.marking.notebook import Notebook
from tutor.marking.places import at_joint
from tutor.marking.truth import Quantity, Truth
from tutor.rendering.plain import inline
from tutor.rendering.segments import span
from tutor.statics.forces import Unknown

MAX_LINES = 5000
_SECOND_THOUGHTS = 8


@dataclass(frozen=True)
class Marked:
    report: Report
    notebook: Notebook


def mark_work(examiner: Examiner, text: str) -> Marked:
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if len(lines) > MAX_LINES:
        raise TutorError(f"the work has more than {MAX_LINES:,} lines")
    strict, tried = frozenset[int](), set[int]()
    marks, notebook = _one_pass(examiner, lines, strict)
    # A sense was inferred to make a line true. If what follows goes against it, the line had a sign wrong after all.
    while len(tried) < _SECOND_THOUGHTS and (
        doubt := next((d for d in _doubts(marks) if d[0].line not in tried), None)
    ):
        tried.add(doubt[0].line)
        again, other = _one_pass(examiner, lines, strict | {doubt[0].line})
        cleared = all(mark.verdict != "wrong" for mark in again if mark.line == doubt[1].line)
        if cleared and _wrong(again) <= _wrong(marks):
            marks, notebook, strict = again, other, strict | {doubt[0].line}
    missing = tuple(dict.fromkeys(_title(examiner, quantity) for quantity in still_wanted(examiner.truth, notebook)))
    return Marked(Report(tuple(marks), missing), notebook)


def _one_pass(examiner: Examiner, lines: list[str], strict: frozenset[int]) -> tuple[list[Mark], Notebook]:
    marker = Marker(examiner, strict)
    return [marker.mark(number, line) for number, line in enumerate(lines, 1) if line.strip()], marker.notebook


def _wrong(marks: list[Mark]) -> int:
    return sum(mark.verdict == "wrong" for mark in marks)


def _doubts(marks: list[Mark]) -> Iterator[tuple[Mark, Mark]]:
    for i, later in enumerate(marks):
        for earlier in marks[max(0, i - 12) : i][::-1] if later.verdict == "wrong" else ():
            if earlier.outcome.inferred and earlier.outcome.quantities & later.outcome.quantities:
                yield earlier, later


def is_found(notebook: Notebook, quantity: Quantity) -> bool:
    return quantity in notebook.beliefs and notebook.beliefs[quantity].right


def found_unknowns(truth: Truth, notebook: Notebook) -> set[Unknown]:
    """Those with a right value; an oblique force also counts once all its components have one."""
    found = {unknown for unknown, quantity in truth.unknowns.items() if is_found(notebook, quantity)}
    parts = [quantity.of for quantity in notebook.beliefs if quantity.of and is_found(notebook, quantity)]
    whole = {force.unknown for force in parts if force.unknown and parts.count(force) == truth.problem.dimension}
    return found | {unknown for unknown in whole if unknown.kind != "bar" or truth.problem.bodies}


def still_wanted(truth: Truth, notebook: Notebook) -> Iterator[Quantity]:
    """A reaction that is plainly zero need not be written, and one piece's force serves for a pin."""
    found = found_unknowns(truth, notebook) | {unknown for unknown in truth.evident if unknown.kind != "bar"}
    pins = {(unknown.joints, unknown.subscript) for unknown in found if unknown.kind == "pin"}
    for unknown in truth.asked:
        if unknown not in found and not (unknown.kind == "pin" and (unknown.joints, unknown.subscript) in pins):
            yield truth.unknowns[unknown]
    for joint in truth.problem.find.sections:
        for setting in at_joint(truth, joint):
            for quantity in (truth.internal(setting.where, key, setting.low) for key in setting.where.forces):
                value = quantity.value(truth.worlds[0])
                twins = (truth.internal(s.where, quantity.key, s.low) for s in at_joint(truth, joint))
                if abs(value) > 1e-9 and not any(
                    is_found(notebook, q) and abs(q.value(truth.worlds[0]) - value) < 1e-9 for q in twins
                ):
                    yield quantity
    for where in truth.segments if truth.problem.find.diagrams else ():
        functions = (truth.internal(where, key) for key, function in where.forces.items() if function)
        yield from (quantity for quantity in functions if not is_found(notebook, quantity))


def _title(examiner: Examiner, quantity: Quantity) -> str:
    if quantity.unknown or quantity.where is None:
        return quantity.unknown.name if quantity.unknown else inline(quantity.math)
    if quantity.at is not None:
        return (
            f"{quantity.key}({quantity.at(examiner.truth.worlds[0]):.6g})"
            if not examiner.truth.problem.symbols
            else f"{quantity.key} at the section"
        )
    path = "".join(quantity.where.segment.edge.path) + ", " if examiner.truth.problem.kind == "frame" else ""
    return f"{quantity.key} ({path}{inline(span(examiner.feedback.words, quantity.where))})"
