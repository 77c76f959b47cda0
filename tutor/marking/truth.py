"""What is really so in a problem: every quantity that a student may name, and every free body, in floating point."""

import math
import random
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from functools import cached_property, lru_cache

from tutor.errors import NotSolvableError, Place
from tutor.exact import AXES, ZERO, Exact, Vec
from tutor.exact.calculus import evaluate, name_of
from tutor.marking.tolerances import REMEMBERED_VALUES, WORLD_ATTEMPTS, WORLD_PATIENCE, WORLD_SPREAD, WORLDS
from tutor.model.actions import of_type
from tutor.model.problem import Problem, Wanted
from tutor.notation import tree as t
from tutor.notation.senses import assumed_sense, dimension, name
from tutor.notation.tree import Math
from tutor.questions.answers import Answer, NamedAnswer
from tutor.questions.solve import answers_of, asked_for
from tutor.solving.bending import Internal
from tutor.solving.free_bodies import Catalogue
from tutor.solving.inspection import inspect
from tutor.solving.solution import solve_for
from tutor.statics.forces import Force, FreeBody, Unknown, UnknownKind
from tutor.statics.internal import Cuts
from tutor.statics.system import System

World = Mapping[str, float]  # values for the symbols, and for the running coordinate if there is one
Position = Callable[[World], float]


def in_floats(number: Exact) -> Callable[[World], float]:
    """Each world is evaluated once, since a line asks for the same values many times."""
    if not number.symbolic:
        value = float(number)
        return lambda world: value
    remembered = lru_cache(maxsize=REMEMBERED_VALUES)(lambda items: evaluate(number, dict(items)))
    return lambda world: remembered(tuple(world.items()))


class Kind(StrEnum):
    BAR = auto()
    REACTION = auto()
    PIN = auto()
    COMPONENT = auto()
    INTERNAL = auto()
    SIZE = auto()  # of a resultant, or of a force without its sign
    LENGTH = auto()
    NAMED = auto()  # a question's own answer, which is no force on any free body
    PHANTOM = auto()  # a force that the structure does not have


@dataclass(frozen=True, eq=False)
class Quantity:
    """Something that a student's name may stand for. `value` is in the default conventions."""

    math: Math
    dimension: str
    value: Callable[[World], float]
    kind: Kind
    sense: int = 1  # how the problem's conventions draw it
    unknown: Unknown | None = None
    line: Vec | None = None  # its positive direction, or axis
    joint: str = ""
    of: Force | None = None  # the force that a component belongs to
    where: Internal | None = None
    key: str = ""  # N, V, M and so on; a component's axis; or for a phantom, why it cannot exist
    function: "Quantity | None" = None  # for a value at one point, the function that it is a value of
    at: Position | None = None
    is_extreme: bool = False
    parts: "tuple[Quantity, ...]" = ()  # that a size is made of

    @property
    def has_a_sense(self) -> bool:
        return self.kind not in (Kind.SIZE, Kind.LENGTH, Kind.NAMED)

    @property
    def is_a_function(self) -> bool:
        return self.where is not None and self.at is None

    @property
    def unsigned_of(self) -> "Quantity":
        """The force that it is the size of, or else itself."""
        return self.parts[0] if len(self.parts) == 1 else self

    @property
    def source(self) -> Unknown | None:
        """The unknown that it is, or is a component of."""
        return self.unknown or (self.of.unknown if self.of else None)


class Truth:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.system = System(problem)
        self.solution = solve_for(self.system, self.system.unknowns, problem.wanted | Wanted(formulas=True))
        if self.solution.verdict != "determinate":
            cause = f"this {problem.kind} is {self.solution.verdict}, so statics gives no work to check against"
            raise NotSolvableError(cause, Place(problem.file))
        self.values: Mapping[Unknown, Exact] = self.solution.values or dict.fromkeys(self.system.unknowns, ZERO)
        self.bodies = Catalogue(self.system)
        self.segments = self.solution.segments
        lines = {force.unknown: force for force in reversed(self.system.forces)}
        self.unknowns = {unknown: self._of_unknown(unknown, lines[unknown]) for unknown in self.system.unknowns}
        self._internal: dict[tuple[Internal, str, tuple[float, ...], bool], Quantity] = {}
        self._components: dict[Force, tuple[Quantity, ...]] = {}
        self._beyond: dict[str, Quantity] = {}
        self._sizes: dict[tuple[Quantity, ...], Quantity] = {}
        self._cuts: dict[Internal, list[FreeBody]] = {}

    def _of_unknown(self, unknown: Unknown, force: Force) -> Quantity:
        line = None if unknown.kind is UnknownKind.BAR else force.vector or force.couple
        value, sense = in_floats(self.values[unknown]), assumed_sense(self.problem, unknown)
        kind, joint = Kind(unknown.kind), unknown.joints[0]
        return Quantity(name(unknown), dimension(unknown), value, kind, sense, unknown, line, joint)

    @cached_property
    def answers(self) -> list[Answer]:
        """What the questions ask of a student."""
        return answers_of(replace(self.solution, asked=tuple(asked_for(self.system)), values=self.values))

    @cached_property
    def named(self) -> dict[NamedAnswer, Quantity]:
        answers = of_type(self.answers, NamedAnswer)
        return {a: Quantity(a.symbol, a.dimension, in_floats(a.value), Kind.NAMED) for a in answers}

    @cached_property
    def worlds(self) -> list[World]:
        """A few well-spread choices of the symbols that meet the assumptions. A line must hold in all of them."""
        sample = {key: float(value) for key, value in self.problem.symbols.items()}
        rng, found = random.Random(1), [sample]
        for attempt in range(WORLD_ATTEMPTS if sample else 0):
            reach = WORLD_SPREAD / (1 + attempt / WORLD_PATIENCE)
            trial = {key: value * (1 + rng.uniform(-reach, reach)) for key, value in sample.items()}
            lengths = [evaluate(edge.length, trial) for edge in self.problem.edges]
            if all(x > 0 for x in [*lengths, *(evaluate(fact, trial) for fact in self.problem.assumptions.facts)]):
                found.append(trial)
            if len(found) == WORLDS:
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
                    if f.unknown and f.unknown.kind is not UnknownKind.BAR and getattr(f.vector, axis)
                )
                zeros.update(unknown for unknown in along if not self.values[unknown])
        return zeros

    @cached_property
    def load_sizes(self) -> list[float]:
        """The numbers that the loads go by: each one's size, each intensity, and each distributed load's total."""
        world, forces = self.worlds[0], [force for force in self.system.forces if not force.unknown]
        sizes = [evaluate(force.size, world) for force in forces]
        for run in self.system.runs:
            sizes += [evaluate(run.intensity_at(end), world) for end in (run.start, run.end)]
            sizes.append(sum(evaluate(f.size, world) for f in forces if f.resultant and f.resultant.run is run))
        return [abs(size) for size in sizes if size]

    @cached_property
    def typical(self) -> Mapping[str, float]:
        """The size of the largest force, and of the moment that it could have."""
        forces = (abs(q.value(self.worlds[0])) for q in self.unknowns.values() if q.dimension == "force")
        force = max(forces, default=0.0) or max(self.load_sizes, default=0.0) / self.problem.size
        return {
            "force": force,
            "moment": force * self.problem.size,
            "length": self.problem.size,
            "angle": 90.0,
            "number": 1.0,
        }

    def components(self, force: Force) -> tuple[Quantity, ...]:
        """The parts along the axes of a bar's or an inclined roller's force."""
        if force not in self._components:
            axes = list(AXES)[: self.problem.dimension]
            self._components[force] = tuple(self._component(force, axis) for axis in axes)
        return self._components[force]

    def _component(self, force: Force, axis: str) -> Quantity:
        assert force.unknown is not None
        value = in_floats(self.values[force.unknown] * getattr(force.direction, axis))
        whole, joint = name(force.unknown), force.joint or ""
        written = t.Name(whole.base, whole.sub + axis) if force.far_joint else t.Name(joint, axis)
        return Quantity(written, "force", value, Kind.COMPONENT, line=AXES[axis], joint=joint, of=force, key=axis)

    def size_of(self, parts: tuple[Quantity, ...], written: Math) -> Quantity:
        def value(world: World) -> float:
            return math.hypot(*(part.value(world) for part in parts))

        size = Quantity(written, parts[0].dimension, value, Kind.SIZE, joint=parts[0].joint, parts=parts)
        return self._sizes.setdefault(parts, size)

    def internal(self, where: Internal, key: str, at: Position | None = None, *, extreme: bool = False) -> Quantity:
        """An internal force along a segment, or with `at` its value at one place."""
        identity = where, key, tuple(round(at(world), 9) for world in self.worlds) if at else (), extreme
        if identity not in self._internal:
            self._internal[identity] = (
                self._function(where, key) if at is None else _value_at(self.internal(where, key), at, extreme)
            )
        return self._internal[identity]

    def beyond(self, key: str) -> Quantity:
        """An internal force just past the end of a beam."""
        if key not in self._beyond:
            self._beyond[key] = replace(self.internal(self.segments[-1], key), value=lambda _: 0.0, where=None)
        return self._beyond[key]

    def _function(self, where: Internal, key: str) -> Quantity:
        unknown = next(u for u in where.cut.body.unknowns if u.name == key)
        value, sense = in_floats(where.forces[key]), assumed_sense(self.problem, unknown)
        return Quantity(name(unknown), dimension(unknown), value, Kind.INTERNAL, sense, where=where, key=key)

    def cut_bodies(self, where: Internal) -> list[FreeBody]:
        """Both sides of a cut in a segment; on a hinged beam, also each as far as the hinge."""
        if where not in self._cuts:
            cuts, segment = Cuts(self.system), where.segment
            hinged = self.problem.kind == "beam" and len(self.problem.bodies) > 1
            within = hinged and len({edge.body for edge in segment.edges}) == 1
            choices = [(side, whole) for whole in ((True, False) if within else (True,)) for side in (True, False)]
            self._cuts[where] = [cuts.free_body(segment, segment.variable, behind=b, whole_beam=w) for b, w in choices]
        return self._cuts[where]


def _value_at(function: Quantity, at: Position, extreme: bool) -> Quantity:
    def value(world: World) -> float:
        assert function.where is not None
        return function.value(placed(world, function.where, at))

    return replace(function, value=value, function=function, at=at, is_extreme=extreme)


def placed(world: World, where: Internal, at: Position) -> World:
    return {**world, name_of(where.segment.variable): at(world)}
