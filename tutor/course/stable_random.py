"""Random choices that must never change, as students' papers depend on them.

They come from SHA-256 and not from `random`, whose methods may change between Python releases.
"""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

T = TypeVar("T")


def digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts, separators=(",", ":")).encode()).hexdigest()


@dataclass(frozen=True)
class StableRandom:
    """Each choice has a name, so that one choice never depends on how many came before it."""

    key: tuple[object, ...]

    def about(self, *more: object) -> "StableRandom":
        return StableRandom((*self.key, *more))

    def pick(self, name: str, options: Sequence[T]) -> T:
        return options[int(digest(*self.key, name), 16) % len(options)]

    def some(self, name: str, options: Sequence[T], count: int) -> list[T]:
        """In their own order."""
        ranked = sorted(range(len(options)), key=lambda i: digest(*self.key, name, i))
        return [options[i] for i in sorted(ranked[:count])]
