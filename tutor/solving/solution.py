"""Run the solver: from a system and some targets to steps and results."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from tutor.exact import Exact
from tutor.model.problem import Problem, Wanted
from tutor.solving.areas import takes_areas
from tutor.solving.bending import Internal, choose_cuts, internal_by_areas, internal_forces, section_cuts
from tutor.solving.closing import closing_check
from tutor.solving.execute import Ledger
from tutor.solving.extremes import Extreme, extreme
from tutor.solving.planner import Plan, Planner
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
    by_areas: bool = False  # the segments' forces came from jumps and areas, and no cut was made in them

    @property
    def cut_steps(self) -> tuple[Step, ...]:
        """The sums on each cut that was made."""
        made = self.sections if self.by_areas else self.sections + self.segments
        return tuple(where.step for where in made)

    @property
    def bars_of_note(self) -> list[Unknown]:
        """The members that were asked for, and the two-force bodies that were found."""
        asked = set(self.asked)
        return [u for u in self.system.of_kind(UnknownKind.BAR) if u in self.values and (u in asked or u.body)]

    def extreme(self, key: str, sign: int) -> Extreme:
        """The largest value of an internal force, or with `sign` −1 the smallest."""
        if (key, sign) not in self._extremes:
            self._extremes[key, sign] = extreme(self.segments, key, sign, self.problem.assumptions)
        return self._extremes[key, sign]

    @cached_property
    def _extremes(self) -> dict[tuple[str, int], Extreme]:
        return {}

    @property
    def is_worked(self) -> bool:
        """Or else it is only the argument about determinacy."""
        return self.verdict == "determinate" and self.problem.loaded

    @property
    def verdict(self) -> str:
        return self.classification.verdict

    def __repr__(self) -> str:
        return f"<Solution of {self.problem.title or self.problem.file!r}: {self.verdict}>"


def solve_for(system: System, targets: Iterable[Unknown], wanted: Wanted | None = None) -> Solution:
    """One route to the targets and to all that the wanted cuts need. For other loads, call it on another system."""
    problem, classification, wanted = system.problem, classify(system), wanted or Wanted()
    if not (unworked := Solution(problem, system, classification)).is_worked:
        return unworked
    asked, places, ledger = tuple(targets), Cuts(system), Ledger()
    if by_areas := takes_areas(places, wanted):
        needed = [*asked, *system.of_kind(UnknownKind.REACTION)]
        cuts = section_cuts(places, needed, wanted.sections)
    else:
        needed, cuts = list(asked), choose_cuts(system, asked, wanted)
    needed += [unknown for cut in cuts for unknown in cut.needs]
    steps = carry_out(Planner(system).plan(list(dict.fromkeys(needed))), ledger)
    sections = tuple(internal_forces(cut, ledger, problem) for cut in cuts if cut.joint)
    segments = [internal_forces(cut, ledger, problem) for cut in cuts if not cut.joint]
    if by_areas:
        segments = internal_by_areas(places, ledger)
    return Solution(problem, system, classification, asked, steps, ledger.values, sections, tuple(segments), by_areas)


def carry_out(plan: Plan, ledger: Ledger) -> tuple[Step, ...]:
    """Its steps, and then a check if a sum is left for one."""
    steps = tuple(ledger.visit(visit) for visit in plan.visits)
    if (check := closing_check(plan, ledger.values)) is None:
        return steps
    return *steps, Step(StepKind.CHECK, check.body, (ledger.check(check.body, check.make()),))
