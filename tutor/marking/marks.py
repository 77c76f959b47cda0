"""The mark on a line, and the report on a whole piece of work."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from tutor.marking.judge import Finding
from tutor.marking.places import Heading
from tutor.marking.truth import Quantity
from tutor.rendering.document import Text
from tutor.rendering.phrases import joined
from tutor.rendering.plain import plain
from tutor.statics.forces import Force, FreeBody

FORMAT = 1
VERDICTS = ("wrong", "unreadable", "follows", "correct", "note")  # a line takes the first that any part of it earns


@dataclass(frozen=True)
class Outcome:
    """Of one statement, heading or assumption."""

    verdict: str
    read: Text = ()
    message: Text = ()
    mistake: str | None = None
    detail: str = ""
    slip: int | None = None
    body: FreeBody | None = None
    culprits: tuple[Force, ...] = ()
    quantities: frozenset[Quantity] = frozenset()
    inferred: bool = False

    @staticmethod
    def of(worst: Finding, read: Text, message: Text, findings: Sequence[Finding]) -> Outcome:
        first = worst.repairs[0] if worst.repairs else None
        return Outcome(
            worst.verdict,
            read,
            message,
            mistake=None if worst.verdict != "wrong" else first.kind if first else "other",
            detail=first.detail if first else "",
            slip=worst.slip,
            body=worst.real.body if worst.real else None,
            culprits=tuple(repair.force for repair in worst.repairs if repair.force),
            quantities=frozenset(quantity for finding in findings for quantity in finding.claim.quantities),
            inferred=any(q.kind not in ("pin", "component") for finding in findings for q in finding.reversed),
        )


@dataclass(frozen=True)
class Mark:
    """`line`, `text`, `verdict`, `mistake`, `read_as`, `message` and `follows_from` are public."""

    line: int
    text: str
    outcome: Outcome = field(repr=False)
    heading: Heading = field(repr=False)

    @staticmethod
    def of(number: int, text: str, outcomes: Sequence[Outcome], heading: Heading) -> Mark:
        worst = min(outcomes, key=lambda outcome: VERDICTS.index(outcome.verdict), default=Outcome("note"))
        parts = [outcome.read for outcome in outcomes if outcome.read]
        read = joined(parts, "; ")
        named = frozenset[Quantity]().union(*(outcome.quantities for outcome in outcomes))
        inferred = any(outcome.inferred for outcome in outcomes)
        return Mark(number, text, replace(worst, read=read, quantities=named, inferred=inferred), heading)

    @property
    def verdict(self) -> str:
        return self.outcome.verdict

    @property
    def mistake(self) -> str | None:
        return self.outcome.mistake

    @property
    def read_as(self) -> str:
        return plain(self.outcome.read or (self.text.strip(),))

    @property
    def message(self) -> str:
        return plain(self.outcome.message)

    @property
    def follows_from(self) -> int | None:
        return self.outcome.slip if self.verdict == "follows" else None


@dataclass(frozen=True)
class Report:
    """`lines` has a mark for each line that is not blank; `missing` names what was asked and is not yet found."""

    lines: tuple[Mark, ...]
    missing: tuple[str, ...]

    @property
    def complete(self) -> bool:
        return not self.missing

    @property
    def score(self) -> float:
        """The share of marked lines that are right or follow: a slip costs one line however far it is carried."""
        marked = [mark.verdict for mark in self.lines if mark.verdict != "note"]
        return round(sum(verdict in ("correct", "follows") for verdict in marked) / len(marked), 4) if marked else 0.0

    @property
    def faultless(self) -> bool:
        return all(mark.verdict not in ("wrong", "unreadable") for mark in self.lines)

    def to_dict(self) -> dict[str, Any]:
        keys = ("line", "verdict", "mistake", "read_as", "message", "follows_from")
        lines = [{key: getattr(mark, key) for key in keys} for mark in self.lines]
        return {
            "format": FORMAT,
            "complete": self.complete,
            "score": self.score,
            "missing": list(self.missing),
            "lines": lines,
        }
