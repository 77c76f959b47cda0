"""When no sum has just one unknown: carry a force as a letter until a later equation fixes it."""

from collections.abc import Collection
from dataclasses import replace
from decimal import Decimal
from itertools import groupby

from tutor.exact import precise
from tutor.solving.free_bodies import AlongAxes, Catalogue, FreeBodies
from tutor.solving.moves import Move, Visit, needed_for
from tutor.solving.sweep import sweep
from tutor.statics.candidate_sums import CandidateSum, SumStyle
from tutor.statics.forces import FreeBodyKind, Unknown, UnknownKind
from tutor.statics.linear import add_multiple, eliminate

_MAX_TRIALS = 24
_EACH_EQUATION = 10  # counted in terms, so that the shorter of two chains nearly always wins
_Shares = dict[int, Decimal]  # how much of each letter a force holds


def carry_letters(free_bodies: FreeBodies, known: Collection[int], among: Collection[Unknown]) -> list[Visit]:
    """The shortest chain that closes, with as few letters as will do."""
    open_ones = [unknown for unknown in among if unknown.index not in known]
    chain = _Chain(free_bodies, known, [], among)
    while True:
        rest = sorted(
            (u for u in open_ones if u.index not in chain.forms), key=lambda u: u.kind is not UnknownKind.REACTION
        )
        trials = [_Chain(free_bodies, known, [*chain.letters, unknown], among) for unknown in rest[:_MAX_TRIALS]]
        if closed := [trial.visits() for trial in trials if trial.closed]:
            return min(
                closed, key=lambda visits: sum(_EACH_EQUATION + move.candidate.cost for v in visits for move in v.moves)
            )
        if not trials:
            return []
        chain = max(trials, key=lambda trial: len(trial.moves))


def along_axes(catalogue: Catalogue, visits: list[Visit], given: Collection[int], may_find_more: bool) -> list[Visit]:
    """In space, trade each joint's invented directions for its sums along x, y and z, solved together."""
    known, plain = set(given), []
    for visit in visits:
        if not visit.together:
            visit = replace(visit, moves=tuple(move for move in visit.moves if move.finds.index not in known))
        if not visit.moves:
            continue
        others = _without_invented_sums(catalogue, visit, known, visits, may_find_more)
        plain += others
        known.update(unknown.index for other in others for unknown in other.found)
    return plain


def _without_invented_sums(
    catalogue: Catalogue, visit: Visit, known: Collection[int], route: list[Visit], may_find_more: bool
) -> list[Visit]:
    """The visits that can take this one's place in the route, or else itself."""
    is_invented = any(move.candidate.style is SumStyle.INVENTED and not move.rule for move in visit.moves)
    if not is_invented or visit.body.kind is not FreeBodyKind.JOINT or visit.together:
        return [visit]
    others = _solve_joint(catalogue, visit, known)
    found = {unknown for other in others for unknown in other.found}
    extra = found.difference(visit.found)
    breaks_a_chain = any(extra.intersection(later.together) for later in route)
    if not found.issuperset(visit.found) or breaks_a_chain or (extra and not may_find_more):
        return [visit]
    return others


def _solve_joint(catalogue: Catalogue, visit: Visit, known: Collection[int]) -> list[Visit]:
    """One visit that finds every unknown at a joint, or none if there are too many."""
    body, reach = visit.body, set(known)
    free_bodies, unknowns = AlongAxes(catalogue, [body], "xyz"), [u for u in body.unknowns if u.index not in known]
    if len(unknowns) > 3:
        return []
    visits = sweep(free_bodies, unknowns, reach)
    chain = carry_letters(free_bodies, reach, unknowns)
    reach.update(unknown.index for link in chain for unknown in link.found)
    visits += chain + sweep(free_bodies, unknowns, reach)
    if not chain:
        return visits
    return [replace(chain[0], moves=tuple(move for part in visits for move in part.moves), together=tuple(unknowns))]


class _Chain:
    """The moves that follow from taking some unknowns as letters, as far as those that close it by finding them."""

    def __init__(
        self, free_bodies: FreeBodies, known: Collection[int], letters: list[Unknown], among: Collection[Unknown]
    ) -> None:
        self.free_bodies, self.known, self.letters = free_bodies, known, letters
        self.unknowns, self.among = free_bodies.catalogue.system.unknowns, {unknown.index for unknown in among}
        self.forms: dict[int, _Shares] = {letter.index: {letter.index: Decimal(1)} for letter in letters}
        self.moves: list[Move] = []
        self.closing: list[Move] = []
        self.behind: dict[int, set[int]] = {}  # for each force, those of the chain that it was found from
        self._grow()

    @property
    def closed(self) -> bool:
        return len(self.closing) == len(self.letters)

    @precise
    def _grow(self) -> None:
        """Try the sums that hold the letters, then those that hold what they gave, and so on until it closes."""
        newest = self.letters
        while newest and not self.closed:
            near = dict.fromkeys(candidate for unknown in newest for candidate in self.free_bodies.holding(unknown))
            ordered = sorted((each for each in near if not each.pair), key=lambda candidate: candidate.cost)
            complete = [candidate for candidate in ordered if not self._missing(candidate)]
            for candidate in sorted(complete, key=self._chain_length):
                if form := self._combined(candidate):
                    self._close(candidate, form)
            newest = [] if self.closed else self._extend(ordered)

    def _extend(self, candidates: list[CandidateSum]) -> list[Unknown]:
        """Put in terms of the letters each force that is the only one missing from a sum, and return those forces."""
        found = []
        for candidate, missing in [(candidate, self._missing(candidate)) for candidate in candidates]:
            if len(missing) == 1 and (index := missing[0]) in self.among and index not in self.forms:
                share = -1 / candidate.coefficients[index]
                self.forms[index] = {letter: value * share for letter, value in self._combined(candidate).items()}
                self.moves.append(Move(candidate, self.unknowns[index]))
                self.behind[index] = self._sources(candidate) | {index}
                found.append(self.unknowns[index])
        return found

    def _chain_length(self, candidate: CandidateSum) -> int:
        return len(self._sources(candidate))

    def _sources(self, candidate: CandidateSum) -> set[int]:
        return set[int]().union(*(self.behind.get(index, ()) for index in candidate.coefficients))

    def _missing(self, candidate: CandidateSum) -> list[int]:
        return [index for index in candidate.coefficients if index not in self.known and index not in self.forms]

    def _combined(self, candidate: CandidateSum) -> _Shares:
        """How much of each letter a sum holds, once the forces found so far are put in."""
        shares: _Shares = {}
        for index, coefficient in candidate.coefficients.items():
            add_multiple(shares, self.forms.get(index, {}), coefficient)
        return shares

    def _close(self, candidate: CandidateSum, form: _Shares) -> None:
        letter = min(form)
        self.closing.append(Move(candidate, self.unknowns[letter]))
        self.moves.append(self.closing[-1])
        for shares in self.forms.values():
            if letter in shares:
                eliminate(shares, form, letter)

    def visits(self) -> list[Visit]:
        opening = [move for move in self.moves if move not in self.closing]
        used = {index for move in self.closing for index in move.candidate.coefficients}
        kept = {*needed_for(used, opening), *self.closing}
        moves = [move for move in self.moves if move in kept]
        together = tuple(dict.fromkeys([*self.letters, *(move.finds for move in moves)]))
        groups = [(body, tuple(group)) for body, group in groupby(moves, key=lambda move: move.candidate.body)]
        return [
            Visit(body, group, () if i else tuple(self.letters), together) for i, (body, group) in enumerate(groups)
        ]
