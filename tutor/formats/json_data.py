"""A solution as JSON: always in the file's units and the default conventions."""

import json
from fractions import Fraction
from typing import Any

from tutor.exact import ZERO, Exact, tidy, total
from tutor.exact.calculus import name_of, symbols_in
from tutor.exact.factoring import sympy_text
from tutor.model.joints import is_named
from tutor.solving.bending import Internal
from tutor.solving.contraflexure import contraflexure
from tutor.solving.deflection import Deflection
from tutor.solving.extremes import Reach, extreme
from tutor.solving.fewest import by_equilibrium_alone
from tutor.solving.results import member_forces, pin_forces, reactions
from tutor.solving.solution import Solution
from tutor.solving.steps import Equation, Step
from tutor.statics.determinacy import Classification
from tutor.statics.forces import FreeBodyKind, Unknown, UnknownKind

FORMAT = 1
LONGEST_EXACT = 1500  # in terms; a longer number is given to 30 figures instead
Json = dict[str, Any]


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


def _too_long(number: Exact) -> bool:
    return number.rational is None and number.weight > LONGEST_EXACT


def exact(number: Exact) -> str:
    return sympy_text(
        shortened(number) if _too_long(number) else number, factored=not symbols_in(number) & {"x", "s", "theta"}
    )


def shortened(number: Exact) -> Exact:
    """Each long numerical coefficient as a fraction that agrees with it to 30 figures."""
    from tutor.exact.polynomial import evaluate, grouped

    groups = grouped(number.num, lambda atom: atom.symbolic).items()
    return Exact({(1, powers): Fraction(f"{evaluate(poly):.29e}") for powers, poly in groups}, number.den)


def quantity(number: Exact, is_exact: bool = True) -> Json:
    found = {"exact": exact(number), "value": None if number.symbolic else float(number)}
    return found if is_exact and not _too_long(number) else found | {"approximate": True}


def solution_data(solution: Solution) -> Json:
    solution = by_equilibrium_alone(solution)
    problem = solution.problem
    axes = "xyz"[: problem.dimension]
    pins: Json = {}
    for pin in pin_forces(solution):
        parts = {axis: quantity(getattr(pin.force, axis)) for axis in axes}
        size = pin.force.length()
        resultant = (
            quantity(size)
            if problem.assumptions.sign(size) is not None
            else {"exact": f"Abs({exact(size)})", "value": None}
        )
        pins.setdefault(pin.joint, {})[pin.body] = parts | {"resultant": resultant}
    cuts = solution.cut_steps
    return {
        "format": FORMAT,
        "title": problem.title,
        "kind": problem.kind,
        "units": {"length": problem.units.length or None, "force": problem.units.force or None},
        "classification": _classification(solution.classification),
        "reactions": {
            joint: {k: quantity(v) for k, v in parts.items()} for joint, parts in reactions(solution).items()
        },
        "members": {name: quantity(value) for name, value in member_forces(solution).items()},
        "pins": pins,
        "internal": [_segment(where) for where in solution.segments],
        "sections": [_section(solution, where) for where in solution.sections],
        "extremes": _extremes(solution),
        "contraflexure": _contraflexure(solution),
        **({"deflected_shape": _deflected(solution, solution.deflection)} if solution.deflection else {}),
        "steps": [*_resultants(solution), *(_step(solution, step) for step in (*solution.steps, *cuts))],
    }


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
    place = {"joint": _joint(solution, cut.joint or ""), "at": exact(at), "side": cut.face or None}
    return _along(where) | place | {name: quantity(value) for name, value in where.forces.items()}


def _joint(solution: Solution, joint: str) -> str:
    """A place on a beam that has no name goes by its position."""
    return f"x={exact(solution.problem.joints[joint].x)}" if not is_named(joint) else joint


def _extremes(solution: Solution) -> Json:
    found: Json = {}
    for name in solution.segments[0].forces if solution.segments else ():
        for word, sign in (("max", 1), ("min", -1)):
            if best := extreme(solution.segments, name, sign, solution.problem.assumptions).certain:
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


def _deflected(solution: Solution, shape: Deflection) -> Json:
    joints = {_joint(solution, joint): {"x": shift.real, "y": shift.imag} for joint, shift in shape.joints.items()}
    symbols = {name: float(value) for name, value in solution.problem.symbols.items()}
    return {"EA": shape.axial_stiffness, "EI": 1.0, "symbols": symbols, "largest": shape.largest, "joints": joints}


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


def _step(solution: Solution, step: Step) -> Json:
    system, body = solution.system, step.body
    joints = (
        [j for j in solution.problem.joints if j in body.parts]
        if body.kind is FreeBodyKind.CUT
        else system.joints_of(body.parts)
    )
    free_body: Json = {"joints": [joint for joint in joints if is_named(joint)]}
    if body.kind is FreeBodyKind.SECTION:
        free_body["cut"] = [force.unknown.name.removeprefix("F_") for force in body.cut_bars if force.unknown]
    if pieces := [piece.name for part, piece in system.pieces.items() if part in body.parts]:
        free_body["pieces"] = pieces
    negative = [
        u
        for u, value in step.found
        if u.kind is not UnknownKind.INTERNAL and solution.problem.assumptions.sign(value) == -1
    ]
    return {
        "kind": step.kind,
        "free_body": free_body,
        "equations": [_equation(solution, equation) for equation in step.equations],
        "flips": [_flip(solution, unknown) for unknown in negative],
    }


def _equation(solution: Solution, equation: Equation) -> Json:
    sum_, flat = equation.sum, solution.problem.dimension == 2
    terms: dict[str, Exact] = {}
    for force in (force for force in equation.terms if force.unknown):
        assert force.unknown is not None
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
