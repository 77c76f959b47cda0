"""What a student has established so far: values, equations, and which way each force is drawn."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from tutor.marking.algebra import CARRIED, Definition, Rough
from tutor.marking.claims import Claim, Signs
from tutor.marking.truth import Quantity, World, placed

_MOST_FREE = 7
_RECENT = 8
Row = dict[Quantity | None, Rough]


@dataclass(frozen=True)
class Belief:
    value: Callable[[World], float]
    line: int
    slip: int | None  # the line of the mistake that it comes from
    right: bool


@dataclass(frozen=True)
class Entry:
    claim: Claim
    signs: Signs
    line: int
    slip: int | None


class Arrows:
    """Which way the student drew each force, as far as their work shows.

    A sum with no load in it fixes only how two arrows stand to each other, so this is a union-find with parity. The
    root None is the default sense.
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
        free = [root for root in dict.fromkeys(roots.values()) if root is not None][:_MOST_FREE]
        for flips in sorted(product((1, -1), repeat=len(free)), key=sum, reverse=True):
            flipped = dict(zip(free, flips, strict=True))
            yield {q: self.usual(q) * (flipped.get(root, 1) if root else 1) for q, root in roots.items()}

    def learn(self, possible: Sequence[Signs]) -> None:
        """Keep whatever is the same in every reading that makes a line true."""
        quantities = [quantity for quantity in possible[0] if quantity not in self.loose]
        for i, quantity in enumerate(quantities):
            for other in (None, *quantities[:i]):
                parities = {signs[quantity] * (signs[other] if other else 1) for signs in possible}
                (a, p), (b, q) = self._root(quantity), self._root(other) if other else (None, 1)
                if len(parities) == 1 and a is not b:
                    child, parent = (a, b) if a is not None else (b, a)
                    assert child is not None
                    self._tied[child] = parent, parities.pop() * p * q


class Notebook:
    def __init__(self) -> None:
        self.arrows = Arrows()
        self.beliefs: dict[Quantity, Belief] = {}
        self.entries: list[Entry] = []
        self.own: dict[str, Definition] = {}
        self.used_on: dict[Quantity, set[object]] = {}  # the free bodies on which each force has appeared

    def belief(self, quantity: Quantity) -> Belief | None:
        """What the student holds it to be, from a stated value or from their formula for it."""
        function, where, at = quantity.function and self.beliefs.get(quantity.function), quantity.where, quantity.at
        if quantity in self.beliefs or not isinstance(function, Belief) or where is None or at is None:
            return self.beliefs.get(quantity)
        return Belief(
            lambda world: function.value(placed(world, where, at)), function.line, function.slip, function.right
        )

    def believed(self, quantity: Quantity, world: World) -> float:
        return (self.belief(quantity) or quantity).value(world)

    def slips(self, quantities: Sequence[Quantity]) -> list[int]:
        return [belief.slip for q in quantities if (belief := self.belief(q)) and belief.slip is not None]

    def write(self, entry: Entry) -> None:
        """A new attempt at a sum replaces the wrong ones before it."""
        claim = entry.claim
        if entry.slip is None or claim.label:
            self.entries = [
                old
                for old in self.entries
                if old.slip is None or old.line == entry.line or not _same_job(old.claim, claim, entry.slip is None)
            ]
        self.entries.append(entry)

    def sources(self, claim: Claim) -> Iterator[list[Entry]]:
        """Sets of earlier equations that a claim might have been worked from, the nearest and smallest first."""
        wanted = set(claim.quantities)
        related = [entry for entry in reversed(self.entries) if wanted.intersection(entry.claim.quantities)][:_RECENT]
        yield from ([entry] for entry in related)
        recent = [entry for entry in reversed(self.entries) if not entry.claim.subject][:_RECENT]
        yield from (recent[:count] for count in range(2, len(recent) + 1) if related and not claim.scope.setting)

    def residue(
        self, claim: Claim, signs: Signs, source: Sequence[Entry], slip: str = ""
    ) -> tuple[bool, list[int]] | None:
        """Whether a claim agrees with earlier equations, and the mistakes behind them; None if undecided."""
        agrees, used = True, set[Quantity]()
        for world in claim.worlds:
            rows = [entry.claim.row(world, entry.signs, slip) for entry in source]
            if (target := claim.row(world, signs)) is None or None in rows:
                return None
            known = {q for row in (target, *rows) for q in row or () if q and q is not claim.subject and self.belief(q)}
            if not claim.subject and all(q in known for q in target if q):
                known -= set(claim.quantities[:1])
            left = _reduced(
                self._with_values(target, known, world), [self._with_values(row or {}, known, world) for row in rows]
            )
            if left is None:
                return None
            agrees, used = agrees and left.vanishes, used | known
        slips = [entry.slip for entry in source if entry.slip is not None] + self.slips(list(used))
        return agrees, slips

    def _with_values(self, row: Row, known: set[Quantity], world: World) -> Row:
        filled = {key: size for key, size in row.items() if key not in known}
        for quantity in known.intersection(row):
            value = self.believed(quantity, world)
            filled[None] = filled[None].plus(row[quantity].times(Rough(value, CARRIED * abs(value) / 2)))
        return filled


def _same_job(old: Claim, new: Claim, is_right: bool) -> bool:
    if old.subject:
        return old.subject is new.subject and is_right
    return bool(new.label) and old.label == new.label and bool(set(old.quantities) & set(new.quantities))


def _reduced(target: Row, rows: list[Row]) -> Rough | None:
    """The constant that is left of a row once the others have removed every force from it."""
    while rows:
        row = rows.pop(0)
        if live := [key for key, size in row.items() if key and not size.vanishes]:
            pivot = max(live, key=lambda key: abs(row[key].value))
            target, *rows = (_minus(other, row, pivot) for other in (target, *rows))
    return target[None] if all(size.vanishes for key, size in target.items() if key) else None


def _minus(target: Row, row: Row, pivot: Quantity) -> Row:
    if pivot not in target:
        return target
    share = target[pivot].times(row[pivot].through(lambda x: 1 / x))
    return {
        key: target.get(key, Rough(0.0)).plus(row.get(key, Rough(0.0)).times(share), -1)
        for key in target | row
        if key is not pivot
    }
