"""The forces in some members, or in all."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from tutor.elements.bar import member_ends
from tutor.elements.layout import Layout
from tutor.errors import TutorError
from tutor.files.nodes import Node
from tutor.files.shapes import phrase
from tutor.files.synonyms import folded, table
from tutor.model.problem import Wanted
from tutor.narration.vocabulary import Vocabulary
from tutor.questions.question import Asking, Question
from tutor.statics.forces import Unknown
from tutor.statics.system import System

_LAST_BUT_ONE = 1
_FEW = 2  # members, which are named even when they are all there are


@dataclass(frozen=True)
class MemberForces(Question):
    members: tuple[str, ...]

    words: ClassVar = {"members": "all_members member_forces bar_forces all_member_forces bars"}

    @classmethod
    def read(cls, items: Sequence[Node], layout: Layout) -> Self:
        by_ends = {frozenset(member.joints): member.name for member in layout.members}
        names, asked = set(by_ends.values()), list[str]()
        for item in items:
            if item.is_text and item.content in names:
                asked.append(str(item.content))
            elif names and folded(phrase(item)) in table(cls.words):
                asked += by_ends.values()
            else:
                asked.append(_member(item, by_ends, layout))
        return cls(tuple(dict.fromkeys(asked)))

    @classmethod
    def by_default(cls, layout: Layout) -> Self | None:
        return cls(tuple(member.name for member in layout.members)) if layout.members else None

    def wanted(self) -> Wanted:
        return Wanted(members=self.members)

    def unknowns(self, system: System) -> Iterable[Unknown]:
        return [system.named[f"F_{member}"] for member in self.members]

    def asking(self, words: Vocabulary) -> Asking:
        problem, bars = words.problem, [words.bar(unknown) for unknown in self.unknowns(words.system)]
        key = "question.all-members" if problem.wanted.everything and len(bars) > _FEW else "question.members"
        has_a_method = problem.method in ("joints", "sections") and not problem.bodies
        method = words.say(f"question.by-{problem.method}") if has_a_method else ()
        return Asking(words.say(key, members=bars), method, tuple(bars), place=_LAST_BUT_ONE)


class NoSuchMemberError(TutorError):
    """An item under `find` that is no member, and may be a misspelling of another question."""

    def __init__(self, word: str, item: Node) -> None:
        super().__init__(f"there is no member '{word}' to find", item.place)
        self.word = word


def _member(item: Node, by_ends: dict[frozenset[str], str], layout: Layout) -> str:
    # F_AB is the force in AB.
    bare = item.holding(re.sub(r"^[FNT]_?", "", item.content)) if isinstance(item.content, str) else item
    ends = _ends(item, layout) or _ends(bare, layout) or ("", "")
    if frozenset(ends) in by_ends:
        return by_ends[frozenset(ends)]
    word = "".join(ends) or "-".join(str(leaf.content) for _, leaf in item.walk())
    if re.fullmatch(r"[RM]_?\w{1,3}|\w{1,3}_?[xyz]", word) or word in layout.joints:
        raise item.error(f"there is no member '{word}' to find; for a support's forces, write 'find: [reactions]'")
    raise NoSuchMemberError(word, item)


def _ends(item: Node, layout: Layout) -> tuple[str, str] | None:
    try:
        return member_ends(item, layout.joints)
    except TutorError:
        return None
