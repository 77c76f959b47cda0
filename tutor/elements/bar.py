"""A straight bar, pinned at both ends."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from tutor.elements.element import Element
from tutor.elements.layout import Layout, check_length, known_joint, splits
from tutor.errors import suggest
from tutor.exact import Vec
from tutor.figures.drawing import Drawing
from tutor.figures.symbol import Layer
from tutor.files.fields import NAME, Shape, any_of, list_of
from tutor.files.nodes import DASHES, Node
from tutor.model.actions import Action, Member, joints_of
from tutor.model.overlaps import joints_on_bars
from tutor.narration.document import Text
from tutor.narration.vocabulary import Vocabulary
from tutor.notation import tree as t

MAX_MEMBERS = 12_000
BAR = any_of(NAME, list_of(NAME, 2, 2))


@dataclass(frozen=True)
class Bar(Element):
    member: Member
    node: Node

    key = "members"
    layer = Layer.MEMBERS

    @classmethod
    def shape(cls, kinds: Sequence[type[Self]]) -> Shape:
        return list_of(BAR) | {"description": "Two-force bars: AB, A-B or [A, B]."}

    @classmethod
    def read_all(cls, kinds: Sequence[type[Self]], node: Node, layout: Layout) -> Iterable[Element]:
        if len(items := node.items("'members'")) > MAX_MEMBERS:
            raise node.error(f"there are more than {MAX_MEMBERS:,} members")
        bars: dict[frozenset[str], Bar] = {}
        taken: set[str] = set()
        for item in items:
            a, b = member_ends(item, layout.joints)
            if twin := bars.get(frozenset((a, b))):
                line = twin.node.place.line
                raise item.error(f"the member {a}{b} is doubled: it is {twin.member.name} of line {line} again")
            check_length(a, b, layout, item)
            name = f"{a}-{b}" if a + b in taken else a + b  # 1-12 and 11-2 must not both be called 112
            bars[frozenset((a, b))] = cls(Member(name, a, b), item)
            taken.add(name)
        _warn_of_joints_on_bars({bar.member: bar.node for bar in bars.values()}, layout)
        return bars.values()

    def actions(self) -> Iterator[Action]:
        yield self.member

    def draw(self, drawing: Drawing) -> None:
        drawing.bar(self.member, "bar")

    def describe(self, words: Vocabulary) -> Iterator[Text]:
        yield (t.Name(self.member.name),)


def _warn_of_joints_on_bars(places: dict[Member, Node], layout: Layout) -> None:
    used = joints_of([*places, *layout.bodies])
    for member, joint in joints_on_bars(list(places), {name: at for name, at in layout.joints.items() if name in used}):
        advice = f"if it should, write {member.start}-{joint} and {joint}-{member.end}"
        warning = f"member {member.name} runs through joint {joint} without ending there; {advice}"
        layout.scope.warn(places[member], warning)


def member_ends(node: Node, joints: dict[str, Vec]) -> tuple[str, str]:
    if node.is_mapping:
        raise node.error("a member is just its two joints, as in 'members: [AB, BC]'; statics needs no more of it")
    word = "" if node.is_list else node.text("a member").translate(DASHES)
    parts = (
        node.items("a member") if node.is_list else [Node(part, node.place) for part in re.split(r"\s*[-\s]\s*", word)]
    )
    if len(parts) == 2:
        return known_joint(parts[0], joints), known_joint(parts[1], joints)
    if node.is_list or len(parts) > 2:
        raise node.error("a member joins exactly two joints: write AB, A-B or [A, B], with commas between members")
    return _run_together(word, node, joints)


def _run_together(word: str, node: Node, joints: dict[str, Vec]) -> tuple[str, str]:
    if len(ways := splits(word[:40], joints)) == 1:
        return ways[0]
    if ways:
        raise node.error(f"the member '{word}' could be {' or '.join(map('-'.join, ways))}; write it with a hyphen")
    for mended in (word.upper(), word.replace("_", "")):
        if splits(mended[:40], joints):
            raise node.error(f"the member '{word}' does not name two joints; did you mean '{mended}'?")
    for i in range(min(len(word), 20) - 1, 0, -1):
        if (word[:i] in joints) != (word[i:] in joints):
            odd = word[i:] if word[:i] in joints else word[:i]
            raise node.error(f"unknown joint '{odd}' in the member '{word}'{suggest(odd, joints)}")
    raise node.error(f"the member '{word}' does not name two joints{suggest(word[:1], joints)}")
