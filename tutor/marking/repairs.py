"""The mistakes that can be made in one term, and what each would turn the term into."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from operator import mul

from tutor.exact.calculus import evaluate
from tutor.marking.sums import Lever, RealSum, Series
from tutor.marking.truth import Quantity
from tutor.statics.forces import Force

# From the likeliest explanation to the least; a bare sign flip explains too much, so it comes late.
COSTS = {
    "sin-cos": 0.9, "unresolved": 0.95, "missing-force": 1.0, "resultant": 1.0, "extra-force": 1.15, "units": 1.1,
    "arm": 1.25, "solving": 1.2, "sense": 1.2, "sign": 1.2,
}  # fmt: skip


@dataclass(frozen=True)
class Repair:
    kind: str
    detail: str = ""
    force: Force | None = None
    quantity: Quantity | None = None

    @property
    def cost(self) -> float:
        return COSTS[self.kind]


def scaled(series: Sequence[float], by: Sequence[float]) -> Series:
    return tuple(map(mul, series, by))


def parts(levers: Sequence[Lever], *, slid: bool = False) -> list[Series]:
    """What each component of a unit force adds to the sum."""
    split = [tuple(v.direction[axis] * (v.slid if slid else v.gains)[axis] for v in levers) for axis in range(3)]
    return [part for part in split if abs(part[0]) > 1e-9]


@lru_cache(maxsize=20_000)
def variants(real: RealSum, force: Force) -> list[tuple[Repair, Series]]:
    """Wrong coefficients for a force, each with the mistake that gives it."""
    return list(_variants(real, force))


def _variants(real: RealSum, force: Force) -> Iterator[tuple[Repair, Series]]:
    levers = real.levers[force]
    right = tuple(lever.coefficient for lever in levers)
    yield Repair("sign", force=force), tuple(-c for c in right)
    if not force.vector:
        return
    if real.sum.about is None and abs(abs(right[0]) - 1) > 1e-9:
        yield Repair("unresolved", force=force), tuple(math.copysign(1, c) for c in right)
        yield Repair("sin-cos", force=force), tuple(math.copysign(math.sqrt(max(0.0, 1 - c * c)), c) for c in right)
        for axis in range(3) if real.truth.problem.dimension == 3 else ():
            yield (
                Repair("sin-cos", "component", force),
                tuple(math.copysign(v.direction[axis], v.coefficient) for v in levers),
            )
    if real.sum.about is not None and sum(abs(part) > 1e-9 for part in levers[0].direction) > 1:
        yield from _oblique_moment(levers, force)
    if real.sum.about is not None and force.resultant is None:
        yield Repair("arm", "none", force), tuple(math.copysign(1, c) for c in right)
    if force.resultant is not None and force.resultant.run.edge.centre is None:
        yield from _distributed(real, force, right)


def _oblique_moment(levers: Sequence[Lever], force: Force) -> Iterator[tuple[Repair, Series]]:
    def moment(lever: Lever, sizes: Sequence[float], slid: bool) -> float:
        gains = lever.slid if slid else lever.gains
        return sum(math.copysign(1, d) * size * g for d, size, g in zip(lever.direction, sizes, gains, strict=True))

    for slid in (False, True)[: 1 + bool(force.far_joint)]:
        sizes = [[abs(part) for part in lever.direction] for lever in levers]
        swapped = [(y, x, z) for x, y, z in sizes]
        yield Repair("sin-cos", force=force), tuple(moment(v, s, slid) for v, s in zip(levers, swapped, strict=True))
        for axis in range(3):
            changes = [
                ("unresolved", "", lambda _: 1.0),
                ("missing-force", "component", lambda _: 0.0),
                ("sign", "", lambda x: -x),
            ]
            for kind, detail, change in changes if sizes[0][axis] > 1e-9 else ():
                edited = [[change(x) if i == axis else x for i, x in enumerate(size)] for size in sizes]  # type: ignore[no-untyped-call]
                yield (
                    Repair(kind, detail, force),
                    tuple(moment(v, s, slid) for v, s in zip(levers, edited, strict=True)),
                )
            mixed = [
                [other[i] if i == axis else x for i, x in enumerate(size)]
                for size, other in zip(sizes, swapped, strict=True)
            ]
            yield Repair("sin-cos", force=force), tuple(moment(v, s, slid) for v, s in zip(levers, mixed, strict=True))
            alone = [[float(i == axis) for i in range(3)]] * len(levers)
            yield (
                Repair("unresolved", force=force),
                tuple(moment(v, s, slid) for v, s in zip(levers, alone, strict=True)),
            )


def _distributed(real: RealSum, force: Force, right: Series) -> Iterator[tuple[Repair, Series]]:
    how = force.resultant
    assert how is not None
    if how.shape == "integral":
        return
    base, triangle = real.series(how.base), how.shape == "triangle"
    yield Repair("resultant", "length", force), tuple(c / b * (1 + triangle) for c, b in zip(right, base, strict=True))
    yield Repair("resultant", "half", force), tuple(c * (2 if triangle else 0.5) for c in right)
    here = (2 / 3 if how.tall_at_end else 1 / 3) if triangle else 1 / 2
    for there in (1 / 3, 2 / 3, 1 / 2, 0, 1) if real.sum.about is not None else ():
        moved = []
        for world, lever, length in zip(real.worlds, real.levers[force], real.series(how.end - how.start), strict=True):
            along, axis = (
                [evaluate(part, world) for part in vector] for vector in (how.run.edge.tangent, real.sum.axis)
            )
            d = lever.direction
            turn = sum(axis[i] * (along[i - 2] * d[i - 1] - along[i - 1] * d[i - 2]) for i in range(3)) / math.hypot(
                *axis
            )
            moved.append(lever.coefficient + turn * length * (there - here))
        if there != here:
            yield Repair("resultant", "third" if triangle else "middle", force), tuple(moved)
