"""Read the joints, members and bodies of a truss or frame."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from tutor.errors import TutorError, suggest
from tutor.exact import Vec
from tutor.files.names import Names
from tutor.files.nodes import DASHES, Node
from tutor.files.rounding import EXACT_VECTOR, is_rounded
from tutor.files.space import Space, point_rounding, read_point
from tutor.files.values import Scope
from tutor.model.actions import Body, Member, bodies_by_joint, edges_by_joint
from tutor.model.curves import Edge, arc_edges, straight_edges
from tutor.model.joints import is_named
from tutor.problem.arcs import fit_arc
from tutor.problem.overlaps import joints_on_bars

MAX_MEMBERS = 12_000
MAX_BODY_JOINTS = 500


@dataclass(frozen=True)
class Structure:
    space: Space
    joints: dict[str, Vec]
    members: tuple[Member, ...]
    bodies: tuple[Body, ...]
    loose: Mapping[str, Vec]  # named points that are on no member or body
    positions: Mapping[str, str]  # on a beam, the joint that each written position stands for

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

    def owner(self, fields: dict[str, Node], joint: str, node: Node, what: str) -> str:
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
            named = [body.name for body in self.bodies_at[joint] if word in _titles(body)]
            if not named:
                raise fields["body"].error(f"no body at {where} is called '{word}'{suggest(word, here)}")
            return named[0]
        if len(here) > 1:
            raise node.error(f"{what} at {where} could act on {' or '.join(here)}; say which with 'body: {here[0]}'")
        return here[0]


def _titles(body: Body) -> tuple[str, ...]:
    named = [joint for joint in body.joints if is_named(joint)]
    return body.name, "".join(named), named[0] + named[-1]


def _names_bar(word: str, joints: Collection[str]) -> bool:
    return bool(_splits(word, joints)) or bool(re.fullmatch(r"[\d.]+", word) and not any(map(str.isdigit, joints)))


def known_joint(node: Node, joints: Iterable[str]) -> str:
    word = node.text("a joint")
    if word not in (names := joints if isinstance(joints, dict) else list(joints)):
        raise node.error(f"unknown joint '{word}'{suggest(word, names)}")
    return word


def joint_entries(node: Node) -> dict[str, Node]:
    entries = node.entries("'joints'")
    for name, place in entries.items():
        if not re.fullmatch(r"[^\W_]\w{0,15}'*", name):
            hint = "put a space after the colon" if ":" in name else "use up to 16 letters and digits"
            raise place.error(f"'{name}' cannot name a joint: {hint}")
    if len(entries) < 2:
        raise node.error("a structure needs at least two joints")
    return entries


def read_structure(top: dict[str, Node], names: Names, vertical: str) -> Structure:
    entries = joint_entries(top["joints"])
    sizes = [len(node.content) for node in entries.values() if node.is_list]
    space = Space(3 if sizes.count(3) > sizes.count(2) else 2, vertical, names.scope)
    joints: dict[str, Vec] = {}
    for name, node in entries.items():
        joints[name] = read_point(node, joints, space)
        if is_rounded(rounding := point_rounding(node, space)):
            space.rounded_joints[name] = rounding
    body_nodes = top["bodies"].items("'bodies'") if "bodies" in top else []
    # Arcs come first, as they may move a joint that a member or another body ends at.
    centres = [_fitted_centre(node, joints, space) for node in body_nodes[:MAX_BODY_JOINTS]]
    places = _members(top["members"], joints, names) if "members" in top else {}
    bodies: dict[str, Body] = {}
    for node, centre in zip(body_nodes, centres, strict=False):
        if (body := _body(node, centre, joints, names)).name in bodies:
            raise node.error(f"there are two bodies called '{body.name}'")
        bodies[body.name] = body
        if sum(len(body.joints) for body in bodies.values()) > MAX_BODY_JOINTS:
            raise node.error(f"the bodies have more than {MAX_BODY_JOINTS} joints")
    used = {end for member in places for end in (member.start, member.end)}.union(*(b.joints for b in bodies.values()))
    loose = {name: joints.pop(name) for name in entries if name not in used}
    _warn_of_overlaps(places, joints, entries, names.scope)
    origins = {leaf.content for key, leaf in top["joints"].walk() if key.casefold() == "from"}
    for name in [name for name in loose if name not in origins]:
        names.scope.warn(entries[name], f"joint {name} is on no member or body, so it is left out")
    return Structure(space, joints, tuple(places), tuple(bodies.values()), loose, {})


def _warn_of_overlaps(
    places: dict[Member, Node], joints: dict[str, Vec], entries: dict[str, Node], scope: Scope
) -> None:
    for member, joint in joints_on_bars(list(places), joints):
        advice = f"if it should, write {member.start}-{joint} and {joint}-{member.end}"
        scope.warn(places[member], f"member {member.name} runs through joint {joint} without ending there; {advice}")
    seen: dict[Vec, str] = {}
    for name, point in joints.items():
        if (other := seen.setdefault(point, name)) != name:
            scope.warn(entries[name], f"joints {other} and {name} are at the same place but are not joined")


def _splits(word: str, joints: Collection[str]) -> list[tuple[str, str]]:
    return [(word[:i], word[i:]) for i in range(1, len(word)) if word[:i] in joints and word[i:] in joints]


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
    if len(splits := _splits(word[:40], joints)) == 1:
        return splits[0]
    if splits:
        raise node.error(f"the member '{word}' could be {' or '.join(map('-'.join, splits))}; write it with a hyphen")
    for mended in (word.upper(), word.replace("_", "")):
        if _splits(mended[:40], joints):
            raise node.error(f"the member '{word}' does not name two joints; did you mean '{mended}'?")
    for i in range(min(len(word), 20) - 1, 0, -1):
        if (word[:i] in joints) != (word[i:] in joints):
            odd = word[i:] if word[:i] in joints else word[:i]
            raise node.error(f"unknown joint '{odd}' in the member '{word}'{suggest(odd, joints)}")
    raise node.error(f"the member '{word}' does not name two joints{suggest(word[:1], joints)}")


def _members(node: Node, joints: dict[str, Vec], names: Names) -> dict[Member, Node]:
    if len(items := node.items("'members'")) > MAX_MEMBERS:
        raise node.error(f"there are more than {MAX_MEMBERS:,} members")
    places: dict[Member, Node] = {}
    seen: dict[frozenset[str], Member] = {}
    taken: set[str] = set()
    for item in items:
        a, b = member_ends(item, joints)
        if twin := seen.get(frozenset((a, b))):
            raise item.error(f"the member {a}{b} is doubled: it is {twin.name} of line {places[twin].place.line} again")
        _check_length(a, b, joints, names, item)
        # 1-12 and 11-2 must not both be called 112.
        member = seen[frozenset((a, b))] = Member(f"{a}-{b}" if a + b in taken else a + b, a, b)
        places[member] = item
        taken.add(member.name)
    return places


def _check_length(a: str, b: str, joints: dict[str, Vec], names: Names, node: Node) -> None:
    if not (span := joints[b] - joints[a]):
        raise node.error(f"{a}{b} has zero length: " + ("both ends are one joint" if a == b else "its joints coincide"))
    if names.symbols:
        names.scope.premises.rely_on_sign(span.length(), node, f"the length of {a}{b}")


def _outline(node: Node, joints: dict[str, Vec]) -> tuple[dict[str, Node], list[tuple[str, ...]]]:
    """A body's fields, and its paths."""
    if node.is_text:
        raise node.error("a body is a list of joints, such as '- [A, B, C]'")
    fields = {"path": node} if node.is_list else node.fields("a body", ("name", "path", "paths", "centre", "center"))
    if ("path" in fields) == ("paths" in fields):
        raise node.error("a body needs either 'path' or 'paths'")
    lists = [fields["path"]] if "path" in fields else fields["paths"].items("'paths'")
    paths = [tuple(known_joint(item, joints) for item in path.items("a path")) for path in lists]
    if not paths or not all(2 <= len(path) <= MAX_BODY_JOINTS for path in paths):
        raise node.error(f"a path needs from 2 to {MAX_BODY_JOINTS} joints")
    return fields, paths


def _fitted_centre(node: Node, joints: dict[str, Vec], space: Space) -> Vec | None:
    """The centre of a body that is an arc. What is off the circle only by its rounding is moved, with a warning."""
    fields, paths = _outline(node, joints)
    if (centre_node := fields.get("centre") or fields.get("center")) is None:
        return None
    if space.dimension == 3:
        raise centre_node.error("arcs are for plane frames; in space, a body is made of straight lengths")
    if centre_node.is_text:
        name = known_joint(centre_node, joints)
        centre, rounding = joints[name], space.rounded_joints.get(name, EXACT_VECTOR)
    else:
        centre, rounding = read_point(centre_node, joints, space), point_rounding(centre_node, space)
    on_arc = {name: joints[name] for path in paths for name in path}
    fit = fit_arc(on_arc, space.rounded_joints, centre, rounding)
    if fit is None:
        return centre
    space.scope.warn(node, fit.warning)
    joints.update(fit.joints)
    for name in on_arc:
        space.rounded_joints.pop(name, None)  # a later arc must not move it off this one
    return fit.centre


def _body(node: Node, centre: Vec | None, joints: dict[str, Vec], names: Names) -> Body:
    fields, paths = _outline(node, joints)
    pairs = [pair for path in paths for pair in pairwise(path)]
    for a, b in pairs:
        _check_length(a, b, joints, names, node)
    if len(set(map(frozenset, pairs))) < len(pairs):
        raise node.error("this body runs between the same two joints twice")
    _check_connected(paths, node)
    name = (fields["name"].text("a body's name") if "name" in fields else "") or "".join(paths[0])
    if centre is None:
        return Body(name, tuple(edge for path in paths for edge in straight_edges(name, path, joints)))
    try:
        return Body(
            name, tuple(edge for path in paths for edge in arc_edges(name, path, joints, centre, names.assumptions))
        )
    except TutorError as error:
        raise node.error(error.cause) from None


def _check_connected(paths: list[tuple[str, ...]], node: Node) -> None:
    reached, rest = set(paths[0]), paths[1:]
    while touching := [path for path in rest if reached.intersection(path)]:
        reached.update(*touching)
        rest = [path for path in rest if path not in touching]
    if rest:
        raise node.error(f"the path {''.join(rest[0])} shares no joint with the rest of this body")
