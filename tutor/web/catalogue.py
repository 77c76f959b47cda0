"""The problems that a server offers. A request names one by its key here, never by a path."""

from dataclasses import dataclass
from pathlib import Path

from tutor.course.generate import Recipe
from tutor.course.sets import is_set, locate_set, read_set
from tutor.course.variants import Source
from tutor.errors import Place, TutorError
from tutor.files.disk import read_text, shipped, shipped_problems
from tutor.marking.weights import USUAL_WEIGHTS, Weights
from tutor.problem.reader import locate
from tutor.problem.standard import parse_problem

_MOST_FILES = 2000


@dataclass(frozen=True)
class Item:
    title: str
    origin: Source | Recipe
    weights: Weights = USUAL_WEIGHTS


def read_catalogue(name: str | None) -> tuple[dict[str, Item], list[str]]:
    """Read once, at the start. Files in a folder that are not problems are passed over, with a warning if broken."""
    if name is None:
        return _of_folder(shipped("problems"), list(shipped_problems().values()))
    if (folder := Path(name)).is_dir():
        files = sorted(file for file in folder.rglob("*") if file.suffix.lower() in (".yaml", ".yml", ".json"))
        return _of_folder(folder, files[:_MOST_FILES])
    path = locate_set(name)
    if not path.is_file():
        path = locate(name)
    if is_set(parse_problem(read_text(path), str(path))):
        return _of_set(path), []
    return {path.stem: _item(Source(read_text(path), path.name))}, []


def _of_folder(path: Path, files: list[Path]) -> tuple[dict[str, Item], list[str]]:
    items, warnings = {}, []
    for file in files:
        relative = file.relative_to(path)
        if file.resolve().is_relative_to(path.resolve()) and not any(part.startswith(".") for part in relative.parts):
            try:
                source = Source(read_text(file), relative.as_posix())
                if isinstance(source.root.content, dict) and "joints" in map(str.casefold, source.root.content):
                    key = relative.with_suffix("").as_posix()
                    items[relative.as_posix() if key in items else key] = _item(source)
            except TutorError as error:
                warnings.append(str(error))
    if not items:
        raise TutorError("there is no problem file in this folder", Place(str(path)))
    return items, warnings


def _item(source: Source) -> Item:
    title = source.top["title"].text("'title'") if "title" in source.top else ""
    return Item(title or Path(source.file).stem, Source(source.text, source.file))


def _of_set(path: Path) -> dict[str, Item]:
    items, problems = {}, read_set(path)
    for number, entry in enumerate(problems.entries, 1):
        origin = entry.origin
        if isinstance(origin, Source):
            item = _item(Source(origin.text, Path(origin.file).name))
        else:
            item = Item(origin.family.replace("-", " ").capitalize(), origin)
        items[f"problem-{number}"] = Item(f"{number}. {item.title}", item.origin, problems.weights)
    return items
