"""Whether statics can solve a structure: by the count, and then by rank, since the count can lie."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from tutor.statics.assembly import Assembly, assembly
from tutor.statics.equilibrium import LOADS, matrix, rigid_freedoms
from tutor.statics.forces import Unknown, UnknownKind
from tutor.statics.linear import Echelon
from tutor.statics.mechanism import Instability, instability
from tutor.statics.system import System

Determinacy = Literal["determinate", "indeterminate", "unstable"]
Rigidity = Literal["just-rigid", "over-rigid", "not-rigid"]
_MOST_STATES = 40  # of self-stress: with more, the redundants are taken as they come


@dataclass(frozen=True)
class Classification:
    mechanisms: int
    redundants: int
    unknowns: int
    equations: int
    reactions: int
    rigidity: Rigidity | None = None  # of a truss without its supports
    assembly: Assembly | None = None  # of a just-rigid truss
    instability: Instability | None = None
    removable: tuple[Unknown, ...] = ()  # without all of these it would be determinate
    alternatives: tuple[Unknown, ...] = ()  # with one redundant: any one of these would do
    rings: tuple[str, ...] = ()  # a body's name for each closed loop in it

    @property
    def verdict(self) -> Determinacy:
        if self.mechanisms:
            return "unstable"
        return "indeterminate" if self.redundants else "determinate"


def classify(system: System) -> Classification:
    problem = system.problem
    system = System(problem, links=False) if system.links else system
    rows = matrix(system)
    echelon = Echelon(rows.values(), LOADS)
    rings = tuple(body.name for body in problem.bodies for _ in range(len(body.edges) + 1 - len(body.joints)))
    locked = len(rings) * rigid_freedoms(problem.dimension)
    mechanisms, spare = len(rows) - echelon.rank, len(system.unknowns) - echelon.rank
    rigidity = None if problem.bodies else _rigidity(system, list(rows.values()), not (mechanisms or spare))
    removable, alternatives = _removable(system, echelon) if spare and not mechanisms else ((), ())
    return Classification(
        mechanisms=mechanisms,
        redundants=spare + locked,
        unknowns=len(system.unknowns) + locked,
        equations=len(rows),
        reactions=len(system.of_kind(UnknownKind.REACTION)),
        rigidity=rigidity,
        assembly=assembly(problem) if rigidity == "just-rigid" else None,
        instability=instability(system, rows) if mechanisms else None,
        removable=removable,
        alternatives=() if rings else alternatives,
        rings=rings,
    )


def _rigidity(system: System, rows: list[dict[int, Decimal]], determinate: bool) -> Rigidity:
    bars, needed = len(system.problem.members), len(rows) - rigid_freedoms(system.problem.dimension)
    found = bars if determinate else Echelon({k: v for k, v in row.items() if 0 <= k < bars} for row in rows).rank
    if found < needed:
        return "not-rigid"
    return "over-rigid" if bars > found else "just-rigid"


def _removable(system: System, echelon: Echelon[int]) -> tuple[tuple[Unknown, ...], tuple[Unknown, ...]]:
    """Redundants, from the states of self-stress: one unknown out of each leaves a stable structure."""
    free = echelon.free(range(len(system.unknowns)))
    if len(free) > _MOST_STATES:
        return tuple(system.unknowns[i] for i in sorted(free)), ()
    states = [echelon.complete({column: Decimal(1)}) for column in free]
    # Supports are released before bars, and later ones before earlier, as a reader would expect.
    order = sorted({i for state in states for i in state}, reverse=True)
    chosen: list[int] = []
    for i in order:
        columns = [*chosen, i]
        if len(chosen) < len(free) and Echelon({j: s[j] for j in columns if j in s} for s in states).rank > len(chosen):
            chosen.append(i)
    alternatives = [system.unknowns[i] for i in sorted(states[0])] if len(states) == 1 else []
    return tuple(system.unknowns[i] for i in sorted(chosen)), tuple(alternatives)
