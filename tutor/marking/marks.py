"""The mark on a line, and the report on a whole piece of work."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from tutor.formats.plain import plain
from tutor.marking.judging.findings import Slips, Verdict
from tutor.marking.judging.headings import Heading
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.truth import Quantity
from tutor.narration.document import Text
from tutor.narration.phrases import joined, run_on
from tutor.statics.forces import Force, FreeBody

FORMAT = 1
_DECIMALS = 4
_Judged = TypeVar("_Judged")


def worst(items: Sequence[_Judged], verdict_of: Callable[[_Judged], Verdict]) -> _Judged:
    return min(items, key=lambda item: list(Verdict).index(verdict_of(item)))


@dataclass(frozen=True)
class Outcome:
    """Of one statement."""

    verdict: Verdict
    read: Text = ()
    message: Text = ()
    mistake: SlipKind | None = None
    slips: Slips = frozenset()
    body: FreeBody | None = None
    culprits: tuple[Force, ...] = ()
    quantities: frozenset[Quantity] = frozenset()
    is_a_result: bool = False
    inferred: bool = False  # a sense was taken for granted to make it true
    uncounted: bool = False  # it makes a claim that could not be marked


@dataclass(frozen=True)
class Mark:
    """`line`, `text`, `verdict`, `mistake`, `read_as`, `message` and `follows_from` are public."""

    line: int
    text: str
    outcome: Outcome = field(repr=False)
    heading: Heading = field(repr=False)

    @staticmethod
    def of(number: int, text: str, outcomes: Sequence[Outcome], heading: Heading) -> Mark:
        """A line takes the verdict of its worst part, and has no tick while a claim on it is unmarked."""
        whole = worst([*outcomes, Outcome(Verdict.NOTE)], lambda outcome: outcome.verdict)
        unmarked = next((outcome for outcome in outcomes if outcome.uncounted), None)
        if unmarked and whole.verdict in (Verdict.CORRECT, Verdict.NOTE):
            whole = unmarked
        elif whole.verdict is Verdict.NOTE:
            whole = replace(whole, message=run_on(*dict.fromkeys(outcome.message for outcome in outcomes)))
        whole = replace(
            whole,
            read=joined((outcome.read for outcome in outcomes if outcome.read), "; "),
            quantities=frozenset[Quantity]().union(*(outcome.quantities for outcome in outcomes)),
            inferred=any(outcome.inferred for outcome in outcomes),
            uncounted=unmarked is not None or any(outcome.verdict is Verdict.UNREADABLE for outcome in outcomes),
        )
        return Mark(number, text, whole, heading)

    @property
    def verdict(self) -> str:
        return self.outcome.verdict.value

    @property
    def mistake(self) -> str | None:
        return self.outcome.mistake.value if self.outcome.mistake else None

    @property
    def read_as(self) -> str:
        return plain(self.outcome.read or (self.text.strip(),))

    @property
    def message(self) -> str:
        return plain(self.outcome.message)

    @property
    def follows_from(self) -> int | None:
        return min(self.outcome.slips) if self.outcome.verdict is Verdict.FOLLOWS else None


@dataclass(frozen=True)
class Report:
    """`lines` has a mark for each line that is not blank; `missing` names what was asked and is not yet found.

    `grade` is the share of the credit for the answers that the work earns, from 0 to 1.
    """

    lines: tuple[Mark, ...]
    missing: tuple[str, ...]
    grade: float = 0.0

    @property
    def complete(self) -> bool:
        return not self.missing

    @property
    def score(self) -> float:
        """The share of marked lines that are right or follow: a slip costs one line however far it is carried."""
        marked = [mark.outcome.verdict for mark in self.lines if mark.outcome.verdict is not Verdict.NOTE]
        passed = sum(verdict in (Verdict.CORRECT, Verdict.FOLLOWS) for verdict in marked)
        return round(passed / len(marked), _DECIMALS) if marked else 0.0

    @property
    def faultless(self) -> bool:
        return all(mark.outcome.verdict not in (Verdict.WRONG, Verdict.UNREADABLE) for mark in self.lines)

    def to_dict(self) -> dict[str, Any]:
        keys = ("line", "verdict", "mistake", "read_as", "message", "follows_from")
        lines = [{key: getattr(mark, key) for key in keys} for mark in self.lines]
        return {
            "format": FORMAT,
            "complete": self.complete,
            "score": self.score,
            "grade": self.grade,
            "missing": list(self.missing),
            "lines": lines,
        }
