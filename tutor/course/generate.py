"""Generate a problem that teaches something in particular."""

import re
from dataclasses import dataclass

from tutor.course.families import FAMILIES, Spec
from tutor.course.stable_random import StableRandom
from tutor.course.writing import problem_text
from tutor.errors import TutorError
from tutor.files.nodes import Node
from tutor.problem.reader import read_problem
from tutor.problem.standard import parse_problem
from tutor.questions.solve import solve
from tutor.solving.contraflexure import contraflexure
from tutor.solving.free_bodies import Catalogue
from tutor.solving.inspection import inspect
from tutor.statics.system import System

_ATTEMPTS = 200
_MOST_MEMBERS_ASKED = 15  # of a larger truss, only those of one section are asked for
_LEVELS = {"1": 1, "2": 2, "3": 3, "easy": 1, "medium": 2, "hard": 3}
_COUNTS = ("no", "one", "two", "three", "four", "five", "six")
_ALIASES = {"k-truss": "k", "beam": "simple-beam", "frame": "three-hinged-frame"}
_ALIASES |= {name.removesuffix("-beam").removesuffix("-frame"): name for name in FAMILIES}


@dataclass(frozen=True)
class Recipe:
    family: str
    difficulty: int = 2
    section: bool = False  # ask for three members that one cut crosses
    zero_force: int | None = None  # exactly this many can be seen by inspection
    contraflexure: bool = False


def read_recipe(family: Node, difficulty: Node | None, needs: list[Node]) -> Recipe:
    named = family.text("a family").lower()
    name = _ALIASES.get(named) or family.word("family", FAMILIES)
    level = _LEVELS[difficulty.word("difficulty", _LEVELS)] if difficulty else 2
    section, zeros, bends = False, None, False
    for need in needs:
        words = " ".join(f"{key} {leaf.content}" for key, leaf in need.walk()).lower()
        is_truss = not name.endswith(("beam", "frame"))
        if "zero" in words and is_truss:
            zeros = _count_in(words)
        elif "section" in words and is_truss:
            section = True
        elif "contraflexure" in words and not is_truss:
            bends = True
        else:
            options = "'section' or 'zero-force=N'" if is_truss else "'contraflexure'"
            raise need.error(f"a {name} problem can be asked for {options}, not '{words.strip()}'")
    return Recipe(name, level, section, zeros, bends)


def _count_in(words: str) -> int:
    """The number that a need gives, in figures or as a word; or else 1."""
    count = re.search(rf"\b([0-9]{{1,2}}|{'|'.join(_COUNTS)})\b", words)
    if count is None:
        return 1
    return int(count[1]) if count[1].isdigit() else _COUNTS.index(count[1])


def generate(recipe: Recipe, random: StableRandom) -> str:
    """The text of a problem file."""
    for attempt in range(_ATTEMPTS):
        attempt_random = random.about("generate", recipe.family, recipe.difficulty, attempt)
        spec = FAMILIES[recipe.family](attempt_random, recipe.difficulty)
        spec = {"title": spec["title"], "units": {"length": "m", "force": "kN"}} | spec
        if (asked := _question(recipe, spec, attempt_random)) is not None:
            return problem_text(spec | asked)
    raise TutorError(
        f"no {recipe.family} problem of difficulty {recipe.difficulty} has what is asked for; try another difficulty"
    )


def _question(recipe: Recipe, spec: Spec, random: StableRandom) -> Spec | None:
    """What to ask of a structure, or None if it does not teach what is wanted."""
    by_section = recipe.section or len(spec.get("members", ())) > _MOST_MEMBERS_ASKED
    if not (by_section or recipe.contraflexure or recipe.zero_force is not None):
        return {}
    problem = read_problem(parse_problem(problem_text(spec), recipe.family))
    if recipe.contraflexure:
        # Only a clean crossing counts. To accept more would change which beam a seed gives.
        changes = contraflexure(solve(problem).segments, problem.assumptions)
        return {} if any(not change.flat for change in changes) else None
    system = System(problem)
    zeros = [unknown for visit in inspect(Catalogue(system), set(system.unknowns)) for unknown in visit.found]
    if recipe.zero_force not in (None, len(zeros)):
        return None
    if not by_section:
        return {}
    cuts = [cut for cut in _upright_cuts(spec) if not any(zero.subscript in cut for zero in zeros)]
    wanted = ["zero-force"] if recipe.zero_force else []
    return {"find": [*wanted, *random.pick("cut", cuts)], "method": "sections"} if cuts else None


def _upright_cuts(spec: Spec) -> list[list[str]]:
    """The members that each upright line crosses, away from the ends, where a joint would be quicker."""
    xs = sorted({x for x, _ in spec["joints"].values()})
    spans = {name: sorted(spec["joints"][end][0] for end in name) for name in spec["members"]}
    cuts = [[name for name, (low, high) in spans.items() if low <= x < high] for x in xs[:-1]]
    return [cut for cut in cuts if 3 <= len(cut) <= 4]
