"""Read the joints of a truss or frame."""

import re
from collections.abc import Iterable
from dataclasses import replace

from tutor.elements.layout import Layout
from tutor.exact import Vec
from tutor.files.fields import Fields
from tutor.files.names import Names
from tutor.files.nodes import Node
from tutor.files.rounding import is_rounded
from tutor.files.space import Space, point_rounding, read_point
from tutor.model.actions import joints_of
from tutor.model.problem import Kind


def joint_entries(node: Node) -> dict[str, Node]:
    entries = node.entries("'joints'")
    for name, place in entries.items():
        if not re.fullmatch(r"[^\W_]\w{0,15}'*", name):
            hint = "put a space after the colon" if ":" in name else "use up to 16 letters and digits"
            raise place.error(f"'{name}' cannot name a joint: {hint}")
    if len(entries) < 2:
        raise node.error("a structure needs at least two joints")
    return entries


def lay_out(top: Fields, kind: Kind, names: Names, vertical: str) -> Layout:
    entries = joint_entries(top["joints"])
    space = Space(dimension_of_points(entries.values()), vertical, names.scope)
    joints: dict[str, Vec] = {}
    for name, node in entries.items():
        joints[name] = read_point(node, joints, space)
        if is_rounded(rounding := point_rounding(node, space)):
            space.rounded_joints[name] = rounding
    return Layout(top, kind, names.assumptions, space, joints)


def dimension_of_points(points: Iterable[Node]) -> int:
    """That of most of them, so that the odd one out is blamed."""
    sizes = [len(point.content) for point in points if point.is_list]
    return 3 if sizes.count(3) > sizes.count(2) else 2


def without_strays(layout: Layout) -> Layout:
    """With only the joints that are on a member or a body."""
    entries, used = layout.top["joints"].entries("'joints'"), joints_of([*layout.members, *layout.bodies])
    joints = {name: point for name, point in layout.joints.items() if name in used}
    seen: dict[Vec, str] = {}
    for name, point in joints.items():
        if (other := seen.setdefault(point, name)) != name:
            layout.scope.warn(entries[name], f"joints {other} and {name} are at the same place but are not joined")
    loose = [name for name in entries if name not in used]
    origins = {leaf.content for key, leaf in layout.top["joints"].walk() if key.casefold() == "from"}
    for name in (name for name in loose if name not in origins):
        layout.scope.warn(entries[name], f"joint {name} is on no member or body, so it is left out")
    return replace(layout, joints=joints, loose=loose)
