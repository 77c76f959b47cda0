"""Short ways through a frame's members: forces reduced to a sloping member's end, and mirror images."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from tutor.exact import AXES, Exact, Vec, tidy, total
from tutor.solving.bending import Internal
from tutor.solving.execute import Ledger
from tutor.solving.steps import Step, StepKind
from tutor.statics.forces import Force, Unknown, UnknownKind
from tutor.statics.internal import exposed
from tutor.statics.sums import Sum
from tutor.statics.symmetry import symmetry_of
from tutor.statics.system import System


@dataclass(frozen=True)
class Reduction:
    """The forces at and beyond the kept end of a segment, as one force across it and a couple at that end.

    What they give along the segment has no moment about the cut, and is left out.
    """

    about: Sum  # moments about the end
    forces: tuple[Force, ...]
    across: Force
    couple: Force
    step: Step  # the cut's sums, of which only that of the moments uses the reduction


def reduced_to_the_end(where: Internal, values: Mapping[Unknown, Exact]) -> Reduction:
    body, segment, ledger = where.cut.body, where.segment, Ledger()
    for unknown in body.unknowns:
        if unknown in values:
            ledger.take(unknown, values[unknown])
    joint = where.cut.kept_end
    end, normal = where.cut.cuts.problem.joints[joint], segment.edge.tangent.left()
    about = Sum(AXES["z"], end, (joint,))
    own = [force for force in body.forces if _is_on_the_segment(force)]
    beyond = tuple(force for force in body.forces if force not in own)
    shear, moment = (_total(sum_, beyond, values) for sum_ in (Sum(normal), about))
    at_the_end = Force(own[-1].on, end, is_worked_out=True)
    across = replace(at_the_end, vector=normal * shear.sample_sign, size=tidy(shear * shear.sample_sign))
    couple = replace(at_the_end, couple=AXES["z"] * moment.sample_sign, size=tidy(moment * moment.sample_sign))
    reduced = replace(body, forces=(couple, across, *own))
    sums = [ledger.solve(reduced if unknown.is_moment else body, sum_, unknown) for unknown, _, sum_ in exposed(body)]
    return Reduction(about, beyond, across, couple, Step(StepKind.CUT, body, tuple(sums)))


def _is_on_the_segment(force: Force) -> bool:
    """Those on the cut's face, and the loads that grow with the length that is cut."""
    if force.resultant:
        return force.resultant.ends_at_the_cut
    return force.unknown is not None and force.unknown.kind is UnknownKind.INTERNAL


def _total(sum_: Sum, forces: Sequence[Force], values: Mapping[Unknown, Exact]) -> Exact:
    sizes = ((force, values[force.unknown] if force.unknown else force.size) for force in forces if sum_.of(force))
    return tidy(total([sum_.coefficient(force) * size for force, size in sizes]))


def mirrored_segments(system: System, segments: Sequence[Internal]) -> dict[Internal, Internal]:
    """On a symmetric frame, each straight segment that is the image of an earlier one, with that one."""
    symmetry = symmetry_of(system) if system.problem.kind == "frame" else None
    if symmetry is None:
        return {}
    images, earlier = dict[Internal, Internal](), dict[frozenset[Vec], Internal]()
    for where in (where for where in segments if where.segment.edge.centre is None and any(where.forces.values())):
        ends = [system.problem.joints[joint] for joint in where.segment.joints]
        if source := earlier.get(frozenset(Vec(tidy(2 * symmetry.axis - end.x), end.y) for end in ends)):
            images[where] = source
        earlier[frozenset(ends)] = where
    return images
