"""A solution for programs to read: the fewest equations, each one a sum of equilibrium."""

from dataclasses import replace

from tutor.solving.execute import Ledger
from tutor.solving.planner import Planner
from tutor.solving.solution import Solution, carry_out
from tutor.statics.forces import UnknownKind


def by_equilibrium_alone(solution: Solution) -> Solution:
    """Without the page's appeals to symmetry or its detours, so that what is found does not depend on taste."""
    system = solution.system
    targets = [*solution.asked, *(system.of_kind(UnknownKind.REACTION) if solution.by_areas else ())]
    targets += [unknown for where in (*solution.sections, *solution.segments) for unknown in where.cut.needs]
    is_mirrored = any(equation.mirror for step in solution.steps for equation in step.equations)
    may_detour = not system.pieces and len(solution.asked) < len(system.unknowns)
    if not solution.steps or not (is_mirrored or may_detour):
        return solution
    plan, ledger = Planner(system, symmetry=False, detours=False).plan(list(dict.fromkeys(targets))), Ledger()
    return replace(solution, steps=carry_out(plan, ledger), values=ledger.values)
