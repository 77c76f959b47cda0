"""Dimensions along a frame's sloping members, where those are plainer than their projections."""

from dataclasses import dataclass
from itertools import pairwise

from tutor.exact import Exact, Vec, tidy
from tutor.model.curves import Edge
from tutor.model.problem import Problem
from tutor.notation.digits import is_plain_length
from tutor.notation.inclines import is_oblique


@dataclass(frozen=True)
class Slope:
    """A straight stretch of one body, with every joint on it."""

    joints: tuple[str, ...]
    points: tuple[Vec, ...]

    @property
    def span(self) -> Vec:
        return self.points[-1] - self.points[0]

    @property
    def lengths(self) -> list[Exact]:
        return [tidy((b - a).length()) for a, b in pairwise(self.points)]

    @property
    def is_plainer_along(self) -> bool:
        runs = [tidy(part) for a, b in pairwise(self.points) for part in b - a]
        return all(map(is_plain_length, self.lengths)) and not all(map(is_plain_length, runs))


def slopes_of(problem: Problem) -> list[Slope]:
    if problem.dimension == 3:
        return []
    runs: list[list[Edge]] = []
    for edge in problem.edges:
        if edge.centre is None and is_oblique(edge.tangent):
            last = runs[-1][-1] if runs else None
            if last and (last.body, last.joints[1], last.tangent) == (edge.body, edge.joints[0], edge.tangent):
                runs[-1].append(edge)
            else:
                runs.append([edge])
    named = [(run[0].joints[0], *(edge.joints[1] for edge in run)) for run in runs]
    return [Slope(joints, tuple(problem.joints[joint] for joint in joints)) for joints in named]


def placed_along(problem: Problem) -> set[str]:
    """The joints that are placed only by their distance along a sloping member."""
    return {joint for slope in slopes_of(problem) if slope.is_plainer_along for joint in slope.joints[1:-1]}


def chained_points(problem: Problem, slopes: list[Slope]) -> dict[str, list[Vec]]:
    """For each axis. A lone slope needs only its angle, and a joint on a slope has a height only if that is plain."""
    along = [slope for slope in slopes if slope.is_plainer_along]
    if len(along) == 1 and set(along[0].joints) == set(problem.joints):
        return {}
    inner, measured = {joint for slope in slopes for joint in slope.joints[1:-1]}, placed_along(problem)
    across = {joint: point for joint, point in problem.joints.items() if joint not in measured}
    up = [point for joint, point in across.items() if joint not in inner or is_plain_length(point.y)]
    return {"x": list(across.values()), "y": up}
