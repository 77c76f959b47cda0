"""A plan, before any exact arithmetic: which sums, on which free bodies, in which order."""

from dataclasses import dataclass

from tutor.statics.forces import FreeBody, Unknown
from tutor.statics.probes import Probe


@dataclass(frozen=True)
class Move:
    probe: Probe
    finds: Unknown
    rule: str = ""  # the rule that shows a zero-force member at a glance


@dataclass(frozen=True)
class Visit:
    body: FreeBody
    moves: tuple[Move, ...]
    letters: tuple[Unknown, ...] = ()  # carried from here on, until a later move finds them
    together: tuple[Unknown, ...] = ()  # all that is solved with those letters

    @property
    def found(self) -> list[Unknown]:
        return [move.finds for move in self.moves]


def needed_for(targets: set[int], moves: list[Move]) -> list[Move]:
    """The moves that the targets depend on, in order."""
    needed, kept = set(targets), []
    for move in reversed(moves):
        if move.finds.index in needed:
            needed.update(move.probe.coefficients)
            kept.append(move)
    return kept[::-1]
