"""The free bodies that a heading stands for."""

from dataclasses import dataclass
from enum import Enum, auto
from itertools import combinations

from tutor.marking.judging.places import Setting, along, joints_between
from tutor.marking.reading.statements import BodyHeading, BodyKind, UnreadableError
from tutor.marking.tolerances import MOST_PINS
from tutor.marking.truth import Truth
from tutor.statics.forces import FreeBody, FreeBodyKind, Part, Unknown, UnknownKind, is_piece


class CutKind(Enum):
    """The headings that are not free bodies."""

    RANGE = auto()
    POINT = auto()


@dataclass(frozen=True)
class Heading:
    kind: BodyKind | CutKind = BodyKind.UNSTATED
    bodies: tuple[FreeBody, ...] = ()
    settings: tuple[Setting, ...] = ()
    joints: tuple[str, ...] = ()
    bars: tuple[Unknown, ...] = ()
    uncut: tuple[Unknown, ...] = ()  # bars that the cut would also have to cross
    member: Unknown | None = None  # the two-force member of a frame that it names, whose force is then N
    separates: bool = True
    firm: bool = False  # it was written as a heading, and not just mentioned


def heading_for(body: BodyHeading, truth: Truth) -> Heading:
    system = truth.system
    match body.kind:
        case BodyKind.WHOLE:
            return Heading(body.kind, (system.whole,), firm=body.firm)
        case BodyKind.JOINT if body.joints[0] in system.holder:
            joint = system.free_body([system.holder[body.joints[0]]])
            return Heading(body.kind, (joint,), joints=body.joints, firm=body.firm and joint.kind is FreeBodyKind.JOINT)
        case BodyKind.PART:
            return _part(body, truth)
        case BodyKind.SECTION:
            return _section(body, truth)
    return Heading()


def _part(body: BodyHeading, truth: Truth) -> Heading:
    if not truth.problem.bodies:
        return Heading(body.kind, (truth.system.free_body(body.joints),), joints=body.joints, firm=body.firm)
    bars = (
        bar for bar in truth.system.of_kind(UnknownKind.BAR) if set(bar.joints) == set(body.joints) and not bar.body
    )
    cuts = tuple(along(truth, body.joints))
    member = None if cuts else next(bars, None)
    return Heading(body.kind, _pieces_through(body.joints, truth), cuts, body.joints, member=member, firm=body.firm)


def _pieces_through(joints: tuple[str, ...], truth: Truth) -> tuple[FreeBody, ...]:
    """The pieces between some joints as one free body, with and without each of their pins."""
    system, between = truth.system, joints_between(truth, joints)
    bodies = [piece for piece in truth.problem.bodies if len(between.intersection(piece.joints)) > 1]
    if not (pieces := [part for part, piece in system.pieces.items() if piece in bodies]):
        return ()
    pins = [part for part in system.on if not is_piece(part) and any(part in piece.joints for piece in bodies)]
    kept = (some for size in range(MOST_PINS + 1) for some in combinations(pins[:MOST_PINS], size))
    return tuple(system.free_body([*pieces, *some]) for some in kept)


def _section(body: BodyHeading, truth: Truth) -> Heading:
    members = {frozenset(unknown.joints): unknown for unknown in truth.system.of_kind(UnknownKind.BAR)}
    if missing := next((ends for ends in body.bars if frozenset(ends) not in members), None):
        if not body.firm:
            return Heading()
        raise UnreadableError("member", text="".join(missing))
    bars = list(dict.fromkeys(members[frozenset(ends)] for ends in body.bars))
    if sides := _sides(bars, truth):
        return Heading(body.kind, _kept(sides, body), bars=tuple(bars), firm=body.firm)
    if not body.firm:
        return Heading()
    wider = (cut for cut in truth.bodies.cuts(bars[0], len(bars) + 2) if set(bars) <= set(cut.unknowns))
    nearest = min(wider, key=lambda cut: len(cut.cut_bars), default=None)
    crossed = [force.unknown for force in nearest.cut_bars if force.unknown] if nearest else []
    uncut = tuple(bar for bar in crossed if bar not in bars)
    sides = _sides([*bars, *uncut], truth)
    return Heading(body.kind, _kept(sides, body), bars=tuple(bars), uncut=uncut, separates=False)


def _sides(bars: list[Unknown], truth: Truth) -> list[FreeBody]:
    """The groups of joints that the cut leaves, each with all the cut bars on it."""
    groups, joints = _groups(bars, truth), truth.bodies.cutter.neighbours
    if len(groups) > 2:
        groups += [[joint for joint in joints if joint not in group] for group in groups]
    bodies = dict.fromkeys(truth.system.free_body(group) for group in groups)
    return [body for body in bodies if set(bars) <= set(body.unknowns)]


def _groups(bars: list[Unknown], truth: Truth) -> list[list[Part]]:
    """The joints that still hang together with each end of a cut bar."""
    cut, neighbours = {frozenset(bar.joints) for bar in bars}, truth.bodies.cutter.neighbours
    groups: list[list[Part]] = []
    for start in (joint for bar in bars for joint in bar.joints):
        if any(start in group for group in groups):
            continue
        group, seen = list[Part]([start]), set[Part]([start])
        for here in group:
            reached = [joint for joint in neighbours[here] if joint not in seen and frozenset((here, joint)) not in cut]
            group += reached
            seen.update(reached)
        groups.append(group)
    return groups


def _kept(sides: list[FreeBody], body: BodyHeading) -> tuple[FreeBody, ...]:
    def lean(side: FreeBody) -> float:
        return -sum((complex(force.direction) / body.side).real for force in side.cut_bars)

    if body.side and len(sides) > 1:
        return (max(sides, key=lean),)
    return tuple([side for side in sides if side.parts.issuperset(body.joints)] or sides)
