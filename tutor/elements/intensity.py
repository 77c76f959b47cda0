"""The formula of a distributed load, and whether it can be worked with exactly."""

import math
from collections.abc import Iterator, Sequence

from tutor.exact import PI, ZERO, Assumptions, Exact, cos
from tutor.exact.calculus import coefficients, derivative, symbols_in
from tutor.exact.integrals import NoIntegralError, antiderivative
from tutor.exact.number import of_atom
from tutor.files.nodes import Node
from tutor.files.suspicions import about_commas
from tutor.files.values import Scope
from tutor.model.actions import Patch
from tutor.model.curves import X, projection_turns

MAX_DEGREE = 8
MAX_HALF_WAVES = 24
_BARELY_A_WAVE = math.radians(15)
_FORMS = (
    f"a distributed load must be a polynomial in x, of degree {MAX_DEGREE} at most; or that times sines and cosines, "
    "as in sin(pi*x/L); or, on a straight member, that times one root, as in sqrt(x/L) or sqrt(1 - (x/L)^2)"
)


def read_intensity(node: Node, kind: str, length: Exact, scope: Scope, assumptions: Assumptions) -> Exact:
    """As a function of the distance from the load's start."""
    if node.is_list:
        if len(ends := node.items("a distributed load")) != 2:
            raise node.error("a linear load is written [value at 'from', value at 'to'], with points in decimals")
        scope.advise(node, about_commas(node))
        first, last = (scope.value(end, kind) for end in ends)
        return first + (last - first) * X / length
    intensity = scope.including("x", X).value(node, kind)
    if "x" in scope.names and "x" in symbols_in(intensity):
        raise node.error("in a distributed load x is the distance along it, so it cannot also be a given name")
    if any(atom == min(X.atoms) and power > MAX_DEGREE for _, powers in intensity.num for atom, power in powers):
        raise node.error(_FORMS)
    if coefficients(intensity, X) is None:
        _check_integral(intensity, X, node)
        _check_roots(intensity, length, assumptions, node)
        scope.advise(node, _about_waves(intensity, length, node))
    return intensity


def _check_integral(function: Exact, variable: Exact, node: Node) -> None:
    try:
        antiderivative(function, variable)
    except NoIntegralError:
        raise node.error(_FORMS) from None


def _check_roots(intensity: Exact, length: Exact, assumptions: Assumptions, node: Node) -> None:
    for root in (atom for atom in intensity.atoms if atom.running and atom.kind == "root"):
        if not assumptions.excludes(-(root.arg or ZERO), length - X):
            doubt = "may be; say under 'assume' why it is not" if symbols_in(of_atom(root) * length) - {"x"} else "is"
            rule = "what is under the root must not be negative anywhere from 'from' (where x is 0) to 'to'"
            raise node.error(f"{rule}, and it {doubt}")


def _about_waves(intensity: Exact, length: Exact, node: Node) -> Iterator[str]:
    for wave in sorted(atom for atom in intensity.atoms if atom.running and atom.kind in ("sin", "cos")):
        sweep = abs(derivative(wave.arg or ZERO, X) * length)
        if not sweep.symbolic and float(sweep / PI) > MAX_HALF_WAVES:
            raise node.error(f"this load has more than {MAX_HALF_WAVES} half waves")
        if float(sweep) < _BARELY_A_WAVE and "pi" not in node.text("a load").replace("π", "pi").casefold():
            yield (
                f"in '{node.content}' the angle is in degrees, so the load barely curves; "
                "for radians write it with pi, as in sin(pi*x/L)"
            )


def check_patch(patch: Patch, node: Node, scope: Scope, *, projected: bool) -> None:
    """On an arc the formula is integrated with the arc's own sines; and a projection must not depend on an order."""
    edge = patch.edge
    if edge.centre is not None:
        _check_integral(patch.intensity * cos(edge.variable), edge.variable, node)
    if not projected:
        return
    what = f"the projection of {''.join(edge.joints).replace('@', '')}"
    if edge.centre is None:
        scope.premises.rely_on_sign(edge.tangent.cross(patch.direction).length(), node, what)
        return
    for turn in projection_turns(edge, patch.direction):
        for end in (edge.start, edge.end):
            scope.premises.rely_on_sign(turn - end, node, what)


def about_a_varying_projection(patches: Sequence[Patch]) -> Iterator[str]:
    """Along an arc or a bend, what is linear in the distance walked is not linear across the span."""
    crossings = [patch.edge.tangent.cross(patch.direction) for patch in patches]
    slants = {crossing.dot(crossing) for crossing in crossings}
    if any(patch.intensity.running for patch in patches) and (len(slants) > 1 or slants.pop().running):
        yield (
            "this load varies with the distance along the members, not across the span, though it is per projection; "
            "on straight members, give each one its own load"
        )
