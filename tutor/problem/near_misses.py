"""Warn where typed rounding hides a special form: a mechanism, a zero-force member, or a joint on a bar."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

from tutor.exact import ORIGIN, Vec
from tutor.files.rounding import EXACT_VECTOR, VectorRounding, how_to_write, typed_in
from tutor.files.space import Space
from tutor.model.overlaps import joints_near_bars
from tutor.model.problem import Problem
from tutor.problem.near_mechanism import nearest_mechanism

_MOST_LINES = 6  # at a joint with more, no member is zero by inspection in practice
_NOISE = 1e-12  # of floating point, relative to the product of the lengths


@dataclass(frozen=True, eq=False)
class _Line:
    """Along which a force acts on a joint."""

    name: str
    vector: Vec
    parts: tuple[float, ...]
    rounding: VectorRounding
    far_joint: str | None = None  # of a bar


def near_misses(problem: Problem, space: Space) -> Iterator[tuple[str, str]]:
    """Each warning with the joint that it is about."""
    if culprits := nearest_mechanism(problem, space):
        where = ", ".join(list(dict.fromkeys(joint for joint, _ in culprits))[:4])
        advice = how_to_write(typed_in(rounding for _, rounding in culprits))
        effect = "so its forces may be huge and mean nothing"
        yield (
            culprits[0][0],
            f"this {problem.kind} is within the rounding at {where} of a mechanism, {effect}; {advice}",
        )
    yield from _joints_nearly_on_bars(problem, space)
    if not culprits:
        yield from _lost_zero_forces(problem, space)


def _line(name: str, vector: Vec, rounding: VectorRounding, far_joint: str | None = None) -> _Line:
    return _Line(name, vector, tuple(map(float, vector)), rounding, far_joint)


def _bar(name: str, near: str, far: str, problem: Problem, space: Space) -> _Line:
    ends = (space.rounded_joints.get(joint, EXACT_VECTOR) for joint in (near, far))
    rounding = tuple(here + there for here, there in zip(*ends, strict=True))
    return _line(name, problem.joints[far] - problem.joints[near], rounding, far)


def _joints_nearly_on_bars(problem: Problem, space: Space) -> Iterator[tuple[str, str]]:
    reach = 2 * max((part.error for rounding in space.rounded_joints.values() for part in rounding), default=0)
    if not reach:
        return
    for member, joint in joints_near_bars(problem.members, problem.joints, reach):
        halves = [_bar(member.name, joint, end, problem, space) for end in (member.start, member.end)]
        between = halves[0].vector.dot(halves[1].vector).value < 0
        if between and _nearly_dependent(halves) and not _dependent(halves):
            advice = how_to_write(typed_in(half.rounding for half in halves))
            split = f"if it should end there, write {member.start}-{joint} and {joint}-{member.end}"
            yield joint, f"member {member.name} runs within rounding of joint {joint}; {split}, and {advice}"


def _lost_zero_forces(problem: Problem, space: Space) -> Iterator[tuple[str, str]]:
    """Inspect the joints as a student would, taking lines that agree within their rounding as one."""
    lines = _lines_at_pins(problem, space)
    queue = list(lines)
    for joint in queue:
        if (found := _zero_bar(lines[joint], problem.dimension)) is None:
            continue
        bar, aligned = found
        if aligned:
            lost = f"so {bar.name} has a small force instead of none"
            advice = how_to_write(typed_in(line.rounding for line in aligned))
            yield joint, f"{_nearly_aligned(joint, aligned)}, {lost}; if they should be exactly so, {advice}"
        for end in (end for end in (joint, bar.far_joint) if end in lines):
            lines[end] = [line for line in lines[end] if line.name != bar.name]
            queue.append(end)


def _nearly_aligned(joint: str, lines: Sequence[_Line]) -> str:
    if len(lines) == 2 and all(line.far_joint for line in lines):
        return f"{lines[0].far_joint}, {joint} and {lines[1].far_joint} are in line only to within their rounding"
    names = " and ".join(line.name for line in lines)
    return f"at {joint}, {names} are in {'line' if len(lines) == 2 else 'one plane'} only to within their rounding"


def _lines_at_pins(problem: Problem, space: Space) -> dict[str, list[_Line]]:
    on_bodies = {joint for body in problem.bodies for joint in body.joints}
    lines: dict[str, list[_Line]] = {joint: [] for joint in problem.joints}
    for member in problem.members:
        for near, far in permutations((member.start, member.end)):
            lines[near].append(_bar(member.name, near, far, problem, space))
    for support in problem.supports:
        lines[support.joint] += [_line("the reaction", line, _rounding(line, space)) for line in support.lines]
    resultants: dict[str, list[Vec]] = {}
    for load in problem.forces:
        resultants.setdefault(load.joint, []).append(load.direction * load.size)
    directions = {load.joint: load.direction for load in problem.forces}
    for joint, forces in resultants.items():
        if resultant := sum(forces, ORIGIN):
            line = directions[joint] if len(forces) == 1 else resultant
            lines[joint].append(_line("the load", line, _rounding(line, space)))
    return {joint: here for joint, here in lines.items() if joint not in on_bodies}


def _rounding(line: Vec, space: Space) -> VectorRounding:
    return space.rounded_lines.get(line) or space.rounded_lines.get(-line, EXACT_VECTOR)


def _zero_bar(lines: list[_Line], dimension: int) -> tuple[_Line, Sequence[_Line]] | None:
    """A bar that is alone off a line (in space, off a plane), with any others that are on it only nearly."""
    if len(lines) > _MOST_LINES:
        return None
    for bar in (line for line in lines if line.far_joint):
        others = [line for line in lines if line is not bar]
        groups = list(combinations(others, dimension))
        if not all(map(_nearly_dependent, groups)):
            continue
        spans = combinations(others, min(dimension - 1, len(others)))
        if others and all(_nearly_dependent([bar, *span]) for span in spans):
            continue
        return bar, next((group for group in groups if not _dependent(group)), ())
    return None


def _dependent(lines: Sequence[_Line]) -> bool:
    """Whether two lines are exactly parallel, or three exactly in one plane."""
    normal = lines[0].vector.cross(lines[1].vector)
    return not (normal if len(lines) == 2 else normal.dot(lines[2].vector))


def _nearly_dependent(lines: Sequence[_Line]) -> bool:
    """Whether rounding could make each of their determinants zero."""
    noise = _NOISE * math.prod(math.hypot(*line.parts) for line in lines)
    for axes in combinations(range(3), len(lines)):
        rows = [[line.parts[axis] for axis in axes] for line in lines]
        reach = sum(
            line.rounding[axis].error * abs(_determinant(_minor(rows, i, j)))
            for i, line in enumerate(lines)
            for j, axis in enumerate(axes)
            if line.rounding[axis].error
        )
        if abs(_determinant(rows)) > reach + noise:
            return False
    return True


def _minor(rows: list[list[float]], i: int, j: int) -> list[list[float]]:
    return [row[:j] + row[j + 1 :] for row in rows[:i] + rows[i + 1 :]]


def _determinant(rows: list[list[float]]) -> float:
    if len(rows) == 1:
        return rows[0][0]
    if len(rows) == 2:
        return rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]
    return sum(sign * rows[0][j] * _determinant(_minor(rows, 0, j)) for j, sign in enumerate((1, -1, 1)))
