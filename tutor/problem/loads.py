"""Read `loads`."""

import re
from dataclasses import dataclass, field

from tutor.exact import AXES, ZERO, Assumptions, Exact, Vec, total
from tutor.exact.calculus import substitute
from tutor.files.nodes import Node
from tutor.files.rounding import is_rounded
from tutor.files.shapes import phrase
from tutor.files.suspicions import about_a_bare_component, about_a_sign
from tutor.model.actions import Couple, DistributedLoad, Patch, PointLoad
from tutor.model.curves import Edge, X
from tutor.problem.intensity import about_a_varying_projection, check_patch, read_intensity
from tutor.problem.structure import Structure

MAX_LOADS = 12_000

_KEYS = {
    "force": ("at", "force", "direction", "angle"),
    "moment": ("at", "moment", "direction", "body"),
    "distributed": ("from", "to", "distributed", "direction", "angle", "per", "body"),
}
_ALL_KEYS = tuple(dict.fromkeys(key for keys in _KEYS.values() for key in keys))
_TURNS = {"ccw": 1, "cw": -1}


@dataclass
class Loads:
    forces: list[PointLoad] = field(default_factory=list)
    couples: list[Couple] = field(default_factory=list)
    distributed: list[DistributedLoad] = field(default_factory=list)


def places_named(items: list[Node]) -> list[Node]:
    return [
        node for item in items for key, node in item.fields("a load", _ALL_KEYS).items() if key in ("at", "from", "to")
    ]


def read_loads(items: list[Node], structure: Structure, assumptions: Assumptions) -> Loads:
    if len(items) > MAX_LOADS:
        raise items[MAX_LOADS].error(f"there are more than {MAX_LOADS:,} loads")
    loads = Loads()
    for item in items:
        kinds = [kind for kind in _KEYS if kind in item.fields("a load", _ALL_KEYS)]
        if len(kinds) != 1:
            raise item.error(
                "a load needs exactly one of 'force', 'moment' and 'distributed'; write each load by itself, "
                "as in - {at: B, force: 10, direction: down}"
            )
        if kinds != ["force"] and not structure.bodies:
            what = "a couple" if kinds == ["moment"] else "a load between joints"
            raise item.error(f"a truss takes forces at its joints only, not {what}; a bar that bends goes in 'bodies'")
        required = ("from", "to") if kinds == ["distributed"] else ("at",)
        fields = item.fields(f"a {kinds[0]} load", _KEYS[kinds[0]], required)
        if kinds == ["force"]:
            loads.forces += _forces(item, fields, structure)
        elif kinds == ["moment"]:
            loads.couples += _couples(item, fields, structure)
        else:
            loads.distributed.append(_distributed(item, fields, structure, assumptions))
    return loads


def _positive(size: Exact, direction: Vec) -> tuple[Exact, Vec]:
    return (-size, -direction) if size.value < 0 else (size, direction)


def _parts(item: Node, fields: dict[str, Node], kind: str, structure: Structure) -> list[tuple[Exact, Vec]]:
    """A force or a moment in space as sizes and directions: one, or one for each component given."""
    space, node = structure.space, fields[kind]
    if node.is_list:
        if extra := fields.get("direction") or fields.get("angle"):
            raise extra.error(
                f"a {kind} given by components takes no direction or angle; delete that, or give one size"
            )
        vector = space.scope.vector(node, kind, space.dimension)
        space.scope.advise(node, about_a_bare_component(node))
        if is_rounded(rounding := space.scope.vector_rounding(node)):
            space.rounded_lines[vector] = rounding
        parts = list(zip(vector, AXES.values(), strict=True))
        return [_positive(*part) for part in parts if part[0]] or parts[:1]
    size = space.scope.value(node, kind)
    if (direction := space.direction(fields)) is None:
        raise item.error(f"this {kind} has no direction; {_with_a_direction(kind, node)}, or give its components")
    _check_sign(kind, fields, [size], direction, structure)
    return [_positive(size, direction)]


def _with_a_direction(key: str, size: Node) -> str:
    typed = size.written()
    return (
        f"write '{key}: {typed.removeprefix('-') if _is_one_term(size) else typed}, direction: down', or add an 'angle'"
    )


def _is_one_term(size: Node) -> bool:
    return not re.search(r".[-+]", re.sub(r"(?<=[A-Za-z])-(?=(m|ft|in|lb|kip)$)", "", phrase(size)))


def _check_sign(key: str, fields: dict[str, Node], sizes: list[Exact], line: Vec, structure: Structure) -> None:
    """-10 with `up` is a sign convention, but -10 with `down` is likely to mean down twice."""
    node = fields[key]
    typed = node.content if isinstance(node.content, list) else [node]
    negative = [
        _is_one_term(part) and (phrase(part).startswith("-") if size.symbolic else size.value < 0)
        for part, size in zip(typed, sizes, strict=True)
        if size
    ]
    leading = next((part for part in (line.z, line.y, line.x) if part), ZERO)
    if negative and all(negative) and leading.value < 0:
        way = phrase(fields["direction"]).casefold() if "direction" in fields else ""
        structure.space.scope.advise(node, [about_a_sign(key, node, way)])


def _forces(item: Node, fields: dict[str, Node], structure: Structure) -> list[PointLoad]:
    joint = structure.joint(fields["at"])
    return [PointLoad(joint, size, direction) for size, direction in _parts(item, fields, "force", structure)]


def _couples(item: Node, fields: dict[str, Node], structure: Structure) -> list[Couple]:
    joint = structure.joint(fields["at"])
    body = structure.owner(fields, joint, item, "a couple")
    if structure.space.dimension == 3:
        return [Couple(joint, size, axis, body) for size, axis in _parts(item, fields, "moment", structure)]
    size = structure.space.scope.value(fields["moment"], "moment")
    if "direction" not in fields:
        raise item.error("this couple has no direction; add 'direction: cw' or 'direction: ccw'")
    axis = AXES["z"] * _TURNS[fields["direction"].word("sense", _TURNS)]
    _check_sign("moment", fields, [size], axis, structure)
    return [Couple(joint, *_positive(size, axis), body)]


def _distributed(
    item: Node, fields: dict[str, Node], structure: Structure, assumptions: Assumptions
) -> DistributedLoad:
    start, end = structure.joint(fields["from"]), structure.joint(fields["to"])
    if start == end:
        raise item.error("this distributed load starts and ends at the same point")
    route = _route(start, end, structure, fields, item)
    length = total(edge.length for edge, _ in route)
    intensity = read_intensity(fields["distributed"], length, structure.space.scope, assumptions)
    normal = "direction" in fields and str(fields["direction"].content).casefold() == "normal"
    if normal and (structure.space.dimension == 3 or "angle" in fields):
        raise item.error("'direction: normal' is for the plane, and takes no angle")
    direction = None if normal else structure.space.direction(fields)
    if direction is None and not normal:
        advice = _with_a_direction("distributed", fields["distributed"])
        raise item.error(f"this distributed load has no direction; {advice}")
    if direction is not None:
        ends = [substitute(intensity, X, at) for at in (ZERO, length)] if fields["distributed"].is_list else [intensity]
        _check_sign("distributed", fields, ends, direction, structure)
    projected = "per" in fields and fields["per"].word("'per'", ("length", "projection")) == "projection"
    patches, walked = [], ZERO
    for edge, forward in route:
        distance = walked + (edge.variable - edge.start if forward else edge.end - edge.variable) * edge.speed
        line = direction or (-edge.tangent.left() if forward else edge.tangent.left())
        patches.append(Patch(edge, substitute(intensity, X, distance), line))
        check_patch(patches[-1], item, structure.space.scope, projected=projected and not normal)
        walked += edge.length
    if projected and not normal:
        structure.space.scope.advise(item, about_a_varying_projection(patches))
    return DistributedLoad(start, end, tuple(patches), normal, projected and not normal)


def _route(start: str, end: str, structure: Structure, fields: dict[str, Node], item: Node) -> list[tuple[Edge, bool]]:
    """The edges from one joint to the other, each with whether it is walked along its path."""
    chosen = structure.owner(fields, start, item, "this load") if "body" in fields else None
    names = [body.name for body in structure.bodies_at[start] if chosen in (None, body.name)]
    ending = {body.name for body in structure.bodies_at[end]}
    within = {name: route for name in names if name in ending and (route := _walk(start, end, structure, name))}
    if len(within) > 1:
        raise item.error(f"this load could lie on {' or '.join(within)}; say which with 'body: {min(within)}'")
    if within:
        return next(iter(within.values()))
    if any({member.start, member.end} == {start, end} for member in structure.members):
        raise item.error(f"the member {start}{end} takes no load between its joints; a bar that bends goes in 'bodies'")
    if route := _walk(start, end, structure, chosen):
        return route
    raise item.error(f"no body leads from {start} to {end}")


def _walk(start: str, end: str, structure: Structure, body: str | None) -> list[tuple[Edge, bool]]:
    """By the fewest edges, of one body or of any. The search spreads no farther than it must."""
    arrivals: dict[str, tuple[Edge, bool] | None] = {start: None}
    queue = [start]
    for here in queue:
        if end in arrivals:
            break
        for edge in structure.edges_at[here]:
            forward = edge.joints[0] == here
            if body in (None, edge.body) and (there := edge.joints[forward]) not in arrivals:
                arrivals[there] = edge, forward
                queue.append(there)
    route = []
    while step := arrivals.get(end):
        route.append(step)
        edge, forward = step
        end = edge.joints[not forward]
    return route[::-1]
