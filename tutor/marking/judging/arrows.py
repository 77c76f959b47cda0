"""Which way the student drew each force, as far as their work shows."""

from collections.abc import Iterator, Sequence
from itertools import product

from tutor.marking.judging.claims import Signs
from tutor.marking.tolerances import MOST_FREE_ARROWS
from tutor.marking.truth import Quantity


class Arrows:
    """A sum with no load in it fixes only how two arrows stand to each other, so this is a union-find with parity.

    The root None is the default sense.
    """

    def __init__(self) -> None:
        self._tied: dict[Quantity, tuple[Quantity | None, int]] = {}
        self._liked: dict[Quantity, int] = {}
        self.loose: set[Quantity] = set()  # came out negative, so it may have been redrawn or carried
        self.habits: set[str] = set()  # kinds of force that this student has drawn against the convention

    def _root(self, quantity: Quantity) -> tuple[Quantity | None, int]:
        root: Quantity | None = quantity.function or quantity
        parity = 1
        while root in self._tied and root is not None:
            root, step = self._tied[root]
            parity *= step
        return root, parity

    def is_settled(self, quantity: Quantity) -> bool:
        return self._root(quantity)[0] is None

    def usual(self, quantity: Quantity) -> int:
        root, parity = self._root(quantity)
        return parity if root is None else parity * self._liked.get(root, root.sense)

    def settle(self, quantity: Quantity, sign: int) -> None:
        self.loose.discard(quantity)
        self._tied[quantity.function or quantity] = None, sign

    def release(self, quantity: Quantity, liked: int) -> None:
        for other in [other for other, (parent, _) in self._tied.items() if parent is quantity]:
            self._tied[other] = self._root(other)
        self._tied.pop(quantity, None)
        self._liked[quantity] = liked
        self.loose.add(quantity)

    def options(self, quantities: Sequence[Quantity]) -> Iterator[Signs]:
        """Every way that they could be drawn, the usual way first."""
        roots = {quantity: self._root(quantity)[0] for quantity in quantities}
        free = [root for root in dict.fromkeys(roots.values()) if root is not None][:MOST_FREE_ARROWS]
        for flips in sorted(product((1, -1), repeat=len(free)), key=sum, reverse=True):
            flipped = dict(zip(free, flips, strict=True))
            yield {q: self.usual(q) * (flipped.get(root, 1) if root else 1) for q, root in roots.items()}

    def learn(self, possible: Sequence[Signs]) -> None:
        """Keep whatever is the same in every drawing that makes a line true."""
        quantities = [quantity for quantity in possible[0] if quantity not in self.loose]
        for i, quantity in enumerate(quantities):
            for other in (None, *quantities[:i]):
                parities = {signs[quantity] * (signs[other] if other else 1) for signs in possible}
                (a, p), (b, q) = self._root(quantity), self._root(other) if other else (None, 1)
                if len(parities) == 1 and a is not b:
                    child, parent = (a, b) if a is not None else (b, a)
                    assert child is not None
                    self._tied[child] = parent, parities.pop() * p * q
