"""Read a set file."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from tutor.course.generate import Recipe, generate, read_recipe
from tutor.course.stable_random import StableRandom
from tutor.course.variants import Source, sound
from tutor.errors import Place, TutorError, suggest
from tutor.files.disk import read_text, shipped, shipped_problems
from tutor.files.nodes import Node
from tutor.marking.weights import USUAL_WEIGHTS, Weights, read_weights
from tutor.problem.reader import check_format, read_problem
from tutor.problem.standard import parse_problem

FORMAT = 1
MAX_PROBLEMS = 100


@dataclass(frozen=True)
class Entry:
    origin: Source | Recipe
    place: Place
    points: str = ""
    seed: str = ""  # to tell it from a problem that is otherwise drawn alike
    repeat: int = 0  # how many identical entries come before it

    def text_for(self, seed: str, student: str | None) -> str:
        """The concrete problem file. With no student, a file's first values are taken."""
        random = StableRandom((seed, student or "", self.seed, self.repeat))
        try:
            if isinstance(self.origin, Recipe):
                return generate(self.origin, random)
            if student is None and not self.repeat and self._first_is_sound(self.origin):
                return self.origin.first()
            return self.origin.draw(random)
        except TutorError as error:
            raise type(error)(error.cause, error.place or self.place) from None

    @staticmethod
    def _first_is_sound(source: Source) -> bool:
        try:
            sound(read_problem(source.root))
        except TutorError:
            if source.count == 1:
                raise
            return False
        return True


@dataclass(frozen=True)
class ProblemSet:
    file: str
    title: str
    entries: tuple[Entry, ...]
    course: str = ""
    instructions: str = ""
    seed: str = "0"
    stated_seed: str | None = field(default=None, repr=False)  # the file's own, whichever seed is used
    weights: Weights = field(default=USUAL_WEIGHTS, repr=False)

    def file_of(self, entry: Entry) -> str:
        """The file that a problem's errors name: its own, or the set's for a generated one."""
        return entry.origin.file if isinstance(entry.origin, Source) else self.file


def locate_set(name: str | Path) -> Path:
    known = {path.stem: path for path in (shipped("problems") / "sets").glob("*.yaml")}
    return known[str(name)] if str(name) in known and not Path(name).is_file() else Path(name)


def is_set(root: Node) -> bool:
    return isinstance(root.content, dict) and "problems" in map(str.casefold, root.content)


def read_set(path: Path) -> ProblemSet:
    root = parse_problem(read_text(path), str(path))
    check_format(root, FORMAT)
    if not is_set(root) and "joints" in root.entries("a set file"):
        raise root.error(f"this is a problem, not a set; a set file lists problems, as in 'problems: [{path.name}]'")
    top = root.fields(
        "a set file", ("format", "title", "course", "instructions", "seed", "grading", "problems"), ("problems",)
    )
    items = top["problems"].items("'problems'")
    if not 0 < len(items) <= MAX_PROBLEMS:
        raise top["problems"].error(f"a set needs from 1 to {MAX_PROBLEMS} problems")
    entries: list[Entry] = []
    for item in items:
        entry = _entry(item, path.parent)
        entries.append(replace(entry, repeat=sum((e.origin, e.seed) == (entry.origin, entry.seed) for e in entries)))
    words = {key: top[key].text(f"'{key}'") for key in ("title", "course", "instructions", "seed") if key in top}
    weights = read_weights(top["grading"]) if "grading" in top else USUAL_WEIGHTS
    return ProblemSet(
        str(path),
        words.pop("title", "") or path.stem,
        tuple(entries),
        stated_seed=words.get("seed"),
        weights=weights,
        **words,
    )


def _entry(node: Node, folder: Path) -> Entry:
    keys = ("file", "generate", "points", "seed", "difficulty", "needs")
    fields = {"file": node} if node.is_text else node.fields("a set's problem", keys)
    if ("file" in fields) == ("generate" in fields):
        raise node.error("a set's problem needs either 'file' or 'generate'")
    points = fields["points"].text("'points'") if "points" in fields else ""
    if points and not re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,3})?", points):
        raise fields["points"].error(f"'points' must be a number such as 10 or 2.5, not '{points}'")
    seed = fields["seed"].text("'seed'") if "seed" in fields else ""
    if "generate" in fields:
        needs = fields.get("needs", Node([], node.place))
        recipe = read_recipe(
            fields["generate"], fields.get("difficulty"), needs.items("'needs'") if needs.is_list else [needs]
        )
        return Entry(recipe, node.place, points, seed)
    for key in fields.keys() & {"difficulty", "needs"}:
        raise fields[key].error(f"'{key}' is for a generated problem")
    return Entry(_source(fields["file"], folder), node.place, points, seed)


def _source(node: Node, folder: Path) -> Source:
    name, known = node.text("'file'").replace("\\", "/"), shipped_problems()
    try:
        beside = filter(Path.is_file, (folder / (name + suffix) for suffix in ("", ".yaml", ".yml")))
        path = next(beside, known.get(name, folder / name))
        found = path.is_file()
    except (OSError, ValueError):
        found = False
    if not found:
        nearby = [*(file.name for file in folder.glob("*.y*ml")), *known]
        raise node.error(f"there is no problem file '{name}' beside this set{suggest(name, nearby)}")
    source = Source(read_text(path), str(path))
    check_format(source.root, 1)
    return source
