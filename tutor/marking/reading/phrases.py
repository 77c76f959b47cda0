"""A stretch of prose, and what it mentions."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from tutor.marking.names.table import Names
from tutor.marking.reading.statements import Joints
from tutor.marking.reading.vocabulary import TURNS, Role
from tutor.marking.reading.words import Sort, Word

GLUE = (Role.FILLER, Role.AND, Role.IS, Role.REMARK, Role.NAMING, Role.REASON, Role.THAT_IS)


@dataclass(frozen=True)
class Phrase:
    words: tuple[Word, ...]
    names: Names

    @cached_property
    def roles(self) -> frozenset[Role]:
        return frozenset(word.role for word in self.words if word.role)

    def has(self, *roles: Role) -> bool:
        return not self.roles.isdisjoint(roles)

    @cached_property
    def spoken(self) -> list[Word]:
        """Without the punctuation."""
        return [word for word in self.words if word.sort is not Sort.BREAK and word.text not in "+-()"]

    @cached_property
    def joints(self) -> list[str]:
        return list(dict.fromkeys(word.joints[0] for word in self.words if len(word.joints) == 1))

    @cached_property
    def runs(self) -> list[Joints]:
        """Members and pieces that are named by their joints, as AB or A-B."""
        dashed = (
            a.joints + b.joints
            for a, dash, b in zip(self.words, self.words[1:], self.words[2:], strict=False)
            if dash.text == "-" and len(a.joints) == len(b.joints) == 1 and a.joints != b.joints
        )
        return list(dict.fromkeys([*(word.joints for word in self.words if len(set(word.joints)) > 1), *dashed]))

    def split(self, marks: str) -> list[Phrase]:
        parts: list[list[Word]] = [[]]
        for word in self.words:
            parts[-1].append(word)
            if word.sort is Sort.BREAK and word.text in marks:
                parts.append([])
        return [replace(self, words=tuple(part)) for part in parts]

    def after_last(self, *roles: Role) -> Phrase:
        starts = [index + 1 for index, word in enumerate(self.words) if word.role in roles]
        return replace(self, words=self.words[max(starts, default=0) :])

    def before_first(self, *roles: Role) -> Phrase:
        ends = [index for index, word in enumerate(self.words) if word.role in roles]
        return replace(self, words=self.words[: min(ends, default=len(self.words))])

    def last_clause(self) -> tuple[Phrase, Phrase]:
        """The clause next to a formula, with its colon, and what comes before it."""
        clause = next((clause.words for clause in reversed(self.split(",;:⇒→()")) if clause.words), ())
        starts = [index + 1 for index, word in enumerate(clause[:-1]) if word.role in (Role.AND, Role.REASON)]
        clause = clause[max(starts, default=0) :]
        return replace(self, words=clause), replace(self, words=self.words[: len(self.words) - len(clause)])

    def says(self, *keys: str) -> bool:
        return any(word.key in keys for word in self.words)

    @property
    def says_a_turn(self) -> bool:
        return any(word.sense in TURNS for word in self.words)

    def names_a_force(self, word: Word) -> bool:
        return (word.sort is Sort.NAME or len(word.joints) == 2) and self.names.is_force(word.text)

    @cached_property
    def internal_key(self) -> str:
        """V, M or N, if the words are about that internal force."""
        letters = {word.text for word in self.words if word.sort is Sort.NAME and not word.joints}
        worded = {
            "V": self.has(Role.SHEAR),
            "M": self.has(Role.MOMENT) or self.says("bm", "bmd", "bending"),
            "N": self.says("axial") or (self.has(Role.AXIAL) and self.has(Role.BENDING)),
        }
        found = [key for key, is_worded in worded.items() if is_worded or key in letters]
        return found[0] if len(found) == 1 and self.names.has_cuts else ""
