"""Equations in i, j and k."""

import math
from collections.abc import Iterator
from dataclasses import replace

from tutor.exact.calculus import evaluate
from tutor.marking.judging.algebra import Binding, value_of
from tutor.marking.judging.context import Context
from tutor.marking.judging.rounding import Rough
from tutor.marking.names.meanings import Constant, normal
from tutor.marking.reading import expressions as e
from tutor.marking.reading.expressions import Expression
from tutor.marking.reading.statements import Equation, Label, Side
from tutor.marking.tolerances import LAST_DECIMAL
from tutor.marking.truth import Kind, Quantity, World

_POSITIONS, _DIRECTIONS = ("r", "d", "R", ""), ("u", "e", "n", "U", "lambda")


def is_vector(node: Expression) -> bool:
    """Whether each term has just one of i, j and k. A cross product has two."""
    return _order(node) == {1}


def _order(node: Expression) -> set[int]:
    match node:
        case e.Basis():
            return {1}
        case e.Terms(terms):
            return {order for _, term in terms if not e.is_nought(term) for order in _order(term)} or {0}
        case e.Product(factors):
            orders = {0}
            for operator, factor in factors:
                orders = {a + (-b if operator == "/" else b) for a in orders for b in _order(factor)}
            return orders
        case e.Group(inside) | e.Defined(_, inside):
            return _order(inside)
    return {2} if e.has(e.Basis, node) else {0}


def component(node: Expression, axis: int) -> Expression:
    """The terms along one axis."""
    match node:
        case e.Terms(terms):
            kept = [(sign, part) for sign, term in terms if (part := component(term, axis)) != e.NOUGHT]
            return e.Terms(tuple(kept)) if kept else e.NOUGHT
        case e.Group(inside):
            return e.NOUGHT if (part := component(inside, axis)) == e.NOUGHT else e.Group(part)
        case e.Basis(own):
            return e.Number("1") if own == axis else e.NOUGHT
        case e.Product(factors):
            parts = [(op, component(f, axis) if e.has(e.Basis, f) else f) for op, f in factors if f != e.Basis(axis)]
            return e.NOUGHT if any(part == e.NOUGHT for _, part in parts) else e.Product(tuple(parts))
    return node


def rows(equation: Equation, sides: list[Side], dimension: int) -> Iterator[Equation]:
    """A balance of vectors, as one equation along each axis."""
    for axis in range(dimension):
        parts = tuple(
            tuple(component(reading, axis) for reading in side if is_vector(reading) or e.is_nought(reading))
            for side in sides
        )
        of_forces = equation.label is None or not equation.label.of_moments
        label = Label(False, "xyz"[axis], firm=False) if of_forces else None
        if any(reading != e.NOUGHT for side in parts for reading in side):
            yield replace(equation, sides=parts, label=label, of_vectors=False)


def agrees_with_the_structure(context: Context, name: e.Name, vector: Expression) -> bool | None:
    """Of r_AB, u_AB, or a force as a vector, in either sense. None if the name is none of these."""
    truth, world = context.truth, context.truth.worlds[0]
    try:
        binding = _plain_binding(context, vector)
        scope = replace(context.scope(), world=world, binding=binding)
        written = [value_of(component(vector, axis), scope) for axis in range(3)]
    except (ArithmeticError, ValueError, LookupError):
        return None
    targets = list(_vectors_named(context, name.spelling, world))
    if not targets or name.spelling in truth.problem.joints:  # a joint's position may be from any origin
        return None
    own = [abs(q.value(world)) for q in binding.values() if isinstance(q, Quantity) and q.kind is not Kind.LENGTH]
    if own and not all(own) and truth.typical["force"]:
        return None
    return any(_matches(written, [sign * part for part in target]) for target in targets for sign in (1, -1))


def _plain_binding(context: Context, vector: Expression) -> Binding:
    binding: dict[e.Reference, Quantity | Constant] = {}
    for name in e.references(vector):
        options = context.names.options(name.spelling) if isinstance(name, e.Name) else []
        meanings = [o.meaning for o in options if not o.strain and isinstance(o.meaning, Quantity | Constant)]
        binding[name] = meanings[0]
    return binding


def _vectors_named(context: Context, spelling: str, world: World) -> Iterator[list[float]]:
    problem, word = context.truth.problem, normal(spelling)
    for prefix in (*_POSITIONS, *_DIRECTIONS):
        joints = context.names.joints_in(word.removeprefix(prefix)) if word.startswith(prefix) else ()
        if len(set(joints)) == len(joints) == 2:
            span = [evaluate(part, world) for part in problem.joints[joints[1]] - problem.joints[joints[0]]]
            yield span if prefix in _POSITIONS else [part / math.hypot(*span) for part in span]
    for option in context.names.options(spelling):
        if not option.strain and isinstance(option.meaning, Quantity) and (vector := _as_vector(option.meaning, world)):
            yield vector


def _as_vector(force: Quantity, world: World) -> list[float] | None:
    if force.kind is Kind.BAR and force.unknown and force.unknown.span:
        span = [evaluate(part, world) for part in force.unknown.span]
        return [part * force.value(world) / math.hypot(*span) for part in span]
    lines = [(part, list(part.line)) for part in force.parts or (force,) if part.line]
    if force.dimension != "force" or not lines:
        return None
    return [sum(part.value(world) * evaluate(line[axis], world) for part, line in lines) for axis in range(3)]


def _matches(written: list[Rough], target: list[float]) -> bool:
    allowed = LAST_DECIMAL * math.hypot(*target)
    return all(abs(part.value - value) <= allowed for part, value in zip(written, target, strict=True))
