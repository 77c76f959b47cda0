"""What an element is read against, and how it names a joint or a body."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.errors import suggest
from tutor.exact import Assumptions, Vec
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.files.space import Space
from tutor.files.values import Scope
from tutor.model.actions import Action, Body, Member, bodies_by_joint, edges_by_joint, of_type
from tutor.model.curves import Edge
from tutor.model.joints import is_named
from tutor.model.problem import Kind

MAX_BODY_JOINTS = 500


@dataclass(frozen=True)
class Layout:
    """The file, its joints, and the members and bodies that have been read so far."""

    top: Fields
    kind: Kind
    assumptions: Assumptions
    space: Space
    joints: dict[str, Vec]
    members: tuple[Member, ...] = ()
    bodies: tuple[Body, ...] = ()
    loose: Collection[str] = ()  # named points that are on no member or body
    positions: Mapping[str, str] = field(
        default_factory=dict
    )  # on a beam, the joint that each written position stands for

    @property
    def scope(self) -> Scope:
        return self.space.scope

    def under(self, key: str) -> Node:
        """What the file has under a top-level key, which may be nothing."""
        return self.top.get(key, self.top["joints"].holding(""))

    def including(self, actions: Sequence[Action]) -> "Layout":
        members, bodies = of_type(actions, Member), of_type(actions, Body)
        return replace(self, members=self.members + members, bodies=self.bodies + bodies) if members or bodies else self

    @cached_property
    def edges_at(self) -> Mapping[str, Sequence[Edge]]:
        return edges_by_joint(self.joints, self.bodies)

    @cached_property
    def bodies_at(self) -> Mapping[str, Sequence[Body]]:
        return bodies_by_joint(self.joints, self.bodies)

    def joint(self, node: Node) -> str:
        word = node.text("a joint") if not node.is_list or self.bodies else ""
        if word in self.joints and is_named(word):
            return word
        if word in self.positions:
            return self.positions[word]
        if node.is_list or word in self.loose or (not self.bodies and _names_bar(word, self.joints)):
            raise node.error(self._between_joints(word))
        return known_joint(node, filter(is_named, self.joints))

    def _between_joints(self, word: str) -> str:
        if self.bodies:
            return f"{word} is on no body or member; list it in the path of the body that it lies on"
        where = f"{word} is not at the end of any member" if word else "give a joint's name, not a position"
        return f"a truss takes loads and supports at its joints only, never between joints: {where}"

    def owner(self, fields: Fields, joint: str, node: Node, what: str) -> str:
        """The body that a couple or a fixed support acts on."""
        here = [body.name for body in self.bodies_at[joint]]
        where = joint if is_named(joint) else "this point"
        if not here:
            advice = "use a pin, or list the pieces that bend as in 'bodies: [[A, B, C]]'"
            raise node.error(
                f"{what} cannot act at {where}: bars are pinned there, and a pin takes no moment; {advice}"
            )
        if "body" in fields:
            word = fields["body"].text("'body'")
            named = [body.name for body in self.bodies_at[joint] if word in titles(body)]
            if not named:
                raise fields["body"].error(f"no body at {where} is called '{word}'{suggest(word, here)}")
            return named[0]
        if len(here) > 1:
            raise node.error(f"{what} at {where} could act on {' or '.join(here)}; say which with 'body: {here[0]}'")
        return here[0]


def titles(body: Body) -> tuple[str, ...]:
    """What a file may call it."""
    named = [joint for joint in body.joints if is_named(joint)]
    return body.name, "".join(named), named[0] + named[-1]


def _names_bar(word: str, joints: Collection[str]) -> bool:
    return bool(splits(word, joints)) or bool(re.fullmatch(r"[\d.]+", word) and not any(map(str.isdigit, joints)))


def known_joint(node: Node, joints: Iterable[str]) -> str:
    word = node.text("a joint")
    if word not in (names := joints if isinstance(joints, dict) else list(joints)):
        raise node.error(f"unknown joint '{word}'{suggest(word, names)}")
    return word


def splits(word: str, joints: Collection[str]) -> list[tuple[str, str]]:
    """The ways in which a word is two joints' names run together."""
    return [(word[:i], word[i:]) for i in range(1, len(word)) if word[:i] in joints and word[i:] in joints]


def check_length(a: str, b: str, layout: Layout, node: Node) -> None:
    if not (span := layout.joints[b] - layout.joints[a]):
        raise node.error(f"{a}{b} has zero length: " + ("both ends are one joint" if a == b else "its joints coincide"))
    if any(part.symbolic for part in span):
        layout.scope.premises.rely_on_sign(span.length(), node, f"the length of {a}{b}")
