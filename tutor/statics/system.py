"""A problem taken apart: pins and rigid pieces, and every force that acts on each."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property

from tutor.exact import AXES, ORIGIN
from tutor.model.actions import Body, Member, Support
from tutor.model.problem import Problem
from tutor.statics.distributed import lumped, resultants
from tutor.statics.forces import (
    Force,
    FreeBody,
    FreeBodyKind,
    Numbers,
    Part,
    Piece,
    Unknown,
    UnknownKind,
    is_piece,
    numbers,
)
from tutor.statics.naming import unknown_label
from tutor.statics.runs import Run, runs_of


class System:
    """With `links`, a body that is loaded at only two pins is treated as a bar between them."""

    def __init__(self, problem: Problem, *, links: bool = True) -> None:
        self.problem = problem
        self.runs = runs_of(problem, problem.distributed)
        self.links = dict(_two_force_bodies(problem)) if links else {}
        self.pieces: dict[Part, Body] = {
            Piece(body.name): body for body in problem.bodies if body.name not in self.links
        }
        self._piece_ranks = {part: i for i, part in enumerate(self.pieces)}
        self.unknowns: list[Unknown] = []
        self._carriers = _carriers(self.pieces.values())
        self._bars = _bars(problem, self.links)
        self.holder = self._holders()
        self.on: dict[Part, list[Force]] = {part: [] for part in (*self.holder.values(), *self.pieces)}
        self.pins = [part for part in self.on if isinstance(part, str)]  # those that are free bodies of their own
        reactions = (force for support in problem.supports for force in self._reactions(support))
        # Members come first, so that their indices are their places in the file.
        self.forces = (*self._bar_forces(), *self._pin_forces(), *reactions, *self._loads())
        for force in self.forces:
            self.on[force.on].append(force)
        self._order = {force: i for i, force in enumerate(self.forces)}
        self._ranks = {joint: i for i, joint in enumerate(problem.joints)}
        self._bodies: dict[frozenset[Part], FreeBody] = {}
        self.named = {unknown.name: unknown for unknown in self.unknowns}
        self.whole = self.free_body(self.on)

    def of_kind(self, kind: UnknownKind) -> list[Unknown]:
        return [unknown for unknown in self.unknowns if unknown.kind == kind]

    def has_joint_at(self, point: Numbers) -> bool:
        return _place(point) in self._places

    @cached_property
    def _places(self) -> set[tuple[float, ...]]:
        return {_place(numbers(point)) for point in self.problem.joints.values()}

    def free_body(self, parts: Iterable[Part]) -> FreeBody:
        """The parts, with every force on them from outside."""
        inside = frozenset(parts)
        if inside not in self._bodies:
            forces = [force for part in inside for force in self.on[part] if force.by not in inside]
            forces.sort(key=self._order.__getitem__)
            self._bodies[inside] = FreeBody(self._kind(inside), inside, tuple(forces))
        return self._bodies[inside]

    def _kind(self, parts: frozenset[Part]) -> FreeBodyKind:
        if len(parts) == len(self.on):
            return FreeBodyKind.WHOLE
        if any(map(is_piece, parts)):
            return FreeBodyKind.PART
        return FreeBodyKind.JOINT if len(parts) == 1 else FreeBodyKind.SECTION

    def joints_of(self, parts: frozenset[Part]) -> list[str]:
        """In the file's order."""
        inside: set[str] = set()
        for part in parts:
            inside.update(self.pieces[part].joints if isinstance(part, Piece) else [part])
        return sorted(inside, key=self._ranks.__getitem__)

    def on_body(self, body: Body) -> list[Force]:
        """The forces on a body, whether it is a piece or stands in as a bar."""
        if body.name not in self.links:
            return self.on[Piece(body.name)]
        pulls = [
            force for force in self.forces if force.far_joint and force.unknown and force.unknown.body == body.name
        ]
        return [replace(force, on=Piece(body.name), by=force.on, vector=-force.vector) for force in pulls]

    def _holders(self) -> dict[str, Part]:
        """The part that takes what acts at each joint. A pin that only joins two things needs no body of its own."""
        problem, holders = self.problem, dict[str, Part]()
        busy = {support.joint for support in problem.supports} | {load.joint for load in problem.forces if load.size}
        bars = Counter(joint for member in self._bars for joint in member.joints)
        for joint in problem.joints:
            carriers = self._carriers.get(joint, [])
            count = len(carriers) + bars[joint]
            if carriers and (count == 1 or (count == 2 and joint not in busy)):
                holders[joint] = Piece(carriers[0].name)
            elif count:
                holders[joint] = joint
        return holders

    def _unknown(self, unknown: Unknown) -> Unknown:
        usual = unknown.letter, unknown.subscript
        if (label := unknown_label(self.problem, *usual, unknown.joints[0])) != usual:
            unknown = replace(unknown, label=label)
        self.unknowns.append(replace(unknown, index=len(self.unknowns)))
        return self.unknowns[-1]

    def _bar_forces(self) -> Iterator[Force]:
        joints = self.problem.joints
        for member, body in self._bars.items():
            name, (a, b) = member.name, member.joints
            span, label = joints[b] - joints[a], f"{a}-{b}" if b[0].isdigit() and name == a + b else name
            bar = Unknown(name=f"F_{name}", kind=UnknownKind.BAR, letter="F", subscript=label, joints=(a, b))
            unknown = self._unknown(replace(bar, body=body, span=span))
            yield Force(self.holder[a], joints[a], span, joint=a, unknown=unknown, by=self.holder[b])
            yield Force(self.holder[b], joints[b], -span, joint=b, unknown=unknown, by=self.holder[a])

    def _pin_forces(self) -> Iterator[Force]:
        for joint, carriers in self._carriers.items():
            holder, point = self.holder[joint], self.problem.joints[joint]
            for body in (body for body in carriers if Piece(body.name) != holder):
                for axis in "xyz"[: self.problem.dimension]:
                    unknown = self._unknown(_pin_force(joint, axis, body.name, is_shared=is_piece(holder)))
                    yield Force(Piece(body.name), point, AXES[axis], joint=joint, unknown=unknown, by=holder)
                    yield Force(holder, point, -AXES[axis], joint=joint, unknown=unknown, by=Piece(body.name))

    def _reactions(self, support: Support) -> Iterator[Force]:
        joint, point = support.joint, self.problem.joints[support.joint]
        for line in support.lines:
            axis = next((name for name, axis in AXES.items() if line in (axis, -axis)), None)
            letter, subscript = (joint, axis) if axis else ("R", joint)
            unknown = self._unknown(_reaction(f"{letter}_{subscript}", letter, subscript, joint))
            yield Force(self.holder[joint], point, AXES[axis] if axis else line, joint=joint, unknown=unknown)
        for axis in support.turns:
            suffix = axis if self.problem.dimension == 3 else ""
            unknown = replace(_reaction(f"M{suffix}_{joint}", "M", joint + suffix, joint), is_moment=True)
            yield Force(Piece(support.body or ""), point, ORIGIN, AXES[axis], joint, self._unknown(unknown))

    def _loads(self) -> Iterator[Force]:
        joints = self.problem.joints
        for load in (load for load in self.problem.forces if load.size):
            yield Force(self.holder[load.joint], joints[load.joint], load.direction, joint=load.joint, size=load.size)
        for couple in (couple for couple in self.problem.couples if couple.size):
            yield Force(Piece(couple.body), joints[couple.joint], ORIGIN, couple.axis, couple.joint, size=couple.size)
        for run in (run for run in self.runs if not run.load.is_lumped):
            yield from self._resultants(run)
        yield from (lumped(load) for load in self.problem.distributed if load.is_lumped)

    def _resultants(self, run: Run) -> Iterator[Force]:
        """For each piece that a run lies on."""
        path = run.edge.path
        loaded = {Piece(patch.edge.body) for patch in run.load.patches if _same_path(patch.edge.path, path)}
        for part in sorted(loaded, key=self._piece_ranks.__getitem__):
            edges = self.pieces[part].edges
            first, last = (next(e for e in row if _same_path(e.path, path)) for row in (edges, reversed(edges)))
            start = max(run.start, first.start, key=lambda at: at.value)
            end = min(run.end, last.end, key=lambda at: at.value)
            if (end - start).value > 0:
                yield from resultants(run, start, end, part)


def _carriers(bodies: Iterable[Body]) -> dict[str, list[Body]]:
    """The bodies at each joint that has any."""
    found: dict[str, list[Body]] = {}
    for body in bodies:
        for joint in body.joints:
            found.setdefault(joint, []).append(body)
    return found


def _bars(problem: Problem, links: Mapping[str, tuple[str, str]]) -> dict[Member, str]:
    """The members, and then each two-force body as one, with that body's name."""
    taken = {member.name for member in problem.members}
    standing_in = {Member(name if a + b in taken else a + b, a, b): name for name, (a, b) in links.items()}
    return dict.fromkeys(problem.members, "") | standing_in


def _pin_force(joint: str, axis: str, body: str, *, is_shared: bool) -> Unknown:
    """Unless just two pieces share it, each has its own, which is marked with that piece."""
    force = Unknown(
        name=f"{joint}_{axis}", kind=UnknownKind.PIN, letter=joint, subscript=axis, joints=(joint,), body=body
    )
    return force if is_shared else replace(force, name=f"{force.name}_{body}", superscript=body)


def _reaction(name: str, letter: str, subscript: str, joint: str) -> Unknown:
    return Unknown(name=name, kind=UnknownKind.REACTION, letter=letter, subscript=subscript, joints=(joint,))


def _same_path(a: tuple[str, ...], b: tuple[str, ...]) -> bool:
    """Without comparing every joint of a long beam, where they are the one tuple."""
    return a is b or a == b


def _place(point: Numbers) -> tuple[float, ...]:
    return tuple(round(float(part), 9) for part in point)


def _two_force_bodies(problem: Problem) -> Iterator[tuple[str, tuple[str, str]]]:
    if problem.kind != "frame" or problem.dimension == 3 or len(problem.bodies) + len(problem.members) < 2:
        return
    pinned = {*problem.shared_joints, *(support.joint for support in problem.supports)}
    loaded = {load.joint for load in problem.forces}
    bent = {couple.body for couple in problem.couples} | {support.body for support in problem.supports}
    bent |= {patch.edge.body for load in problem.distributed for patch in load.patches}
    for body in problem.bodies:
        ends = [joint for joint in body.joints if joint in pinned or joint in loaded]
        if body.name in bent or len(ends) != 2 or not pinned.issuperset(ends):
            continue
        # Tension has no meaning until it is known which way the line between the pins runs.
        if problem.assumptions.sign((problem.joints[ends[1]] - problem.joints[ends[0]]).length()) is not None:
            yield body.name, (ends[0], ends[1])
