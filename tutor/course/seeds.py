"""Which seed a build uses. A folder keeps its own, since its papers may have been handed out."""

from collections.abc import Sequence
from dataclasses import replace

import yaml

from tutor.course.build_folder import BuildFolder, Warn, order_mark
from tutor.course.generate import Recipe
from tutor.course.paper import Order
from tutor.course.roster import Student
from tutor.course.sets import Entry
from tutor.course.stable_random import digest
from tutor.errors import Place, TutorError

_FIRST_RELEASE = "0.1.0"  # it did not record its seed
_SEEDS_TRIED = 10_000
_PAPERS_COMPARED = 8
_ENOUGH_AGREEMENT = 0.5  # not all, since the set may have been edited


def choose_seed(
    order: Order, students: Sequence[Student | None], output: BuildFolder, given: str | None, warn: Warn
) -> str:
    """`given` is --seed. It comes first, then a change to the set's seed, then the folder's, then the set's."""
    problems, remembered = order.problems, output.seeds()
    if not remembered:
        built = [student for student in students if output.problem_files(student)][:_PAPERS_COMPARED]
        if given is not None:
            return given
        return _recover(order, built, output) if built else problems.seed
    if given is None and problems.stated_seed != remembered["stated"]:
        given = problems.stated_seed
    if given is None or given == remembered["seed"]:
        return str(remembered["seed"])
    old = remembered["seed"]
    warn(f"{output.root} was built with seed {old}, so seed {given} replaces its papers; --seed {old} brings them back")
    return given


def _recover(order: Order, built: list[Student | None], output: BuildFolder) -> str:
    """The seed of papers that have no record of it."""
    shares = {seed: _agreement(order, seed, built, output) for seed in (order.problems.seed, "0")}
    likeliest = max(shares, key=shares.__getitem__)
    if shares[likeliest] < 1 and (seed := _seed_in_stamp(order, built[0], output)) is not None:
        return seed
    if shares[likeliest] >= _ENOUGH_AGREEMENT:
        return likeliest
    raise TutorError(
        "this folder has papers but no record of their seed, and building again could change their numbers; give the"
        f" --seed that they were built with ({order.problems.seed} if none was given), or another folder with -o",
        Place(str(output.root)),
    )


def _seed_in_stamp(order: Order, student: Student | None, output: BuildFolder) -> str | None:
    """The first release kept a digest of its whole order, against which seeds can be tried if nothing else differs."""
    if not (record := output.record(student)):
        return None
    for engine in dict.fromkeys((order.engine, record["engine"], "auto")):
        for seed in map(str, range(_SEEDS_TRIED)):
            tried = replace(order, problems=replace(order.problems, seed=seed), engine=engine, quizzes=False)
            if order_mark(student, digest(_FIRST_RELEASE, repr(tried))) == record["order"]:
                return seed
    return None


def _agreement(order: Order, seed: str, built: list[Student | None], output: BuildFolder) -> float:
    """The share of the varying problems in which a seed gives all these papers the numbers that they have."""
    papers = {student: [_drawn_part(path.read_bytes()) for path in output.problem_files(student)] for student in built}
    varying = [entry for entry in order.problems.entries if _varies(entry, built[0])]
    agreeing = sum(
        all(
            _drawn_part(entry.text_for(seed, student.id if student else None)) in paper
            for student, paper in papers.items()
        )
        for entry in varying
    )
    return agreeing / min(len(varying), len(papers[built[0]])) if varying else 1.0


def _varies(entry: Entry, student: Student | None) -> bool:
    """A single paper takes a file's first values, whatever the seed."""
    return isinstance(entry.origin, Recipe) or (entry.origin.count > 1 and (student is not None or entry.repeat > 0))


def _drawn_part(text: str | bytes) -> object:
    """A problem's givens, which rewording leaves alone; or all of a generated problem."""
    try:
        spec = yaml.load(text, yaml.BaseLoader)
    except yaml.YAMLError:
        return None
    return spec.get("given", spec) if isinstance(spec, dict) else None
