"""Warnings on a problem that has been read, of what is legal but probably not meant."""

from collections.abc import Iterator

from tutor.elements.layout import Layout
from tutor.files.suspicions import about_a_cut_text
from tutor.model.problem import Problem

MAX_ADVICE = 12


def advice_on(problem: Problem, layout: Layout) -> list[str]:
    scope, top = layout.scope, layout.top
    for key in ("title", "statement", "source"):
        if key in top:
            scope.advise(top[key], about_a_cut_text(key, top[key]))
    if "members" in top:
        scope.advise(top["members"], _about_bars_in_line(problem))
    if layout.space.rounded_joints or layout.space.rounded_lines:
        from tutor.problem.near_misses import near_misses  # most files round nothing, and start sooner without it

        entries = top["joints"].entries("'joints'")
        for joint, message in near_misses(problem, layout.space):
            scope.advise(entries.get(joint, top["joints"]), [message])
    advice = list(scope.advice)
    if len(advice) > MAX_ADVICE:
        advice[MAX_ADVICE:] = [f"{top['joints'].place}: there are {len(advice) - MAX_ADVICE} more warnings like these"]
    return advice


def _about_bars_in_line(problem: Problem) -> Iterator[str]:
    """A truss whose joints are all in line, with a load across it, was meant as a beam."""
    if problem.bodies or len(problem.members) < 2:
        return
    origin, *points = problem.joints.values()
    line = problem.joints[problem.members[0].end] - problem.joints[problem.members[0].start]
    if any((point - origin).cross(line) for point in points):
        return
    if not problem.forces or any(load.direction.cross(line) for load in problem.forces):
        yield (
            "members are bars pinned at both ends, and these are all in line; for a beam, delete 'members' "
            f"(or if it slopes, write 'bodies: [[{', '.join(list(problem.joints)[:12])}]]', in order)"
        )
