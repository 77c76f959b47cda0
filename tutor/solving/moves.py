"""A plan, before any exact arithmetic: which sums, on which free bodies, in which order."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from tutor.solving.steps import Rule
from tutor.statics.candidate_sums import CandidateSum
from tutor.statics.forces import FreeBody, Unknown
from tutor.statics.symmetry import Image


@dataclass(frozen=True)
class Move:
    candidate: CandidateSum
    finds: Unknown
    rule: Rule | None = None  # the rule that shows a zero-force member at a glance

    @property
    def found(self) -> tuple[Unknown, ...]:
        return self.candidate.pair or (self.finds,)


@dataclass(frozen=True)
class Visit:
    body: FreeBody
    moves: tuple[Move, ...]
    letters: tuple[Unknown, ...] = ()  # carried from here on, until a later move finds them
    together: tuple[Unknown, ...] = ()  # all that is solved with those letters
    images: tuple[Image, ...] = ()  # taken from the other half of a symmetric structure, with no sum

    @property
    def found(self) -> list[Unknown]:
        return [unknown for move in self.moves for unknown in move.found] + [image.unknown for image in self.images]


def joined(visits: Iterable[Visit]) -> tuple[Visit, ...]:
    """With one visit where the same free body is taken twice running."""
    kept: list[Visit] = []
    for visit in visits:
        if kept and kept[-1].body is visit.body and _is_plain(kept[-1]) and _is_plain(visit):
            kept[-1] = replace(visit, moves=kept[-1].moves + visit.moves)
        else:
            kept.append(visit)
    return tuple(kept)


def _is_plain(visit: Visit) -> bool:
    return not (visit.images or visit.together or visit.moves[0].rule)


def needed_for(targets: set[int], moves: list[Move]) -> list[Move]:
    """The moves that the targets depend on, in order."""
    needed, kept = set(targets), []
    for move in reversed(moves):
        if any(unknown.index in needed for unknown in move.found):
            needed.update(move.candidate.coefficients)
            kept.append(move)
    return kept[::-1]


def only_for(targets: Iterable[Unknown], visits: list[Visit]) -> list[Visit]:
    """The visits, cut down to the moves that the targets depend on."""
    moves = [move for visit in visits for move in visit.moves]
    needed = set(needed_for({unknown.index for unknown in targets}, moves))
    kept = (replace(visit, moves=tuple(move for move in visit.moves if move in needed)) for visit in visits)
    return [visit for visit in kept if visit.moves]
