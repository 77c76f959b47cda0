"""Read the joints of a beam: positions along x, put in order."""

import re
from itertools import pairwise

from tutor.elements.layout import MAX_BODY_JOINTS, Layout, known_joint
from tutor.errors import suggest
from tutor.exact import Exact, Vec
from tutor.exact.signs import ask_to_assume
from tutor.files.fields import Fields
from tutor.files.names import Names
from tutor.files.nodes import Node
from tutor.files.space import Space
from tutor.files.values import Scope
from tutor.model.joints import UnnamedJoint, is_named
from tutor.problem.joints import joint_entries


def lay_out_beam(top: Fields, names: Names, mentioned: list[Node]) -> Layout:
    """`mentioned` are the places that loads and questions name; each position among them becomes a joint."""
    nodes = dict(joint_entries(top["joints"]))
    at: dict[str, Exact] = {}
    holder: dict[Exact, str] = {}
    for name, node in nodes.items():
        at[name] = _position(node, names.scope)
        if (other := holder.setdefault(at[name], name)) != name:
            raise node.error(f"joints {other} and {name} are at the same position")
    named, positions = dict(at), {}
    for node in mentioned:
        if (word := _word(node)) in named and word.isdecimal() and at[word] != Exact(int(word)):
            names.scope.warn(node, f"'{word}' is taken as joint {word}; for the position, write {word}.0")
        if word in named or word in positions:
            continue
        position = _mentioned_position(node, named, names.scope)
        name = positions[word] = holder.setdefault(position, UnnamedJoint(f"@{len(at)}"))
        at[name] = position
        nodes.setdefault(name, node)
    if len(at) > MAX_BODY_JOINTS:
        raise top["joints"].error(f"the beam has more than {MAX_BODY_JOINTS} joints and load positions")
    order = _in_order(at, nodes, names)
    _advise_on_twins(order, at, nodes, names.scope)
    joints = {name: Vec(at[name]) for name in order}
    for node in _held_places(top):
        if re.match(r"[-\d.]", word := _word(node)) and word not in named and word not in positions:
            positions[word] = _joint_at(node, holder, named, names.scope)
    return Layout(top, "beam", names.assumptions, Space(2, "y", names.scope), joints, positions=positions)


def _mentioned_position(node: Node, named: dict[str, Exact], scope: Scope) -> Exact:
    if re.fullmatch(r"[^\W\d]\w*", word := _word(node)) and word not in scope.names and word != "pi":
        raise node.error(f"unknown joint '{word}'{suggest(word, [*named, *scope.names])}")
    return scope.value(node, "length")


def _held_places(top: Fields) -> list[Node]:
    hinges = top["hinges"].items("'hinges'") if "hinges" in top else []
    supports = top["supports"].entries("'supports'") if "supports" in top else {}
    return [*hinges, *(support.holding(place) for place, support in supports.items())]


def _joint_at(node: Node, holder: dict[Exact, str], named: dict[str, Exact], scope: Scope) -> str:
    """A support or a hinge may be placed by position, but its forces need a joint's name."""
    if any(name.isdecimal() for name in named):
        return known_joint(node, named)
    if (name := holder.get(scope.value(node, "length"))) not in named:
        raise node.error(f"there is no joint at {node.content}; name one under 'joints', as in 'K: {node.content}'")
    return str(name)


def _word(node: Node) -> str:
    if node.is_list:
        raise node.error(_comma_message(node))
    return node.text("a position")


def _comma_message(node: Node) -> str:
    parts = [str(item.content) for item in node.items("a position")]
    return (
        f"a position on a beam is one number, not [{', '.join(parts)}]; write a decimal with a point "
        f"({'.'.join(parts[:2])}), or add 'members' for a truss or 'bodies' for a frame"
    )


def _position(node: Node, scope: Scope) -> Exact:
    if node.is_mapping:
        raise node.error("a joint on a beam is its distance from the origin, as in 'B: 2' or 'C: 2 + 3'")
    if node.is_list:
        items = node.items("a position")
        if len(items) != 2 or not re.fullmatch(r"0+(\.0*)?( ?([cm]?m|ft|in))?", str(items[1].content)):
            raise node.error(_comma_message(node))
        node = items[0]
    return scope.value(node, "length")


def _in_order(at: dict[str, Exact], nodes: dict[str, Node], names: Names) -> list[str]:
    order = sorted(at, key=lambda name: at[name].value)
    for left, right in pairwise(order):
        if doubts := names.assumptions.open_factors(at[right] - at[left]):
            later = max(nodes[left], nodes[right], key=lambda node: node.place.line or 0)
            raise later.error(f"the order of points along the beam depends on the symbols; {ask_to_assume(doubts[0])}")
    named = [name for name in order if is_named(name)]
    for end in (order[0], order[-1]):
        if not is_named(end):
            raise nodes[end].error(f"{nodes[end].content} is off the beam, which runs from {named[0]} to {named[-1]}")
    return order


def _advise_on_twins(order: list[str], at: dict[str, Exact], nodes: dict[str, Node], scope: Scope) -> None:
    """3.333 and 10/3 are two places, with a sliver of beam between them."""
    typed = {name: node if node.is_text else node.items("a position")[0] for name, node in nodes.items()}
    errors = {name: scope.rounding(node).error for name, node in typed.items()}
    for left, right in pairwise(order):
        first, second = typed[left], typed[right]
        one_is_exact = not (errors[left] and errors[right])
        if one_is_exact and float(at[right] - at[left]) <= errors[left] + errors[right]:
            both = f"{first.content} and {second.content} differ only by rounding, but are taken as two places"
            scope.advise(max(first, second, key=lambda node: node.place.line or 0), [f"{both}; write them alike"])
