"""A solution as JSON: always in the file's units and the default conventions."""

import json
from dataclasses import replace
from typing import Any

from tutor.exact import ZERO, Exact, tidy, total
from tutor.exact.calculus import name_of
from tutor.model.joints import is_named
from tutor.model.problem import Problem
from tutor.notation.data import Json, exact, joint_text, quantity
from tutor.questions.diagrams import SegmentFormula
from tutor.questions.reactions import support_forces
from tutor.questions.solve import answered, results_of
from tutor.solving.bending import Internal
from tutor.solving.contraflexure import contraflexure
from tutor.solving.extremes import Reach
from tutor.solving.fewest import by_equilibrium_alone
from tutor.solving.results import member_forces, pin_forces, reactions
from tutor.solving.solution import Solution
from tutor.solving.steps import Equation, Step
from tutor.statics.determinacy import Classification
from tutor.statics.forces import FreeBody, FreeBodyKind, Unknown, UnknownKind
from tutor.statics.system import System

FORMAT = 1


def dumps(data: Json) -> str:
    """A line for each top-level key, and for each item of a list."""

    def entry(value: Any) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join("    " + json.dumps(item) for item in value) + "\n  ]"
        if isinstance(value, dict) and value and all(isinstance(item, dict) for item in value.values()):
            return (
                "{\n"
                + ",\n".join(f"    {json.dumps(key)}: {json.dumps(item)}" for key, item in value.items())
                + "\n  }"
            )
        return json.dumps(value)

    return "{\n" + ",\n".join(f"  {json.dumps(key)}: {entry(value)}" for key, value in data.items()) + "\n}\n"


def heading(problem: Problem) -> Json:
    units = {"length": problem.units.length or None, "force": problem.units.force or None}
    return {"format": FORMAT, "title": problem.title, "kind": problem.kind, "units": units}


def solution_data(on_the_page: Solution) -> Json:
    solution = by_equilibrium_alone(on_the_page)
    problem, found = solution.problem, reactions(solution).items()
    data = heading(problem) | {
        "classification": _classification(solution.classification),
        "answers": _answers(solution, on_the_page),
        "reactions": {joint: {axis: quantity(part) for axis, part in parts.items()} for joint, parts in found},
        "members": {name: quantity(value) for name, value in member_forces(solution).items()},
        "pins": _pins(solution),
        "internal": [_segment(where) for where in solution.segments],
        "sections": [_section(solution, where) for where in solution.sections],
        "extremes": _extremes(on_the_page),
        "contraflexure": _contraflexure(solution),
    }
    for question in answered(solution):
        data |= question.data(solution)
    steps = [_step(solution, step) for step in (*solution.steps, *solution.cut_steps)]
    return data | {"steps": [*_resultants(solution), *steps]}


def _answers(solution: Solution, on_the_page: Solution) -> Json:
    """The two routes may find different forces on their way, and all are given."""
    if solution.values.keys() - on_the_page.values.keys():
        on_the_page = replace(on_the_page, values={**solution.values, **on_the_page.values})
    found = [*results_of(on_the_page), *support_forces(on_the_page)]
    numbers = (answer for answer in found if not isinstance(answer, SegmentFormula))
    return {answer.name: quantity(answer.value, answer.is_exact) for answer in numbers}


def _pins(solution: Solution) -> Json:
    problem, pins = solution.problem, Json()
    for pin in pin_forces(solution):
        parts = {axis: quantity(getattr(pin.force, axis)) for axis in "xyz"[: problem.dimension]}
        if problem.assumptions.sign(size := pin.force.length()) is None:
            parts["resultant"] = {"exact": f"Abs({exact(size)})", "value": None}
        else:
            parts["resultant"] = quantity(size)
        pins.setdefault(pin.joint, {})[pin.body] = parts
    return pins


def _classification(found: Classification) -> Json:
    known = {
        "rigidity": found.rigidity,
        "assembly": found.assembly,
        "reason": found.instability and found.instability.reason,
    }
    known |= {"removable": [unknown.name for unknown in found.removable]}  # type: ignore[dict-item]
    counts = {"verdict": found.verdict, "mechanisms": found.mechanisms, "redundants": found.redundants}
    return counts | {key: value for key, value in known.items() if value}


def _along(where: Internal) -> Json:
    return {"path": list(where.segment.edge.path), "variable": name_of(where.segment.variable)}


def _segment(where: Internal) -> Json:
    limits = {"start": exact(where.segment.start), "end": exact(where.segment.end)}
    return _along(where) | limits | {name: exact(function) for name, function in where.forces.items()}


def _section(solution: Solution, where: Internal) -> Json:
    cut, edge = where.cut, where.segment.edge
    at = edge.end if edge.joints[1] == cut.joint else edge.start
    place = {"joint": joint_text(solution.problem, cut.joint or ""), "at": exact(at), "side": cut.face}
    return _along(where) | place | {name: quantity(value) for name, value in where.forces.items()}


def _extremes(solution: Solution) -> Json:
    found: Json = {}
    if not solution.segments:
        return found
    for name in solution.segments[0].forces:
        for word, sign in (("max", 1), ("min", -1)):
            if best := solution.extreme(name, sign).certain:
                first, *others = map(_reach, best.reaches)
                entry = first | {"value": quantity(best.point.value, best.point.exact)}
                found.setdefault(name, {})[word] = (entry | {"also": others}) if others else entry
    return found


def _reach(reach: Reach) -> Json:
    place = _along(reach.first.where) | {"at": quantity(reach.first.at, reach.first.exact)}
    return (place | {"to": quantity(reach.last.at)}) if reach.last else place


def _contraflexure(solution: Solution) -> list[Json]:
    if solution.problem.dimension == 3:
        return []
    found = []
    for point in contraflexure(solution.segments, solution.problem.assumptions):
        if not point.root.needs:
            place = _along(point.where) | {"at": quantity(point.root.at, point.root.exact)}
            found.append((place | {"to": quantity(point.until.segment.end)}) if point.until else place)
    return found


def _resultants(solution: Solution) -> list[Json]:
    if not any(force.resultant for step in solution.steps for force in step.body.forces):
        return []
    dimension = solution.problem.dimension
    forces = [
        {
            "shape": force.resultant.shape if force.vector else "couple",
            "size": quantity(force.size),
            "direction": [exact(part) for part in force.vector][:dimension]
            if force.vector
            else [exact(part) for part in force.couple],
            "at": [exact(tidy(part)) for part in force.point][:dimension],
        }
        for force in solution.system.forces
        if force.resultant
    ]
    joints = [joint for joint in solution.problem.joints if is_named(joint)]
    return [{"kind": "resultant", "free_body": {"joints": joints}, "resultants": forces, "equations": [], "flips": []}]


def _free_body(system: System, body: FreeBody) -> Json:
    if body.kind is FreeBodyKind.CUT:
        joints = [joint for joint in system.problem.joints if joint in body.parts]
    else:
        joints = list(system.joints_of(body.parts))
    data: Json = {"joints": [joint for joint in joints if is_named(joint)]}
    if body.kind is FreeBodyKind.SECTION:
        data["cut"] = [force.unknown.name.removeprefix("F_") for force in body.cut_bars if force.unknown]
    if pieces := [piece.name for part, piece in system.pieces.items() if part in body.parts]:
        data["pieces"] = pieces
    return data


def _step(solution: Solution, step: Step) -> Json:
    negative = [
        u
        for u, value in step.found
        if u.kind is not UnknownKind.INTERNAL and solution.problem.assumptions.sign(value) == -1
    ]
    return {
        "kind": step.kind,
        "free_body": _free_body(solution.system, step.body),
        "equations": [_equation(solution, equation) for equation in step.equations],
        "flips": [_flip(solution, unknown) for unknown in negative],
    }


def _equation(solution: Solution, equation: Equation) -> Json:
    sum_, flat = equation.sum, solution.problem.dimension == 2
    terms: dict[str, Exact] = {}
    for force in equation.terms:
        if force.unknown:
            terms[force.unknown.name] = terms.get(force.unknown.name, ZERO) + sum_.coefficient(force)
    constant = total(sum_.of(force) * force.size for force in equation.terms if not force.unknown) / sum_.norm
    axis = [exact(part / sum_.norm) for part in sum_.axis][: solution.problem.dimension]
    if sum_.about is None:
        head: Json = {"sum": f"F{sum_.axis_name}"} if sum_.axis_name else {"sum": "F", "along": axis}
    else:
        about = [exact(part) for part in sum_.about][: solution.problem.dimension]
        head = {"sum": "M", "about": sum_.names[0] if sum_.names else about} | ({} if flat else {"axis": axis})
    body = {"terms": {name: exact(value) for name, value in terms.items()}, "constant": exact(tidy(constant))}
    return (
        head | body | {"solves": [u.name for u in equation.solves]} | ({"rule": equation.rule} if equation.rule else {})
    )


def _flip(solution: Solution, unknown: Unknown) -> Json:
    if unknown.kind is UnknownKind.BAR:
        assumed, actual = "tension", "compression"
    elif unknown.is_moment and solution.problem.dimension == 2:
        assumed, actual = "ccw", "cw"
    else:
        axis = unknown.subscript[-1] if unknown.letter != "R" or unknown.subscript != unknown.joints[0] else "line"
        assumed, actual = f"+{axis}", f"-{axis}"
    return {"unknown": unknown.name, "assumed": assumed, "actual": actual}
