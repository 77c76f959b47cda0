"""Other words for the manual's keys and keywords. A word is listed only if it has one plain meaning."""

import re
from collections.abc import Mapping

from tutor.files.nodes import DASHES, Node


def folded(word: str) -> str:
    """Lower case, with one underscore for whatever is between words. A leading sign is kept."""
    return re.sub(r"(?<=\w)[\s_-]+(?=\w)", "_", word.strip().translate(DASHES).casefold())


def table(words: Mapping[str, str]) -> dict[str, str]:
    """From each standard word and its synonyms, to the standard word."""
    return {folded(other): word for word, others in words.items() for other in (word, *others.split())}


TOP_KEYS = table(
    {
        "format": "",
        "title": "name heading",
        "statement": "description problem question text prompt problem_statement",
        "source": "reference",
        "kind": "type structure structure_type",
        "units": "unit",
        "symbols": "symbol symbolic letters",
        "assume": "assumptions assumption assuming",
        "given": "givens parameters params constants values data variables vars",
        "joints": "nodes node points vertices coordinates coords positions",
        "members": "member bars bar elements rods struts edges connections connectivity",
        "bodies": "body rigid_bodies pieces parts",
        "hinges": "hinge internal_hinges internal_hinge",
        "supports": "support restraints constraints boundary_conditions bcs reactions",
        "loads": "load loading loadings applied_loads external_loads",
        "find": "solve solve_for ask asked required determine calculate compute output outputs",
        "method": "solution_method",
        "conventions": "convention sign_convention sign_conventions",
        "vertical": "",
        "view": "",
    }
)
# A list of loads of one type, at the top of the file or under `loads`.
LOAD_GROUPS = table(
    {
        "load": "forces applied_forces external_forces",
        "force": "point_loads point_load point_forces concentrated_loads joint_loads nodal_loads",
        "moment": "moments couples couple point_moments applied_moments",
        "distributed": "distributed_loads distributed_load line_loads",
        "udl": "udls uniform_loads",
    }
)
LOAD_TYPES = table(
    {
        "force": "point point_load point_force concentrated concentrated_load nodal",
        "moment": "couple torque point_moment concentrated_moment",
        "distributed": "distributed_load dist line line_load",
        "udl": "uniform uniform_load uniformly_distributed",
        "varying": "uvl linear triangular triangle trapezoidal trapezoid ramp",
    }
)
LOAD_KEYS = LOAD_TYPES | table(
    {
        "at": "joint node point position pos location loc where distance",
        "from": "start begin starts x1 x_start from_x",
        "to": "end until ends x2 x_end to_x",
        "over": "between span on member range",
        "size": "load magnitude mag value amount p w",
        "force": "f components vector",
        "moment": "m",
        "distributed": "q intensity",
        "first": "w1 q1 w_start q_start start_value start_load start_magnitude start_intensity",
        "last": "w2 q2 w_end q_end end_value end_load end_magnitude end_intensity",
        "direction": "dir sense",
        "angle": "theta degrees angle_deg",
        "type": "kind",
        "fx": "f_x px force_x",
        "fy": "f_y py force_y",
        "fz": "f_z pz force_z",
        "mx": "m_x",
        "my": "m_y",
        "mz": "m_z",
    }
)
DIRECTIONS = table(
    {
        "down": "downward downwards vertically_down vertically_downward vertical_down straight_down gravity ↓",
        "up": "upward upwards vertically_up vertically_upward vertical_up straight_up ↑",
        "left": "leftward leftwards to_the_left to_left horizontally_left horizontal_left ←",
        "right": "rightward rightwards to_the_right to_right horizontally_right horizontal_right →",
        "+x": "x+ positive_x +i",
        "-x": "x- negative_x -i",
        "+y": "y+ positive_y +j",
        "-y": "y- negative_y -j",
        "+z": "z+ positive_z +k",
        "-z": "z- negative_z -k",
        "cw": "clockwise clock_wise c.w. ↻ ⟳",
        "ccw": "counterclockwise counter_clockwise anticlockwise anti_clockwise acw c.c.w. ↺ ⟲",
    }
)
COMPASS = {"north": "up", "south": "down", "east": "right", "west": "left"}  # in the plane only
PER = table({"projection": "projected horizontal_projection projected_length", "length": "member_length"})

SUPPORT_KEYS = table(
    {
        "at": "joint node point position location name",
        "type": "kind support",
        "restrains": "restrain restraints restrained fixes fix holds",
        "direction": "dir normal",
        "surface": "incline surface_angle",
    }
)
RESTRAINTS = table(
    {"x": "ux fx dx horizontal", "y": "uy fy dy", "z": "uz fz dz", "rx": "mx", "ry": "my", "rz": "mz m moment rotation"}
)
JOINT_KEYS = table(
    {
        "name": "id label joint node",
        "at": "position pos location coordinates coords xy",
        "length": "distance",
        "direction": "dir",
    }
)
MEMBER_KEYS = table(
    {"name": "id label", "from": "start i node1 joint1", "to": "end j node2 joint2", "ends": "joints nodes between"}
)
BODY_KEYS = table({"name": "id label", "path": "joints nodes through"})
RANGE_KEYS = table({"from": "min start minimum", "to": "max end stop maximum", "step": "by increment"})
UNIT_KEYS = table(
    {
        "length": "lengths distance distances",
        "force": "forces load loads",
        "moment": "moments couple",
        "distributed": "distributed_load udl intensity",
        "angle": "angles",
    }
)
KINDS = table(
    {
        "truss": "plane_truss planar_truss space_truss 2d_truss 3d_truss",
        "beam": "simple_beam simply_supported_beam cantilever_beam overhanging_beam compound_beam",
        "frame": "plane_frame space_frame portal_frame machine arch",
    }
)
METHODS = table(
    {
        "joints": "joint method_of_joints nodes",
        "sections": "section method_of_sections cuts",
        "area": "areas area_method method_of_areas graphical graphical_method summation integration",
        "auto": "any",
    }
)


def standard_word(node: Node, table: Mapping[str, str]) -> Node:
    """What is not in the table is left for the reader to refuse."""
    if isinstance(node.content, str) and (word := table.get(folded(node.content))):
        return node.holding(word)
    return node


def standard_keys(node: Node, table: Mapping[str, str]) -> dict[str, Node]:
    fields: dict[str, Node] = {}
    typed: dict[str, str] = {}
    for key, value in node.entries("this").items():
        word = table.get(folded(key), key.casefold() if key.isalpha() and len(key) < 12 else key)
        if word in fields:
            twin = "is repeated" if typed[word].casefold() == key.casefold() else f"says the same as '{typed[word]}'"
            raise value.error(f"the key '{key}' {twin} (first on line {fields[word].place.line}); keep one '{word}'")
        fields[word], typed[word] = value, key
    return fields
