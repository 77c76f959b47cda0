"""A plan in the making: the visits so far, what they have found, and the free bodies to choose the next from."""

from collections.abc import Iterable
from functools import cached_property

from tutor.solving.free_bodies import Catalogue, FreeBodies
from tutor.solving.moves import Visit
from tutor.statics.forces import FreeBody, Unknown, UnknownKind
from tutor.statics.symmetry import Symmetry


class Draft:
    def __init__(
        self, catalogue: Catalogue, known: Iterable[int] = (), symmetry: Symmetry | None = None, *, detours: bool = True
    ) -> None:
        self.catalogue, self.symmetry, self.detours = catalogue, symmetry, detours
        self.system, self.problem = catalogue.system, catalogue.system.problem
        self.reactions = self.system.of_kind(UnknownKind.REACTION)
        self.given = frozenset(known)
        self.known = set(self.given)
        self.visits: list[Visit] = []
        self.provisional = 0  # how many of the first visits are kept only if something needs them

    def take(self, visits: list[Visit]) -> bool:
        """Add the visits to the plan, and say whether there were any."""
        self.visits += visits
        self.known.update(unknown.index for visit in visits for unknown in visit.found)
        return bool(visits)

    def unfound(self, unknowns: Iterable[Unknown]) -> set[Unknown]:
        return {unknown for unknown in unknowns if unknown.index not in self.known}

    # The free bodies to choose from, from narrow to wide.

    def among(self, listed: Iterable[FreeBody], limit: int = 0) -> FreeBodies:
        return FreeBodies(self.catalogue, listed, limit, self.symmetry)

    @cached_property
    def outer(self) -> FreeBodies:
        """Where reactions come from: the whole, and the halves of a three-hinged truss."""
        return self.among([self.system.whole, *self.catalogue.halves])

    @cached_property
    def uncut(self) -> FreeBodies:
        return self.among([self.system.whole, *self.catalogue.singles])

    @cached_property
    def with_halves(self) -> FreeBodies:
        return self.with_cuts_of(0)

    def with_cuts_of(self, most_unknowns: int) -> FreeBodies:
        return self.among([self.system.whole, *self.catalogue.halves, *self.catalogue.singles], most_unknowns)

    @cached_property
    def with_cuts(self) -> list[FreeBodies]:
        """The narrower cuts first."""
        if self.problem.dimension == 3:
            return [self.with_cuts_of(6)]
        return [self.with_cuts_of(5)] if self.catalogue.small else [self.with_cuts_of(3), self.with_cuts_of(4)]
