"""What is really so in a problem: every quantity that a student may name, and every free body, in floating point."""

import random
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

from tutor.errors import NotSolvableError, Place
from tutor.exact import AXES, ZERO, Exact, Vec
from tutor.exact.calculus import evaluate, name_of
from tutor.notation import tree as t
from tutor.notation.senses import assumed_sense, dimension, name
from tutor.notation.tree import Math
from tutor.problem.model import Problem, Question
from tutor.solving.bending import Internal
from tutor.solving.inspection import inspect
from tutor.solving.planner import asked_for
from tutor.solving.pool import Bodies
from tutor.solving.solution import solve_system
from tutor.statics.forces import Force, FreeBody, Unknown
from tutor.statics.internal import Cuts
from tutor.statics.system import System

World = Mapping[str, float]  # values for the symbols, and for the running coordinate if there is one
_WORLDS = 4


@dataclass(frozen=True, eq=False)
class Quantity:
    """Something that a student's name may stand for. `value` is in the default conventions."""

    math: Math
    dimension: str
    value: Callable[[World], float]
    kind: str  # bar, reaction, pin, component, internal, size, length or phantom
    sense: int = 1  # how the problem's conventions draw it
    unknown: Unknown | None = None
    line: Vec | None = None  # its positive direction, or axis
    joint: str = ""
    of: Force | None = None  # the force that a component belongs to
    where: Internal | None = None
    key: str = ""  # N, V, M and so on; or for a phantom, why it cannot exist
    function: "Quantity | None" = None  # for a value at one point, the function that it is a value of
    at: Callable[[World], float] | None = None


class Truth:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.system = System(problem)
        everything = Question(True, reactions=True, diagrams=bool(problem.bodies))
        self.solution = solve_system(self.system, everything)
        if self.solution.verdict != "determinate":
            cause = f"this {problem.kind} is {self.solution.verdict}, so statics gives no work to check against"
            raise NotSolvableError(cause, Place(problem.file))
        self.values: Mapping[Unknown, Exact] = self.solution.values or dict.fromkeys(self.system.unknowns, ZERO)
        self.bodies = Bodies(self.system)
        self.segments = self.solution.segments
        lines = {force.unknown: force for force in reversed(self.system.forces)}
        self.unknowns = {unknown: self._of_unknown(unknown, lines[unknown]) for unknown in self.system.unknowns}
        self._internal: dict[tuple[Internal, str, tuple[float, ...]], Quantity] = {}
        self._cuts: dict[Internal, list[FreeBody]] = {}

    def _of_unknown(self, unknown: Unknown, force: Force) -> Quantity:
        line = None if unknown.kind == "bar" else force.vector or force.couple
        value, sense = partial(evaluate, self.values[unknown]), assumed_sense(self.problem, unknown)
        return Quantity(name(unknown), dimension(unknown), value, unknown.kind, sense, unknown, line, unknown.joints[0])

    @cached_property
    def asked(self) -> list[Unknown]:
        return asked_for(self.system, self.problem.find)

    @cached_property
    def worlds(self) -> list[World]:
        """A few well-spread choices of the symbols that meet the assumptions. A line must hold in all of them."""
        sample = {key: float(value) for key, value in self.problem.symbols.items()}
        rng, found = random.Random(1), [sample]
        for attempt in range(2000 if sample else 0):
            reach = 0.45 / (1 + attempt / 60)
            trial = {key: value * (1 + rng.uniform(-reach, reach)) for key, value in sample.items()}
            lengths = [evaluate(edge.length, trial) for edge in self.problem.edges]
            if all(x > 0 for x in [*lengths, *(evaluate(fact, trial) for fact in self.problem.assumptions.facts)]):
                found.append(trial)
            if len(found) == _WORLDS:
                break
        return list(found)

    @cached_property
    def evident(self) -> set[Unknown]:
        """Forces that are zero at a glance, which a student may leave out without comment."""
        system = self.system
        zeros = {unknown for visit in inspect(self.bodies, set(system.unknowns)) for unknown in visit.found}
        for axis in AXES:
            if not any(getattr(force.vector, axis) for force in system.forces if not force.unknown):
                along = (
                    f.unknown
                    for f in system.forces
                    if f.unknown and f.unknown.kind != "bar" and getattr(f.vector, axis)
                )
                zeros.update(unknown for unknown in along if not self.values[unknown])
        return zeros

    def components(self, force: Force) -> Iterator[Quantity]:
        """The parts along the axes of a bar's or an inclined roller's force."""
        assert force.unknown is not None
        for axis, line in list(AXES.items())[: self.problem.dimension]:
            value = partial(evaluate, self.values[force.unknown] * getattr(force.direction, axis))
            yield Quantity(
                t.Name(force.joint or "", axis),
                "force",
                value,
                "component",
                line=line,
                joint=force.joint or "",
                of=force,
                key=axis,
            )

    def internal(self, where: Internal, key: str, at: Callable[[World], float] | None = None) -> Quantity:
        """An internal force along a segment, or with `at` its value at one place."""
        identity = where, key, tuple(round(at(world), 9) for world in self.worlds) if at else ()
        if identity not in self._internal:
            unknown = next(u for u in where.cut.body.unknowns if u.name == key)
            sense = assumed_sense(self.problem, unknown)
            whole = Quantity(
                name(unknown),
                dimension(unknown),
                partial(evaluate, where.forces[key]),
                "internal",
                sense,
                where=where,
                key=key,
            )
            if at is not None:
                function = self.internal(where, key)
                whole = replace(
                    whole, value=lambda world: function.value(placed(world, where, at)), function=function, at=at
                )
            self._internal[identity] = whole
        return self._internal[identity]

    def cut_bodies(self, where: Internal) -> list[FreeBody]:
        """Both sides of a cut in a segment; on a hinged beam, also each as far as the hinge."""
        if where not in self._cuts:
            cuts, segment = Cuts(self.system), where.segment
            hinged = self.problem.kind == "beam" and len(self.problem.bodies) > 1
            within = hinged and len({edge.body for edge in segment.edges}) == 1
            choices = [(side, whole) for whole in (True, False)[: 1 + within] for side in (True, False)]
            self._cuts[where] = [cuts.free_body(segment, segment.variable, behind=b, whole_beam=w) for b, w in choices]
        return self._cuts[where]


def placed(world: World, where: Internal, at: Callable[[World], float]) -> World:
    return {**world, name_of(where.segment.variable): at(world)}
