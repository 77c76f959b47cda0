"""The fewest unknowns that must be found on the way to the ones asked for. Each takes one equation."""

import heapq
from collections.abc import Iterable, Iterator

from tutor.solving.free_bodies import FreeBodies

BUDGET = 4000  # sets of unknowns to try before settling for a good route
RIVALS = 12  # equally short routes to compare for simplicity
_LONGEST_TRIMMED = 80  # unknowns in a route


def bits(mask: int) -> Iterator[int]:
    while mask:
        yield (lowest := mask & -mask).bit_length() - 1
        mask ^= lowest


def mask_of(indices: Iterable[int]) -> int:
    return sum(1 << index for index in set(indices))


class RouteSearch:
    """Sets of unknowns are bit masks."""

    def __init__(self, free_bodies: FreeBodies, known: Iterable[int]) -> None:
        self.free_bodies, self.known = free_bodies, mask_of(known)
        self._needs: dict[int, list[int]] = {}

    def needs(self, index: int) -> list[int]:
        """The smallest sets from which one equation gives this unknown."""
        if index not in self._needs:
            candidate_sums = self.free_bodies.holding(self.free_bodies.catalogue.system.unknowns[index])
            minimal: list[int] = []
            masks = {candidate.mask & ~self.known & ~(1 << index) for candidate in candidate_sums}
            for mask in sorted(masks, key=lambda mask: (mask.bit_count(), -mask)):
                if all(smaller & ~mask for smaller in minimal):
                    minimal.append(mask)
            self._needs[index] = minimal
        return self._needs[index]

    def stuck(self, chosen: int) -> int:
        """Those of a set that cannot be found using only that set."""
        left = chosen
        while ready := mask_of(i for i in bits(left) if any(not need & (left | ~chosen) for need in self.needs(i))):
            left ^= ready
        return left

    def shortest(self, targets: int, ceiling: int, budget: int = BUDGET) -> list[int]:
        """Best first by size. Empty if there is no route within the ceiling or the budget."""
        queue, seen = [(targets.bit_count(), -targets)], {targets}
        found: list[int] = []
        rivals = RIVALS if self.free_bodies.catalogue.small else 2
        while queue and budget and len(found) < rivals and queue[0][0] <= ceiling:
            size, chosen = heapq.heappop(queue)
            budget -= 1
            if not (left := self.stuck(-chosen)):
                found.append(-chosen)
                ceiling = size
            for larger in {-chosen | need for index in bits(left) for need in self.needs(index)} - seen:
                if larger.bit_count() <= ceiling:
                    seen.add(larger)
                    heapq.heappush(queue, (larger.bit_count(), -larger))
        return found

    def good(self, targets: int) -> int | None:
        """A route found quickly, by settling the unknown with the shortest derivation first. None if there is none."""
        waiting: dict[int, list[tuple[int, int]]] = {}
        queue = []
        for index in (u.index for u in self.free_bodies.catalogue.system.unknowns if not self.known >> u.index & 1):
            for need in self.needs(index):
                if not need:
                    queue.append((1, index, 1 << index))
                for other in bits(need):
                    waiting.setdefault(other, []).append((index, need))
        routes: dict[int, int] = {}
        settled = 0
        while queue and targets & ~settled:
            _, index, route = heapq.heappop(queue)
            if index not in routes:
                routes[index], settled = route, settled | 1 << index
                for later, need in waiting.get(index, []):
                    if not need & ~settled:
                        route = _union(routes, need) | 1 << later
                        heapq.heappush(queue, (route.bit_count(), later, route))
        return None if targets & ~settled else self._trimmed(_union(routes, targets), targets)

    def _trimmed(self, chosen: int, targets: int) -> int:
        """The route without each unknown that the targets can do without."""
        if chosen.bit_count() > _LONGEST_TRIMMED:
            return chosen
        for index in bits(chosen & ~targets):
            if not (left := self.stuck(chosen ^ 1 << index)) & targets and chosen >> index & 1:
                chosen &= ~(left | 1 << index)
        return chosen


def _union(routes: dict[int, int], mask: int) -> int:
    result = 0
    for index in bits(mask):
        result |= routes[index]
    return result
