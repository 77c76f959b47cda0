"""The zero-load test, which shows by hand whether a complex plane truss is stable."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import combinations

from tutor.exact import AXES, ONE, ZERO, Exact, tidy, total
from tutor.solving.execute import Ledger
from tutor.solving.steps import Step, StepKind
from tutor.statics.determinacy import Classification
from tutor.statics.forces import FreeBody, Unknown, UnknownKind
from tutor.statics.sums import Sum
from tutor.statics.system import System

_MOST_BARS = 25
_SUMS = Sum(AXES["x"]), Sum(AXES["y"])


@dataclass(frozen=True)
class Balance:
    """A sum in which every force is known."""

    body: FreeBody
    sum: Sum
    rest: Exact


@dataclass(frozen=True)
class ZeroLoadTest:
    """With no load the reactions vanish. One bar is given a unit force, and the others follow joint by joint."""

    bar: Unknown
    steps: tuple[Step, ...]
    balances: tuple[Balance, ...]  # the first sum that fails; or, in a critical form, all that the steps left unused
    remaining: tuple[str, ...] = ()  # the joints that then show the other bars to be idle too

    @property
    def is_critical(self) -> bool:
        return not self.balances[0].rest


def zero_load_test(system: System, classification: Classification) -> ZeroLoadTest | None:
    """None where the count and the way that the truss is built already settle the matter, or one bar will not do."""
    problem, instability = system.problem, classification.instability
    is_in_doubt = instability.reason == "critical" if instability else classification.assembly == "complex"
    is_plain = problem.dimension == 2 and not problem.bodies and len(problem.members) <= _MOST_BARS
    if not (is_in_doubt and is_plain) or classification.reactions != 3:
        return None
    has_symbols = any(part.symbolic for point in problem.joints.values() for part in point)
    if classification.unknowns != classification.equations or has_symbols:
        return None
    pins = (system.free_body([joint]) for joint in problem.joints)
    joints = [replace(pin, forces=pin.cut_bars) for pin in pins]
    tests = filter(None, (_from(bar, joints) for bar in system.of_kind(UnknownKind.BAR)))
    return min((test for test in tests if test.is_critical == (instability is not None)), key=_effort, default=None)


def _effort(test: ZeroLoadTest) -> tuple[int, int]:
    equations = [equation for step in test.steps for equation in step.equations]
    return len(equations), sum(equation.sum.axis_name is None for equation in equations)


def _from(bar: Unknown, joints: list[FreeBody]) -> ZeroLoadTest | None:
    ledger, steps = Ledger(), list[Step]()
    ledger.take(bar, ONE)
    while True:
        balances = list(_unused(joints, steps, ledger.values))
        if failed := [balance for balance in balances if balance.rest]:
            remaining = _finish(joints, ledger.values)
            return None if remaining is None else ZeroLoadTest(bar, tuple(steps), (failed[0],), remaining)
        unfinished = [joint for joint in joints if _open(joint, ledger.values)]
        if not unfinished:
            return ZeroLoadTest(bar, tuple(steps), tuple(balances))
        ready = [joint for joint in unfinished if _is_solvable(joint, ledger.values)]
        if not ready:
            return None
        joint = min(ready, key=lambda joint: len(_open(joint, ledger.values)))
        equations = [ledger.solve(joint, *_next_sum(joint, ledger.values)) for _ in _open(joint, ledger.values)]
        steps.append(Step(StepKind.JOINT, joint, tuple(equations)))


def _finish(joints: list[FreeBody], values: Mapping[Unknown, Exact]) -> tuple[str, ...] | None:
    """The joints that settle the bars that are left, once those so far are zero. None if they cannot."""
    settled, order = dict(values), list[str]()
    while unfinished := [joint for joint in joints if _open(joint, settled)]:
        if (joint := next((joint for joint in unfinished if _is_solvable(joint, settled)), None)) is None:
            return None
        settled |= dict.fromkeys(joint.unknowns, ZERO)
        order.append(joint.joint)
    return tuple(order)


def _open(joint: FreeBody, values: Mapping[Unknown, Exact]) -> list[Unknown]:
    return [bar for bar in joint.unknowns if bar not in values]


def _is_solvable(joint: FreeBody, values: Mapping[Unknown, Exact]) -> bool:
    ways = [force.vector for force in joint.forces if force.unknown not in values]
    return len(ways) <= 2 and all(tidy(u.cross(v).z) for u, v in combinations(ways, 2))


def _next_sum(joint: FreeBody, values: Mapping[Unknown, Exact]) -> tuple[Sum, Unknown]:
    """Along x or y if that leaves one unknown, or else at right angles to one of the two."""
    forces = [force for force in joint.forces if force.unknown not in values]
    for sum_ in (*_SUMS, Sum(forces[-1].vector.left())):
        if len(held := [force.unknown for force in forces if force.unknown and tidy(sum_.of(force))]) == 1:
            break
    return sum_, held[0]


def _unused(joints: list[FreeBody], steps: list[Step], values: Mapping[Unknown, Exact]) -> Iterator[Balance]:
    used = {step.body: [equation.sum for equation in step.equations] for step in steps}
    for joint in (joint for joint in joints if not _open(joint, values) and len(used.get(joint, ())) < len(_SUMS)):
        for sum_ in (sum_ for sum_ in _SUMS if sum_ not in used.get(joint, ())):
            terms = (sum_.coefficient(force) * values[force.unknown] for force in joint.forces if force.unknown)
            yield Balance(joint, sum_, tidy(total(terms)))
