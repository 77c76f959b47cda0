"""Read `supports`."""

from tutor.exact import AXES, Vec
from tutor.files.nodes import Node
from tutor.files.space import Space
from tutor.model.actions import Support
from tutor.problem.structure import Structure

_KINDS = {"pin": "pin", "hinge": "pin", "ball": "pin", "pinned": "pin"} | {
    kind: kind for kind in ("roller", "link", "fixed", "slider")
}
_LINE_KEYS = ("angle", "direction", "surface")


def read_supports(node: Node, structure: Structure) -> tuple[Support, ...]:
    entries = node.entries("'supports'").items()
    supports: dict[str, Support] = {}
    for name, entry in entries:
        supports[name] = _support(structure.joint(entry.holding(name)), entry, structure)
    if len({support.joint for support in supports.values()}) < len(supports):
        raise node.error("two of these supports are at the same joint; keep one")
    for name, entry in entries:
        if _could_be_internal_hinge(supports[name], entry, list(supports.values()), structure):
            advice = f"write 'hinges: [{name}]' on a beam, or end one body and start the next there"
            structure.space.scope.advise(entry, [f"{name} is pinned to the ground; for an internal hinge, {advice}"])
    return tuple(supports.values())


def _could_be_internal_hinge(support: Support, node: Node, supports: list[Support], structure: Structure) -> bool:
    """A pin partway along a body, where the other supports hold the structure without it."""
    if support.kind != "pin" or structure.space.dimension == 3 or structure.members:
        return False
    edges = structure.edges_at[support.joint]
    others = sum(len(other.lines) + len(other.turns) for other in supports if other is not support)
    needed = 2 + len(structure.bodies)  # three, and one more for each hinge
    if len(edges) < 2:
        return False
    if any(str(leaf.content).casefold() == "hinge" for _, leaf in node.walk()):
        return others >= needed
    return others == needed + 1 and edges[0].body == edges[1].body


def _support(joint: str, node: Node, structure: Structure) -> Support:
    fields = {"type": node} if node.is_text else node.fields("a support", ("type", "restrains", "body", *_LINE_KEYS))
    if ("type" in fields) == ("restrains" in fields):
        raise node.error("a support needs either 'type' or 'restrains', as in {type: roller, angle: 60}")
    space = structure.space
    axes, turns = tuple("xyz"[: space.dimension]), tuple("xyz" if space.dimension == 3 else "z")
    kind = _KINDS[fields["type"].word("support", _KINDS)] if "type" in fields else "restraint"
    if kind in ("roller", "link", "slider"):
        lines = [_line(fields, space, kind, node)]
    elif extra := [key for key in _LINE_KEYS if key in fields]:
        raise fields[extra[0]].error(f"'{extra[0]}' is for a roller, link or slider")
    elif kind == "restraint":
        allowed = [*axes, *("r" + axis for axis in turns)]
        held = {item.word("restraint", allowed) for item in fields["restrains"].items("'restrains'")}
        if not held:
            raise node.error(f"'restrains' is empty; list some of {', '.join(allowed)}")
        lines, turns = [AXES[axis] for axis in axes if axis in held], tuple(a for a in turns if "r" + a in held)
    else:
        lines = [AXES[axis] for axis in axes]
    if kind in ("pin", "roller", "link") or not turns:
        return Support(joint, kind, tuple(lines))
    return Support(joint, kind, tuple(lines), turns, structure.owner(fields, joint, node, "a support's moment"))


def _line(fields: dict[str, Node], space: Space, kind: str, node: Node) -> Vec:
    if "surface" in fields:
        if "angle" in fields or "direction" in fields or space.dimension == 3:
            raise fields["surface"].error("'surface' is for the plane, and replaces 'angle' and 'direction'")
        return space.at_angle(fields["surface"]).left()
    line = space.direction(fields)
    if line is None and kind == "slider":
        raise node.error("a slider needs the line of its force, as in {type: slider, direction: right}")
    return line or AXES[space.vertical]
