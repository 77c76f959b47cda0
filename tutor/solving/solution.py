"""`solve`: from a problem to its steps and results."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module

from tutor.errors import Place, TutorError
from tutor.exact import Exact
from tutor.model.problem import Problem, Question
from tutor.solving.areas import takes_areas
from tutor.solving.bending import Internal, choose_cuts, internal_by_areas, internal_forces, section_cuts
from tutor.solving.closing import closing_check
from tutor.solving.deflection import Deflection, UnitLoad, deflection, unit_load
from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner, asked_for
from tutor.solving.steps import Step, StepKind
from tutor.statics.determinacy import Classification, classify
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.internal import Cuts
from tutor.statics.system import System


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    problem: Problem
    system: System
    classification: Classification
    asked: tuple[Unknown, ...] = ()
    steps: tuple[Step, ...] = ()
    values: Mapping[Unknown, Exact] = field(default_factory=dict)
    sections: tuple[Internal, ...] = ()
    segments: tuple[Internal, ...] = ()
    deflection: Deflection | None = None
    by_areas: bool = False  # the segments' forces came from jumps and areas, and no cut was made in them

    @property
    def cut_steps(self) -> tuple[Step, ...]:
        """The sums on each cut that was made."""
        made = self.sections if self.by_areas else self.sections + self.segments
        return tuple(where.step for where in made)

    @cached_property
    def unit_load(self) -> UnitLoad | None:
        """The working for a truss's largest movement, if its deflected shape is asked."""
        return unit_load(self.system, self.values, self.deflection) if self.deflection else None

    @property
    def verdict(self) -> str:
        return self.classification.verdict

    def __repr__(self) -> str:
        return f"<Solution of {self.problem.title or self.problem.file!r}: {self.verdict}>"

    def _repr_html_(self) -> str:
        """How Jupyter shows it. The public package does the rendering, which lies above this layer."""
        return f'<div class="document">{import_module("tutor.api").notebook_html(self)}</div>'


def solve(problem: Problem) -> Solution:
    """The worked solution. If statics cannot solve the structure, it has only the classification."""
    try:
        return solve_system(System(problem), problem.find)
    except TutorError as error:
        raise TutorError(error.cause, error.place or Place(problem.file)) from None


def solve_system(system: System, find: Question) -> Solution:
    problem = system.problem
    classification = classify(system)
    if classification.verdict != "determinate" or not problem.loaded:
        return Solution(problem, system, classification)
    asked, ledger = asked_for(system, find), Ledger()
    places = Cuts(system)
    by_areas = takes_areas(places, find)
    wanted = [*asked, *system.of_kind(UnknownKind.REACTION)] if by_areas else asked
    cuts = section_cuts(places, wanted, find.sections) if by_areas else choose_cuts(system, wanted, find)
    plan = Planner(system).plan(list(dict.fromkeys([*wanted, *(unknown for cut in cuts for unknown in cut.needs)])))
    steps = [ledger.visit(visit) for visit in plan.visits]
    if candidate := closing_check(plan, ledger.values):
        steps.append(Step(StepKind.CHECK, candidate.body, (ledger.check(candidate.body, candidate.make()),)))
    internal = [internal_forces(cut, ledger, problem) for cut in cuts]
    if by_areas:
        internal += internal_by_areas(places, ledger)
    sections, segments = (tuple(i for i in internal if bool(i.cut.joint) == at_a_point) for at_a_point in (True, False))
    shape = deflection(system, ledger.values, segments) if find.deflected_shape else None
    return Solution(
        problem, system, classification, tuple(asked), tuple(steps), ledger.values, sections, segments, shape, by_areas
    )
