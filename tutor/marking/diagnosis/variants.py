"""The slips that can be made in one term, and what each would turn the term into. `SLIPS` at the end lists them."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

from tutor.exact import AXES
from tutor.exact.calculus import evaluate
from tutor.marking.diagnosis.sums import Lever, RealSum, Series, negative
from tutor.marking.judging.findings import Repair
from tutor.marking.slip_kinds import SlipKind
from tutor.marking.tolerances import NOTHING
from tutor.statics.distributed import lumped
from tutor.statics.forces import Force
from tutor.statics.runs import Resultant
from tutor.statics.term import gains, term

Variant = tuple[Repair, Series]  # a slip, and the coefficient that it gives a force in place of the right one

# What each slip does to the size of one component of a force.
_COMPONENT_SLIPS: tuple[tuple[SlipKind, str, Callable[[float], float]], ...] = (
    (SlipKind.UNRESOLVED, "", lambda size: 1.0),
    (SlipKind.MISSING_FORCE, "component", lambda size: 0.0),
    (SlipKind.SIGN, "", lambda size: -size),
)


def parts(levers: Sequence[Lever], *, slid: bool = False) -> list[Series]:
    """What each component of a unit force adds to the sum."""
    split = [tuple(v.direction[axis] * (v.slid if slid else v.gains)[axis] for v in levers) for axis in range(3)]
    return [part for part in split if abs(part[0]) > NOTHING]


@lru_cache(maxsize=20_000)
def variants(real: RealSum, force: Force) -> list[Variant]:
    right = tuple(lever.coefficient for lever in real.levers[force])
    return [variant for slip in SLIPS for variant in slip(real, force, right)]


def _wrong_sign(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    yield Repair(SlipKind.SIGN, force=force), negative(right)


def _badly_resolved(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    """An inclined force in a sum of forces."""
    if real.sum.about is not None or not force.vector or abs(abs(right[0]) - 1) <= NOTHING:
        return
    yield Repair(SlipKind.UNRESOLVED, force=force), tuple(math.copysign(1, c) for c in right)
    yield Repair(SlipKind.SIN_COS, force=force), tuple(math.copysign(math.sqrt(max(0.0, 1 - c * c)), c) for c in right)
    if real.truth.problem.dimension == 3:
        for axis in range(3):
            another = tuple(math.copysign(lever.direction[axis], lever.coefficient) for lever in real.levers[force])
            yield Repair(SlipKind.SIN_COS, "component", force), another


def _badly_resolved_moment(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    """The moment of an inclined force, with the sizes of its components gone wrong; a bar's may act at either end."""
    levers = real.levers[force]
    if real.sum.about is None or sum(abs(part) > NOTHING for part in levers[0].direction) < 2:
        return
    wrong = [list(_wrong_components([abs(part) for part in lever.direction], levers[0])) for lever in levers]
    ends = (False, True) if force.far_joint else (False,)
    for slid in ends:
        for versions in zip(*wrong, strict=True):
            kind, detail, _ = versions[0]
            moments = (_moment(lever, sizes, slid) for lever, (*_, sizes) in zip(levers, versions, strict=True))
            yield Repair(kind, detail, force), tuple(moments)


def _wrong_components(sizes: list[float], first: Lever) -> Iterator[tuple[SlipKind, str, list[float]]]:
    swapped = [sizes[1], sizes[0], sizes[2]]
    yield SlipKind.SIN_COS, "", swapped
    for axis in range(3):
        before, after = sizes[:axis], sizes[axis + 1 :]
        if abs(first.direction[axis]) > NOTHING:
            for kind, detail, change in _COMPONENT_SLIPS:
                yield kind, detail, [*before, change(sizes[axis]), *after]
        yield SlipKind.SIN_COS, "", [*before, swapped[axis], *after]
        yield SlipKind.UNRESOLVED, "", [float(other == axis) for other in range(3)]


def _moment(lever: Lever, sizes: Sequence[float], slid: bool) -> float:
    components = (math.copysign(1, part) * size for part, size in zip(lever.direction, sizes, strict=True))
    return term(lever.slid if slid else lever.gains, components)


def _no_arm(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    if real.sum.about is not None and force.vector and force.resultant is None:
        yield Repair(SlipKind.ARM, "none", force), tuple(math.copysign(1, c) for c in right)


def _mass_for_weight(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    """Only a downward load can be one, in a problem that has masses."""
    problem = real.truth.problem
    if (gravity := problem.gravity) and not force.unknown and force.vector == -AXES[problem.vertical]:
        for weight_of_one in dict.fromkeys((gravity.g, gravity.g * gravity.newton)):
            divisors = real.series(weight_of_one)
            yield Repair(SlipKind.MASS, force=force), tuple(c / g for c, g in zip(right, divisors, strict=True))


def _plain_resultant(force: Force) -> Resultant | None:
    """That of a rectangle or a triangle of load on a straight member."""
    how = force.resultant
    return how if how and force.vector and how.run.edge.centre is None and how.shape != "integral" else None


def _wrong_area(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    """The intensity taken for the resultant, or a triangle and a rectangle taken for each other."""
    if how := _plain_resultant(force):
        of_its_box, other_shape = (0.5, 1.0) if how.shape == "triangle" else (1.0, 0.5)
        lengthless = tuple(c / base / of_its_box for c, base in zip(right, real.series(how.base), strict=True))
        yield Repair(SlipKind.RESULTANT, "length", force), lengthless
        yield Repair(SlipKind.RESULTANT, "half", force), tuple(c * other_shape / of_its_box for c in right)


def _uncut_weight(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    """All of a body's weight, at its centroid, on one side of a cut."""
    if force.resultant and force.resultant.run.load.is_lumped:
        whole = lumped(force.resultant.run.load)
        if kept := real.sum.of(force) * force.size:
            ratios = real.series(real.sum.of(whole) * whole.size / kept)
            yield Repair(SlipKind.RESULTANT, "whole", force), tuple(c * r for c, r in zip(right, ratios, strict=True))


def _wrong_centroid(real: RealSum, force: Force, right: Series) -> Iterator[Variant]:
    if real.sum.about is None or not (how := _plain_resultant(force)):
        return
    detail, here = "middle", 1 / 2
    if how.shape == "triangle":
        detail, here = "third", 2 / 3 if how.tall_at_end else 1 / 3
    whole_way = []  # what the coefficient gains if the force is moved by the load's length
    for world, lever, length in zip(real.worlds, real.levers[force], real.series(how.end - how.start), strict=True):
        step, axis = ([evaluate(part, world) for part in vector] for vector in (how.run.edge.tangent, real.sum.axis))
        whole_way.append(term(gains(axis, (0.0, 0.0, 0.0), step), lever.direction) / math.hypot(*axis) * length)
    for there in (1 / 3, 2 / 3, 1 / 2, 0, 1):
        if there != here:
            moved = tuple(c + gain * (there - here) for c, gain in zip(right, whole_way, strict=True))
            yield Repair(SlipKind.RESULTANT, detail, force), moved


# Each is given a sum, a force in it and its right coefficient. Of two that cost the same, the earlier is named.
SLIPS: tuple[Callable[[RealSum, Force, Series], Iterator[Variant]], ...] = (
    _wrong_sign,
    _badly_resolved,
    _badly_resolved_moment,
    _no_arm,
    _mass_for_weight,
    _wrong_area,
    _wrong_centroid,
    _uncut_weight,
)
