"""Where the bending moment passes through zero from one sign to the other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.exact import Assumptions, tidy
from tutor.solving.bending import Internal
from tutor.solving.roots import Root, beside


@dataclass(frozen=True)
class Contraflexure:
    where: Internal
    root: Root
    until: Internal | None = None  # the last segment of a stretch with no moment, across which the sign changes
    flat: bool = False  # it is at a joint where the shear is zero too, on one side or both


def contraflexure(segments: Sequence[Internal], assumptions: Assumptions) -> list[Contraflexure]:
    """Inside a segment, at the joint between two, or across a stretch with no moment. A jump is not counted."""
    found: list[Contraflexure] = []
    before: Internal | None = None  # the last segment that has a moment
    idle: list[Internal] = []
    for index, where in enumerate(segments):
        if not index or not where.follows(segments[index - 1]):
            before, idle = None, []
        if not where.forces["M"]:
            idle.append(where)
            continue
        if before is not None:
            found += _between(before, idle, where, assumptions)
        found += [Contraflexure(where, root) for root in where.zeros["M"].found if root.crosses]
        before, idle = where, []
    return found


def _between(
    before: Internal, idle: list[Internal], after: Internal, assumptions: Assumptions
) -> Iterator[Contraflexure]:
    at = before.segment.end
    if not idle and (before.value("M", at) or after.value("M", at)):
        return
    leaving, arriving = beside(before.forces["M"], before.interval, -1), beside(after.forces["M"], after.interval, 1)
    if not assumptions.admits(opposite := tidy(-leaving * arriving)):
        return
    root = Root(at, needs=assumptions.essential([opposite]))
    if idle:
        yield Contraflexure(idle[0], root, until=idle[-1], flat=True)
    else:
        yield Contraflexure(after, root, flat=not (before.value("V", at) and after.value("V", at)))
