"""A beam's internal forces with no cuts: from the left, by a jump at each load and the areas under the load and V."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tutor.errors import TutorError
from tutor.exact import ZERO, Exact, tidy
from tutor.exact.integrals import integral
from tutor.model.curves import X
from tutor.model.problem import Wanted
from tutor.statics.forces import Force, Unknown
from tutor.statics.internal import Cuts, at_joints
from tutor.statics.runs import Run

MOST_CUTS = 6  # with more segments than this, a free body for each is tedious to read


@dataclass(frozen=True)
class _Change:
    """What something on the beam adds to N, V and M at every x to its right."""

    normal: Exact = ZERO
    shear: Exact = ZERO
    moment: Exact = ZERO

    def __add__(self, other: "_Change") -> "_Change":
        return _Change(self.normal + other.normal, self.shear + other.shear, self.moment + other.moment)


def takes_areas(cuts: Cuts, find: Wanted) -> bool:
    """Whether there are diagrams to work out, and this is the way to do it."""
    problem = cuts.problem
    if problem.kind != "beam" or problem.method == "sections" or not find.formulas:
        return False
    return problem.method == "area" or len(cuts.segments) > MOST_CUTS


def forces_by_areas(cuts: Cuts, reactions: Mapping[Unknown, Exact]) -> list[dict[str, Exact]]:
    """N, V and M as functions of x, for each segment in turn."""
    changes: dict[Exact, _Change] = {}
    for at, change in _changes(cuts, reactions):
        changes[at] = changes.get(at, _Change()) + change
    found, here = [], _Change()
    for segment in cuts.segments:
        here += changes.pop(segment.start, _Change())
        found.append({"N": tidy(here.normal), "V": tidy(here.shear), "M": tidy(here.moment)})
    beyond = sum(changes.values(), here)
    if beyond.normal.value or beyond.shear.value or beyond.moment.value:
        raise TutorError("the solution failed its own check, that the diagrams close; please report this problem file")
    return found


def _changes(cuts: Cuts, reactions: Mapping[Unknown, Exact]) -> Iterator[tuple[Exact, _Change]]:
    for force in at_joints(cuts.system.whole.forces):
        yield force.point.x, _jump(force, reactions[force.unknown] if force.unknown else force.size)
    for run in cuts.system.runs:
        # A load that stops is one that goes on, with its opposite laid over it from there.
        yield run.start, _areas(run, run.start, run.intensity)
        yield run.end, _areas(run, run.end, -run.intensity)


def _jump(force: Force, size: Exact) -> _Change:
    along, up = force.vector.x * size, force.vector.y * size
    return _Change(-along, up, up * (X - force.point.x) - force.couple.z * size)


def _areas(run: Run, start: Exact, intensity: Exact) -> _Change:
    """The area under V is taken by parts, since a load that has a root has no second integral in closed form here."""
    density = intensity * run.slant
    area, first_moment = integral(density, X, start, X), integral(density * X, X, start, X)
    return _Change(-area * run.direction.x, area * run.direction.y, (area * X - first_moment) * run.direction.y)
