"""How a truss is put together, apart from its supports: simple, compound or complex."""

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from typing import Literal

from tutor.model.actions import Member
from tutor.model.problem import Problem

Assembly = Literal["simple", "compound", "complex"]
_MAX_CLUSTERS = 60


def neighbours_of(members: Sequence[Member]) -> dict[str, set[str]]:
    neighbours: dict[str, set[str]] = {}
    for member in members:
        neighbours.setdefault(member.start, set()).add(member.end)
        neighbours.setdefault(member.end, set()).add(member.start)
    return neighbours


def assembly(problem: Problem) -> Assembly | None:
    """For a just-rigid truss. None if it is not simple and too intricate to tell."""
    core = _without_added_joints(neighbours_of(problem.members), problem.dimension)
    if len(core) <= problem.dimension:
        return "simple"
    if problem.dimension == 3:
        return None
    clusters = _simple_clusters(core)
    if len(clusters) > _MAX_CLUSTERS:
        return None
    while len(clusters) > 1:
        if not (group := _rigid_group(clusters)):
            return "complex"
        clusters = [cluster for cluster in clusters if cluster not in group] + [frozenset[str]().union(*group)]
    return "compound"


def building_order(problem: Problem, joints: Collection[str]) -> list[str]:
    """Some joints of a plane truss as a simple truss takes them: a triangle, then each on two members. Or none."""
    members = [member for member in problem.members if member.start in joints and member.end in joints]
    grown = _growths(neighbours_of(members)) if problem.dimension == 2 else ()
    return next((order for order in grown if len(order) == len(joints)), [])


def linked_parts(problem: Problem) -> list[frozenset[str]]:
    """The two simple trusses of a compound one, if they hold all its joints and share no member. Otherwise none."""
    clusters = sorted(_simple_clusters(neighbours_of(problem.members)), key=len, reverse=True)
    largest = clusters[:2]
    is_whole = len(largest) == 2 and problem.joints.keys() == largest[0] | largest[1]
    return largest if is_whole and len(largest[0] & largest[1]) <= 1 else []


def _without_added_joints(neighbours: dict[str, set[str]], dimension: int) -> dict[str, set[str]]:
    """Undo the building of a simple truss, one joint on two new bars (three in space) at a time."""
    queue = list(neighbours)
    while queue and len(neighbours) > dimension:
        if len(neighbours.get(joint := queue.pop(), ())) == dimension:
            for other in sorted(neighbours.pop(joint)):
                neighbours[other].discard(joint)
                queue.append(other)
    return neighbours


def _simple_clusters(neighbours: dict[str, set[str]]) -> list[frozenset[str]]:
    return [frozenset(order) for order in _growths(neighbours)]


def _growths(neighbours: dict[str, set[str]]) -> Iterator[list[str]]:
    """Each of the largest simple trusses, with its joints in the order in which they are added."""
    clusters: list[set[str]] = []
    for a in neighbours:
        for b in sorted(neighbours[a]):
            if not any(a in cluster and b in cluster for cluster in clusters):
                inside, queue = {a, b}, [a, b]
                for joint in queue:
                    added = sorted(j for j in neighbours[joint] - inside if len(neighbours[j] & inside) >= 2)
                    inside.update(added)
                    queue += added
                clusters.append(inside)
                yield queue


def _rigid_group(clusters: list[frozenset[str]]) -> list[frozenset[str]]:
    """Clusters held together by two common joints, by three hinges, or by three links."""
    for a, b in combinations(clusters, 2):
        links = [c for c in clusters if c not in (a, b) and c & (a - b) and c & (b - a)]
        if 2 * len(a & b) + len(links) >= 3:
            return [a, b, *links]
    return []
