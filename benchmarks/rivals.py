"""Answers only, from other libraries: `python rivals.py sympy-truss|sympy-beam|anastruct FILE.json`."""

import json
import sys
from typing import Any


def _exact(value: int | list[Any]) -> Any:
    """A whole number, or [multiple, symbol]."""
    from sympy import Integer, Symbol

    return Integer(value) if isinstance(value, int) else value[0] * Symbol(value[1], positive=True)


def sympy_truss(data: dict[str, Any]) -> object:
    from sympy.physics.continuum_mechanics.truss import Truss

    truss = Truss()
    truss.add_node(*((name, _exact(x), _exact(y)) for name, (x, y) in data["joints"].items()))
    truss.add_member(*((f"{start}{end}", start, end) for start, end in data["members"]))
    truss.apply_support((data["pin"], "pinned"), (data["roller"], "roller"))
    truss.apply_load(*((joint, _exact(data["load"]), 270) for joint in data["loaded"]))
    truss.solve()
    return truss.internal_forces


def anastruct(data: dict[str, Any]) -> object:
    from anastruct import SystemElements

    system, joints = SystemElements(), data["joints"]
    for start, end in data["members"]:
        system.add_truss_element([joints[start], joints[end]])
    system.add_support_hinged(system.find_node_id(joints[data["pin"]]))
    system.add_support_roll(system.find_node_id(joints[data["roller"]]))
    for joint in data["loaded"]:
        system.point_load(system.find_node_id(joints[joint]), Fy=-data["load"])
    system.solve()
    return [element["Nmax"] for element in system.get_element_results()]


def sympy_beam(data: dict[str, Any]) -> object:
    from sympy import symbols
    from sympy.physics.continuum_mechanics.beam import Beam

    beam = Beam(data["length"], *symbols("E I"))
    reactions = beam.apply_support(0, "pin"), beam.apply_support(data["length"], "roller")
    beam.apply_load(-data["spread"], 0, 0, end=data["length"])
    for at in data["loaded"]:
        beam.apply_load(-data["load"], at, -1)
    beam.solve_for_reaction_loads(*reactions)
    return beam.reaction_loads, beam.shear_force(), beam.bending_moment()


if __name__ == "__main__":
    solver = {"sympy-truss": sympy_truss, "sympy-beam": sympy_beam, "anastruct": anastruct}[sys.argv[1]]
    with open(sys.argv[2], encoding="utf-8") as file:
        print(solver(json.load(file)))
