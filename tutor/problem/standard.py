"""Put a problem file into the manual's words and shapes.

Only what the reader would refuse is rewritten, so a file in the manual's own form keeps its meaning. What has no one
plain meaning is passed on as it is, for the reader to refuse.
"""

import re
from collections.abc import Callable

from tutor.files import synonyms as sy
from tutor.files import units as un
from tutor.files.fields import Fields
from tutor.files.nodes import Node
from tutor.files.shapes import NUMBER, as_list, as_mapping, as_vector, phrase
from tutor.files.source import parse
from tutor.files.synonyms import folded, standard_keys, standard_word
from tutor.problem.joints import dimension_of_points
from tutor.problem.schema import problem_entry
from tutor.problem.standard_loads import Setting, standard_loads
from tutor.problem.standard_structure import standard_bodies, standard_joints, standard_members
from tutor.problem.standard_supports import standard_supports

_RANGE = re.compile(
    rf"(?:from )?(-?{NUMBER}) ?(?:to|\.\.\.?|…) ?(-?{NUMBER})(?:,? (?:step|by|in steps of) ({NUMBER}))?", re.IGNORECASE
)


def parse_problem(text: str, file: str) -> Node:
    """In the manual's words and shapes, so that no later reader has to know the others."""
    return _in_standard_form(parse(text, file))


def _in_standard_form(root: Node) -> Node:
    """Any other document, such as a set or a table of sentences, is returned as it is."""
    if not _is_problem(root):
        return root
    entries = root.entries("the file")
    groups = {key: node for key, node in entries.items() if folded(key) in sy.LOAD_GROUPS and folded(key) != "load"}
    rest = {_top_key(key, node): node for key, node in entries.items() if key not in groups}
    top = standard_keys(root.holding(rest), sy.TOP_KEYS)
    for key, rewrite in _REWRITES.items():
        if key in top:
            top[key] = rewrite(top[key])

    absent = root.holding("")
    names = {str(leaf.content) for _, leaf in top.get("symbols", absent).walk()} | set(
        _entries(top.get("given", absent))
    )
    is_beam = all(top.get(key, absent).is_empty or not top[key].content for key in ("members", "bodies"))
    top["joints"] = standard_joints(top["joints"], names, is_beam)
    joints = set(_entries(top["joints"]))
    setting = Setting(joints, names, dimension_of_points(_entries(top["joints"]).values()))
    if "members" in top:
        top["members"] = standard_members(top["members"], joints)
    if "bodies" in top:
        top["bodies"] = standard_bodies(top["bodies"], joints)
    if "supports" in top:
        top["supports"], hinges = standard_supports(top["supports"], setting)
        if hinges:
            top["hinges"] = hinges[0].holding([*top.get("hinges", absent).items("'hinges'"), *hinges])
    if groups or "loads" in top:
        loads = standard_loads(top.get("loads", absent), setting)
        for key, node in groups.items():
            loads += standard_loads(node, setting, sy.LOAD_GROUPS[folded(key)])
        top["loads"] = next(iter(groups.values()), top.get("loads", absent)).holding(loads)
    return root.holding(top)


def _is_problem(root: Node) -> bool:
    """Whether it has joints, and most of its keys are a problem's. A newer format may mean other things by them."""
    if not isinstance(root.content, dict):
        return False
    keys = {folded(key): node for key, node in root.content.items()}
    meanings = dict.fromkeys(sy.LOAD_GROUPS, "loads") | {key: key for key in problem_entry().keys} | sy.TOP_KEYS
    known = [meanings[key] for key in keys if key in meanings]
    newer = "format" in keys and phrase(keys["format"]).lstrip("0") != "1"
    return "joints" in known and 2 * len(known) > len(keys) and "problems" not in keys and not newer


def _top_key(key: str, node: Node) -> str:
    """`variables` are symbols if they have no values."""
    valueless = folded(key) in ("variables", "vars") and not as_mapping(node).is_mapping
    return "symbols" if valueless else key


def _entries(node: Node) -> Fields:
    return node.content if isinstance(node.content, dict) else {}


def _units(node: Node) -> Node:
    if node.is_mapping:
        return _without_implied_units(node)
    named = _units_named(node)
    kinds = {"force" if unit in un.FORCES else "length": node.holding(unit) for unit in named}
    return node.holding(kinds) if named and len(kinds) == len(named) else node


def _units_named(node: Node) -> list[str]:
    """The units in `kN, m`, `[kip, ft]` or `kNm`; none if any word is something else."""
    words = [word for _, leaf in node.walk() for word in re.findall(r"[^\s,;/·*.()-]+", phrase(leaf))]
    named = [("kip",) if word == "k" else un.units_in(word) for word in words if word not in ("and", "per")]
    return [unit for units in named for unit in units] if all(named) else []


def _without_implied_units(node: Node) -> Node:
    fields = standard_keys(node, sy.UNIT_KEYS)
    if "force" in fields and phrase(fields["force"]).casefold() == "k":
        fields["force"] = fields["force"].holding("kip")
    own = {unit for key in ("length", "force") if key in fields for unit in _units_named(fields[key])}
    for key in ("moment", "distributed"):
        if key in fields and set(_units_named(extra := fields.pop(key))) != own:
            raise extra.error(
                f"the unit of '{key}' follows from 'length' and 'force'; delete it, and write any other unit after "
                "the number, as in 'moment: 500 N·m'"
            )
    if "angle" in fields and phrase(extra := fields.pop("angle")).casefold() not in ("deg", "degree", "degrees", "°"):
        raise extra.error("angles are in degrees; delete this, and write any other as in 'angle: 0.5 rad'")
    return node.holding(fields)


def _given(node: Node) -> Node:
    node = as_mapping(node)
    if not isinstance(node.content, dict):
        return node
    return node.holding({name: _choices(value) for name, value in node.content.items()})


def _choices(node: Node) -> Node:
    if node.is_mapping:
        return node.holding(standard_keys(node, sy.RANGE_KEYS))
    if match := _RANGE.fullmatch(phrase(node)):
        parts = zip(("from", "to", "step"), match.groups(), strict=True)
        return node.holding({key: node.holding(text.rstrip(".")) for key, text in parts if text})
    return as_vector(node, "ijk", 2)


def _conventions(node: Node) -> Node:
    if not node.is_mapping:
        return node
    fields = standard_keys(node, {"moment_diagram": "moment_diagram", "significant_figures": "figures"})
    if "moments" in fields:
        fields["moments"] = standard_word(fields["moments"], sy.DIRECTIONS)
    return node.holding(fields)


_REWRITES: dict[str, Callable[[Node], Node]] = {
    "kind": lambda node: standard_word(node, sy.KINDS),
    "method": lambda node: standard_word(node, sy.METHODS),
    "units": _units,
    "symbols": lambda node: as_list(node, r"[,;\s]"),
    "hinges": lambda node: as_list(node, r"[,;]| and "),
    "assume": lambda node: as_list(node, r", |;| and "),
    "find": lambda node: as_list(node) if re.search("[,;]", phrase(node)) else node,
    "given": _given,
    "conventions": _conventions,
}
