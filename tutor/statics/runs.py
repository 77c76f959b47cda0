"""Distributed loads, in stretches that each have one formula."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal

from tutor.exact import ONE, ZERO, Exact, Vec, tidy
from tutor.exact.calculus import evaluate, name_of, substitute
from tutor.model.actions import DistributedLoad
from tutor.model.curves import Edge, projection_turns
from tutor.model.problem import Problem


@dataclass(frozen=True, eq=False)
class Run:
    """A stretch of a distributed load along one straight line or arc, with one formula for its intensity."""

    load: DistributedLoad
    edge: Edge  # its geometry holds over the whole run
    start: Exact
    end: Exact
    intensity: Exact
    direction: Vec

    def intensity_at(self, at: Exact) -> Exact:
        return tidy(substitute(self.intensity, self.edge.variable, at))

    @cached_property
    def slant(self) -> Exact:
        """Loaded length per unit length of the member."""
        if not self.load.projected:
            return ONE
        across = self.edge.tangent.cross(self.direction)
        if self.edge.centre is None:
            return across.length()
        middle = float(self.start + self.end) / 2
        return across.z if evaluate(across.z, {name_of(self.edge.variable): middle}) > 0 else -across.z


@dataclass(frozen=True, eq=False)
class Resultant:
    """How a force was made from a run: `height` × `base` (halved for a triangle), or an integral of `density`."""

    run: Run
    shape: Literal["rectangle", "triangle", "integral"]
    start: Exact
    end: Exact
    density: Exact  # load per unit of the running coordinate
    height: Exact = ZERO
    base: Exact = ZERO
    tall_at_end: bool = False

    @property
    def ends_at_the_cut(self) -> bool:
        """At one that can move, so that it grows with the length that is kept."""
        return self.run.edge.variable in (self.start, self.end)


def runs_of(problem: Problem, loads: Iterable[DistributedLoad]) -> list[Run]:
    runs: list[Run] = []
    for load in loads:
        mine: list[Run] = []
        for patch in sorted(load.patches, key=lambda patch: problem.edge_order[patch.edge]):
            run = Run(load, patch.edge, patch.edge.start, patch.edge.end, tidy(patch.intensity), patch.direction)
            if mine and _continues(mine[-1], run):
                mine[-1] = replace(mine[-1], end=run.end)
            elif run.intensity:
                mine.append(run)
        runs += [part for run in mine for part in _split_at_turns(run)]
    return runs


def _continues(run: Run, after: Run) -> bool:
    same_line = (run.edge.path, run.end, run.edge.point) == (after.edge.path, after.start, after.edge.point)
    return same_line and (run.intensity, run.direction) == (after.intensity, after.direction)


def _split_at_turns(run: Run) -> list[Run]:
    """An arc's projection doubles back where the arc runs along the load."""
    if run.edge.centre is None or not run.load.projected:
        return [run]
    turns = projection_turns(run.edge, run.direction)
    stops = [run.start, *(t for t in turns if (t - run.start).value > 0 < (run.end - t).value), run.end]
    return [replace(run, start=start, end=end) for start, end in pairwise(stops)]
